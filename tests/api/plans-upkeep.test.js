/** Plans for things that wear out: fine steps, long calendars, partial repairs, and states that show themselves. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAtMost, randomUpkeep } from "./plans-oracle.js";
import { api, assertClose, norm, property, reference, times } from "./support.js";

const cases = reference("upkeep");
const caseOf = (wanted) => cases.find(({ name }) => name === wanted);
const period = ({ actions, repeatFrom }) => actions.length - repeatFrom;
const atStep = (problem, step) => ({
  ...problem,
  model: { ...problem.model, step },
  discount: problem.discount ** (step / problem.model.step),
});

for (const { name, problem, matrices, expected } of cases) {
  test(`upkeep: ${name}`, () => {
    for (const posed of [problem, { ...problem, model: matrices, rewardTiming: "start" }]) {
      const given = matrices.transitions.map(() => expected.plan);
      assertClose(api.evaluatePlans({ ...posed, plan: given }).value[0], expected.value, 1e-9);
      const { value, plan, converged } = api.solvePlans({ ...posed, workLimit: 1e8 });
      assert.ok(converged);
      assertAtMost(expected.value, value[0], 1e-9 * norm(value), "the reference");
      if (expected.optimal) assertClose(value[0], expected.value, 1e-9);
      assertClose(api.evaluatePlans({ ...posed, plan }).value, value, 1e-12);
    }
  });
}

test("replacement by age agrees with ReLife, and more closely at finer steps", () => {
  const { problem } = caseOf("bearing by age");
  assert.equal(period(api.solvePlans(problem).plan[0][0]), 284);
  const hourly = api.solvePlans(atStep(problem, 1 / 8760));
  assert.ok(hourly.converged);
  assert.equal((period(hourly.plan[0][0]) / 24).toFixed(1), "283.5");
  assertClose(hourly.value[0][0], -39884.17, 1e-5);
});

test("a state that is very unlikely after one hourly step does not stall the proof", () => {
  assert.ok(api.solvePlans({ ...atStep(caseOf("screening").problem, 1 / 8760), workLimit: 3e7 }).converged);
});

test("the dead are left alone", () => {
  const { plan, value } = api.solvePlans(caseOf("screening").problem);
  assert.deepEqual(plan[0][3], { actions: [0], repeatFrom: 0 });
  assert.equal(value[0][3], 0);
});

test("a long fixed interval gets its best service dates", () => {
  const problem = { ...caseOf("pump, weekly").problem, interval: 60 };
  const { value, plan, converged } = api.solvePlans(problem);
  assert.ok(converged);
  for (let first = 1; first < 60; first += 2) {
    for (let second = first; second < 60; second += 3) {
      const actions = times(60, (n) => Number(n === first || n === second));
      const other = plan.map((row) => row.with(0, { actions }));
      assertAtMost(api.evaluatePlans({ ...problem, plan: other }).value, value, 1e-9 * norm(value), "other dates");
    }
  }
});

/** `plan` with a run made longer or shorter, an action changed, or another ending. */
function altered({ actions, repeatFrom }, count, random) {
  const pick = (size) => Math.floor(size * random());
  const at = pick(actions.length);
  const changed = [
    actions.toSpliced(at, 0, ...times(1 + pick(3), () => actions[at])),
    actions.toSpliced(at + 1, 1 + pick(3)),
    actions.with(at, pick(count)),
    [...actions.slice(0, at + 1), pick(count)],
  ][pick(4)];
  const from = random() < 0.7 ? repeatFrom : [undefined, 0, at][pick(3)];
  return from < changed.length ? { actions: changed, repeatFrom: from } : { actions: changed };
}

for (const repairs of [["replace"], ["replace", "used"], ["replace", "patch"], ["attempt"]]) {
  property(`plans converge, and no other beats the bound, with ${repairs.join(" and ")}`, 6, (random) => {
    const problem = randomUpkeep(random, repairs);
    const { value, plan, errorBound, converged } = api.solvePlans(problem);
    assert.ok(converged);
    for (let trial = 0; trial < 40; trial++) {
      const x = trial % plan[0].length;
      const other = plan.map((row) => row.with(x, altered(row[x], plan.length, random)));
      assertAtMost(api.evaluatePlans({ ...problem, plan: other }).value, value, errorBound, "another plan");
    }
    for (const limits of [{ tolerance: 0.02 }, { workLimit: 3e5 }, { workLimit: 3e6 }]) {
      const rough = api.solvePlans({ ...problem, ...limits });
      assertAtMost(value, rough.value, rough.errorBound, "the optimum");
    }
  });
}
