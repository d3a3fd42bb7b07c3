/** The opening screen, and the scenes of the first three stories under a hand. `tests/api` checks what they say. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { lessons } from "../../www/lessons/index.js";
import { after, byKey, byMouse, byTouch, sentence } from "./steps.js";
import { press, step, useBrowser } from "./support.js";

const { open } = useBrowser();

test("the plain address opens on a live scene and a card for each lesson, and any other link on a lesson", async (t) => {
  const page = await open(t, "", { viewport: { width: 390, height: 800 } });
  const scene = page.locator("obscost-demo");
  assert.match(await sentence(scene), /^20 steps to go/);
  assert.match(await after(scene, "Wait"), /^19 steps to go/);
  const cards = await page
    .locator(".cards [data-lesson]:has(svg > *)")
    .evaluateAll((all) => all.map((a) => a.dataset.lesson));
  assert.deepEqual(cards, Object.keys(lessons));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);

  await press(page, "Light / dark");
  await page.waitForURL(/#home&theme=dark&account\.belief-moves=/);
  await page.locator(".cards [data-lesson=plans]").click();
  await page.locator("section[data-lesson=plans] .sandbox[theme=dark]").waitFor();
  await page.getByRole("link", { name: "obscost", exact: true }).click();
  await page.locator("#opening [theme=dark]").waitFor();
  await page.evaluate(() => location.assign("#p=0.7"));
  await page.locator('.sandbox[lesson=toy][p="0.7"]').waitFor();
});

test("the robot's card opens its map, and in the lesson on plans the arrow keys steer it", async (t) => {
  const page = await open(t, "");
  await page.locator(".cards a:has(svg > *)", { hasText: "robot" }).click();
  await page.locator(".sandbox[lesson=own][model=robot]").waitFor();

  await page.getByRole("link", { name: "Planning ahead", exact: true }).click();
  const game = await step(page, "robot-game");
  await game.locator(".scene").click();
  await page.keyboard.press("ArrowRight");
  await game.locator(".result", { hasText: "90%" }).waitFor();
});

test("toy: the look, its price and the dish are dragged", async (t) => {
  const page = await open(t, "#lesson=toy");
  assert.match(await byMouse(await step(page, "rhythm"), "Steps between looks", [155, 0]), /every 8 steps.*No other/);
  assert.match(await byMouse(await step(page, "offers"), "Cost of a look", [0, 190]), /costs 8, waiting is always/);
  assert.match(await byMouse(await step(page, "routine"), "Chance of staying aligned", [-400, 0]), /never to look/);
});

test("walk: on a phone the walker and its push are dragged", async (t) => {
  const scene = await step(
    await open(t, "#lesson=walk", { hasTouch: true, viewport: { width: 390, height: 800 } }),
    "scene",
  );
  assert.match(await byTouch(scene, "Position last seen", [200, 0]), /^From 10, push left/);
  assert.match(await byTouch(scene, "Chance a push works", [80, 0]), /no look pays/);
});

test("plans: the keys alone write the best plan, and a drag grows the tree", async (t) => {
  const page = await open(t, "#lesson=plans");
  const scene = await step(page, "scene");
  await scene.getByRole("button", { name: "Year 1: grow" }).press("Enter");
  assert.match(await sentence(scene), /fell, grow 3 years, then survey\. That is worth .* less/);
  for (let year = 4; year < 6; year++) await byKey(scene, "Years in the plan", "ArrowRight");
  assert.match(
    await byKey(scene, "Years in the plan", "ArrowRight"),
    /fell, grow 6 years, then survey\. No plan does better/,
  );
  // The handle keeps the pointer while the shapes around it come and go.
  await scene.locator("[role=slider] circle[r='12']").hover();
  const { x, y, width } = await scene.locator(".scene").boundingBox();
  await page.mouse.down();
  for (const years of [9, 4, 1, 11]) {
    await page.mouse.move(x + (width * (years + 0.5)) / 13, y + 15);
    await scene.locator(`[role=slider][aria-valuenow="${years}"]`).waitFor();
  }
  await page.mouse.up();
  assert.match(await byMouse(await step(page, "tree"), "Years searched", [500, 0]), /None is left/);
});
