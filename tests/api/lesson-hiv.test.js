/** What the HIV lesson claims, and the rules of its year of treatment. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { valueOfInformation } from "../../www/lessons/hiv/advice.js";
import { groupOf, HIV, hivProblem, LEVELS, levelsOf, STRAIN_SETTINGS } from "../../www/lessons/hiv/patient.js";
import { propagateBelief, waitsOf } from "../../www/lessons/parts/views.js";
import { range, sum } from "../../www/numbers.js";
import { pressed, series, settingsOf, solver, sound, view } from "./lesson-support.js";

const STORY = { wt: "h" };
const LIVING = range(1, 255);
const resultOf = (state) => Object.fromEntries(levelsOf(state).map((level, i) => [STRAIN_SETTINGS[i], LEVELS[level]]));
/** Presses a button, or one of the treatments that are drawn in the scene. */
function pressOne(settings, label) {
  if (!label.startsWith("Drug")) return pressed("hiv", "scene", settings, label);
  const { choices } = view("hiv", "scene", settings).scene;
  assert.ok(choices, `${label} is disabled`);
  return { ...settings, ...choices[label.at(-1)] };
}
const press = (settings, ...labels) => labels.reduce(pressOne, settings);
const year = (settings) => sound("hiv", "scene", settings);

test("the drug changes only at a test, and the fog hides all that no test has found", () => {
  assert.throws(() => press(STORY, "Test"), /disabled/);
  const waited = press(STORY, "Wait", "Wait");
  assert.throws(() => press(waited, "Drug 2"), /disabled/);
  assert.deepEqual(year({ ...waited, seed: 1 }).scene, year({ ...waited, seed: 2 }).scene);

  const { truth } = year(press(waited, "Lift the fog")).scene;
  const switched = press(waited, "Test", "Drug 2");
  assert.equal(switched.moves, "1t60-2");
  assert.deepEqual(year(switched).scene.spans[1].found, truth[60]);
  assert.deepEqual(year({ ...switched, day: 365 }).scene.truth.slice(0, 61), truth);
});

test("the first patient is lost to HR with no test or a late one, and kept on drug 2 by monthly tests or by the advice", () => {
  const first = { ...STORY, seed: 46 };
  assert.match(
    year({ ...first, day: 365 }).text,
    /no test, the virus resists both drugs\..*1 test, and drug 2 still works\.$/,
  );
  assert.match(year({ ...first, moves: "1t60-2", day: 365 }).text, /USD\), the virus resists both drugs\./);
  let settings = first;
  while (!/R1/.test(year(settings).text)) settings = press(settings, "Wait", "Test");
  assert.match(year({ ...press(settings, "Drug 2"), day: 365 }).text, /USD\), drug 2 still works\./);
});

test("each drug holds down the strains that do not resist it", () => {
  const say = (treatment) => sound("hiv", "strains", { treatment }).text;
  assert.match(say("drug1"), /holds down wild type and R2\. It does nothing to R1 and HR/);
  assert.match(say("drug2"), /holds down wild type and R1\. It does nothing to R2 and HR/);
});

test("in the race, the patients whom a test could help rise and fall, and those with HR overtake them", () => {
  const counts = [0, 40, 180].map((day) => {
    const { crowd } = sound("hiv", "race", { ...STORY, day }).scene;
    assert.equal(crowd.length, 100);
    return [1, 3].map((fate) => crowd.filter((one) => one === fate).length);
  });
  const [start, [helped, late], [helpedLater, lateLater]] = counts;
  assert.deepEqual(start, [0, 0]);
  assert.ok(helped > late && helpedLater < helped && lateLater > helpedLater, `${counts}`);
});

test("the story's rough sum uses the model's numbers", () => {
  const { value } = solver.solve(hivProblem(settingsOf("hiv")));
  const thousands = (wt, r1, hr) => Math.round(-value[1][wt + 4 * r1 + 64 * hr] / 1000);
  assert.deepEqual([thousands(2, 2, 0), thousands(2, 3, 1)], [88, 107]);
  assert.match(view("hiv", "race", { ...STORY, day: 25 }).text, /about 3 of the 100/);
  const [, tomorrow] = propagateBelief(solver, HIV, { state: 3, action: 1 }, 1);
  assert.equal((100 * sum(LIVING.filter((x) => levelsOf(x)[1]).map((x) => tomorrow[x]))).toFixed(2), "0.18");
});

test("any moves, day and result give a picture", () => {
  for (const moves of ["0", "2t1-1t1-0", "1t364-2", "1t365-2", "1t999-2t999-0"]) {
    for (const day of [0, 2, 365]) year({ moves, day, wt: "m", r1: "h", r2: "l", hr: "m" });
  }
  assert.match(year({ wt: "0" }).text, /has died/);
  assert.match(sound("hiv", "advice", { wt: "0" }).text, /always carries some virus/);
});

test("under drug 1, R1 grows within days and breeds HR within weeks, so resisting one drug is the rarer end", () => {
  const days = propagateBelief(solver, HIV, { state: 1 + 4, action: 1 }, 56);
  const chance = (day, holds) => sum(LIVING.filter((x) => holds(levelsOf(x))).map((x) => days[day][x]));
  assert.ok(chance(7, ([, r1]) => r1 > 1) > 0.7);
  assert.ok(chance(56, ([, , , hr]) => hr > 0) > 0.65);
  for (const treatment of ["drug1", "drug2"]) {
    const shown = view("hiv", "chances", { ...STORY, treatment });
    const [one, both] = [`resists only drug ${treatment.at(-1)}`, "resists both"].map(
      (name) => series(shown, name).y[365],
    );
    assert.ok(one < both / 2, treatment);
  }
  assert.ok(series(view("hiv", "chances", { ...STORY, treatment: "none" }), "resists both").y[365] > 50);
});

test("at any price, a test's waste falls day by day, and reaches zero on the day advised", () => {
  for (const observationCost of [0, 10, 100, 200, 250, 300, 500, 1000]) {
    const settings = { ...STORY, observationCost };
    const { wait } = sound("hiv", "advice", settings).scene;
    const { y } = view("hiv", "too-soon", settings).figure.series.at(-1);
    assert.equal(y.indexOf(0), wait - 1);
    if (wait < 1000)
      assert.ok(
        y.slice(0, wait - 1).every((usd, i) => usd > y[i + 1]),
        `${observationCost}`,
      );
  }
});

test("at 200 USD only patients with no mutant are tested, as news could save them over ten times as much", () => {
  const waits = waitsOf(solver.solve(hivProblem(settingsOf("hiv"))));
  assert.deepEqual(
    LIVING.filter((x) => waits[x] < 1000),
    [1, 2, 3],
  );
  assert.deepEqual(waits.slice(1, 4), [152, 25, 25]);
  // Every set of strains, at its lowest and at its highest, and the result with a mutant that has most at stake.
  const states = LIVING.filter((x) => new Set(levelsOf(x).filter(Boolean)).size === 1 && !levelsOf(x).includes(2));
  const stakes = (mutant) =>
    [...states, 2 * 4 + 16]
      .filter((x) => groupOf(x) > 0 === mutant)
      .map((x) => valueOfInformation(settingsOf("hiv", resultOf(x)), solver));
  assert.ok(Math.min(...stakes(false)) > 10 * Math.max(...stakes(true)));
});

test("with no spare drug that works, nobody is tested, and a timely switch is what saves years of life", () => {
  const problem = hivProblem(settingsOf("hiv"));
  const useless = solver.wasm.solve({ ...problem, model: { kind: "hiv", efficacies: [0.9894, 0] }, tables: false });
  assert.ok(
    waitsOf(useless)
      .slice(1)
      .every((wait) => wait === 1000),
  );
  const lived = (action) =>
    sum(propagateBelief(solver, HIV, { state: 1 + 4, action }, 20 * 365).map(([dead]) => 1 - dead)) / 365;
  assert.ok(lived(2) > lived(1) + 2);
});

test("every result is a dot that is named in words, and cheap tests reach more of them", () => {
  const { text, figure } = view("hiv", "treatments");
  assert.match(text, /255 results, drug 1 is best for 243, drug 2 is best for 12\.$/);
  assert.ok(figure.series.some(({ name, labels }) => name === "drug 2" && labels.includes("wild type high, R1 low")));
  assert.match(view("hiv", "days", { observationCost: 20 }).text, /^After [2-9]\d of/);
});

test("when both drugs are dear, they go mostly to those for whom one still works", () => {
  const [actions] = solver.solve(hivProblem(settingsOf("hiv", { drug1Cost: 8, drug2Cost: 8 }))).action;
  const treated = LIVING.filter((x) => actions[x]);
  assert.ok(treated.filter((x) => groupOf(x) < 3).length > treated.length / 2, `${treated.length}`);
});

test("each reason explains the answer that the solver finds", () => {
  for (const guesses of ["0", "0n2", "0n2n0"]) assert.match(view("hiv", "predict", { guesses }).text, /^✓/);
});
