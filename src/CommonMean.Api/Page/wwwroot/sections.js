// The views that open on demand. Each asks the service only while it is open.
import { ask, latest } from './api.js';
import { button, buttons, byId, element, note, paragraph, section, table } from './dom.js';
import { sectionFigure } from './downloads.js';
import { filled } from './fields.js';
import { beside, digits, interval, labelOf, level, percent, resultText, yesNo } from './format.js';
import { inPlainWords, problemLines, skippedNotes } from './messages.js';
import { methodName } from './methods.js';
import { coverageOptions, equivalenceOptions, withOptions } from './requests.js';
import { warningsOfHeadline } from './result.js';

/**
 * @typedef {object} Context
 * @property {() => SetRequest | undefined} current
 * @property {() => SetRequest[]} all
 * @property {(id: string) => void} setHeadline
 * @property {(index: number) => void} showGroup
 */
/** @typedef {(request: SetRequest, signal: AbortSignal, context: Context) => Promise<Node[]>} View */

const maxNamed = 50;

/** @type {Fields} */
const criteria = {
  normalizedResidual: 'Normalised residual',
  chauvenet: 'Chauvenet',
  peirce: 'Peirce',
  birch: 'Birch',
};

/** @param {Api['Warning'][]} warnings */
const warningNotes = warnings => warnings.map(warning => note(inPlainWords(warning.message)));

/** @type {View} */
async function decision(request, signal, context) {
  const options = { ...request.options, headline: 'decisionTree', methods: [], perMeasurement: false };
  const { result, unit } = /** @type {Analysis} */ (await ask('common-mean', { ...request, options }, signal));
  const isHeadline = request.options?.headline === 'decisionTree';
  return [
    paragraph(result.decision?.explanation ?? ''),
    paragraph(
      `It gives ${resultText(result, unit)}, with the ${level(result.interval.level)} interval ${interval(result)}.`,
    ),
    ...warningNotes(result.cautions ?? []),
    ...(isHeadline ? [] : [buttons(button('Make this the headline', () => context.setHeadline('decisionTree')))]),
  ];
}

/** @type {View} */
async function outliers(request, signal) {
  const answer = /** @type {Api['Outliers']} */ (await ask('outliers', withOptions(request, {}), signal));
  const names = (/** @type {number[]} */ indices) =>
    indices
      .slice(0, maxNamed)
      .map(i => labelOf(request.measurements, i))
      .join(', ') + (indices.length > maxNamed ? ` and ${indices.length - maxNamed} more` : '');
  const flagged = Object.entries(answer.criteria).map(
    ([id, indices]) => `${criteria[id] ?? id}: ${names(/** @type {number[]} */ (indices)) || 'none flagged'}`,
  );
  const subset = answer.largestConsistentSubset;
  const mean =
    subset &&
    `${beside(subset.exactValue ?? subset.value, subset.uncertainty)} ± ${digits(subset.uncertainty, 2)} (σ1)`;
  const found = subset
    ? `The largest consistent subset is ${names(subset.indices)}, with mean ${mean}.`
    : 'No two measurements are consistent with each other.';
  return [
    note(
      'These tests take the stated uncertainties as complete. They do not follow the headline or the shared uncertainty.',
    ),
    element('ul', {}, ...flagged.map(line => element('li', {}, line))),
    ...(answer.skipped.length ? skippedNotes(answer.skipped) : [paragraph(found)]),
    ...table('Leave one out', answer.leaveOneOut, [
      ['Without', rest => labelOf(request.measurements, rest.index)],
      ['Mean', rest => beside(rest.exactValue ?? rest.value, rest.uncertainty)],
      ['σc', rest => digits(rest.uncertainty, 2)],
      ['χ²', rest => digits(rest.chiSquare)],
      ['Consistent', rest => yesNo(rest.consistent)],
    ]),
  ];
}

/** @type {View} */
async function equivalence(set, signal) {
  const request = withOptions(set, equivalenceOptions(set));
  const answer = /** @type {Api['Equivalence']} */ (await ask('equivalence', request, signal));
  const name = (/** @type {number} */ index) => labelOf(set.measurements, index);
  const kind = answer.coverageFactor ? `k = ${answer.coverageFactor}` : level(answer.confidenceLevel ?? 0);
  /** @type {[string, (degree: Api['Unilateral'] | Api['Bilateral']) => string][]} */
  const figures = [
    ['Difference', degree => beside(degree.difference, degree.expandedUncertainty)],
    [`U (${kind})`, degree => digits(degree.expandedUncertainty, 2)],
    ['En', degree => digits(degree.en, 2)],
    ['ζ', degree => digits(degree.zeta, 2)],
    ['Equivalent', degree => yesNo(degree.equivalent)],
  ];
  const isHeadline = answer.reference.method === set.options?.headline;
  const origin = isHeadline ? 'which is the headline' : 'which is not the headline';
  return [
    paragraph(
      `The reference is ${resultText(answer.reference, set.unit)}, by the method “${methodName(answer.reference.method)}”, ${origin}.`,
    ),
    ...warningNotes(answer.warnings),
    ...(await sectionFigure('equivalence', request, signal)),
    ...table(
      'Degrees of equivalence',
      answer.unilateral,
      [['Laboratory', degree => name(degree.index) + (degree.included ? '' : ' (excluded)')], ...figures],
      degree => (degree.included ? '' : 'muted'),
    ),
    ...(answer.bilateral
      ? table('Pairs', answer.bilateral, [['Pair', pair => `${name(pair.first)} − ${name(pair.second)}`], ...figures])
      : []),
  ];
}

/** @type {View} */
async function proficiency(set, signal) {
  const request = withOptions(set, filled('proficiency'));
  const answer = /** @type {Api['Proficiency']} */ (await ask('proficiency', request, signal));
  const assigned = beside(answer.exactAssignedValue ?? answer.assignedValue, answer.assignedUncertainty);
  return [
    paragraph(
      `The assigned value is ${assigned} ± ${digits(answer.assignedUncertainty, 2)}, and σ is ${digits(answer.sigma)}. The signal follows ${answer.signalScore === 'z' ? 'z' : 'z′'}.`,
    ),
    note('What you leave empty comes from Algorithm A, and not from the headline.'),
    ...(await sectionFigure('proficiency', request, signal)),
    ...table('Scores', answer.scores, [
      ['Laboratory', score => labelOf(set.measurements, score.index)],
      ['z', score => score.z.toFixed(2)],
      ['z′', score => score.zPrime.toFixed(2)],
      ['ζ', score => score.zeta?.toFixed(2)],
      ['En', score => score.en?.toFixed(2)],
      ['Signal', score => score.signal],
    ]),
  ];
}

/** @type {View} */
async function coverage(set, signal) {
  const request = withOptions(set, coverageOptions(set));
  const answer = /** @type {Api['Coverage']} */ (await ask('coverage', request, signal));
  /** @type {[string, (id: string) => string][]} */
  const scenarios = answer.scenarios.map(({ tau, methods }) => [
    `τ = ${digits(tau, 2)}`,
    id => `${percent(methods[id].coverage)} (±${digits(methods[id].medianHalfWidth, 2)})`,
  ]);
  return [
    paragraph(
      `How often the ${level(answer.level)} interval held the true value in ${answer.trials} simulated sets with these uncertainties and a hidden scatter τ.`,
    ),
    note('The median half-width is in brackets. A shared uncertainty is not simulated.'),
    ...(await sectionFigure('coverage', request, signal)),
    ...table('Coverage', Object.keys(answer.scenarios[0].methods), [['Method', methodName], ...scenarios]),
    ...skippedNotes(answer.skipped),
  ];
}

/** @type {View} */
async function groups(_, signal, context) {
  const requests = context.all().map(request => ({ ...request, options: { ...request.options, methods: [] } }));
  const items = /** @type {Api['BatchItem'][]} */ (await ask('common-mean/batch', requests, signal));
  return table('All groups', items, [
    ['Group', (_, i) => button(requests[i].name ?? `Set ${i + 1}`, () => context.showGroup(i))],
    ['n', ({ analysis }) => analysis && String(analysis.count)],
    ['Result', ({ analysis }) => (analysis ? resultText(analysis.result, analysis.unit) : 'has errors')],
    ['Consistent', ({ analysis }) => yesNo(analysis?.consistency?.consistent)],
    ['Warnings', ({ analysis }) => analysis && String(warningsOfHeadline(analysis).length)],
  ]);
}

/** @param {Context} context @returns {Map<string, () => unknown>} What refreshes each section, by its id. */
export function setUpSections(context) {
  const views = Object.entries({ decision, outliers, equivalence, proficiency, coverage, groups });
  return new Map(
    views.map(([id, view]) => {
      const place = /** @type {HTMLElement} */ (byId(id).querySelector('.view'));
      const showProblem = (/** @type {Problem} */ problem) =>
        place.replaceChildren(element('div', { className: 'error', role: 'alert' }, ...problemLines(problem)));
      const refresh = latest(async signal => {
        const request = context.current();
        place.replaceChildren(note('Working…'));
        if (section(id).open && request) place.replaceChildren(...(await view(request, signal, context)));
      }, showProblem);
      return [id, refresh];
    }),
  );
}
