/** Plans on the forest: what holding the action costs. */

import { describePlan, drawTimelines } from "../../advice/plans.js";
import { formatNumber } from "../../format.js";
import { warnOfCap } from "../parts/views.js";
import { PRICES } from "./settings.js";
import { precomputeStops, solveHeld, solvePlans, warnIfUnproved } from "./solutions.js";
import { WOOD } from "./trees.js";

/** @import { PlanProblem, PlanSolution } from "../../api-types.js" */
/** @import { Figure, Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

export const WORDS = { step: "year", look: "survey" };
const MAX_WAIT = 200;
/** A price that no survey could repay. */
const PROHIBITIVE = 1e100;

/** @type {(settings: { discount: number }, observationCost: number) => PlanProblem} */
export const forestProblem = ({ discount }, observationCost) => ({ model: WOOD, discount, observationCost });

/** @type {(solution: Pick<PlanSolution, "value">) => number} the value of a young wood */
export const youngValue = ({ value }) => value[0][0];

/** @type {(settings: Settings, solver: Solver, price?: number) => PlanSolution} */
export const bestHeld = (settings, solver, price = settings.observationCost) =>
  solveHeld(solver, { ...forestProblem(settings, price), maxWait: MAX_WAIT });

/** @type {(settings: Settings, solver: Solver, price?: number) => PlanSolution} */
export const bestPlans = (settings, solver, price = settings.observationCost) =>
  solvePlans(solver, forestProblem(settings, price));

/** @type {(settings: Settings, solver: Solver) => PlanSolution} the best plans that never survey */
export const bestCalendar = (settings, solver) => bestPlans(settings, solver, PROHIBITIVE);

/** @type {(solution: PlanSolution, x: number) => string} */
export const describeWoodPlan = ({ plan, actions }, x) => describePlan(plan[0][x], actions, WORDS);

/** @type {(solution: PlanSolution) => Figure} */
function plotPlans({ states, actions, plan }) {
  const rows = states.map((name, x) => ({ name, plan: plan[0][x] }));
  return drawTimelines(rows, actions, WORDS, "the last survey found");
}

/** @type {Panel<Settings>[]} */
export const forestPanels = [
  {
    id: "summary",
    compute(settings, solver) {
      const best = bestPlans(settings, solver);
      return {
        text:
          `When a survey costs ${formatNumber(settings.observationCost)}, the best plan for a young wood is worth ${formatNumber(youngValue(best), 5)}: ${describeWoodPlan(best, 0)}. ` +
          `Holding the action between surveys gives ${formatNumber(youngValue(bestHeld(settings, solver)), 5)}.`,
        warning: warnIfUnproved([best]),
      };
    },
  },
  {
    id: "held",
    title: "The best policy with the action held",
    note: "The action can change only at a survey, as in the other lessons.",
    height: 15,
    compute(settings, solver) {
      const solution = bestHeld(settings, solver);
      const waits = solution.plan[0].map(({ actions }) => actions.length);
      return {
        text: `An old wood: ${describeWoodPlan(solution, 2)}. A young one's value is ${formatNumber(youngValue(solution))}.`,
        warning: warnOfCap(waits, MAX_WAIT),
        figure: plotPlans(solution),
      };
    },
  },
  {
    id: "plans",
    title: "The best plans",
    note: "The action may change in any year. A bar with no dot never surveys again.",
    height: 15,
    compute(settings, solver) {
      const best = bestPlans(settings, solver);
      const view = {
        text:
          `An old wood: ${describeWoodPlan(best, 2)}. A young one is worth ${formatNumber(youngValue(best))}, ` +
          `against ${formatNumber(youngValue(bestHeld(settings, solver)))} with the action held.`,
        warning: warnIfUnproved([best]),
        figure: plotPlans(best),
      };
      const stops = PRICES.map((price) => forestProblem(settings, price));
      return precomputeStops(solver, view, stops);
    },
  },
];
