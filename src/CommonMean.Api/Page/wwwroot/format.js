// How numbers are shown. Nothing here computes a result.

const exponent = number => Math.floor(Math.log10(Math.abs(number)));

export function digits(number, count = 3) {
  if (number === undefined) return '';
  const text = number === 0 ? '0' : number.toPrecision(count);
  return Math.abs(number) >= 1 && Math.abs(number) < 1e9 && text.includes('e') ? String(Number(text)) : text;
}

/** A number shown as far as the second digit of its uncertainty. */
export const beside = (number, uncertainty) =>
  uncertainty > 0 && number !== 0 ? digits(number, Math.min(17, Math.max(1, exponent(number) - exponent(uncertainty) + 2))) : String(number);

/** A stated figure, without the noise that dividing by k leaves in its last digits. */
export const stated = number => String(Number(number.toPrecision(6)));

export const percent = share => `${(100 * share).toFixed(1)}%`;

export const level = probability => `${Number((100 * probability).toPrecision(10))}%`;

export const interval = estimate => `${beside(estimate.interval.lower, estimate.uncertainty)} to ${beside(estimate.interval.upper, estimate.uncertainty)}`;

export const labelOf = (measurements, index) => measurements[index].label ?? `No. ${index + 1}`;
