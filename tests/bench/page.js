/** The groups of rows that time the page in Chromium. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../../tools/shell.js";
import { launch, press, ready, serve, step } from "../browser/support.js";
import { NO_SLOWER, RELEASE, releaseDist } from "./release.js";
import { alternate, atMost, inUnits, median, short, timesAsFast } from "./timing.js";

export const FRAME_MS = 16.7;
const LESSONS = ["toy", "walk", "plans", "newton", "horizon", "hiv", "learning", "own"];
/** HIV's figures each take a large solve, so no frame is asked of them. */
const QUICK = LESSONS.filter((name) => name !== "hiv");

/**
 * Starts Chromium and a server for each build. `visit` does some work in a new window with nothing cached, and
 * `visitRelease` does the same on the release's site.
 */
export async function startBrowser() {
  const browser = await launch(["--enable-blink-features=ForceEagerMeasureMemory"], "chrome");
  const server = await serve();
  let released;
  async function visit(address, work, prepare) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(300_000);
    if (prepare) await page.addInitScript(prepare);
    await page.goto(new URL(address, server.site).href);
    const result = await work(page);
    await page.close();
    return result;
  }
  async function visitRelease(fragment, ...rest) {
    released ??= await serve(releaseDist());
    return visit(released.site + fragment, ...rest);
  }
  const close = () => Promise.all([browser.close(), server.close(), released?.close()]);
  return { version: browser.version(), host: server.host, visit, visitRelease, close };
}

/**
 * Runs in the page before it loads. Notes when the first canvas, scene or table of results has reached the screen,
 * which is when the frame after its own begins.
 */
export function watchOpening() {
  window.opened = new Promise((resolve) => {
    const roots = [];
    const observer = new MutationObserver(() => {
      if (
        !roots.some((root) =>
          root.querySelector(".panel :is(canvas:not([hidden]), .scene svg > *, .table td):not(details:not([open]) *)"),
        )
      )
        return;
      observer.disconnect();
      requestAnimationFrame(() => requestAnimationFrame(() => resolve(performance.now())));
    });
    const { attachShadow } = Element.prototype;
    Element.prototype.attachShadow = function (options) {
      roots.push(attachShadow.call(this, options));
      observer.observe(roots.at(-1), { subtree: true, childList: true, attributeFilter: ["hidden"] });
      return roots.at(-1);
    };
  });
}

export async function* opening(_, browser) {
  const firstFigure = (page) => page.evaluate("opened");
  for (const lesson of LESSONS) {
    const open = (visit) => () => visit(`#lesson=${lesson}`, firstFigure, watchOpening);
    const { ms, ratios } = await alternate(open(browser.visitRelease), open(browser.visit), 5);
    const cells = atMost(ratios, `of ${RELEASE}'s time`, 0.6);
    yield [`\`${lesson}\`: opening, to the first figure`, { ...cells, result: `${short(ms)} ms: ${cells.result}` }];
  }
}

/**
 * Runs in the page. Moves a slider over its range, or a scene's handle by its keys, and times each move until every
 * canvas of its element that is on the screen has been rasterised, and every scene laid out. With `once`, no position
 * comes twice, as the page remembers recent results.
 */
export async function drag(slider, { moves, once }) {
  const element = slider.getRootNode().host;
  const settled = () =>
    new Promise((resolve) => {
      const check = () => element.dataset.state === "solving" || resolve(observer.disconnect());
      const observer = new MutationObserver(check);
      observer.observe(element, { attributeFilter: ["data-state"] });
      queueMicrotask(check);
    });
  async function time(move) {
    if (once) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 5)));
    const began = performance.now();
    move();
    await settled();
    for (const part of element.shadowRoot.querySelectorAll("canvas:not([hidden]), .scene")) {
      if (part.getBoundingClientRect().top < innerHeight) part.getContext?.("2d").getImageData(0, 0, 1, 1);
    }
    return performance.now() - began;
  }
  const times = [];

  if (slider instanceof SVGElement) {
    const [now, least, most] = ["now", "min", "max"].map(
      (name) => () => Number(slider.getAttribute(`aria-value${name}`)),
    );
    const rising = most() - now() > now() - least();
    const key = () =>
      slider.dispatchEvent(new KeyboardEvent("keydown", { key: rising ? "ArrowUp" : "ArrowDown", bubbles: true }));
    while (times.length < moves && slider.isConnected && now() !== (rising ? most() : least()))
      times.push(await time(key));
    return times;
  }

  const from = Number(slider.min);
  const size = Number(slider.step || 1);
  const stops = Math.round((slider.max - from) / size) + 1;
  const start = Math.round((slider.value - from) / size);
  const golden = (move) => (start + Math.floor(move * 0.618034 * stops)) % stops;
  const path = Array.from({ length: moves + 1 }, (_, move) => golden(move));
  for (const stop of [...(once ? new Set(path) : path), start].slice(1)) {
    const move = () => {
      slider.value = from + stop * size;
      slider.dispatchEvent(new Event("input"));
      if (!once) slider.dispatchEvent(new Event("change"));
    };
    times.push(await time(move));
  }
  slider.dispatchEvent(new Event("change"));
  // The last move was back to the start.
  return times.slice(0, -1);
}

/** The times of the moves of each slider or handle in a story's steps, the slowest first. */
const dragAll = (selector) => async (page) => {
  const found = [];
  for (const element of await page.locator("section > obscost-demo:not(.sandbox):visible").all()) {
    await element.evaluate((node) => node.scrollIntoView({ block: "center" }));
    await element.and(page.locator("[data-state=ready]")).waitFor();
    for (const slider of await element.locator(selector).elementHandles()) {
      const label = (await slider.getAttribute("aria-label")).replace(/ slider$/, "");
      const times = await slider.evaluate(drag, { moves: 15, once: true });
      if (times.length) found.push({ name: `“${label}” in \`${await element.getAttribute("figures")}\``, times });
    }
  }
  return found.sort((a, b) => median(b.times) - median(a.times));
};

/** A row for a lesson's slowest, and for any other that takes more than a frame. */
function* rowsOf(lesson, found, what, remark = "") {
  for (const [rank, { name, times }] of found.entries()) {
    const which = rank
      ? "also"
      : found.length > 1
        ? `slowest of ${found.length} ${what},`
        : `its one ${what.slice(0, -1)},`;
    const cells = atMost(times, "ms", FRAME_MS);
    if (!rank || !cells.met)
      yield [`\`${lesson}\`: ${which} ${name}`, { ...cells, result: cells.result + (rank ? "" : remark) }];
  }
}

export async function* sliders(_, browser) {
  const work = dragAll("[type=range]:visible");
  for (const lesson of QUICK) {
    const [before] = await browser.visitRelease(`#lesson=${lesson}`, work);
    const remark = before && `; ${RELEASE}'s slowest, ${short(median(before.times))} ms`;
    yield* rowsOf(lesson, await browser.visit(`#lesson=${lesson}`, work), "sliders", remark);
  }
}

export async function* handles(_, browser) {
  for (const lesson of LESSONS) {
    yield* rowsOf(lesson, await browser.visit(`#lesson=${lesson}`, dragAll(".scene [role=slider]")), "handles");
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
  const ratios = [found.ms / (await browser.visitRelease("#lesson=hiv", compute))];
  yield [`the same beside ${RELEASE}`, timesAsFast({ ms: found.ms, ratios }, NO_SLOWER)];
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
  yield ["`dist/obscost.js`, gzipped", atMost([bytes / 1000], "KB", 650)];
}
