import assert from "node:assert/strict";
import test from "node:test";
import { api, assertClose, assertRefused, distance, reference, seeded, times } from "./support.js";

const toy = (p) => ({ kind: "toy", p });
const walk = (theta, halfWidth = 2) => ({ kind: "walk", theta, halfWidth });
const toys = { models: [toy(0.6), toy(0.95)], prior: [0.5, 0.5], observationCost: 0.3 };
const endings = [{ horizon: 6 }, { discount: 0.9, maxWait: 12 }];

/** Random candidates with three states and two actions, and a prior off every grid. */
function randomProblem(seed, count) {
  const random = seeded(seed);
  const distribution = (size) => {
    const weights = times(size, () => random() ** 3);
    return weights.map((weight) => weight / weights.reduce((sum, each) => sum + each));
  };
  const rewards = times(3, () => times(2, () => 2 * random() - 1));
  const model = () => ({ kind: "matrices", rewards, transitions: times(2, () => times(3, () => distribution(3))) });
  return { models: times(count, model), prior: distribution(count), observationCost: 0.1 * random() };
}

const assertAtLeast = (upper, lower) =>
  upper.forEach((value, x) => {
    assert.ok(value >= lower[x] - 1e-10, `${value} is below ${lower[x]}`);
  });

test("the reference values", () => {
  for (const { problem, expected } of reference("uncertain")) {
    const solution = api.solveUncertain(problem);
    assert.equal(solution.beliefSpace, problem.horizon ? "tree" : "grid");
    assert.ok(solution.converged);
    if (problem.horizon) assertClose(solution.value, expected.value, 1e-9);
    else assert.ok(distance(solution.value, expected.value) <= 1e-3);
  }
});

test("with starts, each state is solved as if its posterior were the prior", () => {
  const starts = [
    [0.9, 0.1, 0],
    [0.3, 0.7, 0],
    [0, 1, 0],
  ];
  for (const [seed, ending] of [...endings, { horizon: 5, gridIntervals: 6 }].entries()) {
    const problem = { ...randomProblem(seed, 3), ...(ending.discount && { gridIntervals: 6 }), ...ending };
    const solution = api.solveUncertain({ ...problem, starts });
    for (const x of [0, 1, 2]) {
      const joint = problem.prior.map((weight, k) => weight * (x === 2 ? 1 : starts[k][x]));
      const prior = joint.map((weight) => weight / joint.reduce((sum, each) => sum + each));
      const alone = api.solveUncertain({ ...problem, prior });
      assertClose(solution.value[x], alone.value[x], 1e-10);
      assert.deepEqual([solution.action[x], solution.wait[x]], [alone.action[x], alone.wait[x]]);
      if (solution.tree) assertClose(solution.tree[x].belief, prior, 1e-14);
    }
    assert.notDeepEqual(solution.value, api.solveUncertain(problem).value);
  }
});

test("starts must be a distribution for each candidate", () => {
  for (const [second, message] of [
    [[], /each of the 2 models, but has 1/],
    [[[1]], /starts\[1\] needs .* 2 states/],
    [[[1.5, -0.5]], /starts\[1\]\[0\] is a probability/],
    [[[0.5, 0.4]], /starts\[1\] must sum to 1/],
  ]) {
    assertRefused(() => api.solveUncertain({ ...toys, horizon: 3, starts: [[1, 0], ...second] }), "starts", message);
  }
});

test("one candidate, or one with all the weight, gives the known solution", () => {
  const rates = {
    kind: "rates",
    generators: times(2, (a) => [
      [-a, a],
      [0.5, -0.5],
    ]),
    rewardRates: [
      [1, 2],
      [0, -1],
    ],
    step: 0.3,
  };
  for (const model of [toy(0.9), walk(0.75, 4), rates, { kind: "hiv", step: 30 }, randomProblem(1, 1).models[0]]) {
    for (const ending of [...endings, { ...endings[1], method: "penalty", penalty: 50 }]) {
      const terms = { observationCost: 0.2, ...ending };
      const known = ending.horizon ? api.solveFinite({ model, ...terms }) : api.solve({ model, ...terms });
      const [action, wait] = ending.horizon ? [known.action[0][0], known.wait[0]] : [known.action[0], known.wait];
      for (const candidates of [
        { models: [model], prior: [1] },
        { models: [model, model], prior: [0, 1], gridIntervals: 3 },
      ]) {
        const solution = api.solveUncertain({ ...candidates, ...terms });
        assertClose(solution.value, known.value[0], 1e-9);
        assert.deepEqual(solution.action, action);
        assert.deepEqual(
          solution.wait,
          action.map((a, x) => wait[a][x]),
        );
      }
    }
  }
});

test("with two candidates, a nested finer grid never raises the value", () => {
  for (let seed = 0; seed < 12; seed++) {
    for (const ending of endings) {
      const problem = { ...randomProblem(seed, 2), ...ending };
      const values = [1, 2, 6, 12, 60].map((gridIntervals) => api.solveUncertain({ ...problem, gridIntervals }).value);
      if (ending.horizon) values.push(api.solveUncertain(problem).value);
      for (let i = 1; i < values.length; i++) assertAtLeast(values[i - 1], values[i]);
    }
  }
});

test("with more candidates, the grid closes on the tree from above", () => {
  for (let seed = 0; seed < 8; seed++) {
    const problem = { ...randomProblem(seed, 3 + (seed % 2)), horizon: 5 };
    const exact = api.solveUncertain(problem);
    const [coarse, fine] = [1, 24].map((gridIntervals) => api.solveUncertain({ ...problem, gridIntervals }).value);
    assert.equal(exact.beliefSpace, "tree");
    assertAtLeast(fine, exact.value);
    assert.ok(distance(fine, exact.value) <= 0.1 * distance(coarse, exact.value) + 1e-10);
  }
});

test("on the grid, penalty solutions rise to the exact one at first order", () => {
  const problem = { ...toys, discount: 0.9, maxWait: 30, gridIntervals: 20 };
  const exact = api.solveUncertain(problem).value;
  const [low, high] = [1000, 2000].map((penalty) => api.solveUncertain({ ...problem, method: "penalty", penalty }));
  assert.ok(low.converged && low.iterations > 1);
  assertAtLeast(exact, high.value);
  assertClose(distance(low.value, exact) / distance(high.value, exact), 2, 0.01);
});

test("the grid's corners are the known models, and its policy is that of each belief as a prior", () => {
  const terms = { discount: 0.9, maxWait: 30, observationCost: 0.3 };
  const { grid } = api.solveUncertain({ ...toys, ...terms, gridIntervals: 4 });
  assert.deepEqual(
    grid.beliefs,
    times(5, (g) => [1 - g / 4, g / 4]),
  );
  assertClose(grid.value[0][0], api.solve({ model: toys.models[0], ...terms }).value[0], 1e-9);
  assertClose(grid.value[0][4], api.solve({ model: toys.models[1], ...terms }).value[0], 1e-9);
  const moved = api.solveUncertain({ ...toys, ...terms, gridIntervals: 4, prior: [0.25 + 1e-12, 0.75 - 1e-12] });
  assertClose(moved.value, grid.value[0][3], 1e-9);
  assert.deepEqual([moved.action, moved.wait], [grid.action[0][3], grid.wait[0][3]]);
});

test("following the tree's policy earns its value", () => {
  const problem = { ...randomProblem(3, 2), observationCost: 0.01, horizon: 6 };
  const { tree, value } = api.solveUncertain(problem);
  const earned = ({ transitions, rewards }, node) => {
    let chances = times(3, (x) => Number(x === node.state));
    let sum = 0;
    for (let n = 0; n < (node.wait || problem.horizon + 1 - node.time); n++) {
      sum += chances.reduce((total, chance, x) => total + chance * rewards[x][node.action], 0);
      chances = times(3, (y) =>
        chances.reduce((total, chance, x) => total + chance * transitions[node.action][x][y], 0),
      );
    }
    for (const next of node.next.map((branch) => tree[branch.node])) {
      sum += chances[next.state] * (earned({ transitions, rewards }, next) - problem.observationCost);
    }
    return sum;
  };
  assert.ok(tree.length > 10);
  const averaged = (x) => problem.models.reduce((sum, model, k) => sum + problem.prior[k] * earned(model, tree[x]), 0);
  assertClose(times(3, averaged), value, 1e-12);
});

test("a large tree gives way to the grid", () => {
  const solution = api.solveUncertain({ ...randomProblem(2, 2), horizon: 30 });
  assert.deepEqual([solution.beliefSpace, solution.tree, solution.grid.intervals], ["grid", undefined, 100]);
  assert.equal(solution.grid.wait.length, 30);
});

test("every corner gives a value between never earning and always earning", () => {
  for (const ending of [
    { horizon: 1 },
    { horizon: 5 },
    { discount: 1e-6, maxWait: 1 },
    { discount: 0.999999, maxWait: 9 },
  ]) {
    for (const observationCost of [0, 1e9]) {
      for (const prior of [
        [0.2, 0.3, 0.5],
        [0, 0, 1],
        [5e-324, 0, 1],
        [0.333333, 0.333333, 0.333333],
      ]) {
        for (const gridIntervals of [undefined, 1, 7]) {
          const problem = { models: [toy(0), toy(1), toy(0.5)], prior, observationCost, gridIntervals, ...ending };
          const { value, converged } = api.solveUncertain(problem);
          const steps = ending.horizon ? ending.horizon + 1 : 1 / (1 - ending.discount);
          const least = ending.horizon ? 1 : -observationCost * steps;
          assert.ok(converged && value.every((v) => v >= least && v <= steps * (1 + 1e-9)), JSON.stringify(problem));
        }
      }
    }
  }
});

test("bad input names its field", () => {
  const refused = (changes, field, message) =>
    assertRefused(() => api.solveUncertain({ ...toys, horizon: 5, ...changes }), field, message);
  const bad = {
    models: [undefined, [], toy(0.5), [toy(0.5), 3], times(17, () => toy(0.5))],
    prior: [undefined, [1], [0.5, 0.6], [0, 0], [-0.5, 1.5], [NaN, 1], ["0.5", 0.5]],
    horizon: [undefined, 0, 1.5, NaN, 1e6, 4e9],
    observationCost: [undefined, -1, NaN],
    gridIntervals: [0, 2.5, "10", 4e9],
    method: ["penalty", "newton"],
    switchingCost: [1],
  };
  for (const [field, values] of Object.entries(bad)) for (const value of values) refused({ [field]: value }, field);
  refused({ discount: 0.9, maxWait: 5 }, "horizon", /not both/);
  refused({ horizon: undefined, discount: 0.9 }, "maxWait");
  refused({ horizon: undefined, discount: 1, maxWait: 5 }, "discount");
  refused({ horizon: undefined, discount: 0.9, maxWait: 4e9 }, "maxWait", /too large/);
  refused({ horizon: undefined, discount: 0.9, maxWait: 5, gridIntervals: 50000 }, "gridIntervals", /too large/);
  refused({ models: [toy(0.5), toy(2)] }, "models[1].p", /^models\[1\]\.p is a probability/);
  refused({ models: [toy(0.5), { kind: "toy", q: 1 }] }, "models[1].q");
  refused({ models: [toy(0.5), walk(0.5)] }, "models", /5 states/);

  const [first] = randomProblem(1, 1).models;
  refused({ models: [first, randomProblem(2, 1).models[0]] }, "models", /reward action/);
  refused(
    {
      models: [
        ["a", "b"],
        ["b", "a"],
      ].map((actions) => ({ ...first, actions })),
    },
    "models",
    /orders its actions/,
  );
  refused({ models: times(4, () => walk(0.5, 1000)), prior: [0.25, 0.25, 0.25, 0.25] }, "models", /too large/);
});
