/** What the penalty does to one column of the values: they sag below the obstacle, where the exact ones rest on it. */

import { shown } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { iterates } from "../parts/penalty.js";
import { column, MOST, penalised } from "./settings.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The axis has room for the dip at this penalty, so that it stays still while a stronger one is tried. */
const WEAK = 0.1;

/** @type {Panel<Settings>} */
export const dipPanel = {
  id: "dip",
  title: "A weak penalty lets the value dip below the obstacle",
  extra: true,
  height: 17,
  compute(settings, solver) {
    const { position, state, action, steps } = column(settings, solver);
    const x = range(1, steps);
    const [y, weak] = [settings.penalty, WEAK].map((penalty) => {
      const problem = penalised(settings, { penalty });
      return solver.memo(["dip", problem, state], () => {
        const [{ values, obstacle }] = iterates(solver, problem, { action, state, most: MOST }).slice(-1);
        return x.map((n) => values[n - 1] - obstacle[n - 1]);
      });
    });
    const depth = Math.max(0, -smallest(y));
    const deepest = Math.max(depth, -smallest(weak));
    return {
      text: `In the column x = ${shown(position)}, with ρ = ${shown(settings.penalty)}, the value dips up to ${shown(depth, 2)} below the obstacle.`,
      figure: {
        x: { label: "steps since the last look n", integer: true },
        y: { label: "value, less that of looking", min: -1.1 * deepest, max: 1.1 * largest([...weak, ...y, deepest]) },
        series: [
          { name: "obstacle", colour: "look", x, y: x.map(() => 0) },
          { name: "value", x, y },
        ],
      },
    };
  },
};
