/** Plans on the forest: what holding the action costs, and the price at which a calendar beats looking. */

import { planInWords, timelines } from "../../advice/plans.js";
import { modelOf } from "../../editor/grid.js";
import { STARTERS } from "../../editor/starters.js";
import { shown } from "../../format.js";
import { spaced } from "../../numbers.js";
import { capWarning, each, marker, roomBelow } from "../parts/views.js";
import { DEAREST } from "./settings.js";
import { ahead, held, planned, unproved } from "./solutions.js";

/** @import { PlanProblem, PlanSolution } from "../../api-types.js" */
/** @import { Figure, Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const [MODEL] = STARTERS.filter(({ grid }) => grid.id === "forest").map(({ grid }) => modelOf(grid));
const WORDS = { step: "year", look: "survey" };
const MAX_WAIT = 200;
/** The stops of the survey's slider. */
const PRICES = spaced(DEAREST, 2 * DEAREST);
/** A price that no survey could repay. */
const PROHIBITIVE = 1e100;
/** Far more than the search for the break-even price needs. */
const MOST_TRIES = 30;

/** @type {(settings: { discount: number }, observationCost: number) => PlanProblem} */
export const forest = ({ discount }, observationCost) => ({ model: MODEL, discount, observationCost });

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

/**
 * The lowest price at which no plan for a young wood beats the calendar. Given plans lose value in a straight line
 * as the price rises, so this follows the best plans' line down to the calendar, and asks again there.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function breakEven(settings, solver) {
  return solver.memo(["break-even", settings.discount], () => {
    const floor = young(calendar(settings, solver));
    let price = 0;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const best = bestPlans(settings, solver, price);
      const dearer = solver.wasm.evaluatePlans({ ...forest(settings, price + 1), plan: best.plan });
      const [lead, slope] = [young(best) - floor, young(best) - young(dearer)];
      if (best.plan[0][0].repeatFrom !== undefined || lead <= 1e-9 * Math.abs(floor) || slope <= 0) break;
      price += lead / slope;
    }
    return price;
  });
}

/** @type {(solution: PlanSolution, x: number) => string} */
const said = ({ plan, actions }, x) => planInWords(plan[0][x], actions, WORDS);

/** @type {(solution: PlanSolution) => Figure} */
function drawn({ states, actions, plan }) {
  const figure = timelines(
    states.map((name, x) => ({ name, plan: plan[0][x] })),
    actions,
    WORDS,
  );
  return { ...figure, y: { ...figure.y, label: "the last survey found" } };
}

/** @type {Panel<Settings>[]} */
export const forestPanels = [
  {
    id: "summary",
    compute(settings, solver) {
      const best = bestPlans(settings, solver);
      return {
        text:
          `When a survey costs ${shown(settings.observationCost)}, the best plan for a young wood is worth ${shown(young(best), 5)}: ${said(best, 0)}. ` +
          `Holding the action between surveys gives ${shown(young(bestHeld(settings, solver)), 5)}.`,
        warning: unproved([best]),
      };
    },
  },
  {
    id: "held",
    title: "With the action held, every felling needs a survey to stop it",
    note: "The best policy when the action can change only at a survey, as in the other lessons.",
    height: 15,
    compute(settings, solver) {
      const solution = bestHeld(settings, solver);
      return {
        text: `An old wood: ${said(solution, 2)}. A young one's value is ${shown(young(solution))}.`,
        warning: capWarning(
          solution.plan[0].map(({ actions }) => actions.length),
          MAX_WAIT,
        ),
        figure: drawn(solution),
      };
    },
  },
  {
    id: "plans",
    title: "A plan can stop felling without a survey",
    note: "The best plans: the action may change in any year. A bar with no dot never surveys again.",
    height: 15,
    compute(settings, solver) {
      const best = bestPlans(settings, solver);
      const view = {
        text:
          `An old wood: ${said(best, 2)}. A young one is worth ${shown(young(best))}, ` +
          `against ${shown(young(bestHeld(settings, solver)))} with the action held.`,
        warning: unproved([best]),
        figure: drawn(best),
      };
      return ahead(
        solver,
        view,
        PRICES.map((price) => forest(settings, price)),
      );
    },
  },
  {
    id: "prices",
    title: "Past one price, the calendar wins",
    note: "A calendar is a plan that never surveys, so its value does not depend on the price.",
    *compute(settings, solver) {
      const best = yield* each(PRICES, (price) => bestPlans(settings, solver, price));
      const [blind, even] = [calendar(settings, solver), breakEven(settings, solver)];
      const constant = PRICES.map((price) => young(bestHeld(settings, solver, price)));
      return {
        text:
          `At this price, surveys add ${settings.observationCost < even ? shown(young(bestPlans(settings, solver)) - young(blind), 3) : "nothing"} to what the calendar earns. ` +
          `From a price of ${shown(even, 3)}, it is best to ${said(blind, 0)}.`,
        warning: unproved([...best, blind]),
        figure: {
          x: { label: "price of a survey c", min: 0, max: DEAREST },
          y: { label: "value of a young wood", min: roomBelow(constant) },
          series: [
            { name: "best plan", x: PRICES, y: best.map(young) },
            { name: "action held", colour: "reference", dash: "dashed", x: PRICES, y: constant },
            { name: "calendar", colour: "muted", dash: "dotted", x: PRICES, y: PRICES.map(() => young(blind)) },
            { name: "break-even", mark: "rings", colour: "look", x: [even], y: [young(blind)] },
            marker("current c", settings.observationCost),
          ],
        },
      };
    },
  },
];
