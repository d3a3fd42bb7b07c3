/** What plans and held actions are worth as surveys get dear, and the price at which a calendar wins. */

import { formatNumber } from "../../format.js";
import { largest } from "../../numbers.js";
import { EDGE, INK, LOOK, SOFT, VALUE } from "../../scene/colours.js";
import { cursor } from "../../scene/handles.js";
import { circle, label, path } from "../../scene/shapes.js";
import { layOutAxes, padRange } from "../parts/axes.js";
import { mapWithProgress } from "../parts/views.js";
import { bestCalendar, bestHeld, bestPlans, describeWoodPlan, forestProblem, youngValue } from "./forest.js";
import { DEAREST, PRICES } from "./settings.js";
import { warnIfUnproved } from "./solutions.js";

/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ price: number, planned: number, held: number }} Point */

/** Far more than the search for the break-even price needs. */
const MOST_TRIES = 30;

/**
 * The lowest price at which no plan for a young wood beats the calendar. Given plans lose value in a straight line
 * as the price rises, so this follows the best plans' line down to the calendar, and asks again there.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function findBreakEven(settings, solver) {
  return solver.memo(["break-even", settings.discount], () => {
    const floor = youngValue(bestCalendar(settings, solver));
    let price = 0;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const best = bestPlans(settings, solver, price);
      const dearer = solver.wasm.evaluatePlans({ ...forestProblem(settings, price + 1), plan: best.plan });
      const lead = youngValue(best) - floor;
      const slope = youngValue(best) - youngValue(dearer);
      if (best.plan[0][0].repeatFrom !== undefined || lead <= 1e-9 * Math.abs(floor) || slope <= 0) break;
      price += lead / slope;
    }
    return price;
  });
}

/** @type {Panel<Settings>} */
export const pricesPanel = {
  id: "prices",
  title: "A young wood's value, at every price",
  note: "A calendar is a plan that never surveys.",
  *compute(settings, solver) {
    /** @type {(price: number) => Point} */
    const pointAt = (price) => ({
      price,
      planned: youngValue(bestPlans(settings, solver, price)),
      held: youngValue(bestHeld(settings, solver, price)),
    });
    const points = yield* mapWithProgress(PRICES, pointAt);
    const now = pointAt(settings.observationCost);
    const blind = bestCalendar(settings, solver);
    const even = findBreakEven(settings, solver);
    const gain = now.planned - now.held;
    const surveys =
      now.price < even
        ? `Surveys add ${formatNumber(now.planned - youngValue(blind), 3)} to what the calendar earns.`
        : `From a price of ${formatNumber(even, 3)}, it is best to ${describeWoodPlan(blind, 0)}.`;
    return {
      text: `At a price of ${formatNumber(now.price)}, planning gains ${gain > 1e-5 * Math.abs(now.held) ? formatNumber(gain, 3) : "nothing"} over holding the action. ${surveys}`,
      warning: warnIfUnproved([...PRICES.map((price) => bestPlans(settings, solver, price)), blind]),
      scene: { points, now, floor: youngValue(blind) },
      csv: {
        columns: ["price", "best plan", "action held", "calendar"],
        rows: points.map(({ price, planned, held }) => [price, planned, held, youngValue(blind)]),
      },
    };
  },
  draw(/** @type {{ points: Point[], now: Point, floor: number }} */ { points, now, floor }, size) {
    const planned = points.map((point) => point.planned);
    const held = points.map((point) => point.held);
    const values = [...planned, ...held];
    const { grid, x, y, curve, level, left, right, bottom } = layOutAxes(
      size,
      { label: "price of a survey c", ends: [0, DEAREST] },
      { label: "value of a young wood", ends: [padRange(values, 0.1)[0], largest(values)] },
      36,
    );
    const drag = { label: "Price of a survey", value: now.price, stops: PRICES, at: x.invert, set: "observationCost" };
    const last = points[points.length - 1];
    const name = { bold: true, anchor: "end", halo: true };
    const here = x(Math.min(now.price, DEAREST));
    return [
      grid,
      path(level(floor), EDGE, 2, { dash: "1 5" }),
      path(curve(PRICES, held), INK, 2, { dash: "6 5" }),
      path(curve(PRICES, planned), VALUE, 3),
      label(left + 4, y(floor) + 12, "calendar", { ...name, anchor: "start", fill: SOFT }),
      label(right - 10, y(last.planned) - 13, "best plan", { ...name, fill: VALUE }),
      label(right - 10, y(last.held) - 24, "action held", name),
      cursor(
        drag,
        { x: here, top: 14, bottom, colour: LOOK },
        now.price <= DEAREST && [circle(here, y(now.held), 4), circle(here, y(now.planned), 5, { fill: VALUE })],
      ),
    ];
  },
};
