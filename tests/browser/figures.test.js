import assert from "node:assert/strict";
import { test } from "node:test";
import { writeCsv } from "../../www/element/data.js";
import { api } from "../api/support.js";
import { enter, exported, panel, picture, press, ready, showData, useBrowser } from "./support.js";

const { open } = useBrowser();

test("a figure exports as PNG, as SVG and as CSV with every digit", async (t) => {
  const page = await open(t, "#lesson=toy", { colorScheme: "dark" });
  await ready(page);
  const file = (kind) => exported(page, panel(page, "value"), kind);
  const png = await file("PNG");
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1680]);
  const svg = (await file("SVG")).toString();
  const parsed = await page.evaluate((text) => {
    const { documentElement: root } = new DOMParser().parseFromString(text, "image/svg+xml");
    return [
      root.localName,
      root.querySelector("rect").getAttribute("fill"),
      root.querySelectorAll("image, parsererror").length,
    ];
  }, svg);
  assert.deepEqual(parsed, ["svg", "#FFFFFF", 0]);
  assert.match(svg, /closed form/);
  const { values } = api.solve({ model: { kind: "toy", p: 0.9 }, discount: 0.95, observationCost: 0.5, maxWait: 200 });
  assert.ok((await file("CSV")).toString().includes(`\r\ncomputed,1,${values[0]}\r\n`));
});

test("text stays text in a CSV file", () => {
  const csv = writeCsv({
    columns: ["=1+1", 'a "b", c'],
    rows: [
      ["@x", -2],
      ["-1", { value: "+1", aside: " =2" }],
    ],
    aside: "old",
  });
  assert.equal(csv, `\ufeff'=1+1,"a ""b"", c","a ""b"", c (old)"\r\n'@x,-2,\r\n-1,'+1,' =2\r\n`);
});

test("hovering reads out curves and maps", async (t) => {
  const page = await open(t, "#lesson=walk&figures=map,value");
  await ready(page);
  for (const [id, expected] of [
    ["map", /position last seen x: −?\d+steps since the last look n: \d+look$/],
    ["value", /no costs: 6\d\.\d+optimal: \d\d\.\d+$/],
  ]) {
    await panel(page, id).locator("canvas").hover();
    assert.match(await panel(page, id).locator(".readout:visible").textContent(), expected);
  }
});

test("a pinned curve stays beside the next setting's", async (t) => {
  const page = await open(t, "#lesson=toy");
  await ready(page);
  const value = panel(page, "value");
  await showData(value);
  const first = await value
    .getByRole("row", { name: /^computed 1 / })
    .locator("td")
    .last()
    .textContent();
  await press(page, "Pin curves");
  await enter(page, "observation-cost", 1);
  assert.equal(await value.getByRole("row", { name: `pinned: c = 0.5 1 ${first}` }).count(), 1);
  const pinned = await picture(page, "value");
  await press(page, "Pin curves");
  assert.notEqual(await picture(page, "value"), pinned);
  assert.equal(await value.getByRole("row", { name: /pinned/ }).count(), 0);
});

test("a canvas has a pixel for each of a dense screen's", async (t) => {
  const page = await open(t, "#lesson=toy", { deviceScaleFactor: 3 });
  await ready(page);
  assert.equal(
    await panel(page, "value")
      .locator("canvas")
      .evaluate((canvas) => canvas.width / canvas.clientWidth),
    3,
  );
});

const paper = (page) =>
  panel(page, "value")
    .locator("canvas")
    .evaluate((canvas) => canvas.getContext("2d").getImageData(0, canvas.height - 1, 1, 1).data[0]);

test("figures follow the theme and the projector, and print light without the controls", async (t) => {
  const page = await open(t, "#lesson=toy", { colorScheme: "dark" });
  const element = await ready(page);
  assert.ok((await paper(page)) < 50);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  assert.equal(await paper(page), 255);
  assert.equal(await page.locator("nav:visible, button:visible, [type=range]:visible").count(), 0);
  assert.equal(await element.locator("canvas:visible, .scene:visible").count(), 4);
  await page.emulateMedia({ media: "screen" });
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));

  await press(page, "Light / dark");
  assert.equal(await paper(page), 255);
  const size = () =>
    element.locator(".summary .result").evaluate((node) => Number.parseFloat(getComputedStyle(node).fontSize));
  const [small, thin] = [await size(), await picture(page, "value")];
  await press(page, "Projector");
  assert.ok((await size()) > 1.3 * small);
  assert.notEqual(await picture(page, "value"), thin);
});
