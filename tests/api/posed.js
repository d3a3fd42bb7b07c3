/** Poses problems as the page and the command do. */

import { pose } from "../../www/advice/problem.js";
import { SETTINGS } from "../../www/advice/settings.js";
import { load } from "../../www/api.js";
import { createSolver } from "../../www/work/solver.js";
import { reference } from "./support.js";

await load();

export const solver = createSolver(() => {});

const DEFAULTS = Object.fromEntries(Object.entries(SETTINGS).map(([name, setting]) => [name, setting.default]));
let made = 0;

export const posed = (model, settings) => pose(model, ++made, { ...DEFAULTS, ...settings }, solver);

/** The result of long work. */
export function done(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** A reference case, in years and pounds. */
export function upkeep(name, settings) {
  const {
    model,
    discount,
    observationCost,
    visible = [],
  } = reference("upkeep").find((one) => one.name === name).problem;
  const shown = visible.map((x) => model.states[x]).join();
  const words = { timeUnit: "year", money: "£", lookName: "inspect", betweenLooks: "plan" };
  return posed(model, { ...words, discount, observationCost, visible: shown, ...settings });
}

/** The pump of the reference cases, written in parameters. */
export const writtenPump = (step) => ({
  kind: "rates",
  states: ["good", "worn", "failed"],
  actions: ["run", "service"],
  step,
  parameters: {
    life: { value: 2, low: 0.5, high: 5, label: "Mean years until worn" },
    warning: 0.5,
    loss: 50_000,
    service: 1500,
    repair: 6000,
  },
  generators: [0, 1].map(() => [
    ["rest", "1/life", 0],
    [0, "rest", "1/warning"],
    [0, 0, 0],
  ]),
  rewardRates: [
    [0, 0],
    [0, 0],
    ["-loss", "-loss"],
  ],
  jumps: [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    [
      [1, 0, 0],
      [1, 0, 0],
      [1, 0, 0],
    ],
  ],
  lumpRewards: [
    [0, "-service"],
    [0, "-service"],
    [0, "-repair"],
  ],
});
