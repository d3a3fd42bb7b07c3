import assert from "node:assert/strict";
import { test } from "node:test";
import { api } from "../api/support.js";
import { dragTheCost } from "./main.js";

import { enter, panel, picture, press, ready, result, sandbox, unfold, useBrowser } from "./support.js";

const { open } = useBrowser();

const numbers = (text) => (text.replaceAll("−", "-").match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);

async function tryPrompt(page, id) {
  await unfold(page);
  await press(panel(page, id), "Try this");
  await ready(page);
}

test("dragging the cost changes the numbers and the canvas", async (t) => dragTheCost(await open(t, "#lesson=walk")));

test("the first lesson asks the question, and its mathematics is typeset", async (t) => {
  const page = await open(t, "#lesson=toy");
  assert.match(await page.locator("h2:visible").textContent(), /\?$/);
  assert.ok((await page.locator("section:visible math").count()) > 5);
  assert.doesNotMatch(await page.locator("body").textContent(), /\$|\\gamma/);
});

test("toy: the closed form agrees, never looking wins, and the cap is named", async (t) => {
  const page = await open(t, "#lesson=toy");
  await ready(page);
  assert.ok(numbers(await panel(page, "value").locator(".remark").textContent()).at(-1) < 1e-12);
  assert.match(await result(page, "interval"), /Never looking wins from c = 6\.897/);
  await tryPrompt(page, "interval");
  const { wait } = api.solve({ model: { kind: "toy", p: 0.99 }, discount: 0.95, observationCost: 0.5, maxWait: 200 });
  assert.ok(wait[0][0] > 3 && (await result(page)).includes(`every ${wait[0][0]} steps`));
  await panel(page, "interval").getByText("Answer", { exact: true }).click();
  assert.ok(
    await panel(page, "interval")
      .getByText(/^Less often/)
      .isVisible(),
  );
  await enter(page, "observation-cost", 30);
  assert.match(await result(page), /never to look/);
  assert.match(await result(page, "value"), /Waiting beats looking at every step\./);
  assert.match(await panel(page, "value").locator(".warning").textContent(), /forced look at N = 200/);
  await press(await ready(page), "Reset");
  await ready(page);
  assert.match(await result(page), /costs 0\.5,.*every 3 steps/);
});

test("walk: information is worth more than any simple rule, and schedules gain", async (t) => {
  const page = await open(t, "#lesson=walk&observation-cost=2");
  await ready(page);
  const [, optimum, , fixed, always, never] = numbers(await result(page, "worth"));
  assert.ok(optimum > fixed && fixed > never && never > always);
  const [scheduled, constant] = numbers(await result(page, "schedule-waits")).slice(-2);
  assert.ok(scheduled > constant + 5);
  const before = await picture(page, "schedule-gain");
  await page.locator("select[name=schedule]").selectOption("reverse");
  await ready(page);
  assert.notEqual(await picture(page, "schedule-gain"), before);
});

for (const [lesson, first, steps] of [
  ["toy", "Wait", 20],
  ["walk", "Push right", 30],
]) {
  test(`${lesson}: a game hides the path until the end, and its link replays it`, async (t) => {
    const page = await open(t, `#lesson=${lesson}&seed=7&figures=game`);
    const game = panel(page, "game");
    const move = async (name) => {
      await game.getByRole("button", { name }).click();
      await ready(page);
    };
    await ready(page);
    for (const name of [first, "Wait", "Wait", /^Look/, first]) await move(name);
    assert.match(await result(page, "game"), /chance .*%/);
    assert.match(
      await game.locator(".scene").textContent(),
      new RegExp(`(${steps - 4} steps|${steps - 3} payments) to go.*expected score`),
    );
    assert.doesNotMatch(await game.locator(".scene").textContent(), /best rule/);
    for (let time = 4; time < steps; time++) await move("Wait");
    const ending = await result(page, "game");
    assert.match(ending, /You scored .* with 1 look\. On the same luck the best rule scored/);
    assert.match(await game.locator(".scene").textContent(), /best rule/);

    await page.waitForURL(new RegExp(`moves=0wwl[01]w{${steps - 4}}`));
    const classmate = await open(t, page.url());
    await ready(classmate);
    assert.equal(await result(classmate, "game"), ending);
  });
}

test("newton: Table 4.1 fills in live, and only the misprint differs", async (t) => {
  const page = await open(t, "#lesson=newton", {
    prepare: (page) =>
      page.addInitScript(() => {
        window.sentences = new Set();
        const text = () => document.querySelector(".sandbox")?.shadowRoot?.querySelector("[data-panel=table] .result");
        setInterval(() => window.sentences.add(text()?.textContent), 5);
      }),
  });
  await ready(page);
  assert.match(await result(page, "table"), /^48 of 48 counts and 47 of 48 increments.*misprint/);
  assert.equal(await panel(page, "table").locator(".marked").textContent(), "7 (0.0000107)7 (0.0000157)");
  assert.ok((await page.evaluate(() => [...window.sentences])).some((text) => /^(\d|[1-3]\d|42) of/.test(text)));
  assert.match(await result(page, "increments"), /is 0\.99\d/);
});

test("newton: play, pause, step and scrub, down to a visible penalty error", async (t) => {
  const page = await open(t, "#lesson=newton&figures=summary,iterate,active,residual,error");
  await ready(page);
  const player = sandbox(page).locator(".player");
  const position = () => player.locator(".count").textContent();
  const residual = async () => numbers(await result(page, "residual"))[1];
  const [start, active] = [await residual(), await picture(page, "active")];
  await press(player, "Step");
  await ready(page);
  assert.equal(await position(), "Iteration 1 of 6");
  assert.notEqual(await picture(page, "active"), active);
  await press(player, "Play");
  await player.getByText(/Iteration [3-5] of 6/).waitFor();
  await press(player, "Pause");
  const paused = await position();
  await page.waitForTimeout(1200);
  assert.equal(await position(), paused);
  await player.locator("[type=range]").fill("6");
  await ready(page);
  assert.ok((await residual()) < 1e-12 * start);
  await tryPrompt(page, "error");
  const [penalised, exact] = numbers(await result(page, "error"));
  assert.ok(penalised < 0.8 * exact);
});

test("horizon: looks cease sooner when dearer, and the cap costs less than its bound", async (t) => {
  const page = await open(t, "#lesson=horizon");
  await ready(page);
  const latest = async () => numbers(await result(page, "map"))[1];
  const before = await latest();
  assert.match(await result(page, "cap"), /in [1-9]\d* of 21/);
  await tryPrompt(page, "map");
  assert.ok((await latest()) < before && before < 40);
  await tryPrompt(page, "truncation");
  const [, , capped, , free, bound] = numbers(await result(page, "truncation"));
  assert.ok(capped < free && free - capped < bound / 2);
  await tryPrompt(page, "cap");
  assert.match(await result(page, "cap"), /in 0 of 21/);
});

test("hiv: levels give the treatment, the test region can end, and the table can be cancelled", async (t) => {
  const page = await open(t, "#lesson=hiv");
  await ready(page);
  assert.match(await result(page), /drug 1, and a test in 152 days.*80630 USD.*Duwal.*not medical advice/);
  await page.getByRole("radiogroup", { name: "Wild type" }).getByRole("radio", { name: "high" }).check();
  await ready(page);
  assert.match(await result(page), /25 days.*83858 USD/);
  await tryPrompt(page, "value");
  assert.match(await result(page, "value"), /from day 1 to day 193\./);
  assert.match(await panel(page, "summary").locator(".warning").textContent(), /forced look/);

  const table = panel(page, "table");
  await table.getByRole("button", { name: /Compute the table/ }).click();
  await table.locator("td").nth(1).filter({ hasText: "·" }).waitFor();
  await table.locator("td").first().filter({ hasText: "·" }).waitFor();
  assert.equal(await table.locator("td").last().textContent(), "…");
  assert.ok((await table.locator("progress").evaluate((bar) => bar.value)) > 0);
  await press(table, "Cancel");
  await ready(page);
  const [, first, , second] = numbers((await table.locator("td").allTextContents()).join(" "));
  assert.ok(Math.abs(first / second - 2) < 0.01);
});
