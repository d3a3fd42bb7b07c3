/** The user's own problem, and the best advice for it. Panels that want the same advice share one search. */

import { checked } from "../editor/numbers.js";
import { discountOf } from "./units.js";
import { betterOf, heldAdvice } from "./words.js";

/** @import { FiniteSolution, MatricesModel, PlanProblem, RatesModel } from "../api-types.js" */
/** @import { Solver, View, Work } from "../types.js" */
/** @import { Advice } from "./words.js" */
/** @import { Grid } from "../editor/grid.js" */
/** @import { Settings } from "../lessons/own/saved.js" */

/**
 * Work that can show, at each pause, the advice that it has so far.
 * @template T
 * @typedef {Generator<{ progress: number, sofar?: () => Advice }, T, void>} Search
 */

/** @typedef {{ problem: PlanProblem & { switchingCost: number }, key: unknown }} Keyed `key` leaves out the cost of a look */

/** A search that has gone on for this long shows what it has, and does so again each time it is twice as old. */
const PATIENCE_MS = 200;

/** @type {(grid: Grid, solver: Solver) => ReturnType<typeof checked>} */
export const checkedOnce = (grid, { keep }) => keep(["own", grid.id], () => checked(grid));

/** @type {(settings: Settings, solver: Solver) => MatricesModel | RatesModel} */
export function modelOf(settings, solver) {
  const { model, fault } = checkedOnce(settings.model, solver);
  if (fault || !model) throw new Error(fault?.message);
  return model;
}

/** @type {(settings: Settings) => number} the index of the state that values are taken from */
export const startOf = ({ start, model }) => Math.min(start, model.states.length) - 1;

/** @type {(settings: Settings, solver: Solver) => Keyed} */
export function discounted(settings, solver) {
  const { observationCost, switchingCost } = settings;
  const model = modelOf(settings, solver);
  const discount = discountOf(settings, model);
  return {
    problem: { model, discount, observationCost, switchingCost },
    key: [settings.model.id, discount, switchingCost],
  };
}

/**
 * Remembers the result of long work. Whoever wants it meanwhile takes turns at it, and the last to give up ends it.
 * @template Pause, T
 * @param {Solver["memo"]} store
 * @param {unknown} key
 * @param {() => Generator<Pause, T, void>} start
 * @returns {Generator<Pause, T, void>}
 */
export function* shared(store, key, start) {
  /** @type {{ users: number, work?: Iterator<Pause, T, void>, done?: { result: T } }} */
  const job = store(key, () => ({ users: 0 }));
  job.users++;
  try {
    while (!job.done) {
      const work = job.work ?? start();
      // If this turn throws, the next to come starts again, and so meets the error too.
      job.work = undefined;
      const { done, value } = work.next();
      if (done) job.done = { result: value };
      else {
        job.work = work;
        yield value;
      }
    }
    return job.done.result;
  } finally {
    if (!--job.users) {
      job.work?.return?.();
      job.work = undefined;
    }
  }
}

/** @type {(solver: Solver, problem: PlanProblem) => Search<Advice>} */
export function* searched({ wasm }, problem) {
  const run = new wasm.PlanRun(problem);
  try {
    for (let round = run.step(); round; round = run.step())
      yield { progress: round.progress, sofar: () => run.solution() };
    return run.solution();
  } finally {
    run.free();
  }
}

/** @type {(solver: Solver, keyed: Keyed, workLimit?: number) => Search<Advice>} */
export const planned = (solver, { problem, key }, workLimit) =>
  shared(solver.keep, ["plans", key, problem.observationCost, workLimit], () =>
    searched(solver, { ...problem, workLimit }),
  );

/** @type {(solver: Solver, keyed: Keyed, maxWait: number) => Advice} */
export const held = ({ wasm, keep }, { problem, key }, maxWait) =>
  keep(["held", key, problem.observationCost, maxWait], () =>
    heldAdvice(wasm.solve({ ...problem, maxWait, tables: false })),
  );

/** @type {(settings: Settings, solver: Solver) => FiniteSolution} */
export function finiteOf(settings, solver) {
  const { horizon, observationCost, switchingCost } = settings;
  const [model, terms] = [modelOf(settings, solver), { horizon, observationCost, switchingCost }];
  return solver.keep(["finite", settings.model.id, terms], () => solver.wasm.solveFinite({ model, ...terms }));
}

/**
 * A search as a panel's work.
 * @template T
 * @param {Search<T>} search
 * @param {(sofar: Advice) => View} [interim]
 * @returns {Work<T>}
 */
export function* watched(search, interim) {
  const began = performance.now();
  let due = PATIENCE_MS;
  try {
    for (;;) {
      const { done, value } = search.next();
      if (done) return value;
      const [{ progress, sofar }, age] = [value, performance.now() - began];
      const view = age > due && sofar && interim?.(sofar());
      if (view) due = 2 * age;
      yield view ? { progress, view } : progress;
    }
  } finally {
    /** @type {Iterator<unknown>} */ (search).return?.();
  }
}

/**
 * The advice that the settings ask for. For a finite horizon it is that at time 0.
 * @param {Settings} settings
 * @param {Solver} solver
 * @param {(sofar: Advice) => View} [interim]
 * @returns {Work<Advice>}
 */
export function* adviceOf(settings, solver, interim) {
  if (settings.objective === "finite") {
    const finite = finiteOf(settings, solver);
    const { states, actions, value } = finite;
    return heldAdvice({ states, actions, value, action: finite.action[0], wait: finite.wait[0] });
  }
  const keyed = discounted(settings, solver);
  if (settings.betweenLooks === "hold") return held(solver, keyed, settings.maxWait);
  /** @type {(found: Advice) => Advice} a search that is cut short may not yet have matched the held action */
  const better = (found) => {
    try {
      return found.converged ? found : betterOf(found, held(solver, keyed, settings.maxWait));
    } catch (error) {
      if (isLimit(error)) return found;
      throw error;
    }
  };
  return better(yield* watched(planned(solver, keyed), interim && ((sofar) => interim(better(sofar)))));
}

/** @type {(error: unknown) => boolean} whether it says that a problem is beyond the solver's limits */
export const isLimit = (error) => error instanceof Error && "kind" in error && error.kind === "limit";
