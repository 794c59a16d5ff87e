// Has the service read the source into sets, and shows its questions and the ways to read it again.
import { Latest } from '../api.js';
import { button, buttons, byId, element, paragraph, redraw } from '../dom.js';
import { onRetry, problemNodes } from '../output/faults.js';
import { withTexts } from '../work/edits.js';
import { readingFields } from '../work/fields.js';
import { faultsOfReading } from '../work/places.js';
import { problemOf } from '../work/problems.js';
import { withResultOpen } from '../work/questions.js';
import { carriedOver } from '../work/rereading.js';
import { withRequests } from '../work/sets.js';
import { act, amend, current } from '../work/store.js';
import { withVersion1 } from '../work/version1.js';
import { controlOf } from './control.js';
import { filesOf } from './files.js';
import { showRoles } from './roles.js';
import { readFirst, readSets } from './sets.js';

const maxDoubts = 100;
const notCarriedOver =
  'This reading has other rows or numbers, so some of your changes to the table do not hold for it. Undo brings them back.';

const reading = new Latest();

/** The source that the service is reading. @type {Source | undefined} */
let beingRead;

/** @param {Source} source */
const canBeRead = source => source.text !== undefined || filesOf(source.files) !== undefined;

/** @param {Work} work @param {import('./sets.js').Reading} reading @returns {Work} */
function withAnswer(work, { answer, parameters }) {
  const { version1, remark, ...source } = work.source;
  const imported = withRequests(work, /** @type {SetRequest[]} */ (answer.sets));
  const fresh = version1 ? withVersion1(imported, version1) : imported;
  const { sets, isWhole } = carriedOver(work, fresh.sets);
  const remarks = [remark, isWhole ? undefined : notCarriedOver].filter(message => message !== undefined);
  const nameShown = work.sets.find(set => set.id === work.shown)?.asRead['set.name'];
  const shown = sets.find(set => set.id === work.shown) ?? sets.find(set => set.asRead['set.name'] === nameShown);
  const question = parameters.question;
  return withResultOpen({
    ...fresh,
    sets,
    shown: shown?.id ?? fresh.shown,
    open: question && !work.open.includes(question) ? [...work.open, question] : work.open,
    source: {
      ...source,
      state: 'read',
      parameters,
      layout: answer.table,
      problem: undefined,
      reading: [...(source.files ? [`From “${source.name}”.`] : []), ...(answer.reading ?? [])],
      warnings: [...remarks.map(message => ({ message, aboutPage: true })), ...answer.warnings],
    },
  });
}

/** @param {Work} work @param {Problem} problem @returns {Work} */
const withRefusal = (work, { table, ...problem }) => ({
  ...work,
  source: { ...work.source, state: 'refused', layout: table ?? work.source.layout, problem },
});

/** The answer is dropped if the work has another source by then, as after an undo. @param {Work} work */
export function readIfUnread({ source, sets }) {
  if (source === beingRead) return;
  reading.cancel();
  beingRead = source.state === 'unread' ? source : undefined;
  if (!beingRead) return;

  // Work of version 1 is read as it was then.
  const read = sets.length === 0 && !source.version1 ? readFirst : readSets;
  reading.run(
    signal => read(source, source.parameters, signal),
    answer => amend(work => withAnswer(work, answer)),
    error => amend(work => withRefusal(work, problemOf(error))),
  );
}

/** @type {import('./roles.js').Reread} */
const reread = change =>
  act('read it another way', work => {
    const parameters = change(work.source.parameters);
    if (parameters === work.source.parameters) return work;
    return { ...work, source: { ...work.source, state: 'unread', parameters } };
  });

/** @param {Source} source @param {Api['Suggestion'][]} suggestions */
function answerButtons(source, suggestions = []) {
  const offered = canBeRead(source) ? suggestions : [];
  return buttons(
    ...offered.map(one => button('answer', one.description, () => reread(given => ({ ...given, ...one.parameters })))),
  );
}

const controls = readingFields.map(one =>
  controlOf(one, text => reread(given => withTexts(given, { [one.key]: text }))),
);

/** @param {Work} work */
export function showReading({ source }) {
  const problem = source.state === 'refused' ? source.problem : undefined;
  const heading = source.files ? [paragraph(`“${source.name}” is not read yet.`)] : [];
  redraw(byId('input-error'), [problem, source.name, canBeRead(source)], () =>
    problem
      ? [
          ...heading,
          ...problemNodes(problem, { placed: faultsOfReading(problem) }),
          answerButtons(source, problem.suggestions),
        ]
      : [],
  );
  const doubts = source.state === 'read' ? source.warnings : [];
  redraw(byId('doubts'), [doubts, canBeRead(source)], () => [
    ...doubts
      .slice(0, maxDoubts)
      .map(one =>
        element('div', { className: 'warning' }, paragraph(one.message), answerButtons(source, one.suggestions)),
      ),
    ...(doubts.length > maxDoubts ? [paragraph(`There are ${doubts.length - maxDoubts} more.`)] : []),
  ]);

  byId('reading').hidden = source.text === undefined && source.files === undefined;
  byId('reading-fields').hidden = !canBeRead(source);
  byId('reading-fixed').hidden = canBeRead(source);
  showRoles(source, reread);
  for (const control of controls) control.show(source.parameters[control.field.key] ?? '');
}

byId('reading-choices').append(...controls.map(control => control.node));
byId('forget-reading').addEventListener('click', () => reread(() => ({})));
onRetry(() => {
  if (current().source.state === 'refused') amend(work => ({ ...work, source: { ...work.source, state: 'unread' } }));
});
