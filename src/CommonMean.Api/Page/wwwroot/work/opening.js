// Opens JSON as work: saved work of any version, a downloaded result, or a request for the API.
import { checkedWork, emptyWork, format, having, listOf, sourceOf } from './format.js';
import { refusal } from './problems.js';
import { questions, withResultOpen } from './questions.js';
import { requestsOfResults } from './results.js';
import { sectionsIn, unusedIn, withRequests } from './sets.js';
import { workOfVersion1 } from './version1.js';

const isRequest = having({ measurements: listOf(having({})) });

/** @param {any} saved @returns {Work} */
export const upToDate = saved => (saved?.version === 1 ? workOfVersion1(saved) : checkedWork(saved));

/** A number that a double would round is put in quotes, where the service reads every digit. @param {string} text */
function parseKeepingDigits(text) {
  const tokens = /"(?:\\.|[^"\\])*"|-?\d[\d.]*(?:e[+-]?\d+)?/gi;
  return JSON.parse(text.replace(tokens, token => (token[0] !== '"' && token.length > 15 ? `"${token}"` : token)));
}

/**
 * A set of a report has the report's sections and figure, under its own.
 * @param {Json} report
 * @param {SetRequest} set
 * @returns {SetRequest}
 */
function withSectionsOf(report, set) {
  const parts = ['plot', ...questions.map(one => one.id)].filter(part => report[part]);
  return { ...set, ...Object.fromEntries(parts.map(part => [part, { ...report[part], ...set[part] }])) };
}

/** @param {string} name @param {{ requests: SetRequest[], warnings: string[] }} found @returns {Work} */
function workOfRequests(name, { requests, warnings }) {
  const unused = [...new Set(requests.flatMap(unusedIn))].map(member => `“${member}”`);
  const messages = unused.length ? [...warnings, `The page does not use ${unused.join(', ')} of this file.`] : warnings;
  const source = sourceOf({
    name,
    reading: [`Opened from “${name}”.`],
    warnings: messages.map(message => ({ message })),
  });
  const open = [...new Set(requests.flatMap(sectionsIn))];
  return withResultOpen(withRequests({ ...emptyWork(), source, open }, requests));
}

/** @param {string} name @param {string} text @returns {Promise<Work>} */
export async function workOfJson(name, text) {
  let json;
  try {
    json = JSON.parse(text);
  } catch {
    throw refusal(`“${name}” is not valid JSON. Save it again.`);
  }
  if (json?.format === format) return upToDate(json);
  const results = json?.result && json.measurements ? [{ index: 0, analysis: json }] : json;
  if (Array.isArray(results) && results.some(item => item?.analysis?.measurements))
    return workOfRequests(name, await requestsOfResults(results));

  const request = parseKeepingDigits(text);
  const sets = [request?.sets ?? request].flat();
  const isAnswer = sets.some(set => set?.skipped && set.warnings);
  if (sets.length === 0 || !sets.every(isRequest) || isAnswer)
    throw refusal(`“${name}” cannot be opened. Choose saved work, a downloaded common mean, or a request for the API.`);
  return workOfRequests(name, {
    requests: sets.map(set => withSectionsOf(request.sets ? request : {}, set)),
    warnings: [],
  });
}
