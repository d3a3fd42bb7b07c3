/** `iterates`, against the tuned solver and against the three methods written out on the whole linear system. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { randomModel, randomProblem, randomSwitching } from "./oracle.js";
import { api, assertClose, assertRefused, distance, norm, property, reference, times } from "./support.js";

const METHODS = ["value", "policy", "penalty"];
const toy = { model: { kind: "toy", p: 0.9 }, discount: 0.9, observationCost: 0.1, maxWait: 5 };
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

/** Solves `v = constant + row · v`, given one such equation for each unknown, by Gauss–Jordan elimination. */
function solveEquations(equations) {
  const rows = equations.map(({ row, constant }, i) => [...row.map((entry, j) => (i === j) - entry), constant]);
  for (const [i, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[i] / pivot[i];
      for (const j of row.keys()) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row, i) => row.at(-1) / row[i]);
}

/** The tables of a method, with every offer written as an affine function of the whole table. */
function iterateByHand({ model, discount, observationCost, maxWait, switchingCost, terminal = [], ...request }) {
  const { transitions, rewards } = model;
  const [A, S] = [transitions.length, rewards.length];
  const index = (n, a, x) => ((n - 1) * A + a) * S + x;
  const cells = times(maxWait * A * S, (i) => [1 + Math.floor(i / (A * S)), Math.floor(i / S) % A, i % S]);
  const zeros = () => cells.map(() => 0);
  const at = ({ row, constant }, v) => constant + dot(row, v);
  const belief = (n, a, x) =>
    n === 0
      ? times(S, (y) => Number(x === y))
      : belief(n - 1, a, x).reduce(
          (sum, p, z) => sum.map((entry, y) => entry + p * transitions[a][z][y]),
          times(S, () => 0),
        );
  const gain = (a, b, y) => rewards[y][b] - (switchingCost?.[a][b] ?? 0);
  const bestAction = (v) => (a, y) => {
    const offers = times(A, (b) => gain(a, b, y) + discount * v[index(1, b, y)]);
    return offers.findIndex((offer) => offer >= Math.max(...offers) - 1e-12 * norm(v));
  };
  /** The equation of each cell, when `share(look − stay)` of it looks and `choose` follows a look. */
  const equations = (v, choose, share) =>
    cells.map(([n, a, x]) => {
      if (terminal.includes(x)) return { row: zeros(), constant: rewards[x][0] / (1 - discount) };
      const look = { row: zeros(), constant: -observationCost };
      const stay = { row: zeros(), constant: 0 };
      for (const [y, p] of belief(n, a, x).entries()) {
        look.row[index(1, choose(a, y), y)] += p * discount;
        look.constant += p * gain(a, choose(a, y), y);
        stay.constant += p * rewards[y][a];
      }
      if (n === maxWait) return look;
      stay.row[index(n + 1, a, x)] = discount;
      const k = share(at(look, v) - at(stay, v));
      const mix = (looking, staying) => k * looking + (1 - k) * staying;
      return { row: look.row.map((entry, j) => mix(entry, stay.row[j])), constant: mix(look.constant, stay.constant) };
    });

  const { method, penalty, steps } = request;
  const holding = equations(
    zeros(),
    (a) => a,
    () => 0,
  );
  const tables = [method === "value" ? zeros() : solveEquations(holding)];
  while (tables.length <= steps) {
    const v = tables.at(-1);
    const share = (gap) => (gap > 1e-12 * norm(v) ? (method === "penalty" ? penalty / (1 + penalty) : 1) : 0);
    const system = equations(v, bestAction(v), share);
    tables.push(method === "value" ? system.map((equation) => at(equation, v)) : solveEquations(system));
  }
  return tables;
}

property("every step of each method is the one worked out by hand", 40, (random) => {
  const model = randomModel(random);
  const problem = {
    model,
    discount: 0.5 + 0.45 * random(),
    observationCost: 0.001 + 0.1 * random() ** 2,
    maxWait: 1 + Math.floor(3 * random()),
    switchingCost: random() < 0.5 ? randomSwitching(random, model.transitions.length) : undefined,
    penalty: 10 ** (3 * random()),
    steps: 4,
  };
  if (random() < 0.3) {
    problem.terminal = [0];
    for (const matrix of model.transitions) matrix[0] = matrix[0].map((_, y) => Number(y === 0));
    model.rewards[0].fill(random());
  }
  for (const method of METHODS) {
    const { values, converged } = api.iterates({ ...problem, method });
    assert.ok(converged || values.length === 5, method);
    // Once a method has stopped, further steps by hand leave the table where it is.
    for (const [step, table] of iterateByHand({ ...problem, method }).entries()) {
      assertClose(values[step] ?? values.at(-1), table, step < values.length ? 1e-11 : 1e-6, `${method} ${step}`);
    }
  }
});

property("each method ends at the solution of the tuned solver", 60, (random) => {
  const problem = randomProblem(random, { schedules: random() < 0.3 });
  problem.rewardTiming = random() < 0.5 ? "start" : "end";
  const [value, policy, penalty] = METHODS.map((method) => api.iterates({ ...problem, method, steps: 1000 }));
  assert.ok(value.converged && policy.converged && penalty.converged);
  const exact = api.solve(problem);
  assert.deepEqual([policy.states, policy.actions], [exact.states, exact.actions]);
  assertClose(policy.values.at(-1), exact.values, 1e-11);
  assertClose(value.values.at(-1), exact.values, 1e-8 / (1 - problem.discount));
  const newton = api.solve({ ...problem, method: "penalty" });
  assert.deepEqual([penalty.values.length, penalty.values.at(-1)], [newton.iterations + 1, newton.values]);
  assertClose(policy.values[0], penalty.values[0], 1e-11, "the start");

  const errors = value.values.map((table) => distance(table, exact.values));
  assert.ok(errors.slice(1).every((error, step) => error <= problem.discount * errors[step] + 1e-12));
  for (const [step, table] of policy.values.slice(1).entries()) {
    assert.ok(table.every((entry, cell) => entry >= policy.values[step][cell] - 1e-11));
  }
});

test("policy iteration reaches the reference values, and stops where free looks make many ties", () => {
  for (const { name, problem } of reference("discounted")) {
    for (const observationCost of [problem.observationCost, 0]) {
      const given = { ...problem, observationCost, maxWait: Math.min(problem.maxWait, 60) };
      const { values, converged } = api.iterates({ ...given, method: "policy" });
      assert.ok(converged, name);
      assertClose(values.at(-1), api.solve({ ...given, method: "exact" }).values, 1e-9, name);
    }
  }
});

test("the list has the start and at most `steps` more tables, by default 100", () => {
  const { values, converged } = api.iterates({ ...toy, method: "value" });
  assert.deepEqual([values.length, converged, values[0]], [101, false, new Float64Array(20)]);
  for (const method of METHODS) assert.equal(api.iterates({ ...toy, method, steps: 0 }).values.length, 1);
  assert.equal(api.iterates({ ...toy, method: "value", tables: false, steps: 3 }).values.length, 4);
});

test("a wrong or too large request is refused by its field", () => {
  for (const method of [undefined, "exact", 1]) {
    assertRefused(() => api.iterates({ ...toy, method }), "method", /“value”, “policy”, “penalty”/);
  }
  const request = { ...toy, method: "value" };
  for (const steps of [-1, 1.5, "3", 1e7, 1e30]) assertRefused(() => api.iterates({ ...request, steps }), "steps");
  const walk = { ...request, model: { kind: "walk", theta: 0.75, halfWidth: 50 }, maxWait: 2000 };
  assertRefused(() => api.iterates(walk), "steps", /is 40804000, and the limit is 25000000/);
  assertRefused(() => api.iterates({ ...request, discount: 1 }), "discount");
  assertRefused(() => api.iterates({ ...request, visible: [0] }), "visible");
  assertRefused(() => api.solve(request), "method");
});
