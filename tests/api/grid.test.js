/** The model kind `grid`, and the places of a model's states. */

import assert from "node:assert/strict";
import { test } from "node:test";
import * as wasm from "../../build/obscost.js";
import packed from "../../build/packed.js";
import { start } from "../../www/wasm.js";
import { assertOverlapsSarsop } from "./plans-oracle.js";
import { api, assertClose, assertRefused, property, reference, times } from "./support.js";

await start(packed);

const terms = { discount: 0.9, observationCost: 0.1, maxWait: 8 };
const solve = (model) => api.solve({ model, ...terms });
const grid = (map, more) => ({ kind: "grid", map, ...more });

for (const { name, problem, ...expected } of reference("grids")) {
  test(`grid: ${name}`, () => {
    // No solver has closed the gap on the hall, so more work would only take longer.
    const provable = name !== "hall, unseen goal";
    const solution = api.solvePlans(provable ? problem : { ...problem, workLimit: 3e8 });
    assert.equal(solution.converged, provable);
    assertOverlapsSarsop(solution, expected);
    assertClose(solution.value[0][expected.start], expected.sarsop.lower, 1e-5);
    assertClose(api.evaluatePlans({ ...problem, plan: solution.plan }).value, solution.value, 1e-12);
  });
}

test("a grid's tables are those worked out by hand", () => {
  const model = wasm.evaluateModel(
    grid(["SH", "F#", ".G"], { slip: 0.2, stepReward: -1, goalReward: 10, holeReward: -5 }),
  );
  assert.equal(model.kind, "matrices");
  assert.deepEqual(model.states, ["A1", "B1", "A2", "A3", "B3"]);
  assert.deepEqual(model.actions, ["north", "east", "south", "west"]);
  assert.equal(JSON.stringify(model.places), "[[0,0],[1,0],[0,1],[0,2],[1,2]]");
  assertClose(model.transitions[1][0], [0.1, 0.8, 0.1, 0, 0], 1e-15, "east from A1");
  assertClose(model.transitions[1][2], [0.1, 0, 0.8, 0.1, 0], 1e-15, "east from A2, into the wall");
  assertClose(model.transitions[0][3], [0, 0, 0.8, 0.1, 0.1], 1e-15, "north from A3");
  assertClose(model.rewards[0], [-1.5, -5, -1.5, -1], 1e-15, "from A1");
  assertClose(model.rewards[3], [0, 7, 0, -1], 1e-15, "from A3");
  for (const x of [1, 4]) {
    assert.ok(model.transitions.every((matrix) => matrix[x][x] === 1));
    assert.deepEqual(model.rewards[x], [0, 0, 0, 0]);
  }
});

test("FrozenLake with free looks reaches its goal 14 times in 17", () => {
  const model = grid(["SFFF", "FHFH", "FFFH", "HFFG"], { slip: 2 / 3 });
  const { value } = api.solve({ model, discount: 1 - 1e-10, observationCost: 0, maxWait: 1 });
  assertClose(value[0][0], 14 / 17, 1e-7);
});

test("columns are named as in a spreadsheet", () => {
  const { states } = solve(grid([".".repeat(703)]));
  assert.equal([0, 25, 26, 51, 52, 701, 702].map((x) => states[x]).join(), "A1,Z1,AA1,AZ1,BA1,ZZ1,AAA1");
});

property("every function takes a grid, and gives what it gives for the grid's matrices", 15, (random) => {
  const [rows, columns] = times(2, () => 1 + Math.floor(4 * random()));
  const mark = (first) => (first ? "S" : "....#GH"[Math.floor(7 * random())]);
  const map = times(rows, (row) => times(columns, (column) => mark(row + column === 0)).join(""));
  const models = [0, 1].map(() => grid(map, { slip: random(), stepReward: -0.1, goalReward: 0 }));
  const { maxWait, discount, observationCost } = terms;
  const [given, tabulated] = [models, models.map((model) => wasm.evaluateModel(model))].map(([model, other]) => [
    solve(model).values,
    api.iterates({ model, ...terms, method: "value", steps: 3 }).values,
    api.solveFinite({ model, horizon: maxWait, observationCost }).value,
    api.evaluatePlans({
      model,
      discount,
      observationCost,
      plan: solve(model).value.map((row) => row.map(() => ({ actions: [1, 2] }))),
    }).value,
    api.solveUncertain({ models: [model, other], prior: [0.5, 0.5], observationCost, horizon: 3 }).value,
  ]);
  assertClose(given, tabulated, 1e-12);
});

test("a grid's four numbers may be formulas", () => {
  const map = ["S.H", "..G"];
  const parameters = { ice: { value: 0.1, low: 0, high: 0.5 }, prize: 4 };
  const formulas = { slip: "2*ice", stepReward: "-ice", goalReward: "prize", holeReward: "-prize/2" };
  const numbers = { slip: 0.2, stepReward: -0.1, goalReward: 4, holeReward: -2 };
  assert.deepEqual(solve(grid(map, { ...formulas, parameters })), solve(grid(map, numbers)));
  assertRefused(
    () => solve(grid(map, { slip: "20*ice", parameters })),
    "model.slip",
    /is 2\..*“20\*ice” \(ice = 0.1\)/,
  );
  assertRefused(() => solve(grid(map, { goalReward: "gold" })), "model.goalReward", /no parameter has that name/);
});

test("a bad map gets an error that names its row", () => {
  for (const [map, message] of [
    [["S..", "...", ".."], /^Row 3 .* 2 wide, but row 1 is 3/],
    [["S..", ".x."], /^Row 2 .* “x” at B2/],
    [["S..", ".🙂."], /^Row 2 .* “🙂” at B2/],
    [["S..", "...\n"], /^Row 2 .* “\\n” at D2/],
    [["S..", "...", "..S"], /^Row 3 .* second start “S” at C3. The first is at A1/],
    [times(50, () => ".".repeat(50)), /^By row 41 .* 2050 cells .* limit is 2048/],
    [["#".repeat(3000)], /^Row 1 .* limit/],
    [["##"], /at least one cell/],
    [[], /at least one cell/],
    [["S.", 7], /\[1\] must be text/],
    ["S.G", /must be a list/],
  ]) {
    assertRefused(() => solve(grid(map)), "model.map", message);
  }
  for (const slip of [-0.1, 1.1, Number.NaN, [0]]) assertRefused(() => solve(grid(["S"], { slip })), "model.slip");
  assertRefused(() => solve(grid(["S"], { holeReward: -Infinity })), "model.holeReward");
});

test("places change no result, are kept by evaluation, and are checked", () => {
  const rates = {
    kind: "rates",
    step: 1,
    generators: [
      [
        ["rest", 1],
        [0, 0],
      ],
    ],
    rewardRates: [[1], [0]],
  };
  const matrices = {
    kind: "matrices",
    transitions: [
      [
        [0.5, 0.5],
        [0, 1],
      ],
    ],
    rewards: [[1], [0]],
  };
  for (const model of [rates, matrices]) {
    const places = [
      [3, 0],
      [0, 2],
    ];
    assert.deepEqual(solve({ ...model, places }), solve(model));
    assert.deepEqual(wasm.evaluateModel({ ...model, places }).places, places);
    for (const [second, message] of [
      [[], /each of the 2 states, but has 1/],
      [[[3, 0]], /\[0\] and .*\[1\] are both \[3, 0\]/],
      [[[1]], /\[1\] must be a pair/],
      [[[0.5, 1]], /\[1\]\[0\] must be a whole number/],
      [[[0, 5000]], /from 0 to 2047/],
    ]) {
      assertRefused(() => solve({ ...model, places: [places[0], ...second] }), "model.places", message);
    }
  }
});
