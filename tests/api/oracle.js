/** Random small problems, and plain solvers for them that share nothing with the Rust. */

import { norm, times } from "./support.js";

const apply = (matrix, vector) => matrix.map((row) => row.reduce((sum, p, y) => sum + p * vector[y], 0));
const product = (left, right) =>
  left.map((row) => row.map((_, y) => row.reduce((sum, p, z) => sum + p * right[z][y], 0)));
const identity = (size) => times(size, (x) => times(size, (y) => Number(x === y)));

export function randomModel(random) {
  const pick = (count) => Math.floor(random() * count);
  const [states, actions, zeros] = [1 + pick(9), 1 + pick(3), random() * 0.8];
  const row = () => {
    const weights = times(states, () => (random() < zeros ? 0 : random() ** 3));
    weights[pick(states)] += 0.1 + random();
    const sum = weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight / sum);
  };
  return {
    kind: "matrices",
    transitions: times(actions, () => times(states, row)),
    rewards: times(states, () => times(actions, () => 2 * random() - 0.5)),
  };
}

export const randomSwitching = (random, choices) =>
  times(choices, (a) => times(choices, (b) => (a === b ? 0 : 0.2 * random())));

export function randomProblem(random, { switching = random() < 0.5, schedules = false } = {}) {
  const model = randomModel(random);
  const actions = model.transitions.length;
  const problem = {
    model,
    discount: 0.5 + 0.42 * random(),
    observationCost: 0.2 * random() ** 2,
    maxWait: 1 + Math.floor(24 * random()),
  };
  if (schedules) {
    // Some end in a repeating pattern, and some run past the longest wait.
    problem.schedules = times(3, () => {
      const [prefix, cycle] = [0, 1].map((least) =>
        times(least + Math.floor(12 * random() ** 2), () => Math.floor(actions * random())),
      );
      return [...prefix, ...times(1 + Math.floor(30 * random()), (n) => cycle[n % cycle.length])];
    });
  }
  if (switching) problem.switchingCost = randomSwitching(random, problem.schedules?.length ?? actions);
  return problem;
}

/** `values` in the solver's layout, by sweeping the equations until nothing moves. */
export function valueIteration({ model, discount, observationCost, maxWait, switchingCost, schedules }) {
  const size = model.rewards.length;
  const plans = schedules ?? model.transitions.map((_, a) => [a]);
  const at = (plan, n) => plan[Math.min(n, plan.length - 1)];
  const kernels = plans.map((plan) => {
    const list = [identity(size)];
    for (let n = 0; n < maxWait; n++) list.push(product(list[n], model.transitions[at(plan, n)]));
    return list;
  });
  const rewards = plans.map((plan, a) =>
    kernels[a].map((kernel, n) =>
      apply(
        kernel,
        model.rewards.map((row) => row[at(plan, n)]),
      ),
    ),
  );
  const v = times(maxWait + 1, () => plans.map(() => times(size, () => 0)));
  for (let sweep = 0; sweep < Math.log(1e-16) / Math.log(discount); sweep++) {
    const w = plans.map((_, a) =>
      times(size, (y) =>
        Math.max(...plans.map((_, b) => rewards[b][0][y] + discount * v[1][b][y] - (switchingCost?.[a][b] ?? 0))),
      ),
    );
    for (let n = maxWait; n >= 1; n--) {
      v[n] = plans.map((_, a) =>
        apply(kernels[a][n], w[a]).map((after, x) =>
          Math.max(after - observationCost, n < maxWait ? rewards[a][n][x] + discount * v[n + 1][a][x] : -Infinity),
        ),
      );
    }
  }
  return v.slice(1).flat(2);
}

/** The value of the fully observed MDP. */
export function ordinaryValue({ transitions, rewards }, discount) {
  let value = rewards.map(() => 0);
  for (let moved = 1; moved > 1e-14; ) {
    const ahead = transitions.map((matrix) => apply(matrix, value));
    const next = rewards.map((row, x) => Math.max(...row.map((reward, a) => reward + discount * ahead[a][x])));
    moved = norm(next.map((entry, x) => entry - value[x]));
    value = next;
  }
  return value;
}

/** What following a finite-horizon policy earns in expectation, from each state at time 0 while holding `held`. */
export function policyValue({ model, horizon, observationCost, switchingCost }, { action, wait }, held) {
  const size = model.rewards.length;
  const known = new Map();
  const from = (t, a, x) => {
    const key = `${t} ${a} ${x}`;
    if (known.has(key)) return known.get(key);
    const b = action[t][a][x];
    const steps = wait[t][b][x];
    let total = -(switchingCost?.[a][b] ?? 0);
    let belief = identity(size)[x];
    for (let n = 0; n < (steps || horizon - t + 1); n++) {
      total += belief.reduce((sum, p, y) => sum + p * model.rewards[y][b], 0);
      [belief] = product([belief], model.transitions[b]);
    }
    if (steps) total += belief.reduce((sum, p, y) => sum + p * from(t + steps, b, y), -observationCost);
    known.set(key, total);
    return total;
  };
  return times(size, (x) => from(0, held, x));
}
