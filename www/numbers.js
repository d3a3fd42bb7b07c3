/** Sums, extremes and ranges of lists of numbers. */

/** @import { Numbers } from "./types.js" */

/** @type {(first: number, last: number) => number[]} the whole numbers from `first` to `last` */
export const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

/** @type {(last: number, intervals: number) => number[]} evenly spaced from 0 to `last` */
export const spaceEvenly = (last, intervals) =>
  range(0, intervals).map((i) => Number(((last * i) / intervals).toPrecision(12)));

/** @type {(values: Numbers) => number} skipping NaN */
export const largest = (values) =>
  Array.from(values).reduce((most, value) => (Number.isNaN(value) ? most : Math.max(most, value)), -Infinity);

/** @type {(values: Numbers) => number} skipping NaN */
export const smallest = (values) => -largest(values.map((value) => -value));

/** @type {(values: number[]) => number} */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * A round end for an axis that must reach `value`. It moves in jumps, so that a drag moves the data, not the axis.
 * @param {number} value
 */
export function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 1.5, 2, 3, 5, 7.5].find((digit) => digit * decade >= value) ?? 10);
}

/** @type {(chances: number[], count: number) => number[]} `count` indices that each stand for an equal share of the chance */
export function quantiles(chances, count) {
  let total = 0;
  const below = chances.map((chance) => (total += chance));
  return range(0, count - 1).map((i) => below.findIndex((share) => share >= (total * (i + 0.5)) / count));
}
