/** The rule that the user follows today, read and valued. */

import { messageOf } from "../format.js";
import { readRule } from "./rule.js";

/** @import { Solver } from "../types.js" */
/** @import { Posed } from "./problem.js" */
/** @import { Advice } from "./words.js" */

/** @typedef {Pick<Advice, "states" | "actions" | "plan" | "value">} Policy plans, and their exact value */

/**
 * The typed rule, or what is wrong with it. With none typed there is neither.
 * @type {(posed: Posed, solver: Solver) => { rule?: Policy, fault?: string }}
 */
export function typedRule({ today, problem, numbers, states, actions, units }, { wasm }) {
  if (!today) return {};
  try {
    const rewards = numbers.kind === "rates" ? numbers.rewardRates : numbers.rewards;
    const row = readRule(today, { states, actions, rewards }, units);
    const plan = actions.map(() => row);
    return { rule: { ...wasm.evaluatePlans({ ...problem, plan }), plan } };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return { fault: messageOf(error) };
  }
}
