// The views that open on demand. Each asks the service only while it is open.
import { ask, latest } from './api.js';
import { about, draw, fetchBlocks } from './blocks.js';
import { button, buttons, byId, element, note, section } from './dom.js';
import { sectionDownloads } from './downloads.js';
import { problemLines } from './messages.js';
import { questions, requestOfSection } from './requests.js';

/**
 * @typedef {object} Context
 * @property {() => SetRequest | undefined} current
 * @property {() => SetRequest[]} listed
 * @property {(id: string) => void} setHeadline
 * @property {(index: number) => void} showGroup
 */
/** @typedef {(request: SetRequest, signal: AbortSignal, context: Context) => Promise<Node[]>} View */

/** @type {View} */
async function decision(request, signal, context) {
  const options = { ...request.options, headline: 'decisionTree', methods: [] };
  const blocks = await fetchBlocks('common-mean', { ...request, options }, signal);
  const isHeadline = request.options?.headline === 'decisionTree';
  return [
    ...draw(about(blocks, 'result', 'method', 'warnings'), { name: 'Decision Tree' }),
    ...(isHeadline ? [] : [buttons(button('Make this the headline', () => context.setHeadline('decisionTree')))]),
  ];
}

/** @param {string} id @returns {View} */
const viewOf = id => async (set, signal) => {
  const request = requestOfSection(id, set);
  const blocks = await fetchBlocks(id, request, signal);
  const hasFigure = blocks.some(block => block.kind === 'figure');
  const name = byId(id).querySelector('summary')?.textContent ?? id;
  return [...draw(blocks, { name }), sectionDownloads(id, request, hasFigure)];
};

/** @type {View} */
async function groups(_, signal, context) {
  const requests = context.listed().map(request => ({ ...request, options: { ...request.options, methods: [] } }));
  const { blocks } = await ask('common-mean/summary', requests, signal);
  return draw(blocks, { name: 'All groups', firstCell: (name, i) => button(name, () => context.showGroup(i)) });
}

/** @param {Context} context @returns {Map<string, () => unknown>} What refreshes each section, by its id. */
export function setUpSections(context) {
  const views = { decision, groups, ...Object.fromEntries(questions().map(id => [id, viewOf(id)])) };
  return new Map(
    Object.entries(views).map(([id, view]) => {
      const place = /** @type {HTMLElement} */ (byId(id).querySelector('.view'));
      const showProblem = (/** @type {Problem} */ problem) =>
        place.replaceChildren(element('div', { className: 'error', role: 'alert' }, ...problemLines(problem)));
      const refresh = latest(async signal => {
        const request = context.current();
        place.replaceChildren(note('Working…'));
        if (section(id).open && request) place.replaceChildren(...(await view(request, signal, context)));
      }, showProblem);
      return [id, refresh];
    }),
  );
}
