// Opens JSON as work: saved work, a downloaded result, or a request for the API.
import { ask } from './api.js';
import { checkedWork, emptyWork, everyGroup, format, refusal } from './work.js';

const optionsWithFields = [
  'headline',
  'confidenceLevel',
  'consistencyLevel',
  'sharedUncertainty',
  'rounding',
  'expand',
];

/** A number that a double would round is put in quotes, where the service reads every digit. @param {string} text */
function parseKeepingDigits(text) {
  const tokens = /"(?:\\.|[^"\\])*"|-?\d[\d.]*(?:e[+-]?\d+)?/gi;
  return JSON.parse(text.replace(tokens, token => (token[0] !== '"' && token.length > 15 ? `"${token}"` : token)));
}

/** @param {string} name @param {SetRequest[]} sets @returns {Work} */
function workOfSets(name, sets) {
  const options = sets[0].options ?? {};

  // An option in which the sets differ stays with each of them.
  const isCommon = (/** @type {string} */ option) => sets.every(set => set.options?.[option] === options[option]);
  const given = optionsWithFields.filter(option => (options[option] ?? undefined) !== undefined && isCommon(option));
  const methods = /** @type {string[] | undefined} */ (options.methods);
  const withoutFields = (/** @type {SetRequest} */ set) =>
    Object.fromEntries(
      Object.entries(set.options ?? {}).filter(([option]) => !given.includes(option) && option !== 'methods'),
    );
  const common = Object.fromEntries(given.map(option => [option, String(options[option])]));
  return {
    ...emptyWork(),
    file: {
      name,
      sets: sets.map(set => ({ ...set, options: withoutFields(set) })),
      reading: [`Opened from “${name}”.`],
      warnings: [],
    },
    methods,
    fields: { options: common },
    groupFields: { [everyGroup]: { options: { ...common } } },
  };
}

/** @param {Analysis} answer @returns {SetRequest} */
function requestOf(answer) {
  const measurements = (answer.measurements ?? []).map(one => ({
    label: one.label,
    id: one.id,
    row: one.row,
    value: /** @type {number} */ (one.exactValue ?? one.value),
    ...(one.uncertaintyPlus
      ? { uncertaintyPlus: one.uncertaintyPlus, uncertaintyMinus: one.uncertaintyMinus }
      : { uncertainty: one.uncertainty }),
    degreesOfFreedom: one.degreesOfFreedom,
    included: one.included,
  }));
  const options = {
    methods: [...Object.keys(answer.estimates), ...answer.skipped.map(one => one.method)],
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

/** @param {string} name @param {Api['BatchItem'][]} items */
async function workOfResults(name, items) {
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
  const opened = workOfSets(name, requests);
  opened.file?.warnings.push(...warnings);
  return opened;
}

/** @param {string} name @param {string} text @returns {Promise<Work>} */
export async function workOfJson(name, text) {
  let json;
  try {
    json = JSON.parse(text);
  } catch {
    throw refusal(`“${name}” is not valid JSON. Save it again.`);
  }
  if (json?.format === format) return checkedWork(json);
  if (json?.result && json.measurements) return workOfResults(name, [{ index: 0, analysis: json }]);
  if (Array.isArray(json) && json.some(item => item?.analysis?.measurements)) return workOfResults(name, json);

  const request = parseKeepingDigits(text);
  const sets = [request?.sets ?? request].flat();
  if (sets.length && sets.every(set => Array.isArray(set?.measurements))) return workOfSets(name, sets);
  throw refusal(`“${name}” holds no measurements. Open saved work, a downloaded result, or a request for the API.`);
}
