/** Every result that a test can give, sorted by which drugs still work: its treatment, and the days to the next test. */

import { between, counted } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { waitAt } from "../parts/views.js";
import { GROUPS, groupOf, hivProblem, patient, STATES, stateName, TREATMENTS } from "./patient.js";

/** @import { Axis, Panel, Series } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const LIVING = range(1, STATES - 1);
/** The living states of each row. */
const ROWS = GROUPS.map((_, group) => LIVING.filter((state) => groupOf(state) === group));

/** @type {Axis} */
const ROW_AXIS = {
  label: "which drugs still work (in how many results)",
  names: GROUPS.map((name, group) => `${name} (${ROWS[group].length})`),
  reverse: true,
  min: -0.5,
  max: GROUPS.length - 0.5,
};

/** @type {(state: number) => number} its row, and a place of its own across it, so that no dot hides another */
function height(state) {
  const row = ROWS[groupOf(state)];
  return groupOf(state) + 0.6 * ((row.indexOf(state) + 0.5) / row.length - 0.5);
}

/**
 * A dot for each of some states, in a series for each row that has any.
 * @param {Pick<Series, "name" | "colour" | "mark">} look
 * @param {number[]} states
 * @param {(state: number) => number} across
 * @returns {Series[]}
 */
const dots = (look, states, across) =>
  ROWS.map((row) => row.filter((state) => states.includes(state)))
    .filter((row) => row.length)
    .map((row) => ({ mark: "dots", ...look, x: row.map(across), y: row.map(height), labels: row.map(stateName) }));

/** @type {(state: number, across: (state: number) => number) => Series[]} */
const ring = (state, across) =>
  dots({ name: "this patient", mark: "rings", colour: "reference" }, state ? [state] : [], across);

/** @type {Panel<Settings>[]} */
export const resultPanels = [
  {
    id: "treatments",
    title: "The best drug and the cost, for every result",
    note: "Each dot is a result that a test can give: a level for each of the four strains. Its colour is the best treatment.",
    compute(settings, solver) {
      const { action, value } = solver.solve(hivProblem(settings));
      const given = TREATMENTS.map((_, a) => LIVING.filter((state) => action[0][state] === a));
      const tally = TREATMENTS.flatMap((name, a) =>
        given[a].length ? [`${name} is best for ${given[a].length}`] : [],
      );
      /** @type {(state: number) => number} */
      const cost = (state) => -value[0][state] / 1000;
      return {
        text: `Of the ${LIVING.length} results, ${tally.join(", ")}.`,
        figure: {
          x: { label: "expected cost from now on, thousand USD" },
          y: ROW_AXIS,
          series: [
            ...TREATMENTS.flatMap((name, action) => dots({ name, colour: { action } }, given[action], cost)),
            ...ring(patient(settings), cost),
          ],
        },
      };
    },
  },
  {
    id: "days",
    title: "The days to the next test, for every result",
    note: "The same results, placed by the days to the next test. For the grey ones no test pays before the longest wait forces one.",
    compute(settings, solver) {
      const { maxWait } = settings;
      const solution = solver.solve(hivProblem(settings));
      /** @type {(state: number) => number} */
      const wait = (state) => waitAt(solution, state);
      const tested = LIVING.filter((x) => wait(x) < maxWait);
      const forced = LIVING.filter((x) => wait(x) === maxWait);
      const days = tested.map(wait);
      return {
        text: days.length
          ? `After ${days.length} of the ${LIVING.length} results another test pays, in ${between(smallest(days), largest(days), "day")}.`
          : `No test pays within ${counted(maxWait, "day")}.`,
        figure: {
          x: { label: "days to the next test", log: true, min: 0.8, max: 1.5 * maxWait },
          y: ROW_AXIS,
          series: [
            ...dots({ name: "a test pays", colour: "look" }, tested, wait),
            ...dots({ name: `none pays before day ${maxWait}`, colour: "muted" }, forced, wait),
            ...ring(patient(settings), wait),
          ],
        },
      };
    },
  },
];
