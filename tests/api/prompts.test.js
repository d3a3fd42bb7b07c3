/** Each “Try this” prompt's answer, held against the numbers that its panel shows before and after. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { lessons } from "../../www/lessons/index.js";
import { numbers, series, view } from "./lesson-support.js";

const near = (a, b) => Math.abs(a - b) < 1e-3 * Math.abs(b);

/**
 * By lesson and panel: how the answer begins, and what must then be true. `before` and `after` are the numbers in the
 * panel's sentence, and `shown` is its whole view afterwards.
 */
const CLAIMS = {
  "toy/interval": [/^Less often/, (before, after) => after[1] > before[1]],
  "toy/value": [/^Yes, although you wait longer/, (before, after, shown) => after[1] > before[1] && !shown.warning],
  "toy/worth": [/^Whatever a look shows/, (before, after) => before[1] === before[3] && after[1] === after[3]],
  "walk/map": [
    /^Until the walker could have passed home/,
    (_, __, shown) => {
      const { x, y } = series(shown, "first look");
      return x.every((position, i) => y[i] + 0.5 === Math.abs(position) + 1);
    },
  ],
  "walk/value": [/^Yes/, (_, [loss]) => loss > 1],
  "walk/schedule-waits": [
    /^Much more/,
    (before, after) => {
      const [[wait, best, held], [laterWait, laterBest, laterHeld]] = [before.slice(-3), after.slice(-3)];
      return laterBest - laterHeld > 10 * (best - held) && laterWait > 5 * wait;
    },
  ],
  "plans/plans": [/^Nothing/, (before, after) => before.at(-2) > before.at(-1) && near(after.at(-2), after.at(-1))],
  "plans/proof": [/^More/, (before, after) => after[0] > before[0]],
  "plans/walk-prices": [/^Less/, (before, after) => after[1] < before[1] && after[2] === before[2]],
  "hiv/treatments": [
    /^Mostly those whose strains one drug can still hold down/,
    (_, __, { figure }) => {
      const rows = figure.series.filter(({ name }) => /^drug/.test(name)).flatMap(({ y }) => y.map(Math.round));
      return rows.filter((row) => row < 3).length > rows.length / 2;
    },
  ],
  "hiv/days": [
    /^This patient .* is tested sooner\. Many others/,
    (before, after, shown) =>
      after[0] > 10 * before[0] &&
      series(shown, "this patient").x[0] < series(view("hiv", "days"), "this patient").x[0],
  ],
  "hiv/value": [
    /^No: the days for testing come to an end/,
    (_, [, first, last, forced]) => first === 1 && last < forced,
  ],
  "learning/posterior": [
    /^No\. Its final 95% range no longer holds the true θ/,
    (before, after) => before[4] < 0.3 && 0.3 < before[5] && after[4] > 0.3 && after[1] > after[2],
  ],
  "learning/simulation": [
    /^No\. The fresh averages close in/,
    (_, after, shown) => after[1] >= 10 && /so do none of the paper's/.test(shown.text),
  ],
  "learning/candidate-wait": [
    /^Very little\. With a 3% chance/,
    (_, __, shown) => {
      const { y } = series(shown, "learning p");
      return y[0] === 100 && y[3] < 100 && y[20] - y[100] <= 3;
    },
  ],
  "bellman/solver": [
    /^Far larger/,
    ([, before], [, after]) =>
      after > 50 * before && view("bellman", "solver", { discount: 0.99, method: "policy" }).ranges.iteration < 5,
  ],
  "newton/iterate": [
    /^Most of it/,
    (_, [, moved]) => numbers(view("newton", "iterate", { step: 2 }).text)[1] < moved / 2,
  ],
  "newton/error": [/^Below it/, (before, [penalised, exact]) => penalised < before[0] && before[0] < exact],
  "newton/steps-by-penalty": [/^Nothing/, (_, [, , fewest, most]) => most - fewest <= 1],
  "horizon/map": [/^It spreads back/, (before, after) => after[0] < before[0]],
  "horizon/truncation": [/^No/, (_, [, , capped, , uncapped, bound]) => uncapped - capped < bound / 2],
  "horizon/cap": [
    /^Only the outer ones/,
    (_, after, { scene }) =>
      after[0] === 0 &&
      view("horizon", "cap").scene.waits.every((wait, x) =>
        Math.abs(x - 10) > 5 ? x % 20 || wait < scene.waits[x] : wait === scene.waits[x],
      ),
  ],
};

// A prompt whose `set` is a function works on the reader's own model, so its answer claims no numbers.
const prompts = Object.entries(lessons).flatMap(([name, lesson]) =>
  lesson.prompts.filter(({ set }) => typeof set !== "function").map((prompt) => ({ name, ...prompt })),
);

test("every prompt has a claim here, and every claim a prompt", () =>
  assert.deepEqual(prompts.map(({ name, panel }) => `${name}/${panel}`).sort(), Object.keys(CLAIMS).sort()));

for (const { name, panel, from, set, answer } of prompts) {
  test(`${name}/${panel}: the answer agrees with the numbers`, () => {
    const [opening, holds] = CLAIMS[`${name}/${panel}`];
    const [before, after] = [view(name, panel, from), view(name, panel, { ...from, ...set })];
    assert.match(answer, opening);
    assert.ok(holds(numbers(before.text), numbers(after.text), after), `${before.text}\n${after.text}`);
  });
}
