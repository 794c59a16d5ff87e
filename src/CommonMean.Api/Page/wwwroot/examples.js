// The data sets of Z. Malkin, "On computation of a common mean".

const paste = (unit, rows) =>
  [['id', unit ? `x (${unit})` : 'x', 'σ'], ...rows.map((row, i) => ['ABCDE'[i], ...row.split(' ')])].map(row => row.join('\t')).join('\n');

export const examples = [
  { button: 'Oort A', name: 'Oort constant A', text: paste('km/s/kpc', ['15.0 0.8', '14.4 1.2', '11.3 1.1', '14.8 0.8', '14.5 1.5']) },
  { button: 'Oort B', name: 'Oort constant B', text: paste('km/s/kpc', ['-10.0 1.2', '-12.0 2.8', '-13.9 0.9', '-12.4 0.6', '-12.0 3.0']) },
  { button: 'Levelling', name: 'Height difference at Svetloe', text: paste('', ['3847.5 0.4', '3847.9 0.4', '3846.6 0.5', '3848.1 0.2']) },
  { button: 'Fig. 1a', name: 'Simulated data, Figure 1a', text: paste('', ['20.0 1.4', '18.7 1.7', '29.8 1.4', '21.1 1.6', '23.3 1.0']) },
  { button: 'Fig. 1b', name: 'Simulated data, Figure 1b', text: paste('', ['20.0 4.2', '18.7 5.1', '29.8 4.2', '21.1 4.8', '23.3 3.0']) },
  { button: 'Fig. 1c', name: 'Simulated data, Figure 1c', text: paste('', ['20.0 12.6', '18.7 15.3', '29.8 12.6', '21.1 14.4', '23.3 9.0']) },
];
