/** Times a slider in Chromium, and watches the page's memory over a thousand moves. */

import { launch, ready, serve } from "../browser/support.js";
import { median } from "./cases.js";

/**
 * Runs in the page. Each move is to a new cost, and ends when every figure on the screen has been rasterised.
 * With `release` the slider is let go after each move, which brings in the figures off the screen too.
 */
async function drag(element, { moves, release }) {
  element.scrollIntoView();
  const slider = element.shadowRoot.querySelector("[type=range]");
  const canvases = [...element.shadowRoot.querySelectorAll("canvas:not([hidden])")].filter(
    (canvas) => release || canvas.getBoundingClientRect().top < innerHeight,
  );
  const stops = slider.max / slider.step;
  const times = [];
  for (let move = 1; move <= moves; move++) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 5)));
    const finished = new Promise((resolve) => {
      const observer = new MutationObserver(() => element.dataset.state === "ready" && resolve(observer.disconnect()));
      observer.observe(element, { attributeFilter: ["data-state"] });
    });
    const began = performance.now();
    slider.value = ((move * 37) % stops) * slider.step;
    slider.dispatchEvent(new Event("input"));
    if (release) slider.dispatchEvent(new Event("change"));
    await finished;
    for (const canvas of canvases) canvas.getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - began);
  }
  return times;
}

export async function measurePage() {
  const [browser, server] = await Promise.all([launch(["--enable-blink-features=ForceEagerMeasureMemory"]), serve()]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const found = { browser: browser.version() };
  for (const lesson of ["toy", "walk"]) {
    await page.goto(`${server.site}#lesson=${lesson}`);
    await page.locator(`[lesson=${lesson}][data-state=ready]`).waitFor();
    const element = await ready(page);
    found[lesson] = {
      released: median(await element.evaluate(drag, { moves: 150, release: true })),
      dragged: median(await element.evaluate(drag, { moves: 150 })),
    };
  }

  // Measuring the worker's memory too needs an isolated page.
  const isolated = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  await page.goto(
    server.host('<script src="/site/obscost.js"></script><obscost-demo lesson="walk"></obscost-demo>', isolated),
  );
  const element = await ready(page);
  found.memory = [];
  for (const moves of [200, 1000]) {
    await element.evaluate(drag, { moves, release: true });
    found.memory.push(
      await page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes / 1e6),
    );
  }
  await browser.close();
  server.close();
  return found;
}
