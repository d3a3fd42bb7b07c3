/** Parameters: `set`, the tornado and the sweep, against models written out in numbers. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { findBestPolicy } from "../../www/advice/best.js";
import { computeSweep, computeTornado, findRanges, listRanges } from "../../www/advice/sensitivity.js";
import { parseValues, withValue } from "../../www/problem/names.js";
import { drawWear, wastefulPump, writtenPump, YEARLY_PUMP } from "./pump.js";
import { resolve, runToEnd, solver } from "./resolve.js";
import { api, assertClose, property } from "./support.js";

const SETTINGS = { discount: 0.99, observationCost: 200, betweenLooks: "plan", visible: "failed" };
const pump = resolve(writtenPump(1 / 12), SETTINGS);

/** The same problem with no formula in it. */
function plain({ life = 2, warning = 0.5, loss = 50_000, service = 1500, repair = 6000 }) {
  const { parameters, ...model } = writtenPump(1 / 12);
  const rates = [
    [-1 / life, 1 / life, 0],
    [0, -1 / warning, 1 / warning],
    [0, 0, 0],
  ];
  const tables = {
    generators: [rates, rates],
    rewardRates: [
      [0, 0],
      [0, 0],
      [-loss, -loss],
    ],
    lumpRewards: [
      [0, -service],
      [0, -service],
      [0, -repair],
    ],
  };
  return {
    model: { ...model, ...tables },
    discount: 0.99,
    observationCost: 200,
    rewardTiming: "continuous",
    visible: [2],
  };
}

test("`set` overrides values, and is edited a value at a time", () => {
  const { value } = runToEnd(
    findBestPolicy(resolve(writtenPump(1 / 12), { ...SETTINGS, set: "life:3, warning:0.25" }), solver),
  );
  assertClose(value, api.solvePlans(plain({ life: 3, warning: 0.25 })).value, 1e-9);
  assert.equal(withValue(withValue("a:1,b:2", "a"), "c", 1e-7), "b:2,c:1e-7");
  for (const text of ["life", "life:", "life:x", ":3", "a:1:2", "a:1e999"])
    assert.equal(parseValues(text), undefined, text);
});

test("the tornado has each end's optimum, and what keeping the advice loses there", () => {
  const { value, rows } = runToEnd(computeTornado(pump, solver));
  const { plan } = api.solvePlans(plain({}));
  assert.equal(rows.length, 5);
  assert.deepEqual(rows.map(({ name, ends }) => [name, ...ends.map(({ at }) => at)])[0], ["life", 0.5, 5]);
  for (const { name, ends } of rows) {
    for (const end of ends) {
      const problem = plain({ [name]: end.at });
      const best = api.solvePlans(problem).value[0][0];
      const kept = api.evaluatePlans({ ...problem, plan }).value[0][0];
      assertClose(
        [value, end.value, end.value - end.loss],
        [api.solvePlans(plain({})).value[0][0], best, kept],
        2e-6,
        name,
      );
    }
  }
  assert.ok(rows[0].ends[0].loss > 100);
});

const valueTyped = (model, settings, name, value) =>
  runToEnd(findBestPolicy(resolve(model, { ...settings, set: `${name}:${value}` }), solver)).value[0][0];

property("each end of a tornado equals typing that number in, with the step automatic", 6, (random) => {
  const { model, settings } = drawWear(random);
  for (const { name, ends } of runToEnd(computeTornado(resolve(model, settings), solver)).rows)
    for (const { at, value } of ends) assertClose(value, valueTyped(model, settings, name, at), 2e-6, name);
});

test("a bar or a sweep is not the error of a step that was picked for another value", () => {
  const model = wastefulPump("auto");
  model.parameters.loss = { value: 3000, high: 50_000 };
  const resolved = resolve(model, YEARLY_PUMP);
  const { value, rows } = runToEnd(computeTornado(resolved, solver));
  const high = rows.find(({ name }) => name === "loss").ends[1];
  assertClose(high.value, valueTyped(model, YEARLY_PUMP, "loss", 50_000), 2e-6);
  assert.ok((value - high.value) * resolved.units.level < 20);
  const { segments } = runToEnd(computeSweep(resolved, findRanges(resolved)[2], solver));
  for (const trial of segments.flat().filter((_, i) => i % 10 === 0))
    assertClose(trial.value, valueTyped(model, YEARLY_PUMP, "loss", trial.at), 2e-6);
});

test("a range that is not stated stays where it is when a slider moves", () => {
  const moved = resolve(writtenPump(1 / 12), { ...SETTINGS, set: "service:2900" });
  const { value, low, high } = runToEnd(computeTornado(moved, solver)).rows.find(({ name }) => name === "service");
  assert.deepEqual([value, low, high], [2900, 750, 3000]);
});

test("a sweep finds each place where the advice changes", () => {
  const ranged = { ...listRanges(pump.written.parameters)[0], low: 1.5, high: 3 };
  const { exact, segments } = runToEnd(computeSweep(pump, ranged, solver));
  assert.ok(exact && segments.length > 1);
  const advice = (life) => JSON.stringify(api.solvePlans(plain({ life })).plan[0]);
  for (const [i, segment] of segments.entries()) {
    assert.equal(advice(segment[0].at), advice(segment.at(-1).at));
    if (!i) continue;
    const before = segments[i - 1].at(-1).at;
    assert.notEqual(advice(before), advice(segment[0].at));
    assert.ok(segment[0].at - before < 0.003);
  }
});

test("at daily steps a sweep tells only where the actions change", () => {
  const daily = resolve(writtenPump(1 / 365), { ...SETTINGS, discount: 0.9998 });
  const { exact, segments } = runToEnd(computeSweep(daily, listRanges(daily.written.parameters)[0], solver));
  assert.ok(exact === false && segments.length < 4);
});

test("a sweep lists no changes where the actions change at nearly every value", () => {
  const parameters = { slip: { value: 0.2, low: 0, high: 0.6 } };
  const grid = { kind: "grid", map: ["S...", ".H#.", "....", "H..G"], slip: "slip", holeReward: -1, parameters };
  const robot = resolve(grid, { observationCost: 0.02, visible: "B2,A4,D4" });
  const { exact, segments } = runToEnd(computeSweep(robot, findRanges(robot)[0], solver));
  assert.deepEqual([exact, segments.length], [undefined, 1]);
});

test("a value that makes a chance impossible names its cell, and a range stops short of it", () => {
  const model = {
    kind: "matrices",
    states: ["up", "down"],
    actions: ["run", "mend"],
    parameters: { p: 0.7 },
    transitions: [
      [
        ["rest", "p"],
        [0, 1],
      ],
      [
        [1, 0],
        [1, 0],
      ],
    ],
    rewards: [
      [10, 0],
      [0, -5],
    ],
  };
  assert.throws(() => runToEnd(findBestPolicy(resolve(model, { set: "p:1.2" }), solver)), /“run”.*“up”.*\bp\b/);
  const [{ low, high, fault }] = runToEnd(computeTornado(resolve(model, {}), solver)).rows;
  assert.ok(low === 0.35 && high > 0.9 && high <= 1, `${low} to ${high}`);
  assert.match(fault, /“run”.*“up”/);
});
