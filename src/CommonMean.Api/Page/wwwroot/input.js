// The data that the user gives, and the questions that the service asks about it.
import { byId, element, filledFields } from './dom.js';
import { examples } from './examples.js';
import { problemLines } from './report.js';

const choices = {
  coverageFactor: [['2', 'Divide by k = 2'], ['1', 'They are 1σ already']],
  decimal: [['comma', 'Decimal comma: 1,234 is about one'], ['point', 'Decimal point: 1,234 is over a thousand']],
  uncertaintyScale: [['absolute', 'In the unit of the values'], ['percent', 'Per cent of the values'], ['fraction', 'Fractions of the values']],
  skipIncomplete: [['true', 'Skip incomplete rows']],
};

const text = byId('text');
const fields = () => [...byId('reading').querySelectorAll('[name]')];
let source = {};
let onChange;

export const currentInput = () => ({ body: source.file ?? text.value, name: source.name, query: filledFields(byId('reading')) });

export function showInputProblem(problem) {
  text.ariaInvalid = String(Boolean(problem));
  byId('input-error').replaceChildren();
  if (!problem) return;
  const errors = problem.errors ?? {};
  const suggested = (problem.suggestions ?? []).flatMap(suggestion => Object.keys(suggestion.parameters));
  const asked = fields().filter(field => field.name in errors || suggested.includes(field.name));
  const buttons = asked.flatMap(field => (choices[field.name] ?? []).map(([value, label]) =>
    element('button', { type: 'button', onclick: () => { field.value = value; text.focus(); onChange(); } }, label)));
  byId('input-error').append(...problemLines(problem), element('div', { className: 'buttons' }, ...buttons));
  if (asked.some(field => !choices[field.name])) byId('reading').open = true;
}

// An answer about one table, such as k = 2, must never carry over to the next.
function take(next) {
  source = { ...next, firstLine: text.value.split('\n', 1)[0] };
  for (const field of fields()) field.value = '';
  text.placeholder = next.file ? `Using the file ${next.file.name}` : '';
  if (!next.file) byId('file').value = '';
}

function takeFile(file) {
  text.value = '';
  take({ file, name: file.name.slice(0, 200) });
  onChange();
}

function takeExample({ name, text: rows }) {
  text.value = rows;
  take({ name });
  onChange();
}

export function setUpInput(changed) {
  onChange = changed;
  let typing;
  text.addEventListener('input', event => {
    if (source.file || event.inputType === 'insertFromPaste' || text.value.split('\n', 1)[0] !== source.firstLine) take({});
    source.name = undefined;
    clearTimeout(typing);
    typing = setTimeout(changed, 400);
  });
  byId('input').addEventListener('submit', event => {
    event.preventDefault();
    clearTimeout(typing);
    changed();
  });
  byId('reading').addEventListener('change', changed);
  byId('key').addEventListener('change', changed);
  byId('file').addEventListener('change', event => event.target.files.length && takeFile(event.target.files[0]));

  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, event => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type !== 'drop') return;
      byId('file').files = event.dataTransfer.files;
      takeFile(event.dataTransfer.files[0]);
    });
  }

  byId('examples').append(...examples.map(example => element('button', { type: 'button', onclick: () => takeExample(example) }, example.button)));
  takeExample(examples[0]);
}
