/** The best held action and the best plans, in one shape, for the forest and the walk alike. */

import { formatNumber } from "../../format.js";
import { convertHeldPolicy } from "../../problem/methods/held.js";
import { mapWithProgress, solvePolicy } from "../parts/views.js";

/** @import { PlanProblem, PlanSolution, Problem } from "../../api-types.js" */
/** @import { Solver, View, Work } from "../../types.js" */

/** A tenth of a second or so: these problems need far less, but for extreme settings. */
export const WORK_LIMIT = 2e8;
/** With expensive looks so many plans nearly tie that the proof outlasts a slider's patience. */
export const UNPROVED = "These plans are the best found, and are not proved best.";

/** @type {(solver: Solver, problem: PlanProblem) => PlanSolution} */
export const solvePlans = ({ memo, wasm }, problem) =>
  memo(["planned", problem], () => wasm.solvePlans({ ...problem, workLimit: WORK_LIMIT }));

/** @type {(solver: Solver, problem: Problem) => PlanSolution} each action with its wait, as a plan */
export const solveHeld = (solver, problem) => convertHeldPolicy(solvePolicy(solver, problem));

/** @type {(solutions: PlanSolution[]) => string | undefined} says so if any search ran out of work before its proof closed */
export function warnIfUnproved(solutions) {
  const bounds = solutions.filter(({ converged }) => !converged).map(({ errorBound }) => errorBound);
  if (!bounds.length) return;
  return `The search stopped early: better plans may be worth up to about ${formatNumber(Math.max(...bounds), 2)} more.`;
}

/**
 * Shows a view, and then solves once for each of a slider's stops, so that a drag only recalls them.
 * @type {(solver: Solver, view: View, stops: PlanProblem[]) => Work<View>}
 */
export function* precomputeStops(solver, view, stops) {
  const sweep = solver.memo(["ahead", stops[0]], () => ({ done: false }));
  if (sweep.done) return view;
  yield { progress: 0, view };
  yield* mapWithProgress(stops, (problem) => solvePlans(solver, problem));
  sweep.done = true;
  return view;
}
