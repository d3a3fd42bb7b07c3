/** The two-state chain with two candidates for p: value and wait against the belief. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, roundUp } from "../../numbers.js";
import { waitAt, warnOfCap } from "../parts/views.js";

/** @import { BeliefGrid, ToyModel } from "../../api-types.js" */
/** @import { Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const MAX_WAIT = 100;
const INTERVALS = 100;

/**
 * The solution from state 0 at each belief in the second candidate, and each candidate's own.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function solveCandidates({ firstP, secondP, discount, observationCost }, { memo, wasm }) {
  /** @type {ToyModel[]} */
  const models = [firstP, secondP].map((p) => ({ kind: "toy", p }));
  const terms = { discount, observationCost, maxWait: MAX_WAIT };
  return memo(["candidates", models, terms], () => {
    const grid = /** @type {BeliefGrid} */ (
      wasm.solveUncertain({ models, prior: [0.5, 0.5], gridIntervals: INTERVALS, ...terms }).grid
    );
    const known = models.map((model) => {
      const solution = wasm.solve({ model, ...terms, tables: false });
      return { p: model.p, value: solution.value[0][0], wait: waitAt(solution, 0) };
    });
    const [values, waits] = [grid.value, grid.wait].map(([table]) => table.map((states) => states[0]));
    return { x: grid.beliefs.map((belief) => belief[1]), values, waits, known };
  });
}

/** @type {(known: ReturnType<typeof solveCandidates>["known"], field: "value" | "wait") => Series[]} */
const knownLevels = (known, field) =>
  known.map((one, i) => ({
    name: `known p = ${formatNumber(one.p)}`,
    colour: "muted",
    dash: i ? "dashed" : "dotted",
    x: [0, 1],
    y: [one[field], one[field]],
  }));

/** @type {(p: number) => import("../../types.js").Axis} */
const beliefAxis = (p) => ({ label: `belief that p = ${formatNumber(p)}`, min: 0, max: 1 });

/** @type {Panel<Settings>[]} */
export const candidatePanels = [
  {
    id: "candidate-value",
    title: "Two candidates: doubt costs value",
    note: "Back to the dish of the first lesson, whose chance p of staying aligned is now one of two numbers. The gap below the straight line is what being told p would be worth.",
    compute(settings, solver) {
      const { x, values, waits, known } = solveCandidates(settings, solver);
      const even = values[INTERVALS / 2];
      const told = (known[0].value + known[1].value) / 2;
      return {
        text: `At even odds the value is ${formatNumber(even)}. Being told p first would make it ${formatNumber(told)} on average.`,
        warning: warnOfCap([waits[INTERVALS / 2]], MAX_WAIT),
        figure: {
          x: beliefAxis(known[1].p),
          y: { label: "value" },
          series: [
            ...knownLevels(known, "value"),
            { name: "told p first", colour: "reference", x: [0, 1], y: known.map((one) => one.value) },
            { name: "learning p", x, y: values },
          ],
        },
      };
    },
  },
  {
    id: "candidate-wait",
    title: "Two candidates: the belief sets the wait",
    note: `A look now does two jobs: it corrects the action, and it is evidence about p. Both figures use a grid of ${INTERVALS + 1} beliefs.`,
    compute(settings, solver) {
      const { x, waits, known } = solveCandidates(settings, solver);
      return {
        text:
          `At even odds, look again after ${formatCount(waits[INTERVALS / 2], "step")}. Knowing p, you would ` +
          `${known.map(({ p, wait }) => `${wait < MAX_WAIT ? `wait ${wait}` : "look only when forced to"} if it is ${formatNumber(p)}`).join(", and ")}.`,
        warning: warnOfCap(waits, MAX_WAIT),
        figure: {
          x: beliefAxis(known[1].p),
          y: { label: "steps to the next look", integer: true, min: 0, max: roundUp(1.1 * largest(waits)) },
          series: [...knownLevels(known, "wait"), { name: "learning p", mark: "step", x, y: waits }],
        },
      };
    },
  },
];
