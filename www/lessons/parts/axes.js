/** Axes for a scene that is also a chart. */

import { formatNumber } from "../../format.js";
import { largest, smallest } from "../../numbers.js";
import { EDGE, LINE } from "../../scene/colours.js";
import { caption, label, path, scale, stops, through } from "../../scene/shapes.js";

/** @import { Size } from "../../scene/shapes.js" */
/** @typedef {{ label: string, ends: number[], integer?: boolean }} Extent */

const TITLE = 20;
const MARGIN = { left: 46, right: 14, bottom: 44 };

/** @type {(extent: Extent, most: number) => number[]} about `most` round numbers, or fewer */
function chooseTicks({ ends: [first, last], integer }, most) {
  const least = Math.max((last - first) / most, integer ? 1 : 1e-9);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  return stops(step * Math.ceil(first / step), step * Math.floor(last / step + 1e-9), step);
}

/** @type {(values: number[], share: number) => number[]} the least and the greatest, with this share of the gap to spare */
export function padRange(values, share) {
  const spare = share * (largest(values) - smallest(values) || 1);
  return [smallest(values) - spare, largest(values) + spare];
}

/**
 * The grid and its labels, the scales from data to the scene, and the `d` of a curve or a level line on them.
 * @param {Size} size
 * @param {Extent} across
 * @param {Extent} up
 * @param {number} top the room to leave above
 * @param {number} [titleAt] the height of the upward axis's title. By default it takes a line of its own, under that room.
 */
export function layOutAxes({ width, height }, across, up, top, titleAt) {
  const { left } = MARGIN;
  const right = width - MARGIN.right;
  const bottom = height - MARGIN.bottom;
  const x = scale(across.ends, [left, right]);
  const y = scale(up.ends, [bottom, titleAt === undefined ? top + TITLE : top]);
  /** @type {(places: number[], values: number[]) => string} */
  const curve = (places, values) => through(values.map((value, i) => [x(places[i]), y(value)]));
  /** @param {number} value */
  const level = (value) => `M${left} ${y(value)}H${right}`;
  const grid = [
    chooseTicks(up, (bottom - top) / 36).map((tick) => [
      path(level(tick), LINE, 1),
      caption(left - 6, y(tick), formatNumber(tick), { anchor: "end" }),
    ]),
    chooseTicks(across, (right - left) / 56).map((tick) => caption(x(tick), bottom + 13, formatNumber(tick))),
    path(`M${left} ${bottom}H${right}`, EDGE, 1),
    label((left + right) / 2, height - 10, across.label),
    label(0, titleAt ?? top + 2, `↑ ${up.label}`, { anchor: "start", halo: true }),
  ];
  return { grid, x, y, curve, level, left, right, bottom };
}
