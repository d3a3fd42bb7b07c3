/** How soon the advice follows a change to a robot's map. */

import { reference } from "../../api/support.js";
import { panel, ready } from "../../browser/support.js";
import { alternate, inUnits, summarise } from "../measure.js";

const MAPS = Object.fromEntries(reference("grids").map(({ name, problem }) => [name, problem]));

/** Runs in the page. Times a stroke of the brush, or a new cost of a look, until the advice has new words. */
function timeAdvice(summary, { keys = [], cost }) {
  const root = summary.getRootNode();
  const read = () => summary.querySelector(".result").textContent;
  const before = read();
  const began = performance.now();
  for (const key of keys) root.querySelector("[role=application]").dispatchEvent(new KeyboardEvent("keydown", { key }));
  if (cost) root.host.setAttribute("observation-cost", cost);
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`The advice stays: ${before}`)), 30_000);
    const observer = new MutationObserver(() => {
      if (!read() || read() === before) return;
      observer.disconnect();
      resolve(performance.now() - began);
    });
    observer.observe(summary, { subtree: true, childList: true, characterData: true });
  });
}

export default async function* ({ api, peer, browser, detailed }) {
  function linkTo({ model, discount, visible = [] }, more) {
    const { states } = api.solve({ model, discount, observationCost: 0, maxWait: 1 });
    const settings = `discount=${discount}&between-looks=plan&visible=${visible.map((x) => states[x])}`;
    return `#lesson=own&model=${encodeURIComponent(JSON.stringify(model))}&${settings}&${more}`;
  }

  const { room } = MAPS;
  const stroke = await browser.visit(linkTo(room, `observation-cost=${room.observationCost}`), async (page) => {
    await ready(page);
    // The strokes paint a hole beside the start, and then a goal, a wall and so on over it, so that no map comes twice.
    const strokes = [["ArrowRight", "H"], ["G"], ["#"], ["ArrowDown", "G"], ["H"]];
    async function paint() {
      const time = await panel(page, "summary").evaluate(timeAdvice, { keys: strokes.shift() });
      await ready(page);
      return time;
    }
    return alternate(peer.unit, paint, strokes.length);
  });
  yield ["New advice after a stroke of the brush, on a map of 5 × 5", inUnits(stroke, 1)];

  const rows = [];
  for (const name of ["maze", "hall, unseen goal"]) {
    const problem = MAPS[name];
    // With free looks the problem is solved at once, and no search is left running while the unit is timed.
    const times = await browser.visit(linkTo(problem, "observation-cost=0&figures=summary,map"), async (page) => {
      const element = await ready(page);
      let round = 0;
      async function solve() {
        const cost = problem.observationCost * (1 + ++round / 100);
        const time = await panel(page, "summary").evaluate(timeAdvice, { cost });
        await element.evaluate((node) => node.setAttribute("observation-cost", 0));
        await ready(page);
        return time;
      }
      return alternate(peer.unit, solve, 3);
    });
    rows.push([`“${name}”`, inUnits(times, 4)]);
  }
  yield* summarise("The first advice on a map of 10 × 10, while the proof goes on", rows, detailed);
}
