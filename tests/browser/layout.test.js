import assert from "node:assert/strict";
import { test } from "node:test";
import { enter, panel, press, ready, result, useBrowser } from "./support.js";

const shared = useBrowser();
const { open } = shared;
const host = (t, body, options) =>
  open(t, shared.server.host(`<script src="/site/obscost.js"></script>${body}`), options);

test("Try this says what it changed and what the result was, and there is a way back", async (t) => {
  const usual = await open(t, "#lesson=toy&figures=value");
  await ready(usual);
  const baseline = await result(usual, "value");
  const page = await open(t, "#lesson=toy&discount=0.8");
  const element = await ready(page);
  const [value, before] = [panel(page, "value"), await result(page, "value")];
  await press(value, "Try this");
  await ready(page);
  await press(value, "Try this");
  await value.getByText("Before:").waitFor();
  const record = await value.getByRole("status").textContent();
  assert.match(record, /Cost of a look: 0\.5 → \d.*Discount: 0\.8 → 0\.95/);
  assert.ok(record.includes(`Before: ${baseline}`) && (await result(page, "value")) !== before);
  await press(value, "Go back");
  await ready(page);
  assert.deepEqual([await result(page, "value"), await element.getAttribute("discount")], [before, "0.8"]);
});

test("a lone figure has the controls that it reads, and Reset returns to its author's settings", async (t) => {
  const page = await host(t, '<obscost-demo lesson="toy" figures="chain" p="0.7"></obscost-demo>');
  const element = await ready(page);
  assert.equal(await element.locator("input[name]:visible").getAttribute("name"), "p");
  assert.equal(await element.getByRole("button", { name: "Reset" }).count(), 0);
  await enter(page, "p", 0.2);
  await press(element, "Reset");
  assert.equal(await element.getAttribute("p"), "0.7");
});

test("on a phone any control can stay on the screen with any figure, and its box shows every digit", async (t) => {
  const page = await open(t, "#lesson=newton&penalty=1000000", { viewport: { width: 390, height: 800 } });
  const element = await ready(page);
  const box = element.locator("[name=penalty]");
  await press(element, "More settings");
  await box.focus();
  await press(element, "More settings");
  const canvas = panel(page, "increments").locator("canvas");
  await canvas.evaluate((node) => node.scrollIntoView({ block: "center" }));
  const [control, picture] = [await box.boundingBox(), await canvas.boundingBox()];
  assert.ok(control.y >= 0 && control.y + control.height < picture.y);
  assert.ok(await box.evaluate((node) => node.scrollWidth <= node.clientWidth));
});

test("in a page that reads from right to left, the canvases stay in their panels", async (t) => {
  const page = await host(t, '<script>document.dir = "rtl"</script><obscost-demo></obscost-demo>');
  await ready(page);
  const value = panel(page, "value");
  const [outer, inner] = [await value.boundingBox(), await value.locator("canvas").boundingBox()];
  assert.ok(outer.x < inner.x && inner.x + inner.width < outer.x + outer.width);
});

test("the panels on the screen are asked for before the others", async (t) => {
  const page = await host(
    t,
    `<script>
       window.asked = [];
       const { postMessage } = Worker.prototype;
       Worker.prototype.postMessage = function (message) {
         for (const { run } of [message].flat()) if (run) asked.push(...run.panels.map((id) => [run.serial, id]));
         postMessage.call(this, message);
       };
     </script><obscost-demo figures="chain,value,interval,worth"></obscost-demo>`,
    { viewport: { width: 390, height: 400 } },
  );
  await ready(page);
  const serial = Object.fromEntries((await page.evaluate(() => asked)).map((pair) => pair.reverse()));
  assert.ok(serial.chain < serial.worth, JSON.stringify(serial));
});

test("a story prints with the figures that have not yet been seen", async (t) => {
  const page = await open(t, "#lesson=toy");
  await page.locator("[data-state=ready]").first().waitFor();
  const empty = page.locator(".plot:visible:not(:has(canvas:visible)), .scene:visible:not(:has(svg > *))");
  assert.ok((await empty.count()) > 3);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await empty.count(), 0);
});
