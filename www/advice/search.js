/** Calls on the solvers. A long search is shared among all who want the same one, and can be watched as it goes. */

/** @import { Optimum, Search, SearchOptions } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver, View, Work } from "../types.js" */

/** A search that has gone on for this long shows what it has, and does so again each time it is twice as old. */
const PATIENCE_MS = 100;

/**
 * Remembers the result of long work. Whoever wants it meanwhile takes turns at it, and the last to give up ends it.
 * @template Pause, T
 * @param {Solver["memo"]} store
 * @param {unknown} key
 * @param {() => Generator<Pause, T, void>} start
 * @returns {Generator<Pause, T, void>}
 */
export function* shareWork(store, key, start) {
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

/** @type {(resolved: Resolved, solver: Solver, options?: SearchOptions) => Search} by the problem's own method */
export const findOptimum = (resolved, solver, options = resolved.source.search) =>
  shareWork(solver.keep, ["optimum", resolved.key, options], () => resolved.method.solve(resolved, solver, options));

/**
 * The optimum of one of many like problems, with a part of the usual work limit unless the model is large.
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @param {number} [interval] the steps between looks, if they are fixed
 * @returns {Work<Optimum>}
 */
export function solveQuickly(resolved, solver, interval) {
  const share = reduceWorkLimit(resolved);
  // Dozens of intervals are tried, and the work that one needs grows with the square of its length.
  const workLimit = interval ? Math.min(share, Math.max(share / 4, 700 * interval ** 2)) : share;
  return reportProgress(resolved.method.solve(resolved, solver, { interval, workLimit }));
}

/** @type {(resolved: Resolved) => number} */
export const reduceWorkLimit = ({ states, actions }) =>
  Math.min(4e9, Math.max(2e8, 4000 * actions.length * states.length ** 2));

/** @type {<A, B, T>(work: Generator<A, T, void>, report: (pause: A) => B) => Generator<B, T, void>} the same work, with other reports */
function* mapProgress(work, report) {
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      yield report(step.value);
    }
  } finally {
    /** @type {Iterator<unknown>} */ (work).return?.();
  }
}

/** @type {(search: Search, interim?: (sofar: Optimum) => View) => Work<Optimum>} a search as work that reports its progress */
export function reportProgress(search, interim) {
  const began = performance.now();
  let due = PATIENCE_MS;
  return mapProgress(search, ({ progress, sofar }) => {
    const age = performance.now() - began;
    const view = age > due && sofar && interim?.(sofar());
    if (view) due = 2 * age;
    return view ? { progress, view } : progress;
  });
}

/** @type {<T>(progress: number, work: Work<T>) => Work<T>} a part of a job, which reports the job's progress in place of its own */
export const atProgress = (progress, work) => mapProgress(work, () => progress);

/** @type {(error: unknown) => boolean} whether it says that a problem is beyond the solver's limits */
export const isLimit = (error) => error instanceof Error && "kind" in error && error.kind === "limit";

/** @type {<T>(solve: () => T) => T | undefined} nothing, if the problem is beyond those limits */
export function unlessTooLarge(solve) {
  try {
    return solve();
  } catch (error) {
    if (!isLimit(error)) throw error;
  }
}
