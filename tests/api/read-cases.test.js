/** Faults reported against other MDP tools, published values, and the manual's examples. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertNoted, csv, read, refused } from "./read-support.js";
import { api, assertClose, assertRefused, times } from "./support.js";

const free = (model, discount) => api.solve({ model, discount, observationCost: 0, maxWait: 20 });
const thrice = (row) => ({ "go.csv": `${row}\n`.repeat(3), "rewards.csv": "1\n2\n3" });

test("a row whose floating-point sum is below 1 is accepted without a note", () => {
  const { model, notes } = read(thrice("0.7 0.2 0.1"));
  assert.deepEqual(model.transitions[0][2], [0.7, 0.2, 0.1]);
  assert.deepEqual(notes, []);
});

test("rows up to 1% off are rescaled with a note, and no further", () => {
  for (const row of ["0.33 0.33 0.33", "0.34 0.34 0.33", "0.3333 0.3333 0.3332"]) {
    const reading = read(thrice(row));
    const given = row.split(" ").map(Number);
    const sum = given[0] + given[1] + given[2];
    assertClose(
      reading.model.transitions[0][1],
      given.map((p) => p / sum),
      1e-15,
    );
    assertNoted(reading, /3 rows were rescaled/);
  }
  refused(thrice("0.33 0.33 0.3299"), /sums to 0.9899/, "go.csv");
});

test("a header that counts the columns is not a row", () => {
  const reading = read("0,1,2\n0.9,0.0998,0\n0.1,0.8,0.1001\n0,0,1\n");
  assertClose(reading.model.transitions[0][0], [0.9 / 0.9998, 0.0998 / 0.9998, 0], 1e-15);
  assertNoted(reading, /line 1: .* names/);
  assertNoted(reading, /2 rows were rescaled.*0.9998/);
});

test("a wrong row is named with its file, line, action and sum", () => {
  refused({ "wait.csv": ",a,b\n\na,1,0\nb,0.6,0.7" }, /“wait.csv”, line 4: .*“wait”, row “b” sums to 1.3,/, "wait.csv");
  refused("[[0.9, 0.4],\n [0.1, 0.6]]", /columns sum to 1. Transpose/);
  refused("0 0\n1 1", /columns sum to 1. Transpose/);
  refused("[[0, 1], [0, 0]]", /state “1” has no row/);
  refused("-0.1,1.1\n0,1", /line 1: .*-0.1, which is not a probability/);
});

test("a reward per transition becomes its expectation", () => {
  const long = read("action,from,to,probability,reward\na,0,0,0.25,4\na,0,1,0.75,\na,1,1,1,0");
  const mdp = read("states: 2 actions: 1 T: 0 0.25 0.75 0 1 R: 0 : 0 : 0 4");
  for (const reading of [long, mdp]) {
    assert.deepEqual(reading.model.rewards, [[1], [0]]);
    assertNoted(reading, /expectation/);
  }
});

test("a discount of 1, 0 or 95 is explained", () => {
  const { model } = read("1");
  assertRefused(() => free(model, 1), "discount", /finite horizon/);
  assertRefused(() => free(model, 0), "discount", /between 0 and 1/);
  assertRefused(() => free(model, 95), "discount", /write 0.95/);
  refused("states: 1 actions: 1\ndiscount: 95\nT: 0 identity", /line 2: .*write 0.95/);
});

test("with free looks the values are the ordinary MDP's", () => {
  const value = (files, discount) => free(read(files).model, discount).value[0];
  const half = "0.5,0.5\n0.5,0.5";
  assertClose(value({ "a.csv": half, "rewards.csv": "1\n3" }, 0.99), [199, 201], 1e-12);
  assertClose(value({ "a.csv": half, "rewards.csv": "2\n2" }, 0.5), [4, 4], 1e-12);
  const forest = {
    "wait.csv": ".1,.9,0\n.1,0,.9\n.1,0,.9",
    "cut.csv": "1,,\n1,,\n1,,",
    "rewards.csv": "0,0\n0,1\n4,2",
  };
  assertClose(value(forest, 0.9), [26.244, 29.484, 33.484], 1e-12);
  const small = { "0.csv": ".5 .5\n.8 .2", "1.csv": "0 1\n.1 .9", "rewards.csv": "5 10\n-1 2" };
  assertClose(value(small, 0.9), [42.4418604651163, 36.046511627907], 1e-12);
});

test("actions that differ by rounding stop at the first", () => {
  const solution = free(read({ "a.csv": "1", "b.csv": "1", "rewards.csv": "0.3,0.30000000000000004" }).model, 0.9);
  assert.ok(solution.converged);
  assert.deepEqual(solution.action, [[0], [0]]);
});

test("a reward of -inf is refused in every form, with the remedy", () => {
  const remedy = /drift unseen.*large finite cost/;
  refused({ "a.csv": "1,0\n0,1", "rewards.csv": "1\n-inf" }, /line 2: .*drift unseen/, "rewards.csv");
  refused("action,from,to,probability,cost\na,x,x,1,Inf", remedy);
  refused("states: 1 actions: 1 T: 0 identity R: * : * : * -inf", remedy);
  refused('{"kind": "matrices", "transitions": [[[1]]], "rewards": [[-Infinity]]}', remedy);
});

test("input past the limits is refused before it is expanded", () => {
  refused("states: 100000\nactions: 1\nT: * identity", /line 1: .*100000 states; the limit is 2048/);
  refused(`states: 1${"0".repeat(30)} actions: 1 T: * identity`, /the limit is 2048/);
  refused("states: 2 actions: 65 T: * uniform", /the limit is 64/);
  refused("states: 2048 actions: 64 T: * uniform", /actions × states².*25000000/);
  refused(`states: 2000 actions: 6\n${"T: * : * : * 0.0005\n".repeat(5)}`, /cover 120000000 cells/);
  refused("states: 300 actions: 4 observations: 60000 T: * uniform O: * uniform R: * : * : * : 0 1", /“R:”.*limit/);
  refused(csv([["action", "from", "to", "p"], ...times(3000, (x) => ["a", x, x, 1])]), /line 2050: .*limit is 2048/);
  refused("1\n".repeat(3000), /limit is 2048/);
  refused("0,".repeat(3000), /limit is 2048/);
  refused(`1\n${"x".repeat(5 << 20)}`, /line 2: This row is too long/);
  refused(JSON.stringify(times(3000, () => [])), /limit is 2048/);
  refused({ "a.csv": new Uint8Array(20 << 20), "b.csv": new Uint8Array(13 << 20) }, /32 MB/, "b.csv");
});

test("a transition on two lines is refused with both", () => {
  refused("action,from,to,probability\na,x,x,0.5\na,x,y,0.5\n\na,x,x,0.5", /both line 2 and line 5/);
});

test("a generator is exponentiated", () => {
  const reading = read({ "a.csv": "-3,3\n0,0", "rewards.csv": "1\n0" });
  assertNoted(reading, /rates.* taken to be 1/);
  const { value } = api.solveFinite({ model: reading.model, horizon: 1, observationCost: 1 });
  assertClose(value[0], [1 + Math.exp(-3), 0], 1e-14);
  const rounded = read("-3,3.02\n0,0");
  assert.deepEqual(rounded.model.generators[0][0], [-3.02, 3.02]);
  assertNoted(rounded, /resetting the diagonal/);
  refused("-3,0\n3,0", /columns sum to 0/);
});

test("names that look like markup or formulas stay as they are", () => {
  assert.deepEqual(read(",<img src=x>,=1+1\n<img src=x>,1,0\n=1+1,0,1").model.states, ["<img src=x>", "=1+1"]);
});

test("the argument is checked", () => {
  assertRefused(() => api.readModel([]), "files");
  assertRefused(() => api.readModel("1"), "files");
  for (const bytes of [undefined, 7, [49], new Float64Array(2), { byteLength: 1 }]) {
    assertRefused(() => api.readModel([{ name: "a", bytes }]), "files[0].bytes", /Uint8Array/);
  }
  for (const bytes of ["1", Uint8Array.of(49), Uint8Array.of(49).buffer]) {
    assert.deepEqual(api.readModel([{ name: "", bytes }]).model.transitions, [[[1]]]);
  }
});

test("the manual's examples give the models that it says", () => {
  const manual = readFileSync(new URL("../../docs/models.md", import.meta.url), "utf8");
  const files = new Map([...manual.matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]));
  const pump = JSON.parse(files.get("pump.json"));
  const take = (...names) => {
    const { model, discount, notes, reveals, timeUnit } = read(
      Object.fromEntries(names.map((name) => [name, files.get(name)])),
    );
    for (const name of names) files.delete(name);
    return { model, discount, notes, ...(timeUnit && { timeUnit, reveals }) };
  };
  const tested = take("pump.csv", "tests.csv");
  assert.deepEqual([tested.model, tested.timeUnit, tested.reveals.flat()], [pump, "week", [0, 0, 0.05, 0.7]]);
  const timed = take("units.csv");
  assert.deepEqual(
    [timed.model.generators.flat(2), timed.model.rewardRates.flat(), timed.timeUnit],
    [[-0.5, 0.5, 2, -2], [-120, 0], "year"],
  );
  assert.deepEqual(take("stack.csv").model, pump);
  assert.deepEqual(take("run.csv", "repair.csv", "rewards.csv"), { model: pump, discount: undefined, notes: [] });
  assert.deepEqual(take("pump.json"), { model: pump, discount: undefined, notes: [] });
  const { model, discount } = take("pump.mdp");
  assert.deepEqual([model, discount], [pump, 0.95]);
  const { generators, rewardRates, step } = take("decay.csv").model;
  assert.deepEqual([generators.flat(2), rewardRates, step], [[-3, 3, 0, 0], [[4], [0]], 1]);
  assert.deepEqual([...files.keys()], []);
});
