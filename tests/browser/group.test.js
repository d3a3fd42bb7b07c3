/** Figures in a page of notes: linked by `group`, under the author's own words, and as Embed hands them over. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { press, ready, useBrowser } from "./support.js";

const shared = useBrowser();
const SCRIPT = '<script src="/site/obscost.js"></script>';
const host = (t, body, options) =>
  shared.open(t, shared.server.host(body), { viewport: { width: 900, height: 3000 }, ...options });

/** The sentence of the element with this id, once it has finished. */
const sentence = (page, id) => page.locator(`#${id}[data-state=ready] .result`).first().textContent();
const attributes = (page, name) =>
  page.locator("obscost-demo").evaluateAll((all, name) => all.map((node) => node.getAttribute(name)), name);

test("a group shares its problem, with Undo and Reset, and neither its view nor its progress", async (t) => {
  const page = await host(
    t,
    `${SCRIPT}<obscost-demo id="a" group="dish" figures="summary" controls="observation-cost" observation-cost="2"></obscost-demo>
     <obscost-demo id="b" group="dish" figures="summary" controls="p" p="0.8" observation-cost="3" moves="0w" action="2"></obscost-demo>
     <obscost-demo id="c" group="other" figures="summary" p="0.8" observation-cost="2"></obscost-demo>
     <obscost-demo id="d" group="dish" lesson="horizon" figures="none" controls="none"></obscost-demo>`,
  );
  const start = await sentence(page, "c");
  assert.deepEqual([await sentence(page, "a"), await sentence(page, "b")], [start, start]);
  assert.deepEqual(await attributes(page, "moves"), [null, "0w", null, null]);
  assert.deepEqual(await attributes(page, "action"), [null, "2", null, null]);

  await page.locator("#a input[name=observation-cost]").fill("1");
  assert.deepEqual(await attributes(page, "observation-cost"), ["1", "1", "2", null]);
  assert.match(await sentence(page, "b"), /costs 1,/);
  await press(page.locator("#b"), "Undo");
  assert.equal(await sentence(page, "a"), start);

  await page.locator("#b input[name=p]").fill("0.7");
  await press(page.locator("#a"), "Reset");
  assert.deepEqual([await sentence(page, "a"), await sentence(page, "b")], [start, start]);

  // A script's change is shared too, and an element that has left the group is left alone.
  await page.locator("#b").evaluate((node) => node.setAttribute("p", "0.6"));
  assert.deepEqual(await attributes(page, "p"), ["0.6", "0.6", "0.8", null]);
  await page.locator("#b").evaluate((node) => node.removeAttribute("group"));
  await page.locator("#a input[name=observation-cost]").fill("4");
  assert.deepEqual(await attributes(page, "observation-cost"), ["4", "2", "2", null]);
});

test("a model is written once, on any member, and a new one clears the others' progress", async (t) => {
  const own = (more) => `<obscost-demo lesson="own" ${more}></obscost-demo>`;
  const page = await host(
    t,
    SCRIPT +
      own('id="a" group="g" figures="summary" controls="none" moves="0w"') +
      own('id="b" group="g" figures="summary" controls="model" model="bridge"') +
      own('id="c" figures="summary" controls="none" model="bridge"'),
  );
  assert.equal(await sentence(page, "a"), await sentence(page, "c"));
  await press(page.locator("#b"), "Forest");
  assert.match(await sentence(page, "a"), /young/);
  assert.deepEqual(await attributes(page, "moves"), [null, null, null]);
});

test("a heading and a caption stay text, and Embed offers them with the group", async (t) => {
  const page = await host(
    t,
    `${SCRIPT}<obscost-demo group="g" figures="value" heading="A <b>dish</b>" caption="Figure 1 &amp; <i>"></obscost-demo>
     <obscost-demo group="g" figures="value,chain" heading="Both"></obscost-demo>`,
  );
  const element = await ready(page);
  assert.deepEqual(await element.locator(".head > *").allTextContents(), ["A <b>dish</b>", "Figure 1 & <i>"]);
  assert.equal(await page.locator("obscost-demo").nth(1).locator("h3").first().textContent(), "Both");

  await element.getByRole("button", { name: /^Embed/ }).click();
  await page.getByLabel("Heading", { exact: true }).fill('"Mine" <u>');
  await page.getByLabel("Group", { exact: true }).fill("week 3");
  await page.locator("dialog [name=p]").fill("0.6");
  assert.equal(await element.getAttribute("p"), null);
  assert.match(await page.getByLabel("MyST").inputValue(), /"group": "week 3"/);
  const [link, tag] = await Promise.all(
    ["Link", "Element"].map((name) => page.getByLabel(name, { exact: true }).inputValue()),
  );
  assert.match(tag, / group="week 3"/);
  for (const copy of [await shared.open(t, link), await host(t, tag)]) {
    assert.deepEqual(await (await ready(copy)).locator(".head > *").allTextContents(), [
      '"Mine" <u>',
      "Figure 1 & <i>",
    ]);
  }
});

test("a game's iframe fits, even where the host strips its script, and keeps the author's theme", async (t) => {
  const page = await host(t, `${SCRIPT}<obscost-demo lesson="own" model="bridge" figures="game"></obscost-demo>`, {
    viewport: { width: 1280, height: 800 },
  });
  await (await ready(page)).getByRole("button", { name: /^Embed/ }).click();
  await page.locator("dialog [data-state=ready] .scene svg *").first().waitFor({ state: "attached" });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const snippet = await page.getByLabel("Iframe", { exact: true }).inputValue();
  for (const html of [snippet.replace(/<script.*/s, ""), snippet]) {
    const notes = await host(t, `<div style="width: 700px">${html}</div>`, { colorScheme: "dark" });
    const element = await ready(notes.frameLocator("iframe"));
    assert.equal(await element.locator(".obscost").getAttribute("data-theme"), "light");
    const { height } = await element.boundingBox();
    const slack = html === snippet ? 1 : 200;
    await notes.waitForFunction(
      ([least, most]) =>
        document.querySelector("iframe").height >= least && document.querySelector("iframe").height <= most,
      [height, height + slack],
    );
  }
});

test("the manual's elements all work, with no attribute refused", async (t) => {
  const manual = ["embedding", "teaching"].map((name) =>
    readFileSync(new URL(`../../docs/${name}.md`, import.meta.url)),
  );
  const tags = new Set(manual.join().match(/^ *<obscost-demo .*?<\/obscost-demo>/gms));
  assert.ok(tags.size >= 6);
  const page = await host(t, SCRIPT + [...tags].join(""), { viewport: { width: 900, height: 6000 } });
  await page
    .locator("[data-state=ready]")
    .nth(tags.size - 1)
    .waitFor();
  assert.equal(await page.locator(".notice:visible, .fault:visible").count(), 0);
});
