// Actions on the set that is on the screen. The controls are drawn with every change, so they always show that set.
import { choose } from '../work/choices.js';
import { withSet } from '../work/edits.js';
import { shownSet } from '../work/format.js';
import { act } from '../work/store.js';

/** @param {string} name @param {(work: Work, set: DataSet) => Work} change */
export const actOnShown = (name, change) =>
  act(name, work => {
    const set = shownSet(work);
    return set ? change(work, set) : work;
  });

/** @param {string} name @param {(set: DataSet) => DataSet} change */
export const editShown = (name, change) => actOnShown(name, (work, set) => withSet(work, set.id, change));

/** @param {Field} field @param {string} text */
export const chooseForShown = (field, text) =>
  actOnShown(`change “${field.label}”`, (work, set) => choose(work, set.id, { [field.key]: text }));
