// When a file is read in another way, what the user has changed goes over to the rows that are still the same.
import { commonOf } from './choices.js';
import { inOrder } from './columns.js';
import { changeCells, deleteRows, insertRows, markOf, withTexts } from './edits.js';
import { isBlank } from './measurements.js';

/** @param {DataSet} set */
const changedChoices = ({ choices, asRead }) =>
  Object.keys({ ...asRead, ...choices }).filter(key => choices[key] !== asRead[key]);

/** @param {DataSet} set */
const addedRows = set => set.rows.filter(row => row.added && !isBlank(row));

/** Whether the user has said something of the set as a whole. @param {DataSet} set */
const hasOwnChanges = set => changedChoices(set).length + addedRows(set).length + Object.keys(set.matrices).length > 0;

/** Whether the user has changed anything in it. @param {DataSet} set */
export const hasChanges = set => hasOwnChanges(set) || set.deleted.length > 0 || set.rows.some(row => row.asRead);

/** A changed cell goes over if the new reading has what the old one had there. @param {Row} before @param {Row} row */
function changesFor(before, row) {
  const same = Object.entries(before.asRead ?? {}).filter(([key, text]) => (row.cells[key] ?? '') === text);
  return Object.fromEntries(same.map(([key]) => [key, before.cells[key] ?? '']));
}

/**
 * Gives a set the choices, added rows and matrices that it had in the reading before.
 * @param {DataSet} set
 * @param {DataSet} before
 */
function withOwnChanges(set, before) {
  const added = addedRows(before);
  const grown = insertRows(
    set,
    set.rows.length,
    added.map(row => row.cells),
  );
  const idOfMark = new Map(set.rows.map(row => [markOf(row), row.id]));
  const idNow = new Map(
    before.rows.map(row => [row.id, row.added ? set.nextRow + added.indexOf(row) : idOfMark.get(markOf(row))]),
  );
  const moved = (/** @type {Matrix} */ matrix) => ({ ...matrix, rows: matrix.rows?.map(id => idNow.get(id) ?? 0) });
  const changes = Object.fromEntries(changedChoices(before).map(key => [key, before.choices[key] ?? '']));
  return {
    ...grown,
    apart: before.apart,
    choices: withTexts(set.choices, { ...(before.apart && commonOf(before.choices)), ...changes }),
    matrices: Object.fromEntries(Object.entries(before.matrices).map(([name, matrix]) => [name, moved(matrix)])),
  };
}

/** @param {DataSet[]} sets */
function changesIn(sets) {
  const changed = sets.flatMap(set => set.rows.filter(row => row.asRead));
  return { rows: new Map(changed.map(row => [markOf(row), row])), deleted: new Set(sets.flatMap(set => set.deleted)) };
}

/**
 * The set of the old reading that has the same name and a row in common.
 * @param {DataSet} set
 * @param {DataSet | undefined} named
 */
function twinOf(set, named) {
  const marks = new Set(named?.rows.map(markOf));
  return set.rows.some(row => marks.has(markOf(row))) ? named : undefined;
}

/**
 * A matrix has no line for a row that is new in this reading, which is then correlated with no other.
 * @param {DataSet} set
 * @param {DataSet} twin
 */
function outgrowsMatrix(set, twin) {
  const marks = new Set(twin.rows.map(markOf));
  return Object.keys(twin.matrices).length > 0 && set.rows.some(row => !marks.has(markOf(row)));
}

/** @typedef {{ sets: DataSet[], isWhole: boolean }} Carried The new sets, and whether every change found its place. */

/** @param {DataSet[]} oldSets @param {DataSet[]} newSets @returns {Carried} */
function withChanges(oldSets, newSets) {
  if (oldSets.length === 0) return { sets: newSets, isWhole: true };
  const byName = new Map(oldSets.map(set => [set.asRead['set.name'], set]));
  const ofAll = changesIn(oldSets);

  /** @type {Set<unknown>} */
  const unplaced = new Set([...ofAll.rows.keys(), ...ofAll.deleted, ...oldSets.filter(hasOwnChanges)]);
  const sets = newSets.map(set => {
    const twin = twinOf(set, byName.get(set.asRead['set.name']));
    const { rows, deleted } = twin ? changesIn([twin]) : ofAll;
    const changes = new Map();
    for (const row of set.rows) {
      const before = rows.get(markOf(row));
      if (before) changes.set(row.id, changesFor(before, row));
      const isPlaced = before && Object.keys(changes.get(row.id)).length === Object.keys(before.asRead ?? {}).length;
      if (isPlaced || deleted.has(markOf(row))) unplaced.delete(markOf(row));
    }

    const edited = deleteRows(changeCells(set, changes), row => deleted.has(markOf(row)));
    if (twin && !outgrowsMatrix(edited, twin)) unplaced.delete(twin);
    const whole = twin ? withOwnChanges(edited, twin) : edited;
    return { ...whole, columns: inOrder([...set.columns, ...whole.rows.flatMap(row => Object.keys(row.cells))]) };
  });
  return { sets, isWhole: unplaced.size === 0 };
}

/** Groups that the user has deleted or added stay so. @param {Work} work @param {DataSet[]} newSets @returns {Carried} */
export function carriedOver({ sets: oldSets, source }, newSets) {
  const added = oldSets.filter(set => set.added);
  const read = oldSets.filter(set => !set.added);
  const kept = newSets.filter(set => !source.deletedGroups?.includes(set.asRead['set.name'] ?? ''));
  const { sets, isWhole } = withChanges(read, kept.length + added.length > 0 ? kept : newSets);
  return { sets: [...sets, ...added], isWhole };
}
