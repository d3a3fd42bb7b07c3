/** Pieces of figures and sentences that several lessons share. */

import { formatCount, formatNumber } from "../../format.js";
import { range } from "../../numbers.js";

export { warnOfCap } from "../../advice/words.js";

/** @import { Problem, Solution } from "../../api-types.js" */
/** @import { Cells, Colour, Numbers, Series, Solver, Work } from "../../types.js" */
/** @typedef {Omit<Solution, "looks" | "values">} Policy */

export const SEEN_AXIS = { label: "position last seen x", integer: true };
export const SINCE_AXIS = { label: "steps since the last look n", integer: true };
export const WAIT_AXIS = { label: "steps to the next look", integer: true, min: 0 };

/** @type {(solver: Solver, problem: Problem) => Policy} solved without its tables, and so small enough to remember */
export const solvePolicy = ({ memo, wasm }, problem) =>
  memo(["policy", problem], () => wasm.solve({ ...problem, tables: false }));

/** @type {(solution: Policy, state: number) => number} after the best action there, holding the first */
export const waitAt = ({ wait, action }, state) => wait[action[0][state]][state];

/** @type {(solution: Policy) => number[]} the same for every state */
export const waitsOf = (solution) => solution.states.map((_, state) => waitAt(solution, state));

/** @type {(solution: Solution, level: number, action: number, state: number) => number} in `values` and `looks`, at n = level + 1 */
export const entryAt = ({ actions, states }, level, action, state) =>
  (level * actions.length + action) * states.length + state;

/** @type {(solution: Solution, table: "values" | "looks", where: { action: number, state: number, steps: number }) => number[]} for n = 1..steps */
export const readOverTime = (solution, table, { action, state, steps }) =>
  range(0, steps - 1).map((level) => solution[table][entryAt(solution, level, action, state)]);

/** @type {(solver: Solver, model: Problem["model"], where: { state: number, action: number }, steps: number) => Float64Array[]} at each step from 0, with no look */
export function propagateBelief({ wasm }, model, { state, action }, steps) {
  const all = wasm.beliefs(model, action, state, steps);
  const states = all.length / (steps + 1);
  return range(0, steps).map((step) => all.subarray(step * states, (step + 1) * states));
}

/** @type {(looks: number[], name: string) => Series} a band over each run of 1s, from n = 1 */
export function lookSpans(looks, name) {
  const edges = range(0, looks.length).filter((i) => (looks[i - 1] ?? 0) !== (looks[i] ?? 0));
  return { name, mark: "span", colour: "look", x: edges.map((i) => i + 0.5) };
}

/** @type {(name: string, x: Numbers, y: Numbers) => Series} a line to compare with */
export const dashedSeries = (name, x, y) => ({ name, colour: "reference", dash: "dashed", x, y });

/** @type {(labels: string[], x: number[], y: number[], colour?: Colour) => Series} words on the figure itself */
export const textSeries = (labels, x, y, colour = "reference") => ({ name: "", mark: "text", colour, labels, x, y });

/** @type {(name: string, x: number) => Series} a dotted line at the current setting */
export const markerSeries = (name, x) => ({ name, mark: "rule", colour: "muted", dash: "dotted", x: [x] });

/** @type {Cells["classes"]} for a table of `looks` */
export const LOOK_CLASSES = [
  { name: "wait", colour: "muted", opacity: 0.12 },
  { name: "look", colour: "coin", opacity: 0.9 },
];

/** @type {(steps: number, states: number[], classOf: (level: number, state: number) => number) => Uint8Array} a row of cells for each step */
export const fillCells = (steps, states, classOf) =>
  new Uint8Array(steps * states.length).map((_, i) =>
    classOf(Math.floor(i / states.length), states[i % states.length]),
  );

/** @type {(solution: Solution) => string | undefined} says so if it cannot be trusted to the digits shown */
export function convergenceWarning({ converged, iterations, errorBound }) {
  if (converged) return;
  return `The solver stopped after ${formatCount(iterations, "iteration")} without converging. Values may be off by ${formatNumber(errorBound, 2)}.`;
}

/**
 * Maps slow work over a list, with progress, and a chance to stop after each item.
 * @template T, U
 * @param {T[]} items
 * @param {(item: T, index: number) => U} work
 * @param {[number, number]} [share] the part of the whole job that this is
 * @returns {Work<U[]>}
 */
export function* mapWithProgress(items, work, [from, to] = [0, 1]) {
  const results = [];
  for (const [index, item] of items.entries()) {
    results.push(work(item, index));
    yield from + ((to - from) * (index + 1)) / items.length;
  }
  return results;
}
