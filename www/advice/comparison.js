/** The advice beside today's rule and the simpler ones, at the present price of a look and at others. */

import { roundUp, spaceEvenly } from "../numbers.js";
import { createBaselines } from "./baselines.js";
import { findBestPolicy, findUntested } from "./best.js";
import { describePlan, formatPeriod } from "./plans.js";
import { atProgress } from "./search.js";
import { evaluateTypedRule } from "./today.js";

/** @import { Solver, Work } from "../types.js" */
/** @import { Resolved } from "../problem/resolve.js" */

/**
 * A rule, valued from the starting state.
 * @typedef {object} Compared
 * @property {"advice" | "today" | "untested" | "fixed" | "never" | "free"} id
 * @property {string} name
 * @property {string} how in words, or nothing
 * @property {number} value
 * @property {number} gap how much more it could be worth, if its search was cut short
 * @property {number} [steps] between looks
 */

/** The prices on a curve, less one. */
const INTERVALS = 15;
/** On a curve, the best fixed interval is found to this share of its length, which is finer than can be seen. */
const GRAIN = 0.1;

/** @type {(resolved: Resolved, solver: Solver) => Compared[]} the rule of today, if there is one */
function listToday(resolved, solver) {
  const { value } = evaluateTypedRule(resolved, solver);
  return value ? [{ id: "today", name: "What you do today", how: "", value: value[0][resolved.start], gap: 0 }] : [];
}

/**
 * The rules other than the advice. With a horizon, or for a large model, there is only today's.
 * @type {(resolved: Resolved, solver: Solver) => Work<Compared[]>}
 */
export function* listComparisons(resolved, solver) {
  if (resolved.conditions.horizon || !resolved.compared) return listToday(resolved, solver);
  return (yield* compareRules(resolved, solver)).rules.slice(1);
}

/** @type {(resolved: Resolved, solver: Solver) => Work<{ rules: Compared[], longest: number }>} with the longest interval tried */
export function* compareRules(resolved, solver) {
  const { problem, actions, units, start } = resolved;
  const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
  const { longest, ...baselines } = yield* atProgress(0, createBaselines(resolved, solver));
  const never = yield* atProgress(0.2, baselines.valueNeverLooking());
  const { plan, ...free } = yield* atProgress(0.4, baselines.valueOptimum(0));
  const { steps, ...fixed } = units.canLook
    ? yield* atProgress(0.6, baselines.findBestInterval(problem.observationCost))
    : { steps: 0, value: 0, gap: 0 };
  const untested = units.tests.length > 0 && (yield* atProgress(0.8, findUntested(resolved, solver)));
  const best = advice.value[0][start];
  /** @type {(rule: { value: number, gap: number }) => typeof rule} no rule that pays for its looks passes the advice's bound */
  const capGap = ({ value, gap }) => ({
    value,
    gap: Math.min(gap, Math.max(0, best + advice.errorBound - value)),
  });
  const calendar = never.plan && describePlan(never.plan, actions, { ...units, most: 4 });
  /** @type {(Compared | false | undefined)[]} */
  const rules = [
    { id: "advice", name: "The advice", how: "", value: best, gap: advice.errorBound },
    ...listToday(resolved, solver),
    untested && {
      id: "untested",
      name: "With no test",
      how: "the best rule, if no test ever found anything",
      ...capGap({ value: untested.value[0][start], gap: untested.converged ? 0 : untested.errorBound }),
    },
    units.canLook && {
      id: "fixed",
      name: "Best fixed interval",
      how: `${units.look} ${formatPeriod(steps, units)}${steps === longest ? ", the longest tried" : ""}`,
      steps,
      ...capGap(fixed),
    },
    units.canLook && {
      id: "never",
      name: `Never ${units.look}`,
      how:
        (calendar?.replace(`never ${units.look}: `, "") ?? "keep to one action") +
        (problem.visible ? ", unless a state shows itself" : ""),
      ...capGap(never),
    },
    { id: "free", name: "If looks were free", how: "a perfect sensor", ...free, value: Math.max(free.value, best) },
  ];
  return { rules: rules.flatMap((rule) => rule || []), longest };
}

/**
 * Values from the starting state against the price of a look.
 * @param {Resolved} resolved
 * @param {Solver} solver
 */
export function* computePriceCurves(resolved, solver) {
  const { problem, conditions, start } = resolved;
  const cost = problem.observationCost;
  const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
  const baselines = yield* atProgress(0, createBaselines(resolved, solver));
  const never = (yield* atProgress(0, baselines.valueNeverLooking())).value;
  const now = {
    fixed: yield* atProgress(0.1, baselines.findBestInterval(cost)),
    always: yield* atProgress(0.2, baselines.valueInterval(1, cost)),
  };
  const prices = spaceEvenly(roundUp(3 * cost || 1), INTERVALS);
  const points = [];
  for (const [index, price] of prices.entries()) {
    const progress = 0.2 + (0.6 * index) / prices.length;
    const found = yield* atProgress(progress, baselines.valueOptimum(price));
    const fixed = (yield* atProgress(progress, baselines.findBestInterval(price, GRAIN))).value;
    const always = (yield* atProgress(progress, baselines.valueInterval(1, price))).value;
    // A short search may miss what these rules reach. A held action's optimum is exact, but must make the forced look.
    const kept = found.gap ? baselines.evaluateAtPrice(advice.plan, price)[start] : found.value;
    const optimal = conditions.holdsAction ? found.value : Math.max(found.value, fixed, always, never, kept);
    points.push({ price, optimal, fixed, always, gap: Math.max(0, found.value + found.gap - optimal) });
  }
  return { advice, never, now, points, stable: yield* atProgress(0.8, baselines.findStablePrices(advice)) };
}
