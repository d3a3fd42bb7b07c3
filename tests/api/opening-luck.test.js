/** A story's first game opens on typical luck, so that a reader's first round does not teach the wrong thing. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { range, sum } from "../../www/numbers.js";
import { numbers, view } from "./lesson-support.js";

/** The scores of a player who looks at fixed intervals, and of the best rule. */
function playByTheClock(lesson, settings, interval, choose) {
  let [moves, lastLook] = ["", 0];
  for (;;) {
    const { scene, text } = view(lesson, "game", { ...settings, moves });
    if (!scene.moment) return { yours: numbers(text)[0], best: numbers(text)[2] };
    const { time, state, moves: allowed } = scene.moment;
    if (state !== undefined) lastLook = time;
    const looks = time - lastLook >= interval && allowed.look;
    ({ moves } = looks || allowed.wait || allowed.take[choose(state)]);
  }
}

for (const [lesson, choose] of [
  ["toy", (state) => state],
  ["walk", (state) => Number(state > 30)],
]) {
  test(`${lesson}: the best rule has an ordinary first round, and no fixed rhythm beats it`, () => {
    const story = readFileSync(new URL(`../../www/lessons/${lesson}/story.html`, import.meta.url), "utf8");
    const [, observationCost, seed] = story.match(/observation-cost="(\d+)" seed="(\d+)"/).map(Number);
    const rounds = [...range(1, 10), 40].map((m) => playByTheClock(lesson, { observationCost, seed }, m, choose));
    for (const { yours, best } of rounds) assert.ok(yours <= best, `${yours} beats ${best}`);

    const others = range(1, 40).map((seed) => view(lesson, "game", { observationCost, seed, moves: "0w(30)" }));
    const mean = sum(others.map(({ text }) => numbers(text)[2])) / others.length;
    assert.ok(Math.abs(rounds[0].best - mean) < 1, `${rounds[0].best} against a mean of ${mean}`);
  });
}
