// The flow of the page. The work lives in one store; every control acts on it, and everything shown follows from it.
//   work/    the work as a value, its changes, and the requests that it stands for
//   input/   the controls
//   output/  the service's answers, such as the blocks of common-mean, and the downloads
import { byId } from './dom.js';
import { showCorrelations } from './input/correlations.js';
import { examples, withExample } from './input/examples.js';
import { showFields } from './input/fields.js';
import { showGrid } from './input/grid.js';
import { setUpGridEditing } from './input/gridEditing.js';
import { showGroups } from './input/groups.js';
import { openLink, showImport } from './input/importing.js';
import { loadMethods, showMethods } from './input/methods.js';
import { readIfUnread, showReading } from './input/reading.js';
import { showToolbar } from './input/toolbar.js';
import { onRetry, retry } from './output/faults.js';
import { showResult } from './output/result.js';
import { showOpenSections, showSections } from './output/sections.js';
import { catalogue } from './work/catalogue.js';
import { emptyWork, shownSet } from './work/format.js';
import { addressHoldsWork } from './work/link.js';
import { upToDate } from './work/opening.js';
import { hasOneQuantity } from './work/questions.js';
import { amend, restore, watch } from './work/store.js';
import { keptHistory } from './work/tab.js';

/** @param {Work} work */
function show(work) {
  // No request can be written before the methods are known.
  const set = catalogue.length > 0 ? shownSet(work) : undefined;
  const { classList } = document.body;
  classList.toggle('has-set', Boolean(set));
  classList.toggle('has-groups', work.sets.length > 1);
  classList.toggle('has-mean', Boolean(set && hasOneQuantity(set)));
  byId('table').hidden = !set;
  if (set) document.body.style.setProperty('--columns', String(set.columns.length));

  showToolbar(work);
  showImport(work);
  showOpenSections(work);
  showReading(work);
  showResult(work, set);
  showSections(work, set);
  if (!set) return;
  showGroups(work, set);
  showGrid(set);
  showFields(work, set);
  showMethods(work, set);
  showCorrelations(set);
}

const showAgain = () => amend(work => work);

setUpGridEditing();
watch(show);
watch(readIfUnread);
onRetry(() => loadMethods(showAgain));
byId('key').addEventListener('change', retry);
new ResizeObserver(showAgain).observe(byId('width-probe'));

const firstWork = addressHoldsWork() ? emptyWork() : withExample(emptyWork(), examples[0]);
restore(keptHistory(upToDate) ?? { past: [], present: firstWork, future: [] });
loadMethods(showAgain);
openLink();
