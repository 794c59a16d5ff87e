// Calls to the public API. Addresses are relative, so the page works under any path prefix.
import { byId, field } from './dom.js';

const notSent = 'The request could not be sent. Check the connection, or choose the file again if it has changed.';

export class ProblemError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @typedef {{ body?: BodyInit, type?: string, accept?: string, signal?: AbortSignal }} Call */

/** @param {string} path @param {Call} how */
export async function call(path, { body, type, accept, signal } = {}) {
  const key = field('key').value.trim();
  const headers = {
    ...(type && { 'Content-Type': type }),
    ...(accept && { Accept: accept }),
    ...(key && { 'X-API-Key': key }),
  };
  let response;
  try {
    response = await fetch(`v1/${path}`, { method: body === undefined ? 'GET' : 'POST', body, headers, signal });
  } catch (error) {
    throw signal?.aborted ? error : new ProblemError({ detail: notSent });
  }
  if (response.ok) return response;
  if (response.status === 401) byId('key-field').hidden = false;
  throw new ProblemError(
    await response.json().catch(() => ({ detail: `The service answered ${response.status}. Try again.` })),
  );
}

/** @param {string} path @param {unknown} request @param {Call} [how] */
export const post = (path, request, how) =>
  call(path, { body: JSON.stringify(request), type: 'application/json', ...how });

/** The answer as JSON. @param {string} path @param {unknown} request @param {AbortSignal} [signal] */
export const ask = async (path, request, signal) => (await post(path, request, { signal })).json();

/** @param {unknown} error @returns {Problem} */
export const problemOf = error =>
  error instanceof ProblemError ? error.problem : { detail: `That did not work: ${error}` };

let running = 0;

/**
 * A job of which only the latest run counts, so a slow answer never overwrites a newer one.
 * @param {(signal: AbortSignal) => Promise<unknown>} job
 * @param {(problem: Problem) => void} onProblem
 */
export function latest(job, onProblem) {
  let controller = new AbortController();
  const cancel = () => controller.abort();
  async function run() {
    cancel();
    controller = new AbortController();
    const { signal } = controller;
    running++;
    const timer = setTimeout(() => (byId('progress').hidden = false), 250);
    try {
      await job(signal);
    } catch (error) {
      if (!signal.aborted) onProblem(problemOf(error));
    } finally {
      clearTimeout(timer);
      if (--running === 0) byId('progress').hidden = true;
    }
  }
  return Object.assign(run, { cancel });
}

/** @param {SetRequest} request */
export function curlLine(request) {
  const quote = (/** @type {string} */ text) => `'${text.replaceAll("'", "'\\''")}'`;
  const address = new URL('v1/common-mean', document.baseURI).href;
  const key = field('key').value ? ' -H "X-API-Key: $API_KEY"' : '';
  return `curl ${quote(address)} -H 'Content-Type: application/json'${key} -d ${quote(JSON.stringify(request))}`;
}
