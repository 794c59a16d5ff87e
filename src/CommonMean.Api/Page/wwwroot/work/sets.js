// Imports requests of the API as sets of rows. This happens once; from then on the rows are the data.
import { commonOf, ownOf, textOf } from './choices.js';
import { componentKey, inOrder } from './columns.js';
import { insertRows, withTexts } from './edits.js';
import { correlationField, fieldOf, fieldOfMember } from './fields.js';
import { matrixFor, wholeUncertainty } from './matrix.js';
import { cellsOf, unknownMembers } from './measurements.js';
import { questions } from './questions.js';
import { derivedText, fixedText } from './terms.js';

const blankRows = 3;

/** Unique within a tab's history and the work that is opened there. */
export const newId = () => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

/** @param {Json[]} measurements @returns {Row[]} */
function rowsOf(measurements) {
  // Names of components that differ only in letter case are one column.
  const spellings = new Map();
  const spelt = (/** @type {Json} */ part) => {
    const name = String(part.name).toLowerCase();
    if (!spellings.has(name)) spellings.set(name, part.name);
    return { ...part, name: spellings.get(name) };
  };
  return measurements.map((one, i) => ({
    id: i + 1,
    number: Number.isInteger(one.row) ? one.row : i + 1,
    file: one.file ?? undefined,
    reportedFactor: one.reportedCoverageFactor ?? undefined,
    cells: cellsOf({ ...one, components: one.components?.map(spelt) }),
  }));
}

/**
 * The parts of a request that hold choices: its options, and in a report its figure and sections.
 * @param {Json} request
 */
const partsOf = request => ['options', 'plot', ...questions.map(one => one.id)].filter(part => request[part]);

/** Each option of a request with its field, if the page has one. @param {Json} request */
const optionsOf = request =>
  partsOf(request).flatMap(part =>
    Object.entries(request[part]).map(([member, value]) => {
      const field = fieldOf(`${part}.${member}`) ?? (part === 'options' ? fieldOfMember(member) : undefined);
      return { member, value, field };
    }),
  );

/** @param {Json} request @returns {Texts} */
const choicesIn = request =>
  withTexts(
    {},
    {
      'set.name': String(request.name ?? ''),
      'set.unit': String(request.unit ?? ''),
      'set.fixed': fixedText(request.fixed ?? {}),
      'set.derived': derivedText(request.derived ?? []),
      ...Object.fromEntries(
        optionsOf(request).flatMap(({ field, value }) => (field ? [[field.key, textOf(field, value)]] : [])),
      ),
    },
  );

/** @param {SetRequest} request @param {Row[]} rows @param {string[]} columns */
function correlationsIn(request, rows, columns) {
  /** @param {string} name */
  const spelt = name => {
    const start = componentKey('');
    const key = columns.find(one => one.toLowerCase() === componentKey(name).toLowerCase());
    return key?.slice(start.length) ?? name;
  };
  const given = Object.entries(request.componentCorrelations ?? {}).map(([name, value]) => [spelt(name), value]);
  const tables = [[wholeUncertainty, request.correlations], ...given].filter(([, value]) => Array.isArray(value));
  const numbers = given.filter(([, value]) => !Array.isArray(value));
  const rowWith = new Map(rows.map(row => [row.cells.id, row.id]));
  const bound = (/** @type {Json} */ pair) => ({
    ...pair,
    first: rowWith.get(pair.first) ?? String(pair.first),
    second: rowWith.get(pair.second) ?? String(pair.second),
  });
  return {
    choices: Object.fromEntries(numbers.map(([name, value]) => [correlationField(name).key, String(value)])),
    matrices: Object.fromEntries(tables.map(([name, value]) => [name, matrixFor(value, rows)])),
    rules: request.correlationRules ?? [],
    pairs: (request.correlationPairs ?? []).map(bound),
  };
}

/** @param {SetRequest} request @returns {DataSet} */
function setOf(request) {
  const rows = rowsOf(request.measurements);
  const keys = rows.flatMap(row => Object.keys(row.cells));
  const columns = inOrder(['label', ...(keys.length ? keys : ['value', 'uncertainty'])]);
  const correlations = correlationsIn(request, rows, columns);
  const choices = { ...choicesIn(request), ...correlations.choices };
  return { id: newId(), columns, rows, nextRow: 1, deleted: [], ...correlations, choices, asRead: choices };
}

/**
 * Puts these sets in place of the work's. A set whose common choices differ from the first set's is kept apart.
 * @param {Work} work
 * @param {SetRequest[]} requests
 * @returns {Work}
 */
export function withRequests(work, requests) {
  const imported = requests.map(setOf);
  const common = commonOf(imported[0]?.choices ?? {});
  const choices = { ...work.choices, ...common };
  const textOfCommon = (/** @type {Texts} */ all) => JSON.stringify(Object.entries(commonOf(all)).sort());

  // No added row may get a number that the file has given to a row of another set.
  const nextRow = 1 + imported.flatMap(set => set.rows).reduce((most, row) => Math.max(most, row.id, row.number), 0);
  const sets = imported.map(set =>
    textOfCommon(set.choices) === textOfCommon(common)
      ? { ...set, nextRow, choices: ownOf(set.choices) }
      : { ...set, nextRow, apart: true, choices: { ...work.choices, ...set.choices } },
  );
  return { ...work, sets, choices, shown: sets[0]?.id };
}

/** @param {string} [name] */
export const blankSet = name =>
  insertRows(
    setOf({ name, measurements: [] }),
    0,
    Array.from({ length: blankRows }, () => ({})),
  );

const membersOfSet = [
  ...['name', 'unit', 'measurements', 'fixed', 'derived'],
  ...['correlations', 'componentCorrelations', 'correlationRules', 'correlationPairs'],
];

/** The names in a request for which the page has no place. @param {SetRequest} request */
export function unusedIn(request) {
  const ofSet = Object.keys(request).filter(name => ![...membersOfSet, ...partsOf(request)].includes(name));
  const ofOptions = optionsOf(request).filter(({ member, field }) => !field && member !== 'perMeasurement');
  return [
    ...ofSet.filter(name => request[name] !== null),
    ...ofOptions.map(one => one.member),
    ...request.measurements.flatMap(unknownMembers),
  ];
}

/** The sections that a request asks for, by name or by their options. @param {Json} request */
export function sectionsIn(request) {
  const parts = [...partsOf(request), ...optionsOf(request).map(one => one.field?.key.split('.')[0])];
  return questions.map(one => one.id).filter(id => parts.includes(id));
}
