/** Axes for a scene that is also a chart. */

import { shown } from "../../format.js";
import { at, EDGE, LINE, label, path, SOFT, scale, stops } from "../../scene/shapes.js";

/** @import { Size } from "../../scene/shapes.js" */
/** @typedef {{ label: string, ends: [number, number], integer?: boolean }} Extent */

const MARGIN = { left: 50, right: 14, bottom: 42 };
const SMALL = { size: 12, fill: SOFT };

/** @type {(extent: Extent, most: number) => number[]} about `most` round numbers, or fewer */
function ticks({ ends: [first, last], integer }, most) {
  const least = Math.max((last - first) / most, integer ? 1 : 1e-9);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  return stops(step * Math.ceil(first / step), step * Math.floor(last / step + 1e-9), step);
}

/**
 * The grid and its labels, and the scales from data to the scene and back.
 * @param {Size} size
 * @param {Extent} across
 * @param {Extent} up
 * @param {number} top the room to leave above
 */
export function axes({ width, height }, across, up, top) {
  const { left } = MARGIN;
  const right = width - MARGIN.right;
  const bottom = height - MARGIN.bottom;
  const x = scale(across.ends, [left, right]);
  const y = scale(up.ends, [bottom, top]);
  const grid = [
    ticks(up, (bottom - top) / 32).map((tick) => [
      path(`M${left} ${y(tick)}H${right}`, LINE, 1),
      label(left - 6, y(tick), shown(tick), { ...SMALL, anchor: "end" }),
    ]),
    ticks(across, (right - left) / 56).map((tick) => label(x(tick), bottom + 13, shown(tick), SMALL)),
    path(`M${left} ${bottom}H${right}`, EDGE, 1),
    label((left + right) / 2, height - 10, across.label, { size: 13 }),
    at(9, (top + bottom) / 2, { transform: "rotate(-90)" }, label(0, 0, up.label, { size: 13 })),
  ];
  return {
    grid,
    x,
    y,
    left,
    right,
    bottom,
    xAt: scale([left, right], across.ends),
    yAt: scale([bottom, top], up.ends),
  };
}
