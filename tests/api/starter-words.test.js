/** What the panels say about the starters is true, and does not contradict itself. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { describeDifference } from "../../www/advice/advice.js";
import { describePlan } from "../../www/advice/plans.js";
import { evaluateTypedRule } from "../../www/advice/today.js";
import { describePolicy } from "../../www/advice/words.js";
import { STARTERS } from "../../www/editor/starters.js";
import { reviewGame } from "../../www/lab/replay.js";
import { lessons } from "../../www/lessons/index.js";
import { labOf } from "../../www/lessons/own/lab.js";
import { suggestRule } from "../../www/lessons/own/parameters.js";
import { problemOf } from "../../www/lessons/own/problem.js";
import { settingsOf, solver } from "./lesson-support.js";
import { computeView } from "./views.js";

function open(id, changes) {
  const { draft, settings } = STARTERS.find(({ draft }) => draft.id === id);
  return { ...settingsOf("own"), ...settings, model: draft, ...changes };
}
const show = (id, settings) =>
  computeView(
    lessons.own.panels.find((panel) => panel.id === id),
    settings,
  );
const read = (id, today) => evaluateTypedRule(problemOf(open(id, { today }), solver), solver);
const judgeCopy = (settings) => show("today", { ...settings, ...show("today", settings).buttons.at(-1).set }).text;

test("with a horizon, a copy of the advice is valued in all, and its loss is explained", () => {
  assert.match(
    judgeCopy(open("stock", { objective: "finite" })),
    /advice gains .* £[\d,.]+ in all\. .*for time 0 only/,
  );
});

test("an action is added to a rule only for a state that is news, and then with a note", () => {
  const { rule, note } = read("tiger", "survey every 2 years");
  assert.deepEqual(rule.plan[0][0], { actions: [0, 2], repeatFrom: 0 });
  assert.equal(note, undefined);
  assert.match(show("today", open("pump-test", { today: "listen every 3 months" })).text, /no line for .*worn.*failed/);
});

test("a rule that is read back in part does not point to the advice's table", () => {
  assert.match(judgeCopy(open("robot")), /other states are not shown here\.$/);
});

test("the answers and the report do not set the advice against itself", () => {
  const answers = JSON.stringify(show("handout", open("pump-test")).pages);
  assert.match(answers, /there is still no look\. The advice is still/);
  assert.doesNotMatch(answers, /stays at never|The same: [^“]*becomes/);
  assert.doesNotMatch(JSON.stringify(show("report", open("pump-test")).pages), /as good as “never/);
});

test("in a replay, each finding begins a new choice", () => {
  const player = { score: 0, looks: [], path: [0, 0, 0, 0, 0], actions: [2, 2, 2, 2] };
  const advice = { actions: [1], repeatFrom: 0 };
  const marks = [0, 2].map((from) => ({ from, to: from + 2, loss: 10, gap: 0, advice }));
  const { text } = reviewGame(labOf(open("tiger"), solver), player, { best: player, marks }, 1e-9);
  assert.match(text, /you chose “survey 2 years” where .* was best\. Your choice loses 10\./);
});

test("a count is kept apart from a name that ends in a number, and is read back", () => {
  const { actions, units } = problemOf(open("stock"), solver);
  const plan = { actions: Array(20).fill(2) };
  const words = describePlan(plan, actions, units);
  assert.match(words, /^order 5, 20 times/);
  assert.deepEqual(read("stock", words).rule.plan[0][0], plan);
});

test("the example of a rule is accepted, and the solver has controls only if there are looks", () => {
  for (const { draft } of STARTERS) {
    assert.equal(read(draft.id, suggestRule(open(draft.id))).fault, undefined, draft.id);
    assert.equal(lessons.own.parameters.iteration.when(open(draft.id)), draft.id !== "tiger");
  }
});

test("with no look, nothing is said of a test that the plan never makes", () => {
  const { units } = problemOf(open("tiger"), solver);
  const names = { states: ["here", "far"], actions: ["stay", "rest", "probe"] };
  const plan = [[0, 2].map((action) => ({ actions: [action], repeatFrom: 0 }))];
  const sight = { ...units, tests: [2], finders: [[], [2]] };
  assert.deepEqual(describePolicy({ ...names, plan }, sight, { most: 6 }), ["From “here”: stay for ever."]);
  const [better, worse] = [2, 1].map((far) => ({ ...names, value: [[1, far]], converged: true }));
  assert.equal(describeDifference("it saves", better, worse, { units, start: 0 }), "It saves nothing from “here”.");
});

test("the sweep has no row for a tiny range, and a cut search's margin has a unit", () => {
  const { table, text } = show("sweep", open("pump-test"));
  const ranges = table.rows.map(([range]) => range.split(" to ").map(Number));
  for (const [from, to] of ranges) assert.ok(to - from > 0.003, text);
  assert.match(show("compare", open("robot")).warning, /up to [\d.]+ per step better/);
});
