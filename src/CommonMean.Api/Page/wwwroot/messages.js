// A problem's faults, each after the name of its place.
import { paragraph } from './dom.js';

/** A camelCase name as words. @param {string} name */
const words = name => name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);

/** A fault in a file names its own place. One in the request has only a path. @param {Api['Fault']} fault */
function placed({ path = '', row, message }) {
  const member = words(path.split('.').at(-1) ?? '');
  if (path.includes('measurements[')) return `${row ? `Row ${row}, ${member}` : path}: ${message}`;
  return path.includes('.') || /^(componentC|c)orrelations/.test(path) ? `${member}: ${message}` : message;
}

/** @param {Problem} problem */
export const problemLines = problem => (problem.faults?.map(placed) ?? [problem.detail ?? '']).map(paragraph);
