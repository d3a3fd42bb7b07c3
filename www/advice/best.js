/** The best advice for a problem: what the solver finds, unless a rule that is shown beside it does better. */

import { largest } from "../numbers.js";
import { rivalsOf } from "./rivals.js";
import { finiteOf, held, orNothing, planned, valued, watched } from "./search.js";
import { reachable, usualFirst } from "./sight.js";
import { typedRule } from "./today.js";
import { heldAdvice } from "./words.js";

/** @import { Solver, View, Work } from "../types.js" */
/** @import { Posed } from "./problem.js" */
/** @import { Advice, Policy } from "./words.js" */

/** A lead of less than this share of a value is rounding. */
const ROUNDING = 1e-12;

/**
 * Takes in each case the plan of the policy that is worth most there. The result is worth at least as much as each of
 * them everywhere, and keeps the bound that the search proved.
 * @type {(found: Advice, others: (Policy | undefined)[], posed: Pick<Posed, "problem">, solver: Pick<Solver, "wasm">) => Advice}
 */
export function improved(found, others, { problem }, solver) {
  /** @type {(h: number, x: number) => Policy} */
  const leader = (h, x) =>
    others.reduce(
      (/** @type {Policy} */ best, other) =>
        other && other.value[h][x] - best.value[h][x] > ROUNDING * Math.abs(best.value[h][x]) ? other : best,
      found,
    );
  const plan = found.plan.map((row, h) => row.map((_, x) => leader(h, x).plan[h][x]));
  if (plan.every((row, h) => row.every((one, x) => one === found.plan[h][x]))) return found;
  const better = orNothing(() => valued(solver, problem, plan)) ?? leader(0, 0);
  const values = better.value.flat();
  const lag = largest(found.value.flat().map((value, root) => value - values[root]));
  return { ...found, plan: better.plan, value: better.value, errorBound: Math.max(0, found.errorBound + lag) };
}

/** @type {(advice: Advice, posed: Posed) => Advice} with nothing in it that can never happen, or that changes nothing */
export function tidied(advice, { problem, numbers, units }) {
  if (!problem.visible) return advice;
  const idle = { actions: usualFirst(numbers).slice(0, 1), repeatFrom: 0 };
  const ended = problem.switchingCost ? [] : units.ended;
  const plan = advice.plan.map((row) => row.map((one, x) => (ended.includes(x) ? idle : reachable(one, x, units))));
  return { ...advice, plan };
}

/**
 * For a finite horizon it is the advice at time 0.
 * @param {Posed} posed
 * @param {Solver} solver
 * @param {(sofar: Advice) => View} [interim] what to show of a long search
 * @returns {Work<Advice>}
 */
export function* bestAdvice(posed, solver, interim) {
  if (posed.terms.horizon !== undefined) {
    const { states, actions, value, action, wait } = finiteOf(posed, solver);
    return heldAdvice({ states, actions, value, action: action[0], wait: wait[0] });
  }
  if (posed.terms.betweenLooks === "hold") return held(posed, solver);

  const { rule } = typedRule(posed, solver);
  /** @type {(found: Advice, rivals?: Policy[]) => Advice} */
  const better = (found, rivals = []) => {
    const holding = found.converged || posed.problem.visible ? undefined : orNothing(() => held(posed, solver));
    return tidied(improved(found, [rule, holding, ...rivals], posed, solver), posed);
  };
  const found = yield* watched(planned(posed, solver), interim && ((sofar) => interim(better(sofar))));
  // A proof covers every rival.
  if (found.converged || !posed.compared) return better(found);
  if (interim) yield { progress: 0.9, view: interim(better(found)) };
  return better(found, yield* (yield* rivalsOf(posed, solver)).policies());
}
