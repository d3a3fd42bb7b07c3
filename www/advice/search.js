/** Calls on the solvers. A long search is shared among all who want the same one, and can be watched as it goes. */

import { heldAdvice } from "./words.js";

/** @import { FiniteSolution } from "../api-types.js" */
/** @import { Solver, View, Work } from "../types.js" */
/** @import { Posed } from "./problem.js" */
/** @import { Advice } from "./words.js" */

/**
 * Work that can show, at each pause, the advice that it has so far.
 * @template T
 * @typedef {Generator<{ progress: number, sofar?: () => Advice }, T, void>} Search
 */

/** A search that has gone on for this long shows what it has, and does so again each time it is twice as old. */
const PATIENCE_MS = 200;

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

/** @type {(solver: Solver, problem: Posed["problem"]) => Search<Advice>} */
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

/** @type {(posed: Posed, solver: Solver, workLimit?: number) => Search<Advice>} */
export const planned = ({ problem, key }, solver, workLimit) =>
  shared(solver.keep, ["plans", key, problem.observationCost, workLimit], () =>
    searched(solver, { ...problem, workLimit }),
  );

/** @type {(posed: Posed, solver: Solver) => Advice} */
export const held = ({ problem, key, terms }, { wasm, keep }) =>
  keep(["held", key, problem.observationCost, terms.maxWait], () =>
    heldAdvice(wasm.solve({ ...problem, maxWait: Number(terms.maxWait), tables: false })),
  );

/** @type {(posed: Posed, solver: Solver) => FiniteSolution} */
export function finiteOf({ problem: { discount, ...problem }, key, terms }, { wasm, keep }) {
  const horizon = Number(terms.horizon);
  return keep(["finite", key, problem.observationCost, horizon], () => wasm.solveFinite({ ...problem, horizon }));
}

/** @type {(posed: Posed) => number} the work limit for one of many like searches: a part of the usual, unless the model is large */
export const shareOf = ({ states, actions }) =>
  Math.min(4e9, Math.max(2e8, 4000 * actions.length * states.length ** 2));

/**
 * The optimum of one of many like problems.
 * @param {Posed} posed
 * @param {Solver} solver
 * @param {{ observationCost?: number, interval?: number }} [changes]
 * @returns {Work<Advice>}
 */
export function* briefly(posed, solver, changes = {}) {
  const { problem, terms } = posed;
  yield 0;
  if (terms.betweenLooks === "hold") {
    return heldAdvice(solver.wasm.solve({ ...problem, ...changes, maxWait: Number(terms.maxWait), tables: false }));
  }
  const share = shareOf(posed);
  // Dozens of intervals are tried, and the work that one needs grows with the square of its length.
  const workLimit = changes.interval ? Math.min(share, Math.max(share / 4, 700 * changes.interval ** 2)) : share;
  return yield* watched(searched(solver, { ...problem, ...changes, workLimit }));
}

/**
 * A search as work that reports its progress.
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
      const { progress, sofar } = value;
      const age = performance.now() - began;
      const view = age > due && sofar && interim?.(sofar());
      if (view) due = 2 * age;
      yield view ? { progress, view } : progress;
    }
  } finally {
    /** @type {Iterator<unknown>} */ (search).return?.();
  }
}

/**
 * Work that is a part of a job, and so reports the job's progress in place of its own.
 * @template T
 * @param {number} progress
 * @param {Work<T>} work
 * @returns {Work<T>}
 */
export function* at(progress, work) {
  try {
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
      yield progress;
    }
  } finally {
    /** @type {Iterator<unknown>} */ (work).return?.();
  }
}

/** @type {(error: unknown) => boolean} whether it says that a problem is beyond the solver's limits */
export const isLimit = (error) => error instanceof Error && "kind" in error && error.kind === "limit";

/** @type {<T>(solve: () => T) => T | undefined} nothing, if the problem is beyond those limits */
export function orNothing(solve) {
  try {
    return solve();
  } catch (error) {
    if (!isLimit(error)) throw error;
  }
}
