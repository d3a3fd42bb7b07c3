/** The lab, on a dense model of 12 states. */

import { seeded, times } from "../../api/support.js";
import { ready } from "../../browser/support.js";
import { timePress } from "../browser.js";
import { alternate, atMost, FRAME_MS, inUnits } from "../measure.js";

const random = seeded(1);
function makeRow() {
  const weights = times(12, () => random() ** 6);
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}
const model = {
  kind: "matrices",
  transitions: times(2, () => times(12, makeRow)),
  rewards: times(12, () => times(2, () => 10 * random())),
};

const linkTo = (figure) =>
  `#lesson=own&embed&controls=none&observation-cost=0.5&figures=${figure}&model=${JSON.stringify(model)}`;

export default async function* ({ peer, browser, detailed }) {
  const timeMoves = (figure) =>
    browser.visit(linkTo(figure), async (page) => {
      const element = await ready(page);
      const moves = [];
      for (let move = 0; move < 15; move++) {
        moves.push(await element.evaluate(timePress, move % 5 === 4 ? "^Look" : "^(0|Wait)$"));
      }
      return atMost(moves, "ms", FRAME_MS);
    });
  yield ["A move in the game, with 12 states", await timeMoves("game")];
  if (!detailed) return;

  yield ["A step of `belief`", await timeMoves("belief")];
  const steered = await browser.visit("#lesson=own&embed&controls=none&figures=game&model=robot", async (page) => {
    const element = await ready(page);
    const moves = [];
    for (let move = 0; move < 15; move++) moves.push(await element.evaluate(timePress, "East"));
    return atMost(moves, "ms", FRAME_MS);
  });
  yield ["A move of the robot on its map", steered];
  const runs = await browser.visit(`${linkTo("runs")}&runs=100`, async (page) => {
    const element = await ready(page);
    return alternate(peer.unit, () => element.evaluate(timePress, "New luck"), 5);
  });
  yield ["100 runs of both rules", inUnits(runs, 1)];
}
