/** How the advice and its value depend on the model's parameters. */

import { messageOf } from "../format.js";
import { range } from "../numbers.js";
import { withValue } from "../problem/names.js";
import { changeSettings, withOwnStep } from "../problem/resolve.js";
import { dropUnreachable, findBestPolicy } from "./best.js";
import { atProgress, solveQuickly } from "./search.js";
import { listKnownStates } from "./words.js";

/** @import { ModelParameters, Plan } from "../api-types.js" */
/** @import { Optimum } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver, Work } from "../types.js" */

/** @typedef {{ name: string, label: string, value: number, low: number, high: number }} ParameterRange */

/**
 * The problem with one parameter at another value, from the starting state.
 * @typedef {object} Trial
 * @property {number} at that value
 * @property {Optimum} advice the best there
 * @property {Resolved["units"]} units for its words, as an automatic step may differ there
 * @property {number} value what that is worth
 * @property {number} loss how much less the present advice is worth there
 * @property {number} gap how much more than `value` is possible, if the search was cut short
 */

/** A sweep solves at this many gaps, and then halves those in which the advice changes this many times. */
const GAPS = 20;
const HALVINGS = 5;
/**
 * With more changes than this, a sweep tells only of those that change more than a length of time, or else of none.
 * Halving may find as many again.
 */
const MOST_CHANGES = 6;

/**
 * Each parameter with its range, which is by default from half its value to twice it.
 * @type {(parameters?: ModelParameters) => ParameterRange[]}
 */
export const listRanges = (parameters = {}) =>
  Object.entries(parameters).map(([name, given]) => {
    const { value, low, high, label } = typeof given === "object" ? given : { value: given };
    const ends = value ? [value / 2, value * 2] : [0, 1];
    return { name, label: label || name, value, low: low ?? Math.min(...ends), high: high ?? Math.max(...ends) };
  });

/**
 * The same for a problem. A range is the model's own, and stays where it is when a slider moves the value.
 * @type {(resolved: Resolved) => ParameterRange[]}
 */
export function findRanges({ source, written }) {
  const now = listRanges(written.parameters);
  return listRanges(source.written.parameters).map((own, index) => ({ ...own, value: now[index].value }));
}

/** @type {(resolved: Resolved, name: string, value: number, solver: Solver) => Resolved} at the same step */
const varyParameter = (resolved, name, value, solver) =>
  changeSettings(resolved, { set: withValue(resolved.source.settings.set, name, value) }, solver);

/**
 * The range cut down to where the model is possible, with the fault that lies beyond it.
 * @type {(resolved: Resolved, wanted: ParameterRange, solver: Solver) => ParameterRange & { fault?: string }}
 */
function clipRange(resolved, wanted, solver) {
  /** @type {string | undefined} */
  let fault;
  /** @param {number} value */
  const isPossible = (value) => {
    try {
      const { numbers } = varyParameter(resolved, wanted.name, value, solver);
      solver.wasm.transitionMatrix(numbers, 0);
      return true;
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      fault ??= messageOf(error);
      return false;
    }
  };
  const [low, high] = [wanted.low, wanted.high].map((end) => {
    const inward = range(0, 9).map((tenths) =>
      tenths ? Number((end + ((wanted.value - end) * tenths) / 10).toPrecision(3)) : end,
    );
    return inward.find(isPossible) ?? wanted.value;
  });
  return { ...wanted, low, high, fault };
}

/**
 * The value is what typing the number in would give, and so has an automatic step picked afresh. The loss compares two
 * policies at the present step, so that none of it is the difference between two steps.
 * @type {(resolved: Resolved, present: Optimum, name: string, at: number, solver: Solver) => Work<Trial>}
 */
function* solveWithValue(resolved, present, name, at, solver) {
  const { start } = resolved;
  const varied = varyParameter(resolved, name, at, solver);
  const found = yield* solveQuickly(varied, solver);
  const kept = varied.method.evaluatePolicy(varied, solver, present.plan);
  const loss = Math.max(0, found.value[0][start] - kept.value[0][start]);
  const typed = withOwnStep(varied, solver);
  const sameStep = typed.chosenStep?.step === varied.chosenStep?.step;
  const best = sameStep ? found : yield* solveQuickly(typed, solver);
  const advice = sameStep && !loss ? { ...found, ...kept } : dropUnreachable(best, typed);
  const value = advice.value[0][start];
  const gap = best.converged ? 0 : Math.max(0, best.value[0][start] + best.errorBound - value);
  return { at, advice, units: typed.units, value, loss, gap };
}

/**
 * Each parameter at its low and its high, with the others as they are. The one that moves the value most comes first.
 * It is for the discounted objective.
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @returns {Work<{ value: number, rows: (ParameterRange & { fault?: string, ends: Trial[] })[] }>} `value` is the present one
 */
export function* computeTornado(resolved, solver) {
  const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
  const ranges = findRanges(resolved);
  const rows = [];
  for (const [index, wanted] of ranges.entries()) {
    const row = clipRange(resolved, wanted, solver);
    const ends = [];
    for (const [side, end] of [row.low, row.high].entries()) {
      const progress = (index + side / 2) / ranges.length;
      ends.push(yield* atProgress(progress, solveWithValue(resolved, advice, row.name, end, solver)));
    }
    rows.push({ ...row, ends });
  }
  const value = advice.value[0][resolved.start];
  /** @param {{ ends: Trial[] }} row */
  const measureSwing = ({ ends }) =>
    Math.max(value, ends[0].value, ends[1].value) - Math.min(value, ends[0].value, ends[1].value);
  return { value, rows: rows.sort((a, b) => measureSwing(b) - measureSwing(a)) };
}

/** @type {(plan: Plan) => unknown} the order of its actions, whatever their lengths */
const outlinePlan = ({ actions, repeatFrom }) =>
  repeatFrom === undefined
    ? actions.filter((action, n) => action !== actions[n - 1])
    : String([...new Set(actions)].sort());

/**
 * One parameter from its low to its high. It is for the discounted objective.
 * @param {Resolved} resolved
 * @param {ParameterRange} wanted
 * @param {Solver} solver
 * @returns {Work<ParameterRange & { fault?: string, exact?: boolean, segments: Trial[][] }>} in each segment the advice
 *   is the same, or if not `exact` the same but for lengths of time. If it changes too often even so, `exact` is
 *   undefined, and there is one segment.
 */
export function* computeSweep(resolved, wanted, solver) {
  const present = yield* atProgress(0, findBestPolicy(resolved, solver));
  const row = clipRange(resolved, wanted, solver);
  const { name, low, high } = row;
  /** @type {Trial[]} */
  const trials = [];
  for (const gap of low < high ? range(0, GAPS) : [0]) {
    const value = Number((low + ((high - low) * gap) / GAPS).toPrecision(12));
    trials.push(yield* atProgress((0.7 * gap) / GAPS, solveWithValue(resolved, present, name, value, solver)));
  }

  /** @type {(trial: Trial, exact: boolean) => string} who never looks learns only of the states that show themselves */
  const identifyAdvice = ({ advice }, exact) => {
    const [plans] = advice.plan;
    const known = listKnownStates(resolved.states, resolved.start, resolved.units).map((x) => plans[x]);
    const followed = known.every(({ repeatFrom }) => repeatFrom !== undefined) ? known : plans;
    return JSON.stringify(exact ? followed : followed.map(outlinePlan));
  };
  /** @param {boolean} exact */
  const findChanges = (exact) =>
    range(1, trials.length - 1).filter(
      (i) => identifyAdvice(trials[i], exact) !== identifyAdvice(trials[i - 1], exact),
    );
  /** @param {number} most */
  const chooseExactness = (most) => [true, false].find((exact) => findChanges(exact).length <= most);
  let exact = chooseExactness(MOST_CHANGES);
  for (let halving = 0; halving < HALVINGS && exact !== undefined; halving++) {
    const gaps = findChanges(exact);
    for (const i of gaps.reverse()) {
      const middle = (trials[i - 1].at + trials[i].at) / 2;
      trials.splice(
        i,
        0,
        yield* atProgress(0.7 + (0.3 * halving) / HALVINGS, solveWithValue(resolved, present, name, middle, solver)),
      );
    }
    if (findChanges(exact).length > 2 * MOST_CHANGES) exact = chooseExactness(2 * MOST_CHANGES);
  }
  const cuts = [0, ...(exact === undefined ? [] : findChanges(exact))];
  return { ...row, exact, segments: cuts.map((cut, i) => trials.slice(cut, cuts[i + 1])) };
}
