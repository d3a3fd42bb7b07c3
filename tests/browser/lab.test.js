/** The lab, the handout and the report, in the page. */

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { STARTERS } from "../../www/editor/starters.js";
import { exported, panel, press, ready, result, sandbox, saved, useBrowser } from "./support.js";

const shared = useBrowser();
const { open } = shared;

const MARKUP = "</script><img src=x>&";
const model = {
  kind: "matrices",
  states: [MARKUP, "fair", "poor"],
  actions: ["run", "<b>mend</b>"],
  transitions: [
    [
      [0.8, 0.2, 0],
      [0, 0.7, 0.3],
      [0, 0, 1],
    ],
    [
      [1, 0, 0],
      [1, 0, 0],
      [1, 0, 0],
    ],
  ],
  rewards: [
    [10, -5],
    [5, -5],
    [-10, -20],
  ],
};
const link = (figures) =>
  `#lesson=own&between-looks=plan&figures=${figures}&model=${encodeURIComponent(JSON.stringify(model))}`;

/** Saves a page by its button, and opens it from the disk. */
async function savedPage(t, page, button) {
  const folder = mkdtempSync(join(tmpdir(), "obscost-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "page.html"), await saved(page, sandbox(page).getByRole("button", { name: button })));
  return open(t, pathToFileURL(join(folder, "page.html")).href, { offline: true });
}

test("a game is played by keyboard, and its link restores it", async (t) => {
  const page = await open(t, link("game"));
  await (await ready(page)).getByRole("button", { name: "Run", exact: true }).focus();
  for (const key of ["Enter", "Enter", "Tab", "Tab", "Enter"]) {
    await page.keyboard.press(key);
    await ready(page);
  }
  assert.match(await result(page, "game"), /^You see “/);
  assert.match(await panel(page, "game").getByRole("img").getAttribute("aria-label"), /^Play it\. You see/);
  await page.waitForURL(/moves=00l/);
  const again = await open(t, page.url());
  await ready(again);
  assert.equal(await result(again, "game"), await result(page, "game"));
});

test("a press too many wipes neither a replay nor a quiz's verdict", async (t) => {
  for (const width of [1280, 390]) {
    for (const byKey of [false, true]) {
      const viewport = { width, height: 800 };
      const page = await open(t, "#lesson=toy&figures=game&embed&moves=0w(18)", { viewport });
      const wait = (await ready(page)).getByRole("button", { name: "Wait", exact: true });
      await wait.hover();
      await wait.focus();
      for (let press = 0; press < 4; press++) {
        await (byKey ? page.keyboard.press("Enter") : page.mouse.down().then(() => page.mouse.up()));
        await ready(page);
      }
      assert.match(await result(page, "game"), /^You scored/);
    }
    const page = await open(t, "#lesson=toy&figures=predict&embed", { viewport: { width, height: 800 } });
    await (await ready(page)).locator(".body > .buttons button").first().dblclick({ delay: 150 });
    await ready(page);
    assert.match(await result(page, "predict"), /^[✓✗]/);
  }
});

test("quick presses of one button all count", async (t) => {
  const page = await open(t, "#lesson=toy&figures=game&embed&moves=0");
  const wait = (await ready(page)).getByRole("button", { name: "Wait", exact: true });
  await wait.evaluate((button) => [1, 2, 3].map(() => button.click()));
  await page.waitForURL(/moves=0(www|w\(3\))(&|$)/);
});

test("the robot is steered by the arrow keys, however fast, and they do not scroll the page", async (t) => {
  const page = await open(t, "#lesson=own&model=robot&figures=game");
  await ready(page);
  await panel(page, "game").locator(".scene").click();
  const scrolled = await page.evaluate(() => scrollY);
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown", "l"]) await page.keyboard.press(key);
  await page.waitForURL(/moves=112l/);
  await ready(page);
  assert.match(await result(page, "game"), /^The robot is in “[A-D]1”/);
  assert.equal(await page.evaluate(() => scrollY), scrolled);
  for (let press = 0; press < 60; press++) await page.keyboard.press("ArrowUp");
  await panel(page, "game")
    .getByText(/^You scored .* with 1 look\./)
    .waitFor();
  assert.equal(await page.evaluate(() => scrollY), scrolled);
});

test("a map's advice stands beside the editor, and a cell is chosen by a press or by keys", async (t) => {
  const page = await open(t, "#lesson=own&model=robot");
  const element = await ready(page);
  const advice = element.locator('.beside > [data-panel="map"]');
  const chooser = advice.getByRole("button", { name: /is chosen/ });
  const { width, height } = await chooser.boundingBox();
  await chooser.click({ position: { x: width - 10, y: height - 10 } });
  await advice.getByText(/^From “G4”/).waitFor();
  await page.keyboard.press("ArrowUp");
  await advice.getByText(/^From “G3”/).waitFor();
  await press(element, "Machine");
  await element.locator('.beside > [data-panel="diagram"]').waitFor();
  assert.equal(await advice.count(), 0);
});

test("a handle follows the mouse and the keys, and a scene exports with its names as text", async (t) => {
  const page = await open(t, link("runs"));
  const element = await ready(page);
  const handle = element.getByRole("slider", { name: "Steps between your looks" });
  await handle.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.move(x + width - 20, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 250, y, { steps: 4 });
  await page.mouse.up();
  await ready(page);
  const dragged = Number(await element.getAttribute("every"));
  assert.ok(dragged > 5);
  await handle.press("ArrowLeft");
  await ready(page);
  assert.match(await result(page, "runs"), /your rule scored/);
  assert.equal(await handle.getAttribute("aria-valuenow"), String(dragged - 1));

  const svg = String(await exported(page, panel(page, "runs"), "SVG"));
  assert.ok(svg.includes("&lt;b&gt;mend") && !/<b>|var\(|role=/.test(svg));
  assert.equal(String((await exported(page, panel(page, "runs"), "PNG")).subarray(1, 4)), "PNG");
});

test("no two labels of a starter's diagram overlap, wide or on a phone", async (t) => {
  const page = await open(t, "#lesson=own&figures=diagram&controls=none&embed");
  for (const width of [760, 390]) {
    await page.setViewportSize({ width, height: 700 });
    for (const { draft, settings } of STARTERS) {
      for (const action of draft.actions.keys()) {
        const attributes = {
          model: draft.id,
          action: action + 1,
          money: settings.money ?? "",
          "time-unit": settings.timeUnit,
        };
        await sandbox(page).evaluate((node, given) => {
          for (const pair of Object.entries(given)) node.setAttribute(...pair);
        }, attributes);
        const boxes = await (await ready(page))
          .locator(".scene text")
          .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
        assert.ok(boxes.length >= (draft.grid ? 4 : 2 * draft.states.length));
        const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        assert.deepEqual(
          boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b))),
          [],
          `${draft.id} at ${width}`,
        );
      }
    }
  }
});

test("a handout plays offline, keeps names as text, and has its answers in a second file", async (t) => {
  const page = await open(t, `${link("handout,report")}&moves=000`);
  await ready(page);
  const second = page.waitForEvent("download", (file) => file.suggestedFilename() === "handout-answers.html");
  const handout = await savedPage(t, page, "Make a handout");
  await ready(handout);
  assert.equal(await result(handout, "game"), `It starts in “${MARKUP}”.`);
  await press(sandbox(handout), "Run");
  await ready(handout);
  assert.match(await result(handout, "game"), /^Unseen for 1 step/);
  assert.deepEqual(await handout.locator("img").evaluateAll((nodes) => nodes.map((node) => node.naturalWidth > 0)), [
    true,
    true,
  ]);
  assert.equal(await handout.locator("main table").count(), 2);
  assert.equal(await handout.getByText(`On seeing “${MARKUP}”`).count(), 0);
  const answers = await open(t, shared.server.host(readFileSync(await (await second).path(), "utf8")));
  assert.equal(await answers.locator("li").count(), await handout.locator("section li").count());
  assert.ok((await answers.locator("li").first().textContent()).includes(`On seeing “${MARKUP}”`));
});

test("a problem set is saved as a zip file, and each sheet prints on one page", async (t) => {
  const page = await open(t, "#lesson=own&model=bridge&figures=exercises&controls=variants,questions");
  await ready(page);
  await page.locator("input[name=variants]").fill("3");
  await page.getByLabel("The best wait").uncheck();
  await page.getByLabel("The best wait").check();
  const files = unzipSync(await saved(page, page.getByRole("button", { name: "Make a problem set" })));
  assert.deepEqual(Object.keys(files), ["sheets.html", "key.html", "key.csv", "moodle.xml"]);
  assert.match(await result(page, "exercises"), /^Saved 3 variants.*Unlike your problem/);
  const sheets = await open(t, shared.server.host(strFromU8(files["sheets.html"])));
  for (const format of ["A4", "Letter"]) assert.match(String(await sheets.pdf({ format })), /\/Count 3\b/, format);
  const count = (xml) => new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("quiz > question").length;
  assert.equal(await sheets.evaluate(count, strFromU8(files["moodle.xml"])), 5 * (1 + 3));
});

test("each report on things that wear out has all its parts, and prints on one page", async (t) => {
  const page = await open(t, "#lesson=own&figures=report,today&controls=model,today");
  for (const title of ["Pump", "Bridge", "Screening"]) {
    await press(await ready(page), title);
    await press(await ready(page), "Start from a calendar");
    await ready(page);
    const report = await savedPage(t, page, "Make a report");
    assert.deepEqual(await report.locator("h2").allTextContents(), [
      "The advice",
      "Against other rules",
      "What you do today",
      "The model",
      "Assumptions",
      "Which number matters",
    ]);
    assert.match(await report.locator("main").textContent(), /better than “what you do today”/);
    for (const format of ["A4", "Letter"])
      assert.equal(String(await report.pdf({ format })).match(/\/Type \/Page\b/g).length, 1, title);
    await sandbox(page).locator("textarea[name=today]").fill("");
  }
});
