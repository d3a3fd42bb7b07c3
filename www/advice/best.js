/** The best advice for a problem: what the solver finds, unless a rule that is shown beside it does better. */

import { largest } from "../numbers.js";
import { convertHeldPolicy } from "../problem/methods/held.js";
import { rankActions, trimPlan } from "../problem/structure.js";
import { createBaselines } from "./rivals.js";
import {
  evaluatePolicy,
  reportProgress,
  searchPlans,
  solveFiniteOnce,
  solveHeldOnce,
  unlessTooLarge,
} from "./search.js";
import { evaluateTypedRule } from "./today.js";

/** @import { Solver, View, Work } from "../types.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Advice, Policy } from "./words.js" */

/** A lead of less than this share of a value is rounding. */
const ROUNDING = 1e-12;

/**
 * Takes in each case the plan of the policy that is worth most there. The result is worth at least as much as each of
 * them everywhere, and keeps the bound that the search proved.
 * @type {(found: Advice, others: (Policy | undefined)[], resolved: Pick<Resolved, "problem">, solver: Pick<Solver, "wasm">) => Advice}
 */
export function takeBestPlans(found, others, { problem }, solver) {
  /** @type {(h: number, x: number) => Policy} */
  const leader = (h, x) =>
    others.reduce(
      (/** @type {Policy} */ best, other) =>
        other && other.value[h][x] - best.value[h][x] > ROUNDING * Math.abs(best.value[h][x]) ? other : best,
      found,
    );
  const plan = found.plan.map((row, h) => row.map((_, x) => leader(h, x).plan[h][x]));
  if (plan.every((row, h) => row.every((one, x) => one === found.plan[h][x]))) return found;
  const better = unlessTooLarge(() => evaluatePolicy(solver, problem, plan)) ?? leader(0, 0);
  const values = better.value.flat();
  const lag = largest(found.value.flat().map((value, root) => value - values[root]));
  return { ...found, plan: better.plan, value: better.value, errorBound: Math.max(0, found.errorBound + lag) };
}

/** @type {(advice: Advice, resolved: Resolved) => Advice} with nothing in it that can never happen, or that changes nothing */
export function dropUnreachable(advice, { problem, numbers, units }) {
  if (!problem.visible) return advice;
  const idle = { actions: rankActions(numbers).slice(0, 1), repeatFrom: 0 };
  const ended = problem.switchingCost ? [] : units.ended;
  const plan = advice.plan.map((row) => row.map((one, x) => (ended.includes(x) ? idle : trimPlan(one, x, units))));
  return { ...advice, plan };
}

/**
 * For a finite horizon it is the advice at time 0.
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @param {(sofar: Advice) => View} [interim] what to show of a long search
 * @returns {Work<Advice>}
 */
export function* findBestPolicy(resolved, solver, interim) {
  if (resolved.terms.horizon !== undefined) {
    const { states, actions, value, action, wait } = solveFiniteOnce(resolved, solver);
    return convertHeldPolicy({ states, actions, value, action: action[0], wait: wait[0] });
  }
  if (resolved.terms.betweenLooks === "hold") return solveHeldOnce(resolved, solver);

  const { rule } = evaluateTypedRule(resolved, solver);
  /** @type {(found: Advice, rivals?: Policy[]) => Advice} */
  const better = (found, rivals = []) => {
    const holding =
      found.converged || resolved.problem.visible ? undefined : unlessTooLarge(() => solveHeldOnce(resolved, solver));
    return dropUnreachable(takeBestPlans(found, [rule, holding, ...rivals], resolved, solver), resolved);
  };
  const found = yield* reportProgress(searchPlans(resolved, solver), interim && ((sofar) => interim(better(sofar))));
  // A proof covers every rival.
  if (found.converged || !resolved.compared) return better(found);
  if (interim) yield { progress: 0.9, view: interim(better(found)) };
  return better(found, yield* (yield* createBaselines(resolved, solver)).policies());
}
