/** Every call, fix id and command line of the release gives what it gave. A result may gain fields. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { load } from "../../../dist/index.js";
import { root } from "../../../tools/shell.js";

const api = await load();
const recorded = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url)));

function assertHolds(actual, expected, path) {
  if (/\.(errorBound|iterations)$/.test(path)) assert.equal(typeof actual, "number", path);
  else if (typeof expected === "number") {
    assert.ok(Math.abs(actual - expected) <= 1e-9 * Math.max(1, Math.abs(expected)), `${path} is ${actual}`);
  } else if (typeof expected !== "object" || expected === null) assert.equal(actual, expected, path);
  else if (expected.Float64Array || expected.Uint8Array) {
    const [[type, numbers]] = Object.entries(expected);
    assert.equal(actual.constructor.name, type, path);
    assertHolds([...actual], numbers, path);
  } else {
    assert.equal(Array.isArray(actual), Array.isArray(expected), path);
    if (Array.isArray(expected)) assert.equal(actual.length, expected.length, path);
    for (const [key, value] of Object.entries(expected)) assertHolds(actual[key], value, `${path}.${key}`);
  }
}

recorded("calls").forEach(({ call, input, result, field, kind }, index) => {
  test(`call ${index} of 0fe7840: ${call}${field ? ` refuses ${field}` : ""}`, () => {
    if (field) return assert.throws(() => api[call](input), { field, kind, fixes: [] });
    const actual = api[call](input);
    assertHolds(actual, result, call);
    if (input.tables === false) assert.deepEqual([actual.values, actual.looks], [undefined, undefined]);
  });
});

const listed = (files) => Object.entries(files).map(([name, bytes]) => ({ name, bytes }));

recorded("fixes").forEach(({ fixes, files, model }, index) => {
  test(`fix ${index} of 0fe7840: ${fixes.join(", ")}`, () => {
    assertHolds(api.readModel(listed(files), { fixes }).model, model, "model");
  });
});

test("a question has its kind and place, and its answer gives notes and tables as data", () => {
  const files = listed({ "run.csv": ",a,b\na,0.9,0\nb,0.1,1", "costs.csv": "state,cost\na,1\nb,2" });
  assert.throws(
    () => api.readModel(files),
    ({ kind, file, line, fixes }) => {
      assert.deepEqual([kind, file, line], ["transposed", "run.csv", 2]);
      assert.equal(typeof fixes.find(({ id }) => id === "transpose:run").label, "string");
      return true;
    },
  );
  const { notes, details, tables } = api.readModel(files, { fixes: ["transpose:run"] });
  assert.ok(notes.length > 0 && details.every(({ kind, fixes }) => kind && Array.isArray(fixes)));
  assert.deepEqual(
    details.map(({ message }) => message),
    notes,
  );
  assertHolds(
    tables.find(({ file }) => file === "run.csv"),
    { role: "transitions", actions: ["run"] },
    "tables",
  );
  assert.equal(tables.find(({ file }) => file === "costs.csv").role, "costs");
});

test("a program that uses every type of 0fe7840 compiles", () => {
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  const args = ["node_modules/typescript/bin/tsc", ...options, "tests/release/0fe7840/types.ts"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  assert.equal(status, 0, stdout);
});

const { files, runs } = recorded("commands");
const directory = mkdtempSync(join(tmpdir(), "obscost-release-"));
for (const [name, text] of Object.entries(files)) writeFileSync(join(directory, name), text);
after(() => rmSync(directory, { recursive: true }));

const { bin } = JSON.parse(readFileSync(join(root, "package.json")));
const solve = (...args) =>
  spawnSync(process.execPath, [join(root, bin.obscost), "solve", ...args], {
    cwd: directory,
    input: files["pump.csv"],
    encoding: "utf8",
  });

for (const { args, status, result } of runs) {
  test(`obscost solve ${args.join(" ")}`, () => {
    const run = solve(...args, "--format=json");
    assert.equal(run.status, status, run.stderr);
    if (status) return;
    const printed = JSON.parse(run.stdout);
    assertHolds(printed, result, "json");
    assert.ok(printed.rules.every(({ advice }) => typeof advice === "string"));
  });
}

test("the command's CSV keeps its columns, and its table values today's rule", () => {
  const [headings, good] = solve("pump.csv", "--format", "csv")
    .stdout.split(/\r?\n/)
    .map((line) => line.replace(/".*?"/g, "text").split(","));
  const released =
    "state,action held,advice,first action,steps to the next look,steps in the cycle,value,value per step," +
    "error bound,between looks,cost of a look,switching cost,discount per step,interest (% per year)," +
    "longest wait (steps),horizon (steps),unit of time,units per step,steps per year,money";
  for (const heading of released.split(",")) assert.ok(headings.includes(heading), heading);
  const cell = (heading) => good[headings.indexOf(heading)];
  assert.deepEqual(["state", "first action", "steps to the next look"].map(cell), ["good", "run", "5"]);
  assertHolds(Number(cell("value")), runs[0].result.rules[0].value, "value");

  const { status, stdout } = solve("pump.csv", "--observation-cost=2", "--today", "look every 4 steps\nworn: mend");
  assert.equal(status, 0);
  // Its gain on the held action, its value, or its loss on the best plans.
  assert.match(stdout, /1\.108|132\.2|132\.19|1\.754/);
});
