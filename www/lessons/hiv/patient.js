/** From the HIV lesson's settings to its problem, and to the patient that its figures follow. */

import { waitAt } from "../parts/views.js";

/** @import { Problem, Solution } from "../../api-types.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Problem["model"]} at the published prices */
export const HIV = { kind: "hiv" };
/** Four strains, each at one of four levels. State 0 stands for death. */
export const STATES = 256;
export const LEVELS = ["0", "l", "m", "h"];
export const LEVEL_NAMES = ["absent", "low", "mid", "high"];
export const STRAINS = ["wild type", "R1", "R2", "HR"];
/** The setting that holds each strain's level. */
export const STRAIN_SETTINGS = ["wt", "r1", "r2", "hr"];
/** Which drugs work on every strain that is present, in the order of `groupOf`. */
export const GROUPS = ["both", "only 2", "only 1", "neither"];
export const TREATMENTS = ["no treatment", "drug 1", "drug 2"];
/** The same, as buttons name them, and as the setting `treatment` does. */
export const CHOICES = ["No drug", "Drug 1", "Drug 2"];
export const TREATMENT_SETTINGS = ["none", "drug1", "drug2"];
export const DEAD = "In this model a living patient always carries some virus. Raise one of the strains.";

/** Duwal et al. discount at 5.4% a year. */
export const DAILY_DISCOUNT = Math.exp(-0.054 / 365);

/** @type {Record<string, Partial<Problem>>} */
export const CONVENTIONS = {
  published: { rewardTiming: "continuous" },
  paper: { rewardTiming: "start", terminal: [0] },
};

/**
 * The problem under the published accounting, for the solvers that know no terminal state.
 * @param {Settings} settings
 */
export const publishedProblem = ({ drug1Cost, drug2Cost, observationCost, maxWait }) => ({
  /** @type {Problem["model"]} */
  model: { kind: "hiv", drugCosts: [drug1Cost, drug2Cost] },
  discount: DAILY_DISCOUNT,
  observationCost,
  maxWait,
  rewardTiming: CONVENTIONS.published.rewardTiming,
});

/** @type {(settings: Settings) => Problem} */
export const hivProblem = (settings) => ({ ...publishedProblem(settings), ...CONVENTIONS[settings.convention] });

/** @type {(settings: Settings) => number} the index of the chosen levels */
export const patientState = ({ wt, r1, r2, hr }) =>
  [hr, r2, r1, wt].reduce((state, level) => 4 * state + LEVELS.indexOf(level), 0);

/** @type {(state: number, strain: number) => number} */
export const levelOf = (state, strain) => (state >> (2 * strain)) & 3;

/** @type {(state: number) => number[]} */
export const levelsOf = (state) => STRAINS.map((_, strain) => levelOf(state, strain));

/** @type {(state: number) => string} as "wild type low, R1 high" */
export const stateName = (state) =>
  levelsOf(state)
    .flatMap((level, strain) => (level ? [`${STRAINS[strain]} ${LEVEL_NAMES[level]}`] : []))
    .join(", ");

/** @type {(state: number) => number} a living state's index in `GROUPS` */
export function groupOf(state) {
  const [, r1, r2, hr] = levelsOf(state);
  return (r1 || hr ? 1 : 0) + (r2 || hr ? 2 : 0);
}

/** @type {(settings: Settings, solver: Solver) => { state: number, action: number }} */
export function chooseTreatment(settings, solver) {
  const state = patientState(settings);
  const chosen = TREATMENT_SETTINGS.indexOf(settings.treatment);
  return { state, action: chosen < 0 ? adviceOf(settings, solver).action : chosen };
}

/** @type {(settings: Settings, solver: Solver) => { solution: Solution, state: number, action: number, wait: number }} the advice for the chosen patient */
export function adviceOf(settings, solver) {
  const solution = solver.solve(hivProblem(settings));
  const state = patientState(settings);
  return { solution, state, action: solution.action[0][state], wait: waitAt(solution, state) };
}
