/** Ordinary slips, reloads and detours, none of which may lose what the user has done. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { enter, panel, press, ready, result, sandbox, saved, unfold, useBrowser } from "./support.js";

const browser = useBrowser();
const OWN = "#lesson=own&figures=summary,policy";
const read = (path) => readFileSync(new URL(path, import.meta.url));
const PUMP = read("../reference/problem-version-3.json");

const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const attribute = (page, name) => sandbox(page).getAttribute(name);
const saveFile = (page) => saved(page, page.getByRole("button", { name: "Save", exact: true }));
const save = async (page) => JSON.parse(await saveFile(page));
const attributes = (page) =>
  sandbox(page).evaluate((node) =>
    Object.fromEntries([...node.attributes].flatMap(({ name, value }) => (/^data-/.test(name) ? [] : [[name, value]]))),
  );

async function start(t, address = OWN, options) {
  const page = await browser.open(t, address, options);
  await ready(page);
  await unfold(page);
  return page;
}

async function open(page, name, contents, outcome = /^The model has \d/) {
  await page.locator(".editor input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(contents) });
  await page.locator(".editor").getByText(outcome).waitFor();
  await ready(page);
}

async function section(page, name) {
  const node = page.locator(`.sections:visible .${name}`);
  if ((await node.getAttribute("open")) === null) await node.locator("summary").click();
  return node;
}

/** A ring of states, which is too large for a link. */
const ring = (size) =>
  ["action,from,to,probability,reward"]
    .concat(...Array.from({ length: size }, (_, x) => [`go,s${x},s${(x + 1) % size},1,${x}`, `stay,s${x},s${x},1,1`]))
    .join("\n");

test("a workbook, five settings and a game are undone, redone and reloaded, and nothing is lost", async (t) => {
  const page = await start(t, "#lesson=own&figures=summary,policy,game");
  const steps = [await attributes(page)];
  const note = async () => steps.push(await attributes(page));
  await open(page, "pump.xlsx", read("../api/workbooks/pump-libreoffice.xlsx"));
  await note();
  const entries = { "observation-cost": 12, discount: 0.9, money: "€", "look-name": "check", "switching-cost": 3 };
  for (const [name, value] of Object.entries(entries)) {
    await enter(page, name, value);
    await note();
  }
  for (const move of [0, 1]) {
    await panel(page, "game").locator(".buttons button[aria-disabled=false]").nth(move).click();
    await ready(page);
    await note();
  }
  assert.equal(new Set(steps.map((step) => JSON.stringify(step))).size, 9);
  const words = [await result(page), await result(page, "game")];

  for (const expected of steps.toReversed().slice(1)) {
    await page.keyboard.press("Control+z");
    assert.deepEqual(await attributes(page), expected);
  }
  await press(page, "Redo");
  for (const expected of steps.slice(2)) {
    await page.keyboard.press("Control+Shift+z");
    assert.deepEqual(await attributes(page), expected);
  }
  await page.reload();
  await ready(page);
  assert.deepEqual(await attributes(page), steps.at(-1));
  assert.deepEqual([await result(page), await result(page, "game")], words);
});

test("Undo takes back a mistyped price, a refused entry or a Reset, and never the model with it", async (t) => {
  const page = await start(t);
  await open(page, "pump.json", PUMP);
  const before = await save(page);
  const price = sandbox(page).locator("input[name=observation-cost]");
  for (const slip of ["2000", "-"]) {
    await price.selectText();
    await page.keyboard.type(slip);
    if (slip === "-") await price.and(page.locator("[aria-invalid=true]")).waitFor();
    await press(page, "Undo");
    assert.deepEqual([await price.inputValue(), await save(page)], [String(before.observationCost), before]);
  }
  await press(page, "Reset");
  assert.notDeepEqual(await save(page), before);
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press("Control+z");
  assert.deepEqual(await save(page), before);
});

test("each visit to a box is one step", async (t) => {
  const page = await start(t);
  await section(page, "tables");
  const cell = box(page, "Reward for run in worn");
  for (const text of ["111", "222"]) {
    await cell.selectText();
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  for (const expected of ["111", "14"]) {
    await press(page, "Undo");
    assert.equal(await cell.inputValue(), expected);
  }
});

test("the start and the sweep's parameter are saved, and stay with their names", async (t) => {
  const page = await start(t, "#lesson=own&figures=summary,sweep&model=forest&start=3&vary=timber");
  const file = await saveFile(page);
  await press(page, "Machine");
  await open(page, "forest.json", file);
  assert.deepEqual([await attribute(page, "start"), await attribute(page, "vary")], ["3", "timber"]);

  await section(page, "tables");
  await press(page, "Remove state young");
  assert.equal(await sandbox(page).locator("[name=start] :checked").textContent(), "old");
  await press(await section(page, "parameters"), "Names and ranges");
  await box(page, "Name of parameter 3").fill("wood");
  await page.keyboard.press("Tab");
  assert.equal(await attribute(page, "vary"), "wood");
});

test("today's rule follows a state or an action that is renamed key by key", async (t) => {
  const rule = "inspect every 6 months\nworn: service";
  const page = await start(t, `#lesson=own&figures=today&model=pump&today=${encodeURIComponent(rule)}`);
  const worth = (await result(page, "today")).match(/£[\d,]+/g);
  await press(await section(page, "states"), "service");
  // On the way the names are empty, another's, and a word that the rule has anyway.
  for (const [label, name] of [
    ["Name of state 2", "good enough"],
    ["Name of action 2", "every part"],
  ]) {
    await box(page, label).clear();
    await page.keyboard.type(name);
  }
  assert.equal(await attribute(page, "today"), "inspect every 6 months\ngood enough: every part");
  await box(page, "Name of action 2").fill("overhaul");
  await ready(page);
  assert.deepEqual((await result(page, "today")).match(/£[\d,]+/g), worth);
});

test("one-off prices, jumps and the step outlast chances per step and a reload", async (t) => {
  const page = await start(t, `${OWN}&model=pump`);
  const { model } = await save(page);
  const entries = page.getByRole("combobox", { name: "Entries" });
  await entries.selectOption("Probabilities");
  const visit = await browser.open(
    t,
    await page.evaluate(() => new Promise((done) => setTimeout(() => done(location.href), 500))),
  );
  for (const tab of [page, visit]) {
    await tab.reload();
    await tab.getByRole("combobox", { name: "Entries" }).selectOption("Rates");
    const again = (await save(tab)).model;
    assert.deepEqual([again.jumps, again.lumpRewards, again.step], [model.jumps, model.lumpRewards, model.step]);
  }
});

test("recent models are listed once each, and can be reopened or removed", async (t) => {
  const page = await start(t);
  await open(page, "pump.json", PUMP);
  await page.reload();
  await enter(page, "observation-cost", 77);
  const pump = await save(page);
  await page.evaluate(() => location.assign("#lesson=own&figures=summary"));
  await sandbox(page).and(page.locator(":not([model])")).waitFor();
  await press(page, "Forest");
  await section(page, "tables");
  await box(page, "Name of state 1").fill("seedling");
  await ready(page);
  await page.reload();

  await press(page, "Recent");
  const rows = page.locator(".recent li");
  await rows.nth(1).waitFor();
  assert.deepEqual(await rows.locator("b").allTextContents(), [
    "seedling, mature, old, infested",
    "good, worn, failed, loudly",
  ]);
  await rows.nth(1).locator("b").click();
  assert.deepEqual(await save(page), pump);

  await press(page, "Recent");
  const forest = rows.filter({ hasText: "seedling" });
  await forest.getByRole("button", { name: "Remove" }).dblclick();
  await press(forest, "Yes, for good");
  await forest.waitFor({ state: "detached" });
  assert.equal(await rows.count(), 1);
});

test("a damaged file or stored model leaves the model and the history as they were", async (t) => {
  const page = await start(t);
  await enter(page, "observation-cost", 7);
  await enter(page, "discount", 0.5);
  await press(page, "Undo");
  const before = await attributes(page);
  await open(page, "cut.json", PUMP.subarray(0, 200), "This is not valid JSON");
  await press(page, "Recent");
  await page.locator(".recent li").first().waitFor();
  await press(page, "Recent");
  await page.evaluate(async () => {
    const request = indexedDB.open("obscost", 1);
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const grid = { id: "1", states: ["torn"], actions: ["a"], matrices: [[]], rewards: [[0]] };
    request.result.transaction("models", "readwrite").objectStore("models").put({ grid, time: 1 }, "torn");
  });
  await press(page, "Recent");
  await page.locator(".recent").getByText("torn").click();
  await page.getByText("This stored model is damaged").waitFor();
  assert.deepEqual(await attributes(page), before);
  await press(page, "Redo");
  assert.equal(await attribute(page, "discount"), "0.5");
});

test("two tabs on one large model each keep their own", async (t) => {
  const first = await start(t);
  await open(first, "ring.csv", ring(45));
  await first.waitForURL(/model=file-/);
  const second = await first.context().newPage();
  await second.goto(first.url());
  const cell = (page) => box(page, "Reward for go in s0");
  for (const [page, reward] of [
    [second, "222"],
    [first, "111"],
    [second, "333"],
  ]) {
    await cell(page).fill(reward);
    await ready(page);
  }
  for (const [page, reward] of [
    [first, "111"],
    [second, "333"],
  ]) {
    await page.reload();
    assert.equal(await cell(page).inputValue(), reward);
  }
});

test("how a file was read can still be corrected after a setting has changed, and the setting stays", async (t) => {
  const page = await start(t);
  await open(page, "ring.csv", ring(3));
  await (await section(page, "visible")).getByLabel("s1 shows itself").check();
  await page.getByRole("combobox", { name: /^Role of “reward”/ }).selectOption("cost");
  await page.getByRole("list", { name: "Who pays what" }).getByText("costs").first().waitFor();
  const { visible, model } = await save(page);
  assert.deepEqual([visible, model.rewards[2]], [["s1"], [-2, -1]]);
});

test("a new model starts with a fresh game and quiz, and Undo brings the old ones back", async (t) => {
  const page = await start(t, "#lesson=own&figures=game,predict&model=pump&moves=0wwl&guesses=0&action=2");
  const progress = () => Promise.all(["moves", "guesses", "action"].map((name) => attribute(page, name)));
  await press(page, "Forest");
  assert.deepEqual(await progress(), [null, null, null]);
  await press(page, "Undo");
  assert.deepEqual(await progress(), ["0wwl", "0", "2"]);
});

test("the address restores a story's games and sliders, and Reset still goes back to the story", async (t) => {
  const page = await browser.open(t, "#lesson=toy");
  const find = (page) => page.locator("section > obscost-demo:not(.sandbox):has([name=observation-cost])").first();
  const price = (page) => find(page).locator("[name=observation-cost]");
  await page.locator("section > obscost-demo[controls*=observation-cost]").first().scrollIntoViewIfNeeded();
  const written = await price(page).inputValue();
  await price(page).fill("0.5");
  const game = page.locator("section > obscost-demo").first();
  for (let move = 0; move < 2; move++) {
    await game.locator(".buttons button[aria-disabled=false]").first().click();
    await game.and(page.locator("[data-state=ready]")).waitFor();
  }
  const words = await game.locator(".result").textContent();
  await page.reload();
  await game.scrollIntoViewIfNeeded();
  await game.locator(".result", { hasText: words }).waitFor();

  const copy = await browser.open(t, page.url());
  await copy.locator("section > obscost-demo[controls*=observation-cost]").first().scrollIntoViewIfNeeded();
  assert.equal(await price(copy).inputValue(), "0.5");
  assert.ok(await copy.locator("#notice").isHidden());
  await press(find(copy), "Reset");
  assert.equal(await price(copy).inputValue(), written);
});

test("after a link to one figure, the navigation leads to the whole lesson with the same settings", async (t) => {
  const page = await start(t, "#lesson=toy&figures=game&controls=none&p=0.8");
  for (const lesson of ["walk", "toy"]) await page.locator(`nav [data-lesson=${lesson}]`).click();
  await page.locator(".sandbox[lesson=toy]").waitFor();
  assert.deepEqual(await attributes(page), { lesson: "toy", class: "sandbox", p: "0.8" });
});

test("Reset in an embed, or an iframe, goes back to all that its author set", async (t) => {
  const tag = '<obscost-demo lesson="own" figures="summary,policy,map" model="pump" interest="3" observation-cost="9">';
  const iframe = "#lesson=own&figures=summary,policy,map&model=pump&interest=3&observation-cost=9&embed";
  for (const address of [browser.server.host(`<script src="/site/obscost.js"></script>${tag}`), iframe]) {
    const page = await start(t, address);
    const before = await result(page);
    await enter(page, "interest", 20);
    await enter(page, "money", "$");
    await press(page, "Forest");
    await press(page, "Reset");
    await ready(page);
    assert.equal(await result(page), before);
  }
});

test("the theme and the place on the page outlast a link in the text, and Back", async (t) => {
  const page = await browser.open(t, "#lesson=toy");
  const theme = () => page.locator("html").getAttribute("data-theme");
  const next = page.locator(".next a");
  const top = async () => Math.round((await next.boundingBox()).y);
  await ready(page);
  await next.scrollIntoViewIfNeeded();
  const before = await top();
  await next.click();
  await page.locator("section[data-lesson=walk] h2:focus").waitFor();
  await press(page, "Light / dark");
  await page.goBack();
  await page.locator("section[data-lesson=toy]").waitFor();
  assert.equal(await theme(), "dark");
  assert.ok(Math.abs((await top()) - before) < 5, `${await top()} is not ${before}`);
  await page.evaluate(() => location.assign("#lesson=own&model=forest"));
  await page.locator(".sandbox[model=forest][theme=dark]").waitFor();
});

test("Tab reaches the sandbox, and leaving Present gives the focus back to the figure", async (t) => {
  const page = await start(t, "#lesson=own");
  await page.locator("#projector").focus();
  for (let count = 0; count < 3; count++) await page.keyboard.press("Tab");
  assert.ok(await sandbox(page).evaluate((node) => node.matches(":focus-within")));
  await panel(page, "diagram")
    .getByRole("button", { name: /^Present/ })
    .click();
  await page.locator(".present obscost-demo[data-state=ready]").waitFor();
  await press(page, "Leave (Esc)");
  await panel(page, "diagram").locator("button:focus").waitFor();
});

test("at 1280 × 720 the advice stays in view while the model is edited, and covers nothing", async (t) => {
  const page = await start(t, "#lesson=own&model=pump", { viewport: { width: 1280, height: 720 } });
  for (const name of ["states", "tables"]) await section(page, name);
  for (const scroll of [0, 500]) {
    await page.evaluate((y) => scrollTo(0, y), scroll);
    const advice = await panel(page, "summary").boundingBox();
    assert.ok(advice.y >= 0 && advice.y + advice.height <= 720);
    for (const other of [".editor", "[data-panel=diagram]", "h3.stage"]) {
      const { x, y, width, height } = await page.locator(other).first().boundingBox();
      assert.ok(x + width <= advice.x || y + height <= advice.y || y >= advice.y + advice.height, other);
    }
  }
});

test("Empty offers chances per step, and γ is within reach whether or not there is interest", async (t) => {
  const page = await start(t);
  const gamma = sandbox(page).locator("input[name=discount]");
  await press(page, "Empty");
  await press(page, "Mean times");
  assert.equal(await gamma.inputValue(), String(Number((1 / 1.05).toPrecision(7))));
  await enter(page, "discount", 0.8);
  assert.deepEqual([await attribute(page, "discount"), await attribute(page, "interest")], ["0.8", null]);

  await press(page, "Empty");
  await press(page, "Chances per step");
  await box(page, "From state 1 to state 2").fill("0.25");
  await press(page, "Help with Discount a step");
  await page.getByText("counts γ times as much as one now").waitFor();
  const { model, discount, interest } = await save(page);
  assert.deepEqual([model.transitions[0][0], discount, interest], [["rest", 0.25], 0.95, undefined]);
});
