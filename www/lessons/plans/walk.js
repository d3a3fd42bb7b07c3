/** Plans on the walk, beside held pushes and the paper's schedules (§2.4). */

import { drawTimelines } from "../../advice/plans.js";
import { formatNumber } from "../../format.js";
import { range } from "../../numbers.js";
import { padRange } from "../parts/axes.js";
import { PUSHES, walkModel } from "../parts/common.js";
import { compareSchedules } from "../parts/schedules.js";
import { dashedSeries, mapWithProgress, solvePolicy } from "../parts/views.js";
import { WALK_COSTS } from "./settings.js";
import { precomputeStops, solvePlans, UNPROVED } from "./solutions.js";

/** @import { PlanProblem, PlanSolution } from "../../api-types.js" */
/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The paper's discount, on a walk small enough to keep up with a slider. */
const WALK = { halfWidth: 10, discount: 0.99, maxWait: 50, switchingCost: 0, longestPush: 4 };
const TOLERANCE = 1e-5;
const ORIGIN = WALK.halfWidth;

/** @type {(settings: Settings, observationCost: number) => PlanProblem} */
const walkPlanProblem = ({ theta }, observationCost) => ({
  model: walkModel({ theta, halfWidth: WALK.halfWidth }),
  discount: WALK.discount,
  observationCost,
});

/** @type {(settings: Settings, solver: Solver, cost: number) => PlanSolution} */
const walkPlans = (settings, solver, cost) =>
  solvePlans(solver, { ...walkPlanProblem(settings, cost), tolerance: TOLERANCE });

/** @type {(solution: Pick<PlanSolution, "value">) => number} */
const atOrigin = ({ value }) => value[0][ORIGIN];

/** @type {Panel<Settings>[]} */
export const walkPanels = [
  {
    id: "walk-plans",
    title: "The walker's plans",
    note: `For a walker with ${WALK.halfWidth} positions on each side, and a discount of ${WALK.discount}.`,
    height: 17,
    compute(settings, solver) {
      const best = walkPlans(settings, solver, settings.walkCost);
      const constant = solvePolicy(solver, { ...walkPlanProblem(settings, settings.walkCost), maxWait: WALK.maxWait });
      const rows = range(0, 4).map((x) => ({ name: String(x), plan: best.plan[0][ORIGIN + x] }));
      const view = {
        text: `The origin is worth ${formatNumber(atOrigin(best))} with these plans, against ${formatNumber(atOrigin(constant))} with the push held.${best.converged ? "" : ` ${UNPROVED}`}`,
        figure: drawTimelines(rows, PUSHES, {}, "position last seen"),
      };
      const stops = WALK_COSTS.map((cost) => ({ ...walkPlanProblem(settings, cost), tolerance: TOLERANCE }));
      return precomputeStops(solver, view, stops);
    },
  },
  {
    id: "walk-prices",
    title: "Schedules against plans",
    note: `The schedules push one way for up to ${WALK.longestPush} steps, and then end as you choose.`,
    *compute(settings, solver) {
      const { theta, schedule } = settings;
      const best = yield* mapWithProgress(WALK_COSTS, (cost) => walkPlans(settings, solver, cost));
      const pairs = WALK_COSTS.map((observationCost) =>
        compareSchedules({ ...WALK, theta, schedule, observationCost }, solver, observationCost),
      );
      const constant = pairs.map((pair) => atOrigin(pair.constant));
      const scheduled = pairs.map((pair) => atOrigin(pair.scheduled));
      const x = WALK_COSTS;
      const y = best.map(atOrigin);
      const last = x.length - 1;
      /** @type {(values: number[]) => string} */
      const gain = (values) => Math.max(0, values[last] - constant[last]).toFixed(2);
      return {
        text: `When a look costs ${x[last]}, these schedules gain ${gain(scheduled)} over held pushes, and the plans gain ${gain(y)}.${best.every(({ converged }) => converged) ? "" : ` ${UNPROVED}`}`,
        figure: {
          x: { label: "cost of a look c" },
          y: { label: "value at the origin", min: padRange(constant, 0.15)[0] },
          series: [
            { name: "plans", x, y },
            { name: "schedules", mark: "rings", colour: "reference", x, y: scheduled },
            dashedSeries("push held", x, constant),
          ],
        },
      };
    },
  },
];
