/** The settings of the `hiv` lesson. */

import { choice, number, token } from "../../element/parameters.js";
import { integer, seed } from "../../lab/settings.js";
import { fog, maxWait, observationCost, track } from "../parts/common.js";

/** @import { Parameter } from "../../types.js" */

/** The days for which the reader treats the patient. */
export const YEAR = 365;

/** @type {(label: string, value: "0" | "l") => Parameter<string>} */
const level = (label, value) => choice({ label, default: value, options: { 0: "0", l: "low", m: "mid", h: "high" } });

/** @type {(label: string, value: number) => Parameter<number>} */
const drugCost = (label, value) => number({ label, default: value, min: 0, max: 1e9, slider: track(0, 10, 0.02) });

export const parameters = {
  observationCost: { ...observationCost(200, track(0, 1000, 10)), label: "Price of a test, USD" },
  wt: level("Wild type", "l"),
  r1: level("R1, resists drug 1", "0"),
  r2: level("R2, resists drug 2", "0"),
  hr: level("HR, resists both", "0"),
  drug1Cost: drugCost("Drug 1, USD a day", 0.3),
  drug2Cost: drugCost("Drug 2, USD a day", 1.08),
  maxWait: { ...maxWait(1000), label: "Longest wait, days" },
  convention: choice({
    label: "Accounting",
    default: "published",
    options: { published: "Duwal et al.: continuous", paper: "The paper: no tests after death" },
  }),
  treatment: choice({
    label: "Drug taken",
    belongs: "view",
    default: "best",
    options: { best: "best", none: "none", drug1: "1", drug2: "2" },
    place: "value",
  }),
  seed: seed("scene", 27),
  day: integer({ label: "Today", default: 0, min: 0, max: YEAR, place: "scene", belongs: "progress" }),
  moves: token({
    label: "Moves",
    belongs: "progress",
    default: "1",
    pattern: /^([012]t[1-9]\d{0,2}-){0,365}[012]$/,
    expects: "treatments 0, 1 or 2, each but the last followed by t and the days to the next test, as in 1t30-1t25-2",
    place: "scene",
  }),
  fog,
};

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */
