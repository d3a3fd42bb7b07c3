/** The Newton lesson's settings, and the walk that they stand for, with and without the penalty. */

import { choice, decades, number, player, token } from "../../element/parameters.js";
import { methodParameter, solverParameters } from "../../lab/solver/settings.js";
import { roundUp } from "../../numbers.js";
import { clampPosition, position, walkParameters, walkProblem } from "../parts/common.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Solver } from "../../types.js" */
/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */

/** How far the figures reach to either side of the origin, at least. */
export const REACH = 15;
/** No more iterates than this are kept. */
export const MOST_ITERATES = 60;

const { observationCost, switchingCost, theta, discount, halfWidth, maxWait } = walkParameters;

export const parameters = {
  observationCost,
  penalty: number({ label: "Penalty", symbol: "ρ", default: 1000, min: 1e-3, max: 1e12, slider: decades(0.1, 1e6) }),
  switchingCost: { ...switchingCost, minor: true },
  theta,
  discount,
  halfWidth: { ...halfWidth, minor: true },
  maxWait: { ...maxWait, minor: true },
  rewardTiming: {
    ...choice({
      label: "Rewards arrive",
      default: "end",
      options: { start: "at the start of a step", end: "at its end, as in Table 4.1" },
    }),
    minor: true,
  },
  step: player({ label: "Iteration", default: 0 }),
  state: position("State last seen", 3, REACH, "active"),
  lookOffer: number({ label: "Worth of looking", default: 7, min: 1, max: 9, place: "scene" }),
  estimate: number({ label: "Guess", symbol: "v", default: 9, min: 0, max: 10, place: "tangent" }),
  swaps: token({ label: "Guess", default: "10", pattern: /^[01]{2}$/, expects: "00, 01, 10 or 11", belongs: "view" }),
  obstacle: choice({
    label: "Offers to swap are",
    default: "wall",
    options: { wall: "walls", spring: "springs" },
    place: "singular",
  }),
  example: choice({
    label: "Problem",
    default: "walk",
    options: { machine: "machine", walk: "walk" },
    place: "solver",
  }),
  method: methodParameter("penalty"),
  ...solverParameters,
};

/** @type {(settings: Settings, fixed?: Partial<Problem>) => Problem} */
export const buildExactProblem = (settings, fixed) =>
  walkProblem(settings, { rewardTiming: settings.rewardTiming, ...fixed });

/** @type {(settings: Settings, fixed?: Partial<Problem>) => Problem} */
export const buildPenaltyProblem = (settings, fixed) =>
  buildExactProblem(settings, { method: "penalty", penalty: fixed?.penalty ?? settings.penalty, ...fixed });

/**
 * The chosen state, the action that is best there, and how many steps of their column to show.
 * @param {Settings} settings
 * @param {Solver} solver
 */
export function chooseColumn(settings, solver) {
  const exact = solver.solve(buildExactProblem(settings));
  const x = clampPosition(settings.state, settings.halfWidth);
  const state = x + settings.halfWidth;
  const action = exact.action[0][state];
  const steps = Math.min(settings.maxWait, roundUp(Math.max(30, 2 * exact.wait[action][state])));
  return { exact, position: x, state, action, steps };
}
