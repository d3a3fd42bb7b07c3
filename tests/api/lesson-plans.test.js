/** What the story of plans says, over all that its reader can set. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { formatNumber } from "../../www/format.js";
import { PRICES, ROBOT_COSTS, WALK_COSTS } from "../../www/lessons/plans/settings.js";
import { WOOD } from "../../www/lessons/plans/trees.js";
import { stops } from "../../www/scene/shapes.js";
import { assertAnswers, assertRising, numbers, pressed, series, solver, sound, view } from "./lesson-support.js";

const { wasm } = solver;
const forest = (observationCost) => ({ model: WOOD, discount: 0.95, observationCost });
const young = ({ value }) => value[0][0];

test("a written plan is valued exactly, and the best one can be shown for every finding", () => {
  // Felling for ever earns 130 once, and then loses 5 a year.
  assert.ok(Math.abs(sound("plans", "scene", { plan: "fr" }).scene.yours - (130 - (5 * 0.95) / 0.05)) < 1e-9);
  for (const found of WOOD.states) {
    for (const observationCost of [0, 5, 30]) {
      const changes = pressed("plans", "scene", { found, observationCost }, "Show the best");
      assert.match(sound("plans", "scene", changes).text, /No plan does better/);
    }
  }
  const { scene, text } = sound("plans", "scene", { plan: "fggggggggggfs" });
  for (const year of [1, 12]) assert.deepEqual(scene.beliefs[year].slice(1), [0, 0, 0]);
  assert.match(text, /less than the best plan/);
  sound("plans", "forest");
});

test("a held felling ends in a survey, and a plan moves on", () => {
  const held = formatNumber(young(wasm.solve({ ...forest(5), maxWait: 200 })));
  assert.match(view("plans", "held").text, new RegExp(`fell 1 year, then survey.* ${held}\\.$`));
  assert.match(view("plans", "plans").text, /fell, grow 6 years, then survey/);
  assert.match(view("plans", "plans", { observationCost: 20 }).text, /never survey.* 98\.09, against 61\.05 /);
});

test("side by side, the plan is worth more after every survey, and at a price of 10 it never surveys", () => {
  for (const [held, planned] of sound("plans", "rules").scene) assert.ok(planned.value > held.value);
  for (const [, { plan }] of sound("plans", "rules", { observationCost: 10 }).scene) assert.ok(plan.repeatFrom >= 0);
});

test("planning gains nothing from free surveys and more from dearer ones, above the calendar's floor", () => {
  const { csv, text } = sound("plans", "prices", { observationCost: 0 });
  assert.match(text, /gains nothing/);
  assertRising(
    csv.rows.map(([, planned, held]) => planned - held),
    "gains",
  );
  assert.ok(csv.rows.every(([, planned, , calendar]) => planned > calendar - 1e-4));
  const even = numbers(sound("plans", "prices", { observationCost: 30 }).text)[2];
  const [below, above] = [even - 0.01, even + 0.01].map((price) => wasm.solvePlans(forest(price)).plan[0][0]);
  assert.deepEqual([below.repeatFrom, above.repeatFrom], [undefined, 0]);
});

test("at every price the tree dies out, and no branch beats the line once its survey is paid for", () => {
  for (const observationCost of PRICES) {
    const { text, scene } = sound("plans", "tree", { observationCost, depth: 1000 });
    const best = wasm.solvePlans(forest(observationCost));
    assert.match(text, /None is left/);
    const lead = Math.max(...scene.branches.map(({ paid }) => paid)) - young(best);
    assert.ok(lead < 1e-3, `${observationCost}`);
    if (best.plan[0][0].repeatFrom === undefined) assert.ok(lead > -1e-3, `${observationCost}`);
  }
  assert.match(sound("plans", "tree", { depth: 1 }).text, /valued 2 branches, and cut 1\./);
});

test("every round of the proof brackets the value, and a calendar takes more rounds", () => {
  const best = young(wasm.solvePlans(forest(5)));
  const [last, value, ceiling] = numbers(view("plans", "proof").text);
  assert.ok(last >= 2 && value === Number(formatNumber(best, 7)) && ceiling - value < 1e-3);
  for (let round = 0; round < last; round++) {
    const [, value, ceiling] = numbers(view("plans", "proof", { round }).text);
    assert.ok(value <= best + 1e-4 && best <= ceiling + 1e-4, `${round}`);
  }
  assert.ok(numbers(view("plans", "proof", { observationCost: 12 }).text)[0] > last);
});

test("on the walk plans gain more as looks get dear, and schedules lie between", () => {
  const pairs = WALK_COSTS.map((walkCost) => numbers(view("plans", "walk-plans", { walkCost }).text));
  assertRising(
    pairs.map(([planned, held]) => planned - held),
    "gains",
  );
  assert.equal(pairs[0][0], pairs[0][1]);
  const [, good, most] = numbers(view("plans", "walk-prices").text);
  const [, worse] = numbers(view("plans", "walk-prices", { schedule: "reverse" }).text);
  assert.ok(worse < good && good <= most, `${[worse, good, most]}`);
});

test("the robot pushes on into the wall, looks only beside the holes, and does without expensive looks", () => {
  const { scene, remark } = sound("plans", "robot");
  assert.deepEqual(scene.actions, [1, 1, 1, 1, 1, 1, 1, 2, 2, 2]);
  assert.equal(scene.floor.cells[scene.route.at(-1)].name, "G4");
  assert.equal(remark, undefined);
  for (const robotCost of ROBOT_COSTS) sound("plans", "robot", { robotCost });
  assert.equal(sound("plans", "robot", { robotCost: 1 }).scene.firsts[0].wait, undefined);
  sound("plans", "robot-game", { moves: "111l" });
});

test("an empty search lowers the belief by Bayes' rule, and a worse search puts off giving up", () => {
  const shown = view("plans", "tiger");
  const before = 0.9 * (series(shown, "manage").y.at(-1) / 100);
  const expected = (0.2 * before) / (0.2 * before + (1 - before));
  assert.ok(Math.abs(series(shown, "search").y[0] / 100 - expected) < 1e-12);
  // The plan that Chadès and others publish.
  assert.match(
    view("plans", "tiger", { detection: 0.78193 }).headline,
    /^Manage for 10 years, search for 2 years, then stop/,
  );
  const years = [1, 0.8, 0.5, 0.3, 0].map(
    (detection) => series(view("plans", "tiger", { detection }), "manage").x.length,
  );
  for (const detection of stops(0, 1, 0.05)) {
    const { figure } = view("plans", "tiger", { detection });
    const order = ["manage", "search", "stop"].flatMap((name) => series({ figure }, name)?.x ?? []);
    assertRising(order, `the headline's order at ${detection}`);
    assert.ok(series({ figure }, "stop"));
  }
  assertRising(years, "years of managing");
  assert.ok(years[0] < years.at(-1));
});

test("the story's search values 20 plans", () =>
  assert.match(view("plans", "tree", { depth: 1000 }).text, /valued 20 branches/));

test("each reason explains the answer that the solver finds", () =>
  assertAnswers("plans", ["Lower", "The same", "Shorter", "Longer"]));
