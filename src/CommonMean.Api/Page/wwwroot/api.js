// Calls to the public API. Addresses are relative, so the page works under any path prefix.
import { byId } from './dom.js';

export class ApiError extends Error {
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

export async function call(path, { body, type, accept, signal } = {}) {
  const key = byId('key').value.trim();
  const headers = { ...(type && { 'Content-Type': type }), ...(accept && { Accept: accept }), ...(key && { 'X-API-Key': key }) };
  let response;
  try {
    response = await fetch(`v1/${path}`, { method: body === undefined ? 'GET' : 'POST', body, headers, signal });
  } catch (error) {
    throw signal?.aborted ? error : new ApiError({ detail: 'The request could not be sent. Check the connection, or choose the file again if it has changed.' });
  }
  if (response.ok) return response;
  if (response.status === 401) byId('key-field').hidden = false;
  throw new ApiError(await response.json().catch(() => ({ detail: `The service answered ${response.status}. Try again.` })));
}

export const post = (path, request, options) => call(path, { body: JSON.stringify(request), type: 'application/json', ...options });

let running = 0;

/** A job of which only the latest run counts, so a slow answer never overwrites a newer one. */
export function latest(work, onProblem) {
  let controller;
  const run = async () => {
    run.cancel();
    const { signal } = controller = new AbortController();
    running++;
    const timer = setTimeout(() => { byId('progress').hidden = false; }, 250);
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted) onProblem(error.problem ?? { detail: `The answer could not be shown: ${error.message}` });
    } finally {
      clearTimeout(timer);
      if (--running === 0) byId('progress').hidden = true;
    }
  };
  run.cancel = () => controller?.abort();
  return run;
}

export function curlLine(request) {
  const quote = text => `'${text.replaceAll("'", "'\\''")}'`;
  const key = byId('key').value ? ' -H "X-API-Key: $API_KEY"' : '';
  return `curl ${quote(new URL('v1/common-mean', document.baseURI).href)} -H 'Content-Type: application/json'${key} -d ${quote(JSON.stringify(request))}`;
}
