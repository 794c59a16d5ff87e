// Changes to the tables. Each gives a new value, or the same one if nothing changes.
import { componentNames, excluded, inOrder } from './columns.js';
import { correlationField } from './fields.js';
import { wholeUncertainty } from './matrix.js';

/** @param {Work} work @param {string} id @param {(set: DataSet) => DataSet} change @returns {Work} */
export function withSet(work, id, change) {
  const index = work.sets.findIndex(set => set.id === id);
  const changed = index < 0 ? undefined : change(work.sets[index]);
  return !changed || changed === work.sets[index] ? work : { ...work, sets: work.sets.with(index, changed) };
}

/** @param {Texts} texts @param {Texts} changes An empty text removes its key. @returns {Texts} */
export function withTexts(texts, changes) {
  if (Object.entries(changes).every(([key, text]) => (texts[key] ?? '') === text)) return texts;
  return Object.fromEntries(Object.entries({ ...texts, ...changes }).filter(([, text]) => text !== ''));
}

/** @param {Row} row @param {string} key */
export const cellAsRead = (row, key) => row.asRead?.[key] ?? row.cells[key] ?? '';

/** What tells a row in another reading of the same file. @param {Row} row */
export const markOf = row =>
  JSON.stringify([row.file, row.number, ...['quantity', 'value', 'readings'].map(key => cellAsRead(row, key))]);

/** @param {Row} row @param {Texts} changes @returns {Row} */
export function withCells(row, changes) {
  const cells = withTexts(row.cells, changes);
  if (cells === row.cells) return row;
  if (row.added) return { ...row, cells };
  const touched = Object.keys({ ...row.asRead, ...changes });
  const changed = touched.filter(key => cellAsRead(row, key) !== (cells[key] ?? ''));
  const asRead = Object.fromEntries(changed.map(key => [key, cellAsRead(row, key)]));
  return { ...row, cells, asRead: changed.length ? asRead : undefined };
}

/** @param {DataSet} set @param {Map<number, Texts>} changes By the row's id. @returns {DataSet} */
export function changeCells(set, changes) {
  const rows = set.rows.map(row => withCells(row, changes.get(row.id) ?? {}));
  return rows.every((row, i) => row === set.rows[i]) ? set : { ...set, rows };
}

/** @param {DataSet} set @param {number} index @param {Texts[]} cellsOfEach @returns {DataSet} */
export function insertRows(set, index, cellsOfEach) {
  if (cellsOfEach.length === 0) return set;
  const added = cellsOfEach.map((cells, i) => {
    const id = set.nextRow + i;
    return { id, number: id, added: true, cells: withTexts({}, cells) };
  });
  const rows = [...set.rows.slice(0, index), ...added, ...set.rows.slice(index)];
  return { ...set, rows, nextRow: set.nextRow + added.length };
}

/** @param {DataSet} set @param {(row: Row) => boolean} goes @returns {DataSet} */
export function deleteRows(set, goes) {
  const marks = set.rows.filter(row => goes(row) && !row.added).map(markOf);
  return { ...set, rows: set.rows.filter(row => !goes(row)), deleted: [...set.deleted, ...marks] };
}

/**
 * Writes lines of cells from one row down, and adds rows where the table ends.
 * @param {DataSet} set
 * @param {number} index
 * @param {Texts[]} lines
 */
export function pasteCells(set, index, lines) {
  const covered = set.rows.slice(index, index + lines.length);
  const changed = changeCells(set, new Map(covered.map((row, i) => [row.id, lines[i]])));
  return insertRows(changed, set.rows.length, lines.slice(covered.length));
}

/** @param {DataSet} set @param {string[]} keys @returns {DataSet} */
export const addColumns = (set, keys) => ({ ...set, columns: inOrder([...set.columns, ...keys]) });

/** A component takes its correlations with it. @param {DataSet} set @param {string} key @returns {DataSet} */
export function removeColumn(set, key) {
  const emptied = changeCells(set, new Map(set.rows.map(row => [row.id, { [key]: '' }])));
  const next = { ...emptied, columns: set.columns.filter(one => one !== key) };
  const gone = componentNames(set).filter(name => !componentNames(next).includes(name));
  const stays = (/** @type {string} */ name = wholeUncertainty) => !gone.includes(name);
  return {
    ...next,
    choices: withTexts(set.choices, Object.fromEntries(gone.map(name => [correlationField(name).key, '']))),
    matrices: Object.fromEntries(Object.entries(set.matrices).filter(([name]) => stays(name))),
    rules: set.rules.filter(rule => stays(rule.component)),
    pairs: set.pairs.filter(pair => stays(pair.component)),
  };
}

/** @param {DataSet} set @param {string} name @param {Matrix | undefined} matrix @returns {DataSet} */
export function withMatrix(set, name, matrix) {
  const others = Object.entries(set.matrices).filter(([other]) => other !== name);
  return { ...set, matrices: Object.fromEntries(matrix ? [...others, [name, matrix]] : others) };
}

/** Whether the numbers are no longer those that were read. A tick is no such change. @param {DataSet} set */
export const isEdited = set =>
  set.deleted.length > 0 ||
  set.rows.some(row => row.added || Object.keys(row.asRead ?? {}).some(key => key !== excluded));
