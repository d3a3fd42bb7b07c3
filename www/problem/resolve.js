/** From a written model and its settings to the problem that is solved. */

import { listFirstNames, parseNames, parseValues } from "./names.js";
import { termsOf } from "./settings.js";
import { chooseStep, convertToSteps } from "./step.js";
import { analyseStructure, rewardsOf } from "./structure.js";
import { discountOf, unitsOf } from "./time.js";

/** @import { MatricesModel, PlanProblem, RatesModel, WrittenModel } from "../api-types.js" */
/** @import { Solver } from "../types.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Structure } from "./structure.js" */
/** @import { Terms, Units } from "./time.js" */

/**
 * A user's problem, with every setting applied.
 * @typedef {object} Resolved
 * @property {WrittenModel} written the model with the values of `set`, and a step that is a number
 * @property {MatricesModel | RatesModel} numbers the same with its formulas worked out
 * @property {PlanProblem & { switchingCost: number }} problem as the solvers take it. With a horizon, its discount is 1.
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {Terms} terms `betweenLooks` is the rule in force. `maxWait` or `horizon` is there, and counts steps.
 * @property {number} start the index of the state that single values are taken from
 * @property {Units & Structure} units all that wording needs
 * @property {string} today the rule that the user has typed
 * @property {boolean} compared whether it is worth solving many times, as it is small or the user has asked
 * @property {number} [halving] if the step was picked here, the share of the value that halving it changes, or NaN
 * @property {unknown} key stands for `problem` in a memo, leaving out its cost of a look
 */

/** With more transitions than this, a model is solved many times only on request. */
const LARGE = 50_000;
/** The search's work limit while a step is being tried. */
const TRIAL = 1e8;

/** @type {(model: WrittenModel, values: Iterable<[string, number]>) => WrittenModel} */
function withValues(model, values) {
  let { parameters = {} } = model;
  const names = Object.keys(parameters);
  for (const [name, value] of values) {
    if (!names.includes(name)) {
      const known = names.length ? `The parameters are ${listFirstNames(names)}.` : "The model has none.";
      throw new Error(`The setting “set” names “${name}”, which is not a parameter. ${known}`);
    }
    const given = parameters[name];
    parameters = { ...parameters, [name]: typeof given === "object" ? { ...given, value } : value };
  }
  return names.length ? { ...model, parameters } : model;
}

/** @type {(states: readonly string[], terms: Terms) => number[]} */
function findVisible(states, { visible = "", horizon }) {
  const names = new Set(parseNames(visible));
  for (const name of names) {
    if (states.includes(name)) continue;
    throw new Error(
      `The setting “visible” names “${name}”, which is not a state. The states are ${listFirstNames(states)}.`,
    );
  }
  if (names.size && horizon !== undefined) {
    throw new Error(
      "With a finite horizon no state can show itself. Use the discounted objective, or clear “visible”.",
    );
  }
  return states.flatMap((state, x) => (names.has(state) ? x : []));
}

/** @type {(value: unknown) => boolean} */
const hasText = (value) => typeof value === "string" || (Array.isArray(value) && value.some(hasText));

/** @param {WrittenModel} model */
function isLarge(model) {
  const matrices = model.kind === "rates" ? model.generators : model.transitions;
  return matrices.length * matrices[0].length ** 2 > LARGE;
}

/** @type {(model: WrittenModel, id: unknown, solver: Solver) => Resolved["numbers"]} a model with no formulas is not copied */
function evaluateFormulas(model, id, { wasm, keep }) {
  const { kind, states, actions, parameters, ...tables } = model;
  if (!Object.values(tables).some(hasText)) return /** @type {Resolved["numbers"]} */ (model);
  const evaluate = () => wasm.evaluateModel(model);
  return isLarge(model) ? keep(["numbers", id], evaluate) : evaluate();
}

/**
 * @param {WrittenModel} model with a step that is a number
 * @param {unknown} id
 * @param {Pick<Resolved, "terms" | "start" | "today" | "halving"> & { compared?: boolean }} given
 * @param {Solver} solver
 * @returns {Resolved}
 */
function resolveAtStep(model, id, { terms, start, today, compared, halving }, solver) {
  const numbers = evaluateFormulas(model, id, solver);
  const rewards = rewardsOf(numbers);
  const states = numbers.states ?? rewards.map((_, x) => String(x));
  const actions = numbers.actions ?? Array.from(rewards[0], (_, a) => String(a));
  const visible = findVisible(states, terms);
  const { observationCost, switchingCost = 0 } = terms;
  const discount = terms.horizon === undefined ? discountOf(terms, numbers) : 1;
  const rewardTiming = model.kind === "rates" ? "continuous" : "start";
  /** @type {Resolved["problem"]} */
  const problem = { model: numbers, discount, observationCost, switchingCost, rewardTiming };
  return {
    written: model,
    problem: visible.length ? { ...problem, visible } : problem,
    numbers,
    states,
    actions,
    terms,
    start: Math.min(start, states.length - 1),
    units: { ...unitsOf(terms, numbers), ...analyseStructure(numbers, visible) },
    today: terms.horizon === undefined ? today : "",
    compared: compared || !isLarge(model),
    halving,
    key: [id, discount, switchingCost, visible],
  };
}

/** @type {(resolved: Resolved, step: number, solver: Solver) => number[]} its values at another step, after a short search */
function solveAtStep({ problem, numbers, terms }, step, { wasm }) {
  const { discount, ...rest } = { ...problem, model: Object.assign({}, numbers, { step }) };
  const stepped = convertToSteps(terms, step);
  const { horizon, maxWait = 1 } = stepped;
  if (horizon) return wasm.solveFinite({ ...rest, horizon }).value[0];
  const endless = { ...rest, discount: discountOf(stepped, { step }) };
  if (terms.betweenLooks === "hold") return wasm.solve({ ...endless, maxWait, tables: false }).value[0];
  return wasm.solvePlans({ ...endless, tolerance: 1e-4, workLimit: TRIAL }).value[0];
}

/**
 * @param {WrittenModel} written its `step` may also be "auto"
 * @param {unknown} id stands for that model in a memo's key
 * @param {Settings & { comparisons?: string }} settings
 * @param {Solver} solver
 * @returns {Resolved}
 * @throws an error that names the setting or the cell at fault
 */
export function resolveProblem(written, id, settings, solver) {
  const terms = termsOf(settings);
  const model = withValues(written, parseValues(settings.set) ?? []);
  const compared = settings.comparisons === "always";
  const given = { terms, start: settings.start - 1, today: settings.today, compared };
  if (model.kind !== "rates" || String(model.step) !== "auto")
    return resolveAtStep(model, [id, settings.set], given, solver);

  const { step, change } = solver.memo(["step", id, terms], () => {
    if (isLarge(model)) return { step: 1, change: Number.NaN };
    // The interest may give no usable discount for a step of 1.
    const unit = resolveAtStep({ ...model, step: 1 }, id, { ...given, terms: { ...terms, interest: "" } }, solver);
    return chooseStep(/** @type {RatesModel} */ (unit.numbers), terms, (step) =>
      solveAtStep({ ...unit, terms }, step, solver),
    );
  });
  const stepped = { ...given, terms: convertToSteps(terms, step), halving: change };
  return resolveAtStep({ ...model, step }, [id, settings.set, step], stepped, solver);
}

/** @type {(resolved: Resolved, name: string, value: number, solver: Solver) => Resolved} with one parameter changed, at the same step */
export const varyParameter = (resolved, name, value, solver) =>
  resolveAtStep(withValues(resolved.written, [[name, value]]), [resolved.key, name, value], resolved, solver);
