/** The group of rows that times the advice for a user's own model, in Chromium. */

import { writtenPump } from "../api/pump.js";
import { ready } from "../browser/support.js";
import { drag, FRAME_MS } from "./page.js";
import { alternate, atMost, inUnits, median } from "./timing.js";

const STARTERS = ["Pump", "Bridge", "Screening"];

/** The daily pump, with five more parameters that each bear on it. */
function tenParameters() {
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

/** Runs in the page. Times one change of an attribute, until every figure is ready. */
function change(element, [name, value]) {
  const began = performance.now();
  element.setAttribute(name, value);
  return new Promise((resolve) => {
    const check = () => element.dataset.state === "ready" && resolve(performance.now() - began);
    new MutationObserver(check).observe(element, { attributeFilter: ["data-state"] });
  });
}

/** The times of the moves of the slowest parameter's slider. */
async function dragParameters(page) {
  const found = [];
  for (const slider of await (await ready(page)).locator(".sliders [type=range]").all()) {
    found.push(await slider.evaluate(drag, { moves: 15, once: true }));
  }
  return found.sort((a, b) => median(b) - median(a))[0];
}

export async function* advice(peer, browser) {
  const unit = async () => (await peer.solve()).ms;
  /** Each change is to a new life, so that nothing is remembered. */
  const changes = (link) =>
    browser.visit(link, async (page) => {
      const element = await ready(page);
      let round = 0;
      return alternate(unit, () => element.evaluate(change, ["set", `life:${2 + ++round / 100}`]), 5);
    });
  const daily = writtenPump(1 / 365);
  for (const [name, settings] of [
    ["the daily pump", "observation-cost=200"],
    ["with dear looks", "observation-cost=5000"],
    ["with a failure that shows", "observation-cost=200&visible=failed"],
  ]) {
    yield [`\`own\`, ${name}: the advice`, inUnits(await changes(linkTo(daily, `${settings}&figures=summary`)), 4)];
    const all = linkTo(daily, `${settings}&today=service every 280 days&figures=summary,today,compare,worth`);
    yield [`\`own\`, ${name}: every comparison`, inUnits(await changes(all), 30)];
  }
  const tornado = linkTo(tenParameters(), "observation-cost=200&figures=tornado");
  yield ["`own`: a tornado of ten parameters, at daily steps", inUnits(await changes(tornado), 30)];

  for (const starter of STARTERS) {
    const times = await browser.visit("#lesson=own", async (page) => {
      await (await ready(page)).getByRole("button", { name: starter, exact: true }).click();
      return dragParameters(page);
    });
    yield [`\`own\`: dragging the slowest parameter of the starter “${starter}”`, atMost(times, "ms", FRAME_MS)];
  }
  const times = await browser.visit(linkTo(daily, "observation-cost=200"), dragParameters);
  yield ["`own`: the same for the daily pump", atMost(times, "ms", 2 * FRAME_MS)];
}
