/** The lab's figures, computed and drawn in Node for the user's own model. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { toDraft } from "../../www/editor/draft.js";
import { STARTERS } from "../../www/editor/starters.js";
import { layOutStates, overlap, routeArrow } from "../../www/lab/layout.js";
import { heightOf } from "../../www/lab/network.js";
import { lessons } from "../../www/lessons/index.js";
import { flatten } from "../../www/scene/shapes.js";
import { numbers, settingsOf, solver } from "./lesson-support.js";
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

/** The labels of a figure at this width, each with its distance from the `top`. */
function listLabels(id, settings, width) {
  const { scene, height } = view(id, settings);
  const { draw, measure } = panelOf(id);
  const find = (item, above) => {
    if (item.tag === "text") return { ...item, top: above + item.attributes.y };
    const down = Number(/translate\(\S+ (\S+)\)/.exec(item.attributes?.transform)?.[1] ?? 0);
    return item.children?.flatMap((child) => find(child, above + down)) ?? [];
  };
  return flatten(draw(scene, { width, height: measure?.(scene, width) ?? 15 * height })).flatMap((item) =>
    find(item, 0),
  );
}

function started(id) {
  const { draft, settings } = STARTERS.find(({ draft }) => draft.id === id);
  return { ...settings, model: draft };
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
    for (let press = 0; !shown.headline; press++) {
      assert.ok(press < 400, "The game does not end.");
      const open = shown.buttons.filter(({ label, set }) => set && label !== "Start again");
      now = { ...now, ...open[Math.floor(random() * open.length)].set };
      assert.equal(lessons.own.parameters.moves.parse(now.moves), now.moves);
      shown = view("game", now);
    }
    assert.ok(sound("game", now).csv.rows.every((row) => row.at(-1) >= 0));
  });
}

test("a replay has one verdict, a lucky game is called lucky, and the mistake is named", () => {
  const ends = times(12, (seed) => view("game", { seed, moves: "0w(30)" }));
  assert.ok(ends.some(({ text }) => /Your lead is due to luck.*you chose “run 20 steps” where/.test(text)));
  assert.ok(ends.some(({ headline }) => /^The best rule wins/.test(headline)));
  assert.equal(new Set(ends.map(({ headline }) => /your choices lose (\S+)/.exec(headline)[1])).size, 1);
});

test("the losses in the pump's replay are in pounds, and add up to its total", () => {
  const { headline, text, csv } = view("game", { ...started("pump"), moves: "a(0,2000)".repeat(3) });
  const pounds = (words) => Number(/loses? £([\d,]+)/.exec(words)[1].replaceAll(",", ""));
  const losses = csv.rows.map((row) => row.at(-1));
  assert.ok(losses.length > 1);
  assert.equal(pounds(headline), Math.round(losses.reduce((a, b) => a + b)));
  assert.equal(pounds(text), Math.round(Math.max(...losses)));
});

test("a diagram's CSV has every move in plain numbers, however many states there are", () => {
  const random = seeded(3);
  const row = () => times(30, random).map((weight, _, all) => weight / all.reduce((a, b) => a + b));
  const model = {
    kind: "matrices",
    transitions: times(2, () => times(30, row)),
    rewards: times(30, () => times(2, random)),
  };
  const expected = model.transitions.flatMap((matrix, a) =>
    matrix.flatMap((chances, x) => chances.map((chance, y) => [`${a}`, `${x}`, model.rewards[x][a], `${y}`, chance])),
  );
  assert.deepEqual(view("diagram", { model: toDraft(model) }).csv.rows, expected);
  const { rows } = view("diagram", started("pump")).csv;
  assert.deepEqual(rows.find(([action, from]) => action === "service" && from === "worn").slice(4), ["good", 1, ""]);
  assert.ok(rows.every((cells) => cells.slice(2, 4).every(Number.isFinite)));
});

test("the CSV of runs has what was played, and the scores that the sentence gives", () => {
  const one = view("runs", {});
  const totals = one.csv.rows.at(-1).filter(Number.isFinite);
  assert.deepEqual(
    numbers(one.text).slice(0, 2),
    totals.map((total) => Number(total.toPrecision(4))),
  );
  for (const [i, { run }] of one.scene.whole.lanes.entries()) {
    const steps = one.csv.rows.slice(0, -1);
    assert.deepEqual(
      steps.filter((cells) => cells[2 + 4 * i]).map(([time]) => time),
      run.looks,
    );
    assert.equal(steps.at(-1)[4 + 4 * i], run.score);
  }
  const many = view("runs", { runs: 100 }).csv.rows;
  assert.equal(many.length, 100);
  assert.deepEqual(many[0], [1, ...totals]);
});

/** A chain through these states, in which the first action wears and the second mends. */
function wearing(states, actions = ["run", "mend"]) {
  const { length } = states;
  const wear = times(length, (x) =>
    times(length, (y) => (Number(y === x) + Number(y === Math.min(x + 1, length - 1))) / 2),
  );
  const mend = times(length, () => times(length, (y) => Number(!y)));
  const rewards = times(length, (x) => [-x, -4]);
  return { model: toDraft({ kind: "matrices", states, actions, transitions: [wear, mend], rewards }) };
}

test("long names that differ only at their ends are told apart, on a phone too", () => {
  for (const count of [8, 14]) {
    const settings = wearing(times(count, (x) => `Condition grade of the deck ${x + 1}`));
    for (const id of ["diagram", "belief", "runs"]) {
      const words = listLabels(id, settings, 320).map(({ children }) => children[0]);
      for (let grade = 1; grade <= (id === "runs" ? 3 : count); grade++) {
        assert.ok(
          words.some((text) => new RegExp(`(^|… |deck )${grade}$`).test(text)),
          `${id}: ${grade} in ${words}`,
        );
      }
    }
  }
});

test("a name that is written from right to left, or turns the text round, is isolated", () => {
  const settings = { ...wearing(["תקין", "a\u202eb", "שבור"], ["הפעל", "תקן"]), betweenLooks: "plan" };
  for (const [id, more] of [["diagram"], ["belief"], ["offers"], ["runs"], ["game"], ["game", { moves: "a(0,99)" }]]) {
    const { headline, text, buttons = [], scene } = view(id, { ...settings, ...more });
    const labels = scene ? listLabels(id, { ...settings, ...more }, 700).map(({ children }) => children[0]) : [];
    for (const words of [headline ?? "", text, ...buttons.map(({ label }) => label), ...labels]) {
      // A name that stands alone has no other words to disturb.
      assert.doesNotMatch(words.replace(/\u2068.*?\u2069|^\p{sc=Hebrew}+$/gu, ""), /[\u0590-\u05ff\u202e]/, id);
    }
  }
});

test("states that are numbers lie on an axis that runs upward", () => {
  for (const count of [7, 14]) {
    const settings = wearing(times(count, (x) => `${100 + x}`));
    for (const id of ["diagram", "belief", "game"]) {
      const labels = listLabels(id, settings, 400);
      const [first, second] = ["100", "101"].map((name) => labels.find(({ children }) => children[0] === name));
      assert.ok(first.top > second.top, `${id}, with ${count} states`);
    }
  }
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

test("a large model gets a heat map, and a very large one a sentence", () => {
  const large = (size) => ({
    model: toDraft({
      kind: "matrices",
      transitions: [times(size, (x) => times(size, (y) => Number(y === (x + 1) % size)))],
      rewards: times(size, (x) => [x % 7]),
    }),
  });
  assert.match(sound("diagram", large(40)).text, /Arrows would tangle/);
  assert.ok(sound("game", { ...large(40), moves: "0w" }).scene);
  assert.match(sound("diagram", large(500)).text, /Arrows would tangle/);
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
        const size = {
          width,
          height: share * 15 * heightOf({ states: times(states, String), actions: [{ moves: [] }] }),
        };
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
