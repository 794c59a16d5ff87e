// A section for each further question. It appears when the data have what it needs, and asks only while it is open.
import { byId, element } from '../dom.js';
import { controlsOf } from '../input/fields.js';
import { questions } from '../work/questions.js';
import { requestOf } from '../work/requests.js';
import { amend, current } from '../work/store.js';
import { following } from './advice.js';
import { blocksPath, draw } from './blocks.js';
import { sectionDownloads } from './downloads.js';
import { Panel } from './panel.js';

const sections = questions.map(question => {
  const view = element('div', { className: 'view' });
  const downloads = element('div');
  const fields = element('div', { className: 'fields' }, ...controlsOf(question.id));
  const details = element(
    'details',
    { id: question.id },
    element('summary', {}, question.title),
    fields,
    view,
    downloads,
  );
  byId('questions').append(details);
  return { ...question, details, panel: new Panel(view), showDownloads: sectionDownloads(downloads, question) };
});

/** @param {Work} work @param {DataSet | undefined} set */
export function showSections(work, set) {
  for (const { id, title, suits, details, panel, showDownloads } of sections) {
    details.hidden = !set || !suits(set);
    if (!set || details.hidden || !work.open.includes(id)) {
      panel.show(undefined);
      continue;
    }
    panel.show({
      set,
      question: id,
      write: () => ({ path: blocksPath(id, {}), body: requestOf(work, set, id) }),
      draw: blocks => [draw(blocks, { name: title, follow: following(set) })],
    });
    showDownloads(work, set);
  }
}

const allDetails = [...document.querySelectorAll('details')];

/** @param {Work} work */
export function showOpenSections(work) {
  for (const details of allDetails) details.open = work.open.includes(details.id);
}

// The event "toggle" comes late, when another change may have closed the section again.
const opener = new MutationObserver(() => {
  const open = allDetails.flatMap(details => (details.open ? details.id : []));
  const isKnown = allDetails.every(details => details.open === current().open.includes(details.id));
  if (!isKnown) amend(work => ({ ...work, open }));
});
for (const details of allDetails) opener.observe(details, { attributeFilter: ['open'] });
