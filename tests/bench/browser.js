/** Chromium for the benchmark, and the functions that time the page from inside it. */

import { launch, serve } from "../browser/support.js";

/**
 * Serves a build, and starts the browser when it is first used. `visit(address, work, prepare)` does some work in a new
 * window with nothing cached, after running `prepare` in it. `host(html, headers)` gives the address of a new page.
 */
export function makeBrowser(dist, ...launchOptions) {
  let started;
  const start = () => {
    started ??= Promise.all([launch(...launchOptions), serve(dist)]);
    return started;
  };
  return {
    async visit(address, work, prepare) {
      const [browser, server] = await start();
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
      if (prepare) await page.addInitScript(prepare);
      await page.goto(new URL(address, server.site).href);
      return work(page).finally(() => page.close());
    },
    host: async (...page) => (await start())[1].host(...page),
    describe: async () => started && `Chromium ${(await started)[0].version()}`,
    close: async () => Promise.all((await started)?.map((part) => part.close()) ?? []),
  };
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

/** Runs in the page. Presses the first button of that name that is enabled, and times it until the figure is laid out. */
export async function timePress(element, pattern) {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 5)));
  const buttons = [...element.shadowRoot.querySelectorAll(".body > .buttons [aria-disabled=false], .player button")];
  const began = performance.now();
  buttons.find(({ textContent }) => new RegExp(pattern).test(textContent)).click();
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => element.dataset.state === "ready" && resolve(observer.disconnect()));
    observer.observe(element, { attributeFilter: ["data-state"] });
  });
  element.getBoundingClientRect();
  element.shadowRoot.querySelector("canvas:not([hidden])")?.getContext("2d").getImageData(0, 0, 1, 1);
  return performance.now() - began;
}

/** Runs in the page. Times one change of an attribute, until every figure is ready. */
export function timeChange(element, [name, value]) {
  const began = performance.now();
  element.setAttribute(name, value);
  return new Promise((resolve) => {
    const check = () => element.dataset.state === "ready" && resolve(performance.now() - began);
    new MutationObserver(check).observe(element, { attributeFilter: ["data-state"] });
  });
}
