import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { warnIfUnreachable } from "../../www/element/snippets.js";
import { panel, press, ready, result, saved, useBrowser } from "./support.js";

const shared = useBrowser();
const { open } = shared;

const names = (scope) => scope.locator("input[name]").evaluateAll((inputs) => inputs.map(({ name }) => name));
const figures = (scope) => scope.locator("[data-panel]").evaluateAll((all) => all.map((node) => node.dataset.panel));

/** The three snippets of the open sheet, each in a page of its own. */
async function copies(t, page) {
  const [link, frame, tag] = await Promise.all(
    ["Link", "Iframe", "Element"].map((name) => page.getByLabel(name, { exact: true }).inputValue()),
  );
  const { host } = shared.server;
  return [await open(t, link), (await open(t, host(frame))).frameLocator("iframe"), await open(t, host(tag))];
}

test("a figure's Embed has just that figure and its controls, as the preview shows them", async (t) => {
  const page = await open(t, "#lesson=toy&p=0.7");
  await ready(page);
  const opener = panel(page, "chain").getByRole("button", { name: /^Embed/ });
  await opener.click();
  const preview = page.locator("dialog obscost-demo");
  assert.deepEqual([await figures(preview), await names(preview)], [["chain"], ["p"]]);
  await preview.locator("[name=p]").fill("0.6");
  await preview.and(page.locator("[data-state=ready]")).waitFor();
  await preview
    .locator("svg text")
    .filter({ hasText: /0\.4|40/ })
    .first()
    .waitFor();
  for (const copy of await copies(t, page)) {
    const element = await ready(copy);
    assert.deepEqual([await figures(element), await names(element)], [["chain"], ["p"]]);
    await element
      .locator("svg text")
      .filter({ hasText: /0\.4|40/ })
      .first()
      .waitFor();
  }
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.ok(await opener.evaluate((node) => node.matches(":focus")));
});

test("a whole lesson's Embed reproduces its settings and the author's choices", async (t) => {
  const page = await open(t, "#lesson=toy&observation-cost=2");
  const element = await ready(page);
  const text = await result(page);
  const all = await figures(element);
  await press(element, "Embed");
  assert.doesNotMatch(await page.getByLabel("Link", { exact: true }).inputValue(), /figures|controls/);
  for (const value of ["chain", "discount", "prompts"]) await page.locator(`.choices [value=${value}]`).uncheck();
  for (const copy of await copies(t, page)) {
    const shown = await ready(copy);
    assert.equal(await result(copy), text);
    // A sandbox's stages are left out once its figures are chosen, and their order goes with them.
    assert.deepEqual(new Set(await figures(shown)), new Set(all.filter((id) => id !== "chain")));
    assert.deepEqual(
      [await shown.locator("[name=p]").count(), await shown.locator("[name=discount], .prompt").count()],
      [1, 0],
    );
  }
});

test("the downloaded file works offline, with its licences, even when it is made offline", async (t) => {
  const directory = mkdtempSync(join(tmpdir(), "obscost-"));
  t.after(() => rmSync(directory, { recursive: true }));
  const site = new URL("../../dist/obscost.html#lesson=toy&p=0.7&figures=value", import.meta.url);
  let page = await open(t, site.href, { offline: true });
  await ready(page);
  const sentence = await result(page, "value");
  for (const generation of ["first", "second"]) {
    await page
      .locator("obscost-demo")
      .last()
      .getByRole("button", { name: /^Embed/ })
      .click();
    assert.match(await page.locator(".ways .warning").textContent(), /Students cannot open.*a file.*needs obscost\.js/);
    const html = await saved(page, page.getByRole("button", { name: "Download as one file" }));
    assert.match(String(html), /plotters[\s\S]*Permission is hereby granted/);
    const file = join(directory, `${generation}.html`);
    writeFileSync(file, html);
    page = await open(t, pathToFileURL(file).href, { offline: true });
    assert.deepEqual(await figures(await ready(page)), ["value"]);
    assert.deepEqual([await result(page, "value"), page.workers().length], [sentence, 1]);
  }
});

test("only an address that students cannot open gets a warning", () => {
  const warning = (host) => warnIfUnreachable({ page: `${host}/notes/`, source: `${host}/notes/obscost.js` });
  const near = ["localhost:8000", "127.0.0.1", "[::1]:80", "10.1.2.3", "172.31.0.1", "192.168.0.9", "lab", "lab.local"];
  for (const host of near) assert.match(warning(`http://${host}`), /^Students cannot open/, host);
  assert.match(warning("file://"), /a file on this computer/);
  for (const host of ["example.org", "10.example.org", "192.0.2.1:8080"]) assert.equal(warning(`https://${host}`), "");
});
