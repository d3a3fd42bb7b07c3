/** What the later stories say to move can be moved in the figure: by mouse, by touch and by keyboard. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { after, byKey, byMouse, byTouch, sentence } from "./steps.js";
import { ready, step, useBrowser } from "./support.js";

const { open } = useBrowser();

const STILL = { reducedMotion: "reduce" };

test("newton: the wall and the guess are dragged, and two steps reach the root", async (t) => {
  const page = await open(t, "#lesson=newton", STILL);
  const wall = await step(page, "scene");
  assert.match(await byMouse(wall, "Worth of looking", [-350, 0]), /rests at the peg/);
  assert.match(await byKey(wall, "Worth of looking", "End"), /wall stops the cart at v = 9\./);

  const tangent = await step(page, "tangent");
  assert.match(await byMouse(tangent, "Guess v", [-300, 0]), /spring is squeezed.*lands on it/);
  assert.match(await byKey(tangent, "Guess v", "End"), /^At v = 10 /);
  assert.match(await after(tangent, "Take a Newton step"), /^At v = 3 /);
  assert.match(await after(tangent, "Take a Newton step"), /^At v = 6 .*solved/);
});

test("hiv: on a phone the day is dragged, a test lifts the fog, and HR ends the testing", async (t) => {
  const page = await open(t, "#lesson=hiv", { ...STILL, hasTouch: true, viewport: { width: 390, height: 800 } });
  const year = await step(page, "scene");
  assert.match(await byTouch(year, "Today", [20, 0]), /^Day [23]\d, after .* chance of a new strain/);
  assert.match(await after(year, "Test (200 USD)"), /the test finds .*R1/);
  assert.match(await after(year, "Drug 2"), /giving drug 2/);
  assert.match(await byKey(year, "Today", "End"), /^After a year and 1 test \(200 USD\), drug 2 still works/);

  const advice = await step(page, "advice");
  assert.match(await sentence(advice), /test again in 25 days/);
  assert.match(await byTouch(advice, "Level of HR", [0, -40]), /HR low: .*no test pays/);
});

test("learning: a look narrows the belief, and the prior is dragged", async (t) => {
  const page = await open(t, "#lesson=learning", STILL);
  const scene = await step(page, "scene");
  for (let push = 0; push < 4; push++) await after(scene, "Push right");
  assert.match(await sentence(scene), /^4 pushes .* from 0\.03 to 0\.97/);
  assert.match(await after(scene, "Look (fee 0.5)"), /so 2 of 4 worked.* from 0\.15 to 0\.85/);

  const confidence = await step(page, "confidence");
  assert.match(await byMouse(confidence, "The prior's guess", [-256, 0]), /θ = 0\.3 with a weight of 10,/);
  assert.match(await after(confidence, "Weight 50"), /θ = 0\.3 with a weight of 50,/);
});

test("horizon: the cap is dragged", async (t) => {
  const cap = await ready(await open(t, "#lesson=horizon&figures=cap&max-wait=7", STILL));
  assert.match(await byMouse(cap, "Longest wait", [0, -150]), /in 0 of 21/);
  assert.match(await byKey(cap, "Longest wait", "Home"), /in (20|21) of 21/);
});
