// Hands files to the browser.
import { element } from '../dom.js';

const longestPart = 60;

// A figure 760 pixels wide becomes 3,040: over 400 dots an inch across a page.
const printScale = 4;

/** A name that every system takes. @param {(string | undefined)[]} parts @param {string} ending */
export function fileName([name, ...parts], ending) {
  const stem = name?.replace(/\.(csv|tsv|txt|xlsx?|xlsb|ods|json|parquet|tex|html?)$/i, '') ?? '';
  const letters = [...stem.replace(/[^\p{L}\p{N}\p{M}+_]+/gu, '-')].slice(0, longestPart);
  const start = letters.join('').replace(/^-|-$/g, '') || 'commonmean';
  return `${[start, ...parts].filter(Boolean).join('-')}.${ending}`;
}

/** @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const link = element('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {unknown} value @param {string} name */
export const saveJson = (value, name) =>
  save(new Blob([JSON.stringify(value, null, 2)], { type: 'application/json' }), name);

/** @param {Blob} svg @returns {Promise<Blob>} */
export async function pngOf(svg) {
  const image = element('img', { src: URL.createObjectURL(svg) });
  await image.decode();
  const canvas = element('canvas', {
    width: printScale * image.naturalWidth,
    height: printScale * image.naturalHeight,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  const png = await new Promise(resolve => canvas.toBlob(resolve));
  if (!png) throw new Error('the figure is too large for a PNG. Download it as SVG.');
  return png;
}
