// The fields of a set's correlations: a number for each component, and matrices.
import { button, buttons, byId, counted, element, redraw } from '../dom.js';
import { componentNames } from '../work/columns.js';
import { withMatrix } from '../work/edits.js';
import { correlationField, matrixField } from '../work/fields.js';
import { matrixFor, matrixText, numbersIn, wholeUncertainty } from '../work/matrix.js';
import { sentRows } from '../work/measurements.js';
import { chooseForShown, editShown } from './actions.js';
import { controlOf } from './control.js';

/** @type {Map<string, import('./control.js').Control>} */
const controls = new Map();

/** @param {Field} field @param {(text: string) => void} onChange */
function controlFor(field, onChange) {
  const control = controls.get(field.key) ?? controlOf(field, onChange);
  controls.set(field.key, control);
  return control;
}

/** @param {string} name */
function numberControl(name) {
  const field = correlationField(name);
  return controlFor(field, text => chooseForShown(field, text));
}

/** @param {string} name */
const matrixControl = name =>
  controlFor(matrixField(name), text =>
    editShown('change a matrix', set =>
      withMatrix(set, name, text ? matrixFor(numbersIn(text), sentRows(set)) : undefined),
    ),
  );

/** Rules and pairs come from a file. They can be seen and removed. @param {DataSet} set */
function linksOf({ rules, pairs }) {
  const line = (/** @type {string} */ text, /** @type {(set: DataSet) => DataSet} */ without) =>
    buttons(
      element('span', {}, text),
      button('remove-correlation', 'Remove', () =>
        editShown('remove correlations', set => ({ ...without(set), deleted: [...set.deleted, text] })),
      ),
    );
  const ofRules = rules.map(({ component = 'the uncertainty', correlation, within }, index) => {
    const where = within ? `rows with the same ${within}` : 'all rows';
    return line(`Among ${where}, ${component} is correlated by ${correlation}.`, set => ({
      ...set,
      rules: set.rules.toSpliced(index, 1),
    }));
  });
  const ofPairs = line(`Correlations are given for ${counted(pairs.length, 'pair')} of rows.`, set => ({
    ...set,
    pairs: [],
  }));
  return pairs.length ? [...ofRules, ofPairs] : ofRules;
}

/** @param {DataSet} set */
export function showCorrelations(set) {
  const chosen = Object.keys(set.choices).flatMap(key => /^correlation\.(.*)/s.exec(key)?.[1] ?? []);
  const numbers = [...new Set([...componentNames(set), ...chosen])].filter(name => !Object.hasOwn(set.matrices, name));
  redraw(byId('components'), numbers, () => numbers.map(name => numberControl(name).node));
  byId('components-note').hidden = numbers.length === 0;
  for (const name of numbers) numberControl(name).show(set.choices[correlationField(name).key] ?? '');

  const matrices = [...new Set([wholeUncertainty, ...Object.keys(set.matrices)])];
  redraw(byId('matrices'), matrices, () => matrices.map(name => matrixControl(name).node));
  for (const name of matrices)
    matrixControl(name).show(set.matrices[name] ? matrixText(set.matrices[name], sentRows(set)) : '');

  redraw(byId('links'), [set.rules, set.pairs.length], () => linksOf(set));
}
