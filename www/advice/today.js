/** The rule that the user follows today, read and valued, and rules to start from. */

import { messageOf } from "../format.js";
import { runToEnd } from "../problem/methods/index.js";
import { listFirstNames } from "../problem/names.js";
import { changeSettings } from "../problem/resolve.js";
import { rankActions, trimPlan } from "../problem/structure.js";
import { evaluateOverhaul } from "./overhaul.js";
import { formatPeriod, nameAction } from "./plans.js";
import { readBareInterval, readRule } from "./rule.js";
import { solveQuickly } from "./search.js";
import { describePolicy } from "./words.js";

/** @import { Policy } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver } from "../types.js" */

/**
 * @typedef {object} Typed
 * @property {number[][]} [value] by the action held and the state
 * @property {Policy} [rule] unless it has to count its looks, which a plan for each state cannot do
 * @property {string[]} [reading] how it was understood, in lines
 * @property {string} [note] says where an action was added to it
 * @property {string} [fault] why it cannot be read
 */

/** The most lines in which the rule is read back. */
const ECHOED = 6;
const UNECHOED = "The plans for the other states are not shown here.";

/** @type {(resolved: Resolved, solver: Solver) => number[]} the best action in each state, if the state were always known */
function findRemedies({ problem, conditions: { horizon }, keyAtAnyPrice }, { wasm, memo }) {
  const { model, switchingCost, rewardTiming } = problem;
  const discount = horizon ? horizon / (horizon + 1) : problem.discount;
  const observed = { model, switchingCost, rewardTiming, discount, observationCost: 0, maxWait: 1 };
  return memo(["remedies", keyAtAnyPrice], () => wasm.solve({ ...observed, tables: false }).action[0]);
}

/** @type {(resolved: Resolved, solver: Solver, interval: number) => Policy} the best actions for looks at this interval */
const solveAtInterval = (resolved, solver, interval) =>
  solver.memo(["typed", resolved.key, interval], () => {
    const { plan, value } = runToEnd(
      solveQuickly(changeSettings(resolved, { betweenLooks: "plan" }, solver), solver, interval),
    );
    return { plan: plan.map((row) => row.map((one, x) => trimPlan(one, x, resolved.units))), value };
  });

/** @type {(today: string, resolved: Resolved, solver: Solver) => Typed} */
function evaluateText(today, resolved, solver) {
  const { numbers, states, actions, units, start, method, conditions } = resolved;
  const names = { states, actions, ranking: rankActions(numbers), findRemedies: () => findRemedies(resolved, solver) };
  /** @type {(lead: string, policy: Pick<Policy, "plan">) => string[]} */
  const echo = (lead, { plan }) => [
    lead,
    ...describePolicy({ states, actions, plan }, units, { most: ECHOED, start, rest: UNECHOED }),
  ];
  const { plan, overhaul, remedied } = readRule(today, names, units);
  const note = remedied.length
    ? `Your rule has no line for ${listFirstNames(remedied)}, so the action that is best there was put first. Add a line to choose another.`
    : undefined;
  if (!units.canLook && plan.flat().some(({ repeatFrom }) => repeatFrom === undefined))
    throw new Error(`This problem offers no perfect look, so a rule cannot end in “${units.look}”.`);
  if (overhaul) {
    const also = `Also ${nameAction(actions[overhaul.action])} ${formatPeriod(overhaul.steps, units)}, counted from the last time that it was done.`;
    return {
      value: evaluateOverhaul(plan, overhaul, resolved, solver),
      reading: [...echo("It was read as:", { plan }), also],
      note,
    };
  }
  const interval = !conditions.horizon && readBareInterval(today, names, units);
  const rule = interval ? solveAtInterval(resolved, solver, interval) : method.evaluatePolicy(resolved, solver, plan);
  const lead = interval ? "It says only when to look, so it was given the best actions:" : "It was read as:";
  return { value: rule.value, rule, reading: echo(lead, rule), note: interval ? undefined : note };
}

/** @type {(resolved: Resolved, solver: Solver) => Typed} with no rule typed, it is empty */
export function evaluateTypedRule(resolved, solver) {
  const { today } = resolved.settings;
  try {
    return today ? evaluateText(today, resolved, solver) : {};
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

/** @type {(resolved: Resolved, solver: Solver) => { looks?: string, calendar?: string }} rules in the model's own names */
export function suggestRules(resolved, solver) {
  const { numbers, actions, units } = resolved;
  const [usual, ...others] = rankActions(numbers);
  const cure = others.find((action) => !units.tests.includes(action)) ?? usual;
  /** @type {(steps: number, days: number) => string} */
  const often = (steps, days) => formatPeriod(units.step === "day" ? Math.ceil(days / units.length) : steps, units);
  const looks = [`${units.look} ${often(4, 90)}`, ...listRemedies(resolved, solver)].join("\n");
  return {
    looks: units.canLook ? looks : undefined,
    calendar: units.directions ? undefined : `${actions[cure]} ${often(12, 360)}`,
  };
}
