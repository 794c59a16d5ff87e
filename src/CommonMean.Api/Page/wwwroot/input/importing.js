// The ways in which new data come: pasted, typed, as files, as an example or in a link. Each is one action.
import { Latest } from '../api.js';
import { byId, element, field, finishTyping, option } from '../dom.js';
import { problemNodes } from '../output/faults.js';
import { sourceOf } from '../work/format.js';
import { addressHoldsWork, takeFromAddress } from '../work/link.js';
import { upToDate, workOfJson } from '../work/opening.js';
import { problemOf, refusal } from '../work/problems.js';
import { blankSet } from '../work/sets.js';
import { withSource, withTypedText } from '../work/sources.js';
import { act } from '../work/store.js';
import { examples, withExample } from './examples.js';
import { hold } from './files.js';

const text = /** @type {HTMLTextAreaElement} */ (byId('text'));
const opening = new Latest();

/** @param {string} name @param {(work: Work) => Work} change */
function replace(name, change) {
  opening.cancel();
  finishTyping();
  act(name, change);
}

/**
 * Work that cannot be opened leaves the present work alone.
 * @param {string} name
 * @param {() => Promise<(work: Work) => Work>} prepare
 */
const replaceLater = (name, prepare) =>
  opening.run(
    prepare,
    change => replace(name, change),
    error => byId('work-error').replaceChildren(...problemNodes(problemOf(error), { canRetry: false })),
  );

/** @param {string} table */
export const importText = table => replace('paste a table', work => withSource(work, { text: table }));

/** The box holds a new table, or a refused one that has been mended. */
function importTyped() {
  const typed = text.value;
  text.value = text.defaultValue;
  replace('read the typed table', work => withTypedText(work, typed));
}

/** @param {File[]} files */
function importFiles(files) {
  if (files.length === 0) return;
  const name = files.map(file => file.name).join(', ');
  replaceLater(`open ${name}`, async () => {
    if (!files.some(file => /\.json$/i.test(file.name))) {
      const key = await hold(files);
      return work => withSource(work, { name, files: key });
    }
    if (files.length > 1) throw refusal('Saved work opens by itself. Choose that one file.');
    const opened = await workOfJson(name, await files[0].text());
    return () => opened;
  });
}

export function openLink() {
  if (!addressHoldsWork()) return;
  replaceLater('open a link', async () => {
    const opened = upToDate(await takeFromAddress());
    return () => opened;
  });
}

function showTextBox() {
  text.rows = Math.min(10, Math.max(2, text.value.split('\n').length));
  byId('read-text').hidden = text.value.trim() === '';
}

/** A refused text is shown again, so that it can be mended. @param {Work} work */
export function showImport({ source }) {
  const refused = (source.state === 'refused' && source.text) || '';
  if (text.defaultValue !== refused) text.value = text.defaultValue = refused;
  text.ariaInvalid = String(refused !== '');
  showTextBox();
}

/**
 * Several lines are a new table, unless they go into a field. One line may mend the text in the box.
 * @param {ClipboardEvent} event
 */
function onPaste(event) {
  const pasted = event.clipboardData?.getData('text/plain') ?? '';
  const isField = event.target instanceof Element && event.target.matches('input:not([type=checkbox]), textarea');
  if (event.defaultPrevented || !/[\r\n]/.test(pasted.trim()) || (isField && event.target !== text)) return;
  event.preventDefault();
  text.value = text.defaultValue;
  importText(pasted);
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.toggle('dropping', event.type === 'dragover');
  if (event.type === 'drop') importFiles([...event.dataTransfer.files]);
}

for (const topic of new Set(examples.map(example => example.topic))) {
  const items = examples.filter(example => example.topic === topic).map(({ name }) => option(name, name));
  byId('examples').append(element('optgroup', { label: topic }, ...items));
}
byId('examples').addEventListener('change', () => {
  const example = examples.find(one => one.name === field('examples').value);
  field('examples').value = '';
  if (example) replace('open an example', work => withExample(work, example));
});
byId('new-table').addEventListener('click', () =>
  replace('start an empty table', work => ({ ...work, source: sourceOf(), sets: [blankSet()] })),
);
byId('choose-file').addEventListener('click', () => byId('file').click());
byId('file').addEventListener('change', () => {
  importFiles([...(field('file').files ?? [])]);

  // Otherwise choosing the same file again, once it is mended, would be no change.
  field('file').value = '';
});
byId('read-text').addEventListener('click', importTyped);
text.addEventListener('input', showTextBox);
document.addEventListener('paste', onPaste);
for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) document.addEventListener(type, onDrag);
addEventListener('hashchange', openLink);
