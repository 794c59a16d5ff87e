// The choice of methods, from the service's own list.
import { call } from './api.js';
import { byId, element } from './dom.js';

const families = { paper: 'The paper', robust: 'Robust and resampling', randomEffects: 'Random effects', nuclear: 'Nuclear data and particle physics' };
let catalogue = [];

const boxes = () => [...byId('methods').querySelectorAll('input')];

export const methodName = id => catalogue.find(method => method.id === id)?.name ?? id;

export const chosenMethods = () => boxes().filter(box => box.checked).map(box => box.value);

export function chooseMethods(all) {
  for (const box of boxes()) box.checked = all || box.defaultChecked;
}

export async function loadMethods(signal) {
  if (catalogue.length) return;
  catalogue = await (await call('methods', { signal })).json();
  for (const family of new Set(catalogue.map(method => method.family))) {
    const members = catalogue.filter(method => method.family === family);
    const title = families[family] ?? family;
    byId('headline').append(element('optgroup', { label: title }, ...members.map(method => element('option', { value: method.id }, method.name))));
    byId('methods').append(element('fieldset', {}, element('legend', {}, title), ...members.map(method =>
      element('label', { title: method.summary }, element('input', { type: 'checkbox', value: method.id, defaultChecked: method.default }), ` ${method.name}`))));
  }
}
