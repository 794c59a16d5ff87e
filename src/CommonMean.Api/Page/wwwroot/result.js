// Puts the blocks of an analysis in their places on the page.
import { about, draw, svgOf } from './blocks.js';
import { byId, element, keepingFocus, table } from './dom.js';
import { showFigure } from './downloads.js';
import { suggestionButtons } from './input.js';

/** The elements that hold the text of one topic each. */
const textPlaces = {
  result: 'headline-result',
  method: 'headline-note',
  fiducial: 'fiducial',
  consistency: 'consistency',
};

/** @param {Api['Warning']} warning */
const readingItem = ({ message, suggestions }) =>
  element('li', {}, message, ...(suggestions ? [suggestionButtons(suggestions)] : []));

/** @param {string | undefined} name @param {Block[]} blocks @param {Api['Warning'][]} readingWarnings */
export function showAnalysis(name, blocks, readingWarnings) {
  byId('set-name').textContent = name ?? 'Common mean';
  for (const [topic, id] of Object.entries(textPlaces)) byId(id).textContent = about(blocks, topic)[0]?.text ?? '';
  byId('warnings').replaceChildren(
    ...readingWarnings.slice(0, 100).map(readingItem),
    ...about(blocks, 'warnings').map(warning => element('li', {}, warning.text)),
  );
  showFigure(/** @type {HTMLImageElement} */ (byId('plot')), svgOf(about(blocks, 'figure')[0]));
  byId('estimates').replaceChildren(...draw(about(blocks, 'estimates'), { name: 'Estimates' }));
  byId('budget').replaceChildren(...draw(about(blocks, 'budget'), { name: 'Budget' }));
}

/**
 * The measurements with their ticks. They stay in view when the analysis fails, so that a tick can mend it.
 * @param {SetRequest} request
 * @param {Block[] | undefined} blocks
 * @param {(index: number, included: boolean) => void} onTick
 */
export function showMeasurements({ measurements }, blocks, onTick) {
  const tickBox = (/** @type {string} */ name, /** @type {number} */ i) => {
    const box = element('input', { type: 'checkbox', id: `include-${i}`, checked: measurements[i].included ?? true });
    box.onchange = () => onTick(i, box.checked);
    return element('label', {}, box, ` ${name}`);
  };
  const analysed = () => about(blocks ?? [], 'measurements').filter(block => block.kind !== 'heading');
  const asGiven = () =>
    table('Measurements', measurements, [
      ['Measurement', (one, i) => tickBox(one.label || (one.row ? `row ${one.row}` : `No. ${i + 1}`), i)],
      ['Value', one => String(one.value ?? one.exactValue ?? '')],
    ]);
  const view = blocks ? draw(analysed(), { name: 'Measurements', firstCell: tickBox }) : asGiven();
  keepingFocus(() => byId('measurements').replaceChildren(...view));
}
