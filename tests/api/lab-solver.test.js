/** The figure `solver`. Its working is done in JavaScript and its tables in Rust, so each checks the other. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { toDraft } from "../../www/editor/draft.js";
import {
  average,
  buildEquations,
  chooseActions,
  compareOffers,
  listOffers,
  reduceColumn,
} from "../../www/lab/solver/equations.js";
import { DETAILS, METHODS } from "../../www/lab/solver/settings.js";
import { toPlainText } from "../../www/lab/solver/working.js";
import { lessons } from "../../www/lessons/index.js";
import { flatten } from "../../www/scene/shapes.js";
import { settingsOf, solver, view } from "./lesson-support.js";
import { randomProblem } from "./oracle.js";
import { assertClose, property, times } from "./support.js";
import { computeView, STARTED } from "./views.js";

const { wasm } = solver;
const panel = lessons.own.panels.find(({ id }) => id === "solver");
const show = (changes) => computeView(panel, { ...settingsOf("own"), ...changes });

/** A problem with its equations. Some have a switching cost, late rewards or a terminal state. */
function pose(random, { finite = false } = {}) {
  const problem = randomProblem(random, { switching: false });
  const { transitions, rewards } = problem.model;
  if (random() < 0.5) problem.switchingCost = 0.2 * random();
  if (!finite && random() < 0.3) problem.rewardTiming = "end";
  if (!finite && random() < 0.3) {
    for (const matrix of transitions) matrix[0] = matrix[0].map((_, y) => Number(y === 0));
    rewards[0].fill(rewards[0][0]);
    problem.terminal = [0];
  }
  const names = { states: rewards.map((_, x) => `s${x}`), actions: transitions.map((_, a) => `a${a}`) };
  const addresses = (n) => names.actions.flatMap((_, action) => names.states.map((_, state) => ({ n, state, action })));
  return { problem, equations: buildEquations(problem, names, wasm), addresses };
}

property("the winning offer of each cell is what the next sweep writes there", 60, (random) => {
  const { problem, equations, addresses } = pose(random);
  const { values } = wasm.iterates({ ...problem, method: "value", steps: 4 });
  const cells = times(problem.maxWait, (row) => addresses(row + 1)).flat();
  for (const [step, next] of values.slice(1).entries()) {
    const iterate = chooseActions(equations, values[step]);
    const winners = cells.map((cell) => compareOffers(equations, iterate, cell).value);
    assertClose(winners, next, 1e-12);
  }
});

property("the next table solves the linear system that is shown for a step", 60, (random) => {
  const { problem, equations, addresses } = pose(random);
  const { states, actions, discount } = equations;
  for (const penalty of [undefined, 10 ** (4 * random() - 1)]) {
    const { values } = wasm.iterates({ ...problem, method: penalty ? "penalty" : "policy", penalty });
    for (const [step, next] of values.slice(1).entries()) {
      const iterate = chooseActions(equations, values[step]);
      const columns = addresses(0).map((unknown) => reduceColumn(equations, iterate, unknown, penalty));
      const w = columns.map(
        ({ action, reward }, i) => reward + discount * next[action * states.length + (i % states.length)],
      );
      const byAction = actions.map((_, a) => w.slice(a * states.length, (a + 1) * states.length));
      const sides = columns.map(({ action, constant, weights }) => constant + average(weights, byAction[action]));
      assertClose(sides, w, 1e-9);
    }
  }
});

property("before a deadline, the best offer is the value of the cell", 40, (random) => {
  const { problem, equations, addresses } = pose(random, { finite: true });
  const { discount, maxWait: horizon, ...rest } = problem;
  const { valueAt } = wasm.solveFinite({ ...rest, horizon });
  for (const cell of times(horizon, addresses).flat())
    assertClose(listOffers(equations, valueAt, cell).best.value, valueAt[cell.n][cell.action][cell.state], 1e-11);
});

const CASES = [
  ...STARTED.map((settings) => [settings.model.id, { ...settings, observationCost: 1 }]),
  ["a switching cost", { switchingCost: 3 }],
  ["a horizon", { objective: "finite", horizon: 9 }],
  ["one row", { rows: 1 }],
  ["every row", { rows: 40 }],
  ["one state", { model: toDraft({ kind: "matrices", transitions: [[[1]]], rewards: [[0]] }) }],
];

for (const [name, settings] of CASES) {
  test(`${name}: every method, detail and step is drawn whole, even for a cell that is off the table`, () => {
    for (const method of Object.keys(METHODS)) {
      for (const detail of Object.keys(DETAILS)) {
        for (const [iteration, cell] of [
          [0, ""],
          [1, "0,1"],
          [999, "99,99,99"],
        ]) {
          const { text, scene, buttons, csv } = show({ ...settings, method, detail, iteration, cell });
          const drawn = [320, 900].map((width) => flatten(panel.draw(scene, { width, height: 400 })));
          const all = JSON.stringify([text, buttons, csv, drawn], (_, value) =>
            typeof value === "number" ? String(value) : value,
          );
          assert.doesNotMatch(all, /NaN|Infinity|undefined|∞/, `${method} ${detail} ${iteration}`);
        }
      }
    }
  });
}

test("one sentence says where the table leaves the user's problem", () => {
  assert.equal(show({ betweenLooks: "hold", maxWait: 6 }).warning, undefined);
  assert.match(show({ betweenLooks: "hold" }).warning, /this table forces a look after 6 steps\./);
  assert.match(show({ betweenLooks: "plan" }).warning, /holds the action between looks and forces a look/);
  assert.match(show({ objective: "finite", horizon: 9 }).warning, /ends at time 6/);
  const showStarter = (id) => show(STARTED.find(({ model }) => model.id === id));
  assert.match(showStarter("pump").warning, /needs a look to see the states that show themselves/);
  assert.match(showStarter("pump-test").warning, /learns nothing from tests/);
  assert.doesNotMatch(showStarter("robot").warning, /show themselves/);
  assert.match(showStarter("tiger").text, /Give a look a price/);
});

test("a model that is too large gets a sentence that says what would fit", () => {
  const identity = times(65, (x) => times(65, (y) => Number(x === y)));
  const model = toDraft({ kind: "matrices", transitions: [identity], rewards: times(65, () => [1]) });
  const { text, scene } = show({ model });
  assert.match(text, /^With 65 states .* Up to 64 states and 8 actions would fit/);
  assert.equal(scene, undefined);
});

test("offers that read alike say how far apart they are", () => {
  assert.match(view("walk", "solver", { cell: "5,10" }).text, /Looking wins, with 50\.3, by only 0\.00\d+\.$/);
  assert.match(view("bellman", "solver", { observationCost: 0, cell: "1,2,1" }).text, /Waiting wins, with 2, on a tie/);
});

test("an answer is marked, a slip is named, and the working stays hidden until it is earned", () => {
  const question = { detail: "quiz", iteration: 2, cell: "2,2,2" };
  const mark = (typed, changes) => view("bellman", "solver", { ...question, answer: `2/2,2,2/${typed}`, ...changes });
  const working = ({ scene }) => toPlainText(scene.blocks).join("\n");
  // Waiting offers 3.84 + 0.9 × 15.97 = 18.21, and looking 0.96 × 23.33 + 0.04 × 12.41 − 1.5 = 21.39.
  assert.match(mark(21.4).text, /^✓/);
  assert.match(working(mark(21.39)), /Looking wins, with 21\.39/);
  assert.match(mark(18.21).text, /^✗.* offer for waiting/);
  assert.match(mark(22.89).text, /^✗.* pay for the look/);
  assert.doesNotMatch(working(mark(18.21)), /21\.3/);
  assert.match(mark(21.39, { iteration: 3 }).text, /Type a number/);
});
