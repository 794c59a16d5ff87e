// A menu for the pages of a long table.
import { element, option, redraw } from './dom.js';

export const pageSize = 100;

/** The first row of the page that holds this one. @param {number} index */
export const pageStart = index => Math.max(0, index - (index % pageSize));

/**
 * @param {Element} place
 * @param {{ name: string, count: number, start: number }} table
 * @param {(start: number) => void} turnTo
 */
export function showPager(place, { name, count, start }, turnTo) {
  redraw(place, count, () => {
    if (count <= pageSize) return [];
    const starts = Array.from({ length: Math.ceil(count / pageSize) }, (_, page) => page * pageSize);
    const items = starts.map(first => option(String(first), `${first + 1} to ${Math.min(count, first + pageSize)}`));
    const menu = element('select', { name: 'page', ariaLabel: `Shown part of: ${name}` }, ...items);
    menu.onchange = () => turnTo(Number(menu.value));
    return [element('p', { className: 'note' }, 'Showing ', menu, ` of ${count}`)];
  });
  const menu = place.querySelector('select');
  if (menu) menu.value = String(start);
}
