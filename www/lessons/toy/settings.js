/** The two-state lesson's settings, and the problem that they stand for. */

import { heldLab } from "../../lab/lesson.js";
import { beliefParameters, diagramParameters, gameParameters, integer } from "../../lab/settings.js";
import { discount, maxWait, observationCost, probability, track } from "../parts/common.js";

/** @import { Problem, ToyClosedForm } from "../../api-types.js" */
/** @import { Source } from "../../lab/lab.js" */
/** @import { Solver } from "../../types.js" */
/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */

/** The end of the slider for the cost of a look. */
export const DEAREST = 8;

export const parameters = {
  observationCost: observationCost(0.5, track(0, DEAREST, 0.05)),
  p: probability("Chance of staying aligned", "p", 0.9),
  discount: discount(0.95),
  maxWait: maxWait(200),
  ...gameParameters,
  ...beliefParameters,
  ...diagramParameters,
  every: {
    ...integer({ label: "Steps between looks", symbol: "m", default: 2, min: 1, max: 200, slider: track(1, 20) }),
    place: "rhythm",
    belongs: /** @type {const} */ ("view"),
  },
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

const GAME_STEPS = 20;
/** Where the satellite is. These are the paper's states 0 and 1. */
const STATES = ["east", "west"];
/** In a game the look chooses the action, so the player's only deed between looks is to wait. */
const PLAYED = { states: STATES, actions: ["wait", "wait"], start: 0 };

/** @type {Source<Settings>} for ever, and discounted */
export const labOf = (settings, solver) => heldLab(problemOf(settings), PLAYED, solver);

/** @type {Source<Settings>} */
export const gameOf = ({ p, observationCost }, solver) =>
  heldLab({ model: { kind: "toy", p }, horizon: GAME_STEPS, observationCost }, PLAYED, solver);

/** @type {Source<Settings>} as the paper writes it, in numbers that a diagram can show */
export function chainOf({ p }, solver) {
  const transitions = [
    [
      [p, 1 - p],
      [0, 1],
    ],
    [
      [1, 0],
      [1 - p, p],
    ],
  ];
  const rewards = [
    [1, 0],
    [0, 1],
  ];
  return heldLab(
    { model: { kind: "matrices", transitions, rewards }, horizon: 1, observationCost: 0 },
    { ...PLAYED, actions: STATES.map((state) => `aim ${state}`) },
    solver,
  );
}
