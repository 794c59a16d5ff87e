// From the sets that were read, and the user's ticks and choices, to requests for the service.
import { filled, optionsIn } from './fields.js';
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

/** @param {SetRequest} set @param {string} [group] */
function correlationsOf(set, group) {
  const names = componentNames(set);
  const entered = Object.entries(work.componentCorrelations).filter(([name]) => names.includes(name));
  const byComponent = { ...set.componentCorrelations, ...Object.fromEntries(entered) };
  const matrix = filled('matrix', group).correlations;
  return {
    correlations: matrix ? matrixOf(matrix) : set.correlations,
    componentCorrelations: Object.keys(byComponent).length ? byComponent : undefined,
  };
}

/** @param {SetRequest} set @param {string} [group] Its name, if it is one of several. @returns {SetRequest} */
export function requestFor(set, group) {
  const keys = keysOf(set);
  const { name, unit } = filled('naming');
  const ownName = group !== undefined && name ? `${name}: ${group}` : name;
  const isDefault = work.methods === undefined;
  return {
    name: ownName ?? set.name ?? work.example ?? work.file?.name.slice(0, 200),
    unit: unit ?? set.unit,
    measurements: set.measurements.map((one, i) => ({ ...one, included: work.included[keys[i]] ?? one.included })),
    ...correlationsOf(set, group),
    options: { ...set.options, methods: isDefault ? undefined : tickedMethods(), ...filled('options', group) },
  };
}

/** @param {SetRequest} request @param {string[]} names */
const picked = (request, names) => Object.fromEntries(names.map(name => [name, request.options?.[name]]));

/** The ids of the further questions, each of which has a section of the page and of the report. */
export const questions = () => [...document.querySelectorAll('#diagnostics > details')].map(details => details.id);

/** What a section takes from the analysis, apart from its own fields. @type {Record<string, (request: SetRequest) => Options>} */
const following = {
  equivalence: request => {
    const headline = String(request.options?.headline);
    const shared = picked(request, ['confidenceLevel', 'sharedUncertainty', 'replicates', 'seed']);
    return { ...shared, reference: canBeReference(headline) ? headline : 'classical' };
  },
  coverage: request => {
    const methods = [...tickedMethods(), request.options?.headline ?? 'combined', 'fiducial'];
    return { methods, ...picked(request, ['confidenceLevel']), trials: 2000 };
  },
};

/** @param {string} id @param {SetRequest} request @param {string} [group] @returns {Options} */
const sectionOptions = (id, request, group) => ({
  ...picked(request, ['expand']),
  ...following[id]?.(request),
  ...optionsIn(id, group),
});

/** The same set as the request of a further question. @param {string} id @param {SetRequest} request */
export const requestOfSection = (id, request) => ({
  ...request,
  options: { ...picked(request, ofTheSet), ...sectionOptions(id, request) },
});

/** A set of a report, with the methods, the figure and the open sections that the page shows for it. @param {SetRequest} set @param {string} [group] */
export function reportSet(set, group) {
  const request = requestFor(set, group);
  const open = questions().filter(id => work.open.includes(id));
  return {
    ...request,
    options: { ...request.options, methods: tickedMethods() },
    plot: filled('figure-options', group),
    ...Object.fromEntries(open.map(id => [id, sectionOptions(id, request, group)])),
  };
}

/** @param {SetRequest[]} sets @param {string[]} reading */
export const reportRequest = (sets, reading) => ({
  title: sets.length > 1 ? filled('naming').name : undefined,
  date: new Date().toLocaleDateString('sv'),
  reading: reading.slice(0, 100).map(sentence => sentence.slice(0, 2000)),
  sets,
});
