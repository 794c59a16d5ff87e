// Building blocks. Text only ever enters the page as text nodes.
const maxRows = 500;

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** An input, a menu or a text area. @param {string} id */
export const field = id => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const section = id => /** @type {HTMLDetailsElement} */ (byId(id));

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

/** @param {string} text @param {() => unknown} onclick */
export const button = (text, onclick) => element('button', { type: 'button', onclick }, text);

/** @param {...Node} children */
export const buttons = (...children) => element('div', { className: 'buttons' }, ...children);

/** @param {string} name @param {Node} content */
export const scroller = (name, content) =>
  element('div', { className: 'scroll', tabIndex: 0, role: 'group', ariaLabel: name }, content);

/**
 * A table with a row for each item. A column whose cells are all empty is left out.
 * @template Item
 * @param {string} name
 * @param {Item[]} items
 * @param {[string, (item: Item, index: number) => Node | string | undefined][]} columns
 * @param {(item: Item) => string} classOf
 */
export function table(name, items, columns, classOf = () => '') {
  const shown = items.slice(0, maxRows);
  const filled = columns.map(([header, cellOf]) => ({ header, cells: shown.map(cellOf) }));
  const [first, ...rest] = filled.filter((column, i) => i === 0 || column.cells.some(Boolean));
  const headers = [first, ...rest].map(column => element('th', { scope: 'col' }, column.header));
  const rows = shown.map((item, i) =>
    element(
      'tr',
      { className: classOf(item) },
      element('th', { scope: 'row' }, first.cells[i] ?? ''),
      ...rest.map(column => element('td', {}, column.cells[i] ?? '')),
    ),
  );
  const whole = element(
    'table',
    {},
    element('thead', {}, element('tr', {}, ...headers)),
    element('tbody', {}, ...rows),
  );
  const cut = items.length > maxRows ? [note(`The first ${maxRows} of ${items.length} rows are shown.`)] : [];
  return [scroller(name, whole), ...cut];
}

/** Redraws a part of the page, and gives the focus back to the control that had it. @param {() => void} redraw */
export function keepingFocus(redraw) {
  const focused = document.activeElement?.id;
  redraw();
  if (focused) document.getElementById(focused)?.focus();
}

/** @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const link = element('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
