/** Brings files and pasted tables into a grid. This runs in the worker, as a large file takes seconds. */

import { applyFix, checkShape, matchNames, openFiles } from "../../build/obscost.js";
import { gridOf, hasRates, modelOf, replaced, revised, withMatrix, withStates } from "./grid.js";
import { numberOf, numeric } from "./numbers.js";

/** @import { InputError, Kind, ModelFile, Note, Opened } from "../api-types.js" */
/** @import { Grid, Row } from "./grid.js" */

/**
 * @typedef {object} Request
 * @property {Grid} grid
 * @property {ModelFile[]} files if there are none, the fix is for the grid itself
 * @property {string[]} fixes
 * @property {number} [action] the one that text was pasted for
 * @property {boolean} [inRewards] whether it was pasted among the rewards
 */

/** @typedef {Pick<Note, "kind" | "message" | "fixes">} Remark an error or a note */

/**
 * @typedef {object} Import
 * @property {Grid} [grid] unless the files could not be laid out
 * @property {Partial<Opened["settings"]>} settings
 * @property {Opened["tables"]} tables
 * @property {Remark[]} details
 * @property {Remark} [question]
 */

/** @typedef {Import & { grid: Grid }} Found */

/** The name of pasted text, and so of the action of a matrix in it. */
export const PASTED = "pasted";

/** @type {Kind[]} notes on a whole model, which say nothing of a matrix that joins one */
const OF_A_MODEL = ["no-rewards", "one-action"];

/** @type {(opened: Opened) => Found} */
function foundIn({ model, ...rest }) {
  const grid = gridOf(model);
  // Where the files give no step, the page picks one, and says which with its advice.
  const details = rest.details.filter((note) => note.kind !== "step");
  const auto = hasRates(grid) && details.length < rest.details.length;
  return { ...rest, details, grid: auto ? { ...grid, step: "auto" } : grid };
}

/**
 * @param {unknown} error
 * @returns {error is InputError}
 */
const isInputError = (error) => error instanceof Error && "kind" in error;

/** @type {(message: string) => Remark} */
const noted = (message) => ({ kind: "assumed", message, fixes: [] });

/**
 * Tables of rewards, for the actions that they are about.
 * @param {Request} request
 * @returns {Found}
 */
function withRewards({ grid, files, fixes, action }) {
  /** @type {(row: Row) => Row} a slip in the grid is no reason to refuse them */
  const numbers = (row) => (row instanceof Float64Array ? row : row.map((entry) => numberOf(entry) || 0));
  const matrices = grid.matrices.map((matrix) => matrix.map(numbers));
  const model = modelOf({
    id: grid.id,
    states: grid.states,
    actions: grid.actions,
    matrices,
    rewards: grid.rewards.map(numbers),
    step: hasRates(grid) ? 1 : undefined,
  });
  const found = foundIn(openFiles(files, { fixes }, model, action));
  const given = grid.actions.map((name) => found.tables.some((table) => table.actions.includes(name)));
  const rewards = grid.rewards.map((row, x) =>
    Array.from(row, (old, a) => (given[a] ? found.grid.rewards[x][a] : old)),
  );
  return { ...found, grid: revised(grid, { rewards }) };
}

/**
 * A matrix for one action. The grid takes on its states if they are others, by name or else by position.
 * @param {Request} request
 * @param {number} action
 * @param {Found} found
 * @returns {Found}
 */
function withPasted({ grid, files, fixes }, action, found) {
  checkShape(found.grid.states.length, grid.actions.length);
  if (hasRates(found.grid) && !hasRates(grid))
    throw new Error("These are rates. Choose “Rates”, then paste them again.");
  // The grid says that these are rates, though their diagonal is left out.
  const hollow = hasRates(grid) && !hasRates(found.grid);
  const {
    grid: pasted,
    question,
    ...rest
  } = hollow ? foundIn(openFiles(files, { fixes: [...fixes, "rates"] })) : found;
  const details = rest.details.filter((note) => !OF_A_MODEL.includes(note.kind));
  const tables = rest.tables.map((table) => ({ ...table, message: `The matrix of “${grid.actions[action]}”.` }));
  const outcome = { ...rest, details, tables, question };
  /** @type {(matrix: readonly Row[]) => Row[]} */
  const entered = (matrix) => matrix.map((row, x) => (hollow ? replaced(row, x, "") : row));

  const byName = [...matchNames(grid.states, pasted.states)];
  if (pasted.states.length === grid.states.length && !byName.includes(-1)) {
    const order = grid.states.map((_, x) => byName.indexOf(x));
    return { ...outcome, grid: withMatrix(grid, action, entered(withStates(pasted, grid.states, order).matrices[0])) };
  }
  const numbered = pasted.states.every((state, x) => state === String(x)) && byName.includes(-1);
  const sources = numbered ? pasted.states.map((_, x) => (x < grid.states.length ? x : -1)) : byName;
  const states = sources.map((from, x) => grid.states[from] ?? (numbered ? `state ${x + 1}` : pasted.states[x]));
  const removed = grid.states.filter((_, x) => !sources.includes(x));
  if (removed.length) {
    const names = removed.slice(0, 8).join(", ") + (removed.length > 8 ? ", …" : "");
    details.push(noted(`States that are not in this table were removed: ${names}.`));
  }
  if (sources.includes(-1))
    details.push(noted("Under the other actions, a new state is absorbing. Its rewards are 0."));
  return { ...outcome, grid: withMatrix(withStates(grid, states, sources), action, entered(pasted.matrices[0])) };
}

/** @type {(request: Request) => Found} */
function read(request) {
  const { grid, files, fixes, action, inRewards } = request;
  if (!files.length) {
    const mended = foundIn(applyFix(numeric(grid).model ?? modelOf(grid), fixes[0]));
    return { ...mended, grid: { ...mended.grid, step: grid.step ?? mended.grid.step } };
  }
  if (inRewards) return withRewards(request);
  try {
    const found = foundIn(openFiles(files, { fixes }));
    const lone = found.grid.actions.length === 1 && found.grid.actions[0] === PASTED;
    return action !== undefined && grid.states.length && lone ? withPasted(request, action, found) : found;
  } catch (error) {
    if (!grid.states.length || !isInputError(error) || error.kind !== "only-rewards") throw error;
    return withRewards({ ...request, action: undefined });
  }
}

/**
 * Files replace the model, except for rewards on their own, and a matrix pasted for an action.
 * @param {Request} request
 * @returns {Import}
 */
export function imported(request) {
  try {
    return read(request);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { kind, message, fixes } = error;
    return { settings: {}, tables: [], details: [], question: { kind, message, fixes } };
  }
}
