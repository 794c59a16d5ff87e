// What the user can do to the table: type, tick, move, paste, and add or remove rows and columns.
import { byId, counted, field, finishTyping, say, takeText } from '../dom.js';
import { columnOf, componentKey, componentNames, components, excluded, tidy } from '../work/columns.js';
import { addColumns, changeCells, deleteRows, insertRows, isEdited, pasteCells, removeColumn } from '../work/edits.js';
import { shownSet } from '../work/format.js';
import { isBlank } from '../work/measurements.js';
import { cellsIn, linesFor } from '../work/pasted.js';
import { blankSet } from '../work/sets.js';
import { current } from '../work/store.js';
import { editShown } from './actions.js';
import { focusRow, inColumn } from './grid.js';
import { importText } from './importing.js';

const firstCell = '[name=cell]';

/** Columns that are of use only together. */
const partners = [
  ['from', 'to'],
  ['uncertaintyPlus', 'uncertaintyMinus'],
  ['interval.lower', 'interval.upper'],
];

/** The control of an event, with its place in the shown set. @param {Event} event */
function placeOf(event) {
  const control = /** @type {HTMLInputElement} */ (event.target);
  const set = shownSet(current());
  const id = Number(control.closest('tr')?.dataset.row);
  const index = set?.rows.findIndex(row => row.id === id) ?? -1;
  return set && index >= 0
    ? { control, set, index, row: set.rows[index], key: control.dataset.column ?? '' }
    : undefined;
}

/** @param {Event} event */
function onChange(event) {
  const place = placeOf(event);
  if (!place) return;
  const { control, row, key } = place;
  const change = (/** @type {string} */ verb, /** @type {string} */ text) =>
    editShown(`${verb} row ${row.number}`, set => changeCells(set, new Map([[row.id, { [key]: text }]])));
  if (key !== excluded) change('change', tidy(columnOf(key).kind, takeText(control)));
  else if (control.checked) change('tick', '');
  else change('untick', 'yes');
}

/** @param {number} index */
function insertRow(index) {
  editShown('add a row', set => insertRows(set, index, [{}]));
  focusRow(index, firstCell);
}

/** @param {MouseEvent} event */
function onClick(event) {
  const { name, value } = /** @type {HTMLButtonElement} */ (event.target);
  const place = placeOf(event);
  if (name === 'remove-column') {
    editShown(`remove the column ${columnOf(value).header}`, set => removeColumn(set, value));
    byId('add-column').focus();
  } else if (place && name === 'insert-row') insertRow(place.index);
  else if (place && name === 'delete-row') {
    editShown(`delete row ${place.row.number}`, set => deleteRows(set, row => row.id === place.row.id));
    byId('add-row').focus({ preventScroll: true });
    focusRow(Math.min(place.index, place.set.rows.length - 2), '[name=delete-row]');
  }
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const place = placeOf(event);
  if (!place?.key || event.isComposing) return;
  if (event.key === 'Escape' && place.key !== excluded) place.control.value = place.control.defaultValue;
  const down = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!down) return;
  event.preventDefault();
  finishTyping();
  focusRow(place.index + down, inColumn(place.key));
}

/** Whether the table holds nothing of the user's, so that a pasted one takes its place. @param {DataSet} set */
function isPlaceholder(set) {
  const { source, sets } = current();
  if (sets.length > 1) return false;
  if (source.isExample) return !isEdited(set);
  const isAsNew = Object.keys(set.choices).length === 0 && set.columns.join() === blankSet().columns.join();
  return isAsNew && set.rows.every(isBlank);
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const place = placeOf(event);
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const cells = cellsIn(text);
  const width = cells.reduce((most, line) => Math.max(most, line.length), 0);
  if (place?.control.name !== 'cell' || cells.length * width <= 1) return;
  event.preventDefault();
  place.control.value = place.control.defaultValue;

  const keys = place.set.columns.slice(place.set.columns.indexOf(place.key));
  const hasColumns = width > 1 || /\d\s*[;± ]\s*[-\d]|,.*[,.]|\..*,/.test(text);
  if (cells.length > 1 && hasColumns && isPlaceholder(place.set)) return importText(text);
  if (width > keys.length)
    return say(
      `Nothing was pasted: the table has room for ${keys.length} of these ${width} columns from that cell on.`,
    );

  const { lines, hadCommas } = linesFor(cells, keys);
  editShown('paste cells', set => pasteCells(set, place.index, lines));
  say(`Pasted into ${counted(lines.length, 'row')}.${hadCommas ? ' The commas were taken as decimal marks.' : ''}`);
}

/** @param {string[]} keys */
function addAndFocus(keys) {
  editShown(`add the column ${columnOf(keys[0]).header}`, set => addColumns(set, keys));
  focusRow(0, inColumn(keys[0]));
}

function onColumnChosen() {
  const key = field('add-column').value;
  field('add-column').value = '';
  byId('new-component').hidden = key !== components;
  if (key === components) byId('component-name').focus();
  else if (key) addAndFocus(partners.find(keys => keys.includes(key)) ?? [key]);
}

/** @param {SubmitEvent} event */
function onComponentNamed(event) {
  event.preventDefault();
  const name = field('component-name').value.trim();
  const set = shownSet(current());
  if (!set || !name) return;
  field('component-name').value = '';
  byId('new-component').hidden = true;
  addAndFocus([componentKey(componentNames(set).find(one => one.toLowerCase() === name.toLowerCase()) ?? name)]);
}

export function setUpGridEditing() {
  byId('grid').addEventListener('change', onChange);
  byId('grid').addEventListener('click', onClick);
  byId('grid').addEventListener('keydown', onKey);
  byId('grid').addEventListener('paste', onPaste);
  byId('add-row').addEventListener('click', () => insertRow(shownSet(current())?.rows.length ?? 0));
  byId('add-column').addEventListener('change', onColumnChosen);
  byId('new-component').addEventListener('submit', onComponentNamed);
}
