/** The best policy for a problem: what the solver finds, unless a rule that is shown beside it does better. */

import { largest } from "../numbers.js";
import { runToEnd } from "../problem/methods/index.js";
import { changeSettings } from "../problem/resolve.js";
import { trimPlan } from "../problem/structure.js";
import { createBaselines } from "./baselines.js";
import { findOptimum, reportProgress, unlessTooLarge } from "./search.js";
import { evaluateTypedRule } from "./today.js";

/** @import { Optimum, Policy } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver, View, Work } from "../types.js" */

/** A lead of less than this share of a value is rounding. */
const ROUNDING = 1e-12;

/**
 * Takes in each case the plan of the policy that is worth most there. The result is worth at least as much as each of
 * them everywhere, and keeps the bound that the search proved.
 * @type {(found: Optimum, others: (Policy | undefined)[], resolved: Resolved, solver: Pick<Solver, "wasm">) => Optimum}
 */
export function takeBestPlans(found, others, resolved, solver) {
  /** @type {(h: number, x: number) => Policy} */
  const findLeader = (h, x) =>
    others.reduce(
      (/** @type {Policy} */ best, other) =>
        other && other.value[h][x] - best.value[h][x] > ROUNDING * Math.abs(best.value[h][x]) ? other : best,
      found,
    );
  const plan = found.plan.map((row, h) => row.map((_, x) => findLeader(h, x).plan[h][x]));
  if (plan.every((row, h) => row.every((one, x) => one === found.plan[h][x]))) return found;
  const better = unlessTooLarge(() => resolved.method.evaluatePolicy(resolved, solver, plan)) ?? findLeader(0, 0);
  const values = better.value.flat();
  const lag = largest(found.value.flat().map((value, root) => value - values[root]));
  return { ...found, plan: better.plan, value: better.value, errorBound: Math.max(0, found.errorBound + lag) };
}

/** @type {(policy: Optimum, resolved: Resolved) => Optimum} with nothing in it that can never happen, or that changes nothing */
export function dropUnreachable(policy, { problem, units }) {
  if (!problem.visible) return policy;
  const idle = { actions: [units.usual], repeatFrom: 0 };
  const ended = problem.switchingCost ? [] : units.ended;
  const plan = policy.plan.map((row) => row.map((one, x) => (ended.includes(x) ? idle : trimPlan(one, x, units))));
  return { ...policy, plan };
}

/**
 * The same problem with the action held if it is now free to change, and the other way round.
 * @type {(resolved: Resolved, solver: Solver) => Resolved | undefined} nothing, if the problem leaves no such choice
 */
export function switchMethod(resolved, solver) {
  const { betweenLooks } = resolved.settings;
  return betweenLooks && changeSettings(resolved, { betweenLooks: betweenLooks === "hold" ? "plan" : "hold" }, solver);
}

/**
 * The optimum if the tests' actions were still on offer, but found nothing.
 * @type {(resolved: Resolved, solver: Solver, interim?: () => View) => Work<Optimum>}
 */
export const findUntested = (resolved, solver, interim) =>
  reportProgress(findOptimum(changeSettings(resolved, { reveals: "", betweenLooks: "plan" }, solver), solver), interim);

/**
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @param {(sofar: Optimum) => View} [interim] what to show of a long search
 * @returns {Work<Optimum>}
 */
export function* findBestPolicy(resolved, solver, interim) {
  // With the action held, the solution is exact.
  if (resolved.conditions.holdsAction) return yield* reportProgress(findOptimum(resolved, solver));

  const { rule } = evaluateTypedRule(resolved, solver);
  /** @type {(found: Optimum, baselines?: Policy[]) => Optimum} */
  function improve(found, baselines = []) {
    const holding = found.converged ? undefined : switchMethod(resolved, solver);
    const held = holding && unlessTooLarge(() => runToEnd(findOptimum(holding, solver)));
    return dropUnreachable(takeBestPlans(found, [rule, held, ...baselines], resolved, solver), resolved);
  }
  const found = yield* reportProgress(findOptimum(resolved, solver), interim && ((sofar) => interim(improve(sofar))));
  // A proof covers every other rule.
  if (found.converged || !resolved.compared || !resolved.units.canLook) return improve(found);
  if (interim) yield { progress: 0.9, view: interim(improve(found)) };
  return improve(found, yield* (yield* createBaselines(resolved, solver)).listPolicies());
}
