/** The walk lesson's settings. */

import { player } from "../../element/parameters.js";
import { gameParameters, integer, runsParameters } from "../../lab/settings.js";
import { solverParameters } from "../../lab/solver/settings.js";
import { position, track, walkParameters } from "../parts/common.js";
import { scheduleParameters } from "../parts/schedules.js";

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */

/** How far from the origin the start can be dragged. */
export const FURTHEST = 10;

export const parameters = {
  ...walkParameters,
  zoom: integer({ label: "States shown, ±", default: 15, min: 1, max: 500, slider: track(1, 100), belongs: "view" }),
  ...gameParameters,
  ...runsParameters,
  runs: { ...runsParameters.runs, default: 100 },
  ...scheduleParameters,
  pushes: player({ label: "Push", default: 8, pace: 400, place: "spread" }),
  start: position("Position last seen", -5, FURTHEST, "scene"),
  cell: { ...solverParameters.cell, default: "8,10" },
};
