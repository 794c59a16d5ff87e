// The user's work: one value that the page shows, and that the tab, a saved file or a link can hold.
import { ProblemError } from './api.js';

export const format = 'commonmean-work';
const version = 2;

/** The key of the fields that a group has until it gets its own. Only opened work has them. */
export const everyGroup = 'every group';
const linkStart = '#work=';
const maxLinkBytes = 20_000_000;

/** @returns {Work} */
export const emptyWork = () => ({
  format,
  version,
  text: '',
  parameters: {},
  included: {},
  fields: {},
  groupFields: {},
  componentCorrelations: {},
  open: [],
});

export let work = emptyWork();

/** @param {Work} next */
export function setWork(next) {
  work = next;
}

/** @param {string} detail */
export const refusal = detail => new ProblemError({ detail });

/** @param {unknown} value */
const kindOf = value => (Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value);

/** Work from outside, which may be newer than this page, or damaged. @param {any} saved @returns {Work} */
export function checkedWork(saved) {
  if (saved?.version > version) throw refusal('This was saved by a newer version of CommonMean. Open it there.');

  // In version 1 every field held for all groups.
  if (saved?.version === 1) saved = { ...saved, version, groupFields: { [everyGroup]: structuredClone(saved.fields) } };
  const isWhole = Object.entries(emptyWork()).every(([name, usual]) => kindOf(saved?.[name]) === kindOf(usual));
  if (!isWhole || saved.format !== format) throw refusal('The saved work is damaged. Ask for a new copy.');
  return saved;
}

/** Keeps the work for this tab alone. @returns {boolean} False if it is too large for that. */
export function remember() {
  try {
    sessionStorage.removeItem(format);
    sessionStorage.setItem(format, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}

export function recall() {
  try {
    return checkedWork(JSON.parse(sessionStorage.getItem(format) ?? ''));
  } catch {
    return undefined;
  }
}

/** A link that holds the work after its #, which a browser never sends to a server. */
export async function linkToWork() {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const text = btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));
  return location.href.split('#')[0] + linkStart + text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export const addressHoldsWork = () => location.hash.startsWith(linkStart);

/** @returns {TransformStream<Uint8Array, Uint8Array>} */
function sizeLimit() {
  let size = 0;
  return new TransformStream({
    transform(chunk, next) {
      size += chunk.length;
      if (size > maxLinkBytes) next.error();
      else next.enqueue(chunk);
    },
  });
}

/** Takes the work out of the address, so that a reload keeps later changes. */
export async function takeWorkFromAddress() {
  const text = location.hash.slice(linkStart.length).replaceAll('-', '+').replaceAll('_', '/');
  history.replaceState(null, '', location.href.split('#')[0]);
  let saved;
  try {
    const bytes = Uint8Array.from(atob(text), character => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
    saved = await new Response(unpacked.pipeThrough(sizeLimit())).json();
  } catch {
    throw refusal('This link is incomplete or damaged. Ask for it again, or for a saved file.');
  }
  return checkedWork(saved);
}
