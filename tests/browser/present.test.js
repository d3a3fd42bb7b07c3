import assert from "node:assert/strict";
import { test } from "node:test";
import { lessons } from "../../www/lessons/index.js";
import { ready, sandbox, useBrowser } from "./support.js";

const shared = useBrowser();
const { open } = shared;
const SCREENS = [
  [1024, 768],
  [1280, 720],
  [1920, 1080],
];

/** What in the element lies outside the window, and the share of the window's height that its picture has. */
const fit = (element) =>
  element.evaluate(async (node) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const parts = [
      ...node.shadowRoot.querySelectorAll("h3, canvas, .scene, .control, .player, .result, .prompt, .scroller"),
    ];
    const outside = parts.filter((part) => {
      const { top, right, bottom } = part.getBoundingClientRect();
      return top < 0 || right > innerWidth || bottom > innerHeight;
    });
    const { scrollHeight, scrollWidth } = document.documentElement;
    return {
      outside: outside.map((part) => part.outerHTML.slice(0, 60)),
      scrolls: scrollHeight > innerHeight || scrollWidth > innerWidth,
      picture: node.shadowRoot.querySelector(".panel :is(.plot, .scene):not([hidden])")?.clientHeight / innerHeight,
    };
  });

/** The slide, once it has finished. */
async function slide(page, figure) {
  const element = page.locator(`dialog obscost-demo[figures="${figure}"][data-state=ready]`);
  await element.waitFor();
  return element;
}

test("Present fills the screen, keys move between the page's figures, and Escape leaves", async (t) => {
  const page = await open(
    t,
    shared.server.host(`<script src="/site/obscost.js"></script>
      <obscost-demo id="one" lesson="toy" figures="value" controls="p" p="0.8"></obscost-demo>
      <div hidden><obscost-demo lesson="horizon"></obscost-demo></div><div style="height: 3000px"></div>
      <obscost-demo id="two" lesson="toy" figures="chain,interval"></obscost-demo>`),
  );
  const source = await ready(page);
  const sentence = await source.locator(".result").textContent();
  await source.getByRole("button", { name: /^Present/ }).click();
  const first = await slide(page, "value");
  assert.equal(await first.locator(".result").textContent(), sentence);
  const { outside, picture } = await fit(first);
  assert.deepEqual(outside, []);
  assert.ok(picture > 0.5);

  // A slider keeps the arrows, but not a clicker's keys.
  await first.getByRole("slider").press("ArrowRight");
  assert.equal(await first.getAttribute("p"), "0.81");
  await page.keyboard.press("PageDown");
  const chain = await slide(page, "chain");
  assert.deepEqual(await chain.locator("input[name]:visible").evaluateAll((all) => all.map(({ name }) => name)), ["p"]);
  for (const [key, figure, count] of [
    ["ArrowRight", "interval", "3 of 3"],
    ["PageDown", "interval", "3 of 3"],
    ["PageUp", "chain", "2 of 3"],
    ["Space", "interval", "3 of 3"],
  ]) {
    await page.keyboard.press(key);
    await slide(page, figure);
    assert.equal(await page.locator(".pager span").textContent(), count);
  }
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.locator("#two [data-panel=interval] :focus").waitFor();
  await page.waitForFunction(() => !document.fullscreenElement && scrollY > 2000);
  assert.deepEqual([await source.getAttribute("p"), await page.locator("#two").getAttribute("p")], ["0.81", null]);
});

test("Present follows the page, with its headings and equations, and keeps the rest of the controls for later", async (t) => {
  const page = await open(
    t,
    shared.server.host(`<script src="/site/obscost.js"></script><h2>First</h2>
      <obscost-demo lesson="toy" figures="value" heading="Mine"></obscost-demo>
      <h2>Second</h2><p>Then</p><math display="block"><mi>x</mi></math><p>where x is odd.</p>
      <details><summary>Folded</summary><math display="block"><mi>y</mi></math></details>
      <obscost-demo lesson="own" model="robot" figures="game"></obscost-demo>`),
  );
  const source = await ready(page);
  assert.match(await source.locator(".remark:visible").textContent(), /differ by/);
  await source.getByRole("button", { name: /^Present/ }).click();
  const first = await slide(page, "value");
  const pager = () => page.locator(".pager :is(h2, span)").allTextContents();
  assert.deepEqual([await pager(), await first.locator("h3").textContent()], [["First", "1 of 3"], "Mine"]);
  assert.deepEqual(
    [await first.locator(".control:visible").count(), await first.locator(".remark:visible").count()],
    [2, 0],
  );
  await page.getByRole("button", { name: "Settings", exact: true }).click();
  assert.ok((await first.locator(".control:visible").count()) > 2);

  await page.keyboard.press("PageDown");
  assert.deepEqual(await pager(), ["Second", "2 of 3"]);
  assert.deepEqual(await page.locator("[slot=equation] > :visible").allTextContents(), [
    "Then",
    "x",
    "where x is odd.",
  ]);
  await page.keyboard.press("ArrowRight");
  const game = await slide(page, "game");
  assert.equal(await page.locator("[slot=equation]").count(), 0);
  // The arrows steer the robot, once the focus is on its buttons.
  await game.locator("[data-keys] button").first().press("ArrowLeft");
  assert.deepEqual(await pager(), ["Second", "3 of 3"]);
  assert.ok(await game.getAttribute("moves"));
});

for (const [name, { panels }] of Object.entries(lessons)) {
  test(`${name}: each figure, with projector and embed, fits the screen without scrolling`, async (t) => {
    const page = await open(t, "#embed");
    for (const { id, plain } of panels.filter(({ title, onRequest }) => title && !onRequest)) {
      await page.evaluate((link) => location.assign(link), `#lesson=${name}&figures=${id}&projector&embed`);
      await page.locator(`.sandbox[lesson=${name}][figures="${id}"][data-state=ready]`).waitFor();
      for (const [width, height] of SCREENS) {
        await page.setViewportSize({ width, height });
        const { outside, scrolls, picture } = await fit(sandbox(page));
        assert.deepEqual([outside, scrolls], [[], false], `${id} at ${width}`);
        assert.ok(plain || picture > 0.28, `${id} at ${width} has ${picture} of the height`);
      }
    }
  });
}

test("on a projector a story opens on a whole figure, and Page Down lands on one", async (t) => {
  const page = await open(t, "#lesson=toy&projector", { viewport: { width: 1366, height: 768 } });
  assert.deepEqual((await fit(page.locator("[data-state=ready]").first())).outside, []);
  for (const element of (await page.locator("section > obscost-demo").all()).slice(0, 3)) {
    await page.keyboard.press("PageDown");
    await element.and(page.locator("[data-state=ready]")).waitFor();
    assert.deepEqual((await fit(element)).outside, []);
  }
});
