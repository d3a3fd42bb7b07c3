import assert from "node:assert/strict";
import { test } from "node:test";
import { toKebabCase } from "../../www/format.js";
import { lessons } from "../../www/lessons/index.js";
import { enter, panel, picture, press, ready, result, useBrowser } from "./support.js";

const shared = useBrowser();
const { open } = shared;

/** Sizes that keep a lesson quick while its other controls go to their ends. */
const SMALL = { halfWidth: 3, maxWait: 12, horizon: 8 };

for (const [name, { parameters }] of Object.entries(lessons)) {
  test(`${name}: both ends of every number box give figures and sentences, or a clear error`, async (t) => {
    const small = Object.entries(SMALL)
      .filter(([key]) => key in parameters)
      .map(([key, value]) => `&${toKebabCase(key)}=${value}`);
    const page = await open(t, `#lesson=${name}${small.join("")}`);
    const element = await ready(page);
    const faults = await element.evaluate(async (element, sizes) => {
      const root = element.shadowRoot;
      const blank = (canvas) =>
        new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
          .size < 3;
      const faults = [];
      const boxes = root.querySelectorAll("input[type=number][name][min]");
      if (![...boxes].some(({ name }) => name === "observation-cost")) faults.push("no box for the cost of a look");
      for (const { name, min, max, value } of boxes) {
        for (const end of sizes.includes(name) ? [min] : [min, max]) {
          element.setAttribute(name, end);
          while (element.dataset.state === "solving") await new Promise((resolve) => setTimeout(resolve, 5));
          const words = [...root.querySelectorAll(".result, .warning, .fault, td")]
            .map((node) => node.textContent)
            .join(" | ");
          const odd = words.match(
            /.{0,40}(NaN|undefined|Infinity|∞|null|Cannot read|out of memory|cannot be “|\w {2}\w|\w \.( |$)).{0,20}/,
          );
          if (odd) faults.push(`${name}=${end}: ${odd[0]}`);
          if ([...root.querySelectorAll(".plot:not([hidden]) canvas")].some(blank))
            faults.push(`${name}=${end}: blank`);
        }
        element.setAttribute(name, value);
      }
      return faults;
    }, Object.keys(SMALL).map(toKebabCase));
    assert.deepEqual(faults, []);
  });
}

test("long work shows progress, keeps the last figure, and can be cancelled and resumed", async (t) => {
  const page = await open(t, "#lesson=walk&figures=summary,worth");
  const element = await ready(page);
  const [worth, before] = [panel(page, "worth"), await picture(page, "worth")];
  await element.locator("[name=half-width]").fill("500");
  await worth.locator("progress[value]:visible").waitFor();
  assert.equal(await element.getAttribute("data-state"), "solving");
  await press(worth, "Cancel");
  await ready(page);
  assert.equal(await picture(page, "worth"), before);
  await press(worth, "Cancelled. Compute again");
  await ready(page, "solving");
  await enter(page, "half-width", 5);
  assert.notEqual(await picture(page, "worth"), before);
});

test("a flood of moves ends on the last one", async (t) => {
  const page = await open(t, "#lesson=walk&figures=summary,map");
  const element = await ready(page);
  const shownCount = await element.evaluate(async (element) => {
    let count = 0;
    new MutationObserver(() => count++).observe(element.shadowRoot.querySelector(".summary .result"), {
      childList: true,
    });
    for (let move = 300; move >= 1; move--) {
      element.setAttribute("observation-cost", String(move / 100));
      await null;
    }
    while (element.dataset.state === "solving") await new Promise((resolve) => setTimeout(resolve, 5));
    return count;
  });
  assert.match(await result(page), /costs 0\.01:/);
  assert.ok(shownCount <= 30, `${shownCount} of 300 results were shown`);
});

for (const [how, kill] of [
  ["silently", () => self.close()],
  [
    "with an error",
    () =>
      setTimeout(() => {
        throw new Error("killed");
      }),
  ],
]) {
  test(`if the worker dies ${how}, the page recovers with its settings`, async (t) => {
    const page = await open(t, "#lesson=toy&p=0.8", { tolerate: /killed/ });
    await ready(page);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent("close"), worker.evaluate(kill).catch(() => {})]);
    await enter(page, "observation-cost", 5);
    assert.match(await result(page), /costs 5, it is best never to look: a freshly aimed dish earns only 4\.167/);
    assert.equal(page.workers().length, 1);
  });
}

test("panels off the screen wait while a slider is dragged, and catch up when it rests or is let go", async (t) => {
  const page = await open(t, "#lesson=walk&figures=summary,map,policy,game,value,worth");
  const element = await ready(page);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const move = (value, ...events) =>
    element
      .locator("[type=range]")
      .first()
      .evaluate(
        (slider, { value, events }) => {
          slider.value = value;
          for (const type of events) slider.dispatchEvent(new Event(type));
        },
        { value, events },
      );
  const says = (id, text) => panel(page, id).locator(".result", { hasText: text }).waitFor();

  await move(2, "input");
  await says("summary", "costs 2:");
  await ready(page);
  assert.match(await result(page, "worth"), /At c = 0.25 /);
  await page.clock.runFor(200);
  await says("worth", "At c = 2 ");
  await move(3, "input", "change");
  await says("worth", "At c = 3 ");
});
