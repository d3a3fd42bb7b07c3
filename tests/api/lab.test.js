/** The lab's simulator and marks, on the built wasm, against the solvers and against sums made here. */

import assert from "node:assert/strict";
import { test } from "node:test";
import * as wasm from "../../build/obscost.js";
import { load } from "../../www/api.js";
import { convertHeldPolicy } from "../../www/problem/methods/held.js";
import { assertClose, seeded, times } from "./support.js";

await load();

const KINDS = ["hold", "plan", "visible", "horizon", "test", "test and no look"];
const END = 14;
const total = (values) => values.reduce((a, b) => a + b, 0);

/** A small random problem of this kind, with its best rule. */
function setupOf(kind, seed) {
  const random = seeded(seed);
  const row = () => {
    const weights = times(3, () => random() ** 4);
    return weights.map((weight) => weight / total(weights));
  };
  const model = {
    kind: "matrices",
    transitions: times(2, () => times(3, row)),
    rewards: times(3, () => times(2, random)),
  };
  const terms = { model, observationCost: 0.1 * random(), switchingCost: seed % 2 ? 0.02 : 0 };
  if (kind === "horizon") return { ...terms, discount: 1, horizon: END, start: 1 };
  const problem = {
    ...terms,
    discount: 0.8,
    ...(kind === "hold" && { maxWait: 6 }),
    ...(kind === "visible" && { visible: [2] }),
    ...(kind.startsWith("test") && { visible: seed % 3 ? [] : [2], revealCost: [0.01, 0.2 * random()] }),
    ...(kind.startsWith("test") && {
      reveals: [
        [0, 0.1, 0],
        [random(), seed % 2, 0],
      ],
    }),
    ...(kind === "test and no look" && { observationCost: Infinity }),
  };
  const { plan, value, converged } =
    kind === "hold" ? convertHeldPolicy(wasm.solve(problem)) : wasm.solvePlans(problem);
  assert.ok(converged);
  return { ...problem, start: 1, rule: { plan, value } };
}

const movesOf = ({ actions, looks, sights }, holds) =>
  actions
    .map((action, time) => (looks.includes(time) ? "l" : "") + (holds && !sights.includes(time) ? "w" : action))
    .join("");

/** Plans are proved best to a millionth of their value, and these values are below 5. */
const slackOf = (kind) => (kind === "hold" || kind === "horizon" ? 1e-9 : 5e-6);

/** Whether a sample's mean is within four standard errors of `expected`. */
function assertAverages(sample, expected) {
  const errors = sample.map((value) => value - expected);
  assert.ok(
    Math.abs(total(errors)) <= 4 * Math.hypot(...errors) + 1e-9,
    `${total(sample) / sample.length} is not ${expected}`,
  );
}

for (const kind of KINDS) {
  test(`${kind}: best play loses nothing, and scores what the best rule scores`, () => {
    for (let seed = 1; seed <= 12; seed++) {
      const setup = setupOf(kind, seed);
      const best = wasm.follow(setup, seed, END);
      const moves = movesOf(best, setup.maxWait || setup.horizon);
      assert.deepEqual(wasm.play(setup, seed, END, moves).player, best);
      const { marks } = wasm.replay(setup, seed, END, moves);
      assert.deepEqual([marks[0].from, marks.at(-1).to], [0, END]);
      for (const { loss } of marks) assertClose(loss, 0, 1e-9);
    }
  });

  test(`${kind}: no play loses less than nothing, and random play loses something`, () => {
    for (let seed = 1; seed <= 12; seed++) {
      const random = seeded(seed);
      const moves = times(300, () => "01wwl"[Math.floor(5 * random())]).join("");
      const losses = wasm.replay(setupOf(kind, seed), seed, END, moves).marks.map(({ loss }) => loss);
      assert.ok(Math.min(...losses) >= -slackOf(kind), `seed ${seed}: ${losses}`);
      assert.ok(total(losses) > 1e-3);
    }
  });

  test(`${kind}: the mean of many runs is the solver's value`, () => {
    for (let seed = 1; seed <= 4; seed++) {
      const setup = setupOf(kind, seed);
      assertAverages([...wasm.scores(setup, seed, 3000)], wasm.replay(setup, 1, END, "0").value);
    }
  });

  test(`${kind}: going on is the better offer until the advice looks, and starts at the value`, () => {
    for (let seed = 1; seed <= 12; seed++) {
      const setup = setupOf(kind, seed);
      const { value, marks } = wasm.replay(setup, 1, END, "0");
      const { actions, repeatFrom } = marks[0].advice;
      const { look, onward } = wasm.offers(setup, 8);
      assertClose(onward[0], value, 1e-9);
      if (kind === "test and no look") assert.equal(look[0], -Infinity);
      else assertClose(look[0], value - setup.observationCost, 1e-9);
      look.forEach((offer, step) => {
        if (repeatFrom !== undefined || step < actions.length) assert.ok(onward[step] >= offer - 1e-3);
        else if (step === actions.length && step !== setup.maxWait) assert.ok(onward[step] <= offer + 1e-3);
      });
    }
  });
}

const toy = { model: { kind: "toy", p: 0.7 }, observationCost: 0.3 };

test("the marks of a poor rule add up, on average, to what it falls short by", () => {
  const setup = { ...toy, discount: 1, horizon: 12, start: 0 };
  const gaps = times(1500, (seed) => {
    let moves = "0www";
    for (let look = 0; look < 2; look++) moves += `l${wasm.play(setup, seed, 12, moves).player.path.at(-1)}www`;
    const { value, marks } = wasm.replay(setup, seed, 12, moves);
    return value - wasm.play(setup, seed, 12, moves).player.score - total(marks.map(({ loss }) => loss));
  });
  assertAverages(gaps, 0);
});

test("a stretch's loss is the value less its earnings, its fee and what follows", () => {
  const problem = { ...toy, discount: 0.9, maxWait: 50 };
  const { plan, value } = convertHeldPolicy(wasm.solve(problem));
  const [{ loss }] = wasm.replay({ ...problem, start: 0, rule: { plan, value } }, 1, 20, "0w(6)l0").marks;
  const earned = total(times(7, (step) => (0.9 * 0.7) ** step));
  assertClose(loss, value[0][0] - (earned + 0.9 ** 7 * (value[0][0] - 0.3)), 1e-12);
});

test("runs that are cut short are still unbiased, with instant actions and a state that shows itself", () => {
  const generator = [
    [-1, 1, 0],
    [0, -2, 2],
    [0, 0, 0],
  ];
  const model = {
    kind: "rates",
    step: 0.02,
    generators: [generator, generator],
    jumps: [
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      times(3, () => [1, 0, 0]),
    ],
    rewardRates: [
      [0, 0],
      [-1, -1],
      [-9, -9],
    ],
    lumpRewards: [
      [0, -1],
      [0, -1],
      [0, -6],
    ],
  };
  const problem = { model, discount: 0.99995, observationCost: 0.1, rewardTiming: "continuous", visible: [2] };
  const calendar = { actions: [...times(39, () => 0), 1], repeatFrom: 0 };
  const plan = times(2, () => [calendar, calendar, { actions: [1, 0, 0] }]);
  const { value } = wasm.evaluatePlans({ ...problem, plan });
  assertAverages([...wasm.scores({ ...problem, start: 0, rule: { plan, value } }, 1, 150)], value[0][0]);
});

test("a belief spreads until a look, and moves that the rules forbid are skipped", () => {
  const setup = { model: { kind: "toy", p: 0.5 }, observationCost: 1, discount: 0.9, start: 0, maxWait: 3 };
  assert.deepEqual(wasm.play(setup, 1, 9, "wl70w1").beliefs, [
    [1, 0],
    [0.5, 0.5],
    [0.25, 0.75],
  ]);
  assert.ok(wasm.play(setup, 1, 9, "a(0)wl").beliefs[2].includes(1));
  const { turn, player } = wasm.play(setup, 1, 9, "0w(7)w");
  assert.deepEqual([turn, player.actions.length], ["look", 3]);
  assert.throws(() => wasm.play({ ...setup, start: 2 }, 1, 9, ""), { field: "start" });
});

test("a test that finds nothing shifts the belief by Bayes' rule, and one that finds something is paid for", () => {
  const moves = [
    [0.6, 0.4],
    [0, 1],
  ];
  const model = {
    kind: "matrices",
    transitions: [moves, moves],
    rewards: [
      [0, 0],
      [0, 0],
    ],
  };
  const tested = {
    reveals: [
      [0, 0],
      [0.05, 0.7],
    ],
    revealCost: [0, 10],
  };
  const setup = { model, ...tested, observationCost: Infinity, discount: 0.9, start: 0 };
  const rounds = times(2000, (seed) => wasm.play(setup, seed, 9, "1l"));
  for (const [seed, { player, prior, beliefs }] of rounds.entries()) {
    const found = player.sights.length > 1;
    assert.deepEqual([player.looks, prior, player.score], [[], moves[0], found ? -9 : 0]);
    if (!found) assertClose(beliefs[1], [0.57 / 0.69, 0.12 / 0.69], 1e-15);
    if (seed < 20) assert.deepEqual(player.path, wasm.play(setup, seed, 9, "0").player.path);
  }
  for (const [state, chance] of tested.reveals[1].entries()) {
    const there = rounds.filter(({ player }) => player.path[1] === state);
    assertAverages(
      there.map(({ player }) => player.sights.length - 1),
      chance,
    );
  }
});

test("the walk spreads binomially", () => {
  const found = wasm.beliefs({ kind: "walk", theta: 0.75, halfWidth: 2 }, 0, 2, 2);
  assert.deepEqual([...found.slice(5)], [0, 0.25, 0, 0.75, 0, 0.0625, 0, 0.375, 0, 0.5625]);
});

test("with a horizon, rates are counted in continuous time, as the advice counts them", () => {
  const generators = [
    [
      [-2, 2],
      [0, 0],
    ],
    [
      [0, 0],
      [3, -3],
    ],
  ];
  const model = {
    kind: "rates",
    step: 1,
    generators,
    rewardRates: [
      [5, -1],
      [-4, -2],
    ],
  };
  const problem = { model, horizon: 6, observationCost: 0.1, rewardTiming: "continuous" };
  const setup = { ...problem, discount: 1, start: 0 };
  const [[value]] = wasm.solveFinite(problem).value;
  assertClose(wasm.replay(setup, 1, 6, "0").value, value, 1e-12);
  assertAverages([...wasm.scores(setup, 1, 3000)], value);
});
