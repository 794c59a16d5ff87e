// A new text or file takes the place of the last, or mends it. Either way nothing of the user's is forgotten in silence.
import { withTexts } from './edits.js';
import { sourceOf } from './format.js';
import { hasChanges } from './rereading.js';

const readAfresh =
  'This table is read afresh. Your answers and changes to the one before do not hold for it. Undo brings them back.';
const rowsMoved =
  'The rows have moved, so the header row, the rows to pass over and your changes to the table no longer hold. Undo brings them back.';

/** @param {string} text */
const linesOf = text => text.trimEnd().split(/\r?\n/);

/** Whether a text is another with one line, or at most half of them, changed. @param {Source} source @param {string} text */
function isLike(source, text) {
  if (source.text === undefined) return false;
  const [known, lines] = [new Set(linesOf(source.text)), linesOf(text)];
  return lines.filter(line => !known.has(line)).length <= Math.max(1, lines.length / 2);
}

/** @param {string} before @param {string} after */
function keepsRowNumbers(before, after) {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const known = new Set(oldLines);
  return oldLines.length === newLines.length && newLines.every((line, i) => line === oldLines[i] || !known.has(line));
}

/**
 * What was said about one table never holds for the next. The methods and levels stay.
 * Someone who brings the same table again may expect otherwise, and is told.
 * @param {Work} work
 * @param {Pick<Source, 'text' | 'name' | 'files'>} next
 * @returns {Work}
 */
export function withSource(work, next) {
  const { source, sets } = work;
  const isSame = next.text === undefined ? next.name === source.name : isLike(source, next.text);
  const wasWorkedOn = Object.keys(source.parameters).length > 0 || sets.some(hasChanges);
  const remark = isSame && wasWorkedOn ? readAfresh : undefined;
  return { ...work, sets: [], source: sourceOf({ state: 'unread', ...next, remark }) };
}

/**
 * A refused text that has been mended keeps its answers, but for those that go by rows which have moved.
 * @param {Work} work
 * @param {string} text
 * @returns {Work}
 */
export function withTypedText(work, text) {
  if (work.source.state !== 'refused' || !isLike(work.source, text)) return withSource(work, { text });

  /** @type {Source} */
  const source = { ...work.source, state: 'unread', text };
  if (keepsRowNumbers(work.source.text ?? '', text)) return { ...work, source };
  const parameters = withTexts(source.parameters, { headerRow: '', skipRows: '' });
  const isAnyLost = parameters !== source.parameters || work.sets.some(hasChanges);
  return { ...work, sets: [], source: { ...source, parameters, remark: isAnyLost ? rowsMoved : source.remark } };
}
