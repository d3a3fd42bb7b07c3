/** The settings of the `horizon` lesson. */

import { choice } from "../../element/parameters.js";
import { gameParameters, integer, seed } from "../../lab/settings.js";
import { DETAILS, solverParameters } from "../../lab/solver/settings.js";
import { discount, halfWidth, maxWait, observationCost, track, walkParameters } from "../parts/common.js";

export const parameters = {
  observationCost: observationCost(0.5, track(0, 4, 0.025)),
  horizon: integer({ label: "Horizon", symbol: "T", default: 40, min: 1, max: 500, slider: track(1, 150) }),
  switchingCost: walkParameters.switchingCost,
  theta: walkParameters.theta,
  halfWidth: halfWidth(10),
  seed: seed("round"),
  discount: { ...discount(0.95), place: "truncation" },
  maxWait: { ...maxWait(15), place: "cap" },
  moves: gameParameters.moves,
  ...solverParameters,
  detail: choice({
    label: "Show",
    default: "cell",
    options: { cell: DETAILS.cell, quiz: DETAILS.quiz },
    place: "solver",
    belongs: "view",
  }),
};

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */
