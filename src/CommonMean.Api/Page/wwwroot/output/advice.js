// What the button under a verdict does.
import { byId, say, within } from '../dom.js';
import { chooseForOne } from '../work/choices.js';
import { act, amend, current } from '../work/store.js';

/** @param {DataSet} set @param {string} method */
export function useMethod(set, method) {
  act('change the method', work => chooseForOne(work, set.id, { 'options.headline': method }));
  if (current().sets.length > 1) say('This method holds for this group alone.');
}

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
