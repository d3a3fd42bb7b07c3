import assert from "node:assert/strict";
import { test } from "node:test";
import { enter, panel, press, ready, result, useBrowser } from "./support.js";

const shared = useBrowser();
const { open } = shared;

test("every setting lives in the link, without filling the history", async (t) => {
  const page = await open(t, "#lesson=toy");
  await ready(page);
  const entries = await page.evaluate(() => history.length);
  await enter(page, "observation-cost", 1.5);
  await enter(page, "p", 0.8);
  await press(page, "Projector");
  await press(page, "Light / dark");
  await page.waitForURL(/#lesson=toy&observation-cost=1.5&p=0.8&theme=dark&projector$/);
  assert.equal(await page.evaluate(() => history.length), entries);
  const text = await result(page);
  await page.reload();
  assert.equal(await (await ready(page)).getAttribute("theme"), "dark");
  assert.equal(await result(page), text);

  await page.getByRole("link", { name: "Horizon", exact: true }).click();
  await page.getByRole("heading", { name: "When time runs out" }).waitFor();
  await page.getByRole("link", { name: "Two states" }).click();
  await page.getByRole("heading", { name: "Is it worth a look?" }).waitFor();
  assert.equal(await result(page), text);
});

test("a bad value falls back to its default with a note, and stays text", async (t) => {
  const page = await open(
    t,
    "#lesson=toy&p=<img src=x>&discount=1&max-wait=0x10&figures=nope&theme=pink&onclick=alert(1)",
  );
  const element = await ready(page);
  const notes = (await page.locator(".warning:visible").allTextContents()).join("\n");
  for (const note of [
    /p cannot be “<img src=x>”.*0\.9/,
    /discount cannot be “1”/,
    /max-wait/,
    /“nope”/,
    /“pink”/,
    /no setting “onclick”/,
  ]) {
    assert.match(notes, note);
  }
  assert.match(await result(page), /15\.1259/);
  assert.deepEqual([await page.locator("img").count(), await element.getAttribute("onclick")], [0, null]);
  await page.evaluate(() => location.assign("#lesson=constructor"));
  await page.getByText("There is no lesson “constructor”").waitFor();
});

test("a bad entry gets its reason, and is not erased", async (t) => {
  const page = await open(t, "#lesson=toy");
  const element = await ready(page);
  const box = element.locator("input[name=discount]");
  await box.fill("95");
  await element.getByText(/Enter a number from 1e−6 to 0.999999. Until then, 0.95 is used/).waitFor();
  await enter(page, "p", 0.5);
  assert.equal(await box.inputValue(), "95");
  await press(element, "Reset");
  assert.deepEqual([await box.inputValue(), await element.locator(".fault:visible").count()], ["0.95", 0]);
});

test("the Embed sheet's link and snippets reproduce the settings and the author's choices", async (t) => {
  const page = await open(t, "#lesson=toy&observation-cost=2");
  const element = await ready(page);
  const text = await result(page);
  await press(element, "Embed");
  for (const name of ["The chain", "Play it", "Discount", "“Try this” prompts"]) {
    await element.getByRole("checkbox", { name }).uncheck();
  }
  const [link, frame, tag] = await Promise.all(
    ["Link", "Iframe", "Element"].map((name) => element.getByLabel(name, { exact: true }).inputValue()),
  );
  const copies = [
    await open(t, link),
    await open(t, shared.server.host(frame)),
    await open(t, shared.server.host(tag)),
  ];
  for (const copy of [copies[0], copies[1].frameLocator("iframe"), copies[2]]) {
    const shown = await ready(copy);
    assert.equal(await result(copy), text);
    assert.deepEqual([await panel(copy, "value").count(), await panel(copy, "chain").count()], [1, 0]);
    assert.deepEqual(
      [await shown.locator("[name=p]").count(), await shown.locator("[name=discount], .prompt").count()],
      [1, 0],
    );
  }
});

test("a number box says so when it has dropped a typed comma", async (t) => {
  const page = await open(t, "#lesson=toy");
  const element = await ready(page);
  const [box, doubt] = [element.locator("[name=observation-cost]"), element.getByText("This was read as 25.")];
  await box.clear();
  await box.pressSequentially("2,5");
  await doubt.waitFor();
  await box.clear();
  await box.pressSequentially("25");
  await ready(page);
  assert.equal(await doubt.count(), 0);
});
