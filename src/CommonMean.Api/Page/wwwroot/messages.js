// The service's messages, with its paths and ids put into a reader's words.
import { note, paragraph } from './dom.js';
import { words } from './format.js';
import { methodName, withMethodNames } from './methods.js';

/** @param {string} message */
export const inPlainWords = message =>
  withMethodNames(message).replace(/measurements\[(\d+)\](\.\w+)?/g, (_, index) => `No. ${Number(index) + 1}`);

/** @param {string} place @param {string} message */
function placed(place, message) {
  const option = /^(?:options|equivalence|proficiency|coverage)\.(\w+)|^(correlations|componentCorrelations)/.exec(
    place,
  );
  if (option) return `${words(option[1] ?? option[2])}: ${message}`;
  return place.includes('measurements[') ? `${place.replace(/^sets\[\d+\]\./, '')}: ${message}` : message;
}

/** @param {Problem} problem */
export function problemLines(problem) {
  const faults = Object.entries(problem.errors ?? {}).flatMap(([place, messages]) =>
    messages.map(message => placed(place, message)),
  );
  return (faults.length ? faults : [problem.detail ?? '']).map(line => paragraph(inPlainWords(line)));
}

/** One note for each reason. @param {Api['SkippedMethod'][]} skipped */
export const skippedNotes = skipped =>
  [...new Set(skipped.map(one => one.reason))].map(reason => {
    const names = skipped.filter(one => one.reason === reason).map(one => methodName(one.method));
    return note(`Skipped: ${names.join('; ')}. ${reason}`);
  });
