// The data that the user gives, and the questions that the service asks about them.
import { call, ProblemError } from './api.js';
import { button, buttons, byId, element, field } from './dom.js';
import { examples } from './examples.js';
import { forgetGroupFields, namedFields, showFields, valueOf } from './fields.js';
import { problemLines } from './messages.js';
import { showPreview } from './preview.js';
import { emptyWork, work } from './work.js';

const typingPause = 400;
const text = field('text');

/** The file itself lasts only until the page is left. @type {File | undefined} */
let file;

/** @type {{ read: () => void, open: (file: File) => void }} */
let actions;

/** @param {Fields} parameters */
function readWith(parameters) {
  work.parameters = parameters;
  actions.read();
}

/** @param {Api['Suggestion'][] | undefined} suggestions */
export const suggestionButtons = (suggestions = []) =>
  buttons(
    ...suggestions.map(one => button(one.description, () => readWith({ ...work.parameters, ...one.parameters }))),
  );

/** @param {Problem} [problem] */
export function showInputProblem(problem) {
  text.ariaInvalid = String(Boolean(problem));
  byId('input-error').replaceChildren(
    ...(problem ? [...problemLines(problem), suggestionButtons(problem.suggestions)] : []),
  );
}

function showSource() {
  const isFixed = Boolean(work.file) && !file;
  const name = file?.name ?? work.file?.name;
  text.placeholder = name ? `Using the file ${name}` : '';
  byId('about').textContent = examples.find(example => example.name === work.example)?.about ?? '';
  byId('reading-fields').hidden = isFixed;
  byId('reading-fixed').hidden = !isFixed;
  showFields('reading', work.parameters);
}

/**
 * The sets in the text or the file, or those that were kept of a file.
 * @param {AbortSignal} signal
 * @returns {Promise<{ sets: SetRequest[], reading: string[], warnings: Api['Warning'][] }>}
 */
export async function readSets(signal) {
  if (work.file && !file) {
    showLayout(undefined);
    return { ...work.file, warnings: work.file.warnings.map(message => ({ code: 'check-reading', message })) };
  }

  /** @type {Api['Sets']} */
  let answer;
  delete work.file;
  try {
    answer = await (
      await call(`sets?${new URLSearchParams(work.parameters)}`, { body: file ?? work.text, signal })
    ).json();
  } catch (error) {
    if (error instanceof ProblemError) showLayout(error.problem.table);
    throw error;
  }

  showLayout(answer.table);
  const sets = /** @type {SetRequest[]} */ (answer.sets);
  const reading = [...(file ? [`From the file “${file.name}”.`] : []), ...(answer.reading ?? [])];
  if (file) work.file = { name: file.name, sets, reading, warnings: answer.warnings.map(warning => warning.message) };
  return { sets, reading, warnings: answer.warnings };
}

/** @param {import('./preview.js').Layout | undefined} layout */
function showLayout(layout) {
  showSource();
  showPreview(layout, work.parameters, readWith);
}

export function forgetFile() {
  file = undefined;
  field('file').value = '';
}

// What was said about one table, such as k = 2 or a tick, must never carry over to the next.
function startAfresh() {
  const { parameters, included, componentCorrelations } = emptyWork();
  Object.assign(work, {
    parameters,
    included,
    componentCorrelations,
    file: undefined,
    example: undefined,
    group: undefined,
  });
  forgetGroupFields();
}

/** Whether most rows of the old text are gone. An edit to one row keeps the table. @param {string} before @param {string} after */
function isAnotherTable(before, after) {
  const rows = before.split('\n').filter(row => row.trim());
  const kept = new Set(after.split('\n'));
  const gone = rows.filter(row => !kept.has(row)).length;
  return rows.length === 0 || gone > Math.max(1, rows.length / 2);
}

function takeText() {
  if (isAnotherTable(work.text, text.value)) startAfresh();
  else if (work.text.split('\n', 1)[0] !== text.value.split('\n', 1)[0]) work.parameters = {};
  forgetFile();
  Object.assign(work, { text: text.value, example: undefined });
}

/** @param {File} chosen */
function takeFile(chosen) {
  if (/\.json$/i.test(chosen.name)) return actions.open(chosen);
  startAfresh();
  file = chosen;
  work.text = text.value = '';
  actions.read();
}

/** @param {{ name: string, text: string }} example */
export function takeExample(example) {
  startAfresh();
  forgetFile();
  work.text = text.value = example.text;
  work.example = example.name;
}

function watchDrops() {
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    document.addEventListener(type, event => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type !== 'drop') return;
      field('file').files = event.dataTransfer.files;
      takeFile(event.dataTransfer.files[0]);
    });
  }
}

/** @param {typeof actions & { onTyped: () => void }} given */
export function setUpInput(given) {
  actions = given;
  let typing = 0;
  text.addEventListener('input', () => {
    takeText();
    given.onTyped();
    clearTimeout(typing);
    typing = setTimeout(actions.read, typingPause);
  });
  byId('input').addEventListener('submit', event => {
    event.preventDefault();
    clearTimeout(typing);
    actions.read();
  });
  for (const input of namedFields('reading')) {
    input.addEventListener('change', () => {
      const others = Object.entries(work.parameters).filter(([name]) => name !== input.name);
      readWith(Object.fromEntries(valueOf(input) ? [...others, [input.name, valueOf(input)]] : others));
    });
  }
  byId('forget-reading').addEventListener('click', () => readWith({}));
  byId('key').addEventListener('change', actions.read);
  byId('file').addEventListener('change', () => [...(field('file').files ?? [])].forEach(takeFile));
  watchDrops();

  for (const example of examples) {
    const onclick = () => {
      takeExample(example);
      actions.read();
    };
    byId('examples').append(element('button', { type: 'button', title: example.about, onclick }, example.button));
  }
}
