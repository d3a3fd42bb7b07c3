/** What lies under the pointer, in words. */

import { shown } from "../format.js";
import { named } from "./data.js";

/** @import { Axis, Figure, Frame } from "../types.js" */

/** @type {(scale: Frame["x"], value: number) => number} */
const pixelOf = ({ min, max, log, from, to }, value) =>
  from + (((log ? Math.log10(value) : value) - min) / (max - min)) * (to - from);

/** @type {(scale: Frame["x"], pixel: number) => number} */
const placeOf = ({ min, max, from, to }, pixel) => min + ((pixel - from) / (to - from)) * (max - min);

/** @type {(scale: Frame["x"], pixel: number) => boolean} */
const within = ({ from, to }, pixel) => pixel >= Math.min(from, to) - 1 && pixel <= Math.max(from, to) + 1;

/** @type {(axis: Axis | undefined, position: number) => string} */
function worded(axis, position) {
  const value = named(axis, position);
  return typeof value === "number" ? shown(value, 6) : value;
}

/**
 * @param {Figure} figure
 * @param {Frame} frame
 * @param {number} left the pointer, in the figure's pixels
 * @param {number} top
 * @returns {{ left: number, lines: string[] } | undefined} the cell there, or the points nearest to that x
 */
export function readOut({ x, y, series = [], cells }, frame, left, top) {
  if (!within(frame.x, left) || !within(frame.y, top)) return;
  if (cells) {
    const column = Math.round(placeOf(frame.x, left) - cells.x0);
    const row = Math.round(placeOf(frame.y, top) - cells.y0);
    const index = row * cells.columns + column;
    if (column < 0 || column >= cells.columns || cells.values[index] === undefined) return;
    const { numbers } = cells;
    const lines = [
      `${x?.label}: ${worded(x, cells.x0 + column)}`,
      `${y?.label}: ${worded(y, cells.y0 + row)}`,
      cells.classes[cells.values[index]]?.name ?? "",
      numbers && !Number.isNaN(numbers.values[index]) ? `${numbers.label}: ${shown(numbers.values[index])}` : "",
    ];
    return { left, lines: lines.filter(Boolean) };
  }

  let nearest = { gap: Number.POSITIVE_INFINITY, position: 0 };
  for (const one of series) {
    one.y?.forEach((value, i) => {
      const pixel = pixelOf(frame.x, one.x[i]);
      const gap = Math.abs(pixel - left);
      if (gap < nearest.gap && Number.isFinite(value) && within(frame.x, pixel)) nearest = { gap, position: one.x[i] };
    });
  }
  const lines = series.flatMap((one) => {
    const index = one.x.indexOf(nearest.position);
    const value = one.y?.[index] ?? Number.NaN;
    const error = one.error ? ` ± ${shown(one.error[index], 2)}` : "";
    return Number.isFinite(value) && !one.faint ? [`${one.name}: ${worded(y, value)}${error}`] : [];
  });
  if (!lines.length) return;
  return { left: pixelOf(frame.x, nearest.position), lines: [`${x?.label}: ${worded(x, nearest.position)}`, ...lines] };
}
