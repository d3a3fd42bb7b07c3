/** Tests that can miss: `reveals`, `revealCost`, and problems in which no look is on offer. */

import assert from "node:assert/strict";
import { test } from "node:test";
import * as wasm from "../../build/obscost.js";
import packed from "../../build/packed.js";
import { start } from "../../www/wasm.js";
import { assertAtMost, assertOverlapsSarsop, bruteForce, randomPlanProblem, valueOfPlans } from "./plans-oracle.js";
import { api, assertClose, assertRefused, norm, property, reference, times } from "./support.js";

await start(packed);

const cases = reference("reveals");
const [tiger, pump] = cases.map(({ problem }) => problem);

/** Some actions are tests, some of which are sure of a state. A third of the problems offer no look. */
function randomTestProblem(random) {
  const problem = randomPlanProblem(random);
  const { transitions, rewards } = problem.model;
  const chance = () => [0, 1, random(), random()][Math.floor(4 * random())];
  return {
    ...problem,
    ...(random() < 0.3 && { discount: 0.99 }),
    ...(random() < 0.33 && { observationCost: "none" }),
    visible: [...rewards.keys()].filter(() => random() < 0.15),
    reveals: transitions.map(() => (random() < 0.7 ? rewards.map(chance) : rewards.map(() => 0))),
    revealCost: transitions.map(() => (random() < 0.5 ? random() : 0)),
  };
}

/** The same problem with no tests: state `y + S` is a visible twin of `y`, which is entered when `y` shows itself. */
function addTwins({ reveals, revealCost, visible, ...problem }) {
  const { transitions, rewards } = problem.model;
  const size = rewards.length;
  const shown = (a, y) => (visible.includes(y) ? 1 : reveals[a][y]);
  const split = (row, a) => [...row.map((p, y) => p * (1 - shown(a, y))), ...row.map((p, y) => p * shown(a, y))];
  const confirmed = (a, x) =>
    transitions[a][x].reduce((sum, p, y) => sum + (visible.includes(y) ? 0 : p * reveals[a][y]), 0);
  const net = rewards.map((row, x) => row.map((r, a) => r - problem.discount * revealCost[a] * confirmed(a, x)));
  const model = {
    kind: "matrices",
    transitions: transitions.map((matrix, a) => [...matrix, ...matrix].map((row) => split(row, a))),
    rewards: [...net, ...net],
  };
  const observationCost = problem.observationCost === "none" ? 1e100 : problem.observationCost;
  return { ...problem, model, observationCost, visible: times(size, (y) => size + y) };
}

/** What one life under `plan` earns, from state 0 with action 0 held. */
function simulate({ model, discount, observationCost, switchingCost, visible, reveals, revealCost }, plan, random) {
  let [x, held, next, total] = [0, 0, 0, 0];
  let current = plan[held][x];
  for (let weight = 1; weight > 1e-5; ) {
    const action = current.actions[next++];
    total += weight * (model.rewards[x][action] - (switchingCost?.[held][action] ?? 0));
    let draw = random();
    x = model.transitions[action][x].findIndex((p) => {
      draw -= p;
      return draw < 0;
    });
    held = action;
    weight *= discount;
    if (next === current.actions.length) next = current.repeatFrom;
    let price;
    if (visible.includes(x)) price = 0;
    else if (random() < reveals[action][x]) price = revealCost[action];
    else if (next === undefined) price = observationCost;
    else continue;
    total -= weight * price;
    [current, next] = [plan[held][x], 0];
  }
  return total;
}

for (const { name, problem, ...expected } of cases) {
  test(`reveals: ${name}`, () => {
    const solution = api.solvePlans(problem);
    assert.ok(solution.converged);
    assertOverlapsSarsop(solution, expected);
    assertClose(api.evaluatePlans({ ...problem, plan: solution.plan }).value, solution.value, 1e-11);
  });
}

test("the tiger is managed for 10 years and surveyed for 2, and then left alone", () => {
  const { plan, value } = api.solvePlans(tiger);
  assert.deepEqual(plan[0][0], { actions: [...times(10, () => 0), 1, 1, 2], repeatFrom: 12 });
  assert.equal(value[0][0].toFixed(3), "1405.287");
  assert.deepEqual(api.solvePlans({ ...tiger, observationCost: Infinity }).value, value);
});

property("values and bounds agree with the problem in which each state has a visible twin", 60, (random) => {
  const problem = randomTestProblem(random);
  if (problem.observationCost !== "none" && random() < 0.2) problem.interval = 3;
  const twins = addTwins(problem);
  const size = problem.model.rewards.length;
  const own = (table) => table.map((row) => row.slice(0, size));
  const theirs = api.solvePlans({ ...twins, workLimit: 5e7 });
  for (const workLimit of [0, 1e6, 5e7]) {
    const { plan, value, errorBound } = api.solvePlans({ ...problem, workLimit });
    const rounding = 1e-11 * Math.max(1, norm(value));
    assertAtMost(value, own(theirs.value), theirs.errorBound + rounding, "our value");
    assertAtMost(own(theirs.value), value, errorBound + rounding, "the twins' value");
    assertClose(api.evaluatePlans({ ...problem, plan }).value, value, 1e-11);
    const doubled = plan.map((row) => [...row, ...row]);
    assertClose(own(api.evaluatePlans({ ...twins, plan: doubled }).value), value, 1e-10);
  }
});

property("the value and the bound hold against a plain solver of the twins", 25, (random) => {
  const problem = { ...randomTestProblem(random), discount: 0.5 + 0.4 * random() };
  const twins = addTwins(problem);
  const { plan, value, errorBound } = api.solvePlans({ ...problem, workLimit: 5e7 });
  const double = (table) => table.map((row) => [...row, ...row]);
  const mayLook = problem.observationCost !== "none";
  // The plain solver ends a cycle by a look once its weight has died away, so that look must not cost 1e100.
  assertClose(valueOfPlans(mayLook ? twins : { ...twins, observationCost: 0 }, double(plan)), double(value), 1e-10);
  if (!mayLook) return;
  const attained = bruteForce(twins, [20, 5, 3][plan.length - 1], () => problem.observationCost);
  assertAtMost(attained, double(value), errorBound + 1e-11, "the optimum");
});

property("following the advice earns its value on average", 20, (random) => {
  const problem = { ...randomTestProblem(random), discount: 0.8 };
  const { plan, value } = api.solvePlans({ ...problem, workLimit: 5e7 });
  const totals = times(4000, () => simulate(problem, plan, random));
  const average = (list) => list.reduce((sum, each) => sum + each) / list.length;
  const mean = average(totals);
  const standardError = Math.sqrt(average(totals.map((total) => (total - mean) ** 2)) / totals.length);
  const cutOff = 1e-5 * norm(value);
  assert.ok(Math.abs(mean - value[0][0]) <= 4 * standardError + cutOff, `${mean} against ${value[0][0]}`);
});

test("a visible state is one that every action reveals for nothing", () => {
  const { visible, revealCost, ...problem } = pump;
  const reveals = problem.reveals.map((row) => row.with(2, 1));
  assert.deepEqual(api.solvePlans({ ...problem, reveals }), api.solvePlans({ ...problem, visible }));
  assert.deepEqual(api.solvePlans({ ...pump, reveals }), api.solvePlans(pump));
});

test("the cells may be formulas in the model's parameters", () => {
  const model = { ...pump.model, parameters: { sensitivity: 0.7, visit: { value: 100 } } };
  const reveals = pump.reveals.with(1, [0.05, "sensitivity", 0]);
  const written = { ...pump, model, reveals, revealCost: [0, "2 * visit", 0] };
  assert.deepEqual(api.solvePlans(written), api.solvePlans(pump));
  assert.deepEqual(wasm.evaluateReveals(written), { reveals: pump.reveals, revealCost: pump.revealCost });
  const wrong = (cell) => () => api.solvePlans({ ...written, reveals: reveals.with(1, [0, cell, 0]) });
  assertRefused(wrong("2 * sensitivity"), "reveals", /“listen” reveals “worn”.* is 1\.4\..*sensitivity = 0\.7/);
  assertRefused(wrong("luck"), "reveals", /“listen” reveals “worn”.*no parameter has that name/);
});

test("a wrong chance, cost or shape gets an error that names its cell", () => {
  const listening = (row) => pump.reveals.with(1, row);
  for (const [field, table, message] of [
    ["reveals", listening([0, 1.2, 0]), /“listen” reveals “worn” \(reveals\[1\]\[1\]\).* 1\.2/],
    ["reveals", listening([-0.1, 0, 0]), /reveals\[1\]\[0\]/],
    ["reveals", listening([0, 0, Number.NaN]), /reveals\[1\]\[2\]/],
    ["reveals", listening([0, null, 0]), /reveals\[1\]\[1\] must be a number or a formula/],
    ["reveals", listening([0, 1]), /reveals\[1\], the row for “listen”, .* 3 states, but has 2/],
    ["reveals", listening({ length: 1e9 }), /3 states, but has 1000000000/],
    ["reveals", [0, 0.7, 0], /reveals\[0\] must be a list/],
    ["reveals", [], /each of the 3 actions, but has 0/],
    ["revealCost", [0, -5, 0], /“listen” reveals \(revealCost\[1\]\)/],
    ["revealCost", [200], /each of the 3 actions, but has 1/],
    ["revealCost", 200, /must be a list/],
    ["observationCost", "never", /a number or “none”/],
    ["observationCost", -Infinity, /from 0/],
  ]) {
    assertRefused(() => api.solvePlans({ ...pump, [field]: table }), field, message);
  }
});

test("with no look on offer, an interval and a plan that looks are refused", () => {
  assertRefused(() => api.solvePlans({ ...tiger, interval: 5 }), "interval", /“none”/);
  const plan = times(3, () => [{ actions: [0], repeatFrom: 0 }, { actions: [1] }]);
  assertRefused(() => api.evaluatePlans({ ...tiger, plan }), "plan", /plan\[0\]\[1\] ends in a look/);
});

test("the other solvers refuse tests, and the lack of a look, by name", () => {
  const { model, reveals, revealCost } = pump;
  const discounted = { discount: 0.9, maxWait: 5 };
  for (const [solve, problem] of [
    [api.solve, { model, ...discounted }],
    [api.iterates, { model, ...discounted, method: "value" }],
    [api.solveFinite, { model, horizon: 5 }],
    [api.solveUncertain, { models: [model], prior: [1], horizon: 5 }],
    [api.solveBayesWalk, { prior: [1, 1], horizon: 5, reward: "peak", trueTheta: 0.5 }],
  ]) {
    for (const [field, value] of [
      ["reveals", reveals],
      ["revealCost", revealCost],
      ["observationCost", "none"],
      ["observationCost", Infinity],
    ]) {
      assertRefused(() => solve({ ...problem, observationCost: 1, [field]: value }), field, new RegExp(field));
    }
  }
});
