// From the sets that were read, and the user's ticks and choices, to requests for the service.
import { filled } from './fields.js';
import { canBeReference, tickedMethods } from './methods.js';
import { work } from './work.js';

/** The options that change the set itself. */
const ofTheSet = ['unweighted', 'transform', 'reject', 'consistencyLevel'];

/**
 * A key for each measurement that survives edits to other rows: its label, or else its value, and which of equals it is.
 * @param {SetRequest} set
 */
export function keysOf(set) {
  const seen = new Map();
  return set.measurements.map(one => {
    const name = String(one.label || (one.value ?? one.readings));
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return JSON.stringify([set.name ?? '', name, seen.get(name)]);
  });
}

/** @param {SetRequest} set */
export const componentNames = set => [
  ...new Set(set.measurements.flatMap(one => one.components ?? []).map(one => one.name)),
];

/** @param {string} text */
const matrixOf = text =>
  text
    .split('\n')
    .map(row => row.trim().split(/[\s;]+|,\s+/))
    .map(cellsOf);

/** A row that has no other separator is cut at its commas; otherwise they are decimal. @param {string[]} cells */
const cellsOf = cells => (cells.length === 1 ? cells[0].split(',') : cells.map(cell => cell.replace(',', '.')));

/** @param {SetRequest} set */
function correlationsOf(set) {
  const names = componentNames(set);
  const entered = Object.entries(work.componentCorrelations).filter(([name]) => names.includes(name));
  const byComponent = { ...set.componentCorrelations, ...Object.fromEntries(entered) };
  const matrix = filled('matrix').correlations;
  return {
    correlations: matrix ? matrixOf(matrix) : set.correlations,
    componentCorrelations: Object.keys(byComponent).length ? byComponent : undefined,
  };
}

/** @param {SetRequest} set @param {boolean} isOneOfSeveral @returns {SetRequest} */
export function requestFor(set, isOneOfSeveral) {
  const keys = keysOf(set);
  const { name, unit } = filled('naming');
  const ownName = isOneOfSeveral && name ? `${name}: ${set.name}` : name;
  const isDefault = work.methods === undefined;
  return {
    name: ownName ?? set.name ?? work.example ?? work.file?.name.slice(0, 200),
    unit: unit ?? set.unit,
    measurements: set.measurements.map((one, i) => ({ ...one, included: work.included[keys[i]] ?? one.included })),
    ...correlationsOf(set),
    options: { ...set.options, methods: isDefault ? undefined : tickedMethods(), ...filled('options') },
  };
}

/** @param {SetRequest} request @param {string[]} names */
const picked = (request, names) => Object.fromEntries(names.map(name => [name, request.options?.[name]]));

/** The same set with the options of another route. @param {SetRequest} request @param {Options} options */
export const withOptions = (request, options) => ({
  ...request,
  options: { ...picked(request, ofTheSet), ...options },
});

/** The headline is the reference, where it can be one. @param {SetRequest} request @returns {Options} */
export function equivalenceOptions(request) {
  const headline = String(request.options?.headline);
  const shared = picked(request, ['confidenceLevel', 'sharedUncertainty', 'expand', 'replicates', 'seed']);
  return { ...shared, reference: canBeReference(headline) ? headline : undefined, ...filled('equivalence') };
}

/** @param {SetRequest} request @returns {Options} */
export function coverageOptions(request) {
  const methods = [...tickedMethods(), request.options?.headline ?? 'combined', 'fiducial'];
  return { methods, ...picked(request, ['confidenceLevel']), trials: 2000, ...filled('coverage') };
}

/** The sections that are open go into the report. @param {SetRequest[]} sets @param {string[]} reading */
export function reportRequest(sets, reading) {
  const ifOpen = (/** @type {string} */ id, /** @type {Options} */ options) =>
    work.open.includes(id) ? options : undefined;
  return {
    title: sets.length > 1 ? filled('naming').name : undefined,
    date: new Date().toLocaleDateString('sv'),
    reading: reading.slice(0, 100).map(sentence => sentence.slice(0, 2000)),
    sets,
    equivalence: ifOpen('equivalence', filled('equivalence')),
    proficiency: ifOpen('proficiency', filled('proficiency')),
    coverage: ifOpen('coverage', coverageOptions(sets[0])),
  };
}
