/** A model as the user has entered it, right or wrong. A grid is never altered: each edit makes another. */

/** @import { WrittenModel } from "../api-types.js" */

/** @typedef {number | string} Entry a number, or text as it was typed */
/** @typedef {Float64Array | readonly Entry[]} Row rows from files stay typed arrays, which pass quickly to the worker */

/**
 * @typedef {object} Grid
 * @property {string} id stands for the contents, in a memo's key
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {readonly (readonly Row[])[]} matrices `[action][from][to]`
 * @property {readonly Row[]} rewards `[state][action]`
 * @property {Entry} [step] the time between decisions, if the matrices hold rates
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
 * @param {WrittenModel} model
 * @returns {Grid}
 */
export function gridOf(model) {
  const [matrices, rewards] =
    model.kind === "rates" ? [model.generators, model.rewardRates] : [model.transitions, model.rewards];
  return revised({
    states: model.states ?? rewards.map((_, x) => String(x)),
    actions: model.actions ?? matrices.map((_, a) => String(a)),
    matrices: matrices.map((matrix) => matrix.map(packed)),
    rewards: rewards.map(packed),
    step: model.kind === "rates" ? model.step : undefined,
  });
}

/**
 * The grid in the shape of a model. It is one if every entry is a number.
 * @param {Grid} grid
 * @returns {WrittenModel}
 */
export function modelOf({ states, actions, matrices, rewards, step }) {
  return /** @type {WrittenModel} */ (
    step === undefined
      ? { kind: "matrices", states, actions, transitions: matrices, rewards }
      : { kind: "rates", states, actions, step, generators: matrices, rewardRates: rewards }
  );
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

/** @type {(grid: Grid, size: number, x: number) => Row} the row of a state that is never left */
const absorbing = (grid, size, x) => new Float64Array(size).fill(hasRates(grid) ? 0 : 1, x, x + 1);

/**
 * The grid with other states. A new one is absorbing, and earns nothing.
 * @param {Grid} grid
 * @param {readonly string[]} states
 * @param {number[]} sources the present index of each, or −1
 */
export function withStates(grid, states, sources) {
  /** @type {(matrix: readonly Row[]) => Row[]} */
  const rearranged = (matrix) =>
    sources.map((from, x) =>
      from < 0 ? absorbing(grid, states.length, x) : packed(sources.map((to) => matrix[from][to] ?? 0)),
    );
  const rewards = sources.map((from) => grid.rewards[from] ?? new Float64Array(grid.actions.length));
  return revised(grid, { states, matrices: grid.matrices.map(rearranged), rewards });
}

/**
 * The grid with other actions. A new one leaves the state alone, and earns nothing.
 * @param {Grid} grid
 * @param {readonly string[]} actions
 * @param {number[]} sources the present index of each, or −1
 */
export function withActions(grid, actions, sources) {
  const idle = () => grid.states.map((_, x) => absorbing(grid, grid.states.length, x));
  return revised(grid, {
    actions,
    matrices: sources.map((from) => grid.matrices[from] ?? idle()),
    rewards: grid.rewards.map((row) => packed(sources.map((from) => row[from] ?? 0))),
  });
}

/** @type {(names: readonly string[], noun: string) => string} */
export function freshName(names, noun) {
  let number = names.length + 1;
  while (names.includes(`${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}
