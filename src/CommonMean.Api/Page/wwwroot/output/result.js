// The common mean of the shown set, what the Decision Tree makes of it, and the table of all groups.
import { button, buttons, byId, within } from '../dom.js';
import { maxGroups, showGroup } from '../input/groups.js';
import { commonMean, hasOneQuantity } from '../work/questions.js';
import { batchOf, nameOf, plotOf, requestOf } from '../work/requests.js';
import { following, useMethod } from './advice.js';
import { blocksPath, draw } from './blocks.js';
import { resultDownloads } from './downloads.js';
import { Panel } from './panel.js';

const tree = 'decisionTree';
const viewOf = (/** @type {string} */ id) => within(byId(id), '.view');
const mean = new Panel(viewOf('mean'), byId('mean-figure'), byId('tables'));
const decision = new Panel(viewOf('decision'));
const groups = new Panel(viewOf('groups'));
const showDownloads = resultDownloads(byId('downloads'));

/** @typedef {import('./panel.js').Inquiry} Inquiry */

/** The words before the figure, the figure, and the tables after it. @param {Block[]} blocks */
function inThree(blocks) {
  const figure = blocks.findIndex(block => block.kind === 'figure');
  return figure < 0 ? [blocks] : [blocks.slice(0, figure), [blocks[figure]], blocks.slice(figure + 1)];
}

/** @param {Work} work @param {DataSet} set @returns {Inquiry} */
const meanOf = (work, set) => ({
  set,
  question: commonMean,
  write: () => ({
    path: blocksPath(commonMean, plotOf(work, set, commonMean)),
    body: requestOf(work, set, commonMean),
  }),
  draw: blocks => inThree(blocks).map(part => draw(part, { name: 'The common mean', follow: following(set) })),
});

/** @param {Work} work @param {DataSet} set @returns {Inquiry} */
const decisionOf = (work, set) => ({
  set,
  question: commonMean,
  write: () => {
    const request = requestOf(work, set, commonMean);
    const options = { ...request.options, headline: tree, methods: [] };
    return { path: blocksPath(commonMean, {}), body: { ...request, options } };
  },
  draw: blocks => {
    const told = blocks.filter(block => ['result', 'method', 'warnings'].includes(block.topic ?? ''));
    const offer = button('use-tree', 'Use the Decision Tree', () => useMethod(set, tree));
    return [[...draw(told, { name: 'The Decision Tree' }), buttons(offer)]];
  },
});

/** It is about no one set, so it stays as it is when another is shown. @param {Work} work @returns {Inquiry} */
function summaryOf(work) {
  const listed = work.sets.slice(0, maxGroups);
  const headlineAlone = (/** @type {SetRequest} */ request) => ({
    ...request,
    options: { ...request.options, methods: [] },
  });
  const firstCell = (/** @type {string} */ name, /** @type {number} */ i) =>
    button('show-group', name, () => showGroup(listed[i].id));
  return {
    set: listed[0],
    question: commonMean,
    write: () => ({ path: `${commonMean}/summary`, body: batchOf(work, listed, commonMean).map(headlineAlone) }),
    draw: blocks => [draw(blocks, { name: 'All groups', firstCell })],
  };
}

/** @param {Work} work @param {DataSet | undefined} set */
export function showResult(work, set) {
  const withMean = set && hasOneQuantity(set) ? set : undefined;
  const hasSummary = Boolean(set) && work.sets.length > 1 && work.sets.every(hasOneQuantity);
  mean.show(withMean && meanOf(work, withMean));
  decision.show(withMean && work.open.includes('decision') ? decisionOf(work, withMean) : undefined);
  groups.show(hasSummary && work.open.includes('groups') ? summaryOf(work) : undefined);
  byId('groups').hidden = !hasSummary;
  if (!set) return;
  byId('set-name').textContent = nameOf(work, set) ?? (withMean ? 'Common mean' : 'Several quantities');
  byId('several-quantities').hidden = Boolean(withMean);
  showDownloads(work, set);
}
