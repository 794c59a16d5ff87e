// The further questions, each with a section of the page and of the report, and the data that each needs.

export const commonMean = 'common-mean';

/** @param {DataSet} set @param {...string} keys */
const has = (set, ...keys) => keys.some(key => set.columns.includes(key) && set.rows.some(row => key in row.cells));

/** @param {DataSet} set @param {string} key */
const kindsOf = (set, key) => (has(set, key) ? new Set(set.rows.flatMap(row => row.cells[key] ?? [])).size : 0);

/** @param {DataSet} set */
const hasSums = set => has(set, 'terms', 'from', 'to');

/** Such rows have no common mean. @param {DataSet} set */
export const hasSeveralQuantities = set => hasSums(set) || kindsOf(set, 'quantity') > 1;

/** @param {DataSet} set */
export const hasOneQuantity = set => !hasSeveralQuantities(set);

/** @param {DataSet} set */
export const hasCovariates = set => has(set, 'covariate', 'date');

/** Several sources, each of which measures several of the quantities. @param {DataSet} set */
function isSeries(set) {
  const sources = kindsOf(set, 'label');
  return !hasSums(set) && kindsOf(set, 'quantity') > 1 && sources > 1 && sources < set.rows.length;
}

/** @type {{ id: string, title: string, suits: (set: DataSet) => boolean, lacksFigure?: boolean }[]} */
export const questions = [
  { id: 'series', title: 'Series: sources with their offsets and scales', suits: isSeries },
  { id: 'adjustment', title: 'Adjustment: all quantities at once', suits: hasSeveralQuantities },
  { id: 'subgroups', title: 'Subgroups: do they agree', suits: set => hasOneQuantity(set) && has(set, 'subgroup') },
  { id: 'trend', title: 'Trend: does the value drift', suits: set => hasOneQuantity(set) && hasCovariates(set) },
  { id: 'outliers', title: 'Outliers: who disagrees', suits: hasOneQuantity, lacksFigure: true },
  { id: 'equivalence', title: 'Equivalence: each against the reference', suits: hasOneQuantity },
  { id: 'proficiency', title: 'Proficiency: z, ζ and En scores', suits: hasOneQuantity },
  { id: 'coverage', title: 'Coverage: which uncertainty to believe', suits: hasOneQuantity },
];

/** @param {DataSet} set */
export const questionsFor = set => questions.filter(one => one.suits(set)).map(one => one.id);

/** @param {DataSet} set @param {string} question */
export const suits = (set, question) =>
  question === commonMean ? hasOneQuantity(set) : questionsFor(set).includes(question);

/** @param {Work} work @param {DataSet} set */
export const openQuestions = (work, set) => questionsFor(set).filter(id => work.open.includes(id));

/** The question that stands for a set as a whole. @param {Work} work @param {DataSet} set */
export const mainQuestion = (work, set) =>
  hasOneQuantity(set) ? commonMean : (openQuestions(work, set)[0] ?? questionsFor(set)[0]);

/**
 * Rows of several quantities have no result but their sections, so one of these is opened.
 * @param {Work} work
 * @returns {Work}
 */
export function withResultOpen(work) {
  const set = work.sets.find(hasSeveralQuantities);
  if (!set || openQuestions(work, set).length > 0) return work;
  return { ...work, open: [...work.open, mainQuestion(work, set)] };
}
