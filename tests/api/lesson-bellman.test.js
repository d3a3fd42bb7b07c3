/** The examples that three stories work by hand, held against the figures that stand above them. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { toPlainText } from "../../www/lab/solver/working.js";
import { buildMachine, MACHINE } from "../../www/lessons/parts/machine.js";
import { assertAnswers, numbers, solver, view } from "./lesson-support.js";
import { api, assertClose } from "./support.js";

/** Every number that a figure holds with one of these settings. */
const collectNumbers = (lesson, id, common, variants) =>
  variants.flatMap((changes) => {
    const { scene, csv } = view(lesson, id, { ...common, ...changes });
    return [...numbers(toPlainText(scene.blocks).join(" ")), ...csv.rows.flat()];
  });
const cells = (...ids) => ids.map((cell) => ({ cell }));
const SHORT_MACHINE = { example: "machine", maxWait: 2, penalty: 3 };
const SHORT_WALK = { horizon: 5, halfWidth: 2, observationCost: 0.1 };

/** By lesson and heading: the figure's numbers, and then the example's own steps between them. */
const EXAMPLES = {
  "bellman: One cell of the second sweep": () =>
    collectNumbers("bellman", "solver", { iteration: 1 }, cells("0,1", "0,2", "2,1,1")),
  "bellman: The lazy policy's table": () => [
    ...collectNumbers("bellman", "solver", { method: "policy" }, cells("0,1", "0,2", "4,1,1")),
    ...[0.8, 0.64, 0.512].map((good) => 10 * good + 2 * (1 - good)),
  ],
  "bellman: The second step of policy iteration": () => [
    ...collectNumbers("bellman", "solver", { method: "policy", iteration: 1 }, [
      ...cells("0,1", "1,1,1", "2,1,1"),
      { detail: "system" },
      { iteration: 2 },
    ]),
    ...[1.35, 0.72].map((amount) => amount / (1 - 0.18)),
  ],
  "newton: One Newton step for the dish": () => [
    ...collectNumbers("newton", "carts", { penalty: 3 }, [{ iteration: 0 }, { iteration: 1 }]),
    ...[0.25 * 0.9 + 0.75, 0.975 * 0.5 - 0.25 * 0.512, 1 + 0.9 * 6.267],
  ],
  "newton: The first Newton step for the machine": () =>
    collectNumbers("newton", "solver", SHORT_MACHINE, [
      ...cells("0,1", "1,1,1"),
      { detail: "system" },
      { iteration: 1 },
    ]),
  "horizon: A cell at time 4": () => [...collectNumbers("horizon", "solver", SHORT_WALK, cells(",4")), 0.75, 0.25],
  "horizon: A cell with a look in it": () => [
    ...collectNumbers("horizon", "solver", SHORT_WALK, [{ iteration: 1 }]),
    ...[0.5, 0.375, 0.625, 0.375 + 0.625 / 3],
  ],
};

const worked = ["bellman", "newton", "horizon"].flatMap((lesson) => {
  const story = readFileSync(new URL(`../../www/lessons/${lesson}/story.html`, import.meta.url), "utf8");
  return [...story.matchAll(/<h4>(.*?)<\/h4>(.*?)<\/div>/gs)].map(([, heading, text]) => [
    `${lesson}: ${heading}`,
    text,
  ]);
});

for (const [name, text] of worked) {
  test(`${name}: each decimal is the figure's, to its last digit`, () => {
    const known = EXAMPLES[name]().map(Math.abs);
    const quoted = text.match(/\d+\.\d+/g);
    assert.ok(quoted.length > 3);
    for (const number of quoted) {
      const unit = 10 ** -number.split(".")[1].length;
      assert.ok(
        known.some((value) => Math.abs(value - number) < 0.5001 * unit),
        number,
      );
    }
  });
}

test("the exercise's policy is worth what its answer says", () => {
  const { model, ...rest } = buildMachine({ ...MACHINE, maxWait: 2 });
  const running = { ...model, transitions: [model.transitions[0]], rewards: model.rewards.map(([run]) => [run]) };
  const { value, wait } = api.solve({ ...rest, model: running });
  assertClose(wait, [2, 2], 0);
  assertClose(value, [42.18, 13.61], 0.005 / 40);
});

test("in Newton's second step, the exercise's cell leaves the active set", () => {
  const at = (iteration) => view("newton", "solver", { ...SHORT_MACHINE, iteration, cell: "1,1,1" }).scene;
  assert.match(toPlainText(at(1).blocks).join(" "), /63\.24 = 65\.31 .* = 64\.91/);
  const tones = [0, 1, 2].map((step) => at(step).sheet.cells.find(({ ring }) => ring === "chosen").tone);
  assert.deepEqual(tones, ["wait", "look", "wait"]);
});

test("the four carts come to rest at the solver's penalised values, and the last never leaves its wall", () => {
  const dish = { model: { kind: "toy", p: 0.8 }, discount: 0.9, observationCost: 0.5, maxWait: 4 };
  for (const penalty of [0.001, 3, 1e6]) {
    const { values } = api.solve({ ...dish, method: "penalty", penalty });
    const [first, last] = [0, 99].map((iteration) => view("newton", "carts", { penalty, iteration }).scene.carts);
    assertClose(
      last.map(({ v }) => v),
      [0, 4, 8, 12].map((i) => values[i]),
      1e-9,
    );
    for (const [, , , { v, look }] of [first, last]) assertClose(v, look, 1e-12);
  }
});

test("with free looks, the sweeps start as the story says, and reach the solver's values", () => {
  const at = (iteration) => view("bellman", "free", { iteration }).scene;
  assert.deepEqual(at(1).values, [10, 2]);
  assert.deepEqual([at(0).best[1], at(1).best[1]], [0, 1]);
  assertClose(at(60).values, at(60).limits, 2 * 0.9 ** 60);
});

test("the finished table looks after 2 steps of running, and after 1 of repair", () => {
  const { action, wait } = solver.solve(buildMachine(MACHINE));
  assert.deepEqual([...action[0], wait[0][0], wait[1][1]], [0, 1, 2, 1]);
});

test("with walls one guess is singular, and with springs its advice leads to the answer in two more", () => {
  assert.equal(view("newton", "singular", { swaps: "11" }).scene.crossing, undefined);
  const advise = (swaps) => view("newton", "singular", { swaps, obstacle: "spring", penalty: 3 }).text;
  assert.match(advise("11"), /keep in A, and keep in B/);
  assert.match(advise("00"), /swap in A, and keep in B/);
  assert.match(advise("10"), /A = 4\.5 and B = 6.*the answer/);
});

test("each reason explains the answer that the solver finds", () =>
  assertAnswers("bellman", ["More", "Longer", "The same"]));
