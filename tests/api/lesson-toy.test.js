/** What the story of the dish says, over all that its reader can set. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { formatNumber } from "../../www/format.js";
import { lessons } from "../../www/lessons/index.js";
import { INK } from "../../www/scene/colours.js";
import { stops } from "../../www/scene/shapes.js";
import { assertAnswers, assertRising, numbers, pressed, solver, sound, view } from "./lesson-support.js";
import { drawScene } from "./views.js";

const COSTS = stops(0, 8, 0.05);
const CHANCES = stops(0, 1, 0.01);
const waitOf = (p, cost) => solver.wasm.toyClosedForm(p, 0.95, cost, 0).interval ?? Infinity;
const solved = (observationCost) =>
  solver.solve({ model: { kind: "toy", p: 0.9 }, discount: 0.95, observationCost, maxWait: 200 });

test("the fog thickens by p a step, and a look says what it found", () => {
  const round = { seed: 5, observationCost: 2 };
  let changes = round;
  for (let time = 1; time <= 8; time++) {
    changes = pressed("toy", "scene", changes, "Wait");
    assert.deepEqual(numbers(sound("toy", "scene", changes).text), [time, Math.round(100 * 0.9 ** time)]);
  }
  assert.match(sound("toy", "scene", pressed("toy", "scene", changes, "Look")).text, /^It had slipped/);
  assert.match(sound("toy", "scene", { ...round, p: 1, moves: "0wl" }).text, /still aligned/);
});

test("the opening screen's account adds up the chances of being aligned, and the fees", () => {
  const account = (beliefMoves) => sound("toy", "account", { p: 0.8, observationCost: 2, beliefMoves }).scene;
  const [waited, looked] = ["0www", "0wwwl"].map(account);
  assert.ok(Math.abs(waited.earned - (1 + 0.8 + 0.8 ** 2 + 0.8 ** 3)) < 1e-12);
  assert.deepEqual([waited.fees, looked.fees], [0, 2]);
  assert.ok(Math.abs(looked.earned - waited.earned) < 1e-12);

  const finish = (...gaps) => {
    let changes = { observationCost: 2 };
    for (const [i, gap] of gaps.entries()) {
      if (i) changes = pressed("toy", "account", changes, "Look");
      for (let step = 0; step < gap; step++) changes = pressed("toy", "account", changes, "Wait");
    }
    assert.throws(() => pressed("toy", "account", changes, "Wait"), /disabled/);
    return view("toy", "account", changes).text;
  };
  assert.match(finish(7, 7, 6), /Nobody could do better/);
  const [yours, best] = numbers(finish(20));
  assert.ok(yours < best);
});

test("never looking can beat the best rule, and the replay calls that luck", () => {
  const endings = stops(1, 40).map((seed) => view("toy", "scene", { seed, observationCost: 2, moves: "0w(20)" }));
  const lucky = endings.filter(({ text }) => numbers(text)[0] > numbers(text)[2]);
  assert.ok(lucky.length > 0 && lucky.length < 20);
  for (const { headline, text } of lucky) {
    assert.match(headline, /^You won this round, but on average your choices lose \d/);
    assert.match(text, /Your lead is due to luck\./);
  }
});

test("in the replay, the line is back on “aligned” at the moment of each look", () => {
  const shown = view("toy", "scene", { seed: 5, moves: "0w(5)l0w(5)l1w(5)l0w(9)" });
  const panel = lessons.toy.panels.find(({ id }) => id === "scene");
  const listShapes = (item) => (item.children ? [item, ...item.children.flatMap(listShapes)] : []);
  const shapes = listShapes(drawScene(panel, shown));
  const lines = shapes.filter(({ attributes }) => attributes.stroke === INK).map(({ attributes }) => attributes.d);
  const dots = shapes.filter(({ tag, attributes }) => tag === "circle" && attributes.fill === INK);
  const repairs = shapes.filter(({ tag, attributes }) => tag === "circle" && attributes.stroke === INK);
  assert.ok(repairs.length > 1);
  for (const { cx } of repairs.map(({ attributes }) => attributes)) {
    assert.ok(lines.some((d) => d?.includes(`L${cx.toFixed(1)} ${dots[0].attributes.cy.toFixed(1)}`)));
  }
});

test("with a dish that never slips, the counter and the score both say 21 payments", () => {
  const [start, end] = ["", "0w(20)"].map((moves) => view("toy", "scene", { p: 1, moves }));
  assert.equal(start.scene.whole.lanes[0].title, "21 payments to go");
  assert.equal(end.scene.whole.span, "21 payments in 20 steps");
  assert.match(end.text, /^You scored 21,/);
});

test("only the solver's wait is called the best rhythm", () => {
  const { wait, value } = solved(2);
  for (const every of stops(1, 20)) {
    const { text } = sound("toy", "rhythm", { every, observationCost: 2 });
    assert.equal(text.includes(`value of ${formatNumber(value[0][0])}. No other`), every === wait[0][0], text);
  }
});

test("the offers cross at the best wait, and never once a look costs more than fresh aim earns", () => {
  for (const observationCost of stops(0.25, 8, 0.25)) {
    const { text, csv } = sound("toy", "offers", { observationCost });
    const crossing = csv.rows.findIndex(([, look, wait]) => look > wait + 1e-9);
    if (observationCost > 1 / (1 - 0.95 * 0.9)) {
      assert.match(text, /waiting is always the better/);
      assert.equal(crossing, -1);
    } else assert.deepEqual([crossing, numbers(text).at(-1)], Array(2).fill(solved(observationCost).wait[0][0]));
  }
  sound("toy", "offers", { observationCost: 0 });
});

test("a dearer look never comes sooner", () => {
  for (const p of CHANCES)
    assertRising(
      COSTS.map((cost) => waitOf(p, cost)),
      p,
    );
});

test("the waits dip between the shakiest dish and the steadiest, with no left side if a look costs under 1", () => {
  for (const cost of COSTS) {
    const waits = CHANCES.map((p) => waitOf(p, cost));
    const lowest = waits.indexOf(Math.min(...waits));
    assertRising(waits.slice(lowest), cost);
    assertRising(waits.slice(0, lowest + 1).reverse(), cost);
    assert.deepEqual([waits[0] === Infinity, lowest > 0, waits.at(-1)], [cost >= 1, cost >= 1, Infinity], `${cost}`);
  }
  for (const observationCost of [0, 2, 8]) {
    for (const p of [0, 0.7, 0.99, 1]) {
      const { text } = sound("toy", "routine", { p, observationCost });
      assert.equal(text.includes("never to look"), waitOf(p, observationCost) === Infinity, text);
    }
  }
});

test("each reason explains the answer that the solver finds", () =>
  assertAnswers("toy", ["Shorter", "Longer", "Longer", "The same"]));
