// The outlier, equivalence and coverage views. Each asks the service only while it is open.
import { latest, post } from './api.js';
import { byId, element, filledFields, note, table } from './dom.js';
import { beside, digits, labelOf, level, percent } from './format.js';
import { methodName } from './methods.js';
import { problemLines, skippedNotes } from './report.js';

const criteria = { normalizedResidual: 'Normalised residual', chauvenet: 'Chauvenet', peirce: 'Peirce', birch: 'Birch' };
const yesNo = flag => (flag ? 'yes' : 'no');
const paragraph = text => element('p', {}, text);

function outliers(answer, measurements) {
  const names = indices => indices.slice(0, 50).map(i => labelOf(measurements, i)).join(', ') + (indices.length > 50 ? ` and ${indices.length - 50} more` : '');
  const subset = answer.largestConsistentSubset;
  return [
    element('ul', {}, ...Object.entries(answer.criteria).map(([id, flagged]) => element('li', {}, `${criteria[id] ?? id}: ${names(flagged) || 'none flagged'}`))),
    ...(answer.skipped.length ? skippedNotes(answer.skipped) : [paragraph(subset
      ? `The largest consistent subset is ${names(subset.indices)}, with mean ${beside(subset.exactValue ?? subset.value, subset.uncertainty)} ± ${digits(subset.uncertainty, 2)} (σ1).`
      : 'No two measurements are consistent with each other.')]),
    ...table('Leave one out', ['Without', 'Mean', 'σc', 'χ²', 'Consistent'], answer.leaveOneOut, rest => ({
      cells: [labelOf(measurements, rest.index), beside(rest.exactValue ?? rest.value, rest.uncertainty), digits(rest.uncertainty, 2), digits(rest.chiSquare), yesNo(rest.consistent)],
    })),
  ];
}

const equivalence = (answer, measurements) => [
  paragraph(`The reference is ${answer.reference.text} (${methodName(answer.reference.method)}).`),
  ...answer.warnings.map(warning => note(warning.message)),
  ...table('Degrees of equivalence', ['Laboratory', 'Difference', `U (k = ${answer.coverageFactor})`, 'En', 'ζ', 'Equivalent'], answer.unilateral, degree => ({
    className: degree.included ? '' : 'muted',
    cells: [labelOf(measurements, degree.index) + (degree.included ? '' : ' (excluded)'), beside(degree.difference, degree.expandedUncertainty),
      digits(degree.expandedUncertainty, 2), digits(degree.en, 2), digits(degree.zeta, 2), yesNo(degree.equivalent)],
  })),
];

const coverage = answer => [
  paragraph(`How often the ${level(answer.level)} interval held the true value in ${answer.trials} simulated sets with these uncertainties and a hidden scatter τ. `
    + 'The median half-width is in brackets.'),
  ...table('Coverage', ['Method', ...answer.scenarios.map(scenario => `τ = ${digits(scenario.tau, 2)}`)], Object.keys(answer.scenarios[0].methods), id => ({
    cells: [methodName(id), ...answer.scenarios.map(({ methods }) => `${percent(methods[id].coverage)} (±${digits(methods[id].medianHalfWidth, 2)})`)],
  })),
  ...skippedNotes(answer.skipped),
];

const views = [
  { id: 'outliers', render: outliers, takes: ({ consistencyLevel }) => ({ consistencyLevel }) },
  { id: 'equivalence', render: equivalence, takes: ({ consistencyLevel }) => ({ consistencyLevel }) },
  {
    id: 'coverage',
    render: coverage,
    takes: ({ methods, headline = 'combined', confidenceLevel, consistencyLevel }) => ({ methods: [...methods, headline], confidenceLevel, consistencyLevel }),
  },
];

/** Wires the views to the current request, and returns the function that refreshes them. */
export function setUpDiagnostics(currentRequest) {
  const refreshers = views.map(({ id, render, takes }) => {
    const section = byId(id);
    const view = section.querySelector('.view');
    const refresh = latest(async signal => {
      const request = currentRequest();
      view.replaceChildren(note('Working…'));
      if (!section.open || !request) return;
      const answer = await (await post(id, { ...request, options: { ...takes(request.options), ...filledFields(section) } }, { signal })).json();
      view.replaceChildren(...render(answer, request.measurements));
    }, problem => view.replaceChildren(element('div', { className: 'error', role: 'alert' }, ...problemLines(problem))));
    section.addEventListener('toggle', refresh);
    section.addEventListener('change', refresh);
    return refresh;
  });
  return () => refreshers.forEach(refresh => refresh());
}
