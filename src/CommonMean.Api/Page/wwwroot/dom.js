// Building blocks. Text only ever enters the page as text nodes.

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** An input, a menu or a text area. @param {string} id */
export const field = id => /** @type {HTMLInputElement} */ (byId(id));

/** @param {ParentNode} parent @param {string} selector */
export const within = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  Object.assign(node, properties);
  node.append(...children);
  return node;
}

/** @param {string} text */
export const paragraph = text => element('p', {}, text);

/** @param {string} text */
export const note = text => element('p', { className: 'note' }, text);

/**
 * @param {string} name The same for all buttons that do one job.
 * @param {string} text
 * @param {() => unknown} onclick
 */
export const button = (name, text, onclick) => element('button', { type: 'button', name, onclick }, text);

/** @param {...Node} children */
export const buttons = (...children) => element('div', { className: 'buttons' }, ...children);

/** @param {string} value @param {string} text */
export const option = (value, text) => element('option', { value }, text);

/** @param {string} name @param {Node} content */
export const scroller = (name, content) =>
  element('div', { className: 'scroll', tabIndex: 0, role: 'group', ariaLabel: name }, content);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Tells the user what has just happened, until the next change. @param {string} text */
export function say(text) {
  byId('said').textContent = text;
}

/** @type {WeakMap<Element, string>} */
const drawnFrom = new WeakMap();

/**
 * Draws a place again only if what it shows has changed, and gives the focus back to the control that had it.
 * @param {Element} place
 * @param {unknown} shown
 * @param {() => Node[]} draw
 */
export function redraw(place, shown, draw) {
  const text = JSON.stringify([shown]);
  if (drawnFrom.get(place) === text) return;
  drawnFrom.set(place, text);
  const focused = place.contains(document.activeElement) ? document.activeElement?.id : '';
  place.replaceChildren(...draw());
  if (focused) document.getElementById(focused)?.focus();
}

/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextField */

/** Whether the user has typed into a field, and not yet left it. @param {TextField} input */
export const isBeingTyped = input => input.type !== 'checkbox' && input.value !== input.defaultValue;

/**
 * Shows a text, but leaves alone what is being typed over the same text.
 * @param {TextField} input
 * @param {string} text
 */
export function showText(input, text) {
  // A field of one line drops line breaks, which would look like typing.
  const shown = input instanceof HTMLInputElement ? text.replace(/[\r\n]+/g, ' ') : text;
  if (input.defaultValue !== shown) input.value = input.defaultValue = shown;
}

/**
 * Hands over what was typed. The field then shows the work's text again, which may be tidier.
 * @param {TextField} input
 */
export function takeText(input) {
  const typed = input.value;
  input.defaultValue = typed;
  return typed;
}

/** Lets a field hand over what is being typed, before the work is replaced or kept. */
export function finishTyping() {
  const input = document.activeElement;
  const isText = input instanceof HTMLInputElement || input instanceof HTMLTextAreaElement;
  if (isText && input.name && isBeingTyped(input)) input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Brings a control into view, also from a closed section. @param {HTMLElement} control */
export function reveal(control) {
  const section = control.closest('details');
  if (section) section.open = true;
  control.focus();
}
