/** The advice for a user's own model. */

import { writtenPump } from "../../api/pump.js";
import { ready } from "../../browser/support.js";
import { drag, timeChange } from "../browser.js";
import { alternate, atMost, FRAME_MS, inUnits, median, summarise } from "../measure.js";

const STARTERS = ["Pump", "Bridge", "Screening"];

/** The daily pump, with five more parameters that each bear on it. */
function makeTenParameterPump() {
  const pump = writtenPump(1 / 365);
  const parameters = { ...pump.parameters, shock: 0.02, upkeep: 100, waste: 400, overhaul: 300, botched: 0.02 };
  const rates = [
    ["rest", "1/life", "shock"],
    [0, "rest", "1/warning"],
    [0, 0, 0],
  ];
  return {
    ...pump,
    parameters,
    generators: [rates, rates],
    rewardRates: ["-upkeep", "-upkeep - waste", "-loss"].map((rate) => [rate, rate]),
    jumps: [pump.jumps[0], pump.states.map(() => ["rest", "botched", 0])],
    lumpRewards: ["-service", "-service - overhaul", "-repair"].map((price) => [0, price]),
  };
}

const linkTo = (model, more) =>
  `#lesson=own&model=${encodeURIComponent(JSON.stringify(model))}&between-looks=plan&time-unit=year&interest=8&${more}`;

/** The times of the moves of the slowest parameter's slider. */
async function dragParameters(page) {
  const found = [];
  for (const slider of await (await ready(page)).locator(".sliders [type=range]").all()) {
    found.push(await slider.evaluate(drag, { moves: 15, once: true }));
  }
  return found.sort((a, b) => median(b) - median(a))[0];
}

export default async function* ({ peer, browser, detailed }) {
  /** Each change is to a new life, so that nothing is remembered. */
  const timeChanges = (link) =>
    browser.visit(link, async (page) => {
      const element = await ready(page);
      let round = 0;
      return alternate(peer.unit, () => element.evaluate(timeChange, ["set", `life:${2 + ++round / 100}`]), 5);
    });
  const daily = writtenPump(1 / 365);
  async function timeVariants(figures, most) {
    const rows = [];
    for (const [name, settings] of [
      ["cheap looks", "observation-cost=200"],
      ["dear looks", "observation-cost=5000"],
      ["a failure that shows itself", "observation-cost=200&visible=failed"],
    ]) {
      rows.push([name, inUnits(await timeChanges(linkTo(daily, `${settings}&${figures}`)), most)]);
    }
    return rows;
  }
  const advice = await timeVariants("figures=summary", 4);
  yield* summarise("New advice for a pump at daily steps, the slowest of three settings", advice, detailed);
  const tornado = await timeChanges(linkTo(makeTenParameterPump(), "observation-cost=200&figures=tornado"));
  yield ["A tornado chart of ten parameters for that pump", inUnits(tornado, 30)];
  if (!detailed) return;

  const comparisons = await timeVariants("today=service every 280 days&figures=summary,today,compare,worth", 30);
  yield* summarise("Every comparison for that pump", comparisons, detailed);
  for (const starter of STARTERS) {
    const times = await browser.visit("#lesson=own", async (page) => {
      await (await ready(page)).getByRole("button", { name: starter, exact: true }).click();
      return dragParameters(page);
    });
    yield [`Dragging the slowest parameter of the starter “${starter}”`, atMost(times, "ms", FRAME_MS)];
  }
  const times = await browser.visit(linkTo(daily, "observation-cost=200"), dragParameters);
  yield ["The same for the pump at daily steps", atMost(times, "ms", 2 * FRAME_MS)];
}
