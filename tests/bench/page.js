/** The groups of rows that time the page in Chromium. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../../tools/shell.js";
import { launch, press, ready, serve, step } from "../browser/support.js";
import { alternate, atMost, inUnits, median, short } from "./timing.js";

export const FRAME_MS = 16.7;
const LESSONS = [...readFileSync(join(root, "index.html"), "utf8").matchAll(/<section data-lesson="(\w+)"/g)]
  .map(([, name]) => name)
  .filter((name) => name !== "hiv");

/** Starts Chromium and a server. `visit` does some work in a new window with nothing cached. */
export async function startBrowser() {
  const [browser, server] = await Promise.all([launch(["--enable-blink-features=ForceEagerMeasureMemory"]), serve()]);
  async function visit(address, work, prepare) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(300_000);
    if (prepare) await page.addInitScript(prepare);
    await page.goto(new URL(address, server.site).href);
    const result = await work(page);
    await page.close();
    return result;
  }
  const close = () => Promise.all([browser.close(), server.close()]);
  return { version: browser.version(), host: server.host, visit, close };
}

/** Runs in the page before it loads. Notes when a figure has first been drawn and rasterised, or a step is ready. */
function watchOpening() {
  window.opened = new Promise((resolve) => {
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    prototype.fillText = function (...args) {
      prototype.fillText = fillText;
      queueMicrotask(() => this.getImageData(0, 0, 1, 1) && resolve(performance.now()));
      fillText.apply(this, args);
    };
    const check = ([{ target }]) => target.dataset.state === "ready" && resolve(performance.now());
    new MutationObserver(check).observe(document, { subtree: true, attributeFilter: ["data-state"] });
  });
}

export async function* opening(peer, browser) {
  const unit = async () => (await peer.solve()).ms;
  for (const lesson of LESSONS) {
    const open = () => browser.visit(`#lesson=${lesson}`, (page) => page.evaluate("opened"), watchOpening);
    yield [`\`${lesson}\`: opening, to the first finished figure`, inUnits(await alternate(unit, open, 5), 8)];
  }
}

/**
 * Runs in the page. Moves a slider over its range, and times each move until every figure of its element that is on
 * the screen has been rasterised. With `once`, no position comes twice, as the page remembers recent results.
 */
export async function drag(slider, { moves, once }) {
  const element = slider.getRootNode().host;
  const [from, size] = [Number(slider.min), Number(slider.step || 1)];
  const stops = Math.round((slider.max - from) / size) + 1;
  const start = Math.round((slider.value - from) / size);
  const golden = (move) => (start + Math.floor(move * 0.618034 * stops)) % stops;
  const path = Array.from({ length: moves + 1 }, (_, move) => golden(move));
  const settled = () =>
    new Promise((resolve) => {
      const check = () => element.dataset.state === "solving" || resolve(observer.disconnect());
      const observer = new MutationObserver(check);
      observer.observe(element, { attributeFilter: ["data-state"] });
      queueMicrotask(check);
    });
  const times = [];
  for (const stop of [...(once ? new Set(path) : path), start].slice(1)) {
    if (once) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 5)));
    const began = performance.now();
    slider.value = from + stop * size;
    slider.dispatchEvent(new Event("input"));
    if (!once) slider.dispatchEvent(new Event("change"));
    await settled();
    for (const canvas of element.shadowRoot.querySelectorAll("canvas:not([hidden])")) {
      if (canvas.getBoundingClientRect().top < innerHeight) canvas.getContext("2d").getImageData(0, 0, 1, 1);
    }
    times.push(performance.now() - began);
  }
  slider.dispatchEvent(new Event("change"));
  // The last move was back to the start.
  return times.slice(0, -1);
}

/** The times of the moves of each slider in a story's steps. */
async function dragAll(page) {
  const found = [];
  for (const element of await page.locator("section > obscost-demo:not(.sandbox)").all()) {
    await element.evaluate((node) => node.scrollIntoView({ block: "center" }));
    await element.and(page.locator("[data-state=ready]")).waitFor();
    for (const slider of await element.locator("[type=range]:visible").all()) {
      const label = (await slider.getAttribute("aria-label")).replace(/ slider$/, "");
      const times = await slider.evaluate(drag, { moves: 15, once: true });
      if (times.length) found.push({ name: `“${label}” in \`${await element.getAttribute("figures")}\``, times });
    }
  }
  return found;
}

export async function* sliders(_, browser) {
  for (const lesson of LESSONS) {
    const found = await browser.visit(`#lesson=${lesson}`, dragAll);
    found.sort((a, b) => median(b.times) - median(a.times));
    for (const [rank, { name, times }] of found.entries()) {
      const which = rank ? "also" : `slowest of ${found.length} sliders,`;
      if (!rank || median(times) > FRAME_MS) yield [`\`${lesson}\`: ${which} ${name}`, atMost(times, "ms", FRAME_MS)];
    }
  }
}

export async function* table(peer, browser) {
  const compute = async (page) => {
    const element = await step(page, "table");
    const began = performance.now();
    await press(element, "Compute the table");
    for (const state of ["solving", "ready"]) await element.and(page.locator(`[data-state=${state}]`)).waitFor();
    return performance.now() - began;
  };
  const unit = async () => median([await peer.solve(), await peer.solve(), await peer.solve()].map(({ ms }) => ms));
  const found = await alternate(unit, () => browser.visit("#lesson=hiv", compute), 1);
  yield ["the HIV lesson's table, in the page", inUnits(found, 400)];
}

export async function* memory(_, browser) {
  // Measuring the worker's memory too needs an isolated page.
  const isolated = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  const html = '<script src="/site/obscost.js"></script><obscost-demo lesson="walk"></obscost-demo>';
  const [before, after] = await browser.visit(browser.host(html, isolated), async (page) => {
    const slider = (await ready(page)).locator("[type=range]").first();
    const measure = async (moves) => {
      await slider.evaluate(drag, { moves });
      return page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes / 1e6);
    };
    return [await measure(200), await measure(1000)];
  });
  const result = `${short(before)} MB, ${short(after)} MB`;
  yield ["page and worker, before and after 1,000 moves", { result, target: "flat", met: after < 1.05 * before }];
}

export function* size() {
  const bytes = gzipSync(readFileSync(join(root, "dist/obscost.js"))).length;
  yield ["`dist/obscost.js`, gzipped", atMost([bytes / 1000], "KB", 450)];
}
