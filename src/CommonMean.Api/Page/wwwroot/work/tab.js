// Keeps things for this tab alone, so that they outlast a reload and are gone when it is closed.
import { checkedWork, format } from './format.js';

const stepsKey = `${format}-steps`;

// Browsers give a tab about five million characters.
const roomForSteps = 2_000_000;

/** @param {string} key @param {unknown} value @returns {boolean} False if there is no room for it. */
export function keep(key, value) {
  try {
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
export function kept(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? '');
  } catch {
    return undefined;
  }
}

/** @param {Work} work */
export function keepWork(work) {
  keep(stepsKey, null);
  return keep(format, work);
}

/** The latest steps that fit the room. @param {import('./store.js').Step[]} steps @param {number} room */
function latestOf(steps, room) {
  let first = steps.length;
  while (first > 0 && (room -= JSON.stringify(steps[first - 1]).length) > 0) first--;
  return steps.slice(first);
}

/**
 * Each step is written as a whole work, so this waits until the page is left.
 * @param {import('./store.js').History} history
 */
export const keepSteps = ({ past, future }) =>
  keep(stepsKey, { past: latestOf(past, roomForSteps / 2), future: latestOf(future, roomForSteps / 2) });

/** @param {(saved: any) => Work} upToDate @returns {import('./store.js').History | undefined} */
export function keptHistory(upToDate) {
  try {
    const { past, future } = kept(stepsKey) ?? { past: [], future: [] };
    for (const step of [...past, ...future]) checkedWork(step.work);
    return { past, present: upToDate(kept(format)), future };
  } catch {
    return undefined;
  }
}
