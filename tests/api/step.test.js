/** The automatic step, against far finer ones. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { advise, printAdvice } from "../../www/advice/advice.js";
import { findBestPolicy } from "../../www/advice/best.js";
import { drawWear, wastefulPump, YEARLY_PUMP } from "./pump.js";
import { resolve, runToEnd, solver } from "./resolve.js";
import { property } from "./support.js";

const say = (settings) =>
  printAdvice(runToEnd(advise(resolve(wastefulPump("auto"), { ...YEARLY_PUMP, ...settings }), solver)));

test("the pump gets daily steps, also where halving a month would seem to change nothing", () => {
  assert.match(say({}).text, /run 138 days, then inspect.*£1,986 a year.*A step of 1 day was picked/s);
  const sudden = say({ visible: "", set: "warning:0.1", observationCost: 50 });
  assert.match(sudden.text, /£2,267 a year.*A step of 1 day was picked/s);
  assert.equal(sudden.warning, "");
});

property("the automatic step is within 0.5% of a far shorter one, in every state", 60, (random) => {
  const { model, settings } = drawWear(random);
  const picked = resolve(model, settings);
  assert.ok(picked.chosenStep.passed);
  const { maxWait = 1 } = picked.conditions;
  // The finer step stays within the limits on the discount and on the longest wait.
  const ratio = Math.floor(Math.min(64, 10_000 / maxWait, (1 - picked.problem.discount) / 1.01e-6));
  const fine = resolve({ ...model, step: picked.numbers.step / ratio }, { ...settings, maxWait: ratio * maxWait });
  const [ours, exact] = [picked, fine].map((problem) => runToEnd(findBestPolicy(problem, solver)).value[0]);
  for (const [x, value] of exact.entries())
    assert.ok(
      Math.abs(ours[x] / value - 1) <= 0.005,
      `${ours[x]} for ${value}, at ${JSON.stringify([picked.chosenStep, settings])}`,
    );
});
