// Asks the service for the sets in a text or in files.
import { call } from '../api.js';
import { refusal } from '../work/problems.js';
import { filesOf } from './files.js';

/** @typedef {{ answer: Api['Sets'], parameters: Texts }} Reading */

// A longer table is not worth sending again on a guess.
const maxRowsToTry = 5000;

/** The columns that the reader finds by their headers only if it is told the question. @type {[string, string[]][]} */
const furtherRoles = [
  ['adjustment', ['from', 'to']],
  ['subgroups', ['subgroup']],
  ['trend', ['covariate']],
];

/** @param {Source} source */
function bodyOf(source) {
  if (source.text !== undefined) return source.text;
  const files = filesOf(source.files);
  if (!files) throw refusal('The file is no longer at hand. Open it again.');
  const form = new FormData();
  for (const file of files) form.append('file', file);
  return form;
}

/** @param {Source} source @param {Texts} parameters @param {AbortSignal} signal @returns {Promise<Reading>} */
export async function readSets(source, parameters, signal) {
  const response = await call(`sets?${new URLSearchParams(parameters)}`, { body: bodyOf(source), signal });
  return { answer: await response.json(), parameters };
}

/**
 * Whether it uses more of the columns for the same sets, with no more doubt.
 * @param {Api['Sets']} next
 * @param {Api['Sets']} before
 */
const isFuller = (next, before) =>
  next.table.ignoredColumns.length < before.table.ignoredColumns.length &&
  next.sets.length === before.sets.length &&
  next.warnings.length <= before.warnings.length;

/**
 * Reads a new table. Columns that a common mean leaves unused are taken too, if a further question knows their headers.
 * @param {Source} source
 * @param {Texts} parameters
 * @param {AbortSignal} signal
 */
export async function readFirst(source, parameters, signal) {
  let best = await readSets(source, parameters, signal);
  const rows = best.answer.sets.reduce((count, set) => count + set.measurements.length, 0);
  if (parameters.question || rows > maxRowsToTry) return best;

  const tryWith = (/** @type {Texts} */ more) =>
    readSets(source, { ...best.parameters, ...more }, signal).catch(() => undefined);
  for (const [question, roles] of furtherRoles) {
    if (best.answer.table.ignoredColumns.length === 0) break;

    /** @type {Json} */
    const found = (await tryWith({ question }))?.answer.table.columns ?? {};
    if (!roles.every(role => found[role])) continue;
    const next = await tryWith(Object.fromEntries(roles.map(role => [role, String(found[role].number)])));
    if (next && isFuller(next.answer, best.answer)) best = next;
  }
  return best;
}
