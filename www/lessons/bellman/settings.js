/** The settings of the lesson on the Bellman equation. */

import { diagramParameters, integer } from "../../lab/settings.js";
import { METHODS, MOST_ROWS, methodParameter, solverParameters } from "../../lab/solver/settings.js";
import { discount, observationCost, probability, track } from "../parts/common.js";
import { MACHINE } from "../parts/machine.js";

export const parameters = {
  ...solverParameters,
  method: methodParameter("value", { value: METHODS.value, policy: METHODS.policy }),
  observationCost: observationCost(MACHINE.observationCost, track(0, 10, 0.25)),
  discount: discount(MACHINE.discount),
  wear: probability("Chance of wearing out", "", MACHINE.wear),
  mend: probability("Chance a repair works", "", MACHINE.mend),
  maxWait: integer({
    label: "Longest wait",
    symbol: "N",
    default: MACHINE.maxWait,
    min: 1,
    max: MOST_ROWS,
    slider: track(1, 20),
  }),
  ...diagramParameters,
};

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */
