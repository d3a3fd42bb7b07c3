/** Runs the penalty method an iteration at a time, so that it can be stopped, for the lessons that count or show them. */

/** @import { Iterate, NewtonStep, Problem } from "../../api-types.js" */
/** @import { Solver, Work } from "../../types.js" */
/** @typedef {Iterate & { step?: NewtonStep }} NewtonIterate an iterate, with the iteration that led to it */

/** The penalties of the paper's tables. Each is twice the last. */
export const PAPER_PENALTIES = [1000, 2000, 4000, 8000, 16000, 32000];

/**
 * @param {Solver} solver
 * @param {Problem} problem
 * @param {number} progress what to report meanwhile
 * @returns {Work<{ count: number, values: Float64Array }>}
 */
export function* solveByPenalty({ wasm }, problem, progress) {
  const run = new wasm.NewtonRun(problem);
  try {
    let count = 0;
    for (; run.step(); count++) yield progress;
    return { count, values: run.values() };
  } finally {
    run.free();
  }
}

/**
 * The Newton count and the increment ‖v^ρ − v^2ρ‖∞ at each of the paper's penalties.
 * @param {Solver} solver
 * @param {Problem} problem
 * @param {[number, number]} [share] the part of the whole job that this is
 * @returns {Work<{ counts: number[], increments: number[] }>}
 */
export function* measureConvergence(solver, problem, [from, to] = [0, 1]) {
  const counts = [];
  const increments = [];
  let last = yield* solveByPenalty(solver, { ...problem, penalty: PAPER_PENALTIES[0] }, from);
  for (const [index, penalty] of PAPER_PENALTIES.entries()) {
    const progress = from + ((to - from) * index) / PAPER_PENALTIES.length;
    const doubled = yield* solveByPenalty(solver, { ...problem, penalty: 2 * penalty }, progress);
    counts.push(last.count);
    increments.push(solver.wasm.distance(last.values, doubled.values));
    last = doubled;
  }
  return { counts, increments };
}

/**
 * The start and up to `most` further iterates, for one action and state.
 * @param {Solver} solver
 * @param {Problem} problem
 * @param {{ action: number, state: number, most: number }} where
 * @returns {NewtonIterate[]}
 */
export function collectIterates({ wasm, keep }, problem, { action, state, most }) {
  return keep(["iterates", problem, action, state, most], () => {
    const run = new wasm.NewtonRun(problem);
    /** @type {NewtonIterate[]} */
    const found = [run.iterate(action, state)];
    while (found.length <= most) {
      const step = run.step();
      if (!step) break;
      found.push({ ...run.iterate(action, state), step });
    }
    run.free();
    return found;
  });
}
