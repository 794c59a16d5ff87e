// How numbers are shown. Nothing here computes a result.

const exponent = number => Math.floor(Math.log10(Math.abs(number)));

export function digits(number, count = 3) {
  if (number === undefined) return '';
  const text = number === 0 ? '0' : number.toPrecision(count);
  return Math.abs(number) >= 1 && Math.abs(number) < 1e9 && text.includes('e') ? String(Number(text)) : text;
}

/** Rounds a decimal string to a multiple of 10^place without passing it through a double. */
function roundedExact(text, place) {
  const [, sign, whole, fraction = '', power = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(-?\d+))?$/.exec(text);
  const shift = Number(power) - fraction.length - place;
  const unit = 10n ** BigInt(Math.abs(shift));
  const all = BigInt(whole + fraction);
  const kept = String(shift >= 0 ? all * unit : (all + unit / 2n) / unit);
  const magnitude = kept.length - 1 + place;
  if (place >= 0 || magnitude < -6) return `${sign}${kept[0]}.${kept.slice(1)}e${magnitude}`;
  const padded = kept.padStart(1 - place, '0');
  return `${sign}${padded.slice(0, place)}.${padded.slice(place)}`;
}

/** A number, or a string of exact digits, shown as far as the second digit of its uncertainty. */
export function beside(number, uncertainty) {
  if (!(uncertainty > 0) || number === 0) return String(number);
  if (typeof number === 'string') return roundedExact(number, exponent(uncertainty) - 1);
  return digits(number, Math.min(17, Math.max(1, exponent(number) - exponent(uncertainty) + 2)));
}

/** A stated figure, without the noise that dividing by k leaves in its last digits. */
export const stated = number => String(Number(number.toPrecision(6)));

export const percent = share => `${(100 * share).toFixed(1)}%`;

export const level = probability => `${Number((100 * probability).toPrecision(10))}%`;

export const interval = ({ interval: ends, uncertainty }) =>
  `${beside(ends.exactLower ?? ends.lower, uncertainty)} to ${beside(ends.exactUpper ?? ends.upper, uncertainty)}`;

export const labelOf = (measurements, index) => measurements[index].label ?? `No. ${index + 1}`;
