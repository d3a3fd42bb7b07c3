/** The rule that the user follows today, read and valued, and rules to start from. */

import { messageOf } from "../format.js";
import { rankActions, trimPlan } from "../problem/structure.js";
import { formatPeriod } from "./plans.js";
import { readBareInterval, readRule } from "./rule.js";
import { evaluatePolicy, reducedWorkLimit } from "./search.js";

/** @import { Solver } from "../types.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Policy } from "./words.js" */

/** @type {(resolved: Resolved, solver: Solver) => number[]} the best action in each state, if the state were always known */
const findRemedies = ({ problem: { visible, ...problem }, key }, { wasm, memo }) =>
  memo(["remedies", key], () => wasm.solve({ ...problem, observationCost: 0, maxWait: 1, tables: false }).action[0]);

/** @type {(resolved: Resolved, solver: Solver, interval: number) => Policy} */
const solveAtInterval = (resolved, { wasm, memo }, interval) =>
  memo(["typed", resolved.key, resolved.problem.observationCost, interval], () => {
    const { plan, value } = wasm.solvePlans({ ...resolved.problem, interval, workLimit: reducedWorkLimit(resolved) });
    return { plan: plan.map((row) => row.map((one, x) => trimPlan(one, x, resolved.units))), value };
  });

/**
 * The typed rule, or what is wrong with it. With none typed there is neither. One that says only how often to look is
 * `completed` with the best actions for those looks.
 * @type {(resolved: Resolved, solver: Solver) => { rule?: Policy, completed?: boolean, fault?: string }}
 */
export function evaluateTypedRule(resolved, solver) {
  const { today, problem, numbers, states, actions, units } = resolved;
  if (!today) return {};
  try {
    const names = { states, actions, ranking: rankActions(numbers) };
    const interval = readBareInterval(today, names, units);
    if (interval) return { rule: solveAtInterval(resolved, solver, interval), completed: true };
    const plan = readRule(today, { ...names, remedies: problem.visible && findRemedies(resolved, solver) }, units);
    return { rule: evaluatePolicy(solver, problem, plan) };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return { fault: messageOf(error) };
  }
}

/** @type {(resolved: Resolved, solver: Solver) => string[]} a line for each remedy, with the hidden states that call for it */
function listRemedies(resolved, solver) {
  const { numbers, states, actions, units } = resolved;
  const remedies = findRemedies(resolved, solver);
  return rankActions(numbers)
    .slice(1)
    .flatMap((action) => {
      const cases = states.filter((_, x) => remedies[x] === action && !units.visible.includes(x));
      return cases.length ? `${cases.join(", ")}: ${actions[action]}` : [];
    });
}

/** @type {(resolved: Resolved, solver: Solver) => { looks: string, calendar: string }} rules in the model's own names */
export function suggestRules(resolved, solver) {
  const { numbers, actions, units } = resolved;
  const [usual, cure = usual] = rankActions(numbers);
  /** @type {(steps: number, days: number) => string} */
  const often = (steps, days) => formatPeriod(units.step === "day" ? Math.ceil(days / units.length) : steps, units);
  return {
    looks: [`${units.look} ${often(4, 90)}`, ...listRemedies(resolved, solver)].join("\n"),
    calendar: `${actions[cure]} ${often(12, 360)}`,
  };
}
