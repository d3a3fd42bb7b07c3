/** Pieces of figures and sentences that several lessons share. */

import { counted, shown } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";

export { capWarning } from "../../advice/words.js";

/** @import { Solution } from "../../api-types.js" */
/** @import { Cells, Colour, Numbers, Series, Work } from "../../types.js" */
/** @typedef {Pick<Solution, "states" | "action" | "wait">} Policy */

/** @type {(solution: Policy, state: number) => number} after the best action there, holding the first */
export const waitAt = ({ wait, action }, state) => wait[action[0][state]][state];

/** @type {(solution: Policy) => number[]} the same for every state */
export const waitsOf = (solution) => solution.states.map((_, state) => waitAt(solution, state));

/**
 * One (action, state) of `values` or `looks`, for n = 1..steps.
 * @param {Solution} solution
 * @param {"values" | "looks"} table
 * @param {{ action: number, state: number, steps: number }} where
 */
export function overTime(solution, table, { action, state, steps }) {
  const states = solution.states.length;
  return range(0, steps - 1).map(
    (level) => solution[table][(level * solution.actions.length + action) * states + state],
  );
}

/**
 * The band over each run of 1s in `looks`, whose first entry is n = 1.
 * @param {number[]} looks
 * @param {string} name
 * @returns {Series}
 */
export function lookSpans(looks, name = "look") {
  const edges = range(0, looks.length).filter((i) => (looks[i - 1] ?? 0) !== (looks[i] ?? 0));
  return { name, mark: "span", colour: "look", x: edges.map((i) => i + 0.5) };
}

/** @type {(name: string, x: number) => Series} a dotted line at the current setting */
export const marker = (name, x) => ({ name, mark: "rule", colour: "muted", dash: "dotted", x: [x] });

/** @type {Cells["classes"]} for a table of `looks` */
export const LOOK_CLASSES = [
  { name: "wait", colour: "muted", opacity: 0.12 },
  { name: "look", colour: "look", opacity: 0.6 },
];

/**
 * Where to look, over the states `first..last` and n = 1..steps, after the best action in each state.
 * @param {Solution} solution
 * @param {{ first: number, last: number, steps: number, x0: number }} window `x0` is the position of `first`
 * @returns {Cells}
 */
export function lookMap({ looks, action, states, actions }, { first, last, steps, x0 }) {
  const columns = last - first + 1;
  const values = new Uint8Array(columns * steps);
  for (let level = 0; level < steps; level++) {
    for (let x = first; x <= last; x++) {
      values[level * columns + x - first] = looks[(level * actions.length + action[0][x]) * states.length + x];
    }
  }
  return { x0, y0: 1, columns, values, classes: LOOK_CLASSES };
}

/**
 * Cells that deepen with their numbers, from nothing at 0 to full colour at `most`.
 * @param {{ label: string, values: Numbers }} numbers
 * @param {{ most: number, colour: Colour, names: Record<number, string> }} scale `names` are legend entries, by shade from 0 to 24
 * @returns {Pick<Cells, "values" | "classes" | "numbers">}
 */
export function shaded(numbers, { most, colour, names }) {
  // The square root keeps small numbers visible.
  const values = Uint8Array.from(numbers.values, (value) => Math.min(24, Math.round(24 * Math.sqrt(value / most))));
  return {
    numbers,
    values,
    classes: range(0, 24).map((shade) => ({ name: names[shade], colour, opacity: shade / 28 })),
  };
}

/**
 * Says so if a solution cannot be trusted to the digits shown.
 * @param {Solution} solution
 * @returns {string | undefined}
 */
export function convergenceWarning({ converged, iterations, errorBound }) {
  if (converged) return;
  return `The solver stopped after ${counted(iterations, "iteration")} without converging. Values may be off by ${shown(errorBound, 2)}.`;
}

/**
 * Maps slow work over a list, with progress, and a chance to stop after each item.
 * @template T, U
 * @param {T[]} items
 * @param {(item: T, index: number) => U} work
 * @param {[number, number]} [share] the part of the whole job that this is
 * @returns {Work<U[]>}
 */
export function* each(items, work, [from, to] = [0, 1]) {
  const results = [];
  for (const [index, item] of items.entries()) {
    results.push(work(item, index));
    yield from + ((to - from) * (index + 1)) / items.length;
  }
  return results;
}

/** @type {(values: number[]) => number} where an axis should start, for a name to fit under this curve */
export const roomBelow = (values) => smallest(values) - 0.15 * (largest(values) - smallest(values) || 1);
