/** What crosses between JavaScript and Rust: lists of every sort, errors as data, and the declarations. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { root } from "../../tools/shell.js";
import { api, assertRefused } from "./support.js";

const toy = { model: { kind: "toy", p: 0.9 }, discount: 0.9, observationCost: 0.1, maxWait: 20 };

test("any object with a length and indices is a list of numbers", () => {
  const forms = [
    (numbers) => ({ ...numbers, length: numbers.length }),
    (numbers) => runInNewContext("Float64Array.from(numbers)", { numbers }),
    (numbers) => runInNewContext("[...numbers]", { numbers }),
  ];
  const solve = (list) => [
    api.solve({
      ...toy,
      model: { kind: "matrices", transitions: [[list([0.5, 0.5]), list([0, 1])]], rewards: [list([1]), list([0])] },
      switchingCost: [list([0])],
      terminal: list([1]),
      schedules: [list([0, 0])],
    }),
    api.solveBayesWalk({ prior: list([5, 2]), horizon: 3, observationCost: 0, reward: "peak", trueTheta: 0.3 }),
  ];
  for (const form of forms) assert.deepEqual(solve(form), solve(Array.from));
});

test("such an object is held to the limits, and its items must be numbers", () => {
  assertRefused(() => api.solve({ ...toy, terminal: { length: 2 ** 40 } }), "terminal", /at most 2048/);
  assertRefused(() => api.solve({ ...toy, terminal: { length: 1, 0: "1" } }), "terminal", /\[0\] must be a whole/);
  for (const length of [-1, 0.5, "1"]) {
    assertRefused(() => api.solve({ ...toy, terminal: { length } }), "terminal", /must be a list/);
  }
});

test("a file's bytes may come from another realm", () => {
  const codes = [...Buffer.from(JSON.stringify(toy.model))];
  const bytes = runInNewContext("Uint8Array.from(codes)", { codes });
  for (const form of [bytes, bytes.buffer]) {
    assert.deepEqual(api.readModel([{ name: "toy.json", bytes: form }]).model, toy.model);
  }
  assertRefused(() => api.readModel([{ name: "toy.json", bytes: { byteLength: 3 } }]), "files[0].bytes");
});

test("an error says its kind", () => {
  for (const [changes, kind] of [
    [{ discount: 2 }, "invalid"],
    [{ discount: "0.9" }, "invalid"],
    [{ observationCost: -1 }, "invalid"],
    [{ cost: 1 }, "name"],
    [{ observationCost: 1e200 }, "limit"],
    [{ maxWait: 1e7 }, "limit"],
    [{ maxWait: 1e10 }, "limit"],
    [{ terminal: new Array(5000) }, "limit"],
    [{ schedules: new Array(65) }, "limit"],
    [{ model: { kind: "walk", theta: 0.5, halfWidth: 5000 } }, "limit"],
    [{ model: { kind: "hiv", step: 1e30 } }, "limit"],
    [{ model: { kind: "matrices", transitions: [[[0.5]]], rewards: [[0]] } }, "row-sum"],
  ]) {
    assert.throws(() => api.solve({ ...toy, ...changes }), { kind, fixes: [] }, JSON.stringify(changes));
  }
});

test("no export takes or gives `any`", (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "obscost-types-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  // What follows is wasm-bindgen's own.
  const [own] = readFileSync(`${root}/build/obscost.d.ts`, "utf8").split("export type InitInput");
  writeFileSync(join(cwd, "exports.ts"), own);
  const rules = ["--only=suspicious/noExplicitAny", "--only=complexity/noBannedTypes", "--error-on-warnings"];
  const args = [`${root}/node_modules/@biomejs/biome/bin/biome`, "lint", ...rules, "exports.ts"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  assert.equal(status, 0, stderr);
});

test("the package's declarations cover its functions, keep their comments, and refuse wrong calls", () => {
  assert.ok(readFileSync(`${root}/dist/index.d.ts`, "utf8").includes("after which a look is forced"));
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  const args = ["node_modules/typescript/bin/tsc", ...options, "tests/api/wrong-calls.ts"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  assert.equal(status, 0, stdout);
});
