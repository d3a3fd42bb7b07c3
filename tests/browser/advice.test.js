/** The advice for a user's own model. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PUMP, writtenPump } from "../api/pump.js";
import { api, assertClose, times } from "../api/support.js";
import { enter, exported, panel, press, ready, result, sandbox, saved, unfold, useBrowser } from "./support.js";

const browser = useBrowser();
const PROBLEM = { model: PUMP, discount: 0.998, observationCost: 50 };
const LINK = `#lesson=own&model=${encodeURIComponent(JSON.stringify(PUMP))}&discount=0.998&observation-cost=50`;
const NAMES = "&time-unit=week&look-name=inspect&money=£";

async function start(t, address, options) {
  const page = await browser.open(t, address, options);
  await ready(page);
  await unfold(page);
  return page;
}

/** A panel's CSV file, as a record for each row. */
async function records(page, id) {
  const [head, ...rows] = String(await exported(page, panel(page, id), "CSV"))
    .trim()
    .split("\r\n")
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  return rows.map((row) => Object.fromEntries(head.map((name, i) => [name, row[i]])));
}

for (const [width, height] of [
  [1366, 768],
  [390, 800],
]) {
  test(`the site's link opens with plans, and the advice is on the first screen at ${width}`, async (t) => {
    const page = await browser.open(t, "#lesson=toy", { viewport: { width, height } });
    await page.getByRole("navigation").getByText("Your model").click();
    await ready(page);
    assert.equal(await sandbox(page).getAttribute("between-looks"), "plan");
    assert.match(await result(page), /^On seeing “good”: run 3 weeks, then inspect\./);
    const advice = await panel(page, "summary").boundingBox();
    assert.equal(await page.evaluate(() => scrollY), 0);
    assert.ok(advice.y + advice.height <= height + 1);
    assert.equal(await sandbox(page).getAttribute("interest"), "5");
    for (const id of ["policy", "map"]) assert.equal(await panel(page, id).isVisible(), false);
    assert.equal(await page.locator(".side .control:visible").count(), width > 1000 ? 8 : 1);
    const editor = await page.locator(".editor").boundingBox();
    const diagram = await panel(page, "diagram").boundingBox();
    assert.equal(diagram.x > editor.x + editor.width, width > 1000);
    assert.equal(await panel(page, "newton").count(), 0);
  });
}

test("a link holds the action unless it says otherwise, and each rule says what the other is worth", async (t) => {
  const page = await start(t, `${LINK}${NAMES}&figures=summary,newton`);
  assert.match(await result(page), /replace 1 week, then inspect.*or £60,002 in all.*would gain £1,676 /s);
  assert.match(await result(page, "newton"), /Newton takes \d/);
  await page.locator("[name=between-looks]").selectOption("plan");
  await ready(page);
  assert.match(await result(page), /“failed”: replace, run 3 weeks, then inspect.*£58,327.*would lose £1,676 /s);
  await enter(page, "observation-cost", 5000);
  assert.match(await result(page), /^Never inspect: replace every 11 weeks\./);
  await page.locator("[name=objective]").selectOption("finite");
  await ready(page);
  assert.match(await result(page), /times 0 to 30, 31 in all, with no discount\. The action is held/);
});

test("an interest rate sets the discount, and the export has the numbers and settings", async (t) => {
  const page = await start(t, `${LINK}&between-looks=plan&figures=summary,policy`);
  await page.locator("[name=interest]").fill("8%");
  await ready(page, "error");
  assert.match(await panel(page, "summary").locator(".fault").textContent(), /needs the length of a year/);
  await enter(page, "time-unit", "months");
  const discount = 1.08 ** (-1 / 12);
  assert.equal(await page.locator("[name=discount]").inputValue(), discount.toPrecision(7));
  const { value, plan } = api.solvePlans({ ...PROBLEM, discount });
  const rows = await records(page, "policy");
  const column = (name) => rows.map((row) => Number(row[name]));
  assertClose(column("value"), value[0], 1e-9);
  assertClose(
    column("value per year"),
    value[0].map((v) => 12 * (1 - discount) * v),
    1e-9,
  );
  assert.deepEqual(
    column("steps to the next look"),
    plan[0].map(({ actions }) => actions.length),
  );
  assert.deepEqual(
    [rows[3]["between looks"], rows[3]["interest (% per year)"], rows[3]["cost of a look"]],
    ["plan", "8", "50"],
  );
});

for (const rule of ["plan", "hold"]) {
  test(`under ${rule}, the simpler rules are the best of their kind, and the range of prices is tight`, async (t) => {
    const page = await start(t, `${LINK}&between-looks=${rule}&start=2`);
    const solve = (observationCost) =>
      rule === "plan"
        ? api.solvePlans({ ...PROBLEM, observationCost })
        : api.solve({ ...PROBLEM, observationCost, maxWait: 100 });
    const valued = (row) => api.evaluatePlans({ ...PROBLEM, plan: [row, row] }).value[0][1];
    /** The best of the 16 ways to hold an action for `m` steps. */
    const holding = (m) =>
      Math.max(...times(16, (bits) => valued(times(4, (x) => ({ actions: Array(m).fill((bits >> x) & 1) })))));
    const intervals = times(12, (i) =>
      rule === "plan" ? api.solvePlans({ ...PROBLEM, interval: i + 1 }).value[0][1] : holding(i + 1),
    );
    const never =
      rule === "plan"
        ? solve(1e9).value[0][1]
        : Math.max(...[0, 1].map((action) => valued(times(4, () => ({ actions: [action], repeatFrom: 0 })))));
    assertClose(
      (await records(page, "compare")).map((row) => Number(row.value)),
      [solve(50).value[0][1], Math.max(...intervals), never, solve(0).value[0][1]],
      2e-6,
    );

    const [least, most] = /costs from ([\d.]+) to ([\d.]+)\./
      .exec(await result(page, "worth"))
      .slice(1)
      .map(Number);
    const advice = (cost) => {
      const { plan, action, wait } = solve(cost);
      return JSON.stringify(plan ?? action[0].map((a, x) => [a, wait[a][x]]));
    };
    assert.deepEqual(
      [0.98 * least, 1.02 * least, 0.98 * most, 1.02 * most].map((cost) => advice(cost) === advice(50)),
      [false, true, true, false],
    );
  });
}

test("today's rule is valued as entered, and a mistake in it loses nothing", async (t) => {
  const page = await start(t, `${LINK}${NAMES}&between-looks=plan&figures=compare,today`);
  const box = page.getByRole("textbox", { name: "Your rule" });
  await press(page, "Start from regular looks");
  await ready(page);
  const row = [0, 0, 1, 1].map((first) => ({ actions: [first, 0, 0, 0] }));
  const today = (await records(page, "compare")).find(({ rule }) => rule === "What you do today");
  assertClose(Number(today.value), api.evaluatePlans({ ...PROBLEM, plan: [row, row] }).value[0][0], 1e-9);
  assert.match(await result(page, "today"), /the advice gains £.*“leaking” or “failed”: replace, run 3 weeks/s);

  const wrong = "inspect every 4 weeks\nbroken: replace";
  await box.fill(wrong);
  await page.waitForURL(/broken/);
  await page.reload();
  await ready(page);
  assert.match(await panel(page, "today").locator(".warning").textContent(), /^Line 2: “broken” is not a state/);
  assert.equal(await box.inputValue(), wrong);
});

test("names stay text, and neither a prompt nor Reset takes them", async (t) => {
  const page = await start(t, `${LINK}&between-looks=plan&look-name=<img src=x>&money==1%2B1`);
  assert.match(await result(page), /then <img src=x>\./);
  assert.equal(await sandbox(page).locator("img").count(), 0);
  assert.equal((await records(page, "policy"))[0].money, "'=1+1");
  await page.locator("[name=time-unit]").fill("0 days");
  await page.getByText(/^Enter a unit such as week/).waitFor();

  const kept = () => Promise.all(["observation-cost", "money"].map((name) => sandbox(page).getAttribute(name)));
  for (const prompt of await page.getByRole("button", { name: "Try this" }).all()) await prompt.click();
  assert.deepEqual(await kept(), ["50", "=1+1"]);
  await press(page, "Go back");
  await press(page, "Reset");
  assert.deepEqual([await sandbox(page).getAttribute("between-looks"), ...(await kept())], ["plan", null, "=1+1"]);
  await press(page, "Undo");
  assert.deepEqual([await sandbox(page).getAttribute("discount"), ...(await kept())], ["0.998", "50", "=1+1"]);
});

test("a version 2 file opens whole and is saved the same, and a version 1 file holds the action", async (t) => {
  const page = await start(t, "#lesson=own");
  const open = async (version) => {
    const buffer = readFileSync(new URL(`../reference/problem-version-${version}.json`, import.meta.url));
    await page.locator("input[type=file]").setInputFiles({ name: "problem.json", mimeType: "", buffer });
    await page.locator(`obscost-demo[observation-cost="${JSON.parse(buffer).observationCost}"]`).waitFor();
    await ready(page);
    return String(buffer);
  };
  const save = async () => String(await saved(page, page.getByRole("button", { name: "Save", exact: true })));

  const second = await open(2);
  const { model, discount, observationCost } = JSON.parse(second);
  const values = (await records(page, "policy")).map(({ value }) => Number(value));
  assertClose(values, api.solvePlans({ model, discount, observationCost }).value[0], 1e-9);
  assert.match(await result(page, "today"), /k€.*“old”: cut, wait 2 seasons, then survey/s);
  assert.deepEqual(JSON.parse(await save()), { ...JSON.parse(second), version: 4 });
  assert.equal(api.readModel([{ name: "problem.json", bytes: second }]).discount, discount);

  const first = await open(1);
  assert.deepEqual(JSON.parse(await save()), { ...JSON.parse(first), version: 4, betweenLooks: "hold" });
  await press(page, "Undo");
  assert.deepEqual(JSON.parse(await save()), { ...JSON.parse(second), version: 4 });
});

test("a starter brings its own words, and Undo brings back the user's", async (t) => {
  const page = await start(t, `${LINK}&between-looks=plan&time-unit=shift`);
  await press(page, "Forest");
  await enter(page, "observation-cost", 20);
  assert.match(await result(page), /^Never survey: fell every 9 years\./);
  await press(page, "Undo");
  await press(page, "Undo");
  await ready(page);
  assert.match(await result(page), /^On seeing “good”: run \d+ shifts?, then look\./);
});

const WRITTEN = `#lesson=own&model=${encodeURIComponent(JSON.stringify(writtenPump(1 / 12)))}&between-looks=plan&time-unit=year&interest=8&observation-cost=200&money=£`;

test("a parameter's slider moves the advice, and an impossible value leaves none as current", async (t) => {
  const page = await start(t, WRITTEN);
  assert.match(await result(page), /run 3 months, then look.*costs £2,391 a year/s);
  await page.getByRole("slider", { name: "Mean years until worn slider" }).press("End");
  await ready(page);
  assert.equal(await sandbox(page).getAttribute("set"), "life:5");
  const longer = (await records(page, "policy"))[0].value;

  await page.locator('[name="set:life"]').fill("-1");
  await ready(page, "error");
  assert.match(await panel(page, "summary").locator(".fault").textContent(), /“good”.*“worn”.*life/);
  assert.equal(await sandbox(page).locator(".summary.stale").count(), 1);
  await press(page, "Back to the model's values");
  await ready(page);
  const high = (await records(page, "tornado")).find(({ parameter, end }) => parameter === "life" && end === "high");
  assertClose(Number(high.value), Number(longer), 2e-6);
  await page.locator("[name=vary]").selectOption("warning");
  await ready(page);
  assert.match(await result(page, "sweep"), /^As “warning” goes from 0\.25 to 1, the cost goes from £/);
});

test("an embed can offer one parameter's slider", async (t) => {
  const page = await start(t, `${WRITTEN}&figures=summary,sweep&controls=set:life&set=warning:0.25`);
  assert.equal(await sandbox(page).locator(".control:visible").count(), 1);
  await enter(page, "set:life", 3);
  assert.equal(await sandbox(page).getAttribute("set"), "warning:0.25,life:3");
});

test("a first unit of time brings an interest rate, and another asks before it changes the model", async (t) => {
  const page = await start(t, `${WRITTEN.replace("&time-unit=year&interest=8", "")}&figures=summary,policy`);
  const unit = page.locator("[name=time-unit]");
  await enter(page, "time-unit", "year");
  await unit.blur();
  assert.equal(await sandbox(page).getAttribute("interest"), "5");
  const before = await result(page);
  await enter(page, "time-unit", "month");
  assert.notEqual(await result(page), before);
  await press(page, "No, convert them");
  await ready(page);
  assert.deepEqual([await unit.inputValue(), await result(page)], ["month", before]);
  await press(page, "Undo");
  await ready(page);
  assert.deepEqual([await unit.inputValue(), await result(page)], ["year", before]);
});
