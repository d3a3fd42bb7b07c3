/** What plans and held actions are worth as surveys get dear, and the price at which a calendar wins. */

import { shown } from "../../format.js";
import { largest, smallest } from "../../numbers.js";
import { circle, EDGE, HALO, INK, LOOK, label, path, SOFT, through, VALUE } from "../../scene/shapes.js";
import { axes } from "../parts/axes.js";
import { cursor } from "../parts/cursor.js";
import { each } from "../parts/views.js";
import { bestHeld, bestPlans, calendar, forest, said, young } from "./forest.js";
import { DEAREST, PRICES } from "./settings.js";
import { unproved } from "./solutions.js";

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
function breakEven(settings, solver) {
  return solver.memo(["break-even", settings.discount], () => {
    const floor = young(calendar(settings, solver));
    let price = 0;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const best = bestPlans(settings, solver, price);
      const dearer = solver.wasm.evaluatePlans({ ...forest(settings, price + 1), plan: best.plan });
      const lead = young(best) - floor;
      const slope = young(best) - young(dearer);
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
      planned: young(bestPlans(settings, solver, price)),
      held: young(bestHeld(settings, solver, price)),
    });
    const points = yield* each(PRICES, pointAt);
    const now = pointAt(settings.observationCost);
    const blind = calendar(settings, solver);
    const even = breakEven(settings, solver);
    const gain = now.planned - now.held;
    const surveys =
      now.price < even
        ? `Surveys add ${shown(now.planned - young(blind), 3)} to what the calendar earns.`
        : `From a price of ${shown(even, 3)}, it is best to ${said(blind, 0)}.`;
    return {
      text: `At a price of ${shown(now.price)}, planning gains ${gain > 1e-5 * Math.abs(now.held) ? shown(gain, 3) : "nothing"} over holding the action. ${surveys}`,
      warning: unproved([...PRICES.map((price) => bestPlans(settings, solver, price)), blind]),
      scene: { points, now, floor: young(blind) },
      csv: {
        columns: ["price", "best plan", "action held", "calendar"],
        rows: points.map(({ price, planned, held }) => [price, planned, held, young(blind)]),
      },
    };
  },
  draw(/** @type {{ points: Point[], now: Point, floor: number }} */ { points, now, floor }, size) {
    const values = points.flatMap(({ planned, held }) => [planned, held]);
    const spare = 0.1 * (largest(values) - smallest(values)) || 1;
    const { grid, x, y, xAt, left, right, bottom } = axes(
      size,
      { label: "price of a survey c", ends: [0, DEAREST] },
      { label: "value of a young wood", ends: [smallest(values) - spare, largest(values)] },
      36,
    );
    const drag = {
      label: "Price of a survey",
      value: now.price,
      stops: PRICES,
      at: xAt,
      set: (/** @type {number} */ value) => ({ observationCost: value }),
    };
    const last = points[points.length - 1];
    const name = { size: 13, bold: /** @type {1} */ (1), anchor: "end", ...HALO };
    const here = x(Math.min(now.price, DEAREST));
    return [
      grid,
      path(`M${left} ${y(floor)}H${right}`, EDGE, 2, { "stroke-dasharray": "1 5" }),
      path(through(points.map(({ price, held }) => [x(price), y(held)])), INK, 2, { "stroke-dasharray": "6 5" }),
      path(through(points.map(({ price, planned }) => [x(price), y(planned)])), VALUE, 3),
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
