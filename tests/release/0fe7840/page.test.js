/** Every link, embed, saved game and saved model that the release added opens, and means what it meant. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../../dist/index.js";
import { useBrowser } from "../../browser/support.js";

const api = await load();
const browser = useBrowser();
const VERSION_2 = readFileSync(new URL("../../reference/problem-version-2.json", import.meta.url));
const saved = JSON.parse(VERSION_2);

/** For each lesson: the figures that it gained, and settings to see them with, which include all that it gained. */
const LESSONS = {
  toy: ["dish,rhythm,offers,routine,predict", "every=3&guesses=0n1"],
  walk: ["walker,spread,drift,run,runs,predict", "half-width=6&max-wait=30&pushes=3&guesses=2"],
  plans: [
    "summary,held,plans,prices,proof,walk-plans,walk-prices,predict",
    "discount=0.8&round=2&walk-cost=0.1&theta=0.8&schedule=reverse&guesses=1",
  ],
  newton: ["guess,dip,predict", "half-width=6&max-wait=30&step=1&guesses=0"],
  horizon: ["round,predict", "seed=2&guesses=0"],
  hiv: ["chances,too-soon,predict", "max-wait=20"],
  learning: ["belief,predict", "horizon=12&time=5&guesses=0"],
  own: [
    "compare,today",
    "model=sensor&between-looks=plan&interest=80&time-unit=month&units-per-year=10&money=£&look-name=test&today=test every 2 months",
  ],
};

/** The element that a link's settings went to, once it has finished. Every link here gives the cost of a look. */
async function linked(page, cost) {
  const element = page.locator(`obscost-demo[observation-cost="${cost}"]:visible`).last();
  await element.and(page.locator("[data-state=ready]")).waitFor();
  assert.equal(await page.getByText(/cannot be “|has no setting|There is no lesson/).count(), 0);
  return element;
}

/** Asserts that the element's text has each of these numbers, to four digits. */
async function assertShows(element, numbers) {
  const text = await element.evaluate((element) =>
    [...element.shadowRoot.querySelectorAll("p, td, li, text")].map((node) => node.textContent).join(" "),
  );
  const found = (text.match(/\d[\d,]*\.?\d*/g) ?? []).map((number) => Number(number.replaceAll(",", "")));
  for (const number of numbers) {
    assert.ok(
      found.some((shown) => Math.abs(shown / Math.abs(number) - 1) < 5e-4),
      `${number} is not in: ${text}`,
    );
  }
}

for (const [lesson, [figures, settings]] of Object.entries(LESSONS)) {
  test(`a link to ${lesson} opens on every figure and setting of 0fe7840`, async (t) => {
    const page = await browser.open(t, `#lesson=${lesson}&observation-cost=1&${settings}&figures=${figures}`);
    const element = await linked(page, 1);
    for (const [name, value] of new URLSearchParams(settings)) assert.equal(await element.getAttribute(name), value);
    for (const id of figures.split(",")) assert.equal(await element.locator(`[data-panel="${id}"]`).count(), 1, id);
  });
}

const embed = (t, tags) => browser.open(t, browser.server.host(`<script src="/site/obscost.js"></script>${tags}`));

test("embeds keep the defaults of 0fe7840", async (t) => {
  const defaults = {
    toy: "every=2",
    walk: "longest-push=4",
    plans: "observation-cost=5&discount=0.95&walk-cost=0.6&theta=0.75&schedule=alternate",
    own: "between-looks=hold&interest=&time-unit=&money=&look-name=",
  };
  const lessons = Object.entries(defaults).map(([lesson, text]) => [lesson, new URLSearchParams(text)]);
  const tag = ([lesson, pairs]) =>
    `<obscost-demo lesson="${lesson}" figures="none" controls="${[...pairs.keys()]}"></obscost-demo>`;
  const page = await embed(t, lessons.map(tag).join(""));
  for (const [lesson, pairs] of lessons) {
    for (const [name, value] of pairs) {
      const control = page
        .locator(`[lesson=${lesson}]`)
        .locator(`[name="${name}"]:not([type=radio]), [name="${name}"]:checked`);
      assert.equal(await control.inputValue(), value, name);
    }
  }
});

/** The player's score, and that of best play on the same luck. */
for (const [figure, cost, moves, scores] of [
  ["lesson=toy&figures=game&seed=3", 0.5, "0wwwl0wwwl1wwl0", [8.5, 15]],
  ["lesson=toy&figures=dish&seed=3", 0.5, "wwl0wwwl0", [6, 15]],
  ["lesson=walk&figures=game&seed=2", 0.25, "0wwwl1wwl0", [10.14, 19.33]],
]) {
  test(`a saved game ends with the same scores: ${figure}`, async (t) => {
    const page = await browser.open(t, `#${figure}&observation-cost=${cost}&moves=${moves}${"w".repeat(30)}&embed`);
    await assertShows(await linked(page, cost), scores);
  });
}

const planned = (model, terms) => api.solvePlans({ model, discount: 0.95, ...terms }).value[0];

test("a link's plans and interest mean the same problem", async (t) => {
  const settings = "observation-cost=7&between-looks=plan&interest=25&time-unit=year";
  const page = await browser.open(t, `#lesson=own&${settings}&model=${JSON.stringify(saved.model)}`);
  await assertShows(await linked(page, 7), planned(saved.model, { discount: 0.8, observationCost: 7 }));
});

test("a version 2 file opens whole", async (t) => {
  const page = await browser.open(t, "#lesson=own&observation-cost=7");
  const file = { name: "saved.json", mimeType: "application/json", buffer: VERSION_2 };
  await (await linked(page, 7)).locator("input[type=file]").setInputFiles(file);
  const element = await linked(page, 0.5);
  for (const name of ["betweenLooks", "interest", "timeUnit", "unitsPerYear", "money", "lookName", "today"]) {
    const attribute = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    assert.equal(await element.getAttribute(attribute), String(saved[name]), name);
  }
  await assertShows(element, planned(saved.model, { discount: saved.discount, observationCost: 0.5 }));
});

test("a stored model of rates opens with its entries and its step", async (t) => {
  const page = await browser.open(t, browser.server.host(""));
  await page.evaluate(async () => {
    const request = indexedDB.open("obscost", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("models").createIndex("time", "time");
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const matrices = [
      [["-1/5", "0.2"], Float64Array.of(0, 0)],
      [["", ""], Float64Array.of(2, -2)],
    ];
    const rewards = [Float64Array.of(3, -1), ["", "-2"]];
    const names = { states: ["sound", "broken"], actions: ["run", "fix"] };
    const grid = { id: "7", slot: "kept", ...names, matrices, rewards, step: "1/2" };
    const transaction = request.result.transaction("models", "readwrite");
    transaction.objectStore("models").put({ grid, time: 1 }, "kept");
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    request.result.close();
  });
  await page.goto(`${browser.server.site}#lesson=own&observation-cost=7&model=file-kept`);
  await page.locator("td, th").filter({ hasText: "broken" }).first().waitFor({ state: "attached" });
  const generators = [
    [
      [-0.2, 0.2],
      [0, 0],
    ],
    [
      [0, 0],
      [2, -2],
    ],
  ];
  const rewardRates = [
    [3, -1],
    [0, -2],
  ];
  const model = { kind: "rates", generators, rewardRates, step: 0.5 };
  const terms = { discount: 0.95, observationCost: 7, maxWait: 100, rewardTiming: "continuous" };
  await assertShows(await linked(page, 7), api.solve({ model, ...terms }).value[0]);
});
