/** The forced look that truncates the discounted problem (§2.3), and what it costs. */

import { counted, shown } from "../../format.js";
import { walkProblem } from "../parts/common.js";
import { capWarning, each, marker, waitsOf } from "../parts/views.js";
import { drawCeiling } from "./ceiling.js";

/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The longest waits that the truncation figure tries. The last stands in for no cap at all. */
const CAPS = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 75, 100, 200, 500, 2000];
const LONGEST = CAPS[CAPS.length - 1];

/**
 * @param {Settings} settings
 * @param {Solver} solver
 * @param {number} maxWait
 */
export function capped(settings, { memo, wasm }, maxWait) {
  const problem = walkProblem(settings, { maxWait });
  return memo(["capped", problem], () => {
    const solution = wasm.solve({ ...problem, tables: false });
    return { value: solution.value[0][settings.halfWidth], waits: waitsOf(solution) };
  });
}

/** @type {Panel<Settings>[]} */
export const capPanels = [
  {
    id: "truncation",
    title: "What the cap costs",
    note: "With a discount and no end, the solver forces a look after N steps. You could ignore that look and lose only its cost, which bounds the harm.",
    *compute(settings, solver) {
      const { observationCost, discount, maxWait } = settings;
      const y = yield* each(CAPS, (cap) => capped(settings, solver, cap).value);
      /** @type {(cap: number) => number} */
      const bound = (cap) => solver.wasm.truncationBound(observationCost, discount, cap);
      const now = capped(settings, solver, maxWait).value;
      const top = y[y.length - 1];
      return {
        text:
          `From position 0, N = ${maxWait} gives ${shown(now, 6)} and N = ${LONGEST} gives ${shown(top, 6)}. ` +
          `The bound says that no larger N can add more than ${shown(bound(maxWait), 3)}. The discount is ${shown(discount)}.`,
        figure: {
          x: { label: "longest wait N", log: true },
          y: { label: "value at 0" },
          series: [
            {
              name: "value + bound",
              colour: "reference",
              dash: "dashed",
              x: CAPS,
              y: y.map((value, i) => value + bound(CAPS[i])),
            },
            { name: "value", x: CAPS, y },
            marker("current N", maxWait),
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
      const { waits } = capped(settings, solver, maxWait);
      const free = capped(settings, solver, LONGEST).waits;
      const cut = waits.map((wait, state) => (maxWait < LONGEST ? free[state] > maxWait : wait === maxWait));
      return {
        text: `The cap cuts the wait short in ${cut.filter(Boolean).length} of ${counted(waits.length, "position")}.`,
        warning: capWarning(free, LONGEST),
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
