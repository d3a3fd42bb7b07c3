/** The lab's two offers, on an axis that hangs from the value of a fresh start, so that the offer to look is a line to drag by its price. */

import { formatCount, formatNumber } from "../../format.js";
import { offersView } from "../../lab/offers.js";
import { arrow, coin } from "../../scene/art.js";
import { INK, LOOK, VALUE } from "../../scene/colours.js";
import { draggable, grip } from "../../scene/handles.js";
import { circle, label, path, rect, stops } from "../../scene/shapes.js";
import { layOutAxes } from "../parts/axes.js";
import { closedForm, DEAREST, labOf } from "./settings.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const MOST_STEPS = 50;
/** The axis reaches `SPARE + GROWTH × cost`, so that the curves fill it. The drag inverts that, and the line stays under the pointer. */
const SPARE = 1.6;
const GROWTH = 0.9;

/** @type {Panel<Settings>} */
export const crossingPanel = {
  id: "offers",
  title: "Look now, or wait?",
  extra: true,
  *compute(settings, solver) {
    const { observationCost: cost, maxWait } = settings;
    const { figure } = yield* offersView(labOf(settings, solver), solver);
    const [looking, waiting] = figure.series.map(({ y = [] }) => Array.from(y).slice(0, MOST_STEPS + 1));
    const { interval } = closedForm(settings, solver, cost);
    const wait = interval && Math.min(interval, maxWait);
    const verdict = !wait
      ? "waiting is always the better offer"
      : wait === interval
        ? `looking becomes the better offer after ${formatCount(wait, "step")}`
        : `waiting is the better offer until the forced look, after ${formatCount(wait, "step")}`;
    return {
      headline: wait ? `Look after ${formatCount(wait, "step")}` : "Never look",
      text: `A fresh start is worth ${formatNumber(waiting[0])}. When a look costs ${formatNumber(cost)}, ${verdict}.`,
      scene: { cost, wait, waiting: waiting.filter(Number.isFinite) },
      csv: { columns: ["steps since the look", "look", "wait"], rows: waiting.map((one, n) => [n, looking[n], one]) },
    };
  },
  draw(/** @type {{ cost: number, wait?: number, waiting: number[] }} */ { cost, wait, waiting }, size) {
    const [fresh] = waiting;
    const look = fresh - cost;
    const { grid, x, y, curve, level, left, right, bottom } = layOutAxes(
      size,
      { label: "steps since the last look n", ends: [0, waiting.length - 1], integer: true },
      { label: "value of the offer", ends: [fresh - Math.max(SPARE + GROWTH * cost, 1.08 * cost), fresh] },
      8,
    );
    /** @type {(across: number, down: number) => number} */
    function at(_, down) {
      const share = Math.min(1, (down - y(fresh)) / (bottom - y(fresh)));
      return (SPARE * share) / (1 - GROWTH * share);
    }
    const crosses = wait !== undefined && wait < waiting.length;
    const name = { bold: true, halo: true };
    return [
      grid,
      crosses && [
        rect(x(wait), y(fresh), right - x(wait), bottom - y(fresh), { fill: LOOK, opacity: 0.08 }),
        label(right - 6, bottom - 14, "looking wins", { anchor: "end", fill: LOOK }),
      ],
      path(curve([...waiting.keys()], waiting), INK, 2.5),
      path(level(fresh), VALUE, 1.5, { dash: "4 4" }),
      circle(left, y(fresh), 5, { fill: VALUE }),
      label(right, y(fresh) - 13, `a fresh start: ${formatNumber(fresh)}`, { ...name, anchor: "end", fill: VALUE }),
      label(x(2) + 8, y(waiting[2] ?? fresh) - 8, "wait", { ...name, anchor: "start" }),
      y(look) - y(fresh) > 30 && [
        arrow(right - 90, y(fresh), right - 90, y(look) - 2, LOOK, 1.5),
        label(right - 84, (y(fresh) + y(look)) / 2 - 6, `fee ${formatNumber(cost)}`, { anchor: "start", fill: LOOK }),
      ],
      draggable(
        { label: "Cost of a look", value: cost, stops: stops(0, DEAREST, 0.05), at, set: "observationCost" },
        path(level(look), "transparent", 20),
        path(level(look), LOOK, 2.5),
        label(right - 36, y(look) - 13, "look", { ...name, anchor: "end", fill: LOOK }),
        grip(right - 12, y(look), LOOK, true),
      ),
      crosses && coin(x(wait), y(look), 9, { "pointer-events": "none" }),
    ];
  },
};
