/**
 * Values a rule with two periods, such as "inspect every 6 months" with "service every 2 years". A plan for each state
 * has no memory of earlier looks, so the rule is valued in a larger model whose state also counts the looks since the
 * last overhaul. Each action has a copy there that adds one to the count, and a plan takes it on its last step.
 */

import { range } from "../numbers.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver } from "../types.js" */

/** @typedef {{ action: number, looks: number, steps: number }} Overhaul it is due after so many looks, or steps */

/** The most states in the larger model. */
const MOST_STATES = 400;

/** @type {(plan: Plan[][], overhaul: Overhaul, resolved: Resolved, solver: Solver) => number[][]} just after an overhaul */
export function evaluateOverhaul(plan, { action: overhaul, looks }, resolved, solver) {
  const { problem, numbers, states, actions, method, units } = resolved;
  if ((looks + 1) * states.length > MOST_STATES)
    throw new Error(`A rule with ${looks} looks to each “${actions[overhaul]}” is too large to value in this model.`);
  const counts = range(0, looks);
  /** @type {<T>(items: ArrayLike<T>) => T[]} by state */
  const forEachCount = (items) => counts.flatMap(() => Array.from(items));
  /** @type {<T>(items: ArrayLike<T>) => T[]} by action */
  const forEachCopy = (items) => [...Array.from(items), ...Array.from(items)];
  /** @type {(matrix: readonly ArrayLike<number>[], next: (count: number) => number) => number[][]} */
  const enlarge = (matrix, next) =>
    counts.flatMap((from) =>
      matrix.map((row) => counts.flatMap((to) => Array.from(row, (entry) => (to === next(from) ? entry : 0)))),
    );
  /** @type {(matrices: readonly (readonly ArrayLike<number>[])[]) => number[][][]} */
  const enlargeMoves = (matrices) =>
    [0, 1].flatMap((added) =>
      matrices.map((matrix, a) => enlarge(matrix, (count) => Math.min(looks, (a === overhaul ? 0 : count) + added))),
    );
  /** @type {(table: readonly ArrayLike<number>[]) => number[][]} */
  const enlargeRewards = (table) => forEachCount(table.map(forEachCopy));
  const identity = states.map((_, x) => states.map((_, y) => Number(x === y)));
  const model =
    numbers.kind === "rates"
      ? {
          kind: numbers.kind,
          step: numbers.step,
          generators: forEachCopy(numbers.generators.map((matrix) => enlarge(matrix, (count) => count))),
          jumps: enlargeMoves(numbers.jumps ?? actions.map(() => identity)),
          rewardRates: enlargeRewards(numbers.rewardRates),
          lumpRewards: numbers.lumpRewards && enlargeRewards(numbers.lumpRewards),
        }
      : {
          kind: numbers.kind,
          transitions: enlargeMoves(numbers.transitions),
          rewards: enlargeRewards(numbers.rewards),
        };
  const originals = forEachCopy([...actions.keys()]);
  const { visible, reveals, revealCost } = problem;
  const larger = {
    ...problem,
    model,
    switchingCost: originals.map((from) => originals.map((to) => (from === to ? 0 : Number(problem.switchingCost)))),
    ...(visible && { visible: counts.flatMap((count) => units.visible.map((x) => count * states.length + x)) }),
    ...(reveals &&
      revealCost && { reveals: forEachCopy(reveals.map(forEachCount)), revealCost: forEachCopy(revealCost) }),
  };
  /** @type {(plan: Plan, count: number) => Plan} */
  function adapt({ actions: given, repeatFrom }, count) {
    if (repeatFrom !== undefined) return { actions: given, repeatFrom };
    const due = count === looks && !given.includes(overhaul);
    const steps = Array.from(given, (_, n) => (due ? (n ? given[n - 1] : overhaul) : given[n]));
    steps[steps.length - 1] += actions.length;
    return { actions: steps };
  }
  const plans = forEachCopy(plan.map((row) => counts.flatMap((count) => row.map((one) => adapt(one, count)))));
  const { value } = method.evaluatePolicy({ ...resolved, problem: larger }, solver, plans);
  return value.slice(0, actions.length).map((row) => row.slice(0, states.length));
}
