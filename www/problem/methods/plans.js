/** The discounted problem in which the action may change at any step, and a look may be put off for ever. */

/** @import { Method } from "./index.js" */

/** @type {Method["conditions"]} */
export const conditions = () => ({ holdsAction: false });

/** @type {Method["solve"]} */
export function* solve({ problem }, { wasm }, options) {
  yield { progress: 0 };
  const run = new wasm.PlanRun({ ...problem, ...options });
  try {
    for (let round = run.step(); round; round = run.step())
      yield { progress: round.progress, sofar: () => run.solution() };
    return run.solution();
  } finally {
    run.free();
  }
}

/** @type {Method["evaluatePolicy"]} */
export function evaluatePolicy({ problem }, { wasm }, plan) {
  return { plan, value: wasm.evaluatePlans({ ...problem, plan }).value };
}
