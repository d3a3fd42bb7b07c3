import assert from "node:assert/strict";
import test from "node:test";
import { api, assertClose, assertRefused, reference, seeded, times } from "./support.js";

const paper = { prior: [5, 2], horizon: 50, observationCost: 0.25, reward: "target", trueTheta: 0.3 };
const solve = (changes) => api.solveBayesWalk({ ...paper, ...changes });
const rewards = { peak: (x) => 1 / (Math.abs(x) + 1), target: (x) => ({ 0: 2, 2: -1 })[Math.abs(x)] ?? 0 };

test("the reference values, Table 5.3's among them", () => {
  for (const { problem, expected } of reference("bayes-walk")) {
    const solution = api.solveBayesWalk(problem);
    for (const [name, value] of Object.entries(expected)) assertClose(solution[name], value, 1e-7, name);
  }
});

test("a sharp prior approaches the known walk", () => {
  const horizon = 30;
  const model = { kind: "walk", theta: 0.3, halfWidth: horizon };
  const known = api.solveFinite({ model, horizon, observationCost: 0.25 }).value[0][horizon];
  const gaps = [10, 1e3, 1e5, 1e12].map((weight) => {
    const { value, expectedProfit } = solve({ prior: [0.3 * weight, 0.7 * weight], horizon, reward: "peak" });
    assert.ok(expectedProfit <= known + 1e-9, "nothing beats knowing");
    return Math.abs(value - known) + known - expectedProfit;
  });
  assert.ok(gaps[0] > gaps[1] && gaps[1] > gaps[2] && gaps[3] < 1e-9, String(gaps));
});

test("the value is the profit averaged over the prior", () => {
  // The profit is a polynomial in θ, so Simpson's rule is all but exact. The prior's density is 12 θ (1 − θ)².
  const problem = { prior: [2, 3], horizon: 9 };
  const parts = times(201, (i) => {
    const theta = i / 200;
    const weight = (i % 200 === 0 ? 1 : 2 + 2 * (i % 2)) / 600;
    return weight * 12 * theta * (1 - theta) ** 2 * solve({ ...problem, trueTheta: theta }).expectedProfit;
  });
  const average = parts.reduce((sum, part) => sum + part);
  assertClose(average, solve(problem).value, 1e-7);
});

test("following the returned policy earns the exact expectations", () => {
  for (const reward of ["peak", "target"]) {
    const solution = solve({ reward });
    const random = seeded(5);
    const runs = times(4000, () => {
      let [rights, successes, looks, profit, halfway, next, action] = [0, 0, 0, 0, 0, 0, 0];
      for (let t = 0; t <= paper.horizon; t++) {
        if (t === next) {
          action = solution.action[t][rights][successes];
          next += solution.wait[t][rights][successes] || Infinity;
          if (t > 0) looks++;
        }
        profit += rewards[reward](2 * rights - t);
        if (t === 25) halfway = profit - looks * paper.observationCost;
        const followed = random() < paper.trueTheta;
        if (followed) successes++;
        if (followed === (action === 0)) rights++;
      }
      return [looks, profit - looks * paper.observationCost, halfway];
    });
    [solution.expectedLooks, solution.expectedProfit, solution.cumulativeProfit[25]].forEach((exact, i) => {
      const mean = runs.reduce((sum, run) => sum + run[i], 0) / runs.length;
      const error = Math.sqrt(runs.reduce((sum, run) => sum + (run[i] - mean) ** 2, 0)) / runs.length;
      assert.ok(Math.abs(mean - exact) < 4 * error, `${mean} ± ${error} against ${exact}`);
    });
  }
});

test("every corner gives numbers in range", () => {
  const sizes = [5e-324, 1e-3, 0.5, 1, 3, 1e7, 1e100];
  for (const prior of sizes.flatMap((alpha) => sizes.map((beta) => [alpha, beta]))) {
    for (const trueTheta of [0, 0.4, 1]) {
      for (const observationCost of [0, 0.1, 1e9]) {
        const solution = solve({ prior, trueTheta, observationCost, horizon: 8, reward: "peak" });
        const within = (name, low, high) =>
          assert.ok(solution[name] >= low && solution[name] <= high + 1e-9, `${name} with prior ${prior}`);
        within("value", 1, 9);
        within("expectedProfit", 1, 9);
        within("expectedLooks", 0, observationCost > 1 ? 0 : 7);
        within("expectedIntervalWidth", 0, 0.95);
      }
    }
  }
});

test("with one step there is no look, and the prior's own interval remains", () => {
  const solution = solve({ prior: [1, 4], horizon: 1, reward: "peak" });
  assert.deepEqual([solution.cumulativeProfit, solution.expectedLooks, solution.wait[0][0][0]], [[1, 1.5], 0, 0]);
  assertClose(solution.expectedIntervalWidth, 1 - 0.05 ** (1 / 4), 1e-12);
});

test("horizon 150 works, and mirroring the prior and θ changes nothing", () => {
  const [one, other] = [solve({ horizon: 150 }), solve({ horizon: 150, prior: [2, 5], trueTheta: 0.7 })];
  for (const name of ["value", "expectedProfit", "expectedLooks", "expectedIntervalWidth"]) {
    assertClose(one[name], other[name], 1e-7, name);
  }
  assert.equal(one.wait[149][149].length, 150);
});

test("bad input names its field", () => {
  const bad = {
    prior: [undefined, 2, [2], [1, 2, 3], [0, 1], [1, -1], [NaN, 1], [1, Infinity], ["2", 5]],
    horizon: [undefined, 0, 2.5, -1, 201, 4e9, 1e300, NaN, "50"],
    observationCost: [undefined, -1, NaN, Infinity, "0.1"],
    reward: [undefined, "Peak", 1],
    trueTheta: [undefined, -0.1, 1.1, NaN, [0.3]],
    discount: [0.9],
  };
  for (const [field, values] of Object.entries(bad)) {
    for (const value of values) assertRefused(() => solve({ [field]: value }), field);
  }
  assertRefused(() => api.solveBayesWalk(), "problem");
});
