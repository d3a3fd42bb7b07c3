/** Every result that a test can give, sorted by which drugs still work: its treatment, and the days to the next test. */

import { formatCount, formatRange } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { waitAt } from "../parts/views.js";
import { GROUPS, groupOf, hivProblem, patientState, STATES, stateName, TREATMENTS } from "./patient.js";

/** @import { Axis, Figure, Panel, Series } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const LIVING = range(1, STATES - 1);

/** @typedef {[look: Pick<Series, "name" | "colour" | "mark">, states: number[]]} Dots */

/** @type {(x: Axis, across: (state: number) => number, kinds: Dots[], patient: number) => Figure} a series for each kind, in each row that has any */
function dotPlot(x, across, kinds, patient) {
  const rows = GROUPS.map((_, group) => LIVING.filter((state) => groupOf(state) === group));
  /** @type {Dots} */
  const ring = [{ name: "this patient", mark: "rings", colour: "reference" }, [patient]];
  /** @type {Series[]} */
  const series = [...kinds, ring].flatMap(([look, states]) =>
    rows.flatMap((row, group) => {
      const own = row.filter((state) => states.includes(state));
      // Each has a place of its own across the row, so that no dot hides another.
      const y = own.map((state) => group + 0.6 * ((row.indexOf(state) + 0.5) / row.length - 0.5));
      return own.length ? { mark: "dots", ...look, x: own.map(across), y, labels: own.map(stateName) } : [];
    }),
  );
  const label = "which drugs still work (in how many results)";
  const names = GROUPS.map((name, group) => `${name} (${rows[group].length})`);
  return { x, y: { label, names, reverse: true, min: -0.5, max: GROUPS.length - 0.5 }, series };
}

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
      return {
        text: `Of the ${LIVING.length} results, ${tally.join(", ")}.`,
        figure: dotPlot(
          { label: "expected cost from now on, thousand USD" },
          (state) => -value[0][state] / 1000,
          TREATMENTS.map((name, action) => [{ name, colour: { action } }, given[action]]),
          patientState(settings),
        ),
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
          ? `After ${days.length} of the ${LIVING.length} results another test pays, in ${formatRange(smallest(days), largest(days), "day")}.`
          : `No test pays within ${formatCount(maxWait, "day")}.`,
        figure: dotPlot(
          { label: "days to the next test", log: true, min: 0.8, max: 1.5 * maxWait },
          wait,
          [
            [{ name: "a test pays", colour: "look" }, tested],
            [{ name: `none pays before day ${maxWait}`, colour: "muted" }, forced],
          ],
          patientState(settings),
        ),
      };
    },
  },
];
