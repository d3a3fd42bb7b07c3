/** The wording of advice, the user's own rule, and the units. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { advise, describeBound } from "../../www/advice/advice.js";
import { takeBestPlans } from "../../www/advice/best.js";
import { describePlan } from "../../www/advice/plans.js";
import { readRule as read } from "../../www/advice/rule.js";
import { tabulateForExport } from "../../www/advice/tables.js";
import { formatAmount } from "../../www/advice/units.js";
import { describePolicy } from "../../www/advice/words.js";
import { convertHeldPolicy } from "../../www/problem/methods/held.js";
import { rankActions } from "../../www/problem/structure.js";
import { discountOf, unitsOf } from "../../www/problem/time.js";
import { PUMP } from "./pump.js";
import { resolve, runToEnd, solver } from "./resolve.js";
import { api, assertClose, distance, seeded, times } from "./support.js";

const TERMS = { betweenLooks: "plan", discount: 0.998, timeUnit: "week", money: "£", lookName: "inspect" };
const units = unitsOf(TERMS, PUMP);
const solved = (observationCost, more) => api.solvePlans({ model: PUMP, discount: 0.998, observationCost, ...more });

const readRule = (text, names, words) =>
  read(text, { ...names, ranking: rankActions({ rewards: [names.actions.map(() => 0)], ...names }) }, words).plan[0];

/** The first steps of a plan, with its look. */
const unrolled = ({ actions, repeatFrom: from }) =>
  from === undefined
    ? [...actions, "look"]
    : times(200, (n) => actions[n < from ? n : from + ((n - from) % (actions.length - from))]);

test("the pump's advice is to inspect when that is cheap, and a calendar when it is dear", () => {
  assert.deepEqual(describePolicy(solved(50), units), [
    "On seeing “good”: run 3 weeks, then inspect.",
    "On seeing “vibrating”: run 1 week, replace, run 3 weeks, then inspect.",
    "On seeing “leaking” or “failed”: replace, run 3 weeks, then inspect.",
  ]);
  assert.deepEqual(describePolicy(solved(5000), units, { most: 4 }), [
    "Never inspect: replace every 11 weeks.",
    "From “good”, first run 10 weeks.",
  ]);
});

test("any plan's words read back as that plan, whatever the names", () => {
  const random = seeded(1);
  const below = (count) => Math.floor(random() * count);
  const vocabularies = [
    ["run", "replace"],
    ["0", "1", "10"],
    ["run", "run fast", "Run", "drug 1"],
    ["a, then b", "<b>:</b>", "(x)", "修理"],
  ];
  for (let round = 0; round < 2000; round++) {
    const actions = vocabularies[round % vocabularies.length];
    const run = () => Array(below(2) ? 1 : 1 + below(5)).fill(below(actions.length));
    const pattern = times(1 + below(4), run).flat();
    const plan = {
      actions: [...times(below(2), run), ...times(1 + below(4), () => pattern), ...times(below(2), run)].flat(),
    };
    if (below(2)) plan.repeatFrom = below(plan.actions.length);
    const words = {
      step: ["week", "h", "batch"][below(3)],
      length: [1, 0.25, 4][below(3)],
      look: "test",
      most: Infinity,
    };
    const text = `On seeing “a: b”: ${describePlan(plan, actions, words)}.`;
    assert.deepEqual(unrolled(readRule(text, { states: ["a: b"], actions }, words)[0]), unrolled(plan), text);
  }
});

test("a rule may be an interval with exceptions, or a calendar", () => {
  assert.deepEqual(
    readRule("Inspect every 3 weeks\n\nif Leaking or failed: replace\nvibrating: run, look", PUMP, units),
    [[0, 0, 0], [0], [1, 0, 0], [1, 0, 0]].map((actions) => ({ actions })),
  );
  assert.deepEqual(readRule("replace every 3", PUMP, units)[0], { actions: [0, 0, 1], repeatFrom: 0 });
});

test("a rule's gaps are filled by the action that earns most, however the actions are listed", () => {
  const listed = { states: ["good", "failed"], actions: ["replace", "run"], rewards: [[-300, 0]] };
  assert.deepEqual(readRule("inspect every 21 days\nfailed: replace", listed, units), [
    { actions: [1, 1, 1] },
    { actions: [0, 1, 1] },
  ]);
  assert.throws(
    () => readRule("run 3 days, look", listed, unitsOf({ ...TERMS, timeUnit: "shift" }, PUMP)),
    /in shifts, so “days”/,
  );
});

test("a rule that cannot be read says where, and what to write", () => {
  for (const [text, message] of [
    ["run 4, look\nvibrting: replace, look", /^Line 2: “vibrting” is not a state\. The states are good, vibrating/],
    ["fix, look", /^Line 1: “fix” is not an action\. Use run, replace, “inspect” or “repeat”/],
    ["run 4 weeks", /end with “inspect”, or with “repeat”/],
    ["good: run, look", /Nothing is said for vibrating, leaking, failed/],
    ["good: run, look\ngood: run 2, look", /Line 2: “good” already has a plan/],
    ["run, look\nrun 2, look", /Line 2: line 1 is already for all the other states/],
    ["run 2.5, look", /2\.5 is not a whole number of steps/],
    ["run 10 days, look", /10 days is not a whole number of steps\. A step is 1 week/],
    ["On seeing “good” or 3 others: run, look", /the advice was cut short here/],
    ["From “good”, first run 2 weeks", /needs a calendar/],
    ["run 0, look", /from 1 week to 10000 weeks/],
    ["run 99999999999, look", /from 1 week to 10000 weeks/],
    ["(run 9000) 99999999999 times, look", /at most 10000 weeks/],
    ["inspect", /name an action first/],
    ["run, look, replace", /has ended before “replace”/],
    ["look every 2\nfailed: replace 3", /Line 2: its actions take 3 weeks, but you inspect after 2 weeks/],
  ]) {
    assert.throws(() => readRule(text, PUMP, units), { message }, text);
  }
});

test("a yearly rate compounds over the steps of a year, whatever a step is", () => {
  for (const [terms, model, steps] of [
    [{ timeUnit: "Months" }, {}, 12],
    [{ timeUnit: "2 weeks" }, {}, 365.25 / 14],
    [{ timeUnit: "day", unitsPerYear: 250 }, {}, 250],
    [{ timeUnit: "year" }, { step: 0.25 }, 4],
  ]) {
    assertClose(discountOf({ ...terms, interest: 8 }, model) ** -steps, 1.08, 1e-12);
  }
  assert.throws(() => discountOf({ interest: 8, timeUnit: "shift" }, {}), /needs the length of a year/);
  assert.throws(() => discountOf({ interest: 8, timeUnit: "second" }, {}), /too near 1/);
});

test("a steady reward comes back as its own amount per year", () => {
  const model = { kind: "rates", step: 0.5, generators: [[[0]]], rewardRates: [[10]] };
  const terms = { timeUnit: "month", interest: 8 };
  const { value } = api.solvePlans({
    model,
    discount: discountOf(terms, model),
    observationCost: 1,
    rewardTiming: "continuous",
  });
  assertClose(value[0][0] * unitsOf(terms, model).level, 120, 1e-9);
  const finite = api.solveFinite({ model, horizon: 7, observationCost: 1 });
  assertClose(finite.value[0][0] * unitsOf({ ...terms, horizon: 7 }, model).level, 120, 1e-9);
  assert.deepEqual(
    [formatAmount(1234567, units), formatAmount(28.9, units), formatAmount(-12.5, { money: "kWh" })],
    ["£1,234,567", "£28.90", "−12.5 kWh"],
  );
});

test("a search that was cut short says how much it may have missed", () => {
  const [short, full] = [solved(5000, { workLimit: 0 }), solved(5000)];
  const resolved = resolve(PUMP, TERMS);
  assert.match(describeBound(full, resolved), /^No rule does better/);
  const stated = Number(/more than £([\d,]+)/.exec(describeBound(short, resolved))[1].replaceAll(",", ""));
  assert.ok(stated >= short.errorBound && stated >= full.value[0][0] - short.value[0][0]);
});

test("the other rule's gain is the difference of the two values", () => {
  const hold = convertHeldPolicy(api.solve({ model: PUMP, discount: 0.998, observationCost: 50, maxWait: 100 }));
  const problem = { model: PUMP, discount: 0.998, observationCost: 50 };
  assertClose(api.evaluatePlans({ ...problem, plan: hold.plan }).value[0], hold.value[0], 1e-9);
  const compare = (betweenLooks) =>
    runToEnd(advise(resolve(PUMP, { ...TERMS, observationCost: 50, betweenLooks }), solver)).alternatives[0];
  assert.match(compare("hold"), /would gain £1,676 \(£175 a year\)/);
  assert.match(compare("plan"), /would lose £1,676 /);
});

test("exported advice has numbers as numbers, and its settings", () => {
  const advice = solved(5000);
  const { columns, rows } = tabulateForExport(advice, resolve(PUMP, { ...TERMS, observationCost: 5000 }));
  const row = Object.fromEntries(columns.map((column, i) => [column, rows[0][i]]));
  assert.deepEqual(
    ["steps to the next look", "steps in the cycle", "value", "cost of a look", "discount per step"].map(
      (key) => row[key],
    ),
    ["", 11, advice.value[0][0], 5000, 0.998],
  );
});

test("a search that has not matched the held action gives way to it, and its bound still holds", () => {
  const hold = convertHeldPolicy(api.solve({ model: PUMP, discount: 0.998, observationCost: 50, maxWait: 100 }));
  const best = solved(50);
  const plan = times(2, () => times(4, () => ({ actions: [0], repeatFrom: 0 })));
  const { value } = api.evaluatePlans({ model: PUMP, discount: 0.998, observationCost: 50, plan });
  const found = { ...best, plan, value, errorBound: distance(best.value, value), converged: false };
  const resolved = resolve(PUMP, { ...TERMS, observationCost: 50 });
  const better = takeBestPlans(found, [hold], resolved, { wasm: api });
  assert.deepEqual([better.plan, better.converged], [hold.plan, false]);
  assert.ok(better.errorBound >= distance(best.value, hold.value) - 1e-6);
  assert.equal(takeBestPlans(best, [hold], resolved, { wasm: api }), best);
});
