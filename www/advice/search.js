/** Calls on the solvers. A long search is shared among all who want the same one, and can be watched as it goes. */

import { convertHeldPolicy } from "../problem/methods/held.js";

/** @import { FiniteSolution, Plan } from "../api-types.js" */
/** @import { Solver, View, Work } from "../types.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Advice, Policy } from "./words.js" */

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

/** @type {(solver: Solver, problem: Resolved["problem"]) => Search<Advice>} */
function* runSearch({ wasm }, problem) {
  const run = new wasm.PlanRun(problem);
  try {
    for (let round = run.step(); round; round = run.step())
      yield { progress: round.progress, sofar: () => run.solution() };
    return run.solution();
  } finally {
    run.free();
  }
}

/** @type {(resolved: Resolved, solver: Solver, workLimit?: number) => Search<Advice>} */
export const searchPlans = ({ problem, key }, solver, workLimit) =>
  shareWork(solver.keep, ["plans", key, problem.observationCost, workLimit], () =>
    runSearch(solver, { ...problem, workLimit }),
  );

/** @type {(solver: Solver, problem: Resolved["problem"], terms: Resolved["terms"]) => Advice} */
const solveHeld = ({ wasm }, problem, { maxWait }) =>
  convertHeldPolicy(wasm.solve({ ...problem, maxWait: Number(maxWait), tables: false }));

/** @type {(resolved: Resolved, solver: Solver) => Advice} */
export const solveHeldOnce = ({ problem, key, terms }, solver) =>
  solver.keep(["held", key, problem.observationCost, terms.maxWait], () => solveHeld(solver, problem, terms));

/** @type {(solver: Pick<Solver, "wasm">, problem: Resolved["problem"], plan: Plan[][]) => Policy} */
export const evaluatePolicy = ({ wasm }, problem, plan) => ({
  plan,
  value: wasm.evaluatePlans({ ...problem, plan }).value,
});

/** @type {(resolved: Resolved, solver: Solver) => FiniteSolution} */
export function solveFiniteOnce({ problem: { discount, ...problem }, key, terms }, { wasm, keep }) {
  const horizon = Number(terms.horizon);
  return keep(["finite", key, problem.observationCost, horizon], () => wasm.solveFinite({ ...problem, horizon }));
}

/** @type {(resolved: Resolved) => number} the work limit for one of many like searches: a part of the usual, unless the model is large */
export const reducedWorkLimit = ({ states, actions }) =>
  Math.min(4e9, Math.max(2e8, 4000 * actions.length * states.length ** 2));

/**
 * The optimum of one of many like problems.
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @param {{ observationCost?: number, interval?: number }} [changes]
 * @returns {Work<Advice>}
 */
export function* solveQuickly(resolved, solver, changes = {}) {
  const { problem, terms } = resolved;
  yield 0;
  if (terms.betweenLooks === "hold") return solveHeld(solver, { ...problem, ...changes }, terms);
  const share = reducedWorkLimit(resolved);
  // Dozens of intervals are tried, and the work that one needs grows with the square of its length.
  const workLimit = changes.interval ? Math.min(share, Math.max(share / 4, 700 * changes.interval ** 2)) : share;
  return yield* reportProgress(runSearch(solver, { ...problem, ...changes, workLimit }));
}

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

/** @type {<T>(search: Search<T>, interim?: (sofar: Advice) => View) => Work<T>} a search as work that reports its progress */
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
