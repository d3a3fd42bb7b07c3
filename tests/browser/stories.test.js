/** What holds for every story, whatever it teaches. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { lessons } from "../../www/lessons/index.js";
import { panel, press, ready, step, useBrowser } from "./support.js";

const { open } = useBrowser();

const stories = Object.keys(lessons).filter((name) => name !== "own");
const STEPS = "section > obscost-demo:not(.sandbox)";

test("every lesson but the reader's own is a story", () => {
  for (const name of stories) assert.ok(lessons[name].panels.map(({ id }) => id).includes("predict"), name);
});

for (const name of stories) {
  test(`${name}: the first screen has a whole live picture and at most two sliders`, async (t) => {
    for (const [width, height] of [
      [1366, 768],
      [390, 800],
    ]) {
      const page = await open(t, `#lesson=${name}`, { viewport: { width, height } });
      const first = page.locator(STEPS).first();
      await first.and(page.locator("[data-state=ready]")).waitFor();
      const parts = await first
        .locator("canvas, .scene, .scene [role=slider], .body button, .body input")
        .filter({ visible: true })
        .all();
      assert.ok(parts.length >= 2 && (await first.locator("canvas:visible, .scene:visible").count()) > 0);
      for (const part of parts) {
        const box = await part.boundingBox();
        assert.ok(box.y >= 0 && box.y + box.height <= height && box.x + box.width <= width, `${width}: ${box.y}`);
      }
      const sliders = await page.locator("[type=range]:visible").all();
      const tops = await Promise.all(sliders.map(async (slider) => (await slider.boundingBox()).y));
      assert.ok(tops.filter((top) => top < height).length <= 2);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
  });

  test(`${name}: each step has one figure, at most two controls and no notice, and the sandbox comes last`, async (t) => {
    const page = await open(t, `#lesson=${name}`);
    const steps = await page.locator(STEPS).all();
    assert.ok(steps.length >= 4);
    for (const element of steps) {
      await element.scrollIntoViewIfNeeded();
      await element.and(page.locator("[data-state=ready], [data-state=error]")).waitFor();
      const id = await element.getAttribute("figures");
      assert.equal(await element.locator("[data-panel]").count(), 1, id);
      assert.ok((await element.locator(".control:visible, .player:visible").count()) <= 2, id);
      assert.deepEqual(await element.locator(".notice:visible, .fault:visible").allTextContents(), [], id);
      assert.doesNotMatch(await element.locator("[data-panel]").textContent(), /NaN|undefined/, id);
    }
    assert.ok([2, 3].includes(await page.locator(".remember li").count()));
    assert.equal(await page.locator("section > obscost-demo").last().getAttribute("class"), "sandbox");
    assert.doesNotMatch(await page.locator("section").textContent(), /\$|\\[a-z]{3}/);
  });

  test(`${name}: a prediction is hidden until the guess, which is marked by the results shown`, async (t) => {
    const page = await open(t, `#lesson=${name}`);
    const element = await step(page, "predict");
    const outcome = () => element.locator("tbody tr").last().locator("td").allTextContents();
    const total = Number((await element.locator("thead th").first().textContent()).match(/of (\d)$/)[1]);
    assert.ok(total === 3 || total === 4);
    let score = 0;
    for (let index = 0; index < total; index++) {
      await element.getByText(`Question ${index + 1} of`).waitFor();
      assert.deepEqual(await outcome(), ["?", "?"]);
      const guess = index % 3;
      await element.locator(".buttons button").nth(guess).click();
      await element.locator(".marked").waitFor();
      const [before, after] = (await outcome()).map((text) =>
        text === "never" ? Infinity : Number(text.replaceAll("−", "-")),
      );
      assert.ok(!Number.isNaN(before) && !Number.isNaN(after));
      const right = guess === (after === before ? 1 : after < before ? 0 : 2);
      score += right;
      assert.match(await element.locator(".result").textContent(), right ? /^✓ Right.{40}/ : /^✗ You said.{40}/);
      // By key: a click so soon after another, and in the same place, would count as a repeated press.
      if (index < total - 1) await element.getByRole("button", { name: "Next question" }).press("Enter");
    }
    assert.match(await element.locator(".result").textContent(), new RegExp(`You got ${score} of ${total}\\.$`));
    await press(element, "Start again");
    await element.getByText("Question 1 of").waitFor();
    await page.waitForURL((url) => !url.hash.includes("guesses"));
  });
}

test("a sandbox folds away the story's figures, but not for a link with settings, one that names figures, or an iframe", async (t) => {
  const isShown = async (link) => {
    const page = await open(t, `#lesson=walk${link}`);
    await ready(page);
    assert.ok(await panel(page, "map").isVisible());
    return panel(page, "policy").isVisible();
  };
  assert.equal(await isShown(""), false);
  for (const link of ["&theta=0.8", "&figures=map,policy", "&embed"]) assert.ok(await isShown(link), link);
});
