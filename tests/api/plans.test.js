/** Plans between looks: the reference cases, seeded properties, and the corners of each argument. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { ordinaryValue } from "./oracle.js";
import { assertAtMost, bruteForce, randomPlanProblem, randomVisibleProblem, valueOfPlans } from "./plans-oracle.js";
import { api, assertClose, assertRefused, distance, flat, norm, property, reference, times } from "./support.js";

const cases = reference("plans");
const problemOf = (wanted) => cases.find(({ name }) => name === wanted).problem;

for (const { name, problem, start, expected, sarsop } of cases) {
  test(`plans: ${name}`, () => {
    const { value, plan, errorBound, converged } = api.solvePlans(problem);
    const scale = norm(value);
    assert.ok(converged && errorBound <= 1e-6 * scale);
    assertAtMost(expected.value, value, Math.min(errorBound + 1e-12 * scale, 1e-6 * scale), "the reference");
    assertAtMost(value, expected.value, expected.gap + 1e-12 * scale, "the value");
    const printed = 5e-6 * Math.abs(sarsop.lower);
    assert.ok(value[0][start] + errorBound >= sarsop.lower - printed && value[0][start] <= sarsop.upper + printed);
    assertClose(api.evaluatePlans({ ...problem, plan }).value, value, 1e-12);
  });
}

test("the pump's and the forest's plans are the short ones", () => {
  assert.deepEqual(api.solvePlans(problemOf("pump")).plan[0][2], { actions: [1, 0, 0, 0] });
  const calendar = (runs) => ({ actions: [...times(runs, () => 0), 1], repeatFrom: 0 });
  assert.deepEqual(api.solvePlans(problemOf("pump, dear looks")).plan[0][0], calendar(10));
  assert.deepEqual(api.solvePlans(problemOf("forest, dear looks")).plan[0][0], calendar(8));
});

property("the value is that of the plans, and the bound holds against brute force at any work limit", 40, (random) => {
  const problem = randomVisibleProblem(random);
  const longest = [30, 6, 4][problem.model.transitions.length - 1];
  const low = bruteForce(problem, longest, () => problem.observationCost);
  const high = bruteForce(problem, longest, (n) => (n < longest ? problem.observationCost : 0));
  const solutions = [0, 1e5, 1e6, 1e8].map((workLimit) => api.solvePlans({ ...problem, workLimit }));
  for (const { value, plan, errorBound, converged } of solutions) {
    assertClose(value, valueOfPlans(problem, plan), 1e-11);
    assertAtMost(value, high, 1e-11, "the value");
    for (const attained of [low, solutions[3].value]) assertAtMost(attained, value, errorBound + 1e-12, "the optimum");
    assert.equal(converged, errorBound <= 1e-6 * norm(value));
  }
});

property("points and trees agree, where states that cannot be reached leave a model to the trees", 40, (random) => {
  const interval = random() < 0.3 ? 4 : undefined;
  const problem = { ...randomVisibleProblem(random), discount: 0.99, workLimit: 3e7, interval };
  const { transitions, rewards } = problem.model;
  const size = rewards.length + 12;
  const padded = (matrix) => times(size, (x) => times(size, (y) => matrix[x]?.[y] ?? Number(x === y)));
  const model = {
    kind: "matrices",
    transitions: transitions.map(padded),
    rewards: times(size, (x) => rewards[x] ?? transitions.map(() => 0)),
  };
  const small = api.solvePlans(problem);
  const large = api.solvePlans({ ...problem, model });
  const value = large.value.map((row) => row.slice(0, rewards.length));
  assertAtMost(value, small.value, small.errorBound + 1e-12, "the trees' value");
  assertAtMost(small.value, value, large.errorBound + 1e-12, "the points' value");
});

property("a loose tolerance gives a true bound too", 40, (random) => {
  const problem = { ...randomVisibleProblem(random), workLimit: 1e8 };
  const { value, errorBound, converged } = api.solvePlans({ ...problem, tolerance: 0.02 });
  assert.ok(converged);
  assertAtMost(api.solvePlans(problem).value, value, errorBound + 1e-12, "the optimum");
});

property("plans are never worse than held actions or schedules", 60, (random) => {
  const { switchingCost, ...free } = randomPlanProblem(random);
  const rewardTiming = random() < 0.5 ? "start" : "end";
  const count = free.model.transitions.length;
  const schedules = times(4, () => times(6, () => Math.floor(count * random())));
  for (const [problem, more] of [
    [{ ...free, switchingCost, rewardTiming }, {}],
    [{ ...free, rewardTiming }, { schedules }],
  ]) {
    const { value } = api.solvePlans({ ...problem, workLimit: 1e8 });
    const held = api.solve({ ...problem, ...more, maxWait: 300 }).value;
    const rows = held.map((_, a) => value[more.schedules ? 0 : a]);
    assertAtMost(held, rows, 1e-6 * norm(value), "solve");
  }
});

property("with free looks, plans are worth what the ordinary MDP is", 40, (random) => {
  const { model, discount } = randomPlanProblem(random);
  const { value, converged } = api.solvePlans({ model, discount, observationCost: 0 });
  assert.ok(converged && distance(value[0], ordinaryValue(model, discount)) <= 1e-6 * norm(value));
});

property("plans do not depend on the unit of reward", 30, (random) => {
  const problem = { ...randomPlanProblem(random), workLimit: 2e7 };
  const plain = api.solvePlans(problem);
  for (const unit of [2 ** -200, 2 ** 200]) {
    const scaled = (table) => table?.map((row) => row.map((entry) => entry * unit));
    const { plan, value, errorBound } = api.solvePlans({
      ...problem,
      model: { ...problem.model, rewards: scaled(problem.model.rewards) },
      observationCost: problem.observationCost * unit,
      switchingCost: scaled(problem.switchingCost),
    });
    assert.deepEqual([plan, value, errorBound], [plain.plan, scaled(plain.value), plain.errorBound * unit]);
  }
});

property("a fixed interval gets the best actions that it allows", 40, (random) => {
  const problem = randomVisibleProblem(random);
  const interval = 1 + Math.floor(5 * random());
  if (interval === 3) problem.discount = 0.99;
  const best = bruteForce(problem, interval, (n) => (n === interval ? problem.observationCost : Infinity));
  for (const workLimit of [0, 2e5, 1e8]) {
    const { value, plan, errorBound, converged } = api.solvePlans({ ...problem, interval, workLimit });
    assert.ok(plan.flat().every((one) => one.actions.length === interval && !("repeatFrom" in one)));
    assertAtMost(value, best, 1e-11, "the value");
    assertAtMost(best, value, errorBound + 1e-12, "the optimum");
    assert.ok(converged || workLimit < 1e8);
  }
});

property("any given plans are valued exactly, also where they depend on the held action", 60, (random) => {
  const problem = randomVisibleProblem(random);
  const pick = (count) => Math.floor(count * random());
  const { transitions, rewards } = problem.model;
  const plan = transitions.map(() =>
    rewards.map(() => {
      const actions = times(1 + pick(9), () => pick(transitions.length));
      return random() < 0.3 ? { actions, repeatFrom: pick(actions.length) } : { actions };
    }),
  );
  assertClose(api.evaluatePlans({ ...problem, plan }).value, valueOfPlans(problem, plan), 1e-11);
});

test("HIV and the largest walk end with real plans and an honest bound", () => {
  const hiv = { model: { kind: "hiv" }, discount: Math.exp(-0.054 / 365), rewardTiming: "continuous" };
  const walk = { model: { kind: "walk", theta: 0.75, halfWidth: 1023 }, discount: 0.95 };
  for (const problem of [
    { ...hiv, observationCost: 200 },
    { ...walk, observationCost: 0.25, workLimit: 1e9 },
  ]) {
    const { value, plan, errorBound } = api.solvePlans(problem);
    assertClose(api.evaluatePlans({ ...problem, plan }).value, value, 1e-10);
    const { workLimit, ...held } = problem;
    // With the default work, HIV's plans also beat holding in every state.
    assertAtMost(api.solve({ ...held, maxWait: 1000 }).value, value, workLimit ? errorBound : 0, "solve");
    const free = api.solve({ ...held, observationCost: 0, maxWait: 1 }).value;
    assert.ok(errorBound <= distance(free, value) + 1e-6 * norm(value));
  }
});

const toy = { model: { kind: "toy", p: 0.9 }, discount: 0.95, observationCost: 0.5 };

test("extreme discounts, prices and rewards keep the bound finite and true", () => {
  const machine = problemOf("machine");
  const forbidding = { ...machine.model, rewards: machine.model.rewards.with(0, [20, -1e100]) };
  const idle = { ...machine.model, rewards: times(4, () => [0, 0]) };
  for (const model of [toy.model, machine.model, forbidding, idle, { kind: "walk", theta: 1, halfWidth: 0 }]) {
    for (const discount of [1e-300, 1e-6, 0.9, 1 - 1e-9]) {
      for (const observationCost of [0, 1e-300, 1, 1e100]) {
        const problem = { model, discount, observationCost };
        const held = api.solve({ ...problem, maxWait: 30 });
        for (const visible of [[], [0]]) {
          const { value, errorBound } = api.solvePlans({ ...problem, visible, workLimit: 3e6, tolerance: 1e-300 });
          const what = JSON.stringify({ ...problem, visible });
          assert.ok([...flat(value), errorBound].every(Number.isFinite), what);
          assertAtMost(held.value, value, errorBound + held.errorBound, what);
        }
      }
    }
  }
});

test("bad problems and malformed plans are refused by their field", () => {
  const bad = {
    discount: [1, 0, Number.NaN],
    observationCost: [-1, undefined],
    switchingCost: [-1, [[0]]],
    rewardTiming: ["continuous", "late"],
    tolerance: [0, 2, Number.NaN, "1e-6"],
    workLimit: [-1, Infinity, Number.NaN],
    interval: [0, 1.5, 1e9],
    visible: [[2], [-1], [0.5], ["0"], 1, new Array(3e7)],
    maxWait: [10],
  };
  for (const [field, values] of Object.entries(bad)) {
    for (const value of values) assertRefused(() => api.solvePlans({ ...toy, [field]: value }), field);
  }
  assertRefused(() => api.solve({ ...toy, maxWait: 5, visible: [0] }), "visible");
  const good = { actions: [0] };
  const malformed = [
    ...[{ actions: [] }, { actions: [2] }, { actions: [-1] }, { actions: [0.5] }, { actions: "0" }, {}, null, [0]],
    ...[1, -1, "0"].map((repeatFrom) => ({ actions: [0], repeatFrom })),
    { actions: [0], wait: 3 },
    { actions: new Array(3e7) },
  ].map((one) => times(2, () => [good, one]));
  for (const plan of [undefined, [], [[good, good]], [[good], [good]], ...malformed]) {
    assertRefused(() => api.evaluatePlans({ ...toy, plan }), "plan");
  }
});

test("a large sparse model with a reset is not taken for a dense one", () => {
  const size = 1200;
  const row = (chances) => Object.assign(new Float64Array(size), chances);
  const wear = times(size, (x) => row({ [x]: 0.75, [(x + 1) % size]: 0.25 }));
  const transitions = [wear, times(size, () => row({ 0: 1 }))];
  const model = { kind: "matrices", transitions, rewards: times(size, (x) => [-x / 5, -60]) };
  const problem = { model, discount: 0.95, observationCost: 1 };
  const { value } = api.solvePlans(problem);
  assertAtMost(api.solve({ ...problem, maxWait: 100 }).value, value, 1e-6 * norm(value), "solve");
});
