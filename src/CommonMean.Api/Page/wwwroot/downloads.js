// Figures with their buttons, and other files to take away.
import { post, problemOf } from './api.js';
import { button, buttons, byId, element, field, save } from './dom.js';
import { problemLines } from './messages.js';

const narrowest = 300;
const usualWidth = 760;

// A figure 760 pixels wide becomes 3,040: over 400 dots an inch across a page.
const printScale = 4;

/** A click's handler that shows what went wrong. @param {() => Promise<unknown>} job */
export const reporting = job => async () => {
  byId('download-error').replaceChildren();
  try {
    await job();
  } catch (error) {
    byId('download-error').replaceChildren(...problemLines(problemOf(error)));
    byId('download-error').scrollIntoView({ block: 'nearest' });
  }
};

/** @param {string} path @param {unknown} request @param {string} name @param {string} [accept] */
export const download = async (path, request, name, accept) =>
  save(await (await post(path, request, { accept })).blob(), name);

/** @param {unknown} value @param {string} name */
export const saveJson = (value, name) =>
  save(new Blob([JSON.stringify(value, null, 2)], { type: 'application/json' }), name);

/** @param {string} path @param {unknown} request @param {string} name */
export async function downloadPng(path, request, name) {
  const image = element('img', { src: URL.createObjectURL(await (await post(path, request)).blob()) });
  await image.decode();
  const canvas = element('canvas', {
    width: printScale * image.naturalWidth,
    height: printScale * image.naturalHeight,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  const png = await new Promise(resolve => canvas.toBlob(resolve));
  if (!png) throw new Error('the figure is too large for a PNG. Download it as SVG.');
  save(png, name);
}

/** The width at which a figure fits the page with its text at full size. */
export function figureWidth() {
  const room = byId('width-probe').clientWidth;
  return Math.max(narrowest, Math.min(usualWidth, Math.floor(room)));
}

/** An SVG is shown as an image, where it can run nothing. @param {HTMLImageElement} image @param {Blob} svg */
export function showFigure(image, svg) {
  const address = URL.createObjectURL(svg);
  image.src = address;
  image
    .decode()
    .catch(() => {})
    .then(() => URL.revokeObjectURL(address));
}

/** @param {string} id @param {unknown} request @param {boolean} hasFigure */
export function sectionDownloads(id, request, hasFigure) {
  const offer = (/** @type {string} */ text, /** @type {() => Promise<unknown>} */ job) => button(text, reporting(job));
  const ofFigure = [
    offer('SVG', () => download(`${id}/plot`, request, `${id}.svg`)),
    offer('PNG', () => downloadPng(`${id}/plot`, request, `${id}.png`)),
  ];
  return buttons(
    ...(hasFigure ? ofFigure : []),
    offer('Table as CSV', () => download(id, request, `${id}.csv`, 'text/csv')),
  );
}

/** Over plain HTTP the clipboard is closed to scripts, so the text is shown as well. @param {string} text @param {string} remark */
export async function copy(text, remark = '') {
  Object.assign(field('curl'), { hidden: false, value: text }).select();
  try {
    await navigator.clipboard.writeText(text);
    byId('copied').textContent = `Copied. ${remark}`;
  } catch {
    byId('copied').textContent = `Press Ctrl+C to copy. ${remark}`;
  }
}
