/** The settings of the `learning` lesson. */

import { choice, decades, number, player, token } from "../../element/parameters.js";
import { count, integer, seed } from "../../lab/settings.js";
import { discount, fog, observationCost, probability, track } from "../parts/common.js";

/** @import { Parameter } from "../../types.js" */

const LAST_TIME = 150;
const PRIOR_COUNTS = [0.2, 0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100];
/** The most pushes that the reader can have in a round. */
export const PUSHES = 60;

/** @type {(label: string, symbol: string, value: number) => Parameter<number>} */
const priorCount = (label, symbol, value) =>
  number({ label, symbol, default: value, min: 0.01, max: 1000, slider: PRIOR_COUNTS });

export const parameters = {
  observationCost: observationCost(0.25, track(0, 2.5, 0.025)),
  trueTheta: probability("True chance a push works", "θ", 0.3),
  priorAlpha: priorCount("Count for “it works”", "α", 5),
  priorBeta: priorCount("Count for “it fails”", "β", 2),
  horizon: integer({ label: "Horizon", symbol: "T", default: 50, min: 1, max: LAST_TIME, slider: track(5, LAST_TIME) }),
  reward: choice({
    label: "Reward",
    default: "peak",
    options: { peak: "peak: 1 / (|x| + 1)", target: "target: 2 at 0, −1 at ±2" },
  }),
  time: player({ label: "Time", default: LAST_TIME, pace: 300, place: "run" }),
  seed: seed("run"),
  moves: token({
    label: "Moves",
    belongs: "progress",
    default: "",
    pattern: new RegExp(`^(?!([lr]o?){${PUSHES + 1}})((l+|r+)o)*(l*|r*)$`),
    expects: `up to ${PUSHES} of the pushes l and r, with the look o before each change of direction`,
    place: "scene",
  }),
  pushes: { ...count("Pushes in a round", PUSHES, 1, PUSHES), belongs: /** @type {const} */ ("problem") },
  fog,
  runs: {
    ...integer({ label: "Runs to average", default: 100, min: 10, max: 20_000, slider: decades(10, 20_000) }),
    place: "simulation",
  },
  measure: choice({
    label: "Show",
    belongs: "view",
    default: "profit",
    options: { looks: "looks", profit: "profit", width: "width" },
    place: "simulation",
  }),
  firstP: { ...probability("Candidate", "p₁", 0.6), place: "candidate-value" },
  secondP: { ...probability("Its rival", "p₂", 0.95), place: "candidate-value" },
  discount: { ...discount(0.95), place: "candidate-wait" },
};

/** @typedef {import("../../types.js").SettingsOf<typeof parameters>} Settings */
