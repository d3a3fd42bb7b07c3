/** What not knowing θ costs: both panels of the paper's Figure 5.2. */

import { formatNumber } from "../../format.js";
import { range } from "../../numbers.js";
import { dashedSeries, mapWithProgress } from "../parts/views.js";
import { bayesProblem, betaName, PAPER_COSTS, PAPER_PRIORS } from "./problem.js";

/** @import { BayesWalkProblem } from "../../api-types.js" */
/** @import { Figure, Panel, Series, Solver, Work } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/**
 * A family of regret curves, then that of the current settings.
 * @param {Solver} solver
 * @param {{ name: string, problem: BayesWalkProblem }[]} family
 * @param {BayesWalkProblem} own
 * @param {number} [knownCost] what one who is told θ pays for a look; by default, the same as the learner
 * @returns {Work<{ figure: Figure, regret: Float64Array }>}
 */
function* plotRegrets({ memo, wasm }, family, own, knownCost) {
  const curves = yield* mapWithProgress([...family.map(({ problem }) => problem), own], (problem) => {
    const cost = knownCost ?? problem.observationCost;
    return memo(["regret", problem, cost], () => wasm.bayesRegret(problem, cost));
  });
  const x = range(0, own.horizon);
  const regret = curves[family.length];
  /** @type {Series[]} */
  const series = family.map(({ name }, i) => ({ name, colour: i / (family.length - 1), x, y: curves[i] }));
  // The same problem gives the same remembered curve.
  const same = series.find(({ y }) => y === regret);
  if (same) same.name += ", yours";
  else series.push(dashedSeries("yours", x, regret));
  return { regret, figure: { x: { label: "time", integer: true }, y: { label: "expected regret so far" }, series } };
}

/** @type {Panel<Settings>[]} */
export const regretPanels = [
  {
    id: "regret",
    title: "The regret, by the cost of a look",
    note: "Regret is the profit lost to a rival, who here knows θ and looks for free. This is the left panel of Figure 5.2, where the paper's prior is Beta(3, 3).",
    *compute(settings, solver) {
      const own = bayesProblem(settings);
      const family = PAPER_COSTS.map((cost) => ({ name: `c = ${cost}`, problem: { ...own, observationCost: cost } }));
      const { figure, regret } = yield* plotRegrets(solver, family, own, 0);
      return {
        text: `With the prior ${betaName(own.prior)} and c = ${formatNumber(own.observationCost)}, the regret reaches ${formatNumber(regret[own.horizon], 3)}.`,
        figure,
      };
    },
  },
  {
    id: "learning-regret",
    title: "The regret, by the prior",
    note: "Now the rival knows θ, but pays the same for a look, so the gap dips when the rival pays. This is the right panel of Figure 5.2, where the paper has c = 0.1.",
    *compute(settings, solver) {
      const own = bayesProblem(settings);
      const family = PAPER_PRIORS.map((prior) => ({ name: betaName(prior), problem: { ...own, prior } }));
      const { figure, regret } = yield* plotRegrets(solver, family, own);
      const half = Math.floor(own.horizon / 2);
      return {
        text: `With the prior ${betaName(own.prior)}, the regret is ${formatNumber(regret[half], 3)} at time ${half}, and ${formatNumber(regret[own.horizon], 3)} at the end.`,
        figure,
      };
    },
  },
];
