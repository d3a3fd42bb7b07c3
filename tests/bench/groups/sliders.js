/** Every slider, and every handle of a scene, in the steps of the stories. */

import { lessons } from "../../../www/lessons/index.js";
import { drag } from "../browser.js";
import { atMost, FRAME_MS, summarise } from "../measure.js";

/** A row for each control that matches `selector`. */
async function dragAll(page, lesson, selector) {
  const rows = [];
  for (const element of await page.locator("section > obscost-demo:not(.sandbox):visible").all()) {
    await element.evaluate((node) => node.scrollIntoView({ block: "center" }));
    await element.and(page.locator("[data-state=ready]")).waitFor();
    for (const slider of await element.locator(selector).elementHandles()) {
      const label = (await slider.getAttribute("aria-label")).replace(/ slider$/, "");
      const name = `“${label}” in \`${await element.getAttribute("figures")}\` of \`${lesson}\``;
      const times = await slider.evaluate(drag, { moves: 15, once: true });
      if (times.length) rows.push([name, atMost(times, "ms", FRAME_MS)]);
    }
  }
  return rows;
}

export default async function* ({ browser, detailed }) {
  const [sliders, handles] = [[], []];
  for (const lesson of Object.keys(lessons)) {
    await browser.visit(`#lesson=${lesson}`, async (page) => {
      await page.locator("[data-first]").waitFor({ state: "detached" });
      // Each of HIV's sliders starts a large solve, so no frame is asked of them.
      if (lesson !== "hiv") sliders.push(...(await dragAll(page, lesson, "[type=range]:visible")));
      handles.push(...(await dragAll(page, lesson, ".scene [role=slider]")));
    });
  }
  yield* summarise(`Moving a slider in a story, the slowest of ${sliders.length}`, sliders, detailed);
  yield* summarise(`Dragging a handle in a scene, the slowest of ${handles.length}`, handles, detailed);
}
