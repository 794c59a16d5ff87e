// Cells as a spreadsheet puts them on the clipboard: tabs between them, and quotes round one that holds a line break.
import { columnOf, tidy } from './columns.js';

const cell = /(?:"(?<quoted>(?:[^"]|"")*)"|(?<plain>[^\t\r\n]*))(?<end>\t|\r\n?|\n|$)/y;

/** @param {string} text */
export function cellsIn(text) {
  /** @type {string[][]} */
  const lines = [[]];
  const trimmed = text.replace(/[\r\n]+$/, '');
  cell.lastIndex = 0;
  for (;;) {
    const { quoted, plain, end } = cell.exec(trimmed)?.groups ?? { plain: '', end: '' };
    lines[lines.length - 1].push(plain ?? quoted.replaceAll('""', '"').replace(/\s+/g, ' '));
    if (end === '') return lines;
    if (end !== '\t') lines.push([]);
  }
}

/**
 * The pasted cells by their columns. Beside decimal points a comma may part thousands, so there it stays, and is refused.
 * @param {string[][]} cells
 * @param {string[]} keys
 */
export function linesFor(cells, keys) {
  const kinds = keys.map(key => columnOf(key).kind);
  const numbers = cells.flatMap(line => line.filter((_, i) => kinds[i] === 'number'));
  const hasPoints = numbers.some(text => text.includes('.'));
  const textOf = (/** @type {string} */ text, /** @type {number} */ i) =>
    hasPoints && kinds[i] === 'number' && text.includes(',') ? text.trim() : tidy(kinds[i], text);
  return {
    lines: cells.map(line => Object.fromEntries(line.map((text, i) => [keys[i], textOf(text, i)]))),
    hadCommas: !hasPoints && numbers.some(text => text.includes(',')),
  };
}
