/** Turns a grid's text into numbers and formulas, and checks them, with the code that reads files. */

import { checkModel, evaluateCell, readCell } from "../../build/obscost.js";
import { messageOf } from "../format.js";
import { isBlank, isRest } from "./formulas.js";
import { hasRates, modelOf, replaced, revised, withTexts } from "./grid.js";

/** @import { CellPlace, Fault, ModelParameters, WrittenModel } from "../api-types.js" */
/** @import { Entry, Grid, Row } from "./grid.js" */

/** @typedef {Fault & { place?: CellPlace, parameter?: number }} Located with its cell, or its parameter's index */

const NEEDS_FILE =
  "This link was made for a model that is too large to travel in it. Ask its author for the saved file, and open that.";
const FRACTION = /^\s*-?[\d.]+\s*\/\s*[\d.]+\s*$/;
const ONE_COMMA = /^[^\d,]*[1-9]\d{0,2},(?!000)\d{3}[^\d,.]*$/;

/** @type {(entry: Entry, parameters?: ModelParameters) => { value: number, fault?: string }} an empty cell is 0 */
export function evaluated(entry, parameters = {}) {
  if (typeof entry === "number" || isBlank(entry)) return { value: Number(entry) };
  try {
    return { value: evaluateCell(entry, parameters) };
  } catch (error) {
    return { value: Number.NaN, fault: messageOf(error) };
  }
}

/** @type {(entry: Entry, parameters?: ModelParameters) => number} NaN if it has no value */
export const numberOf = (entry, parameters) => evaluated(entry, parameters).value;

/** @type {(grid: Grid) => ModelParameters} */
export const parameterValues = ({ parameters = [] }) =>
  Object.fromEntries(parameters.map(({ name, value }) => [name, numberOf(value) || 0]));

/** @type {(entry: Entry) => Entry} a number, however it is typed, or else the formula */
export function cellOf(entry) {
  if (typeof entry === "number" || isBlank(entry)) return Number(entry);
  const value = Number.isNaN(readCell(entry.replaceAll(",", ""))) ? Number.NaN : numberOf(entry);
  return Number.isNaN(value) ? entry : value;
}

/** @type {(entry: Entry) => Entry} the same, but a fraction stays as it is written */
export const keptCellOf = (entry) => (FRACTION.test(String(entry)) ? entry : cellOf(entry));

/** @type {(row: Row, parameters: ModelParameters, total: number, x?: number) => Float64Array} a blank at `x` is `rest` */
export function rowValues(row, parameters, total, x = -1) {
  if (row instanceof Float64Array) return row;
  const rest = row.findIndex((entry, y) => isRest(entry) || (y === x && isBlank(entry)));
  const values = Float64Array.from(row, (entry, y) => (y === rest ? 0 : numberOf(entry, parameters)));
  // Without the noise that adding decimals leaves.
  if (rest >= 0) values[rest] = total - Number(sumOf(values).toPrecision(15));
  return values;
}

/** @type {(values: Float64Array) => number} */
export const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

/** @type {(grid: Grid, step: Entry) => Grid} rates for probabilities or the reverse: only the diagonals change */
export function switched(grid, step) {
  const rates = hasRates(grid);
  /** @type {(row: Row, x: number) => Row} */
  const convert = (row, x) => Array.from(row, (entry, y) => (y === x ? (rates ? "rest" : "") : entry));
  return revised(grid, { matrices: grid.matrices.map((rows) => rows.map(convert)), step: rates ? undefined : step });
}

/** @type {(message: string, more?: Partial<Located>) => { fault: Located }} */
const refusal = (message, more) => ({ fault: { kind: "number", message, inRewards: false, fixes: [], ...more } });

/**
 * The model as it stands, right or wrong, unless its step or a parameter is no number. An automatic step is 1.
 * @param {Grid} grid
 * @param {(entry: Entry) => Entry} [read] turns a cell into a number or a formula
 * @returns {{ model: WrittenModel, fault?: undefined } | { model?: undefined, fault: Located }}
 */
export function numeric(grid, read = cellOf) {
  if (!grid.states.length) return refusal(NEEDS_FILE, { kind: "invalid" });
  const step = grid.step === undefined ? undefined : evaluated(grid.step === "auto" ? 1 : grid.step);
  if (step?.fault) return refusal(`As the time between decisions, ${step.fault}`);

  const parameters = [];
  for (const [parameter, named] of (grid.parameters ?? []).entries()) {
    if (isBlank(named.value)) return refusal(`Give “${named.name}” a value.`, { parameter });
    const numbers = { ...named };
    for (const part of /** @type {const} */ (["value", "low", "high"])) {
      const { value, fault } = evaluated(named[part]);
      if (fault)
        return refusal(`The ${part} of “${named.name}” must be a number, not “${named[part]}”.`, { parameter });
      if (!isBlank(named[part])) numbers[part] = value;
    }
    parameters.push(numbers);
  }

  /** @type {(row: Row, x: number) => Row} an empty diagonal of rates follows from the rest of its row */
  function completed(row, x) {
    if (!isBlank(row[x])) return row;
    const formulas = Array.from(row, read).some((cell) => typeof cell === "string");
    return replaced(row, x, formulas ? "rest" : rowValues(row, {}, 0, x)[x]);
  }
  const matrices = hasRates(grid) ? grid.matrices.map((matrix) => matrix.map(completed)) : grid.matrices;
  return { model: modelOf(withTexts({ ...grid, matrices, parameters, step: step?.value }, read)) };
}

/** @type {(grid: Grid, model: WrittenModel) => WrittenModel} with the grid's step, if that is left to be chosen */
export const withAutoStep = (grid, model) => (grid.step === "auto" ? Object({ ...model, step: "auto" }) : model);

/** @type {(grid: Grid) => string[]} for a reader whose language would take the comma of 1,500 for a decimal mark */
function commaNotes(grid) {
  if (!(1.5).toLocaleString().includes(",")) return [];
  const tables = [...grid.matrices.flat(), ...grid.rewards];
  const entries = tables.flatMap((row) => (row instanceof Float64Array ? [] : row));
  const doubtful = entries.find((entry) => ONE_COMMA.test(String(entry)));
  if (doubtful === undefined) return [];
  return [`“${doubtful}” is read as ${numberOf(doubtful)}. For decimals, use a point.`];
}

/**
 * The model to solve, with a note of each repair, or else the first fault.
 * @param {Grid} grid
 * @returns {{ model?: WrittenModel, notes: string[], fault?: Located }}
 */
export function checked(grid) {
  const { model, fault } = numeric(grid);
  if (fault) return { fault, notes: [] };
  const { repaired = model, notes, place, parameter, ...verdict } = checkModel(model);
  return {
    model: withAutoStep(grid, repaired),
    notes: [...notes, ...commaNotes(grid)],
    fault: verdict.fault && { ...verdict.fault, place, parameter },
  };
}
