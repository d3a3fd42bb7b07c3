/** The search for the forest's plans, a round at a time: its value from below, and its proof from above. */

import { formatNumber } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { dashedSeries } from "../parts/views.js";
import { forestProblem, youngValue } from "./forest.js";
import { WORK_LIMIT } from "./solutions.js";

/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/**
 * After each round, a young wood's value under the plans so far, and the lowest ceiling proved so far.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function recordRounds(settings, { memo, wasm }) {
  const problem = { ...forestProblem(settings, settings.observationCost), workLimit: WORK_LIMIT };
  return memo(["rounds", problem], () => {
    const run = new wasm.PlanRun(problem);
    const values = /** @type {number[]} */ ([]);
    const ceilings = /** @type {number[]} */ ([]);
    try {
      do {
        const solution = run.solution();
        values.push(youngValue(solution));
        ceilings.push(Math.min(ceilings.at(-1) ?? Infinity, youngValue(solution) + solution.errorBound));
      } while (run.step());
    } finally {
      run.free();
    }
    return { values, ceilings };
  });
}

/** @type {Panel<Settings>} */
export const proofPanel = {
  id: "proof",
  title: "The proof closes in on the value",
  note: "The best value lies between what the plans so far earn and a ceiling that no plan can pass.",
  compute(settings, solver) {
    const { values, ceilings } = recordRounds(settings, solver);
    const last = values.length - 1;
    const round = Math.min(settings.round, last);
    const x = range(0, round);
    const value = values[round];
    const ceiling = ceilings[round];
    const spare = 0.05 * (largest(ceilings) - smallest(values)) || 1;
    return {
      text: `After round ${round}, the plans earn ${formatNumber(value, 7)} from a young wood, and the ceiling is ${formatNumber(ceiling, 7)}.`,
      ranges: { round: last },
      figure: {
        x: { label: "round of the search", integer: true, min: -0.5, max: last + 0.5 },
        y: { label: "value of a young wood", min: smallest(values) - spare, max: largest(ceilings) + spare },
        series: [
          dashedSeries("ceiling", x, ceilings.slice(0, round + 1)),
          { name: "plans so far", x, y: values.slice(0, round + 1) },
          { name: "", mark: "dots", colour: "reference", x: [round], y: [ceiling] },
          { name: "", mark: "dots", x: [round], y: [value] },
        ],
      },
    };
  },
};
