// The view of an analysis. Everything in it follows the headline, or says what it follows instead.
import { byId, element, keepingFocus, note, table } from './dom.js';
import { digits, interval, labelOf, level, percent, pretty, resultText, stated, words } from './format.js';
import { suggestionButtons } from './input.js';
import { inPlainWords, skippedNotes } from './messages.js';
import { methodName } from './methods.js';

/** @type {Fields} */
const briefCautions = { 'understated-uncertainty': 'understated', 'degrees-of-freedom-unused': 'ignores ν' };

/** @param {Analysis} analysis */
const tauOf = analysis => analysis.result.details?.tau || undefined;

/** @param {Analysis} analysis */
function consistencySentence(analysis) {
  const test = analysis.consistency;
  if (!test && analysis.count === 1) return 'With one measurement there is nothing to check it against.';
  if (!test) return 'Without uncertainties, consistency cannot be tested.';

  const p = test.pValue > 1e-300 ? `p = ${digits(test.pValue, 2)}` : 'p < 10⁻³⁰⁰';
  const degrees = `${test.degreesOfFreedom} degree${test.degreesOfFreedom === 1 ? '' : 's'} of freedom`;
  const figures = `χ² = ${digits(test.chiSquare)} on ${degrees}, ${p}, tested at ${level(test.level)}`;
  const verdict = test.consistent ? 'consistent: they scatter no more than' : 'inconsistent: they scatter more than';
  const allowance = tauOf(analysis)
    ? ` The result allows for a hidden scatter of τ = ${digits(tauOf(analysis), 2)}.`
    : '';
  return `The measurements are ${verdict} their uncertainties allow (${figures}).${allowance}`;
}

/** Two warnings are about the classical mean, and may not be true of the headline. @param {Analysis} analysis */
export const warningsOfHeadline = analysis =>
  analysis.warnings.filter(({ code, measurements = [] }) => {
    if (code === 'inconsistent') return !tauOf(analysis) && analysis.count > 2;
    if (code === 'dominant-measurement') return (analysis.measurements?.[measurements[0]].resultWeight ?? 0) > 0.5;
    return true;
  });

/** @param {Api['Warning']} warning */
function warningItem({ message, suggestions }) {
  const item = element('li', {}, inPlainWords(message));
  if (suggestions) item.append(suggestionButtons(suggestions));
  return item;
}

/** @param {Estimate} estimate */
function details(estimate) {
  const figures = Object.entries(estimate.details ?? {}).map(
    ([name, value]) => `${words(name).replace('tau', 'τ')} ${Number.isInteger(value) ? value : digits(value)}`,
  );
  return figures.length ? element('span', {}, ...figures.map(figure => element('div', {}, figure))) : undefined;
}

/** @param {Estimate} estimate */
function cautions({ cautions: all }) {
  const items = all?.map(({ code, message }) =>
    element('div', { title: inPlainWords(message) }, briefCautions[code] ?? code.replaceAll('-', ' ')),
  );
  return items && element('span', {}, ...items);
}

/** @param {Analysis} analysis */
function estimatesTable({ estimates, result }) {
  return table(
    'Estimates',
    Object.values(estimates),
    [
      ['Method', estimate => methodName(estimate.method)],
      [
        result.expanded ? `Value ± U (k = ${result.expanded.coverageFactor})` : 'Value ± 1σ',
        estimate => resultText(estimate),
      ],
      [`${level(result.interval.level)} interval`, interval],
      ['Details', details],
      ['Cautions', cautions],
    ],
    estimate => (estimate.method === result.method ? 'strong' : ''),
  );
}

/** @param {Api['BudgetEntry'][]} budget */
const budgetView = budget => [
  element('h3', {}, 'Budget'),
  ...table('Budget', budget, [
    ['Component', entry => entry.name],
    ['Contribution', entry => digits(entry.uncertainty, 2)],
  ]),
  note('These add in quadrature to the classical uncertainty σ1, whatever the headline.'),
];

/** @param {Analysis} analysis @param {Estimate | undefined} fiducial @param {Api['Warning'][]} readingWarnings */
export function showAnalysis(analysis, fiducial, readingWarnings) {
  const { result, unit = '' } = analysis;
  const kind = result.expanded
    ? `expanded uncertainty (k = ${result.expanded.coverageFactor})`
    : 'standard uncertainty';
  const ends = (/** @type {Estimate} */ estimate) =>
    `${level(estimate.interval.level)} interval: ${`${interval(estimate)} ${unit}`.trim()}`;
  byId('set-name').textContent = analysis.name ?? 'Common mean';
  byId('headline-result').textContent = resultText(result, unit);
  byId('headline-note').textContent =
    `${methodName(result.method)}, with its ${kind}. ${ends(result)}. ${result.decision?.explanation ?? ''}`;
  byId('fiducial').textContent =
    fiducial && result.method !== 'fiducial'
      ? `Allowing for hidden scatter of any size, the ${ends(fiducial).replace(':', ' is')}.`
      : '';
  byId('consistency').textContent = consistencySentence(analysis);
  byId('warnings').replaceChildren(
    ...[...readingWarnings.slice(0, 100), ...warningsOfHeadline(analysis)].map(warningItem),
  );
  byId('estimates').replaceChildren(...estimatesTable(analysis), ...skippedNotes(analysis.skipped));
  byId('budget').replaceChildren(...(analysis.budget ? budgetView(analysis.budget) : []));
}

/** @param {Api['Measurement'] | Measurement} one */
const uncertaintyText = one =>
  one.uncertaintyPlus ? `+${stated(one.uncertaintyPlus)} −${stated(one.uncertaintyMinus)}` : stated(one.uncertainty);

/** @param {Api['Measurement'] | undefined} result */
function flag(result) {
  if (result?.rejected) return 'rejected';
  return (result?.resultOutlier ?? result?.outlier) ? 'outlier' : '';
}

/** @param {Analysis} analysis @param {unknown} shared */
function basisNote(analysis, shared) {
  const hasWeights = analysis.measurements?.[0].resultWeight !== undefined;
  const basis = tauOf(analysis) ? 'the weighted mean with the hidden scatter τ' : 'the classical weighted mean';
  const sentences = [
    hasWeights
      ? 'Weights are shares in the result above.'
      : 'The result above is not a weighted sum, so it has no weights.',
    analysis.consistency && `Residuals and outlier marks are measured from ${basis}.`,
    Number(shared) > 0 && 'The shared uncertainty cancels in them.',
  ];
  return note(sentences.filter(Boolean).join(' '));
}

/**
 * The measurements with their ticks. They stay in view when the analysis fails, so that a tick can mend it.
 * @param {SetRequest} request
 * @param {Analysis | undefined} analysis
 * @param {(index: number, included: boolean) => void} onTick
 */
export function showMeasurements({ measurements, options }, analysis, onTick) {
  const results = analysis?.measurements;
  const tickBox = (/** @type {Measurement} */ one, /** @type {number} */ i) => {
    const box = element('input', { type: 'checkbox', id: `include-${i}`, checked: one.included ?? true });
    box.onchange = () => onTick(i, box.checked);
    return element('label', {}, box, ` ${labelOf(measurements, i)}`);
  };
  const view = table(
    'Measurements',
    measurements,
    [
      ['Included', tickBox],
      ['Value', (one, i) => pretty(String(one.value ?? results?.[i].exactValue ?? stated(results?.[i].value)))],
      ['Uncertainty (1σ)', (one, i) => uncertaintyText(results?.[i] ?? one)],
      ['Weight', (_, i) => percent(results?.[i].resultWeight)],
      ['Residual', (_, i) => digits(results?.[i].resultResidual ?? results?.[i].normalizedResidual)],
      ['Flag', (_, i) => flag(results?.[i])],
    ],
    one => (one.included === false ? 'muted' : ''),
  );
  keepingFocus(() =>
    byId('measurements').replaceChildren(
      ...view,
      ...(analysis ? [basisNote(analysis, options?.sharedUncertainty)] : []),
    ),
  );
}
