// The choice of methods, from the service's own list.
import { call, Latest } from '../api.js';
import { byId, element, option } from '../dom.js';
import { problemNodes } from '../output/faults.js';
import { catalogue, quickMethods, setCatalogue, usualMethods } from '../work/catalogue.js';
import { choicesOf, membersOf, textOf } from '../work/choices.js';
import { methodsField } from '../work/fields.js';
import { problemOf } from '../work/problems.js';
import { chooseForShown } from './actions.js';
import { idOfField } from './control.js';

/** @type {Texts} */
const purposes = {
  weightedMean: 'The uncertainties are trusted',
  hiddenScatter: 'There may be hidden scatter',
  blunders: 'There may be blunders',
  fewReadings: 'The uncertainties rest on few readings',
  asymmetry: 'The uncertainties have two sides',
  span: 'All values are trusted equally',
  procedure: 'A committee prescribes a procedure',
};

const loading = new Latest();

const boxes = () => [...byId('methods').querySelectorAll('input')];

/** @param {Method} method */
function tickBox(method) {
  const box = element('input', { type: 'checkbox', name: 'method', value: method.id });
  return element('label', { title: method.summary }, box, ` ${method.name}`);
}

/** @param {string} key @param {string} label @param {Method[]} methods */
function addToMenu(key, label, methods) {
  const items = methods.map(method => option(method.id, method.name));
  byId(idOfField(key)).append(element('optgroup', { label }, ...items));
}

/** @param {Method[]} methods */
function offer(methods) {
  setCatalogue(methods);
  for (const [purpose, title] of Object.entries(purposes)) {
    const members = methods.filter(method => method.question === purpose);
    const references = members.filter(method => method.canBeReference);
    addToMenu('options.headline', title, members);
    addToMenu('equivalence.reference', title, references);
    byId('methods').append(element('fieldset', {}, element('legend', {}, title), ...members.map(tickBox)));
  }
}

/** @param {() => void} onLoaded */
export function loadMethods(onLoaded) {
  if (catalogue.length > 0) return;
  loading.run(
    async signal => (await call('methods', { signal })).json(),
    methods => {
      offer(methods);
      byId('service-error').replaceChildren();
      onLoaded();
    },
    error => byId('service-error').replaceChildren(...problemNodes(problemOf(error))),
  );
}

/** @param {Work} work @param {DataSet} set */
export function showMethods(work, set) {
  /** @type {string[]} */
  const chosen = membersOf(choicesOf(work, set), 'options').methods ?? usualMethods();
  const ticked = chosen.flatMap(id => (id === 'all' ? quickMethods() : id));
  for (const box of boxes()) box.checked = ticked.includes(box.value);
}

/** @param {string[] | undefined} ids */
const compare = ids => chooseForShown(methodsField, textOf(methodsField, ids));

byId('methods').addEventListener('change', () => compare(boxes().flatMap(box => (box.checked ? box.value : []))));
byId('default-methods').addEventListener('click', () => compare(undefined));
byId('all-methods').addEventListener('click', () => compare(quickMethods()));
