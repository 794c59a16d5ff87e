// Work in a link. It stands after the #, which a browser never sends to a server.
import { refusal } from './problems.js';

const linkStart = '#work=';
const maxLinkBytes = 20_000_000;

/** @param {Uint8Array} bytes */
export const toBase64 = bytes => btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));

/** @param {string} text */
export const fromBase64 = text => Uint8Array.from(atob(text), character => character.charCodeAt(0));

/** @param {Work} work */
export async function linkTo(work) {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'));
  const text = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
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

/** Takes the saved work out of the address, so that a reload keeps later changes. @returns {Promise<unknown>} */
export async function takeFromAddress() {
  const text = location.hash.slice(linkStart.length).replaceAll('-', '+').replaceAll('_', '/');
  history.replaceState(null, '', location.href.split('#')[0]);
  try {
    const unpacked = new Blob([fromBase64(text)]).stream().pipeThrough(new DecompressionStream('deflate'));
    return await new Response(unpacked.pipeThrough(sizeLimit())).json();
  } catch {
    throw refusal('This link is incomplete or damaged. Ask for it again, or for a saved file.');
  }
}
