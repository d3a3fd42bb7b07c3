/** Every link, saved game and saved problem that the release added, and all that it stored, means what it meant. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { useBrowser } from "../../browser/support.js";
import { assertShows, findElement } from "../support.js";

const browser = useBrowser();

/** For each lesson: the figures that it gained, and settings to see them with, which include all that it gained. */
const LESSONS = {
  toy: ["scene,belief", "belief-moves=0ww&action=2"],
  walk: ["scene,runs", "half-width=6&max-wait=30&every=3&runs=1&start=2"],
  plans: ["scene,forest,tree", "found=young&plan=gfr&depth=2"],
  newton: ["scene,tangent,order", "half-width=6&max-wait=30&look-offer=5&estimate=8"],
  hiv: ["scene,advice", "max-wait=20&seed=5&day=40&moves=1t30-2&fog=off"],
  learning: ["scene", "horizon=12&moves=rrol&fog=off"],
  own: [
    "diagram,belief,offers,game,runs,predict,tornado,sweep,handout,report",
    "model=pump&set=life:3&vary=life&action=2&belief-moves=0w&seed=2&moves=0wl&every=3&runs=100&guesses=0",
  ],
};

for (const [lesson, [figures, settings]] of Object.entries(LESSONS)) {
  test(`a link to ${lesson} opens on every figure and setting of 842f547`, async (t) => {
    const page = await browser.open(t, `#lesson=${lesson}&observation-cost=1&${settings}&figures=${figures}`);
    const element = await findElement(page, 1);
    for (const [name, value] of new URLSearchParams(settings)) assert.equal(await element.getAttribute(name), value);
    for (const id of figures.split(",")) assert.equal(await element.locator(`[data-panel="${id}"]`).count(), 1, id);
  });
}

/** Links, each with its cost of a look and with numbers that it showed. A starter's name brings its own settings. */
for (const [link, cost, numbers] of [
  [`own&figures=game&seed=3&moves=0wwwl1w(2)l0${"w".repeat(60)}`, 2, [197.3, 234.7]],
  ["own&figures=runs&seed=3&runs=100&every=3", 2, [336.2, 338.2, 308.6, 309.7]],
  ["own&figures=belief&belief-moves=0www", 1, [72]],
  ["own&figures=summary&model=bridge", 8000, [11_997, 348_731]],
  ["plans&figures=scene&found=young&plan=ggs", 1, [1.15]],
  ["learning&figures=scene&horizon=12&seed=2&moves=rrrolllorrrrrr", 0.25, [0.28, 0.79]],
]) {
  test(`a link shows the same numbers: ${link.slice(0, 50)}`, async (t) => {
    const page = await browser.open(t, `#lesson=${link}&observation-cost=${cost}&embed`);
    await assertShows(await findElement(page, cost), numbers);
  });
}

test("an embed offers the slider of one parameter, and has the starters by name", async (t) => {
  const tag = (model, cost, controls) =>
    `<obscost-demo lesson="own" model="${model}" observation-cost="${cost}" figures="summary" controls="${controls}"></obscost-demo>`;
  const html = `<script src="/site/obscost.js"></script>${tag("pump", 1, "set:life")}${tag("screening", 2, "none")}`;
  const page = await browser.open(t, browser.server.host(html));
  assert.equal(await (await findElement(page, 1)).locator("[type=range]").count(), 1);
  assert.match(await (await findElement(page, 2)).locator("[data-panel=summary]").textContent(), /silent/);
});

const version3 = JSON.parse(readFileSync(new URL("../../reference/problem-version-3.json", import.meta.url)));
/** The saved pump at a fixed step, as an automatic one may become finer. */
const pump = { ...version3.model, step: 0.025 };
const PUMP_ATTRIBUTES = {
  "observation-cost": "200",
  set: "life:3",
  "time-unit": "year",
  interest: "5",
  money: "£",
  "look-name": "inspect",
  visible: '"failed, loudly"',
};

async function assertPump(page) {
  const element = await findElement(page, 200);
  await assertShows(element, [1487, 30_483]);
  for (const [name, value] of Object.entries(PUMP_ATTRIBUTES)) assert.equal(await element.getAttribute(name), value);
}

test("a version 3 file opens whole", async (t) => {
  const page = await browser.open(t, "#lesson=own&observation-cost=7");
  const buffer = Buffer.from(JSON.stringify({ ...version3, model: pump }));
  const input = (await findElement(page, 7)).locator("input[type=file]");
  await input.setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
  await assertPump(page);
});

test("a link holds a model with parameters, formulas and instant actions", async (t) => {
  const pairs = Object.entries({ model: JSON.stringify(pump), ...PUMP_ATTRIBUTES });
  const fragment = pairs.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
  await assertPump(await browser.open(t, `#lesson=own&${fragment}`));
});

/** Runs in the page. Leaves the pump under the key `kept`, and the last model's attributes, as the release did. */
async function store({ model, attributes }) {
  localStorage.setItem("obscost /site/ last model", JSON.stringify({ ...attributes, horizon: null, today: null }));
  const request = indexedDB.open("obscost", 1);
  request.onupgradeneeded = () => request.result.createObjectStore("models").createIndex("time", "time");
  await new Promise((resolve) => request.addEventListener("success", resolve));
  const pack = (rows) => rows.map((row) => (row.every(Number.isFinite) ? Float64Array.from(row) : row));
  const grid = {
    ...{ id: "8", slot: "kept", states: model.states, actions: model.actions, step: model.step },
    ...{ matrices: model.generators.map(pack), rewards: pack(model.rewardRates) },
    ...{ jumps: model.jumps.map(pack), lumps: pack(model.lumpRewards) },
    parameters: [
      { name: "life", ...model.parameters.life },
      { name: "price", value: 1500, low: "", high: "", label: "" },
    ],
  };
  const settings = {
    ...{ betweenLooks: "plan", discount: 0.9987809894934354, interest: 5, maxWait: 100, observationCost: 200 },
    ...{ switchingCost: 0, timeUnit: "year", money: "£", lookName: "inspect", set: "life:3" },
    visible: ["failed, loudly"],
  };
  const transaction = request.result.transaction("models", "readwrite");
  transaction.objectStore("models").put({ grid, settings, time: 1 }, "kept");
  await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  request.result.close();
}

for (const [how, model] of Object.entries({ "in full": JSON.stringify(pump), "by its key": "file-kept" })) {
  test(`the last model, stored ${how}, comes back with its settings on the next visit`, async (t) => {
    const page = await browser.open(t, browser.server.host(""));
    await page.evaluate(store, { model: pump, attributes: { model, "between-looks": "plan", ...PUMP_ATTRIBUTES } });
    await page.goto(browser.server.site);
    await page.locator("nav [data-lesson=own]").click();
    await assertPump(page);
  });
}
