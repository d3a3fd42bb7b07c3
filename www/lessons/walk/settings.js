/** The walk lesson's settings. */

import { number, player } from "../../element/parameters.js";
import { gameParameters, runsParameters } from "../../lab/settings.js";
import { walkParameters } from "../parts/common.js";
import { scheduleParameters } from "./schedules.js";

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */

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
  ...scheduleParameters,
  pushes: player({ label: "Push", default: 8, pace: 400, place: "spread" }),
};
