import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { enter, press, ready, result, sandbox, useBrowser } from "./support.js";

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

  await page.getByRole("link", { name: "Deadlines", exact: true }).click();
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

/** How far down the window the sandbox starts, in windows. */
const depth = (page) => sandbox(page).evaluate((node) => node.getBoundingClientRect().top / innerHeight);

test("a link with settings opens on the sandbox; any other, and the navigation, at the top", async (t) => {
  const page = await open(t, "#lesson=toy&theme=dark&projector");
  const steps = page.locator("section > obscost-demo");
  assert.equal(await steps.and(page.locator("[theme=dark][projector]")).count(), await steps.count());
  assert.ok((await depth(page)) > 1);
  await page.getByRole("button", { name: /sandbox/ }).click();
  assert.ok(Math.abs(await depth(page)) < 0.1);

  const linked = await open(t, "#lesson=toy&discount=0.85&nope=1");
  await sandbox(linked).and(linked.locator("[data-state=ready]")).waitFor();
  assert.ok(Math.abs(await depth(linked)) < 0.2);
  assert.ok((await linked.getByText("no setting “nope”").boundingBox()).y >= -1);
  assert.equal(await linked.locator('obscost-demo[discount="0.85"]').count(), 1);
  for (const name of ["Random walk", "Two states"]) {
    await linked.getByRole("link", { name, exact: true }).click();
    await linked.locator("[aria-current]", { hasText: name }).waitFor();
    assert.equal(await linked.evaluate(() => scrollY), 0);
  }
  assert.equal(await sandbox(linked).getAttribute("discount"), "0.85");
});

test("a link in the navigation gives its lesson's first settings, and a bare link does not", async (t) => {
  const html = readFileSync(new URL("../../dist/obscost.html", import.meta.url), "utf8");
  const page = await open(t, shared.server.host(html.replace('href="#lesson=walk"', 'href="#lesson=walk&theta=0.6"')));
  await page.getByRole("link", { name: "Random walk", exact: true }).click();
  await page.locator('.sandbox[lesson=walk][theta="0.6"]').waitFor();
  await page.evaluate(() => location.assign("#lesson=walk"));
  await page.locator(".sandbox[lesson=walk]:not([theta])").waitFor();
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
