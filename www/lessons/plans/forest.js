/** Plans on the forest: what holding the action costs. */

import { describePlan, drawTimelines } from "../../advice/plans.js";
import { formatNumber } from "../../format.js";
import { warnOfCap } from "../parts/views.js";
import { PRICES } from "./settings.js";
import { ahead, held, planned, unproved } from "./solutions.js";
import { WOOD } from "./trees.js";

/** @import { PlanProblem, PlanSolution } from "../../api-types.js" */
/** @import { Figure, Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

export const WORDS = { step: "year", look: "survey" };
const MAX_WAIT = 200;
/** A price that no survey could repay. */
const PROHIBITIVE = 1e100;

/** @type {(settings: { discount: number }, observationCost: number) => PlanProblem} */
export const forest = ({ discount }, observationCost) => ({ model: WOOD, discount, observationCost });

/** @type {(solution: Pick<PlanSolution, "value">) => number} the value of a young wood */
export const young = ({ value }) => value[0][0];

/** @type {(settings: Settings, solver: Solver, price?: number) => PlanSolution} */
export const bestHeld = (settings, solver, price = settings.observationCost) =>
  held(solver, { ...forest(settings, price), maxWait: MAX_WAIT });

/** @type {(settings: Settings, solver: Solver, price?: number) => PlanSolution} */
export const bestPlans = (settings, solver, price = settings.observationCost) =>
  planned(solver, forest(settings, price));

/** @type {(settings: Settings, solver: Solver) => PlanSolution} the best plans that never survey */
export const calendar = (settings, solver) => bestPlans(settings, solver, PROHIBITIVE);

/** @type {(solution: PlanSolution, x: number) => string} */
export const said = ({ plan, actions }, x) => describePlan(plan[0][x], actions, WORDS);

/** @type {(solution: PlanSolution) => Figure} */
function drawn({ states, actions, plan }) {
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
          `When a survey costs ${formatNumber(settings.observationCost)}, the best plan for a young wood is worth ${formatNumber(young(best), 5)}: ${said(best, 0)}. ` +
          `Holding the action between surveys gives ${formatNumber(young(bestHeld(settings, solver)), 5)}.`,
        warning: unproved([best]),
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
        text: `An old wood: ${said(solution, 2)}. A young one's value is ${formatNumber(young(solution))}.`,
        warning: warnOfCap(waits, MAX_WAIT),
        figure: drawn(solution),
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
          `An old wood: ${said(best, 2)}. A young one is worth ${formatNumber(young(best))}, ` +
          `against ${formatNumber(young(bestHeld(settings, solver)))} with the action held.`,
        warning: unproved([best]),
        figure: drawn(best),
      };
      const stops = PRICES.map((price) => forest(settings, price));
      return ahead(solver, view, stops);
    },
  },
];
