// Numbers and dates as people type them. They stay text, with every digit, and only the service reads them.

const inGroupsOfThree = /^[+-]?(\d{1,3}(\s\d{3})*|\d*)([.,](\d{3}\s)*\d+)?(e[+-]?\d+)?$/i;
const withDecimalComma = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;

/** With a decimal point, a plain minus and no spaces. Any other text stays, to be refused. @param {string} typed */
export function tidyNumber(typed) {
  const signed = typed.trim().replace(/[−–]/g, '-');
  const closed = inGroupsOfThree.test(signed) ? signed.replace(/\s/g, '') : signed;
  return withDecimalComma.test(closed) ? closed.replace(',', '.') : closed;
}

/** A comma parts two numbers only if a space follows it, since it may be decimal. @param {string} typed */
export const listed = typed => typed.split(/,\s+|[\s;]+/).filter(Boolean);

const withPoints = /^(\d\d?)\.(\d\d?)\.(\d{4})$/;

/** With points the day comes first. With slashes it may not, so those stay, to be refused. @param {string} typed */
export const tidyDate = typed =>
  typed
    .trim()
    .replace(withPoints, (_, day, month, year) => `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`);

/** A list of numbers or of dates. @param {string} typed */
export const tidyNumbers = typed => listed(typed).map(tidyNumber).map(tidyDate).join(' ');
