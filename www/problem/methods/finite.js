/** The problem with a deadline: rewards at times 0 to `horizon`, no discount, and an action held between looks. */

import { range } from "../../numbers.js";
import { convertHeldPolicy } from "./held.js";

/** @import { Plan } from "../../api-types.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Method, Stated } from "./index.js" */

/** The most multiplications that valuing a policy may take. */
const MOST_WORK = 2e9;

/** @type {Method["conditions"]} */
export const conditions = ({ horizon }) => ({ holdsAction: true, horizon });

/** @type {Method["solve"]} */
export function* solve({ problem: { discount, ...problem }, conditions }, { wasm }) {
  yield { progress: 0 };
  const schedule = wasm.solveFinite({ ...problem, horizon: Number(conditions.horizon) });
  const { states, actions, value, action, wait } = schedule;
  return { ...convertHeldPolicy({ states, actions, value, action: action[0], wait: wait[0] }), schedule };
}

/** @type {(a: ArrayLike<number>, b: number[]) => number} */
const dot = (a, b) => b.reduce((total, entry, i) => total + a[i] * entry, 0);

/** @type {(problem: Stated["problem"], solver: Pick<Solver, "wasm">) => { rows: Float64Array[], rewards: number[] }[]} by action */
function discretise({ model, rewardTiming }, { wasm }) {
  return wasm
    .stepRewards({ model, rewardTiming, discount: 1, observationCost: 0, maxWait: 1 })
    .map((rewards, action) => {
      const matrix = wasm.transitionMatrix(model, action);
      return { rows: rewards.map((_, x) => matrix.subarray(x * rewards.length, (x + 1) * rewards.length)), rewards };
    });
}

/**
 * Values, by backward induction, a policy that is the same at every time. No look is made at the horizon itself.
 * @type {Method["evaluatePolicy"]}
 */
export function evaluatePolicy({ problem, conditions: { horizon = 0 }, units }, solver, plan) {
  const steps = discretise(problem, solver);
  const { observationCost, switchingCost = 0 } = problem;
  if (horizon * plan.length * plan[0].length ** 3 > MOST_WORK)
    throw new Error("This model is too large to value a rule of your own over so long a horizon.");
  /** @type {(from: number, to: number) => number} */
  const priceSwitch = (from, to) =>
    typeof switchingCost === "number" ? switchingCost * Number(from !== to) : switchingCost[from][to];

  /**
   * Follows one plan. `earned[n]` is what its first `n` steps earn, and `belief` is what its look would find.
   * @type {(plan: Plan, held: number, state: number) => { earned: number[], belief: number[], last: number, wait: number }}
   */
  function follow({ actions, repeatFrom }, held, state) {
    const wait = repeatFrom === undefined ? actions.length : Infinity;
    const last = actions[actions.length - 1];
    // Where the horizon rules out its look, a plan has one step more to fill.
    const sequence = wait < Infinity ? [...actions, units.oneOff.includes(last) ? units.usual : last] : [...actions];
    const earned = [0];
    let belief = plan[0].map((_, y) => Number(y === state));
    for (const n of range(0, Math.min(wait, horizon))) {
      sequence[n] ??= sequence[n - actions.length + Number(repeatFrom)];
      const { rows, rewards } = steps[sequence[n]];
      earned.push(earned[n] + dot(belief, rewards) - priceSwitch(sequence[n - 1] ?? held, sequence[n]));
      const before = belief;
      if (n < wait) belief = before.map((_, y) => before.reduce((total, chance, x) => total + chance * rows[x][y], 0));
    }
    return { earned, belief, last, wait };
  }

  const followed = plan.map((row, held) => row.map((one, state) => follow(one, held, state)));
  /** @type {number[][][]} */
  const valueAt = [];
  for (let time = horizon - 1; time >= 0; time--) {
    valueAt[time] = followed.map((row) =>
      row.map(({ earned, belief, last, wait }) =>
        time + wait < horizon
          ? earned[wait] - observationCost + dot(belief, valueAt[time + wait][last])
          : earned[horizon + 1 - time],
      ),
    );
  }
  return { plan, value: valueAt[0] };
}
