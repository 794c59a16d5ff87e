// Which set a choice belongs to. A set has its own where the field says so, or where it has followed advice; the rest
// hold for all sets that are not apart.
import { withSet, withTexts } from './edits.js';
import { fieldOf, noMethods } from './fields.js';
import { listed } from './numbers.js';

/** @param {string} key */
const isOwn = key => Boolean(fieldOf(key)?.own);

/** @param {Texts} choices */
export const commonOf = choices => Object.fromEntries(Object.entries(choices).filter(([key]) => !isOwn(key)));

/** @param {Texts} choices */
export const ownOf = choices => Object.fromEntries(Object.entries(choices).filter(([key]) => isOwn(key)));

/** @param {Work} work @param {DataSet} set @returns {Texts} */
export const choicesOf = (work, set) => (set.apart ? set.choices : { ...work.choices, ...set.choices });

/** @param {Work} work @param {string} setId @param {Texts} changes */
const withOwn = (work, setId, changes) =>
  withSet(work, setId, set => {
    const choices = withTexts(set.choices, changes);
    return choices === set.choices ? set : { ...set, choices };
  });

/**
 * @param {Work} work
 * @param {string} setId
 * @param {Texts} changes An empty text takes a choice back.
 * @returns {Work}
 */
export function choose(work, setId, changes) {
  const chosenFor = work.sets.find(set => set.id === setId);
  const staysInSet = (/** @type {string} */ key) => chosenFor?.apart || isOwn(key) || key in (chosenFor?.choices ?? {});
  const entries = Object.entries(changes);
  const choices = withTexts(work.choices, Object.fromEntries(entries.filter(([key]) => !staysInSet(key))));
  const own = Object.fromEntries(entries.filter(([key]) => staysInSet(key)));
  return withOwn(choices === work.choices ? work : { ...work, choices }, setId, own);
}

/** @param {Work} work @param {string} setId @param {boolean} apart */
export const setApart = (work, setId, apart) =>
  withSet(work, setId, set => ({ ...set, apart, choices: apart ? choicesOf(work, set) : ownOf(set.choices) }));

/**
 * What is advised for one group says nothing about the others.
 * @param {Work} work
 * @param {string} setId
 * @param {Texts} changes
 */
export const chooseForOne = (work, setId, changes) =>
  work.sets.length > 1 ? withOwn(work, setId, changes) : choose(work, setId, changes);

/** @param {Field | undefined} field @param {string} text */
function valueOf(field, text) {
  if (field?.kind === 'numbers') return text === noMethods ? [] : listed(text);
  const isTruth = field?.kind === 'flag' || (field?.kind === 'menu' && text === 'false');
  return isTruth ? text === 'true' : text;
}

/** The choices of one part as the members of a request. @param {Texts} choices @param {string} part @returns {Json} */
export function membersOf(choices, part) {
  const inPart = Object.entries(choices).filter(([key]) => key.startsWith(`${part}.`));
  return Object.fromEntries(inPart.map(([key, text]) => [key.slice(part.length + 1), valueOf(fieldOf(key), text)]));
}

/** The text that a field has for a member of a request. @param {Field} field @param {unknown} value */
export function textOf(field, value) {
  if (Array.isArray(value)) return value.join(' ') || noMethods;
  const text = String(value ?? '');
  if (field.kind === 'flag') return text === 'true' ? text : '';
  return text === field.usualValue ? '' : text;
}
