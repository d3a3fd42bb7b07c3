import assert from "node:assert/strict";
import { formatNumber } from "../../www/format.js";
import { api } from "../api/support.js";

/**
 * The main test, for any browser's page: a slider changes the numbers and redraws the canvas.
 * It uses only what Playwright and Puppeteer have in common.
 */
export async function dragTheCost(page) {
  const finished = () => page.waitForFunction(() => document.querySelector(".sandbox").dataset.state === "ready");
  const snapshot = () =>
    page.evaluate(() => {
      const root = document.querySelector(".sandbox").shadowRoot;
      const map = root.querySelector("[data-panel=map] canvas").toDataURL();
      return { text: root.querySelector(".summary .result").textContent, map, cost: root.querySelector("input").value };
    });
  // WebKit does not keep its place as the figures above take their heights, so they settle before the slider is measured.
  await page.waitForFunction(() => {
    if (document.querySelector("[data-first]")) return false;
    document.querySelector(".sandbox").scrollIntoView();
    const near = [...document.querySelectorAll("obscost-demo")].filter(
      (node) => !node.closest("details") && node.getBoundingClientRect().bottom > -400,
    );
    return near.every((node) => node.dataset.state === "ready");
  });
  const before = await snapshot();
  assert.match(before.text, /51\.1505/);

  const { x, y, width, height } = await page.evaluate(() =>
    document.querySelector(".sandbox").shadowRoot.querySelector("[type=range]").getBoundingClientRect().toJSON(),
  );
  await page.mouse.move(Math.round(x + 15), Math.round(y + height / 2));
  await page.mouse.down();
  await page.mouse.move(Math.round(x + width / 2), Math.round(y + height / 2), { steps: 12 });
  await page.mouse.up();
  await finished();

  const after = await snapshot();
  const model = { kind: "walk", theta: 0.75, halfWidth: 50 };
  const { value, wait } = api.solve({ model, discount: 0.99, observationCost: Number(after.cost), maxWait: 500 });
  assert.ok(Number(after.cost) > 2);
  assert.ok(
    after.text.includes(formatNumber(value[0][50], 6)) && after.text.includes(`after ${wait[0][50]} steps`),
    after.text,
  );
  assert.notEqual(after.map, before.map);
}
