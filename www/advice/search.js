/** Long searches: shared among all who want the same one, and watched as they go. */

/** @import { PlanProblem } from "../api-types.js" */
/** @import { Solver, View, Work } from "../types.js" */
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
