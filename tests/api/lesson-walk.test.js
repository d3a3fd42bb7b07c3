/** What the story of the walk says, over all that its reader can set. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { stops } from "../../www/scene/shapes.js";
import { assertAnswers, assertRising, numbers, pressed, solver, sound, view } from "./lesson-support.js";

const STORY = { halfWidth: 25, maxWait: 150 };

/** The waits from the origin outward. */
function waitsOf(theta, observationCost) {
  const model = { kind: "walk", theta, halfWidth: 25 };
  const { wait, action } = solver.wasm.solve({ model, discount: 0.99, observationCost, maxWait: 150, tables: false });
  return stops(25, 15, -1).map((state) => wait[action[0][state]][state]);
}

test("a push in plain sight works or fails", () => {
  let changes = { seed: 22 };
  const reports = [];
  for (let push = 0, x = -5; push < 3; push++) {
    changes = pressed("walk", "walker", changes, "Push right");
    reports.push(sound("walk", "walker", changes).text);
    x += reports[push].includes("worked") ? 1 : -1;
    assert.equal(numbers(reports[push])[0], x);
  }
  assert.match(reports.join(), /worked.*failed/);
});

test("the story's worked offer uses the solver's numbers", () => {
  const model = { kind: "walk", theta: 0.75, halfWidth: 25 };
  const [seen] = solver.solve({ model, discount: 0.99, observationCost: 1, maxWait: 150 }).value;
  assert.deepEqual([seen[21].toFixed(2), seen[19].toFixed(2)], ["32.36", "31.55"]);
  const [look, wait] = view("walk", "offers", { ...STORY, observationCost: 1 }).figure.series;
  assert.deepEqual([look.y[1].toFixed(1), wait.y[1].toFixed(1)], ["31.2", "32.1"]);
});

test("the game and the crowd give the chance of being past home", () => {
  assert.equal(numbers(sound("walk", "game", { moves: "1w" }).text)[0], Math.round(100 * 0.75 ** 2));
  const chances = stops(0, 20).map((pushes) => numbers(sound("walk", "spread", { pushes }).text).at(-1));
  assert.deepEqual(chances.slice(5, 7), [0, Math.round(100 * 0.75 ** 6)]);
  for (const halfWidth of [0, 1]) sound("walk", "game", { halfWidth, moves: "0ww" });
});

test("the look comes later from further out and with a weaker push, and never before the walker could be past", () => {
  const table = stops(1, 0.51, -0.01).map((theta) => waitsOf(theta, 0.25));
  for (const waits of table) {
    assertRising(waits, "outward");
    assert.ok(waits.every((wait, distance) => wait > distance));
  }
  for (const distance of stops(0, 10))
    assertRising(
      table.map((waits) => waits[distance]),
      distance,
    );
});

test("the scene shows the solver's wait, and near one half the crowd gets past by spreading", () => {
  for (const theta of [0.51, 0.75, 1]) {
    for (const start of [-10, 0, 10]) {
      const { text } = sound("walk", "scene", { ...STORY, theta, start });
      assert.equal(numbers(text)[1], waitsOf(theta, 0.25)[Math.abs(start)]);
      assert.ok(numbers(text)[2] > 0, text);
    }
  }
  const [mean, deviation] = view("walk", "scene", { ...STORY, theta: 0.51 }).scene.fan.at(-1);
  assert.ok(mean < -3 && deviation > -mean);
  assert.deepEqual(view("walk", "scene", { ...STORY, theta: 1 }).scene.crowd, [1], "a certain walker is no crowd");
  assert.match(sound("walk", "scene", { ...STORY, theta: 0.5 }).text, /no look pays/);
  assert.match(sound("walk", "scene", { ...STORY, theta: 0 }).text, /push left.*right of home.*opposite way/);
});

test("no fixed rhythm matches the policy, and 100 runs average near its value", () => {
  for (const every of stops(1, 30)) {
    const { text } = view("walk", "runs", { ...STORY, observationCost: 1, every });
    const [mean, value, , exact] = [...text.matchAll(/(\S+) on average \(the exact mean is (\S+)\)/g)].flatMap(
      (match) => numbers(match.slice(1).join(" ")),
    );
    assert.ok(exact < value && Math.abs(mean / value - 1) < 0.05, text);
  }
});

test("each reason explains the answer that the solver finds", () =>
  assertAnswers("walk", ["Shorter", "Longer", "The same", "Lower"]));
