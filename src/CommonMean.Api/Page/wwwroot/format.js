// How numbers and names are shown. Nothing here computes a result.

/** @param {number} number */
const exponent = number => Math.floor(Math.log10(Math.abs(number)));

/** @param {string} digit */
const raised = digit => '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'['-0123456789'.indexOf(digit)];

/** Our own text of numbers, with ×10⁻¹¹ for e-11. @param {string} text */
export const pretty = text => text.replace(/e\+?(-?\d+)/gi, (_, power) => `×10${[...power].map(raised).join('')}`);

/** @param {number | undefined} number */
export function digits(number, count = 3) {
  if (number === undefined) return '';
  const text = number === 0 ? '0' : number.toPrecision(count);
  const isOrdinary = Math.abs(number) >= 1 && Math.abs(number) < 1e9;
  return isOrdinary && text.includes('e') ? String(Number(text)) : pretty(text);
}

/**
 * Rounds a decimal string to a multiple of 10^place without passing it through a double.
 * @param {string} text
 * @param {number} place
 */
function roundedExact(text, place) {
  const [, sign, whole, fraction = '', power = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(-?\d+))?$/.exec(text) ?? [];
  const shift = Number(power) - fraction.length - place;
  const unit = 10n ** BigInt(Math.abs(shift));
  const all = BigInt(whole + fraction);
  const kept = String(shift >= 0 ? all * unit : (all + unit / 2n) / unit);
  const magnitude = kept.length - 1 + place;
  if (place >= 0 || magnitude < -6) return pretty(`${sign}${kept[0]}.${kept.slice(1)}e${magnitude}`);
  const padded = kept.padStart(1 - place, '0');
  return `${sign}${padded.slice(0, place)}.${padded.slice(place)}`;
}

/**
 * A number, or a string of exact digits, shown as far as the second digit of its uncertainty.
 * @param {number | string} number
 * @param {number} uncertainty
 */
export function beside(number, uncertainty) {
  if (!(uncertainty > 0) || number === 0) return pretty(String(number));
  if (typeof number === 'string') return roundedExact(number, exponent(uncertainty) - 1);
  return digits(number, Math.min(17, Math.max(1, exponent(number) - exponent(uncertainty) + 2)));
}

/** A stated figure, without the noise that dividing by k leaves in its last digits. @param {number | undefined} number */
export const stated = number => (number === undefined ? '' : pretty(String(Number(Number(number).toPrecision(6)))));

/** @param {number | undefined} share */
export const percent = share => (share === undefined ? '' : `${(100 * share).toFixed(1)}%`);

/** @param {number} probability */
export const level = probability => `${Number((100 * probability).toPrecision(10))}%`;

/** @param {boolean | undefined} truth */
export const yesNo = truth => (truth === undefined ? '' : truth ? 'yes' : 'no');

/** A camelCase name as words. @param {string} name */
export const words = name => name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);

/** @param {Estimate} estimate @param {string} [unit] */
export const resultText = (estimate, unit = '') =>
  `${pretty(estimate.expanded?.text ?? estimate.asymmetricText ?? estimate.text)} ${unit}`.trim();

/** @param {Estimate} estimate */
export const interval = ({ interval: ends, uncertainty }) =>
  `${beside(ends.exactLower ?? ends.lower, uncertainty)} to ${beside(ends.exactUpper ?? ends.upper, uncertainty)}`;

/** @param {{ label?: string }[]} measurements @param {number} index */
export const labelOf = (measurements, index) => measurements[index]?.label || `No. ${index + 1}`;
