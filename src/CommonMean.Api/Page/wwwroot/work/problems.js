// What goes wrong, in the service or on the page, has one shape: the API's problem.

export class ProblemError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @param {string} detail */
export const refusal = detail => new ProblemError({ detail });

/** A text that cannot become a member of a request. @param {string} path @param {string} message */
export const faultAt = (path, message) =>
  new ProblemError({ detail: message, faults: [{ code: 'invalid-value', path, message }] });

/** @param {unknown} error @returns {Problem} */
export const problemOf = error =>
  error instanceof ProblemError ? error.problem : { detail: `That did not work: ${error}` };
