import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { programPath } from "../../tools/setup.js";
import { root } from "../../tools/shell.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css" };
const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((what) => `--disable-${what}`);

export const launch = (args = [], program = "chromium") =>
  chromium.launch({ executablePath: programPath(program), args: [...QUIET, ...args] });

/** Serves `dist/` under a sub-path, the npm packages, and the pages given to `host`, on loopback. */
export async function serve(dist = join(root, "dist")) {
  const pages = new Map();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = pathname.startsWith("/site/") ? join(dist, pathname.slice(6) || "index.html") : join(root, pathname);
    const page = pages.get(pathname);
    if (page) response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...page.headers }).end(page.html);
    else if (/^\/(site|node_modules)\//.test(pathname) && existsSync(file)) {
      response.writeHead(200, { "content-type": TYPES[extname(file)] }).end(readFileSync(file));
    } else response.writeHead(pathname === "/favicon.ico" ? 204 : 404).end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    site: `${origin}/site/`,
    /** The address of a new page with this body. */
    host(body, headers = {}) {
      const path = `/host-${pages.size}.html`;
      pages.set(path, {
        html: `<!doctype html><html lang="en"><title>Notes</title><body>${body}</body></html>`,
        headers,
      });
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/**
 * Starts Chromium and a server for a test file. `open(t, "#lesson=walk")` gives a page, and fails the test
 * if that page logs an error or asks anything of another site.
 */
export function useBrowser() {
  const shared = {};
  before(async () => Object.assign(shared, { browser: await launch(), server: await serve() }));
  after(async () => {
    await shared.browser.close();
    shared.server.close();
  });
  shared.open = async (t, address, { prepare, tolerate, ...options } = {}) => {
    const context = await shared.browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url())) faults.push(request.url());
    });
    t.after(async () => {
      await context.close();
      assert.deepEqual(
        faults.filter((fault) => !tolerate?.test(fault)),
        [],
      );
    });
    await prepare?.(page);
    await page.goto(address.startsWith("#") || !address ? shared.server.site + address : address);
    // A story is whole only once its first figure is on the screen.
    await page.locator("[data-first]").waitFor({ state: "detached" });
    return page;
  };
  return shared;
}

/** The site's sandbox, or in another page the first element that is visible. */
export const sandbox = (page) =>
  page.locator("obscost-demo:not(section[data-lesson] > :not(.sandbox)):visible").first();

/** Waits until the sandbox has finished, and returns it. On the site it is first scrolled to, as only then does it solve. */
export async function ready(page, state = "ready") {
  const element = sandbox(page);
  await element.evaluate((node) => {
    const { top, bottom } = node.getBoundingClientRect();
    if (node.matches(".sandbox") && (top > innerHeight / 2 || bottom < 0)) node.scrollIntoView();
  });
  await element.and(page.locator(`[data-state=${state}]`)).waitFor();
  return element;
}

/** Scrolls to the step of a story that shows this figure, waits until it has finished, and returns it. */
export async function step(page, id, nth = 0) {
  const element = page.locator(`section > obscost-demo[figures="${id}"]:not(.sandbox)`).nth(nth);
  await element.scrollIntoViewIfNeeded();
  await element.and(page.locator("[data-state=ready]")).waitFor();
  return element;
}

export const panel = (page, id) => sandbox(page).locator(`[data-panel="${id}"]`);

export const result = (page, id = "summary") => panel(page, id).locator(".result").textContent();

export const picture = (page, id) =>
  panel(page, id)
    .locator("canvas")
    .evaluate((canvas) => canvas.toDataURL());

/** Opens all that the sandbox folds away: its rare settings, and its further panels. */
export const unfold = (page) =>
  sandbox(page).evaluate(({ shadowRoot }) => {
    shadowRoot.querySelector(".list:has(.rare) + .unfold[aria-expanded=false]")?.click();
    for (const more of shadowRoot.querySelectorAll(".more")) more.open = true;
  });

/** Types into the number box of a parameter, and waits for the result. */
export async function enter(page, name, value) {
  await unfold(page);
  await sandbox(page).locator(`input[name="${name}"]`).fill(String(value));
  await ready(page);
}

export async function press(scope, name) {
  await scope.getByRole("button", { name, exact: true }).first().click();
}

/** The bytes of the file that a click saves. */
export async function saved(page, target) {
  const [download] = await Promise.all([page.waitForEvent("download"), target.click()]);
  return readFileSync(await download.path());
}

/** Opens a panel's Export menu, and returns one of its items. */
async function exportItem(panel, kind) {
  await panel.evaluate((node) => node.closest(".more")?.setAttribute("open", ""));
  await panel.getByRole("button", { name: /^Export: / }).click();
  return panel.getByRole("button", { name: new RegExp(`^${kind} `) });
}

/** The bytes of a panel's PNG, SVG or CSV. */
export const exported = async (page, panel, kind) => saved(page, await exportItem(panel, kind));

/** Shows, or hides again, the table of a figure's numbers. */
export const showData = async (panel) => (await exportItem(panel, "Data")).click();

/**
 * What keeps a projected element or equation from being read: a part that runs off the screen, and words under 16 px.
 * A chart's type is measured as it is painted. Only a table may scroll, and subscripts may be smaller.
 */
export const measureSlide = (slide) =>
  slide.evaluate(async (node) => {
    const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));
    for (let frame = 0; frame < 3; frame++) await nextFrame();
    const root = node.shadowRoot ?? node;
    const shown = [...root.querySelectorAll("*")].filter((part) => part.checkVisibility());
    for (const animation of shown.flatMap((part) => part.getAnimations())) animation.finish();
    const faults = [];
    const sizes = shown
      .filter((part) => [...part.childNodes].some((child) => child.nodeType === 3 && child.data.trim()))
      .filter((part) => !part.closest("msub, msup, msubsup, munder, mover, munderover, mfrac, sub, sup, tspan, title"))
      .map((part) => {
        const { a, b } = part.getScreenCTM?.() ?? { a: 1, b: 0 };
        return [Number.parseFloat(getComputedStyle(part).fontSize) * Math.hypot(a, b), part.textContent];
      });
    for (const canvas of shown.filter((part) => part.matches("canvas"))) {
      const pixels = Number(/([\d.]+)px/.exec(canvas.getContext("2d").font)[1]);
      sizes.push([(pixels * canvas.getBoundingClientRect().width) / canvas.width, "the chart"]);
    }
    const [size, words] = sizes.sort(([a], [b]) => a - b)[0];
    if (size < 15.95) faults.push(`“${words.slice(0, 30)}” is ${size.toFixed(1)} px`);
    for (const box of [node, ...shown.filter((part) => part.matches(".obscost, .equation"))]) {
      const excess = Math.max(box.scrollHeight - box.clientHeight, box.scrollWidth - box.clientWidth);
      if (excess > 1) faults.push(`it overflows by ${excess} px`);
    }
    for (const label of shown.filter((part) => part.matches(".scene text") && part.textContent.trim())) {
      const [own, scene] = [label, label.closest(".scene")].map((part) => part.getBoundingClientRect());
      if (own.top + own.height / 2 > scene.bottom) faults.push(`“${label.textContent.slice(0, 30)}” is cut off`);
    }
    const { top, bottom } = node.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight + 1) faults.push("it runs off the screen");
    return { faults, controls: shown.filter((part) => part.matches(".control, .player")).length };
  });
