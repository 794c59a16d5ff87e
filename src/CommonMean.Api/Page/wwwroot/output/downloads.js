// The rows of download buttons. Each row says whether it is for the shown group or for all, and so do its files' names.
import { working } from '../api.js';
import { button, element } from '../dom.js';
import { shownSet } from '../work/format.js';
import { placedFaults } from '../work/places.js';
import { problemOf } from '../work/problems.js';
import { mainQuestion } from '../work/questions.js';
import { nameOf } from '../work/requests.js';
import { current } from '../work/store.js';
import { answerOf, figureOf, reportOf } from './documents.js';
import { problemNodes } from './faults.js';
import { fileName, pngOf, save } from './saving.js';

/**
 * @typedef {object} Format
 * @property {string} label
 * @property {'report' | 'answer' | 'figure'} holds
 * @property {(work: Work, sets: DataSet[], question: string) => Promise<Blob>} fetch
 */

/** By the ending of the file. @type {Record<string, Format>} */
const formats = {
  html: { label: 'Report', holds: 'report', fetch: (work, sets) => reportOf(work, sets, 'text/html') },
  tex: { label: 'LaTeX', holds: 'report', fetch: (work, sets) => reportOf(work, sets, 'application/x-latex') },
  csv: { label: 'CSV', holds: 'answer', fetch: (...asked) => answerOf(...asked, 'text/csv') },
  json: { label: 'JSON', holds: 'answer', fetch: (...asked) => answerOf(...asked, 'application/json') },
  svg: { label: 'SVG', holds: 'figure', fetch: (work, [set], question) => figureOf(work, set, question) },
  png: { label: 'PNG', holds: 'figure', fetch: (work, [set], question) => figureOf(work, set, question).then(pngOf) },
};

/** @typedef {(work: Work, set: DataSet) => string} QuestionOf */

/** @param {string} ending @param {boolean} ofAll @param {QuestionOf} questionOf @param {HTMLElement} errors */
async function download(ending, ofAll, questionOf, errors) {
  const work = current();
  const set = shownSet(work);
  if (!set) return;
  const question = questionOf(work, set);
  const topic = formats[ending].holds === 'report' ? 'report' : question;
  const name = fileName(ofAll ? [work.source.name, 'all-groups', topic] : [nameOf(work, set), topic], ending);
  errors.replaceChildren();
  try {
    save(await formats[ending].fetch(work, ofAll ? work.sets : [set], question), name);
  } catch (error) {
    const problem = problemOf(error);
    const placed = ofAll ? undefined : placedFaults(problem, set, question);
    errors.replaceChildren(...problemNodes(problem, { placed, canRetry: false }));
  }
}

/**
 * @param {HTMLElement} place
 * @param {string[]} endings
 * @param {QuestionOf} questionOf
 * @returns {(work: Work, set: DataSet) => void} What keeps the rows' words up to date.
 */
function downloadRows(place, endings, questionOf) {
  const errors = element('div', { className: 'error', role: 'alert' });
  const [own, all] = [false, true].map(ofAll => {
    const offered = endings.filter(ending => !ofAll || formats[ending].holds !== 'figure');
    const offers = offered.map(ending => {
      const onclick = () => working(() => download(ending, ofAll, questionOf, errors));
      const offer = button(`save-${ofAll ? 'all-' : ''}${ending}`, formats[ending].label, onclick);
      return Object.assign(offer, { className: ending === 'html' ? 'primary' : '' });
    });
    const words = element('span');
    return { words, row: element('div', { className: 'buttons downloads', role: 'group' }, words, ...offers) };
  });
  place.append(own.row, all.row, errors);

  /** @type {Work | undefined} */
  let seen;
  return (work, set) => {
    const isOneOfSeveral = work.sets.length > 1;
    own.row.ariaLabel = own.words.textContent = isOneOfSeveral ? `Download “${nameOf(work, set)}”` : 'Download';
    all.row.ariaLabel = all.words.textContent = `Download all ${work.sets.length} groups`;
    all.row.hidden = !isOneOfSeveral;
    if (work !== seen) errors.replaceChildren();
    seen = work;
  };
}

/** @param {HTMLElement} place */
export const resultDownloads = place => downloadRows(place, Object.keys(formats), mainQuestion);

/** @param {HTMLElement} place @param {{ id: string, lacksFigure?: boolean }} question */
export const sectionDownloads = (place, { id, lacksFigure }) =>
  downloadRows(place, ['csv', 'json', ...(lacksFigure ? [] : ['svg', 'png'])], () => id);
