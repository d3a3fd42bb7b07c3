/** Painting a grid in the editor, and entering a test that can miss. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { api, reference } from "../api/support.js";
import { press, ready, result, sandbox, saved, unfold, useBrowser } from "./support.js";

const browser = useBrowser();
const OWN = "#lesson=own&figures=summary,policy";
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const saveFile = (page) => saved(page, page.getByRole("button", { name: "Save", exact: true }));
const save = async (page) => JSON.parse(await saveFile(page));
const readMap = async (page) => JSON.parse(await sandbox(page).getAttribute("model")).map;
const findStart = (page) => sandbox(page).locator("[name=start] :checked").textContent();

async function start(t, address, options) {
  const page = await browser.open(t, OWN + address, options);
  await ready(page);
  await unfold(page);
  return page;
}

/** The middle of a cell such as B2 on the screen, from the names in the map's margins. */
async function locate(page, [column, row]) {
  await page.locator(".floor .canvas").scrollIntoViewIfNeeded();
  const [top, left] = await Promise.all(
    [column, row].map((name) => page.locator(".floor .canvas").getByText(name, { exact: true }).boundingBox()),
  );
  return [top.x + top.width / 2, left.y + left.height / 2];
}

async function stroke(page, from, to = from) {
  await page.mouse.move(...(await locate(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await locate(page, to)));
  await page.mouse.up();
}

test("a stroke is one step of Undo, and the start, the visible states and the advice follow the brush", async (t) => {
  const page = await start(t, "");
  await press(page, "Empty");
  await press(page, "A map");
  await stroke(page, "A2", "D2");
  await press(page, "Hole");
  await stroke(page, "B4", "C4");
  await press(page, "Start");
  await stroke(page, "A5");
  const map = [".....", "####.", ".....", ".HH..", "S...G"];
  await ready(page);
  const file = await save(page);
  assert.deepEqual([file.model.map, file.visible, await findStart(page)], [map, ["B4", "C4", "E5"], "A5"]);
  const { value } = api.solvePlans({ model: file.model, discount: 0.95, observationCost: 0.1, visible: [12, 13, 20] });
  assert.ok((await result(page)).includes(value[0][16].toPrecision(4)), await result(page));

  await press(page, "Undo");
  await press(page, "Undo");
  assert.deepEqual([await readMap(page), await findStart(page)], [["S....", "####.", ".....", ".....", "....G"], "A1"]);
  assert.equal(await sandbox(page).getAttribute("visible"), "E5");
  await stroke(page, "E1");
  await press(page, "Wall");
  await stroke(page, "E2");
  await page.getByText("No goal can be reached from E1.").waitFor();
  await page.reload();
  assert.equal((await readMap(page))[0], "....S");
});

test("a map is painted by keys and by touch, resized, saved and opened again", async (t) => {
  const page = await start(t, "&model=robot", { hasTouch: true, viewport: { width: 390, height: 800 } });
  await page.touchscreen.tap(...(await locate(page, "G1")));
  await page.getByRole("application").focus();
  for (const key of ["ArrowDown", "ArrowDown", "h", "ArrowLeft", "s", "ArrowUp", "Space", "Space"]) {
    await page.keyboard.press(key);
  }
  await press(page, "Fewer rows");
  await press(page, "More columns");
  const map = ["......#.", "#####...", "G.H.HSH."];
  assert.deepEqual(await readMap(page), map);
  await ready(page);
  const [file, advice] = [await saveFile(page), await result(page)];

  await press(page, "Machine");
  await page.locator(".editor input[type=file]").setInputFiles({ name: "map.json", mimeType: "", buffer: file });
  await page.getByText("The model has 18 states and 4 actions.").waitFor();
  await ready(page);
  assert.deepEqual([await readMap(page), await findStart(page), await result(page)], [map, "F3", advice]);
});

test("a bad map names its row and stays as typed, and a map's tables give the same values", async (t) => {
  const page = await start(t, "&model=robot&set=slip:0.2");
  const findValue = async () => (await result(page)).match(/\d\.\d{3}/)[0];
  const value = await findValue();
  await press(page, "As text");
  for (const [text, cause] of [
    ["S..\n.x.", "Row 2 of the map has the mark “x”"],
    ["S..\n..G\n.", "Row 3 of the map is 1 wide"],
    ["##", "at least one cell that is not a wall"],
  ]) {
    await box(page, "The map as text").fill(text);
    await page.locator(".editor").getByText(cause).waitFor();
    assert.equal(await box(page, "The map as text").inputValue(), text);
  }
  await press(page, "Undo");
  await box(page, "Chance of a slip").fill("2");
  await page.locator(".editor").getByText("The box “Chance of a slip” is a probability").waitFor();
  await press(page, "Undo");
  await press(page, "Turn into tables");
  await ready(page);
  const { model } = await save(page);
  assert.deepEqual([model.kind, model.places[7], await findValue()], ["matrices", [5, 1], value]);
});

test("a test is entered in a user's words, and solves the reference pump", async (t) => {
  const { problem, sarsop } = reference("reveals").find(({ name }) => name === "pump, monthly");
  const { transitions, rewards, states } = problem.model;
  const model = {
    ...{ kind: "matrices", states, actions: ["run", "service"], transitions: [transitions[0], transitions[2]] },
    rewards: rewards.map(([run, , service]) => [run, service]),
  };
  const settings = `&discount=${problem.discount}&observation-cost=200&visible=failed`;
  const page = await start(t, `${settings}&model=${encodeURIComponent(JSON.stringify(model))}`);
  await page.locator(".sections .tests > summary").click();
  await page.getByRole("button", { name: "Add a test" }).dblclick();
  await box(page, "Price of test").pressSequentially("20");
  await box(page, "Confirming a find of test costs").fill("200");
  await box(page, "Chance that test finds good").fill("5%");
  await box(page, "Chance that test finds worn").fill("7");
  await page.getByText(/The chance that .*test.* finds .*worn.* is 7, but must be from 0 to 1/).waitFor();
  await box(page, "Chance that test finds worn").fill("0.7");
  await box(page, "Name of action 3").fill("listen");
  await ready(page);
  const [file, advice] = [await saveFile(page), await result(page)];
  assert.ok(advice.includes(Math.round(-sarsop.lower).toLocaleString("en")), advice);

  const canLook = page.getByLabel("A perfect look is on offer too");
  await canLook.uncheck();
  await canLook.check();
  assert.equal(await sandbox(page).getAttribute("observation-cost"), "200");
  await canLook.uncheck();
  await page.reload();
  assert.equal(await sandbox(page).locator("input[name=observation-cost]").getAttribute("placeholder"), "none");
  await page.locator(".editor input[type=file]").setInputFiles({ name: "pump.json", mimeType: "", buffer: file });
  await page.getByText("The model has 3 states and 3 actions.").waitFor();
  await ready(page);
  assert.equal(await result(page), advice);
});

test("adding a test fixes an automatic step, and says so", async (t) => {
  const page = await start(t, "&model=pump");
  await box(page, "Time between decisions").clear();
  await page.locator(".sections .tests > summary").click();
  await press(page, "Add a test");
  const words = await page.getByText("the time between decisions is now fixed at").textContent();
  const step = await box(page, "Time between decisions").inputValue();
  assert.ok(step && words.endsWith(`${step}.`), words);
  await ready(page);
  await press(page, "Undo");
  assert.deepEqual(
    [await box(page, "Time between decisions").inputValue(), await sandbox(page).getAttribute("reveals")],
    ["", null],
  );
});
