// Keeps the page's named fields and open sections the same as the work.
import { byId, field, section } from './dom.js';
import { tickMethods } from './methods.js';
import { work } from './work.js';

const parts = ['naming', 'options', 'figure-options', 'matrix', 'equivalence', 'proficiency', 'coverage'];

/** @param {string} id */
export const namedFields = id => /** @type {HTMLInputElement[]} */ ([...byId(id).querySelectorAll('[name]')]);

/** @param {HTMLInputElement} input */
export const valueOf = input => (input.type === 'checkbox' ? (input.checked ? input.value : '') : input.value.trim());

/** The fields of one part of the page that are filled in. @param {string} id @returns {Fields} */
export const filled = id => work.fields[id] ?? {};

/** @param {string} id @param {Fields} values */
export function showFields(id, values) {
  for (const input of namedFields(id)) {
    if (input.type === 'checkbox') input.checked = values[input.name] === input.value;
    else if (valueOf(input) !== (values[input.name] ?? '')) input.value = values[input.name] ?? '';
  }
}

const sections = () => [...document.querySelectorAll('details[id]')].map(details => section(details.id));

export function showWork() {
  for (const id of parts) showFields(id, filled(id));
  for (const details of sections()) details.open = work.open.includes(details.id);
  tickMethods(work.methods);
  field('text').value = work.text;
}

/** @param {(id: string) => void} onChange Is given the id of the part or section that changed. */
export function watchFields(onChange) {
  for (const id of parts) {
    byId(id).addEventListener('change', () => {
      const values = namedFields(id).map(input => [input.name, valueOf(input)]);
      work.fields[id] = Object.fromEntries(values.filter(([, value]) => value));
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
