/** Amounts in the user's own money, in all and by the year. */

import { formatNumber, isolate } from "../format.js";

/** @import { Units } from "../problem/time.js" */

/** @type {(number: string) => string} */
const groupThousands = (number) => number.replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

/** @type {(value: number, units: { money: string }, digits?: number) => string} "−£58,327", "12.5 kWh" */
export function formatAmount(value, { money }, digits = 4) {
  const size = groupThousands(formatNumber(Math.abs(value), digits));
  if (!/^[A-Z]{0,2}\p{Sc}$/u.test(money)) return `${value < 0 ? "−" : ""}${size} ${isolate(money)}`.trim();
  // One decimal would look odd in money, and a 0 after it could be a wrong digit.
  const amount = /\.\d$/.test(size) ? groupThousands(Math.abs(value).toFixed(2)) : size;
  // The word joiner keeps a line from breaking between the sign and the symbol.
  return (value < 0 ? "−\u2060" : "") + money + amount;
}

/** @type {(value: number, digits?: number) => string} an amount with no unit */
export const formatPlain = (value, digits) => formatAmount(value, { money: "" }, digits);

/** @type {(value: number, units: { money: string }) => string} a value among costs: "£300" for −300, and "a gain of £20" for 20 */
export const formatAsCost = (value, units) => `${value > 0 ? "a gain of " : ""}${formatAmount(Math.abs(value), units)}`;

/** @type {(value: number, units: Units) => string} "£1,675 (£175 a year)" */
export const formatTotalAndRate = (value, units) =>
  `${formatAmount(value, units)} (${formatAmount(value * units.level, units, 3)} ${units.each})`;

/** @type {(value: number, units: Units) => string} "costs £2,400 a year", "earns £175 a year" */
export const describeRate = (value, units) =>
  `${value < 0 ? "costs" : "earns"} ${formatAmount(Math.abs(value) * units.level, units)} ${units.each}`;
