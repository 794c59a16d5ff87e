// The flow of the page: the service reads the input into sets, and one set is analysed as the user ticks and chooses.
import { ask, curlLine, latest, problemOf } from './api.js';
import { fetchBlocks } from './blocks.js';
import { byId, element, field, keepingFocus, note } from './dom.js';
import { copy, download, downloadPng, figureWidth, reporting, saveJson } from './downloads.js';
import { examples } from './examples.js';
import { fill, filled, showFields, showFieldsOf, showWork, watchFields } from './fields.js';
import { forgetFile, readSets, setUpInput, showInputProblem, takeExample } from './input.js';
import { problemLines } from './messages.js';
import { loadMethods, quickMethods, tickedMethods, tickMethods } from './methods.js';
import { componentNames, keysOf, reportRequest, reportSet, requestFor } from './requests.js';
import { showAnalysis, showMeasurements } from './result.js';
import { workOfJson } from './saved.js';
import { setUpSections } from './sections.js';
import {
  addressHoldsWork,
  everyGroup,
  linkToWork,
  recall,
  remember,
  setWork,
  takeWorkFromAddress,
  work,
} from './work.js';

const maxGroups = 2000;
const longLink = 8000;

/** @type {Awaited<ReturnType<typeof readSets>>} */
let data = { sets: [], reading: [], warnings: [] };

/** What is on the page, for the downloads. @type {{ request: SetRequest, blocks: Block[], width: number }} */
let shown;

/** The work whose choices the fields show. They can be filled once the methods are known. @type {Work | undefined} */
let onPage;

const nameOf = (/** @type {number} */ index) => data.sets[index].name ?? `Set ${index + 1}`;
const groupNames = () => data.sets.slice(0, maxGroups).map((_, i) => nameOf(i));
const groupIndex = () => Math.max(0, groupNames().indexOf(work.group ?? ''));
const groupAt = (/** @type {number} */ index) => (data.sets.length > 1 ? nameOf(index) : undefined);
const requestAt = (/** @type {number} */ index) => requestFor(data.sets[index], groupAt(index));
const current = () => data.sets[groupIndex()] && requestAt(groupIndex());
const everyIndex = () => [...data.sets.keys()];
const listed = () => everyIndex().slice(0, maxGroups).map(requestAt);
const sections = setUpSections({ current, listed, setHeadline, showGroup });

function keep() {
  byId('not-kept').hidden = remember();
}

/** @param {string} id */
function setHeadline(id) {
  fill('options', { ...filled('options'), headline: id });
  showFields('options', filled('options'));
  analyse();
}

/** @param {number} index */
function showGroup(index) {
  work.group = groupNames()[index];
  field('group').value = String(index);
  showFieldsOf(groupAt(index));
  analyse();
}

/** @param {number} index @param {boolean} included */
function tick(index, included) {
  work.included[keysOf(data.sets[groupIndex()])[index]] = included;
  analyse();
}

/** @param {SetRequest} request */
function showComponents(request) {
  const fields = componentNames(request).map((name, i) => {
    const given = request.componentCorrelations?.[name];
    const input = element('input', {
      id: `correlation-${i}`,
      inputMode: 'decimal',
      placeholder: Array.isArray(given) ? 'a matrix' : '0',
    });
    input.value = Array.isArray(given) ? '' : String(given ?? '');
    input.onchange = () => {
      if (input.value.trim()) work.componentCorrelations[name] = input.value.trim();
      else delete work.componentCorrelations[name];
      analyse();
    };
    return element('label', {}, name, input);
  });
  const none = note('To give components, paste a column for each, such as stat and syst.');
  keepingFocus(() => byId('components').replaceChildren(...(fields.length ? fields : [none])));
}

/** @param {Problem} [problem] */
function showOutcome(problem) {
  byId('analysis-error').replaceChildren(...(problem ? problemLines(problem) : []));
  byId('result').hidden = byId('diagnostics').hidden = Boolean(problem);
  byId('curl').hidden = true;
  byId('copied').textContent = '';
  Object.assign(byId('report'), { hidden: false, ariaBusy: 'false' });
  showMeasurements(current(), problem ? undefined : shown.blocks, tick);
}

/**
 * A fault in the figure's fields must not hide the result, and with it those fields.
 * @param {SetRequest} request
 * @param {AbortSignal} signal
 * @returns {Promise<{ blocks: Block[], plotProblem?: Problem }>}
 */
async function blocksOf(request, signal) {
  const plot = filled('figure-options');
  try {
    return { blocks: await fetchBlocks('common-mean', request, signal, plot) };
  } catch (error) {
    const plotProblem = problemOf(error);
    if (!plotProblem.faults?.some(fault => Object.hasOwn(plot, fault.path ?? ''))) throw error;
    return { blocks: await fetchBlocks('common-mean', request, signal), plotProblem };
  }
}

const analyse = latest(async signal => {
  keep();
  const request = current();
  if (!request) return;
  byId('report').ariaBusy = 'true';
  showComponents(request);
  const { blocks, plotProblem } = await blocksOf(request, signal);
  signal.throwIfAborted();

  shown = { request, blocks, width: figureWidth() };
  showAnalysis(request.name, blocks, data.warnings);
  byId('plot').hidden = Boolean(plotProblem);
  byId('plot-error').replaceChildren(...(plotProblem ? problemLines(plotProblem) : []));
  showOutcome();
  sections.forEach(refresh => refresh());
}, showOutcome);

function showGroups() {
  const items = groupNames().map((name, i) => element('option', { value: String(i) }, name));
  if (data.sets.length > maxGroups)
    items.push(element('option', { disabled: true }, `${data.sets.length - maxGroups} more: use the API`));
  byId('group').replaceChildren(...items);
  field('group').value = String(groupIndex());

  // What was said about a single set does not hold for the groups that it may be divided into later.
  if (data.sets.length === 1) delete work.groupFields[everyGroup];
  showFieldsOf(groupAt(groupIndex()));
  for (const id of ['group-field', 'groups', 'save-report-all']) byId(id).hidden = data.sets.length < 2;
}

/** @param {Problem} problem */
function refuse(problem) {
  byId('report').hidden = true;
  showInputProblem(problem);
}

const read = latest(async signal => {
  analyse.cancel();
  data = { sets: [], reading: [], warnings: [] };
  keep();
  byId('report').ariaBusy = 'true';
  await loadMethods(signal);
  if (onPage !== work) showWork();
  onPage = work;
  data = await readSets(signal);
  showInputProblem();
  showGroups();
  byId('how-read').textContent = data.reading.join(' ');
  await analyse();
}, refuse);

/** @param {Promise<Work>} opening */
async function open(opening) {
  try {
    setWork(await opening);
    forgetFile();
    read();
  } catch (error) {
    refuse(problemOf(error));
  }
}

/** @param {string[] | undefined} ids */
function chooseMethods(ids) {
  work.methods = ids;
  tickMethods(ids);
  analyse();
}

/** @param {string} part */
function onFieldChange(part) {
  keep();
  const refresh = sections.get(part.replace('toggle:', ''));
  if (refresh) refresh();
  else if (!part.startsWith('toggle:')) analyse();
}

/** @param {number[]} indices @param {string} name @param {string} [accept] */
function downloadReport(indices, name, accept) {
  const sets = indices.map(index => reportSet(data.sets[index], groupAt(index)));
  const reading = [...data.reading, ...data.warnings.map(warning => warning.message)];
  return download('report', reportRequest(sets, reading), name, accept);
}

/** The route and the request that give the analysis of every group. @returns {[string, unknown]} */
function everyAnalysis() {
  const requests = everyIndex()
    .map(requestAt)
    .map(request => ({ ...request, options: { ...request.options, perMeasurement: true } }));
  return requests.length > 1 ? ['common-mean/batch', requests] : ['common-mean', requests[0]];
}

async function copyLink() {
  const link = await linkToWork();
  const length = link.length > longLink ? ' It is long, so a saved file may travel better.' : '';
  await copy(link, `The link holds your data.${length}`);
}

const plotPath = () => `common-mean/plot?${new URLSearchParams(filled('figure-options'))}`;

/** @type {Record<string, () => unknown>} */
const clicks = {
  'default-methods': () => chooseMethods(undefined),
  'all-methods': () => chooseMethods(quickMethods()),
  'save-report': () => downloadReport([groupIndex()], 'common-mean-report.html'),
  'save-report-all': () => downloadReport(everyIndex(), 'common-mean-report.html'),
  'save-latex': () => downloadReport(everyIndex(), 'common-mean-report.tex', 'application/x-latex'),
  'save-svg': () => download(plotPath(), shown.request, 'common-mean.svg'),
  'save-png': () => downloadPng(plotPath(), shown.request, 'common-mean.png'),
  'save-csv': () => download(...everyAnalysis(), 'common-mean.csv', 'text/csv'),
  'save-json': async () => saveJson(await ask(...everyAnalysis()), 'common-mean.json'),
  'save-work': () => saveJson(work, 'common-mean-work.json'),
  'copy-link': copyLink,
  'copy-curl': () => copy(curlLine(shown.request)),
};

for (const [id, click] of Object.entries(clicks))
  byId(id).addEventListener(
    'click',
    reporting(async () => click()),
  );
byId('methods').addEventListener('change', () => (work.methods = tickedMethods()));
byId('group').addEventListener('change', () => showGroup(Number(field('group').value)));
byId('options').addEventListener('submit', event => event.preventDefault());
addEventListener('hashchange', () => addressHoldsWork() && open(takeWorkFromAddress()));
addEventListener('resize', () => shown && Math.abs(shown.width - figureWidth()) > 40 && analyse());
watchFields(onFieldChange);
setUpInput({ read, onTyped: keep, open: file => open(file.text().then(text => workOfJson(file.name, text))) });

const kept = recall();
if (kept) setWork(kept);
else takeExample(examples[0]);
if (addressHoldsWork()) open(takeWorkFromAddress());
else read();
