/** Brings files and pasted tables into a grid. This runs in the worker, as a large file takes seconds. */

import { applyFix, checkShape, matchNames, openFiles, previewFiles } from "../../build/obscost.js";
import { gridOf, hasRates, modelOf, replaced, revised, withMatrix, withStates } from "./grid.js";
import { numberOf, numeric, parameterValues, rowValues } from "./numbers.js";

/** @import { InputError, Kind, ModelFile, Note, Opened, Preview, WrittenModel } from "../api-types.js" */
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
 * @property {Preview[]} [previews] the user's tables, with their roles
 * @property {Payment[]} [payments] the first few amounts of the model that they made
 */

/** @typedef {{ state: string, action: string, amount: number, basis: "step" | "time" | "once" }} Payment */

/** @typedef {Import & { grid: Grid }} Found */

const MOST_PAYMENTS = 6;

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

/** @type {(grid: Grid) => WrittenModel} what rewards are matched with. A slip in the grid is no reason to refuse them. */
function ontoOf(grid) {
  const parameters = parameterValues(grid);
  const rates = hasRates(grid);
  /** @type {(row: Row, x: number) => Row} */
  const numbers = (row, x) => rowValues(row, parameters, rates ? 0 : 1, rates ? x : -1).map((value) => value || 0);
  const { id, states, actions } = grid;
  const matrices = grid.matrices.map((matrix) => matrix.map(numbers));
  const rewards = states.map(() => new Float64Array(actions.length));
  return { ...modelOf({ id, states, actions, matrices, rewards, step: rates ? 1 : undefined }), parameters };
}

/**
 * Tables of rewards, for the actions that they are about. One-off amounts leave the running ones as they are.
 * @param {Request} request
 * @returns {Found}
 */
function withRewards({ grid, files, fixes, action }) {
  const found = foundIn(openFiles(files, { fixes }, ontoOf(grid), action));
  /** @type {(rows: readonly Row[], old: readonly Row[] | undefined, roles: RegExp) => Row[]} */
  const merged = (rows, old, roles) => {
    const tables = found.tables.filter((table) => table.columns.some(({ role }) => roles.test(role ?? "")));
    const given = grid.actions.map((name) => tables.some((table) => table.actions.includes(name)));
    return rows.map((row, x) => Array.from(row, (entry, a) => (given[a] ? entry : (old?.[x][a] ?? 0))));
  };
  const rewards = merged(found.grid.rewards, grid.rewards, hasRates(grid) ? /^(reward|cost)/ : /reward|cost/);
  const lumps = found.grid.lumps ? merged(found.grid.lumps, grid.lumps, /^one-off/) : grid.lumps;
  const own = grid.parameters ?? [];
  const parameters = [...own, ...(found.grid.parameters ?? []).slice(own.length)];
  return { ...found, grid: revised(grid, { rewards, lumps, parameters }) };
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
  const { grid: pasted, ...rest } = hollow ? foundIn(openFiles(files, { fixes: [...fixes, "rates"] })) : found;
  const details = rest.details.filter((note) => !OF_A_MODEL.includes(note.kind));
  const tables = rest.tables.map((table) => ({ ...table, message: `The matrix of “${grid.actions[action]}”.` }));
  const outcome = { ...rest, details, tables };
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
    const found = withRewards({ ...request, action: undefined });
    return { ...found, previews: previewFiles(files, { fixes }, ontoOf(grid)) };
  }
}

/** @type {(grid: Grid) => Payment[]} the first amounts that are not 0, each action in turn */
function paymentsOf(grid) {
  const parameters = parameterValues(grid);
  /** @type {[Payment["basis"], readonly Row[] | undefined][]} */
  const tables = [
    [hasRates(grid) ? "time" : "step", grid.rewards],
    ["once", grid.lumps],
  ];
  const byAction = grid.actions.map((action, a) =>
    tables.flatMap(([basis, rows = []]) =>
      rows.map((row, x) => ({ state: grid.states[x], action, amount: numberOf(row[a], parameters), basis })),
    ),
  );
  const each = Math.ceil(MOST_PAYMENTS / grid.actions.length);
  return byAction.flatMap((all) => all.filter(({ amount }) => amount).slice(0, each)).slice(0, MOST_PAYMENTS);
}

/**
 * Files replace the model, except for rewards on their own, and a matrix pasted for an action.
 * @param {Request} request
 * @returns {Import}
 */
export function imported(request) {
  const { files, fixes, inRewards } = request;
  /** @type {(onto?: WrittenModel) => Preview[]} */
  const previews = (onto) => (files.length && !inRewards ? previewFiles(files, { fixes }, onto) : []);
  try {
    const found = read(request);
    const paid = found.tables.some((table) => table.columns.some(({ role }) => /reward|cost/.test(role ?? "")));
    return { ...found, previews: found.previews ?? previews(), payments: paid ? paymentsOf(found.grid) : [] };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { kind, message, fixes } = error;
    const shown = kind === "limit" ? [] : previews(request.grid.states.length ? ontoOf(request.grid) : undefined);
    return { settings: {}, tables: [], details: [], question: { kind, message, fixes }, previews: shown };
  }
}
