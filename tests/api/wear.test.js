/** Advice for things that wear out: rates, states that show themselves, steps, and the words for them. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { advise, printAdvice } from "../../www/advice/advice.js";
import { findBestPolicy } from "../../www/advice/best.js";
import { compareRules, computePriceCurves } from "../../www/advice/comparison.js";
import { formatDuration } from "../../www/advice/plans.js";
import { readRule } from "../../www/advice/rule.js";
import { tabulate } from "../../www/advice/tables.js";
import { evaluateTypedRule } from "../../www/advice/today.js";
import { judgeTypedRule } from "../../www/advice/verdict.js";
import { describePolicy } from "../../www/advice/words.js";
import { formatNames, parseNames } from "../../www/problem/names.js";
import { rankActions, trimPlan } from "../../www/problem/structure.js";
import { wordsOf } from "../../www/problem/time.js";
import { writtenPump } from "./pump.js";
import { resolve, runToEnd, solver, upkeep } from "./resolve.js";
import { api, assertClose, property, reference, times } from "./support.js";

const YEARLY = { timeUnit: "year", interest: 8, observationCost: 200, betweenLooks: "plan", money: "£" };
const advised = (problem) => runToEnd(findBestPolicy(problem, solver));
function said(problem) {
  const advice = runToEnd(advise(problem, solver));
  return { ...printAdvice(advice), buttons: advice.remedies };
}

test("each reference case is advised at least as well, in words that read back as a rule of the same value", () => {
  for (const { name, expected } of reference("upkeep")) {
    const problem = upkeep(name);
    const advice = advised(problem);
    for (const [x, value] of expected.value.entries()) {
      assert.ok(advice.value[0][x] >= value - advice.errorBound - 1e-9 * Math.abs(value), name);
    }
    const { text } = said(problem);
    assert.doesNotMatch(text, /−|\d\.\d+ years/, name);
    for (const today of [text, describePolicy(advice, problem.units).join("\n")]) {
      const { rule, fault } = evaluateTypedRule(upkeep(name, { today }), solver);
      assert.equal(fault, undefined, name);
      assertClose(rule.value[0][0], advice.value[0][0], 1e-9, name);
    }
  }
});

test("a pump is told in weeks and in pounds a year", () => {
  const { text } = said(upkeep("pump, weekly"));
  assert.match(
    text,
    /^On seeing “good”: run 11 weeks, then inspect\.\n.*“failed”: service, then inspect after 11 weeks\./,
  );
  const yearly = Math.round(30_761.9165 * Math.log(1.08));
  assert.ok(text.includes(`costs £${yearly.toLocaleString("en")} a year, or £30,762 in all`), text);
  assert.match(
    said(upkeep("bearing by age")).text,
    /^Unless “failed” shows itself, never inspect: replace every 284 days\..*When “failed” shows/s,
  );
});

test("rates are counted through the step, with or without a horizon", () => {
  const model = {
    kind: "rates",
    step: 1,
    generators: [
      [
        [-2, 2],
        [0, 0],
      ],
    ],
    rewardRates: [[0], [-100]],
  };
  const free = { observationCost: 0, timeUnit: "year" };
  const force = Math.log(1.08);
  assertClose(
    advised(resolve(model, { ...free, interest: 8 })).value[0][0],
    -100 * (1 / force - 1 / (force + 2)),
    1e-9,
  );
  const ended = resolve(model, { ...free, objective: "finite", horizon: 2 });
  assertClose(advised(ended).value[0][0], -100 * (3 - (1 - Math.exp(-6)) / 2), 1e-9);
  assert.match(said(ended).text, /Rewards flow for 3 years/);
  const still = {
    ...model,
    generators: [
      [
        [0, 0],
        [0, 0],
      ],
    ],
  };
  assertClose(advised(resolve(still, { ...free, objective: "finite", horizon: 2 })).value[0], [0, -300], 1e-12);
});

test("the dead are not screened, even where the action is said to be held", () => {
  const problem = upkeep("screening", { lookName: "screen", betweenLooks: "hold" });
  const advice = advised(problem);
  const dead = problem.states.indexOf("dead");
  assert.deepEqual(advice.plan[0][dead], { actions: [0], repeatFrom: 0 });
  assertClose(api.evaluatePlans({ ...problem.problem, plan: advice.plan }).value, advice.value, 1e-9);
  assert.doesNotMatch(said(problem).text, /dead/);
  assert.equal(tabulate(advice, problem).table.rows[dead][1], "nothing more to do");
});

test("a name that is no state, or no parameter, is refused by its setting", () => {
  const pump = writtenPump(0.25);
  assert.throws(() => resolve(pump, { visible: "failed,burst" }), /“visible” names “burst”.*good, worn, failed/);
  assert.throws(() => resolve(pump, { set: "age:3" }), /“set” names “age”.*life, warning/);
  assert.throws(() => resolve(pump, { visible: "failed", objective: "finite" }), /finite horizon.*“visible”/);
  const names = ["a, b", 'the "end"', " padded", "plain name"];
  assert.deepEqual(parseNames(formatNames(names)), names);
  assert.deepEqual(parseNames(" worn , failed,"), ["worn", "failed"]);
});

test("the simpler rules see what shows itself, and the best interval is the best of those near it", () => {
  const problem = upkeep("bearing, inspected");
  const values = Object.fromEntries(runToEnd(compareRules(problem, solver)).rules.map((rule) => [rule.id, rule]));
  assertClose(
    values.never.value,
    reference("upkeep").find(({ name }) => name === "bearing by age").expected.value[0],
    2e-6,
  );
  const regular = (interval) => api.solvePlans({ ...problem.problem, interval }).value[0][0];
  assertClose(values.fixed.value, regular(values.fixed.steps), 2e-6);
  for (const other of [-30, -1, 1, 30]) assert.ok(regular(values.fixed.steps + other) <= values.fixed.value + 0.03);
});

test("a search that is cut short is never worse than a rule that is shown or typed", () => {
  // This solver's main search gives up at once.
  const { PlanRun } = solver.wasm;
  function Hasty(problem) {
    return new PlanRun({ ...problem, workLimit: problem.workLimit ?? 0 });
  }
  const hasty = { ...solver, wasm: { ...solver.wasm, PlanRun: Hasty } };
  const problem = upkeep("pump, monthly", { today: "service every 7 months", maxWait: 1 });
  const alone = runToEnd(findBestPolicy({ ...problem, compared: false }, hasty));
  assert.equal(alone.converged, false);
  assert.ok(alone.value[0][0] >= evaluateTypedRule(problem, solver).rule.value[0][0]);

  const [advice, ...others] = runToEnd(compareRules(problem, hasty)).rules;
  assert.ok(advice.value > alone.value[0][0]);
  for (const { id, value } of others) assert.ok(id === "free" || value <= advice.value + 1e-6, id);
  const { points, never } = runToEnd(computePriceCurves(problem, hasty));
  for (const { optimal, fixed, always } of points) assert.ok(optimal >= Math.max(fixed, always, never));
});

test("a picked step is fine enough, is said, and leaves the discount for a unit as it was", () => {
  for (const settings of [YEARLY, { ...YEARLY, visible: "failed" }, { discount: 0.9, observationCost: 200 }]) {
    const picked = resolve(writtenPump("auto"), settings);
    const { step } = picked.numbers;
    const discount = settings.discount ?? 1 / 1.08;
    assertClose(picked.problem.discount, discount ** step, 1e-12);
    const halved = {
      ...settings,
      discount: discount ** (step / 2),
      maxWait: Math.min(10_000, 2 * (picked.conditions.maxWait ?? 1)),
    };
    assertClose(advised(picked).value[0], advised(resolve(writtenPump(step / 2), halved)).value[0], 0.005);
    assert.match(said(picked).text, /A step of (1 week|1 day|6 hours|0\.\d+ time units) was picked/);
  }
  const ended = resolve(writtenPump("auto"), { ...YEARLY, objective: "finite", horizon: 3 });
  assertClose((ended.conditions.horizon + 1) * ended.numbers.step, 3, 0.01);
});

test("a discount that is an absurd rate of interest is flagged, with a way out", () => {
  const { warning, buttons } = said(resolve(writtenPump(1), { timeUnit: "week", betweenLooks: "plan" }));
  assert.match(warning, /interest rate of 1,353% a year/);
  assert.deepEqual(buttons[0].set, { interest: 5 });
  assert.equal(said(resolve(writtenPump(1), { timeUnit: "year", betweenLooks: "plan" })).warning, "");
});

test("waits are counted in the unit that suits the step", () => {
  for (const [timeUnit, step, steps, text] of [
    ["year", 1 / 52, 11, "11 weeks"],
    ["year", 1 / 52, 104, "2 years"],
    ["year", 0.0833, 5, "5 months"],
    ["year", 0.25, 3, "9 months"],
    ["year", 0.02, 11, "11.5 weeks"],
    ["hour", 0.25, 3, "45 minutes"],
    ["day", 1, 280, "280 days"],
    ["shift", 0.25, 3, "0.75 shifts"],
  ]) {
    assert.equal(formatDuration(steps, wordsOf({ timeUnit }, { step })), text);
  }
});

test("a rule may be said as people say it", () => {
  const rule = (name, today, settings) => evaluateTypedRule(upkeep(name, { today, ...settings }), solver).rule.plan[0];
  assert.deepEqual(rule("pump, weekly", "every 6 months")[0], { actions: Array(26).fill(0) });
  assert.deepEqual(rule("pump, weekly", "run 0.25, look")[0], { actions: Array(13).fill(0) });
  assert.deepEqual(rule("screening", "screen every year")[0], { actions: Array(12).fill(0) });
  const [good, , failed] = rule("pump, daily, failure shows", "service every 280 days");
  assert.deepEqual([good.actions.length, good.actions.at(-1)], [280, 1]);
  assert.deepEqual(failed, { actions: [1, ...Array(279).fill(0)], repeatFrom: 0 });
  const shifts = { timeUnit: "shift", unitsPerYear: 1000 };
  assert.equal(rule("bridge, yearly", "every 6 months", shifts)[0].actions.length, 500);
});

test("a rule that says only when to look is given the best actions for those looks", () => {
  const problem = upkeep("bridge, yearly", { today: "inspect every 3 years" });
  assertClose(
    evaluateTypedRule(problem, solver).rule.value,
    api.solvePlans({ ...problem.problem, interval: 3 }).value,
    2e-6,
  );
  assert.match(
    runToEnd(judgeTypedRule(problem, solver)).text,
    /given the best actions:.*“poor”: rebuild, then inspect after 3 years/s,
  );
});

/** The first steps of a plan, with its look. */
const unrolled = ({ actions, repeatFrom: from }) =>
  from === undefined
    ? [...actions, "look"]
    : times(300, (n) => actions[n < from ? n : from + ((n - from) % (actions.length - from))]);

property("the lines of any advice read back as its plans", 400, (random) => {
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const actions = pick([
    ["run", "replace"],
    ["0", "1", "10"],
    ["wait", "drug 1", "every day"],
  ]);
  const states = pick([["good", "worn", "failed"], ["a: b", "a", "or", "x, y"], times(9, String)]);
  const instant = below(2);
  const model = {
    kind: "rates",
    states,
    actions,
    step: pick([1, 3, 1 / 52, 1 / 365, 0.25, 0.02, 0.37, 0.001 + random()]),
    generators: actions.map(() =>
      states.map((_, x) => states.map((_, y) => (x + 1 < states.length ? (y === x + 1) - (y === x) : 0))),
    ),
    rewardRates: states.map(() => actions.map(() => (instant ? -1 : -below(3)))),
    lumpRewards: states.map(() => actions.map(() => -below(3))),
  };
  const visible = formatNames(states.filter(() => !below(4)));
  const { units, numbers } = resolve(model, {
    visible,
    timeUnit: pick(["", "year", "week", "4 hours", "shift"]),
    lookName: "poll",
  });

  const runs = (count) => times(count, () => Array(below(2) ? 1 : 1 + below(30)).fill(below(actions.length))).flat();
  const shared = runs(1 + below(3));
  const kind = pick(["looks", "calendar", "mixed"]);
  function planOf(x) {
    if (kind === "looks" || (kind === "mixed" && below(2))) return trimPlan({ actions: runs(1 + below(3)) }, x, units);
    const once = runs(below(3));
    return trimPlan(
      { actions: [...once, ...(kind === "calendar" ? shared : runs(2))], repeatFrom: once.length },
      x,
      units,
    );
  }
  const row = states.map((_, x) => planOf(x));
  const switching = !below(4);
  const plan = actions.map(() => row.map((one, x) => (switching && below(2) ? planOf(x) : one)));
  const text = describePolicy({ states, actions, plan }, units).join("\n");
  const read = readRule(text, { states, actions, ranking: rankActions(numbers) }, units).plan;
  assert.deepEqual(
    read.map((row) => row.map(unrolled)),
    plan.map((row) => row.map(unrolled)),
    text,
  );
});
