// Draws the service's blocks. Their sentences and figures are shown as they come.
import { ask } from './api.js';
import { element, note, paragraph, table } from './dom.js';
import { figureWidth, showFigure } from './downloads.js';

/**
 * @typedef {object} Drawing
 * @property {string} name What its tables and its figure are called, for those who cannot see them.
 * @property {(text: string, index: number) => Node} [firstCell] What stands in the first cell of each row.
 */

/**
 * @param {string} question
 * @param {SetRequest} request
 * @param {AbortSignal} signal
 * @param {Fields} plot
 * @returns {Promise<Block[]>}
 */
export async function fetchBlocks(question, request, signal, plot = {}) {
  const query = new URLSearchParams({ ...plot, width: String(figureWidth()) });
  return (await ask(`${question}/blocks?${query}`, request, signal)).blocks;
}

/** @param {Block[]} blocks @param {...string} topics */
export const about = (blocks, ...topics) => blocks.filter(block => topics.includes(block.topic ?? ''));

/** @param {Block} figure */
export const svgOf = figure => new Blob([figure.text], { type: 'image/svg+xml' });

/** @param {Block} block @param {Drawing} how */
function tableOf({ items = [], rows = [] }, { name, firstCell = text => new Text(text) }) {
  return table(
    name,
    rows,
    items.map((header, column) => [header, (row, i) => (column ? row.cells[column] : firstCell(row.cells[0], i))]),
    row => row.emphasis ?? '',
  );
}

/** @param {Block} block @param {Drawing} how */
function imageOf(block, { name }) {
  const image = element('img', { className: 'figure', alt: `${name}. The table below gives the same numbers.` });
  showFigure(image, svgOf(block));
  return image;
}

/** @param {Block} block @param {Drawing} how @returns {Node[]} */
function nodesOf(block, how) {
  switch (block.kind) {
    case 'table':
      return tableOf(block, how);
    case 'figure':
      return [imageOf(block, how)];
    case 'heading':
      return [element('h3', {}, block.text)];
    case 'note':
      return [note(block.text)];
    case 'warning':
      return [element('p', { className: 'warning' }, block.text)];
    default:
      return [paragraph(block.text)];
  }
}

/** @param {Block[]} blocks @param {Drawing} how */
export const draw = (blocks, how) => blocks.flatMap(block => nodesOf(block, how));
