/** The settings of the `plans` lesson. */

import { choice, number, player, token } from "../../element/parameters.js";
import { spaced } from "../../numbers.js";
import { discount, observationCost, walkParameters } from "../parts/common.js";
import { scheduleParameters } from "../parts/schedules.js";

/** The end of the survey's slider. */
export const DEAREST = 30;
export const PRICES = spaced(DEAREST, DEAREST);
/** The longest plan that the reader can write. */
export const YEARS = 12;
/** Where the walk's slider rests. */
export const WALK_COSTS = [0, 0.1, 0.3, 0.6, 1, 2, 4];

export const parameters = {
  observationCost: { ...observationCost(5, { from: 0, to: DEAREST, step: 1 }), label: "Price of a survey" },
  discount: { ...discount(0.95), label: "The forest's discount" },
  found: choice({
    label: "The last survey found it",
    default: "old",
    options: { young: "young", mature: "mature", old: "old", infested: "infested" },
    place: "scene",
  }),
  plan: token({
    label: "Your plan",
    default: "ggggggggs",
    pattern: new RegExp(`^[gf]{1,${YEARS}}[sr]$`),
    expects: `a g or an f for each of up to ${YEARS} years, and then s to survey or r to repeat`,
  }),
  depth: { ...number({ label: "Years searched", default: 3, min: 1, max: 1000, integer: true }), control: undefined },
  round: player({ label: "Round", default: 100, place: "proof" }),
  walkCost: number({
    label: "Cost of a look",
    symbol: "c",
    default: 0.6,
    min: 0,
    max: 1e9,
    slider: WALK_COSTS,
    place: "walk-plans",
  }),
  theta: { ...walkParameters.theta, place: "walk-plans" },
  schedule: { ...scheduleParameters.schedule, label: "Schedules push, and then", place: "walk-prices" },
};

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */
