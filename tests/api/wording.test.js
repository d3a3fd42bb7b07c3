/** Advice in words that someone could carry out: for one-off actions, tests that can miss, maps and stocks. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { advise, printAdvice } from "../../www/advice/advice.js";
import { compareRules } from "../../www/advice/comparison.js";
import { describePlan } from "../../www/advice/plans.js";
import { computeTornado } from "../../www/advice/sensitivity.js";
import { evaluateTypedRule } from "../../www/advice/today.js";
import { describePolicy } from "../../www/advice/words.js";
import { followInTests } from "../../www/problem/follow.js";
import { formatTests, parseTests } from "../../www/problem/tests.js";
import { unitsOf } from "../../www/problem/time.js";
import { PUMP, wastefulPump, YEARLY_PUMP } from "./pump.js";
import { resolve, runToEnd, solver } from "./resolve.js";
import { api, assertClose, reference, times } from "./support.js";

const adviceOf = (resolved) => runToEnd(advise(resolved, solver));

test("an action that acts at once is said with the time between, and with the wait after the last", () => {
  const { units } = resolve(wastefulPump(1 / 52), YEARLY_PUMP);
  const say = (...actions) => describePlan({ actions }, ["use", "patch"], units);
  assert.equal(say(1, 1), "patch twice, 1 week apart, then inspect 1 week after the last");
  assert.equal(say(1, 1, 1, 0), "patch three times, 1 week apart, then inspect 2 weeks after the last");
  assert.equal(say(1, 0, 0, 1, 0), "patch and let 3 weeks pass, patch, then inspect after 2 weeks");
});

test("each line says which states it is for", () => {
  const units = unitsOf({ discount: 0.9 }, {});
  const states = times(9, (x) => `grade ${x}`);
  const looking = states.map((_, x) => ({ actions: Array(x + 1).fill(0) }));
  const lines = describePolicy({ states, actions: ["run", "stop"], plan: [looking] }, units, { most: 3 });
  assert.deepEqual(lines.slice(0, 2), [
    "On seeing “grade 0”: run 1 step, then look.",
    "On seeing “grade 1”: run 2 steps, then look.",
  ]);
  assert.match(lines[2], /^For “grade 2”, .* or 2 others, see the table/);
  const stopping = [2, 0].map((steps) => ({ actions: [...Array(steps).fill(0), 1], repeatFrom: steps }));
  assert.deepEqual(
    describePolicy({ states: ["alive", "gone"], actions: ["run", "stop"], plan: [stopping] }, units, { most: 6 }),
    ["Never look.", "From “alive”: run 2 steps; from then on, stop for ever."],
  );
});

test("in a model of zeros, holding the action loses nothing", () => {
  const zeros = times(2, () => [0, 0]);
  const model = { kind: "rates", step: "auto", generators: [zeros, zeros], rewardRates: zeros };
  const { alternatives } = adviceOf(resolve(model, { timeUnit: "year", interest: 5, betweenLooks: "plan" }));
  assert.deepEqual(alternatives, ["Holding one action from look to look would lose nothing."]);
});

test("a name that runs from right to left is isolated, and one cannot turn the sentence round", () => {
  const model = { ...PUMP, states: ["תקין", "a\u202eb", "c", "d"], actions: ["הפעל", "replace"] };
  const settings = { discount: 0.998, observationCost: 50, betweenLooks: "plan" };
  const { rule, policy } = adviceOf(resolve(model, settings));
  assert.equal(rule[0], "On seeing “\u2068תקין\u2069”: \u2068הפעל\u2069 3 steps, then look.");
  assert.match(rule[1], /^On seeing “ab”: /);
  assertClose(
    evaluateTypedRule(resolve(model, { ...settings, today: rule.join("\n") }), solver).value,
    policy.value,
    1e-9,
  );
});

test("a robot goes so many steps in a direction, and a stock is ordered and then counted", () => {
  const grid = { kind: "grid", map: ["S..", ".H.", "..G"], slip: 0.2, holeReward: -1 };
  const robot = resolve(grid, { observationCost: 0.05, visible: "B2,C3" });
  assert.equal(
    describePlan({ actions: [0, 1, 1] }, robot.actions, robot.units),
    "go 1 step north, 2 steps east, then look",
  );
  assert.match(adviceOf(robot).rule.join("\n"), /^On seeing “A1”.*: go .*\nThe other cells have plans of their own\.$/);
  const stays = [
    [1, 0],
    [0, 1],
  ];
  const model = {
    kind: "matrices",
    actions: ["order 6", "no order"],
    transitions: [stays, stays],
    rewards: [
      [1, 0],
      [0, 0],
    ],
  };
  const { actions, units } = resolve(model, { timeUnit: "week", lookName: "count" });
  assert.equal(describePlan({ actions: [0, 1, 1] }, actions, units), "order 6, then count after 3 weeks");
  const treated = resolve({ ...model, actions: ["drug", "no treatment"] }, { timeUnit: "week" });
  assert.equal(
    describePlan({ actions: [0, 0, 1] }, treated.actions, treated.units),
    "drug 2 weeks, no treatment for 1 week, then look",
  );
});

/** A reference problem with tests, as the page's settings would give it. */
function resolveWithTests(name, settings) {
  const { problem, start } = reference("reveals").find((one) => one.name === name);
  const { model, discount, observationCost, visible = [], reveals, revealCost } = problem;
  const tests = model.actions.map((action, a) => {
    const detects = Object.fromEntries(model.states.map((state, y) => [state, reveals[a][y]]));
    return [action, { detects, confirmingCost: revealCost?.[a] }];
  });
  return resolve(model, {
    ...{ discount, start: start + 1, observationCost: observationCost === "none" ? Infinity : observationCost },
    ...{ visible: visible.map((x) => model.states[x]).join(), reveals: formatTests(Object.fromEntries(tests)) },
    ...settings,
  });
}

test("advice with tests has the solver's value, and reads back as a rule of that value", () => {
  for (const { name, problem, start } of reference("reveals")) {
    const { rule, policy } = adviceOf(resolveWithTests(name));
    assertClose(policy.value, api.solvePlans(problem).value, 1e-9, name);
    const { value, fault } = evaluateTypedRule(resolveWithTests(name, { today: rule.join("\n") }), solver);
    assert.equal(fault, undefined, name);
    assertClose(value[0][start], policy.value[0][start], 1e-9, name);
  }
});

test("the advice says what a test finds, and what it saves against having none", () => {
  const tiger = adviceOf(resolveWithTests("tiger", { timeUnit: "year" }));
  assert.equal(tiger.rule[0], "From “extant”: manage 10 years, survey 2 years; from then on, stop for ever.");
  assert.deepEqual(tiger.conditions, ["No perfect look is on offer."]);
  const pump = resolveWithTests("pump, monthly", { timeUnit: "month", money: "£" });
  const { rule, policy, alternatives } = adviceOf(pump);
  assert.ok(rule.includes("If “listen” finds “worn”: service; from then on, listen every month."), rule.join("\n"));
  const { reveals, revealCost, ...untested } = pump.problem;
  const without = api.solvePlans(untested).value[0][0];
  const saved = Math.round(policy.value[0][0] - without).toLocaleString("en");
  assert.ok(alternatives[0].startsWith(`Compared with having no test, “listen” saves £${saved} `), alternatives[0]);
  const { rules } = runToEnd(compareRules(pump, solver));
  assert.deepEqual(
    rules.map(({ id }) => id),
    ["advice", "untested", "fixed", "never", "free"],
  );
  assertClose(rules[1].value, without, 1e-9);
  assertClose(rules[2].value, api.solvePlans({ ...pump.problem, interval: rules[2].steps }).value[0][0], 2e-6);
  assert.deepEqual(
    runToEnd(compareRules(resolveWithTests("tiger"), solver)).rules.map(({ id }) => id),
    ["advice", "untested", "free"],
  );
});

test("a test's chance may be a parameter, which has a bar in the tornado and is followed when renamed", () => {
  const { problem } = reference("reveals").find(({ name }) => name === "pump, monthly");
  const model = { ...problem.model, parameters: { sensitivity: 0.7 } };
  const reveals = '{"listen":{"detects":{"good":0.05,"worn":"sensitivity"},"confirmingCost":200}}';
  const settings = { discount: problem.discount, observationCost: 200, visible: "failed", reveals };
  const [{ ends, fault }] = runToEnd(computeTornado(resolve(model, settings), solver)).rows;
  assert.match(
    fault,
    /^The chance that “listen” finds “worn” is “sensitivity”, which is 1\.4, but must be from 0 to 1/,
  );
  for (const { at, value } of ends)
    assertClose(
      value,
      api.solvePlans({ ...problem, reveals: problem.reveals.with(1, [0.05, at, 0]) }).value[0][0],
      2e-6,
    );
  const before = { ...model, parameters: ["sensitivity"] };
  const after = { states: ["worn", "failed"], actions: ["run", "tap", "service"], parameters: ["s"] };
  const renamed = { actions: new Map([["listen", "tap"]]), parameters: new Map([["sensitivity", "s"]]) };
  assert.deepEqual(parseTests(followInTests(reveals, { before, after, renamed })), {
    tap: { detects: { worn: "s" }, confirmingCost: 200 },
  });
});

test("tests that cannot be used are refused with their cause", () => {
  const pose =
    (reveals, settings, step = 1) =>
    () =>
      resolve(wastefulPump(step), { reveals: JSON.stringify(reveals), ...settings });
  const run = { detects: { worn: 0.2 } };
  assert.throws(pose({ tap: run }), /names the action “tap”.*run, service/);
  assert.throws(pose({ run: { detects: { torn: 1 } } }), /names the state “torn”/);
  assert.throws(
    pose({ run: { ...run, confirmingCost: -1 } }),
    /confirming what “run” finds is -1, but must be 0 or more/,
  );
  assert.throws(pose({ run: { detects: { worn: "luck" } } }), /“run” finds “worn” cannot be worked out.*luck/);
  assert.throws(pose({ run }, {}, "auto"), /step cannot be automatic/);
  assert.throws(pose({ run }, { objective: "finite" }), /finite horizon no action can be a test/);
  for (const text of [
    "{",
    "[]",
    "null",
    '{"run":{}}',
    '{"run":{"detects":{"worn":null}}}',
    '{"run":{"detects":{},"fee":1}}',
  ])
    assert.equal(parseTests(text), undefined, text);
});

test("what was assumed of a file is among the advice's conditions", () => {
  const { text } = printAdvice(adviceOf(resolve(PUMP, { caveats: "spread-start,readings-replaced" })));
  assert.match(text, /assume that the first state is known.*answers a different problem/);
});
