// Shows what went wrong: in words, and as a mark at its cell or field.
import { button, buttons, byId, element, paragraph, redraw, reveal } from '../dom.js';
import { idOfField } from '../input/control.js';
import { focusRow, inColumn, markCells } from '../input/grid.js';
import { shownSet } from '../work/format.js';
import { current } from '../work/store.js';

const maxLines = 8;

/** @type {(() => void)[]} */
const retries = [];

/** @param {() => void} again What to do when the user asks for another try. */
export const onRetry = again => retries.push(again);

export const retry = () => retries.forEach(again => again());

/** @param {PlacedFault} fault */
function goTo({ cell, field }) {
  const index = shownSet(current())?.rows.findIndex(row => row.id === cell?.row) ?? -1;
  const control = field && byId(idOfField(field));
  if (cell) focusRow(index, inColumn(cell.column));
  else if (control) reveal(control);
}

/** @param {PlacedFault[]} faults */
function linesOf(faults) {
  const lines = faults.slice(0, maxLines).map(fault => {
    if (!fault.place) return paragraph(fault.message);
    return element(
      'p',
      {},
      button('go-to-fault', fault.place, () => goTo(fault)),
      `: ${fault.message}`,
    );
  });
  return faults.length > maxLines ? [...lines, paragraph('There are more.')] : lines;
}

/**
 * A problem that names no fault may pass, as a lost connection does.
 * @param {Problem} problem
 * @param {{ placed?: PlacedFault[], canRetry?: boolean }} how
 */
export function problemNodes({ faults, detail = '' }, { placed, canRetry = !faults } = {}) {
  const lines = linesOf(placed ?? faults ?? [{ message: detail }]);
  return canRetry ? [...lines, buttons(button('retry', 'Try again', retry))] : lines;
}

/** @type {Map<unknown, PlacedFault[]>} */
const marks = new Map();

/** @param {unknown} finder What found them. Its faults from before are unmarked. @param {PlacedFault[]} faults */
export function mark(finder, faults) {
  if (faults.length === 0 && !marks.get(finder)?.length) return;
  marks.set(finder, faults);
  const all = [...new Map([...marks.values()].flat().map(fault => [fault.place, fault])).values()];
  const inCells = all.filter(fault => fault.cell);
  markCells(inCells);
  redraw(byId('cell-faults'), inCells, () => linesOf(inCells));

  for (const control of document.querySelectorAll('.faulty')) {
    control.classList.remove('faulty');
    control.ariaInvalid = null;
  }
  for (const control of all.flatMap(fault => (fault.field && byId(idOfField(fault.field))) || [])) {
    control.classList.add('faulty');
    control.ariaInvalid = 'true';
  }
}
