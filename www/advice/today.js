/** The rule that the user follows today, read and valued, and rules to start from. */

import { messageOf } from "../format.js";
import { everySo } from "./plans.js";
import { bareInterval, readRule } from "./rule.js";
import { shareOf, valued } from "./search.js";
import { reachable, usualFirst } from "./sight.js";

/** @import { Solver } from "../types.js" */
/** @import { Posed } from "./problem.js" */
/** @import { Policy } from "./words.js" */

/** @type {(posed: Posed, solver: Solver) => number[]} the best action in each state, if the state were always known */
const remediesOf = ({ problem: { visible, ...problem }, key }, { wasm, memo }) =>
  memo(["remedies", key], () => wasm.solve({ ...problem, observationCost: 0, maxWait: 1, tables: false }).action[0]);

/** @type {(posed: Posed, solver: Solver, interval: number) => Policy} */
const bestAt = (posed, { wasm, memo }, interval) =>
  memo(["typed", posed.key, posed.problem.observationCost, interval], () => {
    const { plan, value } = wasm.solvePlans({ ...posed.problem, interval, workLimit: shareOf(posed) });
    return { plan: plan.map((row) => row.map((one, x) => reachable(one, x, posed.units))), value };
  });

/**
 * The typed rule, or what is wrong with it. With none typed there is neither. One that says only how often to look is
 * `completed` with the best actions for those looks.
 * @type {(posed: Posed, solver: Solver) => { rule?: Policy, completed?: boolean, fault?: string }}
 */
export function typedRule(posed, solver) {
  const { today, problem, numbers, states, actions, units } = posed;
  if (!today) return {};
  try {
    const names = { states, actions, usuals: usualFirst(numbers) };
    const interval = bareInterval(today, names, units);
    if (interval) return { rule: bestAt(posed, solver, interval), completed: true };
    const plan = readRule(today, { ...names, remedies: problem.visible && remediesOf(posed, solver) }, units);
    return { rule: valued(solver, problem, plan) };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return { fault: messageOf(error) };
  }
}

/** @type {(posed: Posed, solver: Solver) => string[]} a line for each remedy, with the hidden states that call for it */
function remedyLines(posed, solver) {
  const { numbers, states, actions, units } = posed;
  const remedies = remediesOf(posed, solver);
  return usualFirst(numbers)
    .slice(1)
    .flatMap((action) => {
      const cases = states.filter((_, x) => remedies[x] === action && !units.visible.includes(x));
      return cases.length ? `${cases.join(", ")}: ${actions[action]}` : [];
    });
}

/** @type {(posed: Posed, solver: Solver) => { looks: string, calendar: string }} rules in the model's own names */
export function examplesOf(posed, solver) {
  const { numbers, actions, units } = posed;
  const [usual, cure = usual] = usualFirst(numbers);
  /** @type {(steps: number, days: number) => string} */
  const often = (steps, days) => everySo(units.step === "day" ? Math.ceil(days / units.length) : steps, units);
  return {
    looks: [`${units.look} ${often(4, 90)}`, ...remedyLines(posed, solver)].join("\n"),
    calendar: `${actions[cure]} ${often(12, 360)}`,
  };
}
