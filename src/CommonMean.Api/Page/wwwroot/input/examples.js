// Data to try. Each example says where it is from, or that it is made up.
import { sourceOf } from '../work/format.js';
import { withRequests } from '../work/sets.js';

/** @typedef {{ topic: string, name: string, about: string, request: SetRequest, section?: string }} Example */

/** @param {string} members @param {string[]} rows Their cells have two spaces between them. */
const table = (members, rows) =>
  rows.map(row => Object.fromEntries(row.split('  ').map((cell, i) => [members.split(' ')[i], cell])));

/** @param {string} name @param {string} about @param {string} unit @param {string[]} rows @returns {Example} */
function ofThePaper(name, about, unit, rows) {
  const lettered = rows.map((row, i) => `${'ABCDE'[i]}  ${row}`);
  const request = { unit, measurements: table('label value uncertainty', lettered) };
  return { topic: 'From Malkin’s paper', name, about, request };
}

/** @param {string} letter @param {string} about @param {string} uncertainties */
const simulated = (letter, about, uncertainties) =>
  ofThePaper(
    `Simulated data, Figure 1${letter}`,
    `Simulated data from Malkin’s paper. ${about}`,
    '',
    ['20.0', '18.7', '29.8', '21.1', '23.3'].map((value, i) => `${value}  ${uncertainties.split(' ')[i]}`),
  );

const levelling = table('from to value uncertainty', [
  'A  B  10.509  0.006',
  'B  C  5.360  0.004',
  'C  D  -8.523  0.005',
  'D  A  -7.348  0.003',
  'B  D  -3.167  0.004',
  'A  C  15.881  0.012',
]).map(({ from, to, ...difference }) => ({ ...difference, terms: { [from]: -1, [to]: 1 } }));

// Each centre has its own offset and scatter. Those of R are larger than it says.
const centres = [
  ['P', '0.3', '10.2 11.9 13.1 14.6 14.9 14.4 13.5 11.6 10.3 8.2 6.6 5.7 5.0 5.5 6.9 8.1 10.0 12.1 13.2 14.8'],
  ['Q', '0.3', '11.1 12.3 14.4 15.2 16.3 15.3 14.0 13.0 10.6 9.5 7.3 6.2 6.3 6.1 7.6 9.5 10.7 12.6 14.7 15.3'],
  ['R', '0.3', '8.6 11.9 12.2 14.9 13.8 14.7 12.1 11.8 9.0 6.9 6.8 4.2 5.1 4.1 5.2 8.3 10.1 10.3 13.6 13.3'],
  ['S', '0.4', '9.6 11.5 13.7 14.0 14.9 14.8 13.1 11.2 10.2 7.9 6.9 5.1 4.5 5.6 6.3 7.7 10.3 11.4 13.0 14.7'],
];

/** @type {Example[]} */
export const examples = [
  ofThePaper(
    'Oort constant A',
    'Five determinations of a constant of the Galaxy’s rotation, from Malkin’s paper.',
    'km/s/kpc',
    ['15.0  0.8', '14.4  1.2', '11.3  1.1', '14.8  0.8', '14.5  1.5'],
  ),
  ofThePaper(
    'Oort constant B',
    'The second constant of the Galaxy’s rotation, from Malkin’s paper. The uncertainties differ by a factor of five.',
    'km/s/kpc',
    ['-10.0  1.2', '-12.0  2.8', '-13.9  0.9', '-12.4  0.6', '-12.0  3.0'],
  ),
  ofThePaper(
    'Height difference at Svetloe',
    'Four measurements of one height difference at an observatory, from Malkin’s paper.',
    '',
    ['3847.5  0.4', '3847.9  0.4', '3846.6  0.5', '3848.1  0.2'],
  ),
  simulated('a', 'The values scatter more than their uncertainties allow.', '1.4 1.7 1.4 1.6 1.0'),
  simulated('b', 'With three times the uncertainties of Figure 1a, the scatter fits them.', '4.2 5.1 4.2 4.8 3.0'),
  simulated('c', 'Least squares does not notice nine times the uncertainties, but σc does.', '12.6 15.3 12.6 14.4 9.0'),
  {
    topic: 'A key comparison',
    name: 'PCB 28 in sediment (CCQM-K25)',
    about:
      'Six national institutes measured one pollutant. The figures are from the manual of the NIST Consensus Builder.',
    section: 'equivalence',
    request: {
      unit: 'ng/g',
      measurements: table('label value uncertainty degreesOfFreedom', [
        'IRMM  34.30  1.03  60',
        'KRISS  32.90  0.69  4',
        'NARL  34.53  0.83  18',
        'NIST  32.42  0.29  2',
        'NMIJ  31.90  0.40  13',
        'NRC  35.80  0.38  60',
      ]),
    },
  },
  {
    topic: 'Subgroups',
    name: 'Neutron lifetime, beam and bottle',
    about:
      'Seven experiments of two kinds, as Rajan and Desai list them in “Median statistics estimate of the neutron lifetime”. Each uncertainty is the sum of its parts in quadrature, rounded.',
    section: 'subgroups',
    request: {
      unit: 's',
      measurements: table('label value uncertainty subgroup', [
        'Arzumanov 15  880.2  1.2  bottle',
        'Steyerl 12  882.5  2.05  bottle',
        'Pichlmaier 10  880.7  1.77  bottle',
        'Serebrov 05  878.5  0.76  bottle',
        'Mampe 93  882.6  2.7  bottle',
        'Yue 13  887.7  2.25  beam',
        'Byrne 96  889.2  4.84  beam',
      ]),
    },
  },
  {
    topic: 'A trend',
    name: 'Drift of a standard resistor',
    about: 'Made-up calibrations of one resistor, as its deviation from the nominal value.',
    section: 'trend',
    request: {
      unit: 'µΩ/Ω',
      measurements: table('label date value uncertainty', [
        'A  2020-03-02  1.21  0.05',
        'B  2021-02-15  1.37  0.05',
        'C  2022-04-11  1.46  0.08',
        'D  2023-03-06  1.70  0.05',
        'E  2024-05-20  1.82  0.04',
        'F  2025-03-17  2.01  0.04',
      ]),
      trend: { atDates: ['2027-01-01'] },
    },
  },
  {
    topic: 'An adjustment',
    name: 'A levelling network',
    about:
      'Six height differences between four points, of which A is known. From C. Ghilani, Adjustment Computations (2010), Example 12.6.',
    section: 'adjustment',
    request: {
      unit: 'm',
      measurements: levelling,
      fixed: { A: '437.596' },
      derived: [{ name: 'Rise', terms: { C: 1, B: -1 } }],
    },
  },
  {
    topic: 'A series',
    name: 'One coordinate from four centres',
    about: 'Made-up daily values from four analysis centres. Each has an offset, and R scatters more than it says.',
    section: 'series',
    request: {
      unit: 'mm',
      measurements: centres.flatMap(([label, uncertainty, values]) =>
        values.split(' ').map((value, day) => ({ label, quantity: String(day + 1), value, uncertainty })),
      ),
    },
  },
];

/**
 * It starts from the usual choices, so that it gives its known result. The sections that other examples open are closed.
 * @param {Work} work
 * @param {Example} example
 * @returns {Work}
 */
export function withExample(work, { name, about, request, section }) {
  const others = work.open.filter(id => examples.every(example => example.section !== id));
  const source = sourceOf({ name, reading: [about], isExample: true });
  return withRequests({ ...work, source, choices: {}, open: section ? [...others, section] : others }, [
    { name, ...request },
  ]);
}
