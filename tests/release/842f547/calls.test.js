/** Every argument, formula, role and flag that the release added gives what it gave. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { load } from "../../../dist/index.js";
import { root } from "../../../tools/shell.js";
import { assertHolds } from "../support.js";

const api = await load();
const { models, formulas, calls, readings, commands } = JSON.parse(
  readFileSync(new URL("calls.json", import.meta.url)),
);

calls.forEach(({ call, input, result, field, kind }, index) => {
  test(`call ${index} of 842f547: ${call}${field ? ` refuses ${field}` : ""}`, () => {
    const problem = typeof input.model === "string" ? { ...input, model: models[input.model] } : input;
    if (field) assert.throws(() => api[call](problem), { field, kind });
    else assertHolds(api[call](problem), result, call);
  });
});

test("a formula in a model of JSON has the value that it had", () => {
  for (const [formula, expected] of Object.entries(formulas)) {
    const model = { kind: "matrices", parameters: { a: 2 }, transitions: [[[1]]], rewards: [[formula]] };
    // The reward is paid at times 0 and 1.
    assertHolds(api.solveFinite({ model, horizon: 1, observationCost: 0 }).value[0][0], 2 * expected, formula);
  }
});

readings.forEach(({ files, fixes, result }, index) => {
  test(`reading ${index} of 842f547: ${fixes.join(", ")}`, () => {
    const listed = Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
    assertHolds(api.readModel(listed, { fixes }), result, "reading");
  });
});

test("a program that uses every type of 842f547 compiles", () => {
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  const args = ["node_modules/typescript/bin/tsc", ...options, "tests/release/842f547/types.ts"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  assert.equal(status, 0, stdout);
});

const directory = mkdtempSync(join(tmpdir(), "obscost-release-"));
writeFileSync(join(directory, "pump.json"), JSON.stringify(models.pump));
copyFileSync(join(root, "tests/reference/problem-version-3.json"), join(directory, "problem.json"));
after(() => rmSync(directory, { recursive: true }));
const { bin } = JSON.parse(readFileSync(join(root, "package.json")));

for (const { args, status, result, about } of commands) {
  test(`obscost solve ${args.join(" ")}`, () => {
    const command = [join(root, bin.obscost), "solve", ...args, "--format=json"];
    const run = spawnSync(process.execPath, command, { cwd: directory, encoding: "utf8" });
    assert.equal(run.status, status, run.stderr);
    // An automatic step may become finer, so its value is held only to 1%. Plans are proved to a millionth.
    if (about) assertHolds(JSON.parse(run.stdout).rules[0].value, about, "value", 0.01);
    else if (result) assertHolds(JSON.parse(run.stdout), result, "json", 2e-6);
  });
}
