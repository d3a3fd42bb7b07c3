/** The lab's figures, computed and drawn in Node for the user's own model. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { toDraft } from "../../www/editor/draft.js";
import { STARTERS } from "../../www/editor/starters.js";
import { layOutStates, overlap, routeArrow } from "../../www/lab/layout.js";
import { heightOf } from "../../www/lab/network.js";
import { lessons } from "../../www/lessons/index.js";
import { flatten } from "../../www/scene/shapes.js";
import { settingsOf, solver } from "./lesson-support.js";
import { seeded, times } from "./support.js";

const panelOf = (id) => lessons.own.panels.find((panel) => panel.id === id);

function view(id, settings) {
  const work = panelOf(id).compute({ ...settingsOf("own"), ...settings }, solver);
  for (let step = work.next?.() ?? { done: true, value: work }; ; step = work.next()) if (step.done) return step.value;
}

/** Asserts that nothing in a view, or in its drawing, is undefined. */
function sound(id, settings) {
  const shown = view(id, settings);
  const drawn =
    shown.scene &&
    [320, 900].map((width) => flatten(panelOf(id).draw(shown.scene, { width, height: 15 * (shown.height ?? 21) })));
  const all = JSON.stringify([shown.text, shown.table, shown.buttons, drawn], (_, value) =>
    typeof value === "number" ? String(value) : value,
  );
  assert.doesNotMatch(all, /NaN|Infinity|undefined|∞/, id);
  return shown;
}

const CASES = [
  ...STARTERS.map(({ draft, settings }) => [draft.id, { ...settings, model: draft }]),
  ["the action held", {}],
  ["a horizon", { objective: "finite", horizon: 9 }],
  ["looks too dear to use", { observationCost: 1e6, betweenLooks: "plan" }],
  ["one state", { model: toDraft({ kind: "matrices", transitions: [[[1]]], rewards: [[0]] }) }],
];

for (const [name, settings] of CASES) {
  test(`${name}: every figure is sound, and random presses play the game to its replay`, () => {
    for (const id of ["diagram", "belief", "offers", "runs"]) sound(id, settings);
    assert.match(sound("runs", { ...settings, runs: 100 }).text, /^Over 100 runs/);
    assert.match(sound("predict", { ...settings, guesses: "0n1" }).text, /^[✓✗]/);
    const random = seeded(1);
    let now = settings;
    let shown = sound("game", now);
    for (let press = 0; !/^You (scored|paid)/.test(shown.text); press++) {
      assert.ok(press < 400, "The game does not end.");
      const open = shown.buttons.filter(({ label, set }) => set && label !== "Start again");
      now = { ...now, ...open[Math.floor(random() * open.length)].set };
      assert.equal(lessons.own.parameters.moves.parse(now.moves), now.moves);
      shown = view("game", now);
    }
    assert.ok(sound("game", now).csv.rows.every((row) => row.at(-1) >= 0));
  });
}

test("a lucky game is called lucky, and its dearest stretch is named", () => {
  const texts = times(12, (seed) => view("game", { seed, moves: "0w(30)" }).text);
  assert.ok(texts.some((text) => /Your lead is due to luck.*you chose “run 20 steps” where/.test(text)));
  assert.ok(texts.some((text) => /Luck aside/.test(text)));
  assert.equal(new Set(texts.map((text) => /your choices lose (\S+)/.exec(text)[1])).size, 1);
});

test("a gain among costs is called a gain, and not a negative cost", () => {
  // It earns 10 at the start, and then −0.5 a step on average: 0.5 in all.
  const coin = [0.5, 0.5];
  const even = {
    model: toDraft({ kind: "matrices", transitions: [[coin, coin]], rewards: [[10], [-11]] }),
    money: "£",
  };
  assert.match(
    view("runs", { ...even, observationCost: 0, runs: 100 }).text,
    /the best rule paid £\S+ on average \(the exact mean is a gain of £0\.50\)/,
  );
  assert.match(view("worth", { ...even, maxWait: 2 }).text, /it costs £.*; never looking a gain of £0\.025\.$/);
});

test("a large model gets a strip, and a very large one a sentence", () => {
  const large = (size) => ({
    model: toDraft({
      kind: "matrices",
      transitions: [times(size, (x) => times(size, (y) => Number(y === (x + 1) % size)))],
      rewards: times(size, (x) => [x % 7]),
    }),
  });
  assert.match(sound("diagram", large(40)).text, /too many for arrows/);
  assert.ok(sound("game", { ...large(40), moves: "0w" }).scene);
  assert.match(sound("diagram", large(500)).text, /too many for arrows/);
  assert.match(view("game", large(500)).text, /too large to play/);
});

test("in a row or a ring, no arrow runs through a third state", () => {
  for (let states = 3; states <= 7; states++) {
    for (const width of [320, 400, 520, 660, 900, 1300]) {
      for (const [wanted, share] of [
        [66, 0.85],
        [110, 0.85],
        [110, 1],
        [132, 1],
      ]) {
        const size = { width, height: share * 15 * heightOf({ states: times(states, String) }) };
        const { boxes, column } = layOutStates({ states, arrows: states, wanted }, size);
        for (const [from, to] of column ? [] : times(states ** 2, (i) => [i % states, Math.floor(i / states)])) {
          const points = from === to ? [] : routeArrow(boxes, from, to, { size, paired: false });
          const others = boxes.filter((_, x) => x !== from && x !== to);
          const crosses = points.some((point) =>
            others.some((box) => overlap({ ...point, width: 0, height: 0 }, box, 0)),
          );
          assert.ok(!crosses, `${from} to ${to} of ${states}, at ${width} with labels of ${wanted}`);
        }
      }
    }
  }
});
