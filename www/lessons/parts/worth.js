/** What information is worth: the optimal policy beside always looking, never looking and the best fixed interval. */

import { counted, shown } from "../../format.js";
import { largest, range } from "../../numbers.js";
import { each, marker } from "./views.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Solver, View, Work } from "../../types.js" */

/** Intervals tried between two chances to stop. */
const BATCH = 16;

export const WORTH = {
  id: "worth",
  title: "What information is worth",
  note: "Each simple rule gets the best actions that its looks allow, and is valued exactly. The gap below the optimum is what good timing earns.",
};

/**
 * @param {Solver} solver
 * @param {object} options
 * @param {Problem} options.problem with the current cost of a look
 * @param {number} options.state where the values are taken
 * @param {number[]} options.costs
 * @param {unknown} [options.key] a short stand-in for a large problem, leaving out its cost of a look
 * @returns {Work<View>}
 */
export function* worth({ wasm, memo, solve }, { problem, state, costs, key }) {
  const cost = problem.observationCost;
  const base = [key ?? { ...problem, observationCost: 0 }, state];
  /** @type {(observationCost: number) => number} */
  const optimum = (observationCost) =>
    memo(
      ["optimum", base, observationCost],
      () => wasm.solve({ ...problem, observationCost, tables: false }).value[0][state],
    );
  /** @type {(first: number, last: number) => { free: number[], looks: number[] }} */
  const intervals = (first, last) =>
    memo(["intervals", base, first, last], () => wasm.fixedIntervals(problem, state, first, last));

  const optimal = yield* each(costs, optimum, [0, 0.4]);
  const starts = range(0, Math.floor((problem.maxWait - 1) / BATCH)).map((batch) => 1 + batch * BATCH);
  const batches = yield* each(
    starts,
    (first) => intervals(first, Math.min(first + BATCH - 1, problem.maxWait)),
    [0.4, 1],
  );
  const never = memo(["never", base], () => wasm.neverLooking(problem, state));

  const [free, looks] = [batches.flatMap((batch) => batch.free), batches.flatMap((batch) => batch.looks)];
  /** @type {(price: number) => number[]} the value of each interval, from 1 */
  const byInterval = (price) => free.map((value, i) => value - price * looks[i]);
  const now = byInterval(cost);
  const fixed = largest(now);
  const best = solve(problem, key && [key, cost]).value[0][state];
  const floor = Math.min(never, ...optimal);
  return {
    text:
      `At c = ${shown(cost)} the optimum is worth ${shown(best)}; the best fixed interval, ` +
      `${counted(now.indexOf(fixed) + 1, "step")}, ${shown(fixed)}; always looking ${shown(now[0])}; never looking ${shown(never)}.`,
    warning:
      never > best + 1e-6 * Math.abs(best)
        ? `Never looking beats this optimum, which must pay for the forced look at N = ${problem.maxWait}.`
        : undefined,
    figure: {
      x: { label: "cost of a look c" },
      y: { label: "value", min: floor - 0.2 * (optimal[0] - floor || Math.abs(floor) || 1) },
      series: [
        { name: "optimal", x: costs, y: optimal },
        {
          name: "best fixed interval",
          colour: "reference",
          dash: "dashed",
          x: costs,
          y: costs.map((c) => largest(byInterval(c))),
        },
        { name: "always look", colour: "look", x: costs, y: costs.map((c) => free[0] - c * looks[0]) },
        { name: "never look", colour: "muted", x: costs, y: costs.map(() => never) },
        marker("current c", cost),
      ],
    },
  };
}
