// Draws the table of the shown set. A row keeps its elements as long as it lasts, so its cells keep the focus.
import { byId, element, option, redraw, showText, within } from '../dom.js';
import { pageSize, pageStart, showPager } from '../pager.js';
import { columnOf, components, excluded, plainColumns } from '../work/columns.js';
import { shownSet } from '../work/format.js';
import { current } from '../work/store.js';

const widestCell = 40;
const grid = byId('grid');
const body = within(grid, 'tbody');

/** What is drawn: the set and its columns, the first row of the page, and the element of each row. */
const drawn = { setId: '', columns: '', start: 0, rows: /** @type {Map<number, HTMLElement>} */ (new Map()) };

/** @type {PlacedFault[]} */
let faults = [];

/** @param {string} name @param {string} label @param {string} sign @param {string} [value] */
const smallButton = (name, label, sign, value = '') =>
  element('button', { name, value, ariaLabel: label, title: label, className: 'small' }, sign);

/** @param {DataSet} set @param {string} key */
function headerOf(set, key) {
  const { header, meaning } = columnOf(key);
  const plainUncertainty = set.columns.includes('coverageFactor') ? 'U' : 'u (k = 1)';
  const words = element('span', { title: meaning }, key === 'uncertainty' ? plainUncertainty : header);
  const remove = smallButton('remove-column', `Remove the column ${header}`, '×', key);
  return element('th', { scope: 'col', className: columnOf(key).kind }, words, set.columns.length > 1 ? remove : '');
}

/** @param {DataSet} set */
function headersOf(set) {
  const fixed = (/** @type {string} */ text, className = '') =>
    element('th', { scope: 'col' }, element('span', { className }, text));
  const own = set.columns.map(key => headerOf(set, key));
  return element('tr', {}, fixed('Row'), fixed('Use'), ...own, fixed('Insert or delete', 'unseen'));
}

/** @param {Row} row @param {string[]} columns */
function elementOf(row, columns) {
  const name = `row ${row.number}${row.file ? ` of ${row.file}` : ''}`;
  const cell = (/** @type {string} */ key, /** @type {Partial<HTMLInputElement>} */ properties) => {
    const input = element('input', properties);
    input.dataset.column = key;
    return element('td', {}, input);
  };
  const texts = columns.map(key => {
    const { header, kind } = columnOf(key);
    return cell(key, {
      name: 'cell',
      className: kind,
      ariaLabel: `${header}, ${name}`,
      spellcheck: false,
      autocomplete: 'off',
    });
  });
  const line = element(
    'tr',
    {},
    element('th', { scope: 'row', title: row.file ?? '' }, String(row.number)),
    cell(excluded, { type: 'checkbox', name: 'use', ariaLabel: `Use ${name}` }),
    ...texts,
    element(
      'td',
      {},
      smallButton('insert-row', `Insert a row above ${name}`, '+'),
      smallButton('delete-row', `Delete ${name}`, '×'),
    ),
  );
  line.dataset.row = String(row.id);
  return line;
}

/** @param {HTMLElement} line @param {Row} row */
function showRow(line, row) {
  line.classList.toggle('muted', excluded in row.cells);
  for (const input of line.querySelectorAll('input')) {
    const key = input.dataset.column ?? '';
    if (key === excluded) {
      input.checked = !(excluded in row.cells);
      continue;
    }
    const text = row.cells[key] ?? '';
    const fault = faults.find(({ cell }) => cell?.row === row.id && cell.column === key);
    const before = row.asRead?.[key];
    showText(input, text);
    input.style.minWidth = `${Math.min(widestCell, Math.max(3, text.length)) + 2.5}ch`;
    input.ariaInvalid = fault ? 'true' : null;
    input.classList.toggle('changed', before !== undefined);
    input.title = fault?.message ?? (before ? `It was read as ${before}` : '');
  }
}

/** @param {DataSet} set */
function showRows(set) {
  const rows = set.rows.slice(drawn.start, drawn.start + pageSize);
  for (const [id, line] of drawn.rows) {
    if (rows.some(row => row.id === id)) continue;
    drawn.rows.delete(id);
    line.remove();
  }
  rows.forEach((row, index) => {
    const line = drawn.rows.get(row.id) ?? elementOf(row, set.columns);
    drawn.rows.set(row.id, line);
    if (body.children[index] !== line) body.insertBefore(line, body.children[index] ?? null);
    showRow(line, row);
  });
}

/** @param {DataSet} set */
export function showGrid(set) {
  if (drawn.setId !== set.id || drawn.columns !== JSON.stringify(set.columns)) {
    const start = drawn.setId === set.id ? drawn.start : 0;
    Object.assign(drawn, { setId: set.id, columns: JSON.stringify(set.columns), start, rows: new Map() });
    within(grid, 'thead').replaceChildren(headersOf(set));
    body.replaceChildren();
  }
  drawn.start = Math.min(drawn.start, pageStart(set.rows.length - 1));
  showRows(set);
  showPager(byId('grid-pager'), { name: 'The measurements', count: set.rows.length, start: drawn.start }, start => {
    turnTo(start);
    byId('grid-frame').scrollTop = 0;
  });

  const absent = Object.keys(plainColumns).filter(key => key === components || !set.columns.includes(key));
  redraw(byId('add-column'), absent, () => [
    option('', 'Add a column…'),
    ...absent.map(key => option(key, plainColumns[key].meaning)),
  ]);
}

/** @param {number} start */
function turnTo(start) {
  const set = shownSet(current());
  drawn.start = start;
  if (set && set.id === drawn.setId) showGrid(set);
}

/** @param {PlacedFault[]} found */
export function markCells(found) {
  if (faults.length + found.length === 0) return;
  faults = found;
  turnTo(drawn.start);
}

/** Gives a control of a row the focus, on whichever page the row is. @param {number} index @param {string} selector */
export function focusRow(index, selector) {
  const row = shownSet(current())?.rows[index];
  if (!row) return;
  if (pageStart(index) !== drawn.start) turnTo(pageStart(index));
  const line = /** @type {HTMLElement} */ (drawn.rows.get(row.id));
  const control = within(line, selector) ?? within(line, '[name=cell]');
  control.focus();
  if (control instanceof HTMLInputElement) control.select();
}

/** @param {string} key */
export const inColumn = key => `[data-column="${CSS.escape(key)}"]`;
