/** From a written model and its settings to the problem that a solver takes, its method, and its key in the cache. */

import { quote } from "../format.js";
import { chooseMethod, METHODS, needsPlans, runToEnd } from "./methods/index.js";
import { listFirstNames, parseNames, parseValues } from "./names.js";
import { ROWS } from "./settings.js";
import { findStart, listMarks } from "./start.js";
import { chooseStep, convertToSteps } from "./step.js";
import { analyseStructure, rewardsOf } from "./structure.js";
import { tabulateTests } from "./tests.js";
import { discountOf, unitsOf } from "./time.js";

/** @import { GridModel, MatricesModel, PlanProblem, RatesModel, WrittenModel } from "../api-types.js" */
/** @import { Solver } from "../types.js" */
/** @import { Conditions, Method, SearchOptions } from "./methods/index.js" */
/** @import { Settings } from "./settings.js" */
/** @import { ChosenStep } from "./step.js" */
/** @import { Structure } from "./structure.js" */
/** @import { Units } from "./time.js" */

/** @typedef {WrittenModel | GridModel} Written a model as the user wrote it, with any formulas */
/** @typedef {Partial<Settings>} InForce the problem's settings, without those that the others leave with no effect */

/**
 * A problem as the user gave it.
 * @typedef {object} Source
 * @property {Written} written its `step` may also be "auto"
 * @property {unknown} id stands for that model in a key
 * @property {Settings} settings
 * @property {boolean} compared whether the user has asked for comparisons, however large the model is
 * @property {SearchOptions} [search] how long and how closely to search for the advice
 */

/**
 * A user's problem, with every setting applied.
 * @typedef {object} Resolved
 * @property {Source} source
 * @property {Written} written the model with the values of `set`, and a step that is a number
 * @property {MatricesModel | RatesModel} numbers the same with its formulas worked out
 * @property {PlanProblem & { observationCost: number, reveals?: number[][], revealCost?: number[] }} problem
 *   as the solvers take it. With a horizon its discount is
 *   1, and with no perfect look the cost of one is infinite.
 * @property {Method} method
 * @property {Conditions} conditions
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {InForce} settings here the discount, the longest wait and the horizon always go by steps
 * @property {number} start the index of the state that single values are taken from
 * @property {Units & Structure} units all that wording needs
 * @property {boolean} compared whether it is worth solving many times, as it is small or the user has asked
 * @property {ChosenStep} [chosenStep] if the step was picked here
 * @property {unknown} key stands for the problem in a memo
 * @property {unknown} keyAtAnyPrice the same, for results that do not depend on the cost of a look
 */

/** The rows of the table that belong to the problem, as against the view of it. */
export const PROBLEM_ROWS = ROWS.filter(([, { belongs = "problem" }]) => belongs === "problem");

/** With more transitions than this, a model is solved many times only on request. */
const LARGE = 50_000;
/** How closely, and for how long, a step is searched while it is being tried. */
const TRIAL = { tolerance: 1e-4, workLimit: 1e8 };

/** @type {(id: unknown, settings: Record<string, unknown>) => unknown[]} it changes with all that can change a solution */
export const computeCacheKey = (id, settings) => [
  id,
  ...PROBLEM_ROWS.flatMap(([name, { wording, format }]) => (wording ? [] : format(settings[name]))),
];

/** @type {(settings: Record<string, unknown>, rows: typeof ROWS) => InForce} */
const pickRows = (settings, rows) => Object.fromEntries(rows.map(([name]) => [name, settings[name]]));

/** @type {(settings: Settings) => InForce} */
const selectInForce = (settings) =>
  pickRows(
    settings,
    PROBLEM_ROWS.filter(([, { when }]) => when?.(settings) ?? true),
  );

/** @type {(model: Written, set: string) => Written} */
function withValues(model, set) {
  let { parameters = {} } = model;
  const names = Object.keys(parameters);
  for (const [name, value] of parseValues(set) ?? []) {
    if (!names.includes(name)) {
      const known = names.length ? `The parameters are ${listFirstNames(names)}.` : "The model has none.";
      throw new Error(`The setting “set” names ${quote(name)}, which is not a parameter. ${known}`);
    }
    const given = parameters[name];
    parameters = { ...parameters, [name]: typeof given === "object" ? { ...given, value } : value };
  }
  return names.length ? { ...model, parameters } : model;
}

/** @type {(states: readonly string[], visible: string) => number[]} */
function findVisible(states, visible) {
  const names = new Set(parseNames(visible));
  for (const name of names) {
    if (states.includes(name)) continue;
    throw new Error(
      `The setting “visible” names ${quote(name)}, which is not a state. The states are ${listFirstNames(states)}.`,
    );
  }
  return states.flatMap((state, x) => (names.has(state) ? x : []));
}

/** @type {(source: Source) => void} refuses settings that cannot go together */
function checkSettings({ written, settings }) {
  const { visible, reveals } = settings;
  if (chooseMethod(settings) === METHODS.finite && needsPlans(settings)) {
    const [what, cure] = needsPlans({ visible })
      ? ["no state can show itself", "clear the states that are seen without a look (the setting “visible”)"]
      : needsPlans({ reveals })
        ? ["no action can be a test", "remove the tests that can miss (the setting “reveals”)"]
        : ["a look must be on offer", "give it a price"];
    throw new Error(`With a finite horizon ${what}. Use the discounted objective, or ${cure}.`);
  }
  if (isStepAutomatic(written) && needsPlans({ reveals }))
    throw new Error(
      "A test's chances are for one step, so the step cannot be automatic. Give the time between decisions.",
    );
}

/** @type {(model: Written) => boolean} */
const isStepAutomatic = (model) => model.kind === "rates" && String(model.step) === "auto";

/** @type {(value: unknown) => boolean} */
const hasText = (value) => typeof value === "string" || (Array.isArray(value) && value.some(hasText));

/** @param {Written} model */
function isLarge(model) {
  if (model.kind === "grid") return 4 * listMarks(model.map).length ** 2 > LARGE;
  const matrices = model.kind === "rates" ? model.generators : model.transitions;
  return matrices.length * matrices[0].length ** 2 > LARGE;
}

/** @type {(source: Source, step: number | undefined, solver: Solver) => Pick<Resolved, "written" | "numbers">} */
function evaluateFormulas({ written: given, id, settings: { set } }, step, { wasm, keep }) {
  const written = { ...withValues(given, set), ...(step && { step }) };
  const { kind, states, actions, parameters, ...tables } = { states: [], actions: [], ...written };
  // A grid's map is text, so it too becomes matrices here.
  if (!Object.values(tables).some(hasText)) return { written, numbers: /** @type {Resolved["numbers"]} */ (written) };
  const evaluate = () => wasm.evaluateModel(written);
  return { written, numbers: isLarge(written) ? keep(["numbers", id, set, step], evaluate) : evaluate() };
}

/** @type {(source: Source, chosenStep: ChosenStep | undefined, solver: Solver) => Resolved} */
function resolveAtStep(source, chosenStep, solver) {
  const step = chosenStep?.step;
  const inForce = selectInForce(source.settings);
  const settings = step ? convertToSteps(inForce, step) : inForce;
  const method = chooseMethod(source.settings);
  const { written, numbers } = evaluateFormulas(source, step, solver);
  const rewards = rewardsOf(numbers);
  const states = numbers.states ?? rewards.map((_, x) => String(x));
  const actions = numbers.actions ?? Array.from(rewards[0], (_, a) => String(a));
  const visible = findVisible(states, source.settings.visible);
  const tests = tabulateTests(source.settings.reveals, { states, actions, parameters: written.parameters }, solver);
  const { observationCost, switchingCost, start } = source.settings;
  return {
    source,
    written,
    numbers,
    problem: {
      model: numbers,
      discount: settings.horizon ? 1 : discountOf(settings, numbers),
      observationCost,
      switchingCost,
      rewardTiming: numbers.kind === "rates" ? "continuous" : "start",
      ...(visible.length > 0 && { visible }),
      ...tests,
    },
    method,
    conditions: method.conditions(settings),
    states,
    actions,
    settings,
    start: Math.min(findStart(start, written.kind === "grid" ? written.map : []), states.length - 1),
    units: { ...unitsOf(settings, numbers), ...analyseStructure(numbers, { visible, observationCost, ...tests }) },
    compared: source.compared || !isLarge(written),
    chosenStep,
    key: [computeCacheKey(source.id, source.settings), step],
    keyAtAnyPrice: [
      computeCacheKey(source.id, { ...source.settings, observationCost: 0 }),
      step,
      method === METHODS.plans,
    ],
  };
}

/** @type {(source: Source, solver: Solver) => ChosenStep | undefined} nothing, if the model gives its own step */
function pickStep(source, solver) {
  const { written, id, settings } = source;
  if (!isStepAutomatic(written)) return;
  if (isLarge(written)) return { step: 1 };
  return solver.memo(["step", computeCacheKey(id, settings)], () => {
    const rates = /** @type {RatesModel} */ (evaluateFormulas(source, 1, solver).numbers);
    return chooseStep(rates, selectInForce(settings), (step) => {
      const resolved = resolveAtStep(source, { step }, solver);
      return runToEnd(resolved.method.solve(resolved, solver, TRIAL));
    });
  });
}

/**
 * @param {Written} written its `step` may also be "auto"
 * @param {unknown} id stands for that model in a memo's key
 * @param {Settings & { comparisons?: string }} given
 * @param {Solver} solver
 * @param {SearchOptions} [search]
 * @returns {Resolved}
 * @throws an error that names the setting or the cell at fault
 */
export function resolveProblem(written, id, given, solver, search) {
  const settings = /** @type {Settings} */ (pickRows(given, PROBLEM_ROWS));
  const source = { written, id, settings, compared: given.comparisons === "always", search };
  checkSettings(source);
  return resolveAtStep(source, pickStep(source, solver), solver);
}

/**
 * The same problem with some settings changed. It keeps the step, so that a plan for either can be valued in the other.
 * @type {(resolved: Resolved, changes: Partial<Settings>, solver: Solver) => Resolved}
 */
export const changeSettings = ({ source, chosenStep }, changes, solver) =>
  resolveAtStep({ ...source, settings: { ...source.settings, ...changes } }, chosenStep, solver);

/**
 * The problem as it would be if its settings had been typed in, and so with an automatic step picked afresh.
 * @type {(resolved: Resolved, solver: Solver) => Resolved}
 */
export const withOwnStep = (resolved, solver) =>
  resolved.chosenStep ? resolveAtStep(resolved.source, pickStep(resolved.source, solver), solver) : resolved;

/** @type {(resolved: Resolved, observationCost: number) => Resolved} for a solver's use only, as its key is not changed */
export const atPrice = (resolved, observationCost) => ({
  ...resolved,
  problem: { ...resolved.problem, observationCost },
});
