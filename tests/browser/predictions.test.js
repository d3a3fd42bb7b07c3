/** The solver marks each prediction, but its reason is written for one answer. This keeps the two together. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { after, sentence } from "./steps.js";
import { step, useBrowser } from "./support.js";

const { open } = useBrowser();

const ANSWERS = {
  plans: ["Lower", "The same", "Shorter", "Longer"],
};

for (const [lesson, answers] of Object.entries(ANSWERS)) {
  test(`${lesson}: each reason explains the answer that the solver finds`, async (t) => {
    const predict = await step(await open(t, `#lesson=${lesson}`), "predict");
    for (const [index, answer] of answers.entries()) {
      if (index) await after(predict, "Next question");
      const ask = await sentence(predict);
      assert.match(await after(predict, answer), /^✓/, ask);
    }
  });
}
