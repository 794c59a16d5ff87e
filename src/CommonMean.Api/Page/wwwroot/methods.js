// The choice of methods, from the service's own list.
import { call } from './api.js';
import { byId, element } from './dom.js';

/** @type {Fields} */
const questions = {
  weightedMean: 'The uncertainties are trusted',
  hiddenScatter: 'There may be hidden scatter',
  blunders: 'There may be blunders',
  fewReadings: 'The uncertainties rest on few readings',
  asymmetry: 'The uncertainties have two sides',
  span: 'All values are trusted equally',
  procedure: 'A committee prescribes a procedure',
};

/** @type {Api['Method'][]} */
let catalogue = [];

const boxes = () => [...byId('methods').querySelectorAll('input')];

export const tickedMethods = () => boxes().flatMap(box => (box.checked ? [box.value] : []));

export const quickMethods = () => catalogue.flatMap(method => (method.slow ? [] : [method.id]));

/** @param {string[] | undefined} ids */
export function tickMethods(ids) {
  for (const box of boxes()) box.checked = ids?.includes(box.value) ?? box.defaultChecked;
}

/** @param {Api['Method']} method */
function tickBox(method) {
  const box = element('input', { type: 'checkbox', value: method.id, defaultChecked: method.default });
  return element('label', { title: method.summary }, box, ` ${method.name}`);
}

/** @param {Api['Method']} method */
const menuItem = method => element('option', { value: method.id }, method.name);

/** @param {AbortSignal} [signal] */
export async function loadMethods(signal) {
  if (catalogue.length) return;
  const listed = await (await call('methods', { signal })).json();
  if (catalogue.length) return;

  catalogue = listed;
  for (const [question, title] of Object.entries(questions)) {
    const members = catalogue.filter(method => method.question === question);
    byId('headline').append(element('optgroup', { label: title }, ...members.map(menuItem)));
    byId('methods').append(element('fieldset', {}, element('legend', {}, title), ...members.map(tickBox)));
  }
  byId('reference').append(...catalogue.filter(method => method.canBeReference).map(menuItem));
}

/** @param {string} id */
export const canBeReference = id => catalogue.some(method => method.id === id && method.canBeReference);
