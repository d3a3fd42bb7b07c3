/** Brings files and pasted tables into a grid. This runs in the worker, as a large file takes seconds. */

import { checkShape, readDraft } from "../../build/obscost.js";
import { gridOf, hasRates, revised, withMatrix, withStates } from "./grid.js";

/** @import { ModelFile } from "../api-types.js" */
/** @import { Settings } from "../types.js" */
/** @import { Grid } from "./grid.js" */

/**
 * @typedef {object} Import
 * @property {Grid} grid
 * @property {string[]} notes
 * @property {Settings} settings those that the file gives
 * @property {string} [problem] what is wrong with the numbers, by file and line
 */

/** @type {(files: ModelFile[]) => Import} */
function read(files) {
  const { model, ...rest } = readDraft(files);
  return { grid: gridOf(model), ...rest };
}

/**
 * A table of rewards, matched to the grid's names by reading it beside a long table that has those names.
 * @param {Grid} grid
 * @param {ModelFile} file
 * @returns {Import}
 */
function withRewards(grid, file) {
  /** @type {(name: string) => string} */
  const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
  const rows = grid.actions.flatMap((action) => grid.states.map((x) => `${[action, x, x].map(quoted)},1\n`));
  const found = read([{ name: "the grid", bytes: `action,from,to,probability\n${rows.join("")}` }, file]);
  return { ...found, grid: revised(grid, { rewards: found.grid.rewards }) };
}

/**
 * A matrix for one action. The grid takes on its states if they are others, by name or else by position.
 * @param {Grid} grid
 * @param {number} action
 * @param {Import} found
 * @returns {Import}
 */
function withPasted(grid, action, found) {
  const pasted = found.grid;
  checkShape(pasted.states.length, grid.actions.length);
  const byName = pasted.states.map((state) => grid.states.indexOf(state));
  const numbered = pasted.states.every((state, x) => state === String(x)) && byName.includes(-1);
  const notes = found.notes.filter((note) => !/^There are no rewards|time between decisions/.test(note));
  if (hasRates(pasted) && !hasRates(grid)) throw new Error("These are rates. Choose “Rates”, then paste them again.");
  // Rates with an empty diagonal look like wrong probabilities to the reader.
  const outcome = { settings: found.settings, notes, problem: hasRates(grid) ? undefined : found.problem };
  if (pasted.states.length === grid.states.length && !byName.includes(-1)) {
    const order = grid.states.map((state) => pasted.states.indexOf(state));
    return { ...outcome, grid: withMatrix(grid, action, withStates(pasted, grid.states, order).matrices[0]) };
  }
  const sources = numbered ? pasted.states.map((_, x) => (x < grid.states.length ? x : -1)) : byName;
  const states = pasted.states.map((state, x) => (numbered ? (grid.states[x] ?? `state ${x + 1}`) : state));
  if (sources.includes(-1) || states.length !== grid.states.length) {
    notes.push(
      "The model now has this table's states. Under other actions a new state is absorbing, and its rewards are 0.",
    );
  }
  return { ...outcome, grid: withMatrix(withStates(grid, states, sources), action, pasted.matrices[0]) };
}

/**
 * Files replace the model, except for a table of rewards on its own, and a matrix pasted into `action`.
 * @param {{ grid: Grid, files: ModelFile[], action?: number }} input
 * @returns {Import}
 */
export function imported({ grid, files, action }) {
  try {
    const found = read(files);
    const lone = found.grid.actions.length === 1 && found.grid.actions[0] === "pasted";
    return action !== undefined && lone ? withPasted(grid, action, found) : found;
  } catch (error) {
    if (grid.states.length && /By its name this is a table of rewards/.test(String(error))) {
      return withRewards(grid, files[0]);
    }
    throw error;
  }
}
