/** The figure `solver` in the page: by keys and by touch, in a link, and in its exports. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { exported, panel, press, ready, result, step, useBrowser } from "./support.js";

const { open } = useBrowser();

const findTable = (scope) => scope.getByRole("button", { name: /^Table of values/ });

test("the keys choose a cell, a step writes its winner there, and the link and the exports keep both", async (t) => {
  const page = await open(t, "#lesson=bellman&figures=solver");
  const element = await ready(page);
  await findTable(element).press("ArrowDown");
  await element
    .getByText(/chosen cell is v₂\(good, run\)\. Waiting wins, with 7\.12/)
    .first()
    .waitFor();
  await press(element, "Step");
  await element.locator(".result", { hasText: "After 1 sweep" }).waitFor();
  assert.match(String(await exported(page, panel(page, "solver"), "CSV")), /^2,7\.12/m);
  assert.match(String(await exported(page, panel(page, "solver"), "SVG")), /12\.61/);

  await page.waitForURL(/iteration=1/);
  const copy = await open(t, page.url());
  await ready(copy);
  assert.equal(await result(copy, "solver"), await result(page, "solver"));
});

test("on a phone, a touch chooses a cell of the user's own model", async (t) => {
  const page = await open(t, "#lesson=own&figures=solver&model=forest&controls=iteration", {
    hasTouch: true,
    viewport: { width: 390, height: 800 },
  });
  const element = await ready(page);
  const { width, height } = await findTable(element).boundingBox();
  await findTable(element).tap({ position: { x: width - 20, y: height - 20 } });
  await element.locator(".result", { hasText: "The chosen cell is v₆" }).waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("the reader's answer is marked, and a step asks afresh", async (t) => {
  const element = await step(await open(t, "#lesson=horizon"), "solver", 2);
  const box = element.getByLabel("Your answer");
  for (const [typed, verdict] of [
    ["0.71", /^✗.*another offer is larger/],
    ["0.79", /^✓/],
  ]) {
    await box.fill(typed);
    await box.press("Enter");
    await element.locator(".result", { hasText: verdict }).waitFor();
  }
  await press(element, "Step");
  await element.locator(".result", { hasText: "Type a number" }).waitFor();
  assert.equal(await box.inputValue(), "");
});

test("the walk's sandbox shows the equation of any cell of its map", async (t) => {
  const page = await open(t, "#lesson=walk&figures=solver");
  const element = await ready(page);
  await findTable(element).press("ArrowUp");
  await element.locator(".result", { hasText: "The chosen cell is v₇(−3, right). Looking wins" }).waitFor();
});

test("Newton's map of guesses can be stepped when it stands alone", async (t) => {
  const element = await ready(await open(t, "#lesson=newton&figures=guess&half-width=6&max-wait=30"));
  await press(element, "Step");
  await element.locator(".result", { hasText: "Iteration 1 changes" }).waitFor();
});
