/** The lab's figures for models that lie on a map, and for tests that can miss. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { toDraft } from "../../www/editor/draft.js";
import { lessons } from "../../www/lessons/index.js";
import { settingsOf } from "./lesson-support.js";
import { assertClose, times } from "./support.js";
import { computeView, drawScene, STARTED } from "./views.js";

const panelOf = (id) => lessons.own.panels.find((panel) => panel.id === id);
const view = (id, settings) => computeView(panelOf(id), { ...settingsOf("own"), ...settings });
const started = (id) => STARTED.find(({ model }) => model.id === id);
const labelsOf = ({ buttons }) => buttons.map(({ label }) => label);

const grid = (map, visible) => ({
  model: toDraft({ kind: "grid", map, slip: 0.2, stepReward: -0.1, goalReward: 10, holeReward: -5 }),
  visible,
  betweenLooks: "plan",
  observationCost: 0.05,
});

/** Three rooms in a row, whose actions' names do not say which way they lead. */
const corridor = {
  model: toDraft({
    kind: "matrices",
    states: ["hall", "lounge", "study"],
    actions: ["on", "back"],
    places: [
      [0, 0],
      [1, 0],
      [2, 0],
    ],
    transitions: [1, -1].map((way) =>
      times(3, (x) => times(3, (y) => 0.2 * (y === x) + 0.8 * (y === Math.max(0, Math.min(2, x + way))))),
    ),
    rewards: [
      [0, 0],
      [1, 1],
      [0, 0],
    ],
  }),
};

for (const [name, settings] of [
  ["a grid", grid(["S.H", "#.G"], "C1,C2")],
  ["a grid whose goal is unseen", grid(["S..G"], "")],
  ["a grid of one cell", grid(["S"], "")],
  ["a grid that starts on its goal", grid(["G."], "A1")],
  ["a grid with the action held", { ...grid(["S.H", "#.G"], ""), betweenLooks: "hold" }],
  ["a grid with a deadline", { ...grid(["S.H", "#.G"], ""), objective: "finite", horizon: 6 }],
  ["a model with places", corridor],
]) {
  test(`${name}: every figure is drawn on the map`, () => {
    const ended = { moves: "1w(99)l".repeat(99) };
    for (const [id, more] of [
      ["diagram"],
      ["map"],
      ["map", { place: 2 }],
      ["map", { place: 99 }],
      ["belief", { beliefMoves: "11" }],
      ["game"],
      ["game", ended],
      ["runs"],
    ]) {
      const shown = view(id, { ...settings, ...more });
      const all = JSON.stringify([shown.headline, shown.text, drawScene(panelOf(id), shown)], (_, value) =>
        typeof value === "number" ? String(value) : value,
      );
      assert.match(all, /--tile/, id);
      assert.doesNotMatch(all, /NaN|Infinity|undefined|∞/, id);
    }
  });
}

test("the advice on a map is the solver's, and its chances are those worked out by hand", () => {
  const settings = grid(["SG", "H."], "B1,A2");
  const { headline, text, scene, csv } = view("map", settings);
  // Each push east reaches the goal 8 times in 10, slips into the hole once, and once leaves the robot where it is.
  assert.match(headline, /^From “A1”: never look: go east/);
  assert.match(text, /the chance of reaching the goal is 89%, and of falling in a hole is 11%\./);
  assertClose(scene.fog, [0.1, 0, 0, 0], 1e-15);
  assert.deepEqual(
    csv.rows.map((row) => row.slice(0, 2)),
    [
      ["A1", "east"],
      ["B2", "north"],
    ],
  );
});

test("an action's arrow key comes from its name, or else from where it leads", () => {
  const keysOf = (settings) =>
    view("game", settings).buttons.flatMap(({ key, set }) => (key && set ? `${key} ${set.moves}` : []));
  assert.deepEqual(keysOf(started("robot")), ["ArrowLeft 3", "ArrowUp 0", "ArrowDown 2", "ArrowRight 1"]);
  assert.deepEqual(keysOf(corridor), ["ArrowLeft 1", "ArrowRight 0"]);
});

test("a game on a map ends at the goal", () => {
  const { text, scene } = view("game", { ...grid(["SG"], "B1"), moves: "1".repeat(9) });
  assert.match(text, /reached the goal/);
  assert.equal(scene.whole.lanes[0].run.path.filter((state) => state === 1).length, 1);
});

test("on a grid the prize is paid on arriving, and the scores still average to the value", () => {
  const settings = { ...grid(["SG", "H."], "B1,A2"), discount: 0.9, interest: "" };
  for (let seed = 1; seed <= 30; seed++) {
    const [{ run }] = view("game", { ...settings, seed, moves: "1".repeat(20) }).scene.whole.lanes;
    const { length } = run.actions;
    assertClose(run.score, 0.9 ** (length - 1) * (run.path.at(-1) === 1 ? 10 : -5) - (1 - 0.9 ** length), 1e-12);
  }
  const scores = view("runs", { ...settings, runs: 1000 }).csv.rows.map((row) => row[2]);
  const value = view("map", settings).csv.rows[0][3];
  const errors = scores.map((score) => score - value);
  assert.ok(Math.abs(errors.reduce((a, b) => a + b)) < 4 * Math.hypot(...errors));
});

test("a test has a button, and the sentence gives the belief before and after it finds nothing", () => {
  const pump = started("pump-test");
  assert.ok(labelsOf(view("game", pump)).includes("Listen (test)"));
  const texts = times(40, (seed) => view("game", { ...pump, seed, moves: "01" }).text);
  // After two steps the chances are 0.9216 and 0.0724. Listening finds 5% of the first, and 70% of the second.
  assert.deepEqual(
    new Set(texts.filter((text) => text.includes("nothing"))),
    new Set(["The test “listen” finds nothing, so by Bayes' rule the chance of “worn” falls from 7% to 2%."]),
  );
  assert.ok(texts.some((text) => /^The test “listen” finds “\w+”\. Confirming that costs £200\.$/.test(text)));
  const { text, csv } = view("diagram", { ...pump, action: 2 });
  assert.match(text, /finds “good” with a chance of 5% and “worn” with a chance of 70%/);
  assert.deepEqual(csv.rows.find(([action, from]) => action === "listen" && from === "worn").slice(-2), [0.7, 200]);
});

test("with no look on offer there is no button for one, and the reader's rule tests by the clock", () => {
  const tiger = started("tiger");
  assert.deepEqual(labelsOf(view("game", tiger)), ["Stop", "Manage", "Survey (test)", "Start again"]);
  assert.deepEqual(
    view("offers", tiger).figure.series.map(({ name }) => name),
    ["go on"],
  );
  const [{ run }] = view("runs", { ...tiger, every: 3 }).scene.whole.lanes;
  assert.deepEqual([run.looks, run.actions.slice(0, 3)], [[], [1, 1, 2]]);
  assert.match(view("runs", { ...tiger, runs: 100 }).text, /the best rule .* \(the exact mean is 1,405\)/);
});
