// Draws the service's blocks. Their sentences, tables and figures are shown as they come.
import { button, buttons, byId, element, scroller } from '../dom.js';
import { pageSize, showPager } from '../pager.js';

const narrowest = 300;
export const usualWidth = 760;

// Smaller changes of the window are not worth another request.
const widthStep = 20;

/**
 * @typedef {object} Drawing
 * @property {string} name What its tables and its figure are called, for those who cannot see them.
 * @property {(text: string, index: number) => Node} [firstCell] What stands in the first cell of each row.
 * @property {(advice: NonNullable<Block['advice']>) => void} [follow] What the button of an advice does.
 */

/** The width at which a figure fits the page with its text at full size. */
export function figureWidth() {
  const room = byId('width-probe').clientWidth;
  return Math.max(narrowest, Math.min(usualWidth, room - (room % widthStep)));
}

/** @param {string} question @param {Texts} plot */
export const blocksPath = (question, plot, width = figureWidth()) =>
  `${question}/blocks?${new URLSearchParams({ ...plot, width: String(width) })}`;

/** @param {Block} figure */
export const svgOf = figure => new Blob([figure.text], { type: 'image/svg+xml' });

/** @param {Api['BlockRow']} row @param {Node} first */
function rowOf({ cells, emphasis = '' }, first) {
  const sign = emphasis === 'alert' ? [element('span', { role: 'img', ariaLabel: 'Alert:' }, '▲ ')] : [];
  const header = element('th', { scope: 'row' }, ...sign, first);
  return element('tr', { className: emphasis }, header, ...cells.slice(1).map(cell => element('td', {}, cell)));
}

/** @param {Block} block @param {Drawing} how */
function tableOf({ items = [], rows = [] }, { name, firstCell = text => new Text(text) }) {
  const [pager, body] = [element('div'), element('tbody')];
  const headers = items.map(header => (header ? element('th', { scope: 'col' }, header) : element('td')));
  const turnTo = (/** @type {number} */ start) => {
    const shown = rows.slice(start, start + pageSize);
    body.replaceChildren(...shown.map((row, i) => rowOf(row, firstCell(row.cells[0], start + i))));
    showPager(pager, { name, count: rows.length, start }, turnTo);
  };
  turnTo(0);
  return [pager, scroller(name, element('table', {}, element('thead', {}, element('tr', {}, ...headers)), body))];
}

/** An SVG is shown as an image, where it can run nothing. @param {Block} block @param {Drawing} how */
function imageOf(block, { name }) {
  const src = URL.createObjectURL(svgOf(block));
  const image = element('img', { className: 'figure', src, alt: `Figure: ${name}. The tables give the same numbers.` });
  image.onload = image.onerror = () => URL.revokeObjectURL(src);

  // Its room is taken at once, so that what stands below it does not jump.
  const svg = new DOMParser().parseFromString(block.text.replace(/>.*/s, '/>'), 'image/svg+xml').documentElement;
  for (const side of ['width', 'height']) image.setAttribute(side, svg.getAttribute(side) ?? '');
  return image;
}

/** @param {Block} block @param {Drawing} how */
function verdictOf({ text, advice }, { follow }) {
  const offer = advice && follow ? [button('follow-advice', advice.action, () => follow(advice))] : [];
  return element('div', { className: `verdict${advice ? ' advises' : ''}` }, element('p', {}, text), buttons(...offer));
}

/** @param {Block} block @param {Drawing} how @returns {Node[]} */
function nodesOf(block, how) {
  if (block.kind === 'table') return tableOf(block, how);
  if (block.kind === 'figure') return [imageOf(block, how)];
  if (block.kind === 'heading') return [element('h3', {}, block.text)];
  if (block.kind === 'list') return [element('ul', {}, ...(block.items ?? []).map(item => element('li', {}, item)))];
  if (block.topic === 'verdict') return [verdictOf(block, how)];
  return [element('p', { className: block.topic === 'method' ? 'method' : block.kind }, block.text)];
}

/** @param {Block[]} blocks @param {Drawing} how */
export const draw = (blocks, how) => blocks.flatMap(block => nodesOf(block, how));
