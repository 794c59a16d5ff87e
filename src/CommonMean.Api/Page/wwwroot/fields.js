// Keeps the page's named fields and open sections the same as the work.
// A field marked data-of-group carries a unit or lists measurements, so with several groups each has its own.
import { byId, field, section } from './dom.js';
import { tickMethods } from './methods.js';
import { everyGroup, work } from './work.js';

/** The name of the group whose fields are shown, if there are several. @type {string | undefined} */
let shownGroup;

const parts = () => [...document.querySelectorAll('[data-fields]')].map(part => part.id);

/** @param {string} id */
export const namedFields = id => /** @type {HTMLInputElement[]} */ ([...byId(id).querySelectorAll('[name]')]);

/** @param {HTMLInputElement} input */
export const valueOf = input => (input.type === 'checkbox' ? (input.checked ? input.value : '') : input.value.trim());

/** A group may have any name, also one that every object has a member for. @param {string} group */
const keyOf = group => `group ${group}`;

/** @param {string} id @param {Fields} values @returns {{ ofGroup: Fields, common: Fields }} */
function divided(id, values) {
  const names = namedFields(id).flatMap(input => ('ofGroup' in input.dataset ? [input.name] : []));
  const entries = Object.entries(values);
  return {
    ofGroup: Object.fromEntries(entries.filter(([name]) => names.includes(name))),
    common: Object.fromEntries(entries.filter(([name]) => !names.includes(name))),
  };
}

/** The fields of one part of the page that are filled in. @param {string} id @returns {Fields} */
export function filled(id, group = shownGroup) {
  const ofAll = work.fields[id] ?? {};
  if (group === undefined) return ofAll;
  const own = work.groupFields[keyOf(group)]?.[id] ?? work.groupFields[everyGroup]?.[id] ?? {};
  return { ...divided(id, ofAll).common, ...divided(id, own).ofGroup };
}

/** The same as options: a ticked box is true. @param {string} id @param {string} [group] @returns {Options} */
export function optionsIn(id, group) {
  const values = Object.entries(filled(id, group));
  return Object.fromEntries(values.map(([name, value]) => [name, value === 'true' ? true : value]));
}

/** @param {string} id @param {Fields} values */
export function fill(id, values) {
  if (shownGroup === undefined) {
    work.fields[id] = values;
    return;
  }
  const { ofGroup, common } = divided(id, values);
  work.fields[id] = { ...divided(id, work.fields[id] ?? {}).ofGroup, ...common };
  (work.groupFields[keyOf(shownGroup)] ??= {})[id] = ofGroup;
}

/** What was said about one table's values must never carry over to the next. */
export function forgetGroupFields() {
  shownGroup = undefined;
  work.groupFields = {};
  for (const id of parts()) work.fields[id] = divided(id, work.fields[id] ?? {}).common;
  delete work.fields.naming;
  delete work.fields['figure-options'];
  showFieldsOf(undefined);
}

/** @param {string} id @param {Fields} values */
export function showFields(id, values) {
  for (const input of namedFields(id)) {
    if (input.type === 'checkbox') input.checked = values[input.name] === input.value;
    else if (valueOf(input) !== (values[input.name] ?? '')) input.value = values[input.name] ?? '';
  }
}

/** @param {string | undefined} group */
export function showFieldsOf(group) {
  shownGroup = group;
  for (const id of parts()) showFields(id, filled(id));
  document.body.classList.toggle('has-groups', group !== undefined);
}

const sections = () => [...document.querySelectorAll('details[id]')].map(details => section(details.id));

export function showWork() {
  showFieldsOf(undefined);
  for (const details of sections()) details.open = work.open.includes(details.id);
  tickMethods(work.methods);
  field('text').value = work.text;
}

/** @param {(id: string) => void} onChange Is given the id of the part or section that changed. */
export function watchFields(onChange) {
  for (const id of parts()) {
    byId(id).addEventListener('change', () => {
      const values = namedFields(id).map(input => [input.name, valueOf(input)]);
      fill(id, Object.fromEntries(values.filter(([, value]) => value)));
      onChange(id);
    });
  }
  for (const details of sections()) {
    details.addEventListener('toggle', () => {
      work.open = sections().flatMap(one => (one.open ? [one.id] : []));
      onChange(`toggle:${details.id}`);
    });
  }
}
