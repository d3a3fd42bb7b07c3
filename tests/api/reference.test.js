import assert from "node:assert/strict";
import { test } from "node:test";
import { api, assertClose, distance, reference } from "./support.js";

for (const file of ["discounted", "discounted-extended"]) {
  reference(file).forEach(({ problem, expected }, index) => {
    test(`${file} ${index}: ${problem.model.kind}, ${problem.method ?? "exact"}`, () => {
      const solution = api.solve(problem);
      const tolerance = problem.method === "penalty" ? 1e-7 : 1e-9;
      assert.ok(solution.converged);
      assertClose(solution.value, expected.value, tolerance);
      const width = solution.states.length * solution.actions.length;
      for (const [n, level] of Object.entries(expected.valuesAt)) {
        assertClose(solution.values.subarray((n - 1) * width, n * width), level, tolerance, `v[${n}]`);
      }
      if (problem.method === "penalty") return;
      assert.deepEqual(solution.action, expected.action);
      assert.deepEqual(solution.wait, expected.wait);
    });
  });
}

reference("finite").forEach(({ problem, expected }, index) => {
  test(`finite ${index}: ${problem.model.kind}`, () =>
    assertClose(api.solveFinite(problem).value, expected.value, 1e-9));
});

const table = reference("table-4-1");
for (const { observationCost, iterations, increments } of table.rows) {
  test(`Table 4.1, cost ${observationCost}`, () => {
    const penalties = [...table.penalties, 2 * table.penalties.at(-1)];
    const solutions = penalties.map((penalty) => api.solve({ ...table.problem, observationCost, penalty }));
    const printed = solutions.slice(0, -1);
    assert.deepEqual(
      printed.map((solution) => solution.iterations),
      iterations,
    );
    assert.deepEqual(
      printed.map((solution, i) => Number(distance(solution.values, solutions[i + 1].values).toFixed(7))),
      increments,
    );
  });
}

test("HIV in the published setting gives the strategy of Duwal et al. for the wild type alone", () => {
  const { action, wait, value, actions } = api.solve({
    model: { kind: "hiv" },
    discount: Math.exp(-0.054 / 365),
    observationCost: 200,
    maxWait: 1000,
    rewardTiming: "continuous",
  });
  assert.deepEqual(
    [1, 2, 3].map((x) => [actions[action[0][x]], wait[action[0][x]][x], Math.round(-value[0][x])]),
    [
      ["drug 1", 152, 80630],
      ["drug 1", 25, 83218],
      ["drug 1", 25, 83858],
    ],
  );
});
