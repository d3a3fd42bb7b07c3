/** The import step: a user's table with a menu over each column. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { input } from "../api/read-support.js";
import { press, ready, useBrowser } from "./support.js";

const browser = useBrowser();

test("only what is in doubt is asked, and any role can be changed afterwards", async (t) => {
  const page = await browser.open(t, "#lesson=own");
  await ready(page);
  const step = page.getByRole("group", { name: "How it was read" });
  const says = (text) => step.getByRole("listitem").filter({ hasText: text }).waitFor();
  const open = (files) =>
    page
      .locator(".editor input[type=file]")
      .setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })));

  await open(input("lost-profit", "ordinary"));
  const menu = step.getByRole("combobox", { name: "Role of “lost profit”" });
  await menu.waitFor();
  const roles = await step.getByRole("combobox").evaluateAll((menus) => menus.map(({ value }) => value));
  assert.deepEqual(roles, ["action", "from", "to", "probability", ""]);
  await menu.focus();
  await menu.selectOption("cost");
  await says("In worn, service costs 300.");
  assert.ok(await menu.evaluate((node) => node.matches(":focus")));
  await menu.selectOption("reward");
  await says("In worn, service earns 300.");
  await step.getByRole("textbox", { name: "Scale of “lost profit”" }).fill("1000");
  await page.keyboard.press("Enter");
  await says("In worn, service earns 300,000.");

  await open(input("cost-and-utility", "ordinary"));
  await press(page, "Put a price on “utility”, as a parameter");
  await says("In good, run earns 18,000.");
  await page.getByRole("slider", { name: /Price of one unit of utility/ }).waitFor();

  await open({ "costs.csv": "state,run,service,<b>why</b>\ngood,1,2,<img src=x>\nworn,3,4,so\nfailed,5,6,so" });
  await says("In worn, run costs 3.");
  assert.equal(await step.getByRole("cell", { name: "<img src=x>" }).count(), 1);
});

test("a file's unit of time reaches the page, and a table that joins the model is converted to it", async (t) => {
  const page = await browser.open(t, "#lesson=own");
  await ready(page);
  const says = (text) => page.locator(".editor").getByText(text).first().waitFor({ state: "attached" });
  const open = (name, text) =>
    page.locator(".editor input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
  const unit = () => page.getByLabel("Unit of time", { exact: true }).inputValue();

  await open("m.csv", "action,from,to,mean days\nrun,good,worn,200\nrun,wron,failed,30\nfix,failed,good,2");
  await press(page, "Read “wron” as “worn”");
  await says("The model has 3 states and 2 actions.");
  assert.equal(await unit(), "day");

  await open("costs.csv", "state,cost per week\ngood,0\nworn,70\nfailed,700");
  await says("In worn, run costs 10 per unit of time.");
  assert.equal(await unit(), "day");

  await open("m.csv", "move,chance\ngood > worn,0.1\nworn > failed,0.2\nfailed > good,0.3");
  await says(/This layout is not known.*templates/);
  await says("The model is unchanged.");
});
