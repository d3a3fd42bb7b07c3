/** What information is worth: the optimal policy beside always looking, never looking and the best fixed interval. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range } from "../../numbers.js";
import { dashedSeries, mapWithProgress, markerSeries, solvePolicy } from "./views.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Figure, Series, Solver, View, Work } from "../../types.js" */

/** Intervals tried between two chances to stop. */
const BATCH = 16;

/** @type {(curves: Record<"x" | "optimal" | "fixed" | "always", number[]> & { never: number, cost: number }, ...behind: Series[]) => Figure} */
export function worthFigure({ x, optimal, fixed, always, never, cost }, ...behind) {
  const floor = Math.min(never, ...optimal);
  return {
    x: { label: "cost of a look c" },
    y: { label: "value", min: floor - 0.2 * (optimal[0] - floor || Math.abs(floor) || 1) },
    series: [
      ...behind,
      { name: "optimal", x, y: optimal },
      dashedSeries("best fixed interval", x, fixed),
      { name: "always look", colour: "look", x, y: always },
      { name: "never look", colour: "muted", x, y: x.map(() => never) },
      markerSeries("current c", cost),
    ],
  };
}

export const WORTH = {
  id: "worth",
  title: "What information is worth",
  note: "Each simple rule gets the best actions that its looks allow, and is valued exactly. The gap below the optimum is what good timing earns.",
};

/** @type {(solver: Solver, problem: Problem, state: number, costs: number[]) => Work<View>} the values are those of one state */
export function* compareSimpleRules(solver, problem, state, costs) {
  const { wasm, memo } = solver;
  const { observationCost: cost, maxWait } = problem;
  const base = [{ ...problem, observationCost: 0 }, state];
  /** @param {number} observationCost */
  const optimum = (observationCost) => solvePolicy(solver, { ...problem, observationCost }).value[0][state];
  /** @param {number} first */
  const intervals = (first) =>
    memo(["intervals", base, first], () =>
      wasm.fixedIntervals(problem, state, first, Math.min(first + BATCH - 1, maxWait)),
    );

  const optimal = yield* mapWithProgress(costs, optimum, [0, 0.4]);
  const starts = range(0, Math.floor((maxWait - 1) / BATCH)).map((batch) => 1 + batch * BATCH);
  const batches = yield* mapWithProgress(starts, intervals, [0.4, 1]);
  const never = memo(["never", base], () => wasm.neverLooking(problem, state));

  const free = batches.flatMap((batch) => batch.free);
  const looks = batches.flatMap((batch) => batch.looks);
  /** @type {(price: number) => number[]} the value of each interval, from 1 */
  const byInterval = (price) => free.map((value, i) => value - price * looks[i]);
  const now = byInterval(cost);
  const fixed = largest(now);
  const best = optimum(cost);
  return {
    text:
      `At c = ${formatNumber(cost)} the optimum is worth ${formatNumber(best)}; the best fixed interval, ` +
      `${formatCount(now.indexOf(fixed) + 1, "step")}, ${formatNumber(fixed)}; always looking ${formatNumber(now[0])}; never looking ${formatNumber(never)}.`,
    warning:
      never > best + 1e-6 * Math.abs(best)
        ? `Never looking beats this optimum, which must pay for the forced look at N = ${maxWait}.`
        : undefined,
    figure: worthFigure({
      x: costs,
      optimal,
      fixed: costs.map((c) => largest(byInterval(c))),
      always: costs.map((c) => free[0] - c * looks[0]),
      never,
      cost,
    }),
  };
}
