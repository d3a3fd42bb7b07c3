/** What a typed cell means, and what the editor says when it has no one meaning. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { press, ready, result, sandbox, saved, useBrowser } from "./support.js";

const browser = useBrowser();
const OWN = "#lesson=own&figures=summary,policy";
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const save = async (page) => JSON.parse(await saved(page, page.getByRole("button", { name: "Save", exact: true })));
const fault = (page, text) => page.locator(".sections .question").getByText(text).waitFor();

async function start(t, address, ...sections) {
  const page = await browser.open(t, OWN + address);
  await ready(page);
  for (const name of sections)
    await page.locator(`.sections .${name}`).evaluate((node) => node.setAttribute("open", ""));
  return page;
}

test("a cell is read as a table's would be, and one with two meanings is refused and stays as typed", async (t) => {
  const page = await start(t, "", "tables");
  const cell = box(page, "Reward for run in worn");
  for (const [typed, stored] of [
    ["(200)", -200],
    ["(output)", "(output)"],
    ["=output*2", "output*2"],
    ["EXP(wear)", "EXP(wear)"],
  ]) {
    await cell.fill(typed);
    await ready(page);
    assert.deepEqual([await cell.inputValue(), (await save(page)).model.rewards[1][0]], [typed, stored]);
  }
  await cell.fill("(200)");
  assert.equal(JSON.parse(await sandbox(page).getAttribute("model")).rewards[1][0], -200);

  await cell.fill("min(output,1,500)");
  await fault(page, "The reward for “run” in “worn”: “min(output,1,500)” has a comma");
  await page.reload();
  await fault(page, "has a comma that may be part of a number");
  assert.equal(await cell.inputValue(), "min(output,1,500)");
});

test("a link's JSON keeps the meanings that it has always had", async (t) => {
  const words = [];
  for (const cells of [
    ["(200)", "min(7,1,500)"],
    [-200, 1],
  ]) {
    const transitions = [0, 1].map(() => [0, 1].map(() => [0.5, 0.5]));
    const model = { kind: "matrices", transitions, rewards: [cells, [3, 0]] };
    words.push(await result(await start(t, `&model=${encodeURIComponent(JSON.stringify(model))}`)));
  }
  assert.equal(words[0], words[1]);
});

test("a mean time may name its unit, and an error speaks of the time that was typed", async (t) => {
  const page = await start(t, "&model=pump", "moves");
  const before = await result(page);
  const time = box(page, "Mean time from worn to failed");
  for (const [typed, cause] of [
    ["0", "“0” cannot be a mean time"],
    ["-2", "“-2” cannot be a mean time"],
    ["warning - 1", "“warning - 1” comes to -0.5"],
    ["lag", "“lag”"],
  ]) {
    await time.fill(typed);
    await fault(page, `The mean time from “worn” to “failed”: ${cause}`);
    assert.equal(await time.inputValue(), typed);
  }
  await page.getByRole("button", { name: "Add the parameter “lag”" }).waitFor();
  await time.fill("6 months");
  await ready(page);
  assert.equal(await result(page), before);
});

test("a negative one-off price brings a warning", async (t) => {
  const page = await start(t, "&model=pump", "states");
  await press(page.locator(".sections .states"), "service");
  const warning = page.getByText("A negative price is income, so “service” earns money");
  await box(page, "One-off price of service in every state").fill("−1500");
  await warning.waitFor();
  await box(page, "One-off price of service in every state").fill("1500");
  await warning.waitFor({ state: "hidden" });
});
