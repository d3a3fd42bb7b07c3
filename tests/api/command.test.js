/** `obscost solve`, run as a user would run it. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { root } from "../../tools/shell.js";
import { writtenPump } from "./pump.js";
import { api, assertClose } from "./support.js";

const manual = readFileSync(join(root, "docs/command.md"), "utf8");
const [, pump] = manual.match(/```csv\n(.*?)```/s);
const { model } = api.readModel([{ name: "pump.csv", bytes: pump }]);

const cwd = mkdtempSync(join(tmpdir(), "obscost-command-"));
after(() => rmSync(cwd, { recursive: true }));
const write = (name, text) => writeFileSync(join(cwd, name), text);
write("pump.csv", pump);

function solve(args, input) {
  const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  return spawnSync(process.execPath, [join(root, "cli/main.js"), "solve", ...words], {
    cwd,
    input,
    encoding: "utf8",
  });
}

function json(args, input) {
  const { status, stdout, stderr } = solve(`${args} --format json`, input);
  assert.equal(status, 0, stderr);
  const found = JSON.parse(stdout);
  return { ...found, stderr, values: found.rules.map(({ value }) => value) };
}

test("the manual's example prints what the manual shows", () => {
  const [, args, shown] = manual.match(/```console\n\$ obscost solve (.*?)\n(.*?)```/s);
  const { status, stdout, stderr } = solve(args);
  assert.deepEqual([status, stdout], [0, shown]);
  assert.match(stderr, /pump\.csv/);
});

test("each rule and objective gives the solver's own numbers", () => {
  const terms = { model, observationCost: 2, discount: 0.9 };
  const held = json("pump.csv --observation-cost 2 --discount 0.9 --max-wait 30 --switching-cost 1");
  const { value, action, wait } = api.solve({ ...terms, maxWait: 30, switchingCost: 1 });
  assert.equal(held.rules.length, 4);
  for (const rule of held.rules) {
    const [x, h] = [held.states.indexOf(rule.state), held.actions.indexOf(rule.held)];
    const chosen = action[h][x];
    assert.deepEqual([rule.value, rule.actions[0], rule.wait], [value[h][x], held.actions[chosen], wait[chosen][x]]);
  }
  const planned = json("- --observation-cost=2 --discount=0.9 --between-looks=plan", pump);
  assert.deepEqual(planned.values, api.solvePlans(terms).value[0]);
  const finite = json("pump.csv --observation-cost 2 --horizon 7 --max-wait 3");
  assert.deepEqual(finite.values, api.solveFinite({ model, observationCost: 2, horizon: 7 }).value[0]);
  assert.match(finite.stderr, /--max-wait has no effect/);
  const yearly = json("pump.csv --interest 5 --time-unit month");
  assertClose(yearly.settings.discount ** -12, 1.05, 1e-12);
  assert.match(yearly.stderr, /--observation-cost is not given, so it is 5\./);
});

test("a saved file brings its settings, and flags override them", () => {
  write("saved.json", readFileSync(join(root, "tests/reference/problem-version-1.json")));
  const saved = json("saved.json");
  assert.deepEqual(saved.settings, {
    betweenLooks: "hold",
    discount: 0.9,
    maxWait: 40,
    observationCost: 0,
    switchingCost: 0,
  });
  assert.doesNotMatch(saved.stderr, /not given/);
  assert.deepEqual(json("saved.json --discount 0.5").settings, { ...saved.settings, discount: 0.5 });
  write("worded.json", readFileSync(join(root, "tests/reference/problem-version-2.json")));
  const { maxWait, ...held } = json("worded.json --between-looks hold").settings;
  assert.deepEqual(held, { ...json("worded.json").settings, betweenLooks: "hold" });
  assert.deepEqual([held.interest, held.money, maxWait], [4, "k€", 40]);
  write("finite.json", JSON.stringify({ model, horizon: 5, observationCost: 1 }));
  assert.equal(json("finite.json").settings.horizon, 5);
  assert.equal(json("finite.json --interest 5 --time-unit month").settings.horizon, undefined);
});

test("a question stops the command, and the flag that it prints answers it", () => {
  write("slow run.csv", ",good,worn\ngood,0.995,0\nworn,0.005,1");
  write("rewards.csv", "state,slow run\ngood,10\nworn,0");
  const args = ["slow run.csv", "rewards.csv", "--observation-cost=0", "--discount=0.5", "--format=json"];
  const asked = solve(args);
  assert.deepEqual([asked.status, asked.stdout], [1, ""]);
  const [, fix] = asked.stderr.match(/^ {2}--fix "(transpose.*?)"/m);
  assertClose(JSON.parse(solve([...args, "--fix", fix]).stdout).rules[0].value, 10 / (1 - 0.5 * 0.995), 1e-9);
});

test("numbers stay numbers, and names stay text in a spreadsheet and a terminal", () => {
  const [formula, bell] = ["=1+1", "ring\u009b31m"];
  write("odd.json", JSON.stringify({ ...model, states: [formula, "007"], actions: ["run", bell] }));
  const { states, actions, values } = json("odd.json");
  assert.deepEqual(
    [states, actions],
    [
      [formula, "007"],
      ["run", bell],
    ],
  );
  const [head, first] = solve("odd.json --format csv").stdout.split("\r\n");
  assert.match(head, /^state,.*,value,/);
  assert.ok(first.startsWith("'=1+1,") && first.includes(`,${values[0]},`), first);
  const { stdout, stderr } = solve("odd.json");
  assert.match(stdout, /ring\ufffd31m/);
  assert.ok(!(stdout + stderr).includes("\u009b"));
});

test("no format lets a name command the terminal, and JSON still has it whole", () => {
  const states = ["red\u001b[31m\u009b", "\u202egood\u2066"];
  write("active.json", JSON.stringify({ ...model, states }));
  for (const format of ["table", "csv", "json"]) {
    const { status, stdout, stderr } = solve(`active.json --format ${format}`);
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stdout.replaceAll("\r\n", "") + stderr, /(?!\n)[\p{Cc}\p{Bidi_C}]/u, format);
    if (format === "json") assert.deepEqual(JSON.parse(stdout).states, states);
  }
});

test("a line break in a name breaks no row and no sentence", () => {
  write(
    "broken.json",
    JSON.stringify({ ...model, states: ["as\nnew", "half\r\nworn"], actions: ["go\u2028on", "mend"] }),
  );
  write("whole.json", JSON.stringify({ ...model, states: ["as new", "half worn"], actions: ["go on", "mend"] }));
  assert.equal(solve("broken.json").stdout, solve("whole.json").stdout);
});

test("a printed fix has nothing that a POSIX or Windows shell would expand, and is taken back", () => {
  const name = "Bob's $5 %off% `run`!";
  write(`${name}.csv`, ",good,worn\ngood,0.995,0\nworn,0.005,1");
  write("rewards.csv", `state,${name}\ngood,10\nworn,0`);
  const args = [`${name}.csv`, "rewards.csv"];
  const [, fix] = solve(args).stderr.match(/^ {2}--fix "(transpose.*?)"/m);
  assert.doesNotMatch(fix, /[$%`!"\\^]/);
  for (const id of [fix, `transpose:${name}`]) assert.equal(solve([...args, "--fix", id]).status, 0, id);
});

test("rates are counted in continuous time, at the step, the values and the sight that the flags give", () => {
  const rates = writtenPump(1);
  write("rates.json", JSON.stringify(rates));
  const flags = "rates.json --observation-cost 200 --time-unit year --interest 8 --between-looks plan";
  const solved = (model, more) => {
    const terms = { discount: 1.08 ** -model.step, observationCost: 200, rewardTiming: "continuous" };
    return api.solvePlans({ model, ...terms, ...more }).value[0];
  };
  assertClose(json(flags).values, solved(rates), 1e-9);
  const given = json(`${flags} --step 1/52 --set life:3 --visible failed`);
  const longer = { ...rates, step: 1 / 52, parameters: { ...rates.parameters, life: 3 } };
  assertClose(given.values, solved(longer, { visible: [2] }), 1e-9);
  assert.deepEqual([given.settings.step, given.settings.set, given.settings.visible], [1 / 52, "life:3", ["failed"]]);

  const picked = json(`${flags} --step auto`);
  assertClose(picked.values, solved({ ...rates, step: picked.settings.step / 2 }), 0.005);
  assert.match(picked.stderr, /A step of 1 week was picked/);
});

test("a rule of today is valued beside the advice", () => {
  assert.match(solve(["pump.csv", "--today", "mend every 3 steps"]).stdout, /the advice gains [\d.]+ .* on your rule/);
});

test("what is wrong gets a sentence, a failing status and no output", () => {
  write("huge.csv", "");
  truncateSync(join(cwd, "huge.csv"), 2 ** 30);
  write("bad.csv", pump.replace("0.9", "nine"));
  for (const [args, code, reason] of [
    ["", 2, /Name the files/],
    ["pump.csv --cost 1", 2, /Unknown option '--cost'/],
    ["pump.csv --discount 1", 2, /--discount must be a number from/],
    ["pump.csv --between-looks often", 2, /one of plan, hold/],
    ["pump.csv --format xml", 2, /one of table, json, csv/],
    ["pump.csv --start 3", 2, /there are 2/],
    ["pump.csv --interest 5", 1, /length of a year/],
    ["pump.csv --today dance", 1, /“dance” is not an action/],
    ["pump.csv --step 0", 2, /--step must be a positive number/],
    ["pump.csv --step auto", 2, /for a model of rates/],
    ["pump.csv --visible burst", 1, /“visible” names “burst”/],
    ["pump.csv --set life", 2, /--set must be names and numbers/],
    ["pump.csv --set life:3", 1, /“set” names “life”/],
    ["absent.csv", 1, /absent\.csv: there is no such file/],
    [".", 1, /folder/],
    ["bad.csv", 1, /bad\.csv.*line 2/],
    ["huge.csv", 1, /huge\.csv.*MB/],
  ]) {
    const { status, stdout, stderr } = solve(args);
    assert.deepEqual([status, stdout], [code, ""], args);
    assert.match(stderr, reason);
    assert.doesNotMatch(stderr, /\n +at /);
  }
  assert.match(solve("--help").stdout, /--between-looks .*Default hold/);
});

test("with a horizon, the JSON lists the flags that were ignored, and has the whole schedule", () => {
  const flags =
    "pump.csv --observation-cost 2 --horizon 7 --discount 0.9 --interest 5 --between-looks plan --work-limit 9";
  const { ignored, schedule, advice, actions } = json(flags);
  assert.deepEqual(ignored.toSorted(), ["--between-looks", "--discount", "--interest", "--work-limit"]);
  const { action, wait, valueAt } = api.solveFinite({ model, observationCost: 2, horizon: 7 });
  assert.equal(schedule.length, 14);
  for (const entry of schedule) {
    const x = model.states.indexOf(entry.state);
    const chosen = action[entry.time][0][x];
    assert.deepEqual(
      [entry.action, entry.wait, entry.value],
      [actions[chosen], wait[entry.time][chosen][x] || null, valueAt[entry.time][0][x]],
    );
  }
  assert.match(advice.conditions[0], /times 0 to 7/);
  const { stdout } = solve(flags);
  assert.match(stdout, /The whole schedule:.*at step/s);
  assert.doesNotMatch(stdout, /\bmap\b/);
});

test("a search that is cut short names its remedies, and the JSON compares the simpler rules and today's", () => {
  write("wear.json", JSON.stringify(writtenPump(1 / 52)));
  const flags = "wear.json --observation-cost 200 --time-unit year --interest 8 --between-looks plan";
  const short = json(`${flags} --work-limit 0`);
  assert.equal(short.converged, false);
  assert.match(short.stderr, /--work-limit.*--tolerance/);
  assert.equal(json(`${flags} --work-limit 1e9 --tolerance 1e-9`).converged, true);
  const { comparisons } = JSON.parse(solve([...flags.split(" "), "--today", "service yearly", "--format=json"]).stdout);
  assert.deepEqual(
    comparisons.map(({ id }) => id),
    ["today", "fixed", "never", "free"],
  );
  const plan = Array(2).fill(Array(3).fill({ actions: [...Array(51).fill(0), 1], repeatFrom: 0 }));
  const problem = {
    model: writtenPump(1 / 52),
    discount: 1.08 ** (-1 / 52),
    observationCost: 200,
    rewardTiming: "continuous",
  };
  assertClose(comparisons[0].value, api.evaluatePlans({ ...problem, plan }).value[0][0], 1e-9);
});

test("a grid starts at its S, and tests need no perfect look but do need a stated step", () => {
  const grid = { kind: "grid", map: ["#.G", "S.H"], slip: 0.1 };
  write("grid.json", JSON.stringify(grid));
  const robot = json("grid.json --observation-cost 0.01 --discount 0.9 --visible C1,C2");
  assert.deepEqual([robot.start, robot.places[2]], ["A2", [0, 1]]);
  assertClose(
    robot.values,
    api.solvePlans({ model: grid, observationCost: 0.01, discount: 0.9, visible: [1, 4] }).value[0],
    1e-9,
  );
  const reveals = '--reveals {"run":{"detects":{"worn":0.5}}}';
  const tested = json(`pump.csv --observation-cost none --discount 0.9 ${reveals}`);
  const problem = {
    model,
    observationCost: "none",
    discount: 0.9,
    reveals: [
      [0, 0.5],
      [0, 0],
    ],
  };
  assertClose(tested.values, api.solvePlans(problem).value[0], 1e-9);
  assert.deepEqual(
    [tested.settings.observationCost, tested.settings.reveals],
    ["none", { run: { detects: { worn: 0.5 } } }],
  );
  write("rates.json", JSON.stringify(writtenPump(1)));
  const refused = solve(`rates.json --step auto ${reveals}`);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /--step cannot be auto/);
});
