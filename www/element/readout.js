/** What lies under the pointer, in words. */

import { formatNumber } from "../format.js";
import { labelPoint, labelPosition } from "./data.js";

/** @import { Axis, Figure, Frame } from "../types.js" */

/** How near the pointer must be to a labelled dot, in pixels. */
const REACH = 30;

/** @type {(scale: Frame["x"], value: number) => number} */
const pixelOf = ({ min, max, log, from, to }, value) =>
  from + (((log ? Math.log10(value) : value) - min) / (max - min)) * (to - from);

/** @type {(scale: Frame["x"], pixel: number) => number} */
const placeOf = ({ min, max, from, to }, pixel) => min + ((pixel - from) / (to - from)) * (max - min);

/** @type {(scale: Frame["x"], pixel: number) => boolean} */
const within = ({ from, to }, pixel) => pixel >= Math.min(from, to) - 1 && pixel <= Math.max(from, to) + 1;

/** @type {(axis: Axis | undefined, position: number) => string} */
function formatPosition(axis, position) {
  const value = labelPosition(axis, position);
  return typeof value === "number" ? formatNumber(value, 6) : value;
}

/**
 * @param {Figure} figure
 * @param {Frame} frame
 * @param {number} left the pointer, in the figure's pixels
 * @param {number} top
 * @returns {{ left: number, lines: string[] } | undefined} the cell there, or the points nearest to that x
 */
export function readOut({ x, y, series: all = [], cells }, frame, left, top) {
  const series = all.filter((one) => one.mark !== "text" && !one.faint);
  if (!within(frame.x, left) || !within(frame.y, top)) return;
  if (cells) {
    const column = Math.round(placeOf(frame.x, left) - cells.x0);
    const row = Math.round(placeOf(frame.y, top) - cells.y0);
    const index = row * cells.columns + column;
    if (column < 0 || column >= cells.columns || cells.values[index] === undefined) return;
    const { numbers } = cells;
    const lines = [
      `${x?.label}: ${formatPosition(x, cells.x0 + column)}`,
      `${y?.label}: ${formatPosition(y, cells.y0 + row)}`,
      cells.classes[cells.values[index]]?.name ?? "",
      numbers && !Number.isNaN(numbers.values[index]) ? `${numbers.label}: ${formatNumber(numbers.values[index])}` : "",
    ];
    return { left, lines: lines.filter(Boolean) };
  }

  // Dots with labels are things of their own, so the one nearest in both directions is read.
  const things = series.flatMap((one) =>
    Array.from(one.labels ?? [], (_, i) => {
      const at = { left: pixelOf(frame.x, one.x[i]), top: pixelOf(frame.y, one.y?.[i] ?? Number.NaN) };
      return { one, i, left: at.left, gap: Math.hypot(at.left - left, at.top - top) };
    }),
  );
  const [thing] = things.filter(({ gap }) => gap < REACH).sort((a, b) => a.gap - b.gap);
  if (thing) {
    const { one, i } = thing;
    const place = [
      `${x?.label}: ${formatPosition(x, one.x[i])}`,
      `${y?.label}: ${formatPosition(y, one.y?.[i] ?? Number.NaN)}`,
    ];
    return { left: thing.left, lines: [labelPoint(one, i), ...place] };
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
    const error = one.error ? ` ± ${formatNumber(one.error[index], 2)}` : "";
    return Number.isFinite(value) && !one.labels
      ? [`${one.name || y?.label}: ${formatPosition(y, value)}${error}`]
      : [];
  });
  if (!lines.length) return;
  return {
    left: pixelOf(frame.x, nearest.position),
    lines: [`${x?.label}: ${formatPosition(x, nearest.position)}`, ...lines],
  };
}
