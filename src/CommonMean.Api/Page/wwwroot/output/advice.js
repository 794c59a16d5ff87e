// What the button under a verdict does.
import { byId, within } from '../dom.js';
import { chooseForOne } from '../work/choices.js';
import { act, amend } from '../work/store.js';

/** @param {DataSet} set @param {string} method */
export const useMethod = (set, method) =>
  act('change the method', work => chooseForOne(work, set.id, { 'options.headline': method }));

function showSubgroups() {
  amend(work => ({ ...work, open: [...new Set([...work.open, 'subgroups'])] }));
  within(byId('subgroups'), 'summary').focus();
  byId('subgroups').scrollIntoView();
}

/** @param {DataSet} set The set that the advice is for. @returns {import('./blocks.js').Drawing['follow']} */
export const following = set => advice => {
  if (advice.code === 'split-subgroups') showSubgroups();
  else if (advice.method) useMethod(set, advice.method);
};
