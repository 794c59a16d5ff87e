// Finds the cell or field of each fault, from its code and its path in the request.
import { columnOf, componentKey } from './columns.js';
import { correlationField, fieldOf, matrixField, readingFields } from './fields.js';
import { wholeUncertainty } from './matrix.js';
import { componentsOf, sentRows } from './measurements.js';

const inMeasurement = /^measurements\[(?<index>\d+)\]\.?(?<member>.*)$/s;
const inComponent = /^components\[(?<index>\d+)\]\.?(?<member>\w*)/;

// The service's words for what is missing name members of its JSON.
const fillIn = 'Fill this in.';
const noUncertainty = `${fillIn} If no value has one, tick “The values have no uncertainties”.`;
const noRows = 'This table has no measurements yet. Type or paste some.';

/**
 * The column that shows a member of a measurement best.
 * @param {DataSet} set
 * @param {Row} row
 * @param {string} member
 */
function columnAt(set, row, member) {
  const part = inComponent.exec(member)?.groups;
  const name = part && componentsOf(row.cells, set.columns)[Number(part.index)]?.name;
  const exact = name ? componentKey(name, part.member || undefined) : member.replace(/\[.*/s, '');
  const [stem] = exact.split('.');
  const isAbsent = (/** @type {string} */ key) => key === stem && !set.columns.includes(key);
  if (['quantity', 'terms'].some(isAbsent)) return set.columns.find(key => ['terms', 'from', 'quantity'].includes(key));
  if (isAbsent('covariate')) return set.columns.find(key => key === 'date');
  if (isAbsent('uncertainty')) return set.columns.find(key => /^(uncertainty|components|interval)/.test(key));
  return set.columns.find(key => key === exact) ?? set.columns.find(key => stem !== '' && key.startsWith(`${stem}.`));
}

/** @param {Api['Fault']} fault @param {DataSet} set @param {Row} row @param {string} member @returns {PlacedFault} */
function inCell({ code, message }, set, row, member) {
  const column = columnAt(set, row, member);
  const { meaning } = columnOf(column ?? member);
  const missing = member === 'uncertainty' ? noUncertainty : fillIn;
  return {
    place: `Row ${row.number}${column ? `, ${columnOf(column).header}` : ''}`,
    message: code !== 'missing' ? message : column ? missing : `Add the column “${meaning}”. ${missing}`,
    cell: { row: row.id, column: column ?? set.columns[0] },
  };
}

/** @param {string} path @param {DataSet} set @param {string} question */
function fieldAt(path, set, question) {
  const [first, second] = path.split(/[.[]/);
  if (first === 'correlations') return matrixField(wholeUncertainty);
  if (first === 'componentCorrelations') {
    const name = path.slice(first.length + 1).replace(/(\[\d+\])+$/, '');
    return Object.hasOwn(set.matrices, name) && name ? matrixField(name) : name && correlationField(name);
  }
  const keys = second ? [`${question}.${second}`, `${first}.${second}`] : [`plot.${first}`];
  return [...keys, `set.${first}`].map(fieldOf).find(Boolean);
}

/**
 * Whether it is an empty field that has no default, as the second of two that go together.
 * @param {Field} field
 * @param {DataSet} set
 */
const isLeftOut = ({ key, kind, own, usual }, set) => kind === 'number' && own && !usual && !(key in set.choices);

/** @param {Problem} problem @param {DataSet} set @param {string} question @returns {PlacedFault[]} */
export function placedFaults({ faults, detail = '' }, set, question) {
  if (!faults) return [{ message: detail }];
  const rows = sentRows(set);
  if (rows.length === 0) return [{ message: noRows }];
  return faults.map(fault => {
    const { path = '', code, message } = fault;
    const parts = inMeasurement.exec(path)?.groups;
    const row = parts && rows[Number(parts.index)];
    if (row) return inCell(fault, set, row, parts.member);
    const field = fieldAt(path, set, question);
    if (!field) return { message };
    return {
      place: field.label,
      message: code === 'missing' || isLeftOut(field, set) ? fillIn : message,
      field: field.key,
    };
  });
}

/**
 * A fault in a file names its own place, but one in an answer of the user's does not.
 * @param {Problem} problem
 * @returns {PlacedFault[] | undefined}
 */
export const faultsOfReading = problem =>
  problem.faults?.map(({ code, path, message, finding }) => {
    const field = code === 'invalid-value' ? readingFields.find(one => one.key === path) : undefined;
    return { place: field?.label, field: field?.key, message: finding ?? message };
  });
