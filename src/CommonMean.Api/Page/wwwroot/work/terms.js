// Sums of quantities as text, such as 2 * B - A. Signs stand between spaces, since names such as Sr-87 hold them too.
import { tidyNumber } from './numbers.js';
import { faultAt } from './problems.js';

const term =
  /\s*(?<sign>[+−-]?)\s*(?:(?<factor>[\d.,]+(?:e[+-]?\d+)?)\s*[*×]\s*)?(?<name>"(?:[^"\\]|\\.)*"|[^"*×]+?)(?=\s+[+−-]\s|\s*$)/y;
const plainName = /^(?![+−-])[^\s"*×=]+$/;

/** @param {string} name */
const quoted = name => (plainName.test(name) ? name : JSON.stringify(name));

/** @param {string} name */
const unquoted = name => (name.startsWith('"') ? JSON.parse(name) : name);

/** @param {Json} terms */
export function termsText(terms) {
  const parts = Object.entries(terms).map(([name, factor]) => {
    const size = String(factor).replace(/^[+-]/, '');
    return `${Number(factor) < 0 ? '-' : '+'} ${Number(size) === 1 ? '' : `${size} * `}${quoted(name)}`;
  });
  return parts.join(' ').replace(/^\+ /, '');
}

/** @param {string} text @param {string} path Its place in the request. @returns {Texts} */
export function termsOf(text, path) {
  /** @type {Map<string, string>} */
  const terms = new Map();
  for (term.lastIndex = 0; term.lastIndex < text.length;) {
    const parts = term.exec(text)?.groups;
    if (!parts) throw faultAt(path, 'Write a sum of quantities, as in 2 * B - A.');
    const name = unquoted(parts.name);
    if (terms.has(name)) throw faultAt(path, `“${name}” stands twice. Give it once, with a factor.`);
    terms.set(name, `${/[−-]/.test(parts.sign) ? '-' : ''}${tidyNumber(parts.factor ?? '1')}`);
  }
  return Object.fromEntries(terms);
}

/** @param {[string, string][]} definitions */
const linesOf = definitions => definitions.map(([name, text]) => `${quoted(name)} = ${text}`).join('\n');

/** @param {string} text @param {string} path @param {string} example @returns {[string, string][]} */
function definitionsIn(text, path, example) {
  const names = new Set();
  const lines = text.split('\n').filter(line => line.trim());
  return lines.map(line => {
    const parts = /^\s*("(?:[^"\\]|\\.)*"|[^="]+?)\s*=\s*(\S.*?)\s*$/.exec(line);
    if (!parts) throw faultAt(path, `Write one on each line, as in ${example}.`);
    const name = unquoted(parts[1]);
    if (names.has(name)) throw faultAt(path, `“${name}” stands twice. Remove one.`);
    names.add(name);
    return [name, parts[2]];
  });
}

/** @param {Json} fixed */
export const fixedText = fixed => linesOf(Object.entries(fixed).map(([name, value]) => [name, String(value)]));

/** @param {string} text */
export const fixedOf = text =>
  Object.fromEntries(definitionsIn(text, 'fixed', 'A = 437.596').map(([name, value]) => [name, tidyNumber(value)]));

/** @param {Json[]} derived */
export const derivedText = derived => linesOf(derived.map(one => [one.name, termsText(one.terms)]));

/** @param {string} text */
export const derivedOf = text =>
  definitionsIn(text, 'derived', 'Rise = C - B').map(([name, sum]) => ({ name, terms: termsOf(sum, 'derived') }));
