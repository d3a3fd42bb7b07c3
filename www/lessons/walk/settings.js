/** The walk lesson's settings. */

import { number, player } from "../../element/parameters.js";
import { gameParameters, runsParameters } from "../../lab/settings.js";
import { walkParameters } from "../parts/common.js";
import { scheduleParameters } from "../parts/schedules.js";

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */

/** How far from the origin the start can be dragged. */
export const FURTHEST = 10;

export const parameters = {
  ...walkParameters,
  zoom: number({
    label: "States shown, ±",
    default: 15,
    min: 1,
    max: 500,
    integer: true,
    slider: { from: 1, to: 100, step: 1 },
  }),
  ...gameParameters,
  ...runsParameters,
  runs: { ...runsParameters.runs, default: 100 },
  ...scheduleParameters,
  pushes: player({ label: "Push", default: 8, pace: 400, place: "spread" }),
  start: number({
    label: "Position last seen",
    symbol: "x",
    default: -5,
    min: -500,
    max: 500,
    integer: true,
    slider: { from: -FURTHEST, to: FURTHEST, step: 1 },
    place: "scene",
  }),
};

/** @type {(settings: { start: number, halfWidth: number }) => number} within the walk */
export const startOf = ({ start, halfWidth }) => Math.max(-halfWidth, Math.min(start, halfWidth));
