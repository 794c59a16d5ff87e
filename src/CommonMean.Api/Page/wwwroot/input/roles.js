// The start of the table, with a menu for each column's role.
import { byId, element, option, redraw, scroller } from '../dom.js';

/** @typedef {{ parameter: string, name: string, member: string, form?: string, isList?: boolean }} Role */

const maxColumns = 60;

/**
 * A column that the answer lists twice has the first of its roles here. Roles of different forms exclude each other.
 * @type {Role[]}
 */
const roles = [
  { parameter: 'readings', name: 'reading', member: 'readings', form: 'readings', isList: true },
  { parameter: 'value', name: 'value', member: 'value' },
  { parameter: 'components', name: 'component', member: 'components', form: 'components', isList: true },
  { parameter: 'lower', name: 'lower limit', member: 'lower', form: 'interval' },
  { parameter: 'upper', name: 'upper limit', member: 'upper', form: 'interval' },
  { parameter: 'weight', name: 'weight 1/s²', member: 'weight', form: 'weight' },
  { parameter: 'uncertaintyMinus', name: 'lower side', member: 'uncertaintyMinus', form: 'sides' },
  { parameter: 'uncertaintyPlus', name: 'upper side', member: 'uncertainty', form: 'sides' },
  { parameter: 'uncertainty', name: 'uncertainty', member: 'uncertainty', form: 'plain' },
  { parameter: 'label', name: 'label', member: 'label' },
  { parameter: 'group', name: 'group', member: 'group' },
  { parameter: 'include', name: 'yes = include', member: 'included' },
  { parameter: 'exclude', name: 'yes = exclude', member: 'excluded' },
  { parameter: 'factor', name: 'coverage factor', member: 'coverageFactor' },
  { parameter: 'degreesOfFreedom', name: 'degrees of freedom', member: 'degreesOfFreedom' },
  { parameter: 'size', name: 'sample size', member: 'sampleSize' },
  { parameter: 'subgroup', name: 'subgroup', member: 'subgroup' },
  { parameter: 'covariate', name: 'covariate or date', member: 'covariate' },
  { parameter: 'quantity', name: 'quantity', member: 'quantity' },
  { parameter: 'from', name: 'start of a difference', member: 'from' },
  { parameter: 'to', name: 'end of a difference', member: 'to' },
];

/** @param {Layout} layout @param {Role} role */
function columnsOf(layout, role) {
  if (role.parameter === 'uncertaintyPlus' && !layout.columns?.uncertaintyMinus) return [];

  // A lone column of exclusions is listed as the column that says which rows are included.
  const loneExcludes = 'parameters' in layout && layout.parameters.include === 'none';
  if (loneExcludes && role.parameter === 'include') return [];
  const member = loneExcludes && role.parameter === 'exclude' && !layout.columns?.excluded ? 'included' : role.member;
  /** @type {Json} */
  const columns = layout.columns ?? {};
  return [columns[member] ?? []].flat().map(column => column.number);
}

/** @param {Layout} layout @param {number} number */
const roleOf = (layout, number) => roles.find(role => columnsOf(layout, role).includes(number));

/**
 * Whether a column serves in a way that no menu offers, as units do.
 * @param {Layout} layout
 * @param {number} number
 * @param {string} [header]
 */
const hasOtherUse = (layout, number, header) =>
  'ignoredColumns' in layout &&
  header !== undefined &&
  !roleOf(layout, number) &&
  layout.ignoredColumns.every(column => column.number !== number);

/**
 * The parameters after a column has been given a role, or none.
 * @param {Texts} before
 * @param {Layout} layout
 * @param {number} number
 * @param {Role | undefined} next
 */
function withRole(before, layout, number, next) {
  const parameters = { ...before };
  const others = (/** @type {Role} */ role) =>
    columnsOf(layout, role).filter(one => one !== number && roleOf(layout, one) === role);
  const previous = roleOf(layout, number);
  if (previous?.parameter === 'value') delete parameters.value;
  else if (previous) parameters[previous.parameter] = others(previous).join() || 'none';
  if (!next) return parameters;

  const rivals = roles.filter(role => next.form && role.form && role.form !== next.form);
  for (const rival of rivals) delete parameters[rival.parameter];
  const joins = (/** @type {Role} */ role) => role === next || (next.form === 'components' && role.form === 'plain');
  const kept = next.isList ? roles.filter(joins).flatMap(others) : [];
  parameters[next.parameter] = [...kept, number].sort((a, b) => a - b).join();
  return parameters;
}

/** @typedef {(change: (parameters: Texts) => Texts) => void} Reread */

/** @param {Layout} layout @param {Api['ColumnPreview']} column @param {Reread} reread */
function rowOf(layout, { number, header, cells }, reread) {
  const name = header ?? `Column ${number}`;
  const menu = element(
    'select',
    { id: `role-${number}`, name: 'role', ariaLabel: `Role of ${name}` },
    option('', hasOtherUse(layout, number, header) ? 'used as read' : 'not used'),
    ...roles.map(role => option(role.parameter, role.name)),
  );
  menu.value = roleOf(layout, number)?.parameter ?? '';
  menu.onchange = () => {
    const next = roles.find(role => role.parameter === menu.value);
    reread(parameters => withRole(parameters, layout, number, next));
  };
  const start = element('div', { className: 'note' }, cells.slice(0, 3).join(' · '));
  return element('tr', {}, element('th', { scope: 'row' }, name, start), element('td', {}, menu));
}

/** @param {Source} source @param {Reread} reread */
export function showRoles({ layout, parameters, state }, reread) {
  // The menus keep what was chosen until the answer is there.
  if (state === 'unread' && layout) return;
  redraw(byId('roles'), [layout, parameters], () => {
    if (!layout?.preview) return [];
    const rows = layout.preview.slice(0, maxColumns).map(column => rowOf(layout, column, reread));
    return [scroller('The columns', element('table', {}, element('tbody', {}, ...rows)))];
  });
}
