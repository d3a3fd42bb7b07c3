/** The time from following a link to seeing a lesson's first figure. */

import { lessons } from "../../../www/lessons/index.js";
import { watchOpening } from "../browser.js";
import { atMost, summarise } from "../measure.js";

export default async function* ({ browser, detailed }) {
  const open = (lesson) => browser.visit(`#lesson=${lesson}`, (page) => page.evaluate("opened"), watchOpening);
  // The browser's first window is slower than the rest.
  await open("toy");
  const rows = [];
  for (const lesson of Object.keys(lessons)) {
    const times = [];
    while (times.length < 5) times.push(await open(lesson));
    rows.push([`\`${lesson}\``, atMost(times, "ms")]);
  }
  yield* summarise("Opening a lesson to its first figure, the slowest lesson", rows, detailed);
}
