// Building blocks. Text only ever enters the page as text nodes.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const note = text => element('p', { className: 'note' }, text);

const maxRows = 500;

/** A table of items; toRow gives each one's { cells, className }. */
export function table(name, headers, items, toRow) {
  const rows = items.slice(0, maxRows).map(toRow).map(({ cells: [first, ...rest], className = '' }) =>
    element('tr', { className }, element('th', { scope: 'row' }, first), ...rest.map(cell => element('td', {}, cell ?? ''))));
  const head = element('thead', {}, element('tr', {}, ...headers.map(text => element('th', { scope: 'col' }, text))));
  const scroller = element('div', { className: 'scroll', tabIndex: 0, role: 'group', ariaLabel: name }, element('table', {}, head, element('tbody', {}, ...rows)));
  return items.length > maxRows ? [scroller, note(`The first ${maxRows} of ${items.length} rows are shown.`)] : [scroller];
}

/** The named fields of a form or a section that are filled in. */
export const filledFields = parent =>
  Object.fromEntries([...parent.querySelectorAll('[name]')].filter(field => field.value.trim()).map(field => [field.name, field.value.trim()]));

export function save(blob, name) {
  const link = element('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
