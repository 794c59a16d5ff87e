// The one place that holds the work. Every change is an action that can be undone.
import { emptyWork } from './format.js';

const maxSteps = 200;

/**
 * @typedef {object} Step
 * @property {string} name What the action did.
 * @property {Work} work The work on its other side.
 * @property {boolean} movesSections Whether the action itself opened or closed sections.
 */
/** @typedef {{ past: Step[], present: Work, future: Step[] }} History */

/** @type {History} */
let history = { past: [], present: emptyWork(), future: [] };

/** @type {((work: Work) => void)[]} */
const watchers = [];

export const current = () => history.present;

export const currentHistory = () => history;

/** @param {(work: Work) => void} watcher */
export const watch = watcher => watchers.push(watcher);

/** @param {History} next */
export function restore(next) {
  history = next;
  for (const watcher of watchers) watcher(history.present);
}

/** @param {string} name @param {(work: Work) => Work} change */
export function act(name, change) {
  const before = history.present;
  const present = change(before);
  if (present === before) return restore(history);
  const step = { name, work: before, movesSections: present.open !== before.open };
  restore({ past: [...history.past, step].slice(-maxSteps), present, future: [] });
}

/**
 * A change that is no step of its own: what is in view, or the end of an action that had to wait.
 * @param {(work: Work) => Work} change
 */
export const amend = change => restore({ ...history, present: change(history.present) });

/** Goes to the other side of a step, and shows the set in which it was taken. @param {Step} step */
function across(step) {
  const left = history.present;
  const shown = left.sets.some(set => set.id === step.work.shown) ? step.work.shown : left.shown;
  const present = step.movesSections ? step.work : { ...step.work, open: left.open };
  return { present, back: { ...step, work: { ...left, shown } } };
}

export function undo() {
  const step = history.past.at(-1);
  if (!step) return;
  const { present, back } = across(step);
  restore({ past: history.past.slice(0, -1), present, future: [...history.future, back] });
}

export function redo() {
  const step = history.future.at(-1);
  if (!step) return;
  const { present, back } = across(step);
  restore({ past: [...history.past, back], present, future: history.future.slice(0, -1) });
}
