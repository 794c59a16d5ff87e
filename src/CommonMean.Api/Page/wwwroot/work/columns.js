// The columns that a table can have, in their order.
import { tidyDate, tidyNumber, tidyNumbers } from './numbers.js';

/** @typedef {{ header: string, meaning: string, kind: 'text' | 'date' | 'number' | 'numbers' }} Column */

/** The tick is a cell too, though no column lists it. It is filled if the row is left out. */
export const excluded = 'excluded';

/** Stands for all columns of components. */
export const components = 'components';

/** By key, which is the member of a measurement where there is one. @type {Record<string, Column>} */
export const plainColumns = {
  label: { header: 'Label', meaning: 'Label', kind: 'text' },
  id: { header: 'Id', meaning: 'Id', kind: 'text' },
  quantity: { header: 'Quantity', meaning: 'Quantity that was measured', kind: 'text' },
  from: { header: 'From', meaning: 'From: the start of a difference', kind: 'text' },
  to: { header: 'To', meaning: 'To: the end of a difference', kind: 'text' },
  terms: { header: 'Sum', meaning: 'Sum of quantities, as in 2 * B - A', kind: 'text' },
  value: { header: 'Value', meaning: 'Value', kind: 'number' },
  readings: { header: 'Readings', meaning: 'Repeated readings', kind: 'numbers' },
  uncertainty: { header: 'u', meaning: 'Uncertainty', kind: 'number' },
  uncertaintyPlus: { header: 'u +', meaning: 'Uncertainty above the value', kind: 'number' },
  uncertaintyMinus: { header: 'u −', meaning: 'Uncertainty below the value', kind: 'number' },
  [components]: { header: '', meaning: 'Component of the uncertainty', kind: 'number' },
  'interval.lower': { header: 'Lower', meaning: 'Lower end of an interval', kind: 'number' },
  'interval.upper': { header: 'Upper', meaning: 'Upper end of an interval', kind: 'number' },
  'interval.level': { header: 'Level', meaning: 'Level of an interval', kind: 'number' },
  coverageFactor: { header: 'k', meaning: 'Coverage factor', kind: 'number' },
  degreesOfFreedom: { header: 'ν', meaning: 'Degrees of freedom', kind: 'number' },
  subgroup: { header: 'Subgroup', meaning: 'Subgroup', kind: 'text' },
  covariate: { header: 'Covariate', meaning: 'Covariate', kind: 'number' },
  date: { header: 'Date', meaning: 'Date, as in 2026-03-31', kind: 'date' },
};

/** What follows a component's name in the header of each of its members. @type {Texts} */
export const componentMembers = {
  uncertainty: '',
  uncertaintyPlus: ' +',
  uncertaintyMinus: ' −',
  coverageFactor: ' k',
  degreesOfFreedom: ' ν',
};

/** @param {string} name @param {string} member */
export const componentKey = (name, member = 'uncertainty') => `${components}.${member}.${name}`;

/** @param {string} key */
export function componentOf(key) {
  const [start, member, ...name] = key.split('.');
  return start === components && member ? { member, name: name.join('.') } : undefined;
}

/** @param {DataSet} set */
export const componentNames = set => [...new Set(set.columns.flatMap(key => componentOf(key)?.name ?? []))];

/** @param {string} key @returns {Column} */
export function columnOf(key) {
  const component = componentOf(key);
  if (!component) return plainColumns[key] ?? { header: key, meaning: key, kind: 'text' };
  const header = component.name + componentMembers[component.member];
  return { header, meaning: `Component ${header}`, kind: 'number' };
}

/** @param {Iterable<string>} keys */
export function inOrder(keys) {
  const order = Object.keys(plainColumns);
  const placeOf = (/** @type {string} */ key) => order.indexOf(componentOf(key) ? components : key);
  return [...new Set(keys)].filter(key => key !== excluded).sort((a, b) => placeOf(a) - placeOf(b));
}

/** What a cell or a field keeps of a typed text. @param {string} kind @param {string} typed */
export function tidy(kind, typed) {
  if (kind === 'number') return tidyNumber(typed);
  if (kind === 'date') return tidyDate(typed);
  return kind === 'numbers' ? tidyNumbers(typed) : typed.trim();
}
