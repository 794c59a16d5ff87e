// The views of a file's layout and of an analysis.
import { byId, element, note, table } from './dom.js';
import { digits, interval, labelOf, level, percent, stated } from './format.js';
import { methodName } from './methods.js';

const words = name => name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);

export const problemLines = problem => (problem.errors
  ? Object.entries(problem.errors).flatMap(([place, messages]) => messages.map(message => (place.startsWith('options.') ? `${words(place.slice(8))}: ${message}` : message)))
  : [problem.detail]).map(line => element('p', {}, line));

export const skippedNotes = skipped => skipped.map(({ method, reason }) => note(`Skipped ${methodName(method)}: ${reason}`));

export function showLayout(layout) {
  const column = ({ number, header }) => (header ? `“${header}”` : `column ${number}`);
  const separator = { '\t': 'tabs', ' ': 'spaces', ',': 'commas', ';': 'semicolons' }[layout.separator] ?? layout.separator;
  const file = [layout.format, layout.sheet && `sheet “${layout.sheet}”`, layout.encoding, separator && `parted by ${separator}`, `decimal ${layout.decimal}`,
    layout.headerRow ? `header in row ${layout.headerRow}` : 'no header'];
  const scale = [layout.variance && 'variances', layout.uncertaintyScale, layout.coverageFactor && `divided by k = ${layout.coverageFactor}`];
  byId('how-read').textContent = `Read as ${file.filter(Boolean).join(', ')}. `
    + `Columns: ${Object.entries(layout.columns).map(([role, used]) => `${words(role)} from ${column(used)}`).join(', ')}. `
    + `Uncertainties: ${scale.filter(Boolean).join(', ')}.`
    + (layout.ignoredColumns.length ? ` Not used: ${layout.ignoredColumns.map(column).join(', ')}.` : '');
}

function consistencySentence(test) {
  if (!test) return 'With one measurement there is nothing to check it against.';
  const p = test.pValue > 1e-300 ? `p = ${digits(test.pValue, 2)}` : 'p < 1e-300';
  const figures = `χ² = ${digits(test.chiSquare)} on ${test.degreesOfFreedom} degree${test.degreesOfFreedom === 1 ? '' : 's'} of freedom, ${p}, tested at ${level(test.level)}`;
  return test.consistent
    ? `The measurements are consistent: they scatter no more than their uncertainties allow (${figures}).`
    : `The measurements are inconsistent: they scatter more than their uncertainties allow (${figures}).`;
}

export function showAnalysis(analysis, plot, fileWarnings) {
  const { result } = analysis;
  byId('set-name').textContent = analysis.name ?? 'Common mean';
  byId('headline-result').textContent = `${result.asymmetricText ?? result.text} ${analysis.unit ?? ''}`.trim();
  byId('headline-note').textContent = `${methodName(result.method)}, with its standard uncertainty. ${level(result.interval.level)} interval: ${interval(result)}.`;
  byId('consistency').textContent = consistencySentence(analysis.consistency);
  byId('warnings').replaceChildren(...[...analysis.warnings, ...fileWarnings].map(warning => element('li', {}, warning.message)));

  const image = byId('plot');
  const previous = image.src;
  Object.assign(image, { src: URL.createObjectURL(plot), alt: 'The measurements with their error bars, above the estimates. The tables below give the same numbers.' });
  image.decode().catch(() => {}).then(() => URL.revokeObjectURL(previous));

  const estimates = Object.values(analysis.estimates);
  const columns = estimates.some(estimate => estimate.details) ? 4 : 3;
  const details = estimate => element('span', {}, ...Object.entries(estimate.details ?? {})
    .map(([name, value]) => element('div', {}, `${words(name)} ${Number.isInteger(value) ? value : digits(value)}`)));
  byId('estimates').replaceChildren(
    ...table('Estimates', ['Method', 'Value ± 1σ', `${level(result.interval.level)} interval`, 'Details'].slice(0, columns), estimates, estimate => ({
      className: estimate.method === result.method ? 'strong' : '',
      cells: [methodName(estimate.method), estimate.asymmetricText ?? estimate.text, interval(estimate), details(estimate)].slice(0, columns),
    })),
    ...skippedNotes(analysis.skipped));
}

/** The measurements with their ticks. Without results, as when the analysis failed, weights and residuals stay empty. */
export function showMeasurements(measurements, results, onTick) {
  const focused = document.activeElement?.id;
  byId('measurements').replaceChildren(...table('Measurements', ['Included', 'Value', 'Uncertainty (1σ)', 'Weight', 'Residual', 'Flag'], measurements, (m, i) => ({
    className: m.included ? '' : 'muted',
    cells: [
      element('label', {}, element('input', { type: 'checkbox', id: `include-${i}`, checked: m.included, onchange: event => onTick(m, event.target.checked) }), ` ${labelOf(measurements, i)}`),
      String(m.value),
      m.uncertaintyPlus ? `+${stated(m.uncertaintyPlus)} −${stated(m.uncertaintyMinus)}` : stated(m.uncertainty),
      results && percent(results[i].weight),
      digits(results?.[i].normalizedResidual),
      results?.[i].outlier ? 'outlier' : '',
    ],
  })));
  if (focused?.startsWith('include-')) byId(focused)?.focus();
}
