/** The group of rows that times the lab in Chromium, on a dense model of 12 states. */

import { seeded, times } from "../api/support.js";
import { ready } from "../browser/support.js";
import { FRAME_MS } from "./page.js";
import { alternate, atMost, inUnits } from "./timing.js";

const random = seeded(1);
function row() {
  const weights = times(12, () => random() ** 6);
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}
const model = {
  kind: "matrices",
  transitions: times(2, () => times(12, row)),
  rewards: times(12, () => times(2, () => 10 * random())),
};

const link = (figure) =>
  `#lesson=own&embed&controls=none&observation-cost=0.5&figures=${figure}&model=${JSON.stringify(model)}`;

/** Runs in the page. Presses the first button of that name that is enabled, and times it until the figure is laid out. */
async function timedPress(element, pattern) {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 5)));
  const buttons = [...element.shadowRoot.querySelectorAll(".body > .buttons [aria-disabled=false]")];
  const began = performance.now();
  buttons.find(({ textContent }) => new RegExp(pattern).test(textContent)).click();
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => element.dataset.state === "ready" && resolve(observer.disconnect()));
    observer.observe(element, { attributeFilter: ["data-state"] });
  });
  element.getBoundingClientRect();
  element.shadowRoot.querySelector("canvas:not([hidden])")?.getContext("2d").getImageData(0, 0, 1, 1);
  return performance.now() - began;
}

export async function* lab(peer, browser) {
  for (const [figure, work] of [
    ["game", "a move in the game"],
    ["belief", "a step of `belief`"],
  ]) {
    const found = await browser.visit(link(figure), async (page) => {
      const element = await ready(page);
      const moves = [];
      for (let move = 0; move < 15; move++)
        moves.push(await element.evaluate(timedPress, move % 5 === 4 ? "^Look" : "^(0|Wait)$"));
      return moves;
    });
    yield [`lab, 12 states: ${work}`, atMost(found, "ms", FRAME_MS)];
  }
  const found = await browser.visit(`${link("runs")}&runs=100`, async (page) => {
    const element = await ready(page);
    return alternate(
      async () => (await peer.solve()).ms,
      () => element.evaluate(timedPress, "New luck"),
      5,
    );
  });
  yield ["lab, 12 states: 100 runs of both rules", inUnits(found, 1)];
}
