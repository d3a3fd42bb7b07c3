/** Turns a grid's text into numbers, and checks them, with the code that reads files. */

import { cellFault, checkModel, readCell } from "../../build/obscost.js";
import { hasRates, modelOf, replaced, revised } from "./grid.js";

/** @import { Fault, WrittenModel } from "../api-types.js" */
/** @import { Entry, Grid, Row } from "./grid.js" */

const NEEDS_FILE =
  "This link was made for a model that is too large to travel in it. Ask its author for the saved file, and open that.";

/** @type {(entry: Entry) => number} 0 for an empty cell, and NaN for text that is no number */
export const numberOf = (entry) => (typeof entry === "number" ? entry : entry.trim() ? readCell(entry) : 0);

/** @type {(value: number) => number} without the noise that adding decimals leaves */
const tidy = (value) => Number(value.toPrecision(15));

/** @type {(row: Row, skipped?: number) => number} */
export function sumOf(row, skipped = -1) {
  let sum = 0;
  for (let y = 0; y < row.length; y++) if (y !== skipped) sum += numberOf(row[y]);
  return sum;
}

/** @type {(grid: Grid, row: Row, x: number) => Row} row `x` of a matrix, with an empty diagonal of rates worked out */
export const completed = (grid, row, x) =>
  hasRates(grid) && String(row[x]).trim() === "" ? replaced(row, x, 0 - tidy(sumOf(row, x))) : row;

/** @type {(grid: Grid, step: Entry) => Grid} rates for probabilities or the reverse: only the diagonals change */
export function switched(grid, step) {
  /** @type {(row: Row, x: number) => Entry} */
  const diagonal = (row, x) => (hasRates(grid) ? Number((1 - sumOf(row, x)).toFixed(14)) || 0 : "");
  const matrices = grid.matrices.map((matrix) => matrix.map((row, x) => replaced(row, x, diagonal(row, x))));
  return revised(grid, { matrices, step: hasRates(grid) ? undefined : step });
}

/**
 * The grid's numbers as they stand, or the first entry that is none.
 * @param {Grid} grid
 * @returns {{ model: WrittenModel, fault?: undefined } | { model?: undefined, fault: Fault }}
 */
export function numeric(grid) {
  const { states, actions } = grid;
  /** @type {Fault[]} */
  const faults = [];
  /** @type {(message: string, place?: Partial<Fault>) => void} */
  const refuse = (message, place) =>
    void faults.push({ kind: "number", message, inRewards: false, fixes: [], ...place });
  if (!states.length) refuse(NEEDS_FILE, { kind: "invalid" });
  /** @type {(row: Row, wrong: (column: number) => void) => Float64Array} */
  const read = (row, wrong) => {
    const numbers = row instanceof Float64Array ? row : Float64Array.from(row, numberOf);
    if (numbers !== row && numbers.some(Number.isNaN))
      wrong(row.findIndex((entry) => typeof entry === "string" && Number.isNaN(numberOf(entry))));
    return numbers;
  };
  const matrices = grid.matrices.map((matrix, action) =>
    matrix.map((row, state) =>
      read(completed(grid, row, state), (y) =>
        refuse(
          `For action “${actions[action]}”, from “${states[state]}” to “${states[y]}”, ${cellFault(String(row[y]))}`,
          { action, state },
        ),
      ),
    ),
  );
  const rewards = grid.rewards.map((row, state) =>
    read(row, (action) =>
      refuse(`As the reward for “${actions[action]}” in “${states[state]}”, ${cellFault(String(row[action]))}`, {
        action,
        state,
        inRewards: true,
      }),
    ),
  );
  const step = grid.step === undefined ? undefined : numberOf(grid.step);
  if (Number.isNaN(step)) refuse(`As the time between decisions, ${cellFault(String(grid.step))}`);
  return faults.length ? { fault: faults[0] } : { model: modelOf({ ...grid, matrices, rewards, step }) };
}

/**
 * The model to solve, with a note of each repair, or else the first fault.
 * @param {Grid} grid
 * @returns {{ model?: WrittenModel, notes: string[], fault?: Fault }}
 */
export function checked(grid) {
  const { model, fault } = numeric(grid);
  if (fault) return { fault, notes: [] };
  const { repaired = model, ...verdict } = checkModel(model);
  return { model: repaired, ...verdict };
}
