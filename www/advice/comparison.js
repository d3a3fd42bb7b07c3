/** The advice beside today's rule and the simpler ones, at the present price of a look and at others. */

import { roundUp, spaceEvenly } from "../numbers.js";
import { findBestPolicy } from "./best.js";
import { describePlan, formatPeriod } from "./plans.js";
import { createBaselines } from "./rivals.js";
import { atProgress } from "./search.js";
import { evaluateTypedRule } from "./today.js";

/** @import { Solver, Work } from "../types.js" */
/** @import { Resolved } from "../problem/resolve.js" */

/**
 * A rule, valued from the starting state.
 * @typedef {object} Compared
 * @property {"advice" | "today" | "fixed" | "never" | "free"} id
 * @property {string} name
 * @property {string} how in words, or nothing
 * @property {number} value
 * @property {number} doubt how much more it could be worth, if its search was cut short
 * @property {number} [steps] between looks
 */

/** The prices on a curve, less one. */
const INTERVALS = 15;
/** On a curve, the best fixed interval is found to this share of its length, which is finer than can be seen. */
const GRAIN = 0.1;

/** @type {(resolved: Resolved, solver: Solver) => Work<{ rules: Compared[], longest: number }>} with the longest interval tried */
export function* compareRules(resolved, solver) {
  const { problem, actions, units, start } = resolved;
  const { rule } = evaluateTypedRule(resolved, solver);
  const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
  const { longest, ...rivals } = yield* atProgress(0, createBaselines(resolved, solver));
  const never = yield* atProgress(0.2, rivals.never());
  const { plan, ...free } = yield* atProgress(0.4, rivals.optimum(0));
  const { steps, ...fixed } = yield* atProgress(0.6, rivals.fixed(problem.observationCost));
  const best = advice.value[0][start];
  /** @type {(rival: { value: number, doubt: number }) => typeof rival} no rule that pays for its looks passes the advice's bound */
  const capped = ({ value, doubt }) => ({
    value,
    doubt: Math.min(doubt, Math.max(0, best + advice.errorBound - value)),
  });
  const calendar = never.plan && describePlan(never.plan, actions, { ...units, most: 4 });
  /** @type {(Compared | undefined)[]} */
  const rules = [
    { id: "advice", name: "The advice", how: "", value: best, doubt: advice.errorBound },
    rule && { id: "today", name: "What you do today", how: "", value: rule.value[0][start], doubt: 0 },
    {
      id: "fixed",
      name: "Best fixed interval",
      how: `${units.look} ${formatPeriod(steps, units)}${steps === longest ? ", the longest tried" : ""}`,
      steps,
      ...capped(fixed),
    },
    {
      id: "never",
      name: `Never ${units.look}`,
      how:
        (calendar?.replace(`never ${units.look}: `, "") ?? "keep to one action") +
        (problem.visible ? ", unless a state shows itself" : ""),
      ...capped(never),
    },
    { id: "free", name: "If looks were free", how: "a perfect sensor", ...free, value: Math.max(free.value, best) },
  ];
  return { rules: rules.filter((rule) => rule !== undefined), longest };
}

/**
 * Values from the starting state against the price of a look.
 * @param {Resolved} resolved
 * @param {Solver} solver
 */
export function* computePriceCurves(resolved, solver) {
  const { problem, terms, start } = resolved;
  const cost = problem.observationCost;
  const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
  const rivals = yield* atProgress(0, createBaselines(resolved, solver));
  const never = (yield* atProgress(0, rivals.never())).value;
  const now = {
    fixed: yield* atProgress(0.1, rivals.fixed(cost)),
    always: yield* atProgress(0.2, rivals.interval(1, cost)),
  };
  const prices = spaceEvenly(roundUp(3 * cost || 1), INTERVALS);
  const points = [];
  for (const [index, price] of prices.entries()) {
    const progress = 0.2 + (0.6 * index) / prices.length;
    const found = yield* atProgress(progress, rivals.optimum(price));
    const fixed = (yield* atProgress(progress, rivals.fixed(price, GRAIN))).value;
    const always = (yield* atProgress(progress, rivals.interval(1, price))).value;
    // A short search may miss what these rules reach. A held action's optimum is exact, but must make the forced look.
    const kept = found.doubt ? rivals.valuesAt(advice.plan, price)[start] : found.value;
    const optimal = terms.betweenLooks === "plan" ? Math.max(found.value, fixed, always, never, kept) : found.value;
    points.push({ price, optimal, fixed, always, doubt: Math.max(0, found.value + found.doubt - optimal) });
  }
  return { advice, never, now, points, steady: yield* atProgress(0.8, rivals.steady(advice)) };
}
