/** Long chains of stages of wear, whose plans join one replacement calendar at many different dates. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAtMost, valueOfPlans } from "./plans-oracle.js";
import { api, assertClose, norm, property, reference, times } from "./support.js";

/** A thing that moves on by one or two stages at a step, costs more to run as it wears, and can be replaced. */
function randomChain(random) {
  const between = (low, high) => low * (high / low) ** random();
  const size = 30 + Math.floor(35 * random());
  const failed = size - 1;
  const one = between(0.05, 0.6);
  const two = random() < 0.5 ? 0 : (one * random()) / 2;
  const table = (entry) => times(size, (x) => times(size, (y) => entry(x, y)));
  const moves = [1 - one - two, one, two];
  const wear = table((x, y) => moves.reduce((sum, p, by) => sum + p * (y === Math.min(x + by, failed)), 0));
  const price = between(50, 500);
  const running = random() < 0.3 ? 0 : between(1, 30);
  const whenFailed = [-between(50, 2000), -price * between(1, 8)];
  const model = {
    kind: "matrices",
    transitions: [wear, table((_, y) => Number(y === 0))],
    rewards: times(size, (x) => (x === failed ? whenFailed : [(-running * x) / size, -price])),
  };
  return { model, discount: 1 - between(1e-4, 5e-2), observationCost: between(1, 100) };
}

test("sixty stages with a visible failure are proved, with most of the work limit to spare", () => {
  const problem = reference("wear-60");
  const { value, converged } = api.solvePlans({ ...problem, workLimit: 5e8 });
  assert.ok(converged);
  assert.equal(Math.round(value[0][0]), -48_668);
});

property("chains of 30 to 64 stages are proved within the default work limit", 12, (random) => {
  const problem = randomChain(random);
  const hidden = api.solvePlans(problem);
  const seen = api.solvePlans({ ...problem, visible: [problem.model.rewards.length - 1] });
  assert.ok(hidden.converged, "with a hidden failure");
  assert.ok(seen.converged, "with a visible failure");
  assertAtMost(hidden.value, seen.value, seen.errorBound + 1e-12 * norm(seen.value), "seeing the failure never hurts");
});

test("plans that join one calendar at different dates are valued exactly, however many they are", () => {
  const problem = { ...reference("wear-60"), discount: 0.9, switchingCost: times(2, (a) => [3 * a, 3 - 3 * a]) };
  const calendar = (date) => ({ actions: times(120, (n) => Number(n === date)), repeatFrom: 0 });
  const plan = times(2, (held) => times(60, (x) => calendar(2 * x + held)));
  assertClose(api.evaluatePlans({ ...problem, plan }).value, valueOfPlans(problem, plan), 1e-11);
});
