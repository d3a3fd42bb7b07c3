/** Takes every row of the table of settings through each thing that is derived from it. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { openFiles } from "../../build/obscost.js";
import { mergeSettings, readFlags } from "../../cli/solve/flags.js";
import { checkDraft } from "../../www/editor/numbers.js";
import { fromFragment, readAttributes, toFragment } from "../../www/element/link.js";
import { AttributeSettings } from "../../www/element/settings.js";
import { toKebabCase } from "../../www/format.js";
import { own } from "../../www/lessons/own/lesson.js";
import { formatProblem, readSettings, writeSettings } from "../../www/problem/file.js";
import { resolveProblem } from "../../www/problem/resolve.js";
import { DEFAULTS, ROWS } from "../../www/problem/settings.js";
import { solver } from "./resolve.js";

/** For each setting, a text that is not its default. After it come any others that it needs in order to have an effect. */
const SAMPLES = {
  observationCost: ["none"],
  switchingCost: ["2.5"],
  betweenLooks: ["plan"],
  objective: ["finite"],
  interest: ["7", { timeUnit: "week" }],
  discount: ["0.8"],
  maxWait: ["9"],
  horizon: ["12", { objective: "finite" }],
  start: ["3"],
  timeUnit: ["4 hours", { interest: 500, timeUnit: "day" }],
  unitsPerYear: ["40", { interest: 5, timeUnit: "week" }],
  money: ["€"],
  lookName: ["check"],
  visible: ["failing,broken"],
  reveals: ['{"run":{"detects":{"worn":"2 * wear"},"confirmingCost":3}}'],
  caveats: ["spread-start"],
  set: ["wear:0.2"],
  today: ["look every 3 steps\nworn: repair"],
  vary: ["decline"],
};

const { model } = checkDraft(own.parameters.model.default);

/** Stands in for `<obscost-demo>`. */
function createElement(pairs = []) {
  const attributes = new Map(pairs);
  return {
    getAttribute: (name) => attributes.get(name) ?? null,
    hasAttribute: (name) => attributes.has(name),
    setAttribute: (name, text) => attributes.set(name, text),
    removeAttribute: (name) => attributes.delete(name),
  };
}

function saveAndOpen(settings) {
  const bytes = formatProblem(model, writeSettings(settings, 1));
  return openFiles([{ name: "problem.json", bytes }]).settings;
}

for (const [name, row] of ROWS) {
  test(`the setting ${name} holds in a link, a file, a flag, Undo and the cache`, () => {
    assert.ok(SAMPLES[name], "Add a sample of this setting.");
    const [text, others] = SAMPLES[name];
    const value = row.parse(text);
    const before = { ...DEFAULTS, ...others };
    const after = { ...before, [name]: value };
    assert.ok(value !== undefined && value !== before[name]);

    const element = createElement();
    const page = new AttributeSettings(element, own);
    page.write(before);
    page.write({ [name]: value });
    const follow = () => {
      const link = fromFragment(toFragment(readAttributes(element, own)));
      return new AttributeSettings(createElement(link), own).values[name];
    };
    assert.equal(follow(), value, "the link");
    page.move(-1);
    assert.deepEqual([page.values[name], follow()], [before[name], before[name]], "Undo");
    page.move(1);
    assert.deepEqual([page.values[name], follow()], [value, value], "Redo");

    const notes = [];
    assert.deepEqual([readSettings(saveAndOpen(after), notes)[name] ?? row.default, notes], [value, []], "the file");
    if (row.belongs) return;

    const { flags } = readFlags(["problem.json", `--${toKebabCase(name)}`, text]);
    const { settings, ignored } = mergeSettings({ saved: saveAndOpen(before), flags }, []);
    assert.deepEqual([settings[name], ignored], [value, []], "the flag");

    // The key changes exactly when the solver is asked something else, which is always unless the row is mere wording.
    const [old, fresh] = [before, after].map((settings) => resolveProblem(model, "machine", settings, solver));
    const differ = (pick) => JSON.stringify(pick(old)) !== JSON.stringify(pick(fresh));
    const changes = [differ(({ key }) => key), differ(({ problem, conditions }) => [problem, conditions])];
    assert.deepEqual(changes, [!row.wording, !row.wording], "the cache");
  });
}
