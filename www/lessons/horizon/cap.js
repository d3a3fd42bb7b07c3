/** The forced look that truncates the discounted problem (§2.3), and what it costs. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, roundUp } from "../../numbers.js";
import { EDGE, INK, LOOK, VALUE } from "../../scene/colours.js";
import { draggable, grip } from "../../scene/handles.js";
import { label, path, rect } from "../../scene/shapes.js";
import { layOutAxes } from "../parts/axes.js";
import { walkProblem } from "../parts/common.js";
import {
  dashedSeries,
  mapWithProgress,
  markerSeries,
  SEEN_AXIS,
  solvePolicy,
  WAIT_AXIS,
  waitsOf,
  warnOfCap,
} from "../parts/views.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The longest waits that the truncation figure tries. The last stands in for no cap at all. */
const CAPS = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 75, 100, 200, 500, 2000];
const LONGEST = CAPS[CAPS.length - 1];

/** @type {(settings: Settings, solver: Solver, maxWait: number) => { value: number, waits: number[] }} */
export function solveWithCap(settings, solver, maxWait) {
  const solution = solvePolicy(solver, walkProblem(settings, { maxWait }));
  return { value: solution.value[0][settings.halfWidth], waits: waitsOf(solution) };
}

/** @typedef {{ maxWait: number, waits: number[], free: number[], cut: boolean[] }} Scene by position; `free` has no cap in reach */

/** @type {(scene: Scene, size: Size) => Drawing} */
function drawCeiling({ maxWait, waits, free, cut }, size) {
  const reach = (waits.length - 1) / 2;
  // It does not depend on the cap, so that it stays still under a drag.
  const most = Math.ceil(roundUp(largest(free) + 1));
  const { grid, x, y, level, bottom } = layOutAxes(
    size,
    { ...SEEN_AXIS, ends: [-reach - 0.5, reach + 0.5] },
    { ...WAIT_AXIS, ends: [0, most] },
    24,
  );
  const width = 0.76 * (x(1) - x(0));
  /** @type {(state: number, wait: number) => [number, number, number, number]} */
  const bar = (state, wait) => [x(state - reach) - width / 2, y(wait), width, bottom - y(wait)];
  const cap = Math.min(maxWait, most);
  const words = `cap N = ${maxWait}${maxWait > most ? " ↑" : ""}`;
  return [
    grid,
    waits.map((wait, state) => [
      rect(...bar(state, Math.min(wait, most)), { rx: 2, fill: cut[state] ? LOOK : VALUE }),
      rect(...bar(state, free[state]), { rx: 2, fill: "none", stroke: EDGE, "stroke-dasharray": "3 3" }),
    ]),
    draggable(
      { label: "Longest wait", value: maxWait, stops: range(1, most), at: (_, down) => y.invert(down), set: "maxWait" },
      path(level(cap), "transparent", 20),
      path(level(cap), INK, 3, { dash: maxWait > most ? "2 8" : undefined }),
      grip(x(0), y(cap), INK, true),
      label(x(0) + 16, y(cap) - 13, words, { halo: true, anchor: "start", bold: true }),
    ),
  ];
}

/** @type {Panel<Settings>[]} */
export const capPanels = [
  {
    id: "truncation",
    title: "What the cap costs",
    note: "With a discount and no end, the solver forces a look after N steps. You could ignore that look and lose only its cost, which bounds the harm.",
    *compute(settings, solver) {
      const { observationCost, discount, maxWait } = settings;
      const y = yield* mapWithProgress(CAPS, (cap) => solveWithCap(settings, solver, cap).value);
      /** @type {(cap: number) => number} */
      const bound = (cap) => solver.wasm.truncationBound(observationCost, discount, cap);
      const now = solveWithCap(settings, solver, maxWait).value;
      const bounds = y.map((value, i) => value + bound(CAPS[i]));
      const top = y[y.length - 1];
      return {
        text:
          `From position 0, N = ${maxWait} gives ${formatNumber(now, 6)} and N = ${LONGEST} gives ${formatNumber(top, 6)}. ` +
          `The bound says that no larger N can add more than ${formatNumber(bound(maxWait), 3)}. The discount is ${formatNumber(discount)}.`,
        figure: {
          x: { label: "longest wait N", log: true },
          y: { label: "value at 0" },
          series: [
            dashedSeries("value + bound", CAPS, bounds),
            { name: "value", x: CAPS, y },
            markerSeries("current N", maxWait),
          ],
        },
      };
    },
  },
  {
    id: "cap",
    title: "The waits under a cap",
    note: "Where the best wait is longer than N, the solver must look by N. The dashed outlines are the waits with the cap far away.",
    compute(settings, solver) {
      const { maxWait, halfWidth } = settings;
      const { waits } = solveWithCap(settings, solver, maxWait);
      const free = solveWithCap(settings, solver, LONGEST).waits;
      const cut = waits.map((wait, state) => (maxWait < LONGEST ? free[state] > maxWait : wait === maxWait));
      return {
        text: `The cap cuts the wait short in ${cut.filter(Boolean).length} of ${formatCount(waits.length, "position")}.`,
        warning: warnOfCap(free, LONGEST),
        scene: { maxWait, waits, free, cut },
        csv: {
          columns: ["position last seen", "steps to the next look", "with no cap in reach"],
          rows: waits.map((wait, state) => [state - halfWidth, wait, free[state]]),
        },
      };
    },
    draw: drawCeiling,
  },
];
