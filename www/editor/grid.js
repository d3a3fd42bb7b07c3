/** A model as the user has entered it, right or wrong. A grid is never altered: each edit makes another. */

import { isNothing, isRest, withName } from "./formulas.js";

/** @import { Parameter, WrittenModel } from "../api-types.js" */

/** @typedef {number | string} Entry a number, or text as it was typed */
/** @typedef {Float64Array | readonly Entry[]} Row rows from files stay typed arrays, which pass quickly to the worker */
/** @typedef {{ name: string, value: Entry, low: Entry, high: Entry, label: string }} Named a parameter */

/**
 * @typedef {object} Grid
 * @property {string} id stands for the contents, in a memo's key
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {readonly (readonly Row[])[]} matrices `[action][from][to]`
 * @property {readonly Row[]} rewards `[state][action]`
 * @property {Entry} [step] the time between decisions, or "auto", if the matrices hold rates
 * @property {readonly Named[]} [parameters]
 * @property {readonly (readonly Row[])[]} [jumps] `[action][from][to]`. Like `lumps`, they count only with rates.
 * @property {readonly Row[]} [lumps] `[state][action]`
 * @property {string} [slot] its key in the browser's storage. A grid with no states is known only by this.
 */

let made = 0;

/** @type {(grid: Omit<Grid, "id">, changes?: Partial<Grid>) => Grid} */
export const revised = (grid, changes) => ({ ...grid, ...changes, id: String(++made) });

/** @type {(grid: Grid) => boolean} */
export const hasRates = (grid) => grid.step !== undefined;

/** @type {(grid: Grid) => number} */
export const cellCount = ({ states, actions }) => actions.length * states.length ** 2;

/** @type {<T>(items: ArrayLike<T>, index: number, item: T) => T[]} */
export const replaced = (items, index, item) => Array.from(items, (old, i) => (i === index ? item : old));

/** @type {(entries: ArrayLike<Entry>) => Row} */
function packed(entries) {
  const row = Array.isArray(entries) ? entries : Array.from(entries);
  return row.every((entry) => typeof entry === "number") ? new Float64Array(row) : row;
}

/**
 * The grid with every row of every table passed through `convert`.
 * @type {<G extends Omit<Grid, "id">>(grid: G, convert: (row: Row) => Row) => G}
 */
const withRows = (grid, convert) => ({
  ...grid,
  matrices: grid.matrices.map((matrix) => matrix.map((row) => convert(row))),
  rewards: grid.rewards.map((row) => convert(row)),
  jumps: grid.jumps?.map((matrix) => matrix.map((row) => convert(row))),
  lumps: grid.lumps?.map((row) => convert(row)),
});

/** @type {(grid: Grid, convert: (text: string) => Entry) => Grid} the same for every cell that holds text */
export const withTexts = (grid, convert) =>
  withRows(grid, (row) =>
    row instanceof Float64Array
      ? row
      : packed(row.map((entry) => (typeof entry === "string" ? convert(entry) : entry))),
  );

/** @type {(entry: [string, number | Parameter]) => Named} */
function namedOf([name, given]) {
  const { value, low = "", high = "", label = "" } = typeof given === "object" ? given : { value: given };
  return { name, value, low, high, label };
}

/** @type {(named: Named) => [string, unknown]} */
function parameterOf({ name, value, ...others }) {
  const given = Object.entries(others).filter(([, entry]) => String(entry).trim());
  return [name, given.length ? { value, ...Object.fromEntries(given) } : value];
}

/**
 * The grid of a model whose cells are as they were typed.
 * @param {WrittenModel} model
 * @returns {Grid}
 */
export function typedGrid(model) {
  const tables =
    model.kind === "rates"
      ? { matrices: model.generators, rewards: model.rewardRates, jumps: model.jumps, lumps: model.lumpRewards }
      : { matrices: model.transitions, rewards: model.rewards };
  const grid = {
    .../** @type {Pick<Grid, "matrices" | "rewards">} */ (tables),
    states: model.states ?? tables.rewards.map((_, x) => String(x)),
    actions: model.actions ?? tables.matrices.map((_, a) => String(a)),
    step: model.kind === "rates" ? model.step : undefined,
    parameters: model.parameters && Object.entries(model.parameters).map(namedOf),
  };
  return revised(withRows(grid, packed));
}

/** @type {(model: WrittenModel) => Grid} The formula "(5)" gains a sign, as typed in a cell it is an accountant's −5. */
export const gridOf = (model) =>
  withTexts(typedGrid(model), (text) => text.replace(/^\s*\([\d\s./e+-]*\)\s*$/i, "+$&"));

/**
 * The grid in the shape of a model, with its cells as they were typed.
 * @param {Grid} grid
 * @returns {WrittenModel}
 */
export function modelOf({ states, actions, matrices, rewards, step, parameters, jumps, lumps }) {
  const tables =
    step === undefined
      ? { transitions: matrices, rewards }
      : { generators: matrices, rewardRates: rewards, jumps, lumpRewards: lumps };
  const fields = Object.entries({
    kind: step === undefined ? "matrices" : "rates",
    states,
    actions,
    step,
    parameters: parameters?.length ? Object.fromEntries(parameters.map(parameterOf)) : undefined,
    ...tables,
  });
  return Object(Object.fromEntries(fields.filter(([, field]) => field !== undefined)));
}

/**
 * Rows with a block written over them.
 * @param {readonly Row[]} rows
 * @param {readonly (readonly Entry[])[]} block
 * @param {number} top
 * @param {number} left
 * @returns {Row[]}
 */
export const overwritten = (rows, block, top, left) =>
  rows.map((row, i) => (block[i - top] ? packed(Array.from(row, (old, j) => block[i - top][j - left] ?? old)) : row));

/** @type {(grid: Grid, action: number, matrix: readonly Row[]) => Grid} */
export const withMatrix = (grid, action, matrix) =>
  revised(grid, { matrices: replaced(grid.matrices, action, matrix) });

/** @type {(size: number, y: number, entry?: Entry) => Row} zeros, but for one entry */
export const unitRow = (size, y, entry = 1) => packed(replaced(new Float64Array(size), y, entry));

/** @type {(size: number, entry?: Entry) => Row[]} */
export const diagonal = (size, entry) => Array.from({ length: size }, (_, x) => unitRow(size, x, entry));

/** @type {(grid: Grid) => Entry} the diagonal of a state that is never left, in the style of the grid */
function staying(grid) {
  if (hasRates(grid)) return 0;
  return grid.matrices[0]?.some((row) => Array.isArray(row) && row.some(isRest)) ? "rest" : 1;
}

/**
 * The grid with other states. A new one is absorbing, and earns nothing. A jump to one that has gone stays put.
 * @param {Grid} grid
 * @param {readonly string[]} states
 * @param {number[]} sources the present index of each, or −1
 */
export function withStates(grid, states, sources) {
  const size = states.length;
  /** @type {(matrix: readonly Row[], stay: Entry) => Row[]} */
  const rearranged = (matrix, stay) =>
    sources.map((from, x) => (from < 0 ? unitRow(size, x, stay) : packed(sources.map((to) => matrix[from][to] ?? 0))));
  /** @type {(rows: readonly Row[]) => Row[]} */
  const byState = (rows) => sources.map((from) => rows[from] ?? new Float64Array(grid.actions.length));
  /** @type {(row: Row, x: number) => Row} */
  const landing = (row, x) => (Array.from(row).every(isNothing) ? unitRow(size, x) : row);
  return revised(grid, {
    states,
    matrices: grid.matrices.map((matrix) => rearranged(matrix, staying(grid))),
    rewards: byState(grid.rewards),
    jumps: grid.jumps?.map((matrix) => rearranged(matrix, 1).map(landing)),
    lumps: grid.lumps && byState(grid.lumps),
  });
}

/**
 * The grid with other actions. With probabilities, a new one leaves the state alone and earns nothing. With rates, it
 * has those of the first action, so that only what it does at once is left to say.
 * @param {Grid} grid
 * @param {readonly string[]} actions
 * @param {number[]} sources the present index of each, or −1
 */
export function withActions(grid, actions, sources) {
  const size = grid.states.length;
  const flows = hasRates(grid) ? sources.map((from) => Math.max(from, 0)) : sources;
  /** @type {(rows: readonly Row[], columns: number[]) => Row[]} */
  const byAction = (rows, columns) => rows.map((row) => packed(columns.map((from) => row[from] ?? 0)));
  const { jumps, lumps } = grid;
  return revised(grid, {
    actions,
    matrices: flows.map((from) => grid.matrices[from] ?? diagonal(size, staying(grid))),
    rewards: byAction(grid.rewards, flows),
    jumps: jumps && sources.map((from) => jumps[from] ?? diagonal(size)),
    lumps: lumps && byAction(lumps, sources),
  });
}

/** @type {(grid: Grid, from: string, to: string) => Grid} with a parameter renamed, in every formula too */
export const withParameterName = (grid, from, to) =>
  revised(
    withTexts(grid, (text) => withName(text, from, to)),
    { parameters: grid.parameters?.map((named) => (named.name === from ? { ...named, name: to } : named)) },
  );

/** @type {(names: readonly string[], stem: string) => string} the stem, with a number that makes it new */
export function freshName(names, stem) {
  let number = names.length + 1;
  while (names.includes(stem + number)) number++;
  return stem + number;
}
