/** The two-state lesson's settings, and the problem that they stand for. */

import { number } from "../../element/parameters.js";
import { heldLab } from "../../lab/lesson.js";
import { diagramParameters, gameParameters } from "../../lab/settings.js";
import { discount, maxWait, observationCost, probability } from "../parts/common.js";

/** @import { Problem, ToyClosedForm } from "../../api-types.js" */
/** @import { Solver } from "../../types.js" */
/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */

export const parameters = {
  observationCost: observationCost(0.5, { from: 0, to: 8, step: 0.05 }),
  p: probability("Chance of staying aligned", "p", 0.9),
  discount: discount(0.95),
  maxWait: maxWait(200),
  ...gameParameters,
  ...diagramParameters,
  every: number({
    label: "Steps between looks",
    symbol: "m",
    default: 2,
    min: 1,
    max: 200,
    integer: true,
    slider: { from: 1, to: 20, step: 1 },
    place: "rhythm",
  }),
};

/** @type {(settings: Settings) => Problem} */
export const problemOf = ({ p, discount, observationCost, maxWait }) => ({
  model: { kind: "toy", p },
  discount,
  observationCost,
  maxWait,
});

/** @type {(settings: { p: number, discount: number }, solver: Solver, cost: number, steps?: number) => ToyClosedForm} with no longest wait */
export const closedForm = ({ p, discount }, { wasm }, cost, steps = 0) => wasm.toyClosedForm(p, discount, cost, steps);

/** @type {(p: number) => import("../../api-types.js").MatricesModel} */
const chainOf = (p) => ({
  kind: "matrices",
  transitions: [
    [
      [p, 1 - p],
      [0, 1],
    ],
    [
      [1, 0],
      [1 - p, p],
    ],
  ],
  rewards: [
    [1, 0],
    [0, 1],
  ],
});
const NAMES = { states: ["0", "1"], actions: ["match state 0", "match state 1"], start: 0 };

/** @type {import("../../lab/lab.js").Source<Settings>} */
export const gameOf = ({ p, observationCost }, solver) =>
  heldLab({ model: chainOf(p), horizon: 20, observationCost }, NAMES, solver);

/** @type {import("../../lab/lab.js").Source<Settings>} */
export const labOf = (settings, solver) => heldLab(problemOf(settings), NAMES, solver);
