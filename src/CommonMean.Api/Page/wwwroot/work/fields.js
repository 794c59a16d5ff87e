// Every choice that has a field, by the part of the page that shows it.

/** @typedef {Pick<Field, 'own' | 'usual' | 'usualValue' | 'items'>} Traits */

/** @param {Field['kind']} kind */
const ofKind =
  kind =>
  /** @returns {Field} */
  (/** @type {string} */ key, /** @type {string} */ label, /** @type {Traits} */ traits = {}) => ({
    key,
    label,
    kind,
    ...traits,
  });
const [text, lines, number, numbers, flag] = /** @type {const} */ (['text', 'lines', 'number', 'numbers', 'flag']).map(
  ofKind,
);

/** @param {string} key @param {string} label @param {string} usual @param {Texts} items @param {Traits} [traits] */
const menu = (key, label, usual, items, traits) =>
  ofKind('menu')(key, label, { usual, items: Object.entries(items), ...traits });

const own = { own: true };

/** @type {Record<string, Field[]>} */
export const fieldsByPart = {
  naming: [text('set.name', 'Name', own), text('set.unit', 'Unit', own)],
  values: [
    number('options.sharedUncertainty', 'Shared uncertainty', { own: true, usual: '0' }),
    number('options.period', 'Period, for angles', { own: true, usual: 'none' }),
    menu('options.transform', 'Combine', 'the values', { log: 'their logarithms' }, { own: true, usualValue: 'none' }),
    menu(
      'options.reject',
      'Leave out outliers',
      'never',
      {
        normalizedResidual: 'by normalised residual',
        chauvenet: 'by Chauvenet',
        peirce: 'by Peirce',
        birch: 'by Birch',
        largestConsistentSubset: 'outside the largest consistent subset',
      },
      own,
    ),
    flag('options.unweighted', 'The values have no uncertainties', own),
  ],
  headline: [
    menu('options.headline', 'Method of the result', 'Default: combined σc', {}),
    number('options.expand', 'Coverage factor k', { usual: '1' }),
  ],
  levels: [
    number('options.confidenceLevel', 'Confidence level', { usual: '0.95' }),
    number('options.consistencyLevel', 'Consistency level', { usual: '0.99' }),
    menu('options.rounding', 'Rounding', 'two digits', { pdg: 'PDG rule' }, { usualValue: 'gum' }),
    number('options.replicates', 'Random draws', { usual: 'default' }),
    number('options.seed', 'Their seed', { usual: 'default' }),
  ],
  figure: [
    menu('plot.kind', 'Kind', 'by the size of the set', { forest: 'forest', ranked: 'ranked', ideogram: 'ideogram' }),
    menu('plot.sort', 'Order', 'usual', {
      none: 'as given',
      value: 'by value',
      uncertainty: 'by uncertainty',
      label: 'by label',
    }),
    number('plot.min', 'Axis from', { own: true, usual: 'as the data' }),
    number('plot.max', 'Axis to', { own: true, usual: 'as the data' }),
  ],
  adjustment: [
    lines('set.fixed', 'Quantities known exactly', { own: true, usual: 'As in: A = 437.596' }),
    lines('set.derived', 'Quantities to derive', { own: true, usual: 'As in: Rise = C - B' }),
    flag('adjustment.weights', 'List the weights'),
  ],
  series: [
    menu('series.offsets', 'Offsets of the sources', 'are fitted', { false: 'are 0' }, { usualValue: 'true' }),
    menu('series.scales', 'Their uncertainties', 'are scaled', { false: 'stay as given' }, { usualValue: 'true' }),
    text('series.referenceLabel', 'Source with offset 0', { own: true, usual: 'their mean' }),
    number('series.minScale', 'Least scale factor', { usual: '1' }),
  ],
  trend: [
    menu('trend.degree', 'Curve', 'straight line', { 2: 'parabola', 3: 'cubic' }, { usualValue: '1' }),
    number('trend.origin', 'Origin', { own: true, usual: 'the weighted mean' }),
    ofKind('date')('trend.originDate', 'Date of origin', { own: true, usual: 'the weighted mean' }),
    numbers('trend.at', 'Predict at', own),
    numbers('trend.atDates', 'Predict on the dates', own),
    flag('trend.cumulative', 'Cumulative mean'),
  ],
  equivalence: [
    menu('equivalence.reference', 'Reference', 'automatic', {}, own),
    number('equivalence.coverageFactor', 'k of the differences', { usual: '2' }),
    number('equivalence.referenceValue', 'Or a given value', own),
    number('equivalence.referenceUncertainty', 'Its standard uncertainty', own),
    flag('equivalence.bilateral', 'Every pair too'),
    flag('equivalence.leaveOneOut', 'Leave one out'),
    flag('equivalence.ignoreTau', 'Ignore τ'),
    flag('equivalence.drift', 'The reference drifts', own),
  ],
  proficiency: [
    number('proficiency.assignedValue', 'Assigned value', { own: true, usual: 'from the results' }),
    number('proficiency.assignedUncertainty', 'Its standard uncertainty', own),
    number('proficiency.sigma', 'Standard deviation for assessment', { own: true, usual: 'from the results' }),
    menu('proficiency.method', 'Robust method', 'Algorithm A', { qHampel: 'Q/Hampel' }, { usualValue: 'algorithmA' }),
  ],
  coverage: [
    menu(
      'coverage.distribution',
      'Hidden scatter',
      'normal',
      { laplace: 'Laplace', studentT3: 'Student’s t₃' },
      { usualValue: 'normal' },
    ),
    menu('coverage.trials', 'Trials', '2000', { 50: '50', 500: '500', 10000: '10000' }, { usualValue: '2000' }),
    numbers('coverage.tau', 'Its sizes τ', { own: true, usual: '0, 1 and 3 times the median u' }),
  ],
};

/** The ids of the methods to compare, with spaces between them. Tick boxes stand for this field. */
export const methodsField = numbers('options.methods', 'Methods to compare');

/** Stands for an empty list of methods, since an empty field means the usual ones. */
export const noMethods = 'none';

const correlationStart = 'correlation.';

/** @param {string} component */
export const correlationField = component =>
  number(correlationStart + component, `Correlation of ${component}`, { own: true, usual: '0' });

const byKey = new Map([...Object.values(fieldsByPart).flat(), methodsField].map(one => [one.key, one]));

/** @param {string} key */
export const fieldOf = key =>
  key.startsWith(correlationStart) ? correlationField(key.slice(correlationStart.length)) : byKey.get(key);

/** The first field for a member of this name, in any part. @param {string} member */
export const fieldOfMember = member => [...byKey.values()].find(one => one.key.endsWith(`.${member}`));

/** The parameters that say how to read a table, besides the roles of its columns. */
export const readingFields = [
  menu('question', 'It holds', 'plain sets', {
    subgroups: 'subgroups',
    trend: 'a trend',
    adjustment: 'quantities to adjust',
    series: 'a series from several sources',
  }),
  number('coverageFactor', 'Its coverage factor k', { usual: 'as headed' }),
  menu('uncertaintyScale', 'Its uncertainties are', 'as headed', {
    absolute: 'absolute',
    percent: 'per cent',
    fraction: 'fractions',
    permille: 'per mille',
    ppm: 'ppm',
    ppb: 'ppb',
    lastDigits: 'last digits',
  }),
  menu('decimal', 'Decimal mark', 'from the data', { point: 'point', comma: 'comma' }),
  text('sheet', 'Sheet'),
  number('headerRow', 'Header row'),
  text('skipRows', 'Rows to pass over', { usual: 'As in: 3,7-9' }),
  menu('skipIncomplete', 'Incomplete rows', 'are errors', { true: 'are skipped' }),
];

/**
 * It stands for one of a set's matrices, and is no choice.
 * @param {string} component Empty for the whole uncertainty.
 */
export const matrixField = component =>
  lines(component ? `matrix.${component}` : 'matrix', `Correlation matrix${component && ` of ${component}`}`, own);
