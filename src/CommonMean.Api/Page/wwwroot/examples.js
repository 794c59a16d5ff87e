// Published data to try: the sets of Z. Malkin, "On computation of a common mean", and one key comparison.

/** @param {string} unit @param {string[]} rows */
function paste(unit, rows) {
  const header = ['id', unit ? `x (${unit})` : 'x', 'σ'];
  return [header, ...rows.map((row, i) => ['ABCDE'[i], ...row.split(' ')])].map(row => row.join('\t')).join('\n');
}

const pcb28 = [
  'lab value u dof',
  'IRMM 34.30 1.03 60',
  'KRISS 32.90 0.69 4',
  'NARL 34.53 0.83 18',
  'NIST 32.42 0.29 2',
  'NMIJ 31.90 0.40 13',
  'NRC 35.80 0.38 60',
];

export const examples = [
  {
    button: 'Oort A',
    name: 'Oort constant A',
    about:
      'Five determinations of a constant of the Galaxy’s rotation, from Malkin’s paper. One lies well below the others.',
    text: paste('km/s/kpc', ['15.0 0.8', '14.4 1.2', '11.3 1.1', '14.8 0.8', '14.5 1.5']),
  },
  {
    button: 'Oort B',
    name: 'Oort constant B',
    about:
      'The second constant of the Galaxy’s rotation, from the same paper. The uncertainties differ by a factor of five.',
    text: paste('km/s/kpc', ['-10.0 1.2', '-12.0 2.8', '-13.9 0.9', '-12.4 0.6', '-12.0 3.0']),
  },
  {
    button: 'Key comparison',
    name: 'PCB 28 in sediment (CCQM-K25)',
    about:
      'Six national institutes measured one pollutant, and they disagree. The figures are from the manual of the NIST Consensus Builder. Try the Decision Tree, and open Equivalence.',
    text: pcb28.join('\n').replaceAll(' ', '\t').replace('value', 'value (ng/g)'),
  },
  {
    button: 'Levelling',
    name: 'Height difference at Svetloe',
    about: 'Four measurements of one height difference at an observatory, from Malkin’s paper.',
    text: paste('', ['3847.5 0.4', '3847.9 0.4', '3846.6 0.5', '3848.1 0.2']),
  },
  {
    button: 'Fig. 1a',
    name: 'Simulated data, Figure 1a',
    about: 'The values scatter more than their uncertainties allow, so the classical uncertainty is too small.',
    text: paste('', ['20.0 1.4', '18.7 1.7', '29.8 1.4', '21.1 1.6', '23.3 1.0']),
  },
  {
    button: 'Fig. 1b',
    name: 'Simulated data, Figure 1b',
    about: 'The same values with three times the uncertainties. Now the scatter fits them.',
    text: paste('', ['20.0 4.2', '18.7 5.1', '29.8 4.2', '21.1 4.8', '23.3 3.0']),
  },
  {
    button: 'Fig. 1c',
    name: 'Simulated data, Figure 1c',
    about:
      'The same values with nine times the uncertainties. The least-squares uncertainty does not notice, but σc does.',
    text: paste('', ['20.0 12.6', '18.7 15.3', '29.8 12.6', '21.1 14.4', '23.3 9.0']),
  },
];
