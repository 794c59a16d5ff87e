// Puts the fields into their parts of the page, and keeps them the same as the work.
import { byId, field, within } from '../dom.js';
import { choicesOf, setApart } from '../work/choices.js';
import { fieldsByPart } from '../work/fields.js';
import { applies } from '../work/requests.js';
import { actOnShown, chooseForShown } from './actions.js';
import { controlOf } from './control.js';

/** @type {import('./control.js').Control[]} */
const controls = [];

/** @param {string} part */
export function controlsOf(part) {
  const made = (fieldsByPart[part] ?? []).map(one => controlOf(one, text => chooseForShown(one, text)));
  controls.push(...made);
  return made.map(control => control.node);
}

/** @param {Work} work @param {DataSet} set */
export function showFields(work, set) {
  const choices = choicesOf(work, set);
  for (const control of controls) {
    control.show(choices[control.field.key] ?? '');
    control.node.hidden = !applies(control.field.key, set);
  }
  field('apart').checked = Boolean(set.apart);
}

for (const part of ['naming', 'values', 'headline', 'levels', 'figure'])
  within(document, `[data-fields=${part}]`).append(...controlsOf(part));
byId('apart').addEventListener('change', () =>
  actOnShown('set a group apart, or back', (work, set) => setApart(work, set.id, field('apart').checked)),
);
