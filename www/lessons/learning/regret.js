/** What not knowing θ costs: both panels of the paper's Figure 5.2, and the price of a confident prior. */

import { shown } from "../../format.js";
import { range } from "../../numbers.js";
import { each } from "../parts/views.js";
import { bayesProblem, betaName, expectations, informedProfit, PAPER_PRIORS } from "./problem.js";

/** @import { BayesWalkProblem } from "../../api-types.js" */
/** @import { Figure, Panel, Series, Solver, Work } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const COSTS = [0.1, 0.25, 0.5, 0.75];
/** Each α + β, which is how many steps' worth of evidence a prior counts for. */
const WEIGHTS = [2, 10, 50];
const MEANS = range(1, 19).map((i) => i / 20);

/**
 * A family of regret curves, then that of the current settings.
 * @param {Solver} solver
 * @param {{ name: string, problem: BayesWalkProblem }[]} family
 * @param {BayesWalkProblem} own
 * @param {number} [knownCost] what one who is told θ pays for a look; by default, the same as the learner
 * @returns {Work<{ figure: Figure, regret: Float64Array }>}
 */
function* regrets({ memo, wasm }, family, own, knownCost) {
  const curves = yield* each([...family.map(({ problem }) => problem), own], (problem) => {
    const cost = knownCost ?? problem.observationCost;
    return memo(["regret", problem, cost], () => wasm.bayesRegret(problem, cost));
  });
  const [x, regret] = [range(0, own.horizon), curves[family.length]];
  /** @type {Series[]} */
  const series = family.map(({ name }, i) => ({ name, colour: i / (family.length - 1), x, y: curves[i] }));
  // The same problem gives the same remembered curve.
  const same = series.find(({ y }) => y === regret);
  if (same) same.name += ", yours";
  else series.push({ name: "yours", colour: "reference", dash: "dashed", x, y: regret });
  return { regret, figure: { x: { label: "time", integer: true }, y: { label: "expected regret so far" }, series } };
}

/** @type {Panel<Settings>[]} */
export const regretPanels = [
  {
    id: "confidence",
    title: "Being sure gains little, and can lose much",
    note: "A prior's weight is α + β, the pushes that it counts as already seen. A heavy one gains a little when it is right, and takes long to unlearn when it is not.",
    *compute(settings, solver) {
      const own = bayesProblem(settings);
      const priors = WEIGHTS.flatMap((weight) => MEANS.map((mean) => [weight * mean, weight * (1 - mean)]));
      const profits = yield* each(priors, (prior) => expectations(solver, { ...own, prior }).expectedProfit);
      const [informed, profit] = [informedProfit(solver, settings), expectations(solver, own).expectedProfit];
      const flat = profits[MEANS.indexOf(0.5)];
      const weight = settings.priorAlpha + settings.priorBeta;
      const mean = settings.priorAlpha / weight;
      /** @type {Series[]} */
      const series = WEIGHTS.map((weight, i) => {
        const y = profits.slice(i * MEANS.length, (i + 1) * MEANS.length);
        return { name: `weight ${weight}`, colour: i / (WEIGHTS.length - 1), x: MEANS, y };
      });
      return {
        text:
          `Your prior guesses θ = ${shown(mean, 2)} with a weight of ${shown(weight)}, and earns ${shown(profit, 3)}. ` +
          `An open mind earns ${shown(flat, 3)}, and knowing θ earns ${shown(informed, 3)}.`,
        figure: {
          x: { label: "the prior's guess at θ, α / (α + β)", min: 0, max: 1 },
          y: { label: "expected profit" },
          series: [
            ...series,
            { name: "knowing θ", colour: "muted", dash: "dashed", x: [0, 1], y: [informed, informed] },
            { name: "true θ", mark: "rule", colour: "reference", dash: "dotted", x: [settings.trueTheta] },
            { name: "your prior", mark: "rings", colour: "reference", x: [mean], y: [profit] },
          ],
        },
      };
    },
  },
  {
    id: "regret",
    title: "Dearer looks, more regret",
    note: "Regret is the profit lost to a rival, who here knows θ and looks for free. This is the left panel of Figure 5.2, where the paper's prior is Beta(3, 3).",
    *compute(settings, solver) {
      const own = bayesProblem(settings);
      const family = COSTS.map((cost) => ({ name: `c = ${cost}`, problem: { ...own, observationCost: cost } }));
      const { figure, regret } = yield* regrets(solver, family, own, 0);
      return {
        text: `With the prior ${betaName(own.prior)} and c = ${shown(own.observationCost)}, the regret reaches ${shown(regret[own.horizon], 3)}.`,
        figure,
      };
    },
  },
  {
    id: "learning-regret",
    title: "The worse the prior, the more regret",
    note: "Now the rival knows θ, but pays the same for a look, so the gap dips when the rival pays. This is the right panel of Figure 5.2, where the paper has c = 0.1.",
    *compute(settings, solver) {
      const own = bayesProblem(settings);
      const family = PAPER_PRIORS.map((prior) => ({ name: betaName(prior), problem: { ...own, prior } }));
      const { figure, regret } = yield* regrets(solver, family, own);
      const half = Math.floor(own.horizon / 2);
      return {
        text: `With the prior ${betaName(own.prior)}, the regret is ${shown(regret[half], 3)} at time ${half}, and ${shown(regret[own.horizon], 3)} at the end.`,
        figure,
      };
    },
  },
];
