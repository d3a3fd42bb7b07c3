/** Present on a projector of 1024 × 768: every slide fits, and can be read from the back of the room. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { STARTERS } from "../../www/editor/starters.js";
import { toKebabCase } from "../../www/format.js";
import { lessons } from "../../www/lessons/index.js";
import { measureSlide, useBrowser } from "./support.js";

const shared = useBrowser();
const viewport = { width: 1024, height: 768 };
const SCRIPT = '<script src="/site/obscost.js"></script>';

/** The faults of the slide on show, each with its name. A figure is first left to finish. */
async function judge(page, note = "") {
  const figure = page.locator("dialog obscost-demo");
  const isFigure = await figure.count();
  if (isFigure) await figure.and(page.locator("[data-state=ready]")).waitFor();
  const name = `${await page.locator(".pager span").textContent()}, ${isFigure ? await figure.getAttribute("figures") : "equation"}${note}`;
  const { faults, controls } = await measureSlide(isFigure ? figure : page.locator("[slot=equation]"));
  if (controls > 2) faults.push(`${controls} controls show`);
  return faults.map((fault) => `${name}: ${fault}`);
}

/** Plays a game to its replay, by pressing the move that lets most time pass. */
async function playOut(page) {
  await page.locator("dialog obscost-demo").evaluate(async (element) => {
    const list = (selector) => [...element.shadowRoot.querySelectorAll(`.buttons ${selector}`)];
    for (let move = 0; !list("button").some((node) => node.textContent === "New round"); move++) {
      if (move > 600) throw new Error("The game does not end.");
      const moves = list("[aria-disabled=false]:not(.aside)");
      (moves.findLast((node) => node.matches(".primary")) ?? moves[0]).click();
      do await new Promise((resolve) => setTimeout(resolve));
      while (element.dataset.state === "solving");
    }
  });
}

/** Presents the page from its first figure, and gives the faults of all its slides. */
async function judgeAll(page) {
  await page
    .getByRole("button", { name: /^Present/ })
    .first()
    .click();
  const faults = [];
  for (let isLast = false; !isLast; await page.keyboard.press("PageDown")) {
    isLast = await page.getByLabel("Next slide").isDisabled();
    faults.push(...(await judge(page)));
    if (!(await page.locator("dialog obscost-demo[figures=game]").count())) continue;
    await playOut(page);
    faults.push(...(await judge(page, " replayed")));
  }
  return faults;
}

/** A page with every figure of a lesson. It is far down, so that only the slides are computed. */
async function openFigures(t, lesson, settings, wanted = () => true) {
  const { panels, parameters } = lessons[lesson];
  const values = {
    ...Object.fromEntries(Object.entries(parameters).map(([name, row]) => [name, row.default])),
    ...settings,
  };
  const attributes = Object.entries(settings).map(
    ([name, value]) => `${toKebabCase(name)}="${parameters[name].format(value)}"`,
  );
  const tags = panels
    .filter((panel) => panel.title && !panel.onRequest && wanted(panel) && panel.when?.(values) !== false)
    .map(
      ({ id }) =>
        `<obscost-demo lesson="${lesson}" figures="${id}" ${attributes.join(" ")} style="margin-bottom: 2000px"></obscost-demo>`,
    );
  return tags.length > 0 && shared.open(t, shared.server.host(SCRIPT + tags.join("")), { viewport });
}

for (const lesson of Object.keys(lessons).filter((name) => name !== "own")) {
  test(`${lesson}: every figure and equation fits, with no label under 16 px`, async (t) => {
    const story = await shared.open(t, `#lesson=${lesson}`, { viewport });
    await story.locator("details").evaluateAll((all) => all.map((node) => node.setAttribute("open", "")));
    const shown = await story
      .locator(".panel:not([hidden])")
      .evaluateAll((all) => all.map((node) => node.dataset.panel));
    const faults = await judgeAll(story);
    const others = await openFigures(t, lesson, {}, ({ id }) => !shown.includes(id));
    if (others) faults.push(...(await judgeAll(others)));
    assert.deepEqual(faults, []);
  });
}

for (const { title, draft, settings } of STARTERS) {
  test(`starter ${title}: every figure fits, with no label under 16 px`, async (t) => {
    const page = await openFigures(t, "own", { model: draft, ...settings });
    assert.deepEqual(await judgeAll(page), []);
  });
}
