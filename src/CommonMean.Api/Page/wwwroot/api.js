// Calls to the public API. Addresses are relative, so the page works under any path prefix.
import { byId, field } from './dom.js';
import { ProblemError } from './work/problems.js';

const notSent = 'The request could not be sent. Check the connection.';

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
  if (response.status === 401) {
    byId('key-field').hidden = false;
    throw new ProblemError({ detail: 'This service needs a key. Enter yours at the top of the page.' });
  }
  throw new ProblemError(await response.json().catch(() => ({ detail: `The service answered ${response.status}.` })));
}

/** @param {string} path @param {unknown} request @param {Call} [how] */
export const post = (path, request, how) =>
  call(path, { body: JSON.stringify(request), type: 'application/json', ...how });

/** The answer as JSON. @param {string} path @param {unknown} request @param {AbortSignal} [signal] */
export const ask = async (path, request, signal) => (await post(path, request, { signal })).json();

let running = 0;

/** The page is busy until this job and all others have ended. @template T @param {() => Promise<T>} job */
export async function working(job) {
  running++;
  document.body.dataset.busy = '';
  try {
    return await job();
  } finally {
    if (--running === 0) delete document.body.dataset.busy;
  }
}

/** Runs jobs of which only the latest counts, so that a slow answer never overwrites a newer one. */
export class Latest {
  #controller = new AbortController();

  cancel() {
    this.#controller.abort();
  }

  /**
   * @template T
   * @param {(signal: AbortSignal) => Promise<T>} job
   * @param {(answer: T) => void} onAnswer
   * @param {(error: unknown) => void} onError
   */
  run(job, onAnswer, onError) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    return working(() =>
      job(signal).then(
        answer => signal.aborted || onAnswer(answer),
        error => signal.aborted || onError(error),
      ),
    );
  }
}
