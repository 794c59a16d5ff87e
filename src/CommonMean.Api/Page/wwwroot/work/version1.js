// Brings saved work of version 1 up to date. It held a text or a file's sets, and tied its ticks to labels.
import { commonOf, ownOf } from './choices.js';
import { componentNames, excluded, tidy } from './columns.js';
import { changeCells, withMatrix, withTexts } from './edits.js';
import { correlationField, fieldOf, methodsField, noMethods } from './fields.js';
import { damaged, emptyWork, having, isText, listOf, mapOf, optional, sourceOf } from './format.js';
import { matrixFor, numbersIn, wholeUncertainty } from './matrix.js';
import { withRequests } from './sets.js';

const isVersion1 = having({
  text: isText,
  file: optional(
    having({
      name: isText,
      sets: listOf(having({ measurements: listOf(having({})) })),
      reading: listOf(isText),
      warnings: listOf(isText),
    }),
  ),
  parameters: mapOf(isText),
  included: mapOf(tick => typeof tick === 'boolean'),
  methods: optional(listOf(isText)),
  fields: mapOf(mapOf(isText)),
  componentCorrelations: mapOf(isText),
  open: listOf(isText),
});

/** The parts of the page that have another name now. @type {Texts} */
const renamed = { naming: 'set', 'figure-options': 'plot' };

/** @param {Version1} saved @returns {Texts} */
function choicesOf({ fields, methods }) {
  const entries = Object.entries(fields).flatMap(([part, texts]) =>
    Object.entries(texts).flatMap(([name, text]) => {
      const field = fieldOf(`${renamed[part] ?? part}.${name}`);
      return field ? [[field.key, tidy(field.kind, text)]] : [];
    }),
  );
  return withTexts(Object.fromEntries(entries), { [methodsField.key]: methods ? methods.join(' ') || noMethods : '' });
}

/**
 * A tick went by the set's name, the label or else the value, and which of equals it was.
 * @param {Version1} saved
 * @param {DataSet} set
 */
function withTicks({ included }, set) {
  const seen = new Map();
  const changes = new Map();
  for (const { id, cells } of set.rows) {
    const name = cells.label ?? cells.value ?? cells.readings?.replaceAll(' ', ',');
    seen.set(name, (seen.get(name) ?? 0) + 1);
    const isTicked = included[JSON.stringify([set.asRead['set.name'] ?? '', name, seen.get(name)])];
    if (isTicked !== undefined) changes.set(id, { [excluded]: isTicked ? '' : 'yes' });
  }
  return changeCells(set, changes);
}

/**
 * Every field held for all groups, so each gets its copy.
 * @param {Version1} saved
 * @param {DataSet} set
 * @param {boolean} isOneOfSeveral
 */
function withFields(saved, set, isOneOfSeveral) {
  const all = choicesOf(saved);
  const choices = { ...set.choices, ...(set.apart ? all : ownOf(all)) };
  if (isOneOfSeveral && all['set.name']) choices['set.name'] = `${all['set.name']}: ${set.asRead['set.name'] ?? ''}`;

  let next = set;
  for (const name of componentNames(set).filter(one => Object.hasOwn(saved.componentCorrelations, one))) {
    choices[correlationField(name).key] = tidy('number', saved.componentCorrelations[name]);
    next = withMatrix(next, name, undefined);
  }
  const matrix = saved.fields.matrix?.correlations;
  return { ...(matrix ? withMatrix(next, wholeUncertainty, matrixFor(numbersIn(matrix), set.rows)) : next), choices };
}

/**
 * Gives freshly imported rows what version 1 had said about them.
 * @param {Work} work
 * @param {Version1} saved
 * @returns {Work}
 */
export function withVersion1(work, saved) {
  const sets = work.sets.map(set => withFields(saved, withTicks(saved, set), work.sets.length > 1));
  const shown = sets.find((set, i) => (set.asRead['set.name'] ?? `Set ${i + 1}`) === saved.group) ?? sets[0];
  return { ...work, sets, shown: shown?.id, choices: { ...work.choices, ...commonOf(choicesOf(saved)) } };
}

/** @param {Version1} saved @returns {Work} */
export function workOfVersion1(saved) {
  if (!isVersion1(saved)) throw damaged();
  const { file, text, parameters, open } = saved;
  const name = saved.fields.naming?.name ?? saved.example ?? file?.name;
  if (!file)
    return { ...emptyWork(), open, source: sourceOf({ state: 'unread', name, text, parameters, version1: saved }) };

  const source = sourceOf({ name, reading: file.reading, warnings: file.warnings.map(message => ({ message })) });
  return withVersion1(withRequests({ ...emptyWork(), open, source }, file.sets), saved);
}
