/** The element in other people's pages: as a widget, under their themes, in their boxes, and moved between documents. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { exported, panel, press, ready, result, saved, useBrowser } from "./support.js";

const shared = useBrowser();
const SCRIPT = '<script src="/site/obscost.js"></script>';
const FIGURE = '<obscost-demo lesson="toy" figures="summary,value"></obscost-demo>';
const host = (t, body, options) => shared.open(t, shared.server.host(body), options);

/** Runs in the page. Renders a widget's text in a shadow tree, with a model that fails where MyST's does. */
async function mount({ text, settings }) {
  const { default: widget } = await import(URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
  const listeners = [];
  const state = { settings };
  const refuse = () => {
    throw new Error("not implemented");
  };
  window.model = {
    get: (key) => state[key],
    set(key, value) {
      state[key] = value;
      for (const listen of listeners) listen();
    },
    on: (_, listen) => listeners.push(listen),
    off: refuse,
    save_changes: refuse,
  };
  const box = document.body.appendChild(document.createElement("div"));
  const el = box.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
  window.unmount = widget.render({ model: window.model, el });
}

test("the widget and the snippet that Embed gives show the figure, and keep the settings in step", async (t) => {
  const source = await host(t, SCRIPT + FIGURE.replace("lesson", 'p="0.8" lesson'));
  await ready(source);
  const expected = await result(source);
  const table = String(await exported(source, panel(source, "value"), "LaTeX"));
  assert.match(table, /\\toprule\n.*\n\\midrule\n[\s\S]* & \$\d/);
  await source.getByRole("button", { name: /^Embed: / }).click();
  const sheet = source.getByRole("dialog");
  const text = String(await saved(source, sheet.getByRole("button", { name: "Download the widget" })));
  const snippet = await sheet.getByLabel("MyST").inputValue();
  const { settings } = JSON.parse(/^```\{anywidget\} \.\/obscost-widget\.js\n(.*)\n```$/s.exec(snippet)[1]);
  await press(sheet, "Close");

  const page = await host(t, "");
  await page.evaluate(mount, { text, settings: { ...settings, figures: ["summary", "value"], onclick: "x" } });
  const element = await ready(page);
  assert.equal(await result(page), expected);
  assert.equal(page.workers().length, 1);
  assert.equal(await element.getAttribute("onclick"), null);
  await page.getByText("There is no setting “onclick”").waitFor();

  await element.locator("input[name=observation-cost]").fill("2");
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => model.get("settings")["observation-cost"]), "2");
  await page.evaluate(() => model.set("settings", { lesson: "toy", figures: "summary", projector: false }));
  await ready(page);
  assert.match(await result(page), /15\.1259/);
  await page.evaluate(() => unmount());
  assert.equal(await element.count(), 0);
});

test("theme=auto follows the host's own switch, even while hidden, and not the system", async (t) => {
  const styles = "<style>.night { background: #111; color: oklch(0.9 0.02 250) }</style>";
  const page = await host(t, styles + SCRIPT + FIGURE, { colorScheme: "dark" });
  const element = await ready(page);
  const becomes = (theme) => element.locator(`[data-theme=${theme}]`).waitFor();
  await becomes("light");
  await page.evaluate(() => document.body.classList.add("night"));
  await becomes("dark");
  await page.evaluate(async () => {
    document.body.hidden = true;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    document.body.className = "";
    document.body.hidden = false;
  });
  await becomes("light");
  await page.evaluate(() => document.documentElement.style.setProperty("color-scheme", "light dark"));
  await becomes("dark");
  await element.evaluate((node) => node.setAttribute("theme", "light"));
  await becomes("light");
});

test("a figure fits a short container, and its parts never overlap", async (t) => {
  const page = await host(
    t,
    `${SCRIPT}<div style="width: 900px">${FIGURE.replace('summary,value"', 'value" controls="p" prompts="none"')}</div>`,
  );
  const element = await ready(page);
  for (const height of [340, 150]) {
    const { overflow, scrolls, gaps } = await element.evaluate((node, height) => {
      node.parentElement.style.height = `${height}px`;
      const frame = node.shadowRoot.querySelector(".obscost");
      const parts = [...frame.querySelectorAll(".head, .body > *, .foot")].map((part) => part.getBoundingClientRect());
      const shown = parts.filter((part) => part.height);
      return {
        overflow: frame.offsetHeight - height,
        scrolls: frame.scrollHeight > frame.clientHeight,
        gaps: shown.slice(1).map((part, index) => part.top - shown[index].bottom),
      };
    }, height);
    assert.deepEqual([overflow, scrolls], [0, height < 200]);
    assert.ok(gaps.length >= 3 && gaps.every((gap) => gap >= 0), String(gaps));
  }
});

test("an element that is moved to another document keeps its styles, and still solves", async (t) => {
  const page = await host(t, `${SCRIPT}${FIGURE}<iframe width="900" height="700"></iframe>`);
  await ready(page);
  await page.evaluate(() => frames[0].document.body.append(document.querySelector("obscost-demo")));
  const frame = page.frameLocator("iframe");
  const element = await ready(frame);
  assert.equal(await element.locator(".obscost").evaluate((node) => getComputedStyle(node).display), "flex");
  await element.locator("input[name=observation-cost]").fill("1.5");
  await ready(frame);
  assert.match(await result(frame), /1\.5\b/);
});
