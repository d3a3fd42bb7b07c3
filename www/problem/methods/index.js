/** The three ways to state and solve a problem, and the one place where the choice among them is made. */

import { parseNames } from "../names.js";
import { parseTests } from "../tests.js";
import * as finite from "./finite.js";
import * as held from "./held.js";
import * as plans from "./plans.js";

/** @import { FiniteSolution, Plan, PlanProblem, PlanSolution } from "../../api-types.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Resolved } from "../resolve.js" */

/** @typedef {Pick<PlanSolution, "plan" | "value">} Policy a plan for each action held and each state, and its exact value */

/**
 * A policy with a bound on how far it is from the best. With a horizon it is the policy at time 0, and `schedule` has
 * every time.
 * @typedef {PlanSolution & { schedule?: FiniteSolution }} Optimum
 */

/**
 * What a method asks of every rule. Its optimum is the best among the rules that keep to these.
 * @typedef {object} Conditions
 * @property {boolean} holdsAction whether the action must stay the same from one look to the next
 * @property {number} [maxWait] the steps after which a look is forced
 * @property {number} [horizon] the last step
 */

/**
 * Work that can show, at each pause, the policy that it has so far.
 * @typedef {Generator<{ progress: number, sofar?: () => Optimum }, Optimum, void>} Search
 */

/** @typedef {Pick<PlanProblem, "workLimit" | "tolerance" | "interval">} SearchOptions the exact methods need none */
/** @typedef {Pick<Resolved, "problem" | "conditions" | "units">} Stated */

/**
 * @typedef {object} Method
 * @property {(settings: { maxWait?: number, horizon?: number }) => Conditions} conditions
 * @property {(stated: Stated, solver: Pick<Solver, "wasm">, options?: SearchOptions) => Search} solve
 * @property {(stated: Stated, solver: Pick<Solver, "wasm">, plan: Plan[][]) => Policy} evaluatePolicy it need not keep
 *   to the conditions
 */

/** @type {Record<"held" | "plans" | "finite", Method>} */
export const METHODS = { held, plans, finite };

/**
 * Whether the problem has something that only the search for plans can solve.
 * @param {Record<string, unknown>} settings
 */
export const needsPlans = ({ visible = "", reveals = "", observationCost }) =>
  parseNames(String(visible)).length > 0 ||
  Object.keys(parseTests(String(reveals)) ?? {}).length > 0 ||
  observationCost === Infinity;

/** @type {(settings: Record<string, unknown>) => Method} */
export function chooseMethod(settings) {
  if (settings.objective === "finite") return finite;
  return settings.betweenLooks === "hold" && !needsPlans(settings) ? held : plans;
}

/** @type {<T>(work: Generator<unknown, T, void>) => T} the result of long work that nobody is watching */
export function runToEnd(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
