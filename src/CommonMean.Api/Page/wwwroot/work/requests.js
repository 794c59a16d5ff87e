// From a set's rows and choices to requests. The screen and every download are made from these alone.
import { isLinear, methodOf, usualMethods } from './catalogue.js';
import { choicesOf, membersOf } from './choices.js';
import { isEdited } from './edits.js';
import { matrixOf, wholeUncertainty } from './matrix.js';
import { measurementOf, sentRows } from './measurements.js';
import { ProblemError } from './problems.js';
import { commonMean, hasCovariates, hasOneQuantity, mainQuestion, openQuestions, suits } from './questions.js';
import { derivedOf, fixedOf } from './terms.js';

const limits = { name: 200, sentences: 100, sentence: 2000 };

/** @param {Work} work @param {DataSet} set */
export function nameOf(work, set) {
  if ('set.name' in set.choices) return set.choices['set.name'];
  return work.sets.length > 1 ? `Group ${work.sets.indexOf(set) + 1}` : work.source.name?.slice(0, limits.name);
}

/** @param {Json} members @param {string[]} names */
const picked = (members, names) => Object.fromEntries(names.map(name => [name, members[name]]));

/** @template {object} T @param {T} list */
const unlessEmpty = list => (Object.keys(list).length ? list : undefined);

/** A pair goes with either of its rows. @param {DataSet} set @param {Row[]} rows */
function pairsOf(set, rows) {
  const idOf = new Map(rows.map(row => [row.id, row.cells.id ?? '']));
  const named = (/** @type {number | string} */ end) => (typeof end === 'string' ? end : idOf.get(end));
  const pairs = set.pairs.map(pair => ({ ...pair, first: named(pair.first), second: named(pair.second) }));
  return pairs.filter(pair => pair.first !== undefined && pair.second !== undefined);
}

/** @param {DataSet} set @param {Row[]} rows */
function correlationsOf(set, rows) {
  const { [wholeUncertainty]: whole, ...ofComponents } = set.matrices;
  const tables = Object.entries(ofComponents).map(([name, matrix]) => [
    name,
    matrixOf(matrix, rows, `componentCorrelations.${name}`),
  ]);
  return {
    correlations: whole && matrixOf(whole, rows, 'correlations'),
    componentCorrelations: unlessEmpty({ ...Object.fromEntries(tables), ...membersOf(set.choices, 'correlation') }),
    correlationRules: unlessEmpty(set.rules),
    correlationPairs: unlessEmpty(pairsOf(set, rows)),
  };
}

/** @param {Work} work @param {DataSet} set @returns {SetRequest} */
function dataOf(work, set) {
  const rows = sentRows(set);
  return {
    name: nameOf(work, set),
    unit: set.choices['set.unit'],
    measurements: rows.map((row, index) => measurementOf(row, set.columns, index)),
    ...correlationsOf(set, rows),
  };
}

/** @param {DataSet} set */
function quantitiesOf({ choices }) {
  const { fixed, derived } = membersOf(choices, 'set');
  return { fixed: fixed && fixedOf(fixed), derived: derived && derivedOf(derived) };
}

/** The options that change the set itself. A report takes them from the set, and refuses them in a section. */
const ofTheSet = ['unweighted', 'transform', 'reject', 'period'];

/** @param {Json} analysis @param {Json} own */
function referenceOf({ headline }, { referenceValue, drift }) {
  if (referenceValue) return undefined;
  const method = methodOf(headline);
  const canServe = headline !== 'combined' && (drift ? method?.canBeDriftReference : method?.canBeReference);
  return canServe ? headline : 'classical';
}

/** @param {Json} analysis */
function linearOptions(analysis) {
  return {
    ...picked(analysis, ['confidenceLevel', 'sharedUncertainty', 'rounding']),
    headline: isLinear(analysis.headline) ? analysis.headline : undefined,
    methods: analysis.methods?.filter(isLinear),
  };
}

/**
 * What a question takes from the options of the common mean.
 * @type {Record<string, (analysis: Json, own: Json) => Json>}
 */
const following = {
  equivalence: (analysis, own) => ({
    ...picked(analysis, ['confidenceLevel', 'sharedUncertainty', 'replicates', 'seed']),
    reference: referenceOf(analysis, own),
  }),
  coverage: analysis => ({
    ...picked(analysis, ['confidenceLevel', 'seed']),
    methods: [...new Set([...(analysis.methods ?? usualMethods()), analysis.headline ?? 'combined', 'fiducial'])],
    trials: 2000,
    replicates: 10_000,
  }),
  subgroups: linearOptions,
  trend: linearOptions,
  adjustment: linearOptions,
  series: analysis => ({
    ...picked(analysis, ['confidenceLevel', 'sharedUncertainty', 'rounding', 'replicates', 'seed']),
    headline: methodOf(analysis.headline)?.slow ? undefined : analysis.headline,
  }),
};

/**
 * Whether the set has the column that a field needs. If not, the field is neither shown nor sent.
 * @param {string} key
 * @param {DataSet} set
 */
export function applies(key, set) {
  if (key === 'equivalence.drift') return hasCovariates(set);
  if (key === 'trend.origin' || key === 'trend.at') return set.columns.includes('covariate');
  if (key === 'trend.originDate' || key === 'trend.atDates') return set.columns.includes('date');
  return true;
}

/** @param {Work} work @param {DataSet} set @param {string} part */
function chosen(work, set, part) {
  const choices = Object.entries(choicesOf(work, set)).filter(([key]) => applies(key, set));
  return membersOf(Object.fromEntries(choices), part);
}

/** @param {Work} work @param {DataSet} set @param {string} question */
function sectionOptions(work, set, question) {
  const [analysis, own] = [chosen(work, set, 'options'), chosen(work, set, question)];
  return { ...picked(analysis, ['expand', 'consistencyLevel']), ...following[question]?.(analysis, own), ...own };
}

/** @param {Work} work @param {DataSet} set @param {string} question @returns {SetRequest} */
export function requestOf(work, set, question) {
  const analysis = chosen(work, set, 'options');
  if (question === commonMean) return { ...dataOf(work, set), options: analysis };
  return {
    ...dataOf(work, set),
    ...(question === 'adjustment' && quantitiesOf(set)),
    options: { ...picked(analysis, ofTheSet), ...sectionOptions(work, set, question) },
  };
}

/**
 * The fields of the figure are for the common mean's.
 * @param {Work} work
 * @param {DataSet} set
 * @param {string} question
 * @returns {Texts}
 */
export const plotOf = (work, set, question) => (question === commonMean ? chosen(work, set, 'plot') : {});

/**
 * A request for each set. One that does not suit the question, or cannot be written, goes without rows and fails alone.
 * @param {Work} work
 * @param {DataSet[]} sets
 * @param {string} question
 * @returns {SetRequest[]}
 */
export const batchOf = (work, sets, question) =>
  sets.map(set => {
    const withoutRows = { name: nameOf(work, set), measurements: [] };
    try {
      return suits(set, question) ? requestOf(work, set, question) : withoutRows;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return withoutRows;
    }
  });

/**
 * A set of a report, with the figure and the open sections that the page shows for it.
 * @param {Work} work
 * @param {DataSet} set
 */
export function reportSet(work, set) {
  const sections = new Set([mainQuestion(work, set), ...openQuestions(work, set)]);
  sections.delete(commonMean);
  return {
    ...requestOf(work, set, commonMean),
    ...(sections.has('adjustment') && quantitiesOf(set)),
    plot: hasOneQuantity(set) ? plotOf(work, set, commonMean) : undefined,
    ...Object.fromEntries([...sections].map(id => [id, sectionOptions(work, set, id)])),
  };
}

/** Where the data came from, and whether they are still as they came. @param {Source} source @param {DataSet[]} sets */
export function readingOf(source, sets) {
  const isChanged = source.reading.length > 0 && sets.some(isEdited);
  return [...source.reading, ...(isChanged ? ['The table was edited after that.'] : [])];
}

/** What a report says before its sets. @param {Work} work @param {DataSet[]} sets */
export function reportHeading(work, sets) {
  const doubts = work.source.warnings.filter(warning => !warning.aboutPage);
  const reading = [...readingOf(work.source, sets), ...doubts.map(warning => warning.message)];
  return {
    title: sets.length > 1 ? work.source.name?.slice(0, limits.name) : undefined,
    date: new Date().toLocaleDateString('sv'),
    reading: reading.slice(0, limits.sentences).map(sentence => sentence.slice(0, limits.sentence)),
  };
}
