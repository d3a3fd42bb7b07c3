/** What the Newton lesson claims, over the settings that its reader can reach. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { decades } from "../../www/element/parameters.js";
import { buildExactProblem, buildPenaltyProblem } from "../../www/lessons/newton/settings.js";
import { compareWithPaper } from "../../www/lessons/newton/table.js";
import { stops } from "../../www/scene/shapes.js";
import { pressed, series, settingsOf, solver, sound, view } from "./lesson-support.js";

const PENALTIES = decades(0.1, 1e6);
/** The walk of the story's last two figures. */
const SHORT = { halfWidth: 15, maxWait: 50 };

test("the cart rests where the pulls cancel, (look − wait) / (1 + ρ) into its spring", () => {
  for (const penalty of PENALTIES) {
    for (const lookOffer of stops(1, 9, 0.5)) {
      const { v, wait, pull } = sound("newton", "scene", { penalty, lookOffer }).scene;
      assert.ok(Math.abs(pull) < 1e-14 * (1 + penalty));
      assert.ok(Math.abs(Math.max(wait, lookOffer) - v - Math.max(0, lookOffer - wait) / (1 + penalty)) < 1e-14);
    }
  }
});

test("a step goes where the tangent crosses zero, and no start or penalty needs three", () => {
  const counts = new Set();
  for (const penalty of PENALTIES) {
    for (const lookOffer of [1, 3, 3.1, 7, 9]) {
      for (const estimate of stops(0, 10, 0.5)) {
        let settings = { penalty, lookOffer, estimate };
        const { scene, text } = view("newton", "tangent", settings);
        const slope = estimate < lookOffer ? 1 + penalty : 1;
        assert.ok(Math.abs(estimate - scene.pull / slope - scene.next) < 1e-12);
        let steps = 0;
        for (; steps < 3 && !/solved/.test(view("newton", "tangent", settings).text); steps++) {
          settings = pressed("newton", "tangent", settings, "Newton step");
        }
        assert.equal(steps, /solved/.test(text) ? 0 : /lands on it/.test(text) ? 1 : 2, JSON.stringify(settings));
        counts.add(steps);
      }
    }
  }
  assert.equal(counts.size, 3);
  for (const estimate of [0, 7, 10]) sound("newton", "tangent", { penalty: 1e12, estimate });
});

test("at every cost the error has slope −1, and strong penalties take about the same few iterations", () => {
  let fitted = 0;
  for (const observationCost of stops(0, 6, 0.125)) {
    const errors = view("newton", "order", { ...SHORT, observationCost });
    const { y } = series(errors, "error");
    if (/slope/.test(errors.text)) {
      fitted++;
      for (const i of [3, 4]) assert.ok(Math.abs(y[i] / y[i + 1] - 10) < 1, `${observationCost}: ${y}`);
      assert.match(errors.text, /slope is −(1|0\.99\d?)\.$/);
    } else assert.deepEqual(y.slice(-4), [0, 0, 0, 0]);
    const counts = series(view("newton", "steps-by-penalty", { ...SHORT, observationCost }), "count").y.slice(3);
    assert.ok(
      Math.max(...counts) <= 12 && Math.max(...counts) - Math.min(...counts) <= 2,
      `${observationCost}: ${counts}`,
    );
  }
  assert.ok(fitted > 35, `${fitted}`);
});

test("the penalised values never lie above the exact ones, and stiff springs are squeezed in almost the same cells", () => {
  for (const observationCost of [0, 0.25, 1.25, 4]) {
    for (const theta of [0.2, 0.5, 0.6, 0.75, 1]) {
      const settings = settingsOf("newton", { ...SHORT, observationCost, theta });
      const exact = solver.wasm.solve(buildExactProblem(settings));
      const found = [0.1, 1, 1000, 1e6].map((penalty) => solver.wasm.solve(buildPenaltyProblem(settings, { penalty })));
      for (const { values } of found) assert.ok(values.every((value, i) => value < exact.values[i] + 1e-8));
      const differing = found[2].looks.filter((look, i) => look !== found[3].looks[i]).length;
      if (observationCost) assert.ok(differing < 0.01 * exact.looks.length, `${observationCost}, ${theta}`);
    }
  }
});

test("the story's map changes until it settles", () => {
  const at = (step) => view("newton", "guess", { observationCost: 1.25, step });
  const last = at(0).ranges.step;
  for (let step = 1; step <= last - 2; step++) assert.match(at(step).text, /changes \d+ of/);
  assert.match(at(last).text, /none of the cells.*the answer/);
});

test("the gap closes on axes that stay still, and most of it in the first iteration", () => {
  const views = stops(0, 6).map((step) => view("newton", "iterate", { step }));
  for (const { figure } of views) assert.deepEqual([figure.x, figure.y], [views[0].figure.x, views[0].figure.y]);
  const [before, after] = [0, 1].map((step) => Math.max(...series(views[1], `iteration ${step}`).y));
  assert.ok(after < before / 10);
});

test("the dip is a tenth as deep at ten times the penalty", () => {
  const [weak, strong] = [100, 1000].map((penalty) =>
    Math.min(...series(view("newton", "dip", { ...SHORT, penalty }), "value").y),
  );
  assert.ok(weak < 0 && Math.abs(weak / strong - 10) < 1);
});

test("only the known misprint is called one", () => {
  const increments = [63278, 31650, 15828, 7915, 3957, 1980].map((digits) => digits / 1e7);
  const { text, warning } = compareWithPaper([{ counts: [2, 2, 2, 2, 3, 2], increments }]);
  assert.equal(text, "5 of 6 counts and 5 of 6 increments match the paper to the last digit.");
  assert.match(warning, /differ in 2 marked cells/);
});

test("each reason explains the answer that the solver finds", () => {
  for (const guesses of ["0", "0n1", "0n1n0", "0n1n0n1"])
    assert.match(view("newton", "predict", { guesses }).text, /^✓/);
});
