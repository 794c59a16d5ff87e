// A correlation matrix belongs to the rows that it was given for, wherever these stand later.
import { listed, tidyNumber } from './numbers.js';
import { faultAt } from './problems.js';

/** The key of the matrix of the whole uncertainty. */
export const wholeUncertainty = '';

/** @param {unknown[][]} numbers @param {Row[]} rows @returns {Matrix} */
export function matrixFor(numbers, rows) {
  const fits = numbers.length === rows.length && numbers.every(line => line.length === rows.length);
  return { rows: fits ? rows.map(row => row.id) : undefined, cells: numbers.map(line => line.map(String)) };
}

/** A line that has no other separator is cut at its commas; otherwise they are decimal. @param {string} text */
export const numbersIn = text =>
  text
    .split('\n')
    .map(listed)
    .filter(cells => cells.length > 0)
    .map(cells => (cells.length === 1 ? cells[0].split(',') : cells).map(tidyNumber));

/** A row that came after the matrix is correlated with no other. @param {Matrix} matrix @param {Row[]} rows */
function arranged(matrix, rows) {
  const lineOf = new Map(matrix.rows?.map((id, line) => [id, line]));
  const lines = rows.map(row => lineOf.get(row.id) ?? -1);
  return lines.map((down, i) => lines.map((across, j) => matrix.cells[down]?.[across] ?? (i === j ? '1' : '0')));
}

/** @param {Matrix} matrix @param {Row[]} rows */
export const matrixText = (matrix, rows) =>
  (matrix.rows ? arranged(matrix, rows) : matrix.cells).map(line => line.join(' ')).join('\n');

/** @param {Matrix} matrix @param {Row[]} rows @param {string} path Its place in the request. */
export function matrixOf(matrix, rows, path) {
  if (matrix.rows) return arranged(matrix, rows);
  throw faultAt(path, `Give it again, with ${rows.length} lines of ${rows.length} numbers: one for each measurement.`);
}
