// Undo and redo, and the ways to keep the work: in the tab, in a file and in a link.
import { working } from '../api.js';
import { byId, field, finishTyping, isBeingTyped, say } from '../dom.js';
import { fileName, saveJson } from '../output/saving.js';
import { linkTo } from '../work/link.js';
import { nameOf } from '../work/requests.js';
import { current, currentHistory, redo, undo } from '../work/store.js';
import { keepSteps, keepWork } from '../work/tab.js';

const longLink = 8000;

/** The work that the toolbar last showed. @type {Work | undefined} */
let seen;

/** A disabled button would drop the focus. @param {string} id @param {import('../work/store.js').Step[]} steps */
function showStep(id, steps) {
  byId(id).ariaDisabled = String(steps.length === 0);
  byId(id).title = steps.at(-1)?.name ?? '';
}

/** @param {Work} work */
export function showToolbar(work) {
  showStep('undo', currentHistory().past);
  showStep('redo', currentHistory().future);
  if (work === seen) return;
  byId('not-kept').hidden = keepWork(work);
  if (work.sets !== seen?.sets || work.choices !== seen.choices) {
    byId('link').hidden = true;
    byId('work-error').replaceChildren();
    say('');
  }
  seen = work;
}

/** @param {'undo' | 'redo'} way */
function step(way) {
  const { past, future } = currentHistory();
  const name = (way === 'undo' ? past : future).at(-1)?.name;
  if (!name) return;
  if (way === 'undo') undo();
  else redo();
  say(`${way === 'undo' ? 'Undone' : 'Done again'}: ${name}.`);
}

/** While a text is being typed, these keys are the browser's. @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  const { target } = event;
  if ((target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) && isBeingTyped(target)) return;
  event.preventDefault();
  step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
}

/** Over plain HTTP the clipboard is closed to scripts, so the link is shown as well. */
async function copyLink() {
  const link = await linkTo(current());
  const onLength = link.length > longLink ? ' It is long, so a saved file may travel better.' : '';
  const remark = `It holds your data, also what you have changed or deleted.${onLength}`;
  Object.assign(field('link'), { hidden: false, value: link }).select();
  try {
    await navigator.clipboard.writeText(link);
    say(`The link is copied. ${remark}`);
  } catch {
    say(`Press Ctrl+C to copy the link. ${remark}`);
  }
}

function saveWork() {
  const work = current();
  const name = work.sets.length === 1 ? nameOf(work, work.sets[0]) : work.source.name;
  saveJson(work, fileName([name, 'work'], 'json'));
}

byId('undo').addEventListener('click', () => step('undo'));
byId('redo').addEventListener('click', () => step('redo'));
byId('save-work').addEventListener('click', saveWork);
byId('copy-link').addEventListener('click', () => working(copyLink));
document.addEventListener('keydown', onKey);
addEventListener('beforeunload', finishTyping);
addEventListener('pagehide', () => keepSteps(currentHistory()));
