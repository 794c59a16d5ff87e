// Choosing, adding and deleting the groups of the work.
import { byId, element, field, finishTyping, option, redraw } from '../dom.js';
import { commonOf, setApart } from '../work/choices.js';
import { nameOf, readingOf } from '../work/requests.js';
import { blankSet } from '../work/sets.js';
import { amend } from '../work/store.js';
import { actOnShown } from './actions.js';
import { idOfField } from './control.js';

export const maxGroups = 2000;

/** What is being typed belongs to the group that is left. @param {string} id */
export function showGroup(id) {
  finishTyping();
  amend(work => ({ ...work, shown: id }));
}

/** @param {Work} work @param {DataSet} shown */
export function showGroups(work, shown) {
  const items = work.sets.slice(0, maxGroups).map(set => [set.id, nameOf(work, set) ?? '']);
  const more = work.sets.length - items.length;
  redraw(byId('group'), [items, more], () => [
    ...items.map(([id, name]) => option(id, name)),
    ...(more ? [element('option', { disabled: true }, `${more} more are in the downloads`)] : []),
  ]);
  field('group').value = shown.id;
  byId('group-bar').hidden = work.sets.length < 2;
  byId('add-group').hidden = work.sets.length >= maxGroups;
  byId('how-read').textContent = readingOf(work.source, [shown]).join(' ');
}

/** A last group has none to be apart from. @param {Work} work @param {DataSet} set @returns {Work} */
function withoutSet(work, set) {
  const sets = work.sets.filter(other => other !== set);
  const deletedGroups = [...(work.source.deletedGroups ?? []), set.asRead['set.name'] ?? ''];
  const source = set.added ? work.source : { ...work.source, deletedGroups };
  const next = { ...work, source, sets, shown: sets[Math.max(0, work.sets.indexOf(set) - 1)].id };
  if (sets.length > 1 || !sets[0].apart) return next;
  return setApart({ ...next, choices: commonOf(sets[0].choices) }, sets[0].id, false);
}

byId('group').addEventListener('change', () => showGroup(field('group').value));
byId('delete-group').addEventListener('click', () => actOnShown('delete a group', withoutSet));
byId('add-group').addEventListener('click', () => {
  actOnShown('add a group', (work, like) => {
    const set = { ...blankSet(), columns: like.columns, added: true };
    return { ...work, sets: [...work.sets, set], shown: set.id };
  });
  byId(idOfField('set.name')).focus();
});
