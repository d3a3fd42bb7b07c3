import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { panel, press, ready, result, saved, serve, useBrowser } from "../browser/support.js";
import { buildMyst } from "./myst.js";
import { folder } from "./support.js";

const shared = useBrowser();

/** A hive, with made-up numbers: each state, its honey a year, and the mean years until the next. */
const HIVE = [
  ["thriving", 900, 1.5],
  ["a few mites", 700, 0.5],
  ["infested", 300, 0.4],
  ["failing", 0, 0.25],
  ["<b>lost</b> & `gone`", -100],
];

async function enterHive(editor) {
  const box = (name) => editor.getByRole("textbox", { name, exact: true });
  await press(editor, "Empty");
  for (const [index, [name, honey]] of HIVE.entries()) {
    if (index > 1) await press(editor, "Add state");
    await box(`Name of state ${index + 1}`).fill(name);
    await box(`Reward in ${name}`).fill(String(honey));
  }
  await press(editor, "act");
  await box("Name of action 2").fill("requeen");
  await editor.getByLabel("In every state, requeen goes at once to").selectOption({ label: "thriving" });
  await box("One-off price of requeen in every state").fill("250");
  for (const [index, [name, , years]] of HIVE.slice(0, -1).entries()) {
    await press(editor, "Add move");
    await editor.getByLabel(`Move ${index + 1} is from`).selectOption({ label: name });
    await editor.getByLabel(`Move ${index + 1} is to`).selectOption({ label: HIVE[index + 1][0] });
    await editor
      .getByLabel(/^Mean time /)
      .nth(index)
      .fill(String(years));
  }
  await box("Time between decisions").fill("1/12");
  await editor.locator("input[name=observation-cost]").fill("15");
}

/** Plays the same opening moves, and gives what the game then says. */
async function play(page) {
  const game = panel(page, "game");
  for (const move of [/^wait/i, /^wait/i, /^(look|inspect)/i, /^requeen/i]) {
    await game.locator(".buttons").getByRole("button", { name: move }).first().click();
    await ready(page);
  }
  return result(page, "game");
}

test("a lecturer goes from an empty editor to a playable game in a MyST page", async (t) => {
  const site = await shared.open(t, "");
  await site.locator("nav").getByText("Your model").click();
  await enterHive(await ready(site));
  await panel(site, "summary").getByText("infested").waitFor();
  await ready(site);
  await panel(site, "game")
    .getByRole("button", { name: /^Embed: / })
    .click();
  const sheet = site.getByRole("dialog");
  const widget = await saved(site, sheet.getByRole("button", { name: "Download the widget" }));
  const snippet = await sheet.getByLabel("MyST").inputValue();
  await press(sheet, "Close");

  const { directory } = folder(t, "obscost-widget.js", {
    "index.md": `# Bees\n\nWhen do you open the hive?\n\n${snippet}\n`,
  });
  writeFileSync(join(directory, "obscost-widget.js"), widget);
  const server = await serve(await buildMyst(directory));
  t.after(() => server.close());
  const notes = await shared.open(t, server.site);
  await ready(notes);
  const opening = await result(notes, "game");
  assert.match(opening, /thriving/);
  const played = await play(notes);
  assert.notEqual(played, opening);
  assert.equal(played, await play(site));
});
