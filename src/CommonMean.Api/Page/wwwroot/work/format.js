// The work as a value that a tab, a saved file or a link can hold. Its members are described in types.d.ts.
import { refusal } from './problems.js';

export const format = 'commonmean-work';
const version = 2;

/** @param {Partial<Source>} [members] @returns {Source} */
export const sourceOf = members => ({ state: 'read', parameters: {}, reading: [], warnings: [], ...members });

/** @returns {Work} */
export const emptyWork = () => ({ format, version, source: sourceOf(), sets: [], choices: {}, open: [] });

/**
 * The set on the screen. There is none while the source is unread or refused.
 * @param {Work} work
 * @returns {DataSet | undefined}
 */
export const shownSet = work =>
  work.source.state === 'read' ? (work.sets.find(set => set.id === work.shown) ?? work.sets[0]) : undefined;

/** @typedef {(value: any) => boolean} Check */

/** @type {Check} */
export const isText = value => typeof value === 'string';

/** @type {Check} */
const isObject = value => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {Check} check @returns {Check} */
export const optional = check => value => value === undefined || check(value);

/** @param {Check} check @returns {Check} */
export const listOf = check => value => Array.isArray(value) && value.every(check);

/** @param {Check} check @returns {Check} */
export const mapOf = check => value => isObject(value) && Object.values(value).every(check);

/** @param {Record<string, Check>} checks @returns {Check} */
export const having = checks => value =>
  isObject(value) && Object.entries(checks).every(([name, check]) => check(value[name]));

const isTexts = mapOf(isText);
const isRow = having({ id: Number.isInteger, number: Number.isInteger, cells: isTexts, asRead: optional(isTexts) });

/** @param {{ id: unknown }[]} items */
const haveOwnIds = items => new Set(items.map(item => item.id)).size === items.length;

const isSet = having({
  id: isText,
  columns: listOf(isText),
  rows: rows => listOf(isRow)(rows) && haveOwnIds(rows),
  nextRow: Number.isInteger,
  choices: isTexts,
  asRead: isTexts,
  deleted: listOf(isText),
  matrices: mapOf(having({ rows: optional(listOf(Number.isInteger)), cells: listOf(listOf(isText)) })),
  rules: listOf(isObject),
  pairs: listOf(isObject),
});

const isWork = having({
  format: name => name === format,
  version: number => number === version,
  source: having({
    state: state => ['unread', 'refused', 'read'].includes(state),
    name: optional(isText),
    text: optional(isText),
    remark: optional(isText),
    deletedGroups: optional(listOf(isText)),
    parameters: isTexts,
    reading: listOf(isText),
    warnings: listOf(having({ message: isText })),
  }),
  sets: sets => listOf(isSet)(sets) && haveOwnIds(sets),
  choices: isTexts,
  open: listOf(isText),
});

export const damaged = () => refusal('The saved work is damaged. Ask for a new copy.');

/** Work from outside, which may be newer than this page, or damaged. @param {any} saved @returns {Work} */
export function checkedWork(saved) {
  if (saved?.version > version) throw refusal('This was saved by a newer version of CommonMean. Open it there.');
  if (!isWork(saved)) throw damaged();
  return saved;
}
