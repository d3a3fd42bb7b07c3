/** The best wait for every chance of staying aligned, with a dish to drag along them. */

import { formatEvery, formatNumber, formatPercent } from "../../format.js";
import { roundUp, smallest } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { LINE, VALUE } from "../../scene/colours.js";
import { cursor } from "../../scene/handles.js";
import { at, caption, circle, label, path, stops } from "../../scene/shapes.js";
import { layOutAxes } from "../parts/axes.js";
import { bowl, mount } from "../parts/dish.js";
import { closedForm } from "./settings.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const CHANCES = stops(0, 1, 0.01);
/** The height of the row for never looking. */
const NEVER = 86;

/** @type {Panel<Settings>} */
export const routinePanel = {
  id: "routine",
  title: "The best wait, for every dish",
  extra: true,
  height: 21,
  compute({ p, discount, observationCost }, solver) {
    const waits = solver.memo(["toy waits", discount, observationCost], () =>
      CHANCES.map((p) => closedForm({ p, discount }, solver, observationCost).interval ?? Infinity),
    );
    const { interval, threshold } = closedForm({ p, discount }, solver, observationCost);
    const reason =
      p < 1 ? `fresh aim earns only ${formatNumber(threshold, 3)} before it slips` : "the dish never slips";
    return {
      headline: interval ? `Look ${formatEvery(interval)}` : "Never look",
      text: interval
        ? `At p = ${formatNumber(p)} it is best to look ${formatEvery(interval)}, when the chance that it is aligned is ${formatPercent(p ** interval)}.`
        : `At p = ${formatNumber(p)} it is best never to look: ${reason}.`,
      scene: { p, wait: interval ?? Infinity, waits },
      csv: { columns: ["p", "best wait"], rows: CHANCES.map((p, i) => [p, waits[i] < Infinity ? waits[i] : "never"]) },
    };
  },
  draw(/** @type {{ p: number, wait: number, waits: number[] }} */ { p, wait, waits }, size) {
    const least = smallest(waits);
    const most = least < Infinity ? roundUp(Math.max(10, 3 * least)) : 10;
    const { grid, x, y, left, right, bottom } = layOutAxes(
      { ...size, width: size.width - 14 },
      { label: "chance of staying aligned p", ends: [0, 1] },
      { label: "best wait", ends: [0, most], integer: true },
      NEVER + 30,
      NEVER - 20,
    );
    /** @param {number} steps one that is off the scale stands just above it */
    const heightOf = (steps) => (steps === Infinity ? NEVER : Math.max(y(steps), y(most) - 12));
    const drag = { label: "Chance of staying aligned", value: p, stops: CHANCES, at: x.invert, set: "p" };
    // The shakier the dish, the wider its ghosts swing.
    const dish = [-1, 1, 0].map((way) => bowl(0, 0, -50 + 75 * way * (1 - p), { opacity: way ? 0.25 : 1 }));
    return [
      grid,
      path(`M${left} ${NEVER}H${right}`, LINE, 1),
      caption(left - 6, NEVER, "never", { anchor: "end" }),
      CHANCES.map((chance, i) => circle(x(chance), heightOf(waits[i]), size.width > 500 ? 3 : 2, { fill: VALUE })),
      cursor(drag, { x: x(p), top: 58, bottom }, at(x(p), 26, { transform: "scale(.5)" }, mount(0, 0), dish)),
      wait < Infinity
        ? [coin(x(p), heightOf(wait), 9), label(x(p), heightOf(wait) + 20, String(wait), { bold: true, halo: true })]
        : circle(x(p), NEVER, 6, { fill: VALUE }),
    ];
  },
};
