// From a measurement of the API to the cells of a row, and back.
import { componentKey, componentMembers, componentOf, excluded, plainColumns } from './columns.js';
import { listed } from './numbers.js';
import { faultAt } from './problems.js';
import { termsOf, termsText } from './terms.js';

/** The members that a row keeps in another way than in a column of that name. */
const keptOtherwise = ['included', 'exactValue', 'interval', 'row', 'file', 'reportedCoverageFactor'];

/** @param {Json} measurement */
export const unknownMembers = measurement =>
  Object.keys(measurement).filter(name => !Object.hasOwn(plainColumns, name) && !keptOtherwise.includes(name));

/** A plain difference is easier to read and to edit in two columns. @param {Json} terms @returns {Texts} */
function cellsOfTerms(terms) {
  const withFactor = (/** @type {number} */ factor) => Object.keys(terms).find(name => Number(terms[name]) === factor);
  const [from, to] = [withFactor(-1), withFactor(1)];
  return from && to && Object.keys(terms).length === 2 ? { from, to } : { terms: termsText(terms) };
}

/** @param {Json[]} parts */
const cellsOfComponents = parts =>
  parts.flatMap(part => Object.keys(componentMembers).map(member => [componentKey(part.name, member), part[member]]));

/** @param {Json} measurement @returns {Texts} */
export function cellsOf({ included, exactValue, readings, terms, interval, components, ...plain }) {
  const cells = [
    ...Object.entries(plain).filter(([name]) => Object.hasOwn(plainColumns, name)),
    ...Object.entries(interval ?? {}).map(([end, number]) => [`interval.${end}`, number]),
    ...Object.entries(terms ? cellsOfTerms(terms) : {}),
    ...cellsOfComponents(components ?? []),
    ['value', exactValue],
    ['readings', readings?.join(' ')],
    [excluded, String(included) === 'false' ? 'yes' : ''],
  ];
  return Object.fromEntries(cells.flatMap(([key, value]) => ((value ?? '') === '' ? [] : [[key, String(value)]])));
}

/** @param {Texts} cells @param {string[]} columns @returns {Json[]} */
export function componentsOf(cells, columns) {
  /** @type {Map<string, Json>} */
  const parts = new Map();
  for (const key of columns) {
    const component = key in cells && componentOf(key);
    if (!component) continue;
    const { name, member } = component;
    parts.set(name, { name, ...parts.get(name), [member]: cells[key] });
  }
  return [...parts.values()];
}

/** @param {Texts} cells @param {string} path */
function termsIn({ from, to, terms }, path) {
  if (!from && !to) return terms ? termsOf(terms, `${path}.terms`) : undefined;
  if (terms) throw faultAt(`${path}.terms`, 'Give a sum, or the two ends of a difference, but not both.');
  if (!from || !to) throw faultAt(`${path}.${from ? 'to' : 'from'}`, 'A difference needs both of its ends.');
  if (from === to) throw faultAt(`${path}.to`, 'The two ends of a difference must differ.');
  return { [from]: -1, [to]: 1 };
}

/** @param {Row} row @param {string[]} columns @param {number} index Its place in the request. @returns {Json} */
export function measurementOf({ cells, number, file, reportedFactor, asRead = {} }, columns, index) {
  const isAsReported = !Object.keys(asRead).some(key => /uncertainty|coverageFactor/.test(key));

  /** @type {Json} */
  const measurement = { row: number, file, reportedCoverageFactor: isAsReported ? reportedFactor : undefined };
  for (const key of columns.filter(one => one in cells && !componentOf(one))) {
    const [member, part] = key.split('.');
    if (part) measurement[member] = { ...measurement[member], [part]: cells[key] };
    else if (key !== 'from' && key !== 'to') measurement[key] = cells[key];
  }
  const parts = componentsOf(cells, columns);
  return {
    ...measurement,
    readings: cells.readings && listed(cells.readings),
    terms: termsIn(cells, `measurements[${index}]`),
    components: parts.length ? parts : undefined,
    included: excluded in cells ? false : undefined,
  };
}

/** @param {Row} row */
export const isBlank = row => Object.keys(row.cells).every(key => key === excluded);

/**
 * The rows that a request holds: all but the blank ones, and the unticked ones that have no value.
 * @param {DataSet} set
 */
export const sentRows = set =>
  set.rows.filter(row => (excluded in row.cells ? 'value' in row.cells || 'readings' in row.cells : !isBlank(row)));
