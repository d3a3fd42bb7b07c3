/** The settings of the `plans` lesson. */

import { choice, number, player, token } from "../../element/parameters.js";
import { count, gameParameters, mapParameters } from "../../lab/settings.js";
import { spaceEvenly } from "../../numbers.js";
import { discount, observationCost, track, walkParameters } from "../parts/common.js";
import { scheduleParameters } from "../parts/schedules.js";

/** The end of the survey's slider. */
export const DEAREST = 30;
export const PRICES = spaceEvenly(DEAREST, DEAREST);
/** The longest plan that the reader can write. */
export const YEARS = 12;
/** Where the walk's slider rests, and the robot's. */
export const WALK_COSTS = [0, 0.1, 0.3, 0.6, 1, 2, 4];
export const ROBOT_COSTS = [0, 0.05, 0.1, 0.3, 0.5, 1];

export const parameters = {
  observationCost: { ...observationCost(5, track(0, DEAREST)), label: "Price of a survey" },
  discount: { ...discount(0.95), label: "The forest's discount" },
  found: choice({
    label: "The last survey found it",
    default: "old",
    options: { young: "young", mature: "mature", old: "old", infested: "infested" },
    belongs: "view",
    place: "scene",
  }),
  plan: token({
    label: "Your plan",
    belongs: "progress",
    default: "ggggggggs",
    pattern: new RegExp(`^[gf]{1,${YEARS}}[sr]$`),
    expects: `a g or an f for each of up to ${YEARS} years, and then s to survey or r to repeat`,
  }),
  depth: count("Years searched", 3, 1, 1000),
  round: player({ label: "Round", default: 100, place: "proof" }),
  walkCost: { ...observationCost(0.6, WALK_COSTS), place: "walk-plans" },
  theta: { ...walkParameters.theta, place: "walk-plans" },
  schedule: { ...scheduleParameters.schedule, label: "Schedules push, and then", place: "walk-prices" },
  robotCost: { ...observationCost(0.3, ROBOT_COSTS), place: "robot" },
  ...mapParameters,
  ...gameParameters,
  seed: { ...gameParameters.seed, place: "robot-game" },
  detection: number({
    label: "Chance that a search finds living tigers",
    default: 0.8,
    min: 0,
    max: 1,
    slider: track(0.1, 1, 0.05),
    place: "tiger",
  }),
};

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */
