/** The ready lecture. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { measureSlide, press, useBrowser } from "./support.js";

const { open } = useBrowser();
const FILE = new URL("../../dist/lecture.html", import.meta.url).href;
const options = { offline: true, viewport: { width: 1024, height: 768 }, colorScheme: "dark" };

test("offline, every slide fits and can be read, and the notes plan 50 minutes", async (t) => {
  const page = await open(t, FILE, options);
  const slides = await page.locator(".slides > section").all();
  const faults = [];
  let seconds = 0;
  for (const [index, slide] of slides.entries()) {
    await slide.and(page.locator(".present")).waitFor();
    seconds += Number(await slide.getAttribute("data-timing"));
    assert.ok((await slide.locator(".notes").textContent()).length > 80);
    const figures = await slide.locator("obscost-demo").all();
    for (const figure of figures) {
      await figure.and(page.locator("[data-state=ready]")).waitFor();
      assert.equal(await figure.locator(".notice:visible, [data-theme=dark]").count(), 0);
    }
    for (const part of [slide, ...figures])
      faults.push(...(await measureSlide(part)).faults.map((fault) => `slide ${index + 1}: ${fault}`));
    if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/lecture-${index + 10}.png` });
    await page.keyboard.press("ArrowRight");
  }
  assert.deepEqual([faults, seconds], [[], 50 * 60]);
});

test("a clicker turns the slide after a figure has been used, and the speaker's view shows the notes", async (t) => {
  const page = await open(t, `${FILE}#/4`, options);
  await press(page.locator("section.present [data-state=ready]"), "Step");
  await page.keyboard.press("PageDown");
  await page.getByRole("heading", { name: "Now charge for a look" }).waitFor();
  const [speaker] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("s")]);
  await speaker.getByText("This is a partially observed problem").waitFor();
});

test("the opening screen links to it, and it carries the licences", async (t) => {
  const page = await open(t, "");
  await page.getByRole("link", { name: /a ready lecture/ }).click();
  await page.locator(".reveal.ready").waitFor();
  assert.match(await page.content(), /^reveal\.js: Copyright.*^STIX Two Math: Copyright/ms);
});
