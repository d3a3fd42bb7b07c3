/** The wasm functions as the panels see them, with memory of recent results. */

import * as wasm from "../../build/obscost.js";
import { createSweep } from "./sweep.js";

/** @import { Solver } from "../types.js" */

/**
 * A memo that forgets what was used longest ago.
 * @param {number} capacity
 * @returns {Solver["memo"]}
 */
function createCache(capacity) {
  /** @type {Map<string, unknown>} */
  const results = new Map();
  return (key, make) => {
    const text = JSON.stringify(key);
    const result = results.has(text) ? /** @type {ReturnType<typeof make>} */ (results.get(text)) : make();
    results.delete(text);
    results.set(text, result);
    if (results.size > capacity) results.delete(results.keys().next().value ?? "");
    return result;
  };
}

/**
 * @param {Solver["progress"]} progress
 * @returns {Solver}
 */
export function createSolver(progress) {
  const keep = createCache(6);
  /** @type {Solver} */
  const solver = {
    wasm,
    solve: (problem, key = problem) => keep(["solve", key], () => wasm.solve(problem)),
    memo: createCache(1000),
    keep,
    progress,
    sweep: (...args) => createSweep(solver)(...args),
  };
  return solver;
}
