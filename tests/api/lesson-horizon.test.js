/** What the lesson on endings claims, over the settings that its reader can reach. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { solveToDeadline } from "../../www/lessons/horizon/ending.js";
import { stops } from "../../www/scene/shapes.js";
import { series, settingsOf, solver, sound, view } from "./lesson-support.js";

test("looks stop before the walk does, and sooner when a look costs 1 more", () => {
  const latest = stops(0, 4, 0.025).map(
    (observationCost) => solveToDeadline(settingsOf("horizon", { observationCost }), solver).latest,
  );
  assert.ok(latest.every((time) => time < 40));
  assert.ok(
    latest.slice(40).every((time, i) => time < latest[i]),
    `${latest}`,
  );
});

test("no walk has a look in the last stretch", () => {
  for (const observationCost of [0, 0.5, 1, 2, 4]) {
    for (const seed of stops(1, 5)) {
      const shown = view("horizon", "round", { observationCost, seed });
      const [latest] = series(shown, "too late to look").x;
      assert.ok(series(shown, "looks").x.every((time) => time <= latest));
    }
  }
});

test("each shade of the map is named by the waits that it holds", () => {
  for (const observationCost of [0, 0.25, 1, 4]) {
    const { cells } = view("horizon", "map", { observationCost }).figure;
    cells.numbers.values.forEach((wait, i) => {
      const { name } = cells.classes[cells.values[i]];
      const [least, most = Infinity] = name.match(/\d+/g)?.map(Number) ?? [];
      assert.ok(wait ? least <= wait && wait <= most : name === "never again", `${wait} in ${name}`);
    });
  }
});

test("no wait passes the cap, and the value with no cap lies between the two curves", () => {
  for (const maxWait of [1, 2, 7, 17, 2000]) {
    const { waits, free, cut } = sound("horizon", "cap", { maxWait }).scene;
    assert.ok(waits.every((wait, x) => wait <= maxWait && cut[x] === free[x] > maxWait));
  }
  for (const observationCost of [0, 0.5, 4]) {
    for (const discount of [0.1, 0.95, 0.999]) {
      const shown = view("horizon", "truncation", { observationCost, discount });
      const [below, above] = ["value", "value + bound"].map((name) => series(shown, name).y);
      const free = below.at(-1);
      assert.ok(below.every((value, i) => value < free + 1e-8 && free < above[i] + 1e-8));
    }
  }
});

test("each reason explains the answer that the solver finds", () => {
  for (const guesses of ["2", "2n1", "2n1n0", "2n1n0n1"])
    assert.match(view("horizon", "predict", { guesses }).text, /^✓/);
});
