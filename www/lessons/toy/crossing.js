/** The lab's two offers, measured from a fresh start, so that the offer to look is a line to drag by its price. */

import { formatCount, formatNumber } from "../../format.js";
import { offersView } from "../../lab/offers.js";
import { coin } from "../../scene/art.js";
import { INK, LOOK } from "../../scene/colours.js";
import { draggable, grip } from "../../scene/handles.js";
import { label, path, rect, stops } from "../../scene/shapes.js";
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
      text: `A fresh start is worth ${formatNumber(waiting[0])}. When a look costs ${formatNumber(cost)}, ${verdict}.`,
      scene: { cost, wait, drops: waiting.filter(Number.isFinite).map((value) => value - waiting[0]) },
      csv: { columns: ["steps since the look", "look", "wait"], rows: waiting.map((one, n) => [n, looking[n], one]) },
    };
  },
  draw(/** @type {{ cost: number, wait?: number, drops: number[] }} */ { cost, wait, drops }, size) {
    const { grid, x, y, curve, level, left, right, bottom } = layOutAxes(
      size,
      { label: "steps since the last look n", ends: [0, drops.length - 1], integer: true },
      { label: "worth (a fresh start is 0)", ends: [-Math.max(SPARE + GROWTH * cost, 1.08 * cost), 0] },
      26,
    );
    /** @type {(across: number, down: number) => number} */
    function at(_, down) {
      const share = Math.min(1, (down - y(0)) / (bottom - y(0)));
      return (SPARE * share) / (1 - GROWTH * share);
    }
    const crosses = wait !== undefined && wait < drops.length;
    const name = { bold: true, halo: true };
    return [
      grid,
      crosses && [
        rect(x(wait), y(0), right - x(wait), bottom - y(0), { fill: LOOK, opacity: 0.08 }),
        label(right - 6, bottom - 14, "looking wins", { size: 13, anchor: "end", fill: LOOK }),
      ],
      path(curve([...drops.keys()], drops), INK, 2.5),
      label(left + 14, y(0) - 12, "wait", { ...name, anchor: "start" }),
      draggable(
        { label: "Cost of a look", value: cost, stops: stops(0, DEAREST, 0.05), at, set: "observationCost" },
        path(level(-cost), "transparent", 20),
        path(level(-cost), LOOK, 2.5),
        label(right - 36, y(-cost) - 13, "look", { ...name, anchor: "end", fill: LOOK }),
        grip(right - 12, y(-cost), LOOK, true),
      ),
      crosses && coin(x(wait), y(-cost), 9, { "pointer-events": "none" }),
    ];
  },
};
