/** The paper's problem: one action is held from each look to the next, and no wait is longer than `maxWait`. */

/** @import { Plan, PlanSolution, Solution } from "../../api-types.js" */
/** @import { Method } from "./index.js" */

// A held action is one kind of plan, and is valued as any other.
export { evaluatePolicy } from "./plans.js";

/** @type {Method["conditions"]} */
export const conditions = ({ maxWait }) => ({ holdsAction: true, maxWait });

/** @type {Method["solve"]} */
export function* solve({ problem, conditions }, { wasm }) {
  yield { progress: 0 };
  return convertHeldPolicy(wasm.solve({ ...problem, maxWait: Number(conditions.maxWait), tables: false }));
}

/**
 * A policy that holds its action, as plans.
 * @param {Pick<Solution, "states" | "actions" | "value" | "action" | "wait"> & Partial<Solution>} policy
 *   a wait of 0 means never
 * @returns {PlanSolution}
 */
export function convertHeldPolicy({ states, actions, value, action, wait, errorBound = 0, converged = true }) {
  /** @type {Map<string, Plan>} */
  const made = new Map();
  /** @type {(choice: number, x: number) => Plan} */
  const planOf = (choice, x) => {
    const steps = wait[choice][x];
    const key = `${choice} ${steps}`;
    const plan =
      made.get(key) ?? (steps ? { actions: Array(steps).fill(choice) } : { actions: [choice], repeatFrom: 0 });
    made.set(key, plan);
    return plan;
  };
  return { states, actions, value, errorBound, converged, plan: action.map((row) => row.map(planOf)) };
}
