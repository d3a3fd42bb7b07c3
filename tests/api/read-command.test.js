/** What files say besides their model reaches the command: the unit of time, and a POMDP's tests and caveats. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { root } from "../../tools/shell.js";

const folder = mkdtempSync(join(tmpdir(), "obscost-read-"));
after(() => rmSync(folder, { recursive: true }));

function run(name, text, ...flags) {
  writeFileSync(join(folder, name), text);
  const command = [join(root, "cli/main.js"), "solve", join(folder, name), ...flags];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return stdout;
}

test("interest needs no flag for the unit of time that a heading gives, and another unit converts the rates", () => {
  const table = (unit, scale) =>
    `action,from,to,rate per ${unit},cost\nrun,good,worn,${scale},50\nfix,worn,good,${4 * scale},20\nrun,worn,worn,,${90 * scale}`;
  const flags = ["--interest", "5", "--observation-cost", "1", "--step", "1"];
  const monthly = run("m.csv", table("month", 0.125), ...flags);
  assert.match(monthly, /month/);
  const priced = table("year", 1.5).replace("cost", "cost per year");
  assert.equal(run("m.csv", priced, ...flags, "--time-unit", "month"), monthly);
});

const { problem } = JSON.parse(readFileSync(new URL("../reference/reveals.json", import.meta.url))).find(({ name }) =>
  /tiger/.test(name),
);

/** The tiger of the reference problems, with readings that are wrong with this chance once it is extinct. */
function writeTiger(start, falseAlarm) {
  const { states, actions, transitions, rewards } = problem.model;
  const statements = actions.flatMap((action, a) => [
    `T: ${action} ${transitions[a].flat().join(" ")}`,
    `O: ${action} ${problem.reveals[a].map((seen) => `${seen || falseAlarm} ${1 - (seen || falseAlarm)}`).join(" ")}`,
    ...states.map((state, x) => `R: ${action} : ${state} : * : * ${rewards[x][a]}`),
  ]);
  const preamble = [`discount: ${problem.discount}`, `states: ${states.join(" ")}`, `actions: ${actions.join(" ")}`];
  return [...preamble, "values: reward", "observations: present absent", `start: ${start}`, ...statements].join("\n");
}

test("the tiger's own file is solved as written, and says when its start or its readings are not", () => {
  const advice = run("tiger.pomdp", writeTiger("extant", 0), "--format", "json");
  assert.match(advice, /\b1405\.28[67]/);
  assert.doesNotMatch(run("tiger.pomdp", writeTiger("extant", 0)), /different problem|first state/);
  assert.match(run("tiger.pomdp", writeTiger("uniform", 0)), /first state/);
  assert.match(run("tiger.pomdp", writeTiger("extant", 0.01)), /different problem/);
});
