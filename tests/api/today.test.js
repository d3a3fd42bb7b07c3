/** The rule that a user follows today: everyday words, and what they are worth. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluateTypedRule } from "../../www/advice/today.js";
import { drawWear, wastefulPump, YEARLY_PUMP } from "./pump.js";
import { resolve, solver } from "./resolve.js";
import { api, assertClose, property, seeded, times } from "./support.js";

const RUN = 0;
const SERVICE = 1;
const evaluate = (today, step = 1 / 12, settings = {}) =>
  evaluateTypedRule(resolve(wastefulPump(step), { ...YEARLY_PUMP, ...settings, today }), solver);
const run = (steps) => Array(steps).fill(RUN);

test("“service and inspect every 6 months” is one service each time", () => {
  const { rule } = evaluate("service and inspect every 6 months", 1 / 365.25);
  assert.deepEqual(rule.plan[0], Array(3).fill({ actions: [SERVICE, ...run(182)] }));
  assert.deepEqual(evaluate("service for 3 months, then inspect").rule.plan[0][0], { actions: [SERVICE, RUN, RUN] });
});

test("everyday words for how often are understood", () => {
  for (const [text, months] of [
    ["inspect quarterly", 3],
    ["inspect every six months", 6],
    ["Inspect twice a year.", 6],
    ["inspect 4 times a year", 3],
    ["check once every other month", 2],
    ["inspect every half a year", 6],
    ["annually", 12],
  ])
    assert.deepEqual(evaluate(text).rule.plan[0][0], { actions: run(months) }, text);
  assert.deepEqual(evaluate("service once a year").rule.plan[0][0], { actions: [...run(11), SERVICE], repeatFrom: 0 });
  assert.deepEqual(evaluate("never inspect\nservice yearly").value, evaluate("service once a year").value);
  const [good, , failed] = evaluate("never inspect").rule.plan[0];
  assert.deepEqual(good, { actions: [RUN], repeatFrom: 0 });
  assert.deepEqual(failed, { actions: [SERVICE, RUN], repeatFrom: 1 });
});

test("a calendar may run between looks, and goes on after a failure", () => {
  const [good, , failed] = evaluate("service every 3 months\ninspect every 6 months").rule.plan[0];
  assert.deepEqual(good, { actions: [RUN, RUN, SERVICE, RUN, RUN, SERVICE] });
  assert.deepEqual(failed, { actions: [SERVICE, RUN, SERVICE, RUN, RUN, SERVICE] });
});

test("a rule with two periods is worth what following it step by step is", () => {
  const resolved = resolve(wastefulPump(1 / 12), YEARLY_PUMP);
  const { visible, ...problem } = resolved.problem;
  const rewards = solver.wasm.stepRewards({ ...problem, maxWait: 1 });
  const matrices = [RUN, SERVICE].map((action) => solver.wasm.transitionMatrix(problem.model, action));
  // The chances of each state, by the months since the last service, and of the cases in which a service is due.
  let waiting = times(25, (age) => [Number(age === 0), 0, 0]);
  let due = [0, 0, 0];
  let expected = 0;
  for (let month = 0; month < 6000; month++) {
    const next = times(25, () => [0, 0, 0]);
    const nextDue = [0, 0, 0];
    const weight = problem.discount ** month;
    for (const [action, age, chances] of [[SERVICE, 0, due], ...waiting.map((row, age) => [RUN, age, row])]) {
      for (const [x, chance] of chances.entries()) {
        expected += weight * chance * rewards[action][x];
        for (let y = 0; y < 3 && chance; y++) {
          const moved = chance * matrices[action][3 * x + y];
          const looks = y < 2 && (age + 1) % 6 === 0;
          if (looks) expected -= weight * problem.discount * moved * 200;
          if (y === 2 || (looks && (y === 1 || age === 23))) nextDue[y] += moved;
          else next[age + 1][y] += moved;
        }
      }
    }
    [waiting, due] = [next, nextDue];
  }
  for (const text of [
    "inspect every 6 months\nservice every 2 years",
    "inspect every 6 months with service every 2 years",
    "service every two years, and inspect twice a year",
  ]) {
    const { value, reading } = evaluate(text);
    assertClose(value[0][0], expected, 1e-9, text);
    assert.match(reading.at(-1), /^Also service every 2 years, counted from the last/);
  }
});

test("what is ambiguous or impossible is refused with its cause", () => {
  for (const [text, cause, settings] of [
    ["inspect every 5 months\nservice every 13 months", /^Line 2: of 5 months and 13 months, one must be a whole/],
    ["inspect monthly\ninspect yearly", /^Line 2: line 1 is already for all the other states/],
    ["inspect daily", /a length must be from 1 month/],
    ["inspect every", /say how often/],
    ["inspect yearly", /offers no perfect look/, { observationCost: Infinity }],
  ])
    assert.match(evaluate(text, 1 / 12, settings).fault, cause, text);
});

test("with a horizon, the advice's own rule is worth what the solver says if it never changes", () => {
  const settings = { visible: "", objective: "finite", horizon: 30, observationCost: 1e6 };
  const { problem } = resolve(wastefulPump(1 / 12), { ...YEARLY_PUMP, ...settings });
  const { discount, ...finite } = problem;
  const kept = api.solveFinite({ ...finite, switchingCost: 1e9, horizon: 30 }).value;
  assertClose(evaluate("run for ever", 1 / 12, settings).value[0], kept[RUN], 1e-9);
  assertClose(evaluate("service monthly", 1 / 12, settings).value[0], kept[SERVICE], 1e-9);
  const looking = (observationCost) =>
    evaluate("run 4 months, inspect", 1 / 12, { ...settings, observationCost }).value[0][0];
  assertClose(looking(0) - looking(100), 700, 1e-9);
});

const PERIODS = [
  ...[
    ["monthly", 1],
    ["every other month", 2],
    ["quarterly", 3],
    ["three times a year", 4],
  ],
  ...[
    ["twice a year", 6],
    ["every nine months", 9],
    ["once a year", 12],
    ["every 2 years", 24],
  ],
];

property("a rule in words is the rule that was meant, and its reading reads back the same", 150, (random) => {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const { model, settings } = drawWear(seeded(Math.floor(random() * 1e6)));
  const perMonth = pick([1, 2, 4]);
  const read = (today) =>
    evaluateTypedRule(resolve({ ...model, step: 1 / 12 / perMonth }, { ...settings, today }), solver);
  const [often, months] = pick(PERIODS);
  const steps = months * perMonth;
  const once = [SERVICE, ...run(steps - 1)];
  const [text, meant] = pick([
    [`service and look ${often}`, { actions: once }],
    [`service, then look after ${months} months`, { actions: once }],
    [`service ${months} months, look`, { actions: once }],
    [`look ${often}\n${model.states[0]}: service`, { actions: once }],
    [`service ${often}`, { actions: [...run(steps - 1), SERVICE], repeatFrom: 0 }],
    [
      `service 2 times, ${months} months apart, then look ${months} months after the last`,
      { actions: [...once, ...once] },
    ],
  ]);
  const { rule, reading, fault } = read(text);
  assert.equal(fault, undefined, text);
  assert.deepEqual(rule.plan[0][0], meant, text);
  const again = read(reading.slice(1).join("\n"));
  assert.equal(again.fault, undefined, reading.join("\n"));
  assertClose(again.value[0][0], rule.value[0][0], 1e-9, text);
});
