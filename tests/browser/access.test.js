import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { lessons } from "../../www/lessons/index.js";
import { panel, press, ready, result, sandbox, showData, useBrowser } from "./support.js";

const { open } = useBrowser();

async function findings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return grave.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

for (const [name, { prompts, panels }] of Object.entries(lessons)) {
  test(`${name}: described, tabled and free of axe findings, wide and light, then narrow and dark`, async (t) => {
    const page = await open(t, `#lesson=${name}`, { reducedMotion: "reduce" });
    const element = await ready(page);
    assert.ok(prompts.length > 0 && (await element.locator(".prompt").count()) === prompts.length);
    const figures = await element.locator(".panel:has(canvas:visible, .scene:visible)").all();
    assert.ok(figures.length >= Math.min(2, panels.filter(({ title, extra }) => title && !extra).length));
    for (const figure of figures) {
      assert.match(
        await figure.locator("canvas:visible, .scene:visible > svg").first().getAttribute("aria-label"),
        /\p{L}\. .{20}/u,
      );
      await showData(figure);
      assert.ok((await figure.locator("tbody tr").count()) > 0);
      if (figure !== figures[0]) await showData(figure);
    }
    assert.deepEqual(await findings(page), []);

    await page.setViewportSize({ width: 360, height: 740 });
    await page.emulateMedia({ colorScheme: "dark" });
    await element.locator(".obscost[data-theme=dark]").waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.deepEqual(await findings(page), []);
    assert.equal(
      await element
        .locator("button")
        .first()
        .evaluate((node) => getComputedStyle(node).transitionDuration),
      "0s",
    );
  });
}

test("the opening screen is free of axe findings", async (t) => {
  const page = await open(t, "", { reducedMotion: "reduce" });
  await page.locator("[data-state=ready]").waitFor();
  assert.deepEqual(await findings(page), []);
});

test("the Export menu, a tried prompt, Embed and Present are free of axe findings, light and dark", async (t) => {
  const page = await open(t, "#lesson=toy&figures=value", { reducedMotion: "reduce" });
  const element = await ready(page);
  await press(element, "Try this");
  for (const [tool, colorScheme] of [
    ["Export", "light"],
    ["Embed", "dark"],
    ["Embed", "light"],
    ["Present", "dark"],
  ]) {
    await page.emulateMedia({ colorScheme });
    await element.getByRole("button", { name: new RegExp(`^${tool}: `) }).click();
    await element.locator(tool === "Export" ? ".items" : "dialog [data-state=ready]").waitFor();
    assert.deepEqual(await findings(page), []);
    await page.keyboard.press("Escape");
    await element.locator(tool === "Export" ? ".items" : "dialog").waitFor({ state: "hidden" });
  }
});

test("the keyboard alone sets a control and plays the game", async (t) => {
  const page = await open(t, "#lesson=toy");
  const element = sandbox(page);
  const tabTo = async (target) => {
    for (let presses = 0; !(await target.evaluate((node) => node.matches(":focus"))); presses++) {
      assert.ok(presses < 80);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.getByRole("button", { name: /sandbox/ }));
  await page.keyboard.press("Enter");
  await tabTo(element.getByRole("slider", { name: "Cost of a look" }));
  await page.keyboard.press("End");
  await ready(page);
  assert.match(await result(page), /costs 8,/);
  await tabTo(element.locator(".more > summary"));
  await page.keyboard.press("Enter");
  await tabTo(element.getByRole("button", { name: "Wait", exact: true }));
  for (let move = 0; move < 3; move++) {
    await page.keyboard.press("Enter");
    await ready(page);
  }
  assert.match(await result(page, "game"), /^At time 3,/);
});

test("touch alone moves a slider, unfolds the settings and reads a figure", async (t) => {
  const page = await open(t, "#lesson=toy", { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
  const element = await ready(page);
  await element.locator("[type=range]").first().tap();
  await ready(page);
  assert.match(await result(page), /costs (3\.9|4)/);
  await element.getByRole("button", { name: "More settings" }).tap();
  assert.ok(await element.locator("[name=discount]").isVisible());
  await panel(page, "value").locator("canvas").tap();
  assert.match(await panel(page, "value").locator(".readout:visible").textContent(), /computed: /);
});
