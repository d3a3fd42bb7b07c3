/** The lesson on a user's own model. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { csv, input, read } from "../api/read-support.js";
import { api, assertClose, times } from "../api/support.js";
import { enter, exported, panel, picture, press, ready, result, saved, unfold, useBrowser } from "./support.js";

const browser = useBrowser();
const VERSION_1 = readFileSync(new URL("../reference/problem-version-1.json", import.meta.url), "utf8");

/** The machine, with no parameters. */
const MACHINE = {
  kind: "matrices",
  states: ["good", "worn", "failing", "broken"],
  actions: ["run", "repair"],
  transitions: JSON.parse(
    "[[[0.92,0.08,0,0],[0,0.8,0.2,0],[0,0,0.7,0.3],[0,0,0,1]],[[1,0,0,0],[0.8,0.2,0,0],[0.5,0.3,0.2,0],[0.2,0.1,0.1,0.6]]]",
  ),
  rewards: JSON.parse("[[20,0],[14,-2],[4,-6],[-15,-20]]"),
};
const IN_NUMBERS = `#lesson=own&figures=summary,policy,map&model=${encodeURIComponent(JSON.stringify(MACHINE))}`;

const box = (page, label) => page.getByRole("textbox", { name: label, exact: true });
const sums = (page) => page.locator(".tables .sum").allTextContents();
const fault = (page) => panel(page, "summary").locator(".fault").textContent();
const says = (page, text) => page.locator(".editor").getByText(text).waitFor();
const save = (page, name = "Save") => saved(page, page.getByRole("button", { name, exact: true }));
const savedModel = async (page) => JSON.parse(await save(page)).model;
const policy = (page) =>
  panel(page, "policy")
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));

const showTables = (page) =>
  page.locator(".sections:visible .tables").evaluate((section) => {
    section.open = true;
  });

async function start(t, address = IN_NUMBERS, options = {}) {
  const page = await browser.open(t, address, options);
  await ready(page);
  await unfold(page);
  await showTables(page);
  return page;
}

async function finishReading(page, state) {
  await says(page, /^The model (has \d|is unchanged)/);
  await ready(page, state);
  await showTables(page);
}

async function open(page, files, state) {
  const list = Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) }));
  await page.locator(".editor input[type=file]").setInputFiles(list);
  await finishReading(page, state);
}

const paste = (target, text) =>
  target.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  }, text);

/** A ring of states that is costly to stay in, as a long table. */
const ring = (size) =>
  csv([
    ["action", "from", "to", "probability", "reward"],
    ...times(size, (x) => [
      ["run", `s${x}`, `s${x}`, 0.75, -x],
      ["run", `s${x}`, `s${(x + 1) % size}`, 0.25, -x],
      ["reset", `s${x}`, "s0", 1, -20],
    ]).flat(),
  ]);

test("a starter's templates hold its numbers", async (t) => {
  const page = await start(t, "#lesson=own&figures=summary");
  await page.getByText("From a spreadsheet").click();
  const solved = (model) => api.solve({ model, discount: 0.95, observationCost: 5, maxWait: 100 }).value;
  for (const starter of ["Forest", "Sensor", "Machine"]) {
    await press(page, starter);
    const expected = solved(await savedModel(page));
    for (const extension of ["csv", "xlsx"]) {
      assertClose(solved(read(await save(page, `${starter.toLowerCase()}.${extension}`)).model), expected, 1e-12);
    }
  }
});

test("typing updates the row sums, and a fault clears nothing", async (t) => {
  const page = await start(t);
  const before = await policy(page);
  const map = await picture(page, "map");
  await box(page, "From good to good").fill("2/3");
  assert.equal((await sums(page))[0], "0.746667 ✗");
  await ready(page, "error");
  assert.match(await fault(page), /“run”, row “good” sums to 0.7466/);
  assert.deepEqual(await policy(page), before);

  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("lots");
  await ready(page, "error");
  assert.match(await fault(page), /from “good” to “worn” is “lots”, which uses/);
  await page.reload();
  await ready(page, "error");
  assert.equal(await box(page, "From good to good").inputValue(), "2/3");

  await box(page, "From good to worn").fill("33%");
  await ready(page);
  assert.equal((await sums(page))[0], "0.996667 ≈");
  assert.match(await panel(page, "summary").locator(".warning").textContent(), /rescaled/);
  assert.notDeepEqual(await policy(page), before);
  assert.notEqual(await picture(page, "map"), map);
});

test("states and actions are added, renamed and removed, and that is undone", async (t) => {
  const page = await start(t);
  const original = await savedModel(page);
  await press(page, "Add state");
  await press(page, "Add action");
  await box(page, "Name of state 5").fill("good");
  await ready(page, "error");
  assert.match(await fault(page), /Two states are called “good”/);
  await box(page, "Name of state 5").fill("sold");
  await press(page, "Remove action run");
  const changed = await savedModel(page);
  assert.deepEqual([changed.states[4], changed.actions], ["sold", ["repair", "action 3"]]);
  assert.deepEqual(
    [changed.transitions[0][1], changed.rewards[1]],
    [
      [0.8, 0.2, 0, 0, 0],
      [-2, 0],
    ],
  );
  for (let count = 0; count < 4; count++) await press(page, "Undo");
  assert.deepEqual(await savedModel(page), original);
});

test("cells and labelled tables are pasted from a spreadsheet", async (t) => {
  const page = await start(t);
  await paste(box(page, "From worn to worn"), "0,5\t0,5\r\n\t70%\r\n");
  assert.deepEqual((await savedModel(page)).transitions[0].slice(1, 3), [
    [0, 0.5, 0.5, 0],
    [0, 0, 0.7, 0.3],
  ]);

  await paste(
    box(page, "Reward for run in good"),
    "\trepair\trun\nbroken\t8\t7\nfailing\t6\t5\nworn\t4\t3\ngood\t2\t1\n",
  );
  await finishReading(page);
  assert.deepEqual((await savedModel(page)).rewards.flat(), [1, 2, 3, 4, 5, 6, 7, 8]);

  await press(page, "Undo");
  await paste(box(page, "From good to good"), "\tgood\tworn\nworn\t0\t1\ngood\t0.5\t0.5\n");
  await finishReading(page);
  const { states, transitions } = await savedModel(page);
  assert.deepEqual(
    [states, transitions.flat(2)],
    [
      ["worn", "good"],
      [1, 0, 0.5, 0.5, 0.2, 0.8, 0, 1],
    ],
  );

  const wrong = "1\t0\n0.5\thalf\n";
  await paste(box(page, "From worn to worn"), wrong);
  await says(page, /line 2: “half” in column 2 is not a number/);
  assert.equal(await box(page, "Text of a model").inputValue(), wrong);
  assert.deepEqual((await savedModel(page)).states, states);
});

test("dropped files are read, and a transposed matrix is mended on request", async (t) => {
  const page = await start(t);
  await page.locator(".editor").evaluate((editor) => {
    const dataTransfer = new DataTransfer();
    const files = { "stay.csv": "1,0\n0,1", "go.csv": "0.9,0.4\n0.1,0.6", "rewards.csv": "1\n3" };
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    editor.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  });
  await finishReading(page, "error");
  await says(page, /“go.csv”, line 1: .*columns sum to 1/);
  await press(page, "Transpose “go”");
  await ready(page);
  assert.deepEqual((await savedModel(page)).transitions[1], [
    [0.9, 0.1],
    [0.4, 0.6],
  ]);

  await open(page, { "costs.csv": "2\n5" });
  assert.deepEqual((await savedModel(page)).rewards.flat(), [-2, -2, -5, -5]);
  await open(page, { "huge.mdp": "states: 100000 actions: 1 T: * identity" });
  await says(page, /the limit is 2048/);
  assert.deepEqual((await savedModel(page)).actions, ["stay", "go"]);
});

test("an import says how it was read, asks with buttons, and is undone as a whole", async (t) => {
  const page = await start(t);
  const original = await savedModel(page);
  const account = page.getByRole("group", { name: "How it was read" });
  await open(page, { ...input("transposed-slow"), "costs.csv": 'state,cost\ngood,0\nworn,"1,200"' });
  assert.deepEqual(await savedModel(page), original);
  await press(page, "Read “1,200” as 1200");
  await press(page, "Transpose “run”");
  await account.getByText("was transposed").waitFor();
  await ready(page);
  const { transitions, rewards } = await savedModel(page);
  assert.deepEqual(
    [transitions[1].flat(), rewards.flat()],
    [
      [0.995, 0.005, 0, 1],
      [-50, 10, -1250, -1200],
    ],
  );
  assert.match(await account.textContent(), /“run.csv”: The transitions of “run”.*“costs.csv”: The costs of every/);
  await press(account, "Undo the import");
  assert.deepEqual([await savedModel(page), await account.isVisible()], [original, false]);

  await open(page, input("cost-typed-once"));
  await account.getByRole("button", { name: "typed once" }).click();
  await account.getByRole("button", { name: "typed once" }).waitFor({ state: "detached" });
  assert.deepEqual((await savedModel(page)).rewards, [[-100], [-200]]);
  await open(page, { "pump.ods": readFileSync(new URL("../api/workbooks/pump-libreoffice.ods", import.meta.url)) });
  await account.getByText("sheet “repair”: The transitions of “repair”").waitFor();
});

test("a fault typed into the grid has its fixes, and four states fit on a phone", async (t) => {
  const page = await start(t);
  await page.setViewportSize({ width: 390, height: 800 });
  assert.equal(
    await page.locator(".matrix:visible .cells").evaluate((cells) => cells.scrollWidth - cells.clientWidth),
    0,
  );
  await box(page, "From good to good").fill("0.995");
  await box(page, "From good to worn").fill("");
  assert.equal((await sums(page))[0], "0.995 ✗");
  await page.locator(".tables .fault").getByText("sums to 0.995").waitFor();
  await press(page, "Send what is missing to “broken”");
  await says(page, /what these rows lack went to “broken”/);
  assert.deepEqual((await savedModel(page)).transitions[0][0], [0.995, 0, 0, 0.005]);
});

test("a version 1 file opens with its settings, and is saved with them all", async (t) => {
  const page = await start(t);
  await open(page, { "problem.json": VERSION_1 });
  assert.deepEqual(
    (await policy(page)).map((row) => row[3]),
    ["26.244", "29.484", "33.484"],
  );
  assert.deepEqual(JSON.parse(await save(page)), { ...JSON.parse(VERSION_1), version: 4, betweenLooks: "hold" });
});

test("a discount of 1 leads to the finite horizon, which is saved too", async (t) => {
  const page = await start(t);
  await press(page, "Paste text");
  await box(page, "Text of a model").fill("discount: 1 states: 2 actions: 1 T: 0 uniform R: * : * : * 2");
  await press(page, "Read");
  await finishReading(page);
  await enter(page, "horizon", 9);
  assert.deepEqual((await policy(page))[0].slice(0, 4), ["0", "0", "never", "20"]);
  const file = await save(page);

  const other = await start(t);
  await open(other, { "problem.json": file });
  assert.deepEqual(await policy(other), await policy(page));
});

test("probabilities become rates, whose diagonal is worked out", async (t) => {
  const model = JSON.stringify({
    kind: "matrices",
    transitions: [
      [
        [1, 0],
        [0, 1],
      ],
    ],
    rewards: [[1], [0]],
  });
  const page = await start(
    t,
    `#lesson=own&figures=policy,map&objective=finite&horizon=1&model=${encodeURIComponent(model)}`,
  );
  await page.getByRole("combobox", { name: "Entries" }).selectOption("Rates");
  await box(page, "Time between decisions").fill("1");
  await box(page, "From 0 to 1").fill("3");
  await ready(page);
  assert.deepEqual((await savedModel(page)).generators, [
    [
      [-3, 3],
      [0, 0],
    ],
  ]);
  assertClose(Number((await policy(page))[0][3]), (1 - Math.exp(-6)) / 3, 1e-6);
});

test("a flat model still draws", async (t) => {
  const page = await start(t, "#lesson=own&figures=summary,policy,worth&observation-cost=0&discount=0.5");
  await open(page, { "a.csv": "0.5,0.5\n0.5,0.5", "rewards.csv": "2\n2" });
  assert.deepEqual(
    (await policy(page)).map((row) => row[3]),
    ["4", "4"],
  );
  assert.match(String(await exported(page, panel(page, "worth"), "SVG")), /<polyline/);
});

test("names stay text on the page, in SVG and in CSV", async (t) => {
  const page = await start(t);
  await box(page, "Name of state 1").fill("<img src=x>");
  await box(page, "Name of state 2").fill("=1+1");
  await ready(page);
  assert.deepEqual(
    (await policy(page)).slice(0, 2).map((row) => row[0]),
    ["<img src=x>", "=1+1"],
  );
  assert.equal(await page.locator("obscost-demo img").count(), 0);
  assert.match(String(await exported(page, panel(page, "map"), "SVG")), /&lt;img src=x&gt;/);
  assert.match(String(await exported(page, panel(page, "policy"), "CSV")), /^'=1\+1,/m);
});

test("a small model travels in an embed, whose page keeps later edits across a reload", async (t) => {
  const page = await start(t);
  await box(page, "Name of state 1").fill('"new" & <fine>');
  await ready(page);
  // The sheet's preview holds a second copy.
  const expected = await policy(page);
  await press(page, "Embed");
  const linked = await start(t, await box(page, "Link").inputValue());
  assert.deepEqual(await policy(linked), expected);

  const host = await start(t, browser.server.host(await box(page, "Element").inputValue()));
  assert.deepEqual(await policy(host), expected);
  await box(host, "Name of state 1").fill("mine");
  await ready(host);
  await host.reload();
  await panel(host, "policy").getByText("mine").waitFor();
});

test("a large model is seen through a window, survives a reload, and says that its link needs the file", async (t) => {
  const page = await start(t, "#lesson=own&figures=summary,policy,worth");
  await open(page, { "ring.csv": ring(600) });
  assert.equal(await page.locator(".matrix:visible td input").count(), 12 * 8);
  await page.locator(".matrix:visible .window input").first().fill("588");
  await page.locator(".matrix:visible .window input").last().fill("592");
  assert.equal(await box(page, "From s599 to s599").inputValue(), "0.75");
  assert.match(await result(page, "worth"), /takes a while/);
  await box(page, "Reward for run in s0").fill("1e6");
  await panel(page, "policy")
    .getByText(/^\d{7}/)
    .first()
    .waitFor();
  await ready(page);
  const before = await policy(page);

  await press(page, "Embed");
  await page.locator(".sheet").getByText("too large to travel").waitFor();
  const link = page.url();
  await page.reload();
  await panel(page, "policy").getByText("s0", { exact: true }).waitFor();
  assert.deepEqual(await policy(page), before);

  const reader = await browser.open(t, link);
  await ready(reader, "error");
  assert.match(await fault(reader), /saved file/);
  await open(reader, { "problem.json": await save(page) });
  assert.deepEqual(await policy(reader), before);
});

test("a model too large for a link travels in the file and the element that Embed gives, and is told whose weeks it has", async (t) => {
  const page = await start(t, "#lesson=own&figures=policy,map&time-unit=week");
  await open(page, { "ring.csv": ring(40) });
  await page.getByText("so it is still “week”").waitFor();
  const advice = await result(page, "map");
  await panel(page, "map")
    .getByRole("button", { name: /^Embed/ })
    .click();
  assert.equal(await page.locator(".snippet:visible").count(), 3);
  const file = await saved(page, page.getByRole("button", { name: "Download as one file" }));
  for (const html of [file.toString(), await box(page, "Element").inputValue()]) {
    const reader = await browser.open(t, browser.server.host(html));
    await ready(reader);
    assert.equal(await result(reader, "map"), advice);
    assert.equal(await reader.locator('[name="money"]').count(), 0);
  }
});

test("a model in a link that is not one gives way to the default, with a note", async (t) => {
  const ragged = JSON.stringify({ kind: "matrices", transitions: [[[1, 0]]], rewards: [[1]] });
  const page = await start(t, `#lesson=own&model=${encodeURIComponent(ragged)}`);
  assert.match(await page.locator("obscost-demo:visible .notice").textContent(), /model cannot be/);
  assert.equal((await policy(page))[0][0], "good");
});

test("a paste changes only what it names", async (t) => {
  const page = await start(t);
  const original = await savedModel(page);
  const pasted = async (label, text) => {
    await paste(box(page, label), text);
    await finishReading(page);
    const model = await savedModel(page);
    await press(page, "Undo");
    return model;
  };
  const column = "broken\t50\ngood\t1\nworn\t5\nfailing\t10\n";
  const withRepair = (values) => original.rewards.map(([run], x) => [run, values[x]]);
  assert.deepEqual((await pasted("Reward for repair in good", column)).rewards, withRepair([1, 5, 10, 50]));
  assert.deepEqual(
    (await pasted("Reward for run in good", `state\tRepair\n${column}`)).rewards,
    withRepair([1, 5, 10, 50]),
  );
  assert.deepEqual(
    (await pasted("Reward for repair in good", `state\tcost\n${column}`)).rewards,
    withRepair([-1, -5, -10, -50]),
  );

  const still = times(4, (x) => times(4, (y) => Number(x === y)));
  const names = ["Good", "Worn", "Failing", "Broken"];
  const matrix = csv([["", ...names], ...still.map((row, x) => [names[x], ...row])], "\t");
  assert.deepEqual(await pasted("From good to good", matrix), {
    ...original,
    transitions: [still, original.transitions[1]],
  });

  await press(page, "repair");
  await press(page, "Paste text");
  await box(page, "Text of a model").fill(matrix);
  await press(page, "Read");
  await finishReading(page);
  assert.deepEqual(await savedModel(page), { ...original, transitions: [original.transitions[0], still] });
  await paste(box(page, "From good to good"), "\tgood\tworn\nworn\t0\t1\ngood\t0.5\t0.5\n");
  await says(page, /removed: failing, broken/);
});

test("pasted rates have their diagonal worked out, and the step outlasts a switch to probabilities", async (t) => {
  const page = await start(t);
  const entries = page.getByRole("combobox", { name: "Entries" });
  await entries.selectOption("Rates");
  await box(page, "Time between decisions").fill("0.25");
  await entries.selectOption("Probabilities");
  await entries.selectOption("Rates");
  await paste(box(page, "From good to good"), "\tgood\tworn\ngood\t\t0.5\nworn\t3\t\n");
  await finishReading(page);
  assert.deepEqual((await savedModel(page)).generators[0].flat(), [-0.5, 0.5, 3, -3]);
  await paste(box(page, "From good to good"), "-1\t1\n");
  await paste(box(page, "From good to worn"), "2\n-3\n");
  assert.deepEqual((await savedModel(page)).generators[0].flat(), [-2, 2, 3, -3]);
  await ready(page);
  assert.match(await result(page, "policy"), /0\.25 units of time, so the discount is 0\.8145 /);
});

test("prompts and Undo keep the user's settings", async (t) => {
  const page = await start(t, "#lesson=own&figures=policy,worth&observation-cost=300&discount=0.99");
  const settings = async () => {
    const { observationCost, discount } = JSON.parse(await save(page));
    return [observationCost, discount];
  };
  await press(panel(page, "worth"), "Try this");
  assert.deepEqual(await settings(), [300, 0.99]);
  await open(page, { "problem.json": VERSION_1 });
  assert.deepEqual(await settings(), [0, 0.9]);
  await press(page, "Undo");
  assert.deepEqual(await settings(), [300, 0.99]);
});
