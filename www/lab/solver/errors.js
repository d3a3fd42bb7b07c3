/** Draws each method's distance from the exact solution against the step, on a logarithmic axis. */

import { formatNumber } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { EDGE, INK, LINE, LOOK, PAPER, VALUE } from "../../scene/colours.js";
import { caption, circle, label, path, scale, stops, through } from "../../scene/shapes.js";
import { METHODS } from "./settings.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Method } from "./settings.js" */
/** @typedef {{ runs: { method: Method, errors: number[] }[], method: Method, step: number }} Errors with the step on show */

export const ERRORS_HEIGHT = 280;
const COLOURS = { value: VALUE, policy: INK, penalty: LOOK };
/** The axis shows this many steps, until the step on show passes them. */
const FIRST_STEPS = 30;

/** @type {(errors: Errors, size: Size) => Drawing} an error of 0 lies on the floor, a decade below the others */
export function drawErrors({ runs, method: current, step }, { width, height }) {
  const last = step > FIRST_STEPS ? largest(runs.map(({ errors }) => errors.length - 1)) : FIRST_STEPS;
  const sizes = runs.flatMap(({ errors }) => errors.slice(0, last + 1)).filter((error) => error > 0);
  const top = Math.ceil(Math.log10(largest(sizes.length ? sizes : [1])));
  const floor = Math.min(top - 5, Math.floor(Math.log10(smallest(sizes))) - 1);
  const [left, right, bottom] = [54, width - 12, height - 42];
  const x = scale([0, last], [left, right]);
  const y = scale([floor, top], [bottom, 34]);
  /** @param {number} error */
  const place = (error) => y(Math.max(floor, Math.log10(error)));
  const decades = range(floor + 1, top).filter((power) => (top - power) % Math.ceil((top - floor) / 8) === 0);
  const curves = runs.map(({ method, errors }) => {
    const points = errors.slice(0, last + 1).map((error, k) => [x(k), place(error)]);
    const [endX, endY] = points[points.length - 1];
    const colour = COLOURS[method];
    const atEdge = endX > right - 110;
    const levelled = method === "penalty" && endY < bottom;
    return [
      levelled && path(`M${endX} ${endY}H${right}`, colour, 1.5, { dash: "2 5" }),
      path(through(points), colour, method === current ? 3 : 1.75),
      method !== "value" && points.map(([across, down]) => circle(across, down, 3, { fill: colour })),
      label(
        atEdge ? right : endX + 8,
        endY + (levelled || (atEdge && endY < bottom - 24) ? 14 : -11),
        METHODS[method],
        {
          anchor: atEdge ? "end" : "start",
          fill: colour,
          bold: true,
          halo: true,
        },
      ),
    ];
  });
  const now = runs.find(({ method }) => method === current)?.errors[step] ?? 0;
  return [
    caption(width / 2, 10, "error: the largest gap to the exact table"),
    decades.map((power) => [
      path(`M${left} ${y(power)}H${right}`, LINE, 1),
      caption(left - 6, y(power), formatNumber(10 ** power), { anchor: "end" }),
    ]),
    path(`M${left} ${bottom}H${right}`, EDGE, 1),
    caption(left - 6, bottom, "exact", { anchor: "end" }),
    stops(0, last, last > FIRST_STEPS ? 20 : 5).map((k) => k <= last && caption(x(k), bottom + 13, String(k))),
    caption((left + right) / 2, height - 10, "step"),
    curves,
    circle(x(step), place(now), 5.5, { fill: PAPER, stroke: COLOURS[current], "stroke-width": 2.5 }),
  ];
}
