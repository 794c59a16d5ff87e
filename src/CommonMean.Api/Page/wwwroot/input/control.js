// The control of one field. It is made once and never drawn again, so it keeps the focus.
import { element, option, showText, takeText } from '../dom.js';
import { tidy } from '../work/columns.js';

/** @typedef {{ field: Field, node: HTMLElement, show: (text: string) => void }} Control */
/** @typedef {{ input: HTMLElement, show: Control['show'] }} Input */

/** @param {Field} field @param {(text: string) => void} onChange @returns {Input} */
function menuOf({ usual = '', items = [] }, onChange) {
  const input = element('select', {}, option('', usual), ...items.map(([value, words]) => option(value, words)));
  input.onchange = () => onChange(input.value);
  const show = (/** @type {string} */ text) => {
    // Opened work may have chosen what the menu does not offer.
    if (![...input.options].some(item => item.value === text)) input.append(option(text, text));
    input.value = text;
  };
  return { input, show };
}

/** @param {Field} _ @param {(text: string) => void} onChange @returns {Input} */
function tickBoxOf(_, onChange) {
  const input = element('input', { type: 'checkbox' });
  input.onchange = () => onChange(input.checked ? 'true' : '');
  return { input, show: text => (input.checked = text === 'true') };
}

/** @param {Field} field @param {(text: string) => void} onChange @returns {Input} */
function textBoxOf({ kind, usual = '' }, onChange) {
  const input = kind === 'lines' ? element('textarea', { rows: 2, wrap: 'off' }) : element('input');
  Object.assign(input, { placeholder: usual, spellcheck: false, autocomplete: 'off' });
  input.onchange = () => onChange(tidy(kind, takeText(input)));
  return { input, show: text => showText(input, text) };
}

/** @param {string} key */
export const idOfField = key => `field-${encodeURIComponent(key)}`;

/** @param {Field} field @param {(text: string) => void} onChange @returns {Control} */
export function controlOf(field, onChange) {
  const make = field.kind === 'menu' ? menuOf : field.kind === 'flag' ? tickBoxOf : textBoxOf;
  const { input, show } = make(field, onChange);
  Object.assign(input, { id: idOfField(field.key), name: field.key });
  const mark = field.own ? [element('span', { className: 'own with-groups' }, ' this group')] : [];
  const words = element('span', {}, field.label, ...mark);
  const parts = field.kind === 'flag' ? [input, words] : [words, input];
  return { field, show, node: element('label', { className: field.kind }, ...parts) };
}
