// Finds the requests that gave downloaded results.
import { ask } from '../api.js';
import { usualMethods } from './catalogue.js';

/** @param {Analysis} answer @returns {SetRequest} */
function requestOf(answer) {
  const measurements = (answer.measurements ?? []).map(one => ({
    label: one.label,
    id: one.id,
    row: one.row,
    value: one.exactValue ?? one.value,
    ...(one.uncertaintyPlus
      ? { uncertaintyPlus: one.uncertaintyPlus, uncertaintyMinus: one.uncertaintyMinus }
      : { uncertainty: one.uncertainty }),
    degreesOfFreedom: one.degreesOfFreedom,
    included: one.included,
  }));
  const methods = [...Object.keys(answer.estimates), ...answer.skipped.map(one => one.method)];
  const usual = new Set([...usualMethods(), answer.result.method]);
  const options = {
    methods: methods.length === usual.size && methods.every(id => usual.has(id)) ? undefined : methods,
    headline: answer.result.method,
    confidenceLevel: answer.result.interval.level,
    consistencyLevel: answer.consistency?.level,
    expand: answer.result.expanded?.coverageFactor,
    transform: answer.transform,
    unweighted: measurements.some(one => 'uncertainty' in one && one.uncertainty === undefined) || undefined,
  };
  return { name: answer.name, unit: answer.unit, measurements, options };
}

/**
 * A result does not hold its shared uncertainty or its rounding. They are found from its figures.
 * @param {Analysis} saved
 * @param {SetRequest} request
 * @returns {Promise<boolean>} Whether the request then gives the saved result.
 */
async function restoreOptions(saved, request) {
  const options = request.options ?? {};
  /** @returns {Promise<Analysis | undefined>} */
  const analyse = () => ask('common-mean', request).catch(() => undefined);
  const again = await analyse();

  // A shared uncertainty adds the same to every variance.
  const added = Object.values(again?.estimates ?? {}).flatMap(({ method, uncertainty }) => {
    const before = saved.estimates[method]?.uncertainty;
    return before === undefined ? [] : [before * Math.sqrt(Math.max(0, 1 - (uncertainty / before) ** 2))];
  });
  const shared = Math.min(...added);
  const isShared = added.length > 0 && shared > 1e-6 * saved.result.uncertainty && Math.max(...added) < 1.001 * shared;
  if (isShared) options.sharedUncertainty = Number(shared.toPrecision(9));

  const texts = (/** @type {Analysis | undefined} */ answer) =>
    Object.values(answer?.estimates ?? {})
      .map(one => one.text)
      .join();
  const usual = await analyse();
  if (texts(usual) === texts(saved)) return true;
  options.rounding = 'pdg';
  if (texts(await analyse()) === texts(saved)) return true;
  delete options.rounding;
  return usual?.result.text === saved.result.text;
}

/** @param {Api['BatchItem'][]} items */
export async function requestsOfResults(items) {
  const lacking = 'A downloaded result holds no correlations, and one from version 1.0 holds no degrees of freedom.';
  const requests = [];
  const warnings = [];
  for (const { analysis: saved, ...item } of items) {
    if (!saved?.measurements) {
      warnings.push(`The file holds no measurements of “${item.name ?? `Set ${item.index + 1}`}”.`);
      continue;
    }
    const request = requestOf(saved);
    requests.push(request);
    if (!(await restoreOptions(saved, request)))
      warnings.push(`The saved result was ${saved.result.text}, which these data do not give again. ${lacking}`);
  }
  return { requests, warnings };
}
