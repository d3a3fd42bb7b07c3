/** Cassandra's format and JSON. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNoted, read, refused } from "./read-support.js";

const HEAD = "values: rewards\nactions: stay go\nstates: R T c\n";
const rows = (body, head = HEAD) => read(`${head}T: * identity\n${body}`).model.transitions[1];
const rewards = (body) => read(`${HEAD}T: stay identity T: go : * 0.5 0.5 0\n${body}`).model.rewards.flat();

test("transitions come as entries, rows and matrices, the later over the earlier", () => {
  assert.deepEqual(rows("T:go:R:T 1 # moved\nT : 1 :\n0 : 0\n0")[0], [0, 1, 0]);
  assert.deepEqual(rows("T: go : T : * 0 T: go : * : c 1 T: go : R : R 0")[1], [0, 0, 1]);
  assert.deepEqual(rows("T: go : c uniform")[2], [1 / 3, 1 / 3, 1 / 3]);
  assert.deepEqual(rows("T: go 0 1 0 0\n0 1 1 0 0").flat(), [0, 1, 0, 0, 0, 1, 1, 0, 0]);
});

test("reset leads to the start, however that is given", () => {
  const starts = [
    ["", [1 / 3, 1 / 3, 1 / 3]],
    ["start: uniform", [1 / 3, 1 / 3, 1 / 3]],
    ["start: 0.25 0 0.75", [0.25, 0, 0.75]],
    ["start: T", [0, 1, 0]],
    ["start: 2", [0, 0, 1]],
    ["start include: R 2", [0.5, 0, 0.5]],
    ["start exclude: R", [0, 0.5, 0.5]],
  ];
  for (const [start, row] of starts) assert.deepEqual(rows("T: go : c reset", `${start}\n${HEAD}`)[2], row, start);
});

test("rewards are averaged over next states and observations", () => {
  assert.deepEqual(rewards("R: * : R : * 9 R: * : * : * 1 R: go : T : R 3"), [1, 1, 1, 2, 1, 1]);
  assert.deepEqual(rewards("R: go : c 2 4 100"), [0, 0, 0, 0, 0, 3]);
  assert.deepEqual(rewards("R: stay 1 2 3 4 5 6 7 8 9"), [1, 0, 5, 0, 9, 0]);
  assert.deepEqual(rewards("R: go : * : * : * 7"), [0, 7, 0, 7, 0, 7]);
  const seen = "observations: dim lit\nO: * uniform O: go : T 0.25 0.75\n";
  assert.deepEqual(rewards(`${seen}R: * : c : * : lit 8`), [0, 0, 0, 0, 4, 5]);
  assert.deepEqual(rewards(`${seen}R: go : R : T 8 16`), [0, 7, 0, 0, 0, 0]);
  assert.deepEqual(rewards(`${seen}R: go : R 2 2 8 16 9 9`), [0, 8, 0, 0, 0, 0]);
  assertNoted(read(`${HEAD}${seen}T: * identity`), /A paid look/);
});

test("costs are negated, and the discount is passed on", () => {
  const reading = read("discount: 1 values: cost states: 1 actions: 1 T: 0 identity R: 0 : 0 : 0 2");
  assert.deepEqual([reading.model.rewards, reading.discount], [[[-2]], 1]);
  assertNoted(reading, /finite horizon/);
  const bare = read(`${HEAD}T: * uniform`);
  assert.ok(!("discount" in bare));
  assertNoted(bare, /no discount/);
});

test("names that are numbers are not mixed with indices", () => {
  const head = "states: 1 2\nactions: 1\n";
  assert.deepEqual(read(`${head}T: 0 : * : 1 1`).model.transitions.flat(2), [1, 0, 1, 0]);
  refused(`${head}T: 0 : * : 0 1`, /line 3: “0” is not one of/);
});

test("a wrong Cassandra file is refused at its line", () => {
  refused(`${HEAD}T: go : d : c 1`, /line 4: “d” is not one of the 3 states/);
  refused(`${HEAD}T: go : c 0.5 0.5\nT: stay identity`, /line 4: .*needs 3 numbers, but has 2/);
  refused(`${HEAD}T: go : c : c 0,5`, /line 4: “0,5” is not a number/);
  refused(`${HEAD}T: * identity\nT: go : c : R 0.5`, /line 5: For action “go”, row “c” sums to 1.5/);
  refused(`${HEAD}T: * identity\nQ: 1`, /line 5: “Q” is not a keyword/);
  refused(`${HEAD}states: 2`, /line 4: .*already given on line 3/);
  refused(`${HEAD}O: * uniform`, /needs an “observations:”/);
  refused(`${HEAD}observations: 2 T: * identity R: * : * : * : 0 1`, /depend on the observation/);
  refused("actions: 2\nT: * identity", /needs both/);
});

test("JSON gives a model of any kind, alone or in a problem", () => {
  const model = { kind: "walk", theta: 0.75, halfWidth: 3 };
  const alone = read(`\ufeff${JSON.stringify(model)}`);
  assert.deepEqual([alone.model, alone.notes], [model, []]);
  const reading = read(JSON.stringify({ model, discount: 0.9, maxWait: 5, terminal: [0] }));
  assert.deepEqual([reading.model, reading.discount], [model, 0.9]);
  assertNoted(reading, /not its other settings/);
});

test("wrong JSON is refused with its cause", () => {
  const toy = '{"kind": "toy", "p": 0.5}';
  refused('{\n"kind": "toy",\n"p": 0,5}', /line 3: This is not valid JSON/);
  refused(`// mine\n${toy}`, /line 1: This is not valid JSON/);
  refused('{"kind": "toy", "p": 0.5, "p": 0.9}', /“p” comes twice/);
  refused('{"kind": "toy", "p": 2}', /model.p is a probability/);
  refused(`{"model": ${toy}, "discont": 0.9}`, /“discont” is not a field/);
  refused(`{"format": "obscost-problem", "version": 5, "model": ${toy}, "new": 1}`, /format version 5/);
  refused(`{"version": 1, "model": ${toy}, "betweenLooks": "plan"}`, /betweenLooks/);
  refused(`{"version": 2, "model": ${toy}, "betweenLooks": "drift"}`, /hold.*plan/);
  refused('{"kind": "matrices", "rewards": [[0], [0]], "transitions": [[\n[1, 0],\n[1, 1]]]}', /line 3: .*sums to 2/);
  refused("[[1, 0], [1]]", /1 entries, but there are 2 states/);
  refused("[".repeat(100000), /not valid JSON/);
});
