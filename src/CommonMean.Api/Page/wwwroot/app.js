// The flow of the page: the service reads the input into sets, and one set is analysed as the user ticks and chooses.
import { curlLine, call, latest, post } from './api.js';
import { setUpDiagnostics } from './diagnostics.js';
import { byId, element, filledFields, save } from './dom.js';
import { currentInput, setUpInput, showInputProblem } from './input.js';
import { chooseMethods, chosenMethods, loadMethods } from './methods.js';
import { problemLines, showAnalysis, showLayout, showMeasurements } from './report.js';

const maxGroups = 2000;
let groups = [];
let set;
let shown;

const currentRequest = () => set && {
  name: set.name,
  unit: set.unit,
  measurements: set.measurements,
  options: { methods: chosenMethods(), headline: byId('headline').value || undefined, ...filledFields(byId('options')) },
};

const refreshDiagnostics = setUpDiagnostics(currentRequest);

function tick(measurement, included) {
  measurement.included = included;
  analyse();
}

function showOutcome(problem) {
  byId('analysis-error').replaceChildren(...(problem ? problemLines(problem) : []));
  byId('result').hidden = byId('diagnostics').hidden = Boolean(problem);
  byId('curl').hidden = true;
  byId('copied').textContent = '';
  Object.assign(byId('report'), { hidden: false, ariaBusy: 'false' });
  showMeasurements(set?.measurements ?? [], problem ? undefined : shown.analysis.measurements, tick);
}

const analyse = latest(async signal => {
  const request = structuredClone(currentRequest());
  if (!request) return;
  byId('report').ariaBusy = 'true';
  const [analysis, plot] = await Promise.all([
    post('common-mean', request, { signal }).then(response => response.json()),
    post('common-mean/plot', request, { signal }).then(response => response.blob()),
  ]);
  shown = { request, analysis, plot };
  showAnalysis(analysis, plot, set.fileWarnings);
  showOutcome();
  refreshDiagnostics();
}, showOutcome);

function dropSet() {
  analyse.cancel();
  set = undefined;
}

function pickGroup() {
  const { name, analysis, problem } = groups[byId('group').value];
  showInputProblem(problem);
  if (problem) {
    dropSet();
    return showOutcome({ detail: 'This group has errors; they are listed beside the data.' });
  }
  set = {
    name: name ?? currentInput().name,
    unit: analysis.unit,
    fileWarnings: analysis.warnings.filter(warning => ['row-skipped', 'check-reading'].includes(warning.code)),
    measurements: analysis.measurements.map(({ label, value, exactValue, uncertainty, uncertaintyPlus, uncertaintyMinus, degreesOfFreedom, included }) =>
      ({ label, value: exactValue ?? value, ...(uncertaintyPlus ? { uncertaintyPlus, uncertaintyMinus } : { uncertainty }), degreesOfFreedom, included })),
  };
  return analyse();
}

const read = latest(async signal => {
  dropSet();
  byId('report').ariaBusy = 'true';
  await loadMethods(signal);
  const { body, query } = currentInput();
  const answer = await (await call(`common-mean/table?${new URLSearchParams({ ...query, methods: '' })}`, { body, signal })).json();
  groups = answer.results.slice(0, maxGroups);
  byId('group').replaceChildren(...groups.map((group, i) => element('option', { value: i }, `${group.name}${group.problem ? ' (has errors)' : ''}`)));
  if (answer.results.length > maxGroups) byId('group').append(element('option', { disabled: true }, `${answer.results.length - maxGroups} more: use the API`));
  byId('group-field').hidden = !answer.table.columns.group;
  showLayout(answer.table);
  await pickGroup();
}, problem => {
  byId('report').hidden = true;
  showInputProblem(problem);
});

const saveCsv = latest(
  async signal => save(await (await post('common-mean/batch', [shown.request], { accept: 'text/csv', signal })).blob(), 'common-mean.csv'),
  problem => byId('analysis-error').replaceChildren(...problemLines(problem)));

// Over plain HTTP the clipboard is closed to scripts, so the line is shown as well.
async function copyCurl() {
  Object.assign(byId('curl'), { hidden: false, value: curlLine(shown.request) }).select();
  try {
    await navigator.clipboard.writeText(byId('curl').value);
    byId('copied').textContent = 'Copied.';
  } catch {
    byId('copied').textContent = 'Press Ctrl+C to copy.';
  }
}

byId('group').addEventListener('change', pickGroup);
byId('options').addEventListener('change', analyse);
byId('options').addEventListener('submit', event => event.preventDefault());
byId('default-methods').addEventListener('click', () => { chooseMethods(false); analyse(); });
byId('all-methods').addEventListener('click', () => { chooseMethods(true); analyse(); });
byId('save-svg').addEventListener('click', () => save(shown.plot, 'common-mean.svg'));
byId('save-json').addEventListener('click', () => save(new Blob([JSON.stringify(shown.analysis, null, 2)], { type: 'application/json' }), 'common-mean.json'));
byId('save-csv').addEventListener('click', saveCsv);
byId('copy-curl').addEventListener('click', copyCurl);
setUpInput(read);
