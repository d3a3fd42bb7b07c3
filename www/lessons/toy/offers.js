/** The two offers at each step after a look, waiting and looking, and the value that is the better of them. */

import { formatCount, formatNumber } from "../../format.js";
import { range, roundUp } from "../../numbers.js";
import { dashedSeries, lookSpans, readOverTime, SINCE_AXIS, warnOfCap } from "../parts/views.js";
import { closedForm, problemOf } from "./settings.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(interval: number | undefined, maxWait: number) => string | undefined} says so if the forced look comes before the best one */
export function forcedWarning(interval, maxWait) {
  if (interval === undefined) return `The solver must still pay for its forced look at N = ${maxWait}.`;
  return interval > maxWait ? warnOfCap([maxWait], maxWait) : undefined;
}

/** @type {Panel<Settings>} */
export const valuePanel = {
  id: "value",
  title: "The value is the better of two offers",
  note: "Waiting is worth less as your last look ages. Looking is always worth a fresh start, less its price.",
  compute(settings, solver) {
    const { p, discount, observationCost, maxWait } = settings;
    const solution = solver.solve(problemOf(settings));
    const fresh = solution.value[0][0];
    const wait = solution.wait[0][0];
    const { interval } = closedForm(settings, solver, observationCost);
    // From n = 0, the moment after a look, until a little after the offers cross.
    const steps = Math.min(maxWait, interval ? roundUp(Math.max(10, 1.2 * wait)) : 50);
    const x = range(0, steps);
    const values = [fresh, ...readOverTime(solution, "values", { action: 0, state: 0, steps: steps + 1 })];
    const y = values.slice(0, x.length);
    const waiting = x.map((n) => (n < maxWait ? p ** n + discount * values[n + 1] : Number.NaN));
    const exact = closedForm(settings, solver, observationCost, x.length - 1).values;
    const gap = solver.wasm.distance(y.slice(1), exact);
    const crossing =
      wait < maxWait
        ? `After ${formatCount(wait, "step")}, looking is the better offer.`
        : `Waiting beats looking at every step${interval ? " until the forced look" : ""}.`;
    const cause =
      gap > solution.errorBound
        ? ", because the formula has no forced look"
        : ", which is only the computer's rounding";
    return {
      text: `Just after a look the value is ${formatNumber(fresh)}. ${crossing}`,
      remark: `The solver and the closed form differ by at most ${formatNumber(gap, 2)}${gap ? cause : ""}.`,
      warning: forcedWarning(interval, maxWait),
      figure: {
        x: SINCE_AXIS,
        y: { label: "value" },
        series: [
          lookSpans(readOverTime(solution, "looks", { action: 0, state: 0, steps }), "looking wins"),
          { name: "look", colour: "look", x, y: x.map(() => fresh - observationCost) },
          dashedSeries("wait", x, waiting),
          { name: "computed", x, y },
          { name: "closed form", mark: "rings", colour: "reference", x, y: [1 + discount * exact[0], ...exact] },
        ],
      },
    };
  },
};
