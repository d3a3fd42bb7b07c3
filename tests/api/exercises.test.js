/** Problem sets, from the page's panel and from `obscost exercises`. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { root } from "../../tools/shell.js";
import { STARTERS } from "../../www/editor/starters.js";
import { listTags, readModel, readText, solveQuestion } from "./exercises-student.js";
import { view } from "./lesson-support.js";

const cwd = mkdtempSync(join(tmpdir(), "obscost-exercises-"));
after(() => rmSync(cwd, { recursive: true }));

const MACHINE = {
  kind: "matrices",
  states: ["good", "worn"],
  actions: ["run", "repair"],
  parameters: { wear: { value: 0.2, low: 0.05, high: 1.5 } },
  transitions: [
    [
      ["rest", "wear"],
      [0, 1],
    ],
    [
      [1, 0],
      [0.9, 0.1],
    ],
  ],
  rewards: [
    [10, 0],
    [2, -3],
  ],
};

let folders = 0;
/** Runs the command on a model, in a new folder unless the flags name one. */
function run(model, flags = "") {
  writeFileSync(join(cwd, "model.json"), JSON.stringify(model));
  const out = /--out (\S+)/.exec(flags)?.[1] ?? `set-${++folders}`;
  const args = [
    join(root, "cli/main.js"),
    "exercises",
    "model.json",
    "--out",
    out,
    ...flags.split(" ").filter(Boolean),
  ];
  const outcome = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const names = outcome.status ? [] : readdirSync(join(cwd, out));
  return {
    ...outcome,
    files: Object.fromEntries(names.map((name) => [name, readFileSync(join(cwd, out, name), "utf8")])),
  };
}

/** The key's answers and tolerances, by variant and question. */
function readKey(csv) {
  const key = [];
  for (const line of csv.trim().split("\r\n").slice(1)) {
    const [variant, question, ...rest] = line.split(",").map(Number);
    key[variant - 1] ??= [];
    key[variant - 1][question - 1] ??= [];
    key[variant - 1][question - 1].push(rest.slice(-2));
  }
  return key;
}

/** The student must get the key's own digits, which is far closer than its tolerance asks. */
function assertSolved(model, ask, expected) {
  const { answers, margin = Infinity, claims = [] } = solveQuestion(model, ask);
  const [[, tolerance]] = expected;
  assert.equal(answers.length, expected.length, ask);
  for (const [index, [value, allowed]] of expected.entries())
    assert.ok(Math.abs(answers[index] - value) <= allowed / 9, `${ask} ${answers[index]} is not ${value}`);
  for (const [given, truth] of claims)
    assert.ok(Math.abs(given - truth) <= tolerance / 5, `${ask} ${given} is not ${truth}`);
  assert.ok(margin > 1.99 * tolerance, `${ask} is a near tie`);
}

function assertSheets(files, count) {
  const key = readKey(files["key.csv"]);
  const sheets = listTags(files["sheets.html"], "article");
  const keys = listTags(files["key.html"], "article");
  assert.deepEqual([sheets.length, key.length, keys.length], [count, count, count]);
  assert.equal(new Set(sheets.map((sheet) => sheet.split("</header>")[1])).size, count);
  for (const [variant, sheet] of sheets.entries()) {
    const model = readModel(sheet);
    for (const row of model.chances.flat())
      assert.ok(row.every((chance) => chance >= 0) && Math.abs(row.reduce((a, b) => a + b) - 1) < 1e-12);
    const items = listTags(sheet, "li").map((item) => listTags(item, "p").map(readText));
    assert.equal(items.length, key[variant].length);
    for (const [index, [ask, ...rest]] of items.entries()) {
      assert.equal(rest.length, 1);
      assertSolved(model, ask, key[variant][index]);
      const [, fields] = listTags(listTags(keys[variant], "li")[index], "p");
      const printed = listTags(fields, "b").map((text) => Number(text.replaceAll("−", "-")));
      assert.deepEqual(
        printed,
        key[variant][index].map(([value]) => value),
      );
    }
  }
  assert.doesNotMatch(files["sheets.html"], /<script|class="working"|±|seed/i);
  assert.doesNotMatch(Object.values(files).join(), /NaN|undefined|Infinity|∞/);
}

/**
 * Holds the file to what Moodle's importer reads (question/format/xml/format.php, and the cloze syntax in
 * question/type/multianswer/questiontype.php), and solves each question from its own text.
 */
function assertMoodle(xml, topics, variants) {
  assert.match(xml, /^<\?xml version="1\.0" encoding="UTF-8"\?>\s*<quiz>.*<\/quiz>\s*$/s);
  const questions = [...xml.matchAll(/<question type="(\w+)">(.*?)<\/question>/gs)];
  const types = Array(topics).fill(["category", ...Array(variants).fill("cloze")]);
  assert.deepEqual(
    questions.map(([, type]) => type),
    types.flat(),
  );
  const names = new Set();
  for (const [, type, body] of questions) {
    const pattern =
      type === "category"
        ? /^<category><text>(\$course\$\/top\/[^/<&]+\/[^/<&]+)<\/text><\/category>$/
        : /^\s*<name><text>([^<&]{1,255})<\/text><\/name>\s*<questiontext format="html"><text><!\[CDATA\[([^\]]*)\]\]><\/text><\/questiontext>\s*<generalfeedback format="html"><text><!\[CDATA\[([^\]]+)\]\]><\/text><\/generalfeedback>\s*$/;
    const [, name, text, feedback] = pattern.exec(body);
    names.add(name);
    if (!text) continue;
    const field = /\{1:NUMERICAL:=(-?[\d.]+(?:e[-+]?\d+)?):([\d.]+(?:e[-+]?\d+)?)\}/g;
    assert.doesNotMatch(text.replace(field, "") + feedback, /[{}\\$@]/);
    const expected = [...text.matchAll(field)].map((match) => match.slice(1).map(Number));
    assertSolved(readModel(text), readText(listTags(text, "p").at(-2)), expected);
  }
  assert.equal(names.size, questions.length);
}

for (const { title, draft, settings } of STARTERS) {
  test(`${title}: a student gets the key's answers from each sheet alone, or the model is refused`, () => {
    const made = view("own", "exercises", { ...settings, model: draft, variants: 12 });
    const refusal = { Robot: /Up to 6 states/, Stock: /Up to 6 states/, Tiger: /give a look a price/ }[title];
    if (refusal) return assert.match(made.archive ?? made.warning, refusal);
    assertSheets(made.archive, 12);
    assertMoodle(made.archive["moodle.xml"], 5, 12);
    assert.match(made.text, /Unlike your problem, the sheets .*force a look after 5 steps/);
    if (settings.visible) assert.match(made.text, /need a look to see the states that show themselves/);
    if (settings.reveals) assert.match(made.text, /learn nothing from tests/);
    if (settings.objective === "finite") assert.match(made.text, /have no deadline/);
  });
}

test("the same seed gives the same set, and an impossible draw is made again", () => {
  const { status, stderr, files } = run(MACHINE, "--observation-cost 2 --discount 0.9");
  assert.equal(status, 0, stderr);
  assert.deepEqual(Object.keys(files), ["key.csv", "key.html", "moodle.xml", "sheets.html"]);
  assertSheets(files, 30);
  const models = listTags(files["sheets.html"], "article").map(readModel);
  assert.ok(models.every(({ cost, discount }) => cost >= 1 && cost <= 4 && discount === 0.9));
  assert.ok(new Set(models.map(({ chances }) => chances[0][0][1])).size > 5);
  assert.deepEqual(run(MACHINE, "--observation-cost 2 --discount 0.9 --seed 1").files, files);
  const start = run(MACHINE, "--observation-cost 2 --discount 0.9 --variants 3").files["key.csv"];
  assert.ok(files["key.csv"].startsWith(start));
  assert.notEqual(run(MACHINE, "--observation-cost 2 --discount 0.9 --variants 3 --seed 2").files["key.csv"], start);
});

test("the lecturer chooses the questions, and a parameter that is set stays fixed", () => {
  const { stderr, files } = run(MACHINE, "--questions wait,belief --variants 40 --set wear:0.25 --format csv");
  assertMoodle(files["moodle.xml"], 2, 40);
  assert.ok(listTags(files["sheets.html"], "article").every((sheet) => readModel(sheet).chances[0][0][1] === 0.25));
  assert.match(stderr, /You have set wear, which no variant changes/);
  assert.match(stderr, /--format has no effect/);
});

test("a small grid gets a set", () => {
  const grid = { kind: "grid", map: ["S..", ".#G"] };
  const { stderr, files } = run(grid, "--variants 4 --observation-cost 0.05");
  assert.match(stderr, /has no parameters/);
  assertSheets(files, 4);
});

test("names stay text in the sheets, the CSV and Moodle's cloze syntax", () => {
  const states = ["<script>alert(1)</script>]]>", "=1+1 {1:NM:=3} $$x$$ @@PLUGINFILE@@"];
  const { stderr, files } = run({ ...MACHINE, states, actions: ["a&amp;b", "\\(c\\) ~#}"] }, "--variants 3");
  assert.deepEqual(readModel(listTags(files["sheets.html"] ?? assert.fail(stderr), "article")[0]).states, states);
  assertSheets(files, 3);
  assertMoodle(files["moodle.xml"], 5, 3);
  assert.doesNotMatch(files["key.html"] + files["moodle.xml"], /<script/);
  assert.match(files["key.csv"], /,'=1\+1 /);
});

test("no file is overwritten unless that is asked for", () => {
  const { files } = run(MACHINE, "--out kept --variants 2");
  rmSync(join(cwd, "kept/sheets.html"));
  const again = run(MACHINE, "--out kept --variants 3");
  assert.deepEqual([again.status, again.stdout], [1, ""]);
  assert.match(again.stderr, /key\.html is already there.*--force/);
  assert.deepEqual(readdirSync(join(cwd, "kept")), ["key.csv", "key.html", "moodle.xml"]);
  assert.equal(readFileSync(join(cwd, "kept/key.csv"), "utf8"), files["key.csv"]);
  assertSheets(run(MACHINE, "--out kept --variants 3 --force").files, 3);
});

test("what cannot be made is refused, with the reason, and nothing is written", () => {
  for (const [model, flags, status, reason] of [
    [
      { kind: "grid", map: ["S...", "...G"] },
      "",
      1,
      /With 8 states and 4 actions.*Up to 6 states and 4 actions would fit/,
    ],
    [MACHINE, "--observation-cost 0", 1, /give a look a price above 0/],
    [MACHINE, "--observation-cost none", 1, /give a look a price above 0/],
    [MACHINE, "--variants 501", 2, /--variants must be a whole number from 1 to 500/],
    [MACHINE, "--questions belief,essay", 2, /some of belief, rule, sweep, wait, free/],
    [MACHINE, "--questions free --set wear:0.2 --variants 100", 1, /no more that differ/],
    [{ ...MACHINE, parameters: { wear: { value: 1, low: 1.1, high: 2 } } }, "", 1, /wear|ranges/],
    [MACHINE, "--out model.json", 1, /a file is in the way/],
  ]) {
    const before = readdirSync(cwd);
    const outcome = run(model, flags);
    assert.equal(outcome.status, status, flags);
    assert.match(outcome.stderr, reason);
    assert.deepEqual(readdirSync(cwd), before);
  }
});
