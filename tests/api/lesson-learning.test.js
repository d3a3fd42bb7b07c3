/** What the learning lesson claims, and the rules of its scene. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { lessons } from "../../www/lessons/index.js";
import { sum } from "../../www/numbers.js";
import { pressed, series, sound, view } from "./lesson-support.js";

const OPEN = { priorAlpha: 1, priorBeta: 1 };
const STORY = { observationCost: 0.5, horizon: 30 };
const press = (settings, ...labels) =>
  labels.reduce((now, label) => pressed("learning", "scene", now, label), settings);
const scene = (settings) => sound("learning", "scene", { ...OPEN, ...settings }).scene;

test("a push is held until a look, and teaches nothing before it", () => {
  assert.throws(() => press(OPEN, "Look"), /disabled/);
  assert.throws(() => press(OPEN, "Push right", "Push left"), /disabled/);
  assert.equal(press(OPEN, "Push right", "Push right", "Look", "Push left").moves, "rrol");
  const unseen = scene({ moves: "rrrr" });
  assert.deepEqual(unseen, scene({ moves: "rrrr", trueTheta: 1 }));
  assert.deepEqual(unseen.belief, scene({}).belief);
  // To an open mind, every count of successes is as likely as any other.
  assert.deepEqual(
    unseen.cloud.map(([x]) => x),
    [-4, -2, 0, 2, 4],
  );
  for (const [, chance] of unseen.cloud) assert.ok(Math.abs(chance - 0.2) < 1e-15);
});

test("a look counts the pushes that worked, and Bayes' rule adds them", () => {
  for (const [trueTheta, worked, seenAt] of [
    [1, 8, 2],
    [0, 0, -2],
  ]) {
    const found = scene({ moves: "rrrrrolllo", trueTheta });
    assert.deepEqual([found.counts, found.seenAt], [{ worked, failed: 8 - worked, unseen: 0, looks: 2 }, seenAt]);
    assert.deepEqual(found.belief.density, scene({ priorAlpha: 1 + worked, priorBeta: 9 - worked }).belief.density);
  }
  const { cloud } = scene({ moves: "lllll", priorAlpha: 5, priorBeta: 2 });
  assert.ok(Math.abs(sum(cloud.map(([x, chance]) => x * chance)) + 5 * (3 / 7)) < 1e-12);
});

test("over a whole round the belief sharpens about the truth, for each new walker", () => {
  let settings = OPEN;
  let held = 0;
  for (let walker = 0; walker < 20; walker++) {
    const { belief, truth } = scene({ ...settings, moves: "rrrrrolllllo".repeat(6) });
    const [low, high] = belief.ends;
    assert.ok(high - low < 0.25);
    held += low < truth.theta && truth.theta < high;
    settings = press(settings, "New walker");
  }
  assert.ok(held >= 17, `${held}`);
});

test("moves that break the rules are refused, and the extremes give a picture", () => {
  const { parse } = lessons.learning.parameters.moves;
  for (const moves of ["o", "rl", "roo", "r".repeat(61), "ro".repeat(61)]) assert.equal(parse(moves), undefined, moves);
  assert.throws(() => press({ moves: "r".repeat(60) }, "Push right"), /disabled/);
  for (const moves of ["", "r".repeat(60), `${"l".repeat(60)}o`, "ro".repeat(60)]) {
    for (const prior of [0.01, 1000]) scene({ moves, priorAlpha: prior, priorBeta: 0.01, trueTheta: 0, fog: "off" });
  }
});

test("a prior of 1 and 1 is flat, and larger counts narrow it about their share", () => {
  const text = (priorAlpha, priorBeta) => view("learning", "belief", { priorAlpha, priorBeta }).text;
  assert.match(text(5, 2), /θ = 0\.71.*from 0\.41 to 0\.98/);
  assert.match(text(50, 20), /θ = 0\.71.*from 0\.61 to 0\.82/);
  assert.ok(scene({}).belief.density.every((value) => Math.abs(value - 1) < 1e-12));
});

test("of three learners with one guess, the open mind looks first and most, and the certain one never", () => {
  const [open, fair, certain] = sound("learning", "explore", STORY).scene.learners;
  assert.ok(open.looks[0] <= 3 && open.looks[0] < fair.looks[0] && open.expectedLooks > fair.expectedLooks);
  assert.equal(certain.expectedLooks, 0);
});

test("the story's learner first pushes away from home when its guess is below one half", () => {
  const { run, spans } = sound("learning", "learner", STORY).scene;
  const turn = spans.findIndex(({ from, action }) => run.positions[from] * (action ? -1 : 1) > 0);
  assert.ok(turn > 0);
  assert.equal(
    turn,
    spans.findIndex(({ guess }) => guess < 0.5),
  );
});

test("whatever θ is, a heavy prior gains less when right than it loses when it points the wrong way", () => {
  for (const trueTheta of [0.05, 0.2, 0.3, 0.4, 0.6, 0.75, 0.95]) {
    const { curves, informed } = sound("learning", "confidence", { trueTheta, horizon: 30 }).scene;
    const open = curves[0][9];
    const right = Math.round(20 * trueTheta) - 1;
    const gain = curves[2][right] - open;
    assert.ok(
      gain > 0 && open - curves[2][18 - right] > 1.5 * gain,
      `${trueTheta}: ${gain}, ${open - curves[2][18 - right]}`,
    );
    assert.ok(Math.max(...curves.flat()) < informed + 1e-9);
  }
});

test("in each measure the paper's errors fit 100 runs but not 5000, and fresh averages close in", () => {
  for (const measure of ["looks", "profit", "width"]) {
    const [few, many] = [100, 5000].map((runs) => view("learning", "simulation", { measure, runs }));
    const within = (shown, name, runs) => series(shown, name).x.filter((x) => Math.abs(x) < 2 / Math.sqrt(runs)).length;
    assert.ok(within(few, "paper", 100) >= 10 && within(few, "paper", 5000) <= 4, `${measure}: ${few.text}`);
    assert.ok(within(few, "fresh", 100) >= 10 && within(many, "fresh", 5000) >= 10, measure);
  }
});

test("each reason explains the answer that the solver finds", () => {
  for (const guesses of ["0", "0n0", "0n0n1", "0n0n1n2"])
    assert.match(view("learning", "predict", { guesses }).text, /^✓/);
});
