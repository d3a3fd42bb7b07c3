/** The editor's forms: mean times, one-off prices and parameters, and what the browser keeps of them. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { api, reference } from "../api/support.js";
import { enter, press, ready, result, sandbox, saved, useBrowser } from "./support.js";

const browser = useBrowser();

const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const menu = (page, name) => page.getByRole("combobox", { name, exact: true });
const save = async (page) => JSON.parse(await saved(page, page.getByRole("button", { name: "Save", exact: true })));
const attribute = (page, name) => sandbox(page).getAttribute(name);

async function section(page, name) {
  const node = page.locator(`.sections:visible .${name}`);
  if ((await node.getAttribute("open")) === null) await node.locator("summary").click();
  return node;
}

test("a five-state model is typed from nothing with no matrix, and comes back on the next visit", async (t) => {
  const { problem } = reference("upkeep").find(({ name }) => name === "bridge, yearly");
  const { states, rewardRates } = problem.model;
  const page = await browser.open(t, "#lesson=own&figures=summary");
  await ready(page);
  await press(page, "Empty");
  await press(page, "Mean times");
  for (const [x, state] of states.entries()) {
    if (x < 2) await box(page, `Name of state ${x + 1}`).selectText();
    else await press(page, "Add state");
    await page.keyboard.type(state);
    await box(page, `Reward in ${state}`).fill((1000 * rewardRates[x][0]).toLocaleString("en"));
  }
  for (const years of ["12", "9", "6", "4"]) {
    await press(page, "Add move");
    await page.keyboard.type(years);
  }
  await press(page, "act");
  await box(page, "Name of action 2").fill("patch");
  await menu(page, "In fair, patch goes at once to").selectOption({ label: "new" });
  await menu(page, "In cracked, patch goes at once to").selectOption({ label: "fair" });
  await box(page, "One-off price of patch in every state").pressSequentially("40,000");
  await press(page, "Add action");
  await page.keyboard.type("rebuild");
  await menu(page, "In every state, rebuild goes at once to").selectOption({ label: "new" });
  await box(page, "One-off price of rebuild in every state").fill("600000");
  await (await section(page, "visible")).getByLabel("closed shows itself").check();
  await box(page, "Time between decisions").fill("1");
  await enter(page, "interest", 3.5);
  await enter(page, "observation-cost", 3000);
  assert.equal(await page.locator(".matrix:visible").count(), 0);

  const file = await save(page);
  assert.deepEqual([file.visible, file.model.generators[2][0]], [["closed"], ["rest", "1/12", 0, 0, 0]]);
  const cost = -api.solvePlans(problem).value[0][0] * 1000;
  const advice = await result(page);
  assert.ok(advice.includes(Math.round(cost).toLocaleString("en")), `${cost} is not in: ${advice}`);

  const visit = await page.context().newPage();
  await visit.goto(`${browser.server.site}#lesson=own&figures=summary`);
  await enter(visit, "observation-cost", 2);
  assert.match(await result(visit), /“broken”/);
  await visit.goto(browser.server.site);
  await visit.getByRole("link", { name: "Your model", exact: true }).click();
  await ready(visit);
  assert.equal(await result(visit), advice);
});

test("the form of parameters and the sliders never disagree, and names are followed", async (t) => {
  const page = await browser.open(t, "#lesson=own&model=pump&set=life:3,warning:1&figures=summary");
  await ready(page);
  assert.match(await result(page), /“failed” shows itself.*£/s);
  await section(page, "parameters");
  const life = box(page, "Value of Mean years until worn");
  assert.equal(await life.inputValue(), "3");
  await life.fill("2");
  assert.equal(await attribute(page, "set"), "warning:1");
  assert.deepEqual([await attribute(page, "visible"), await attribute(page, "interest")], ["failed", "8"]);

  await press(page, "Names and ranges");
  const name = box(page, "Name of parameter 2");
  await name.fill("life");
  await name.press("Enter");
  await page.getByText("Two parameters cannot be called “life”").waitFor();
  await name.fill("notice");
  await name.press("Enter");
  assert.equal(await attribute(page, "set"), "notice:1");

  await section(page, "states");
  const state = box(page, "Name of state 3");
  for (const text of ["", "worn", 'worn, "out"']) await state.fill(text);
  await ready(page);
  const { visible, set, model } = await save(page);
  assert.deepEqual([visible, set, model.generators[0][1]], [['worn, "out"'], "notice:1", [0, "rest", "1/notice"]]);
  await press(page, "Undo");
  assert.equal(await attribute(page, "visible"), "failed");
  await press(page, "Remove state failed");
  await ready(page);
  assert.equal(await attribute(page, "visible"), null);
});

test("a bad formula has its error at its cell, stays there, and can be saved and mended later", async (t) => {
  const page = await browser.open(t, "#lesson=own&model=pump&figures=summary");
  await ready(page);
  const moves = await section(page, "moves");
  const time = box(page, "Mean time from good to worn");
  await time.fill("");
  await time.pressSequentially("(life + spare) / 2");
  await moves.locator(".fault").getByText("uses “spare”, but no parameter").waitFor();
  assert.deepEqual([await time.inputValue(), await time.getAttribute("aria-invalid")], ["(life + spare) / 2", "true"]);

  const buffer = Buffer.from(JSON.stringify(await save(page)));
  await press(page, "Forest");
  await page.locator("input[type=file]").setInputFiles({ name: "p.json", mimeType: "", buffer });
  await press(page, "Add the parameter “spare”");
  await page.keyboard.type("4");
  await ready(page);
  assert.equal(await time.inputValue(), "(life + spare) / 2");
  assert.equal((await save(page)).model.parameters.spare, 4);
});

test("files of versions 3 and 4 open whole, and are saved as they were", async (t) => {
  const page = await browser.open(t, "#lesson=own&figures=summary");
  await ready(page);
  for (const [version, states] of [
    [3, 3],
    [4, 23],
  ]) {
    const file = reference(`problem-version-${version}`);
    const buffer = Buffer.from(JSON.stringify(file));
    await page.locator("input[type=file]").setInputFiles({ name: "p.json", mimeType: "", buffer });
    await page.getByText(`The model has ${states} states`).waitFor();
    assert.deepEqual(await save(page), { ...file, version: 4 });
    await page.reload();
    assert.deepEqual(await save(page), { ...file, version: 4 });
  }
});
