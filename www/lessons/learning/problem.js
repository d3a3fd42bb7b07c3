/** The walk with a Beta prior, as the panels of the `learning` lesson pose it and word it. */

import { formatNumber } from "../../format.js";

/** @import { BayesWalkProblem, BayesWalkSolution } from "../../api-types.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The costs of a look and the priors of the paper's Figure 5.2 and Table 5.3. */
export const PAPER_COSTS = [0.1, 0.25, 0.5, 0.75];
export const PAPER_PRIORS = [
  [2, 5],
  [3, 3],
  [5, 2],
];

/** @type {(prior: ArrayLike<number>) => string} */
export const betaName = (prior) => `Beta(${formatNumber(prior[0])}, ${formatNumber(prior[1])})`;

/**
 * A setting that `fixed` overrides is not read, so a panel does not depend on it.
 * @param {Settings} settings
 * @param {Partial<BayesWalkProblem>} [fixed]
 * @returns {BayesWalkProblem}
 */
export const bayesProblem = (settings, fixed = {}) => ({
  prior: fixed.prior ?? [settings.priorAlpha, settings.priorBeta],
  observationCost: fixed.observationCost ?? settings.observationCost,
  horizon: settings.horizon,
  reward: settings.reward,
  trueTheta: settings.trueTheta,
});

/**
 * @param {Solver} solver
 * @param {BayesWalkProblem} problem
 * @param {(share: number) => void} [progress] for a panel with no progress of its own to report
 * @returns {Omit<BayesWalkSolution, "action" | "wait">}
 */
export const computeExpectations = ({ memo, wasm }, problem, progress = () => {}) =>
  memo(["bayes", problem], () => wasm.bayesExpectations(problem, progress));

/** @type {(solver: Solver, settings: Settings) => number} the expected profit of one who is told θ */
export function informedProfit({ memo, wasm }, settings) {
  const problem = bayesProblem(settings, { prior: [1, 1] });
  return memo(["informed", problem], () => wasm.profitKnowingTheta(problem)[problem.horizon]);
}
