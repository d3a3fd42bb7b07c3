/** From a written model and its settings to the problem that is solved. */

import { namesOf, some, valuesOf } from "./names.js";
import { termsOf } from "./settings.js";
import { discountOf, unitsOf } from "./units.js";

/** @import { MatricesModel, PlanProblem, RatesModel } from "../api-types.js" */
/** @import { Solver } from "../types.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Terms, Units } from "./units.js" */

/** @typedef {MatricesModel | RatesModel} Model as it was written, with any parameters and formulas */

/**
 * A user's problem, with every setting applied.
 * @typedef {object} Posed
 * @property {PlanProblem & { model: Model, switchingCost: number, visible?: number[] }} problem as the solvers take it,
 *   with the values of `set` and a step that is a number. With a horizon, its discount is 1.
 * @property {Model} numbers the same model with its formulas worked out
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {Terms} terms `betweenLooks` is the rule in force. `maxWait` or `horizon` is there, and counts steps.
 * @property {number} start the index of the state that single values are taken from
 * @property {Units} units
 * @property {string} today the rule that the user has typed
 * @property {unknown} key stands for `problem` in a memo, leaving out its cost of a look
 */

/** @type {(model: Model, set: string) => Model} */
function withValues(model, set) {
  const values = valuesOf(set);
  if (!values?.size) return model;
  const parameters = { ...Object(model).parameters };
  const names = Object.keys(parameters);
  for (const [name, value] of values) {
    if (!names.includes(name)) {
      const known = names.length ? `The parameters are ${some(names)}.` : "The model has none.";
      throw new Error(`The setting “set” names “${name}”, which is not a parameter. ${known}`);
    }
    parameters[name] = typeof parameters[name] === "object" ? { ...parameters[name], value } : value;
  }
  return Object.assign({}, model, { parameters });
}

/** @type {(states: readonly string[], terms: Terms) => number[]} */
function visibleOf(states, { visible = "", horizon }) {
  const names = new Set(namesOf(visible));
  for (const name of names) {
    if (states.includes(name)) continue;
    throw new Error(`The setting “visible” names “${name}”, which is not a state. The states are ${some(states)}.`);
  }
  if (names.size && horizon !== undefined) {
    throw new Error(
      "With a finite horizon no state can show itself. Use the discounted objective, or clear “visible”.",
    );
  }
  return states.flatMap((state, x) => (names.has(state) ? x : []));
}

/**
 * @param {Model} written
 * @param {unknown} id stands for that model in a memo's key
 * @param {Settings} settings
 * @param {Solver} _solver
 * @returns {Posed}
 * @throws an error that names the setting or the cell at fault
 */
export function pose(written, id, settings, _solver) {
  const terms = termsOf(settings);
  const model = withValues(written, settings.set);
  const numbers = model;
  const rewards = numbers.kind === "rates" ? numbers.rewardRates : numbers.rewards;
  const states = numbers.states ?? rewards.map((_, x) => String(x));
  const actions = numbers.actions ?? Array.from(rewards[0], (_, a) => String(a));
  const visible = visibleOf(states, terms);
  const { observationCost, switchingCost = 0 } = terms;
  const discount = terms.horizon === undefined ? discountOf(terms, numbers) : 1;
  const rewardTiming = model.kind === "rates" ? "continuous" : "start";
  return {
    problem: { model, discount, observationCost, switchingCost, rewardTiming, ...(visible.length ? { visible } : {}) },
    numbers,
    states,
    actions,
    terms,
    start: Math.min(settings.start, states.length) - 1,
    units: unitsOf(terms, numbers),
    today: terms.horizon === undefined ? settings.today : "",
    key: [id, settings.set, discount, switchingCost, visible],
  };
}
