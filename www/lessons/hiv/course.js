/** One patient between two tests: what may have happened unseen, and when that is worth a test. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, roundUp, smallest, sum } from "../../numbers.js";
import { lookSpans, propagateBelief, readOverTime } from "../parts/views.js";
import { chooseTreatment, DEAD, GROUPS, groupOf, HIV, hivProblem, STATES, TREATMENTS } from "./patient.js";

/** @import { Axis, Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Axis} */
const DAYS = { label: "days since the last test", integer: true, min: 0 };
/** How far the chances are drawn. */
const SHOWN_DAYS = 730;

/** @type {Pick<Series, "name" | "colour" | "dash">[]} each of `GROUPS` but the first, then death */
const FATES = [
  { name: "resists only drug 1", colour: "reference", dash: "dashed" },
  { name: "resists only drug 2", colour: "reference", dash: "dotted" },
  { name: "resists both", colour: "reference" },
  { name: "patient has died", colour: "muted" },
];

/**
 * The chosen patient's values and look region, under the treatment that they follow.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function readSinceTest(settings, solver) {
  const solution = solver.solve(hivProblem(settings));
  const where = { ...chooseTreatment(settings, solver), steps: settings.maxWait };
  const values = readOverTime(solution, "values", where);
  const looks = readOverTime(solution, "looks", where);
  return { solution, where, treatment: TREATMENTS[where.action], values, looks, region: lookSpans(looks, "test now") };
}

/** @type {Panel<Settings>[]} */
export const coursePanels = [
  {
    id: "chances",
    title: "Unseen, the virus comes to resist",
    note: "The chance of each outcome, if the treatment is held and no test is taken.",
    extra: true,
    compute(settings, solver) {
      const where = chooseTreatment(settings, solver);
      const x = range(0, SHOWN_DAYS);
      const days = propagateBelief(solver, HIV, where, SHOWN_DAYS);
      const series = FATES.map((fate, i) => {
        const states = range(0, STATES - 1).filter((state) => (state ? groupOf(state) : GROUPS.length) === i + 1);
        return { ...fate, x, y: days.map((belief) => 100 * sum(states.map((state) => belief[state]))) };
      });
      const [first, second, both] = series.map(({ y }) => y[365]);
      return {
        text:
          `After a year of ${TREATMENTS[where.action]}, the chance that the virus resists just one drug is ` +
          `${(first + second).toFixed(1)}%, and that it resists both, ${both.toFixed(1)}%.`,
        figure: {
          x: DAYS,
          y: { label: "chance, %", min: 0, max: Math.min(100, roundUp(largest(series.map(({ y }) => largest(y))))) },
          series,
        },
      };
    },
  },
  {
    id: "too-soon",
    title: "What a test wastes by coming too soon",
    note: "What testing today loses, against waiting for the best day.",
    extra: true,
    compute(settings, solver) {
      const { solution, where, treatment, values, looks, region } = readSinceTest(settings, solver);
      const wait = solution.wait[where.action][where.state];
      if (!where.state) return { text: DEAD };
      const days = Math.min(settings.maxWait, roundUp(Math.max(60, 1.2 * wait)));
      const tested = propagateBelief(solver, HIV, where, days).map(
        (belief) =>
          sum(Array.from(belief, (chance, x) => chance * solution.value[where.action][x])) - settings.observationCost,
      );
      const best =
        wait < settings.maxWait
          ? `The best test comes after ${formatCount(wait, "day")}.`
          : `At this price no test pays before day ${wait}, when the solver forces one.`;
      // The curve ends on the best day.
      const y = range(1, Math.min(days, wait)).map((day) => (looks[day - 1] ? 0 : values[day - 1] - tested[day]));
      return {
        headline: wait < settings.maxWait ? `Test on day ${wait}` : "No test pays",
        text: `Under ${treatment}, a test tomorrow wastes ${y[0] ? `${formatNumber(y[0], 3)} USD` : "nothing"}. ${best}`,
        figure: {
          x: { ...DAYS, max: days },
          y: { label: "lost by testing today, USD", min: 0, max: roundUp(Math.max(200, largest(y))) },
          series: [region, { name: "", colour: "reference", x: range(1, y.length), y }],
        },
      };
    },
  },
  {
    id: "value",
    title: "The outlook, as the last test recedes",
    note: "After Figure 4.6. The value is minus the expected cost. The curve goes on past the best day, so it also values an overdue test, or the wrong treatment.",
    compute(settings, solver) {
      const { treatment, values, region } = readSinceTest(settings, solver);
      const edges = [...region.x];
      const stretches = range(0, edges.length / 2 - 1).map((i) => [edges[2 * i] + 0.5, edges[2 * i + 1] - 0.5]);
      const chosen = stretches
        .filter(([from]) => from < settings.maxWait)
        .map(([from, to]) => `from day ${from} to day ${to}`);
      return {
        text: `Under ${treatment}, testing beats waiting ${chosen.slice(0, 3).join(" and ") || "on no day"}. Day ${settings.maxWait} has the forced test.`,
        figure: {
          x: DAYS,
          y: { label: "value, USD" },
          series: [region, { name: "value", x: range(1, values.length), y: values }],
        },
      };
    },
  },
  {
    id: "difference",
    title: "The outlook's change from day to day",
    note: "The change in that value from day to day, as a central difference. The value itself passes smoothly into the days for testing.",
    compute(settings, solver) {
      const { treatment, values, region } = readSinceTest(settings, solver);
      const y = solver.wasm.centralDifference(Float64Array.from(values));
      return {
        text: y.length
          ? `Under ${treatment}, the value changes by ${formatNumber(smallest(y), 3)} to ${formatNumber(largest(y), 3)} USD a day.`
          : "A central difference needs a longest wait of at least 3 days.",
        figure: {
          x: DAYS,
          y: { label: "change, USD a day" },
          series: [region, { name: "daily change", x: range(2, values.length - 1), y }],
        },
      };
    },
  },
];
