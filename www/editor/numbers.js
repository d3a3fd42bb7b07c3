/** Turns a draft's text into numbers and formulas, and checks them, with the code that reads files. */

import { checkModel, evaluateCell, readEntry } from "../../build/obscost.js";
import { messageOf } from "../format.js";
import { writeSettings } from "../problem/file.js";
import { isBlank, isRest, toEntry } from "../problem/formulas.js";
import { GRID_NUMBERS, hasRates, mapTexts, replaceAt, revise, toModel } from "./draft.js";
import { findTypedFault, recoverTyped } from "./typed.js";

/** @import { CellPlace, Fault, ModelParameters, WrittenModel } from "../api-types.js" */
/** @import { Document, Entry, Draft, Row } from "./draft.js" */

/** @typedef {Fault & { place?: CellPlace, parameter?: number }} LocatedFault with its cell, or its parameter's index */

const NEEDS_FILE =
  "This link was made for a model that is too large to travel in it. Ask its author for the saved file, and open that.";
const FRACTION = /^\s*-?[\d.]+\s*\/\s*[\d.]+\s*$/;
const ONE_COMMA = /^[^\d,]*[1-9]\d{0,2},(?!000)\d{3}[^\d,.]*$/;

/** @type {(entry: Entry, parameters?: ModelParameters) => { value: number, fault?: string }} an empty cell is 0 */
export function evaluateEntry(entry, parameters = {}) {
  if (typeof entry === "number" || isBlank(entry)) return { value: Number(entry) };
  try {
    return { value: evaluateCell(entry, parameters) };
  } catch (error) {
    return { value: Number.NaN, fault: messageOf(error) };
  }
}

/** @type {(entry: Entry, parameters?: ModelParameters) => number} NaN if it has no value */
export const toNumber = (entry, parameters) => evaluateEntry(entry, parameters).value;

/** @type {(draft: Draft) => ModelParameters} */
export const evaluateParameters = ({ parameters = [] }) =>
  Object.fromEntries(parameters.map(({ name, value }) => [name, toNumber(value) || 0]));

/** @type {(entry: Entry) => Entry} a number, however it is typed, or else the formula. Text with two meanings stays. */
export function parseCell(entry) {
  try {
    return typeof entry === "number" ? entry : readEntry(entry);
  } catch {
    return entry;
  }
}

/** @type {(text: string) => Entry} as typed, but an accountant's `(200)` is −200, which means the same in any file */
export const enterCell = (text) =>
  text.trim().startsWith("(") && typeof parseCell(text) === "number" ? parseCell(text) : toEntry(text);

/** @type {(entry: Entry) => Entry} the same, but a fraction stays as it is written */
export const parseCellKeepingFraction = (entry) => (FRACTION.test(String(entry)) ? entry : parseCell(entry));

/** @type {(row: Row, parameters: ModelParameters, total: number, x?: number) => Float64Array} a blank at `x` is `rest` */
export function evaluateRow(row, parameters, total, x = -1) {
  if (row instanceof Float64Array) return row;
  const rest = row.findIndex((entry, y) => isRest(entry) || (y === x && isBlank(entry)));
  const values = Float64Array.from(row, (entry, y) => (y === rest ? 0 : toNumber(entry, parameters)));
  // Without the noise that adding decimals leaves.
  if (rest >= 0) values[rest] = total - Number(addUp(values).toPrecision(15));
  return values;
}

/** @type {(values: Float64Array) => number} */
export const addUp = (values) => values.reduce((sum, value) => sum + value, 0);

/** @type {(draft: Draft) => Draft} rates for probabilities or the reverse: only the diagonals change */
export function switchKind(draft) {
  const rates = hasRates(draft);
  /** @type {(row: Row, x: number) => Row} */
  const convert = (row, x) => Array.from(row, (entry, y) => (y === x ? (rates ? "rest" : "") : entry));
  const steps = rates
    ? { step: undefined, lastStep: draft.step }
    : { step: draft.lastStep ?? "auto", lastStep: undefined };
  return revise(draft, { matrices: draft.matrices.map((rows) => rows.map(convert)), ...steps });
}

/** @type {(message: string, more?: Partial<LocatedFault>) => { fault: LocatedFault }} */
const refuse = (message, more) => ({ fault: { kind: "number", message, inRewards: false, fixes: [], ...more } });

/**
 * The model as it stands, right or wrong, unless a cell has two meanings, or its step or a parameter is no number. An
 * automatic step is 1.
 * @param {Draft} draft
 * @param {(entry: Entry) => Entry} [read] turns a cell into a number or a formula
 * @returns {{ model: WrittenModel, fault?: undefined } | { model?: undefined, fault: LocatedFault }}
 */
export function parseDraft(draft, read = parseCell) {
  if (!draft.states.length) return refuse(NEEDS_FILE, { kind: "invalid" });
  const typed = findTypedFault(draft);
  if (typed) return refuse(typed.message, { place: typed.place });
  const step = draft.step === undefined ? undefined : evaluateEntry(draft.step === "auto" ? 1 : draft.step);
  if (step?.fault) return refuse(`As the time between decisions, ${step.fault}`);

  const parameters = [];
  for (const [parameter, named] of (draft.parameters ?? []).entries()) {
    if (isBlank(named.value)) return refuse(`Give “${named.name}” a value.`, { parameter });
    const numbers = { ...named };
    for (const part of /** @type {const} */ (["value", "low", "high"])) {
      const { value, fault } = evaluateEntry(named[part]);
      if (fault) return refuse(`The ${part} of “${named.name}” must be a number, not “${named[part]}”.`, { parameter });
      if (!isBlank(named[part])) numbers[part] = value;
    }
    parameters.push(numbers);
  }

  /** @type {(row: Row, x: number) => Row} an empty diagonal of rates follows from the rest of its row */
  function completeDiagonal(row, x) {
    if (!isBlank(row[x])) return row;
    const formulas = Array.from(row, read).some((cell) => typeof cell === "string");
    return replaceAt(row, x, formulas ? "rest" : evaluateRow(row, {}, 0, x)[x]);
  }
  const matrices = hasRates(draft) ? draft.matrices.map((matrix) => matrix.map(completeDiagonal)) : draft.matrices;
  return { model: toModel(mapTexts({ ...draft, matrices, parameters, step: step?.value }, read)) };
}

/** @type {(draft: Draft, model: WrittenModel) => WrittenModel} with the draft's step, if that is left to be chosen */
export const keepAutoStep = (draft, model) => (draft.step === "auto" ? Object({ ...model, step: "auto" }) : model);

/** @type {(draft: Draft) => number} the units of time that the discount is for. It needs no wasm, which may not have started. */
export function measureStep({ step = 1 }) {
  const [above, below = 1] = String(step === "auto" ? 1 : step)
    .split("/")
    .map(Number);
  return above / below;
}

/** @type {(document: Document) => ReturnType<typeof writeSettings>} as they go into a file or the browser's storage */
export const describeSettings = (document) =>
  writeSettings(document, measureStep(document.model) || toNumber(document.model.step ?? 1));

/** @type {(draft: Draft) => string[]} for a reader whose language would take the comma of 1,500 for a decimal mark */
function noteCommas(draft) {
  if (!(1.5).toLocaleString().includes(",")) return [];
  const tables = [...draft.matrices.flat(), ...draft.rewards];
  const entries = tables.flatMap((row) => (row instanceof Float64Array ? [] : row));
  const doubtful = entries.find((entry) => ONE_COMMA.test(String(entry)));
  if (doubtful === undefined) return [];
  return [`“${doubtful}” is read as ${toNumber(doubtful)}. For decimals, use a point.`];
}

/** @type {(draft: Draft, place?: CellPlace) => string | undefined} the fault of a mean time itself, rather than of its rate */
function explainMeanTime(draft, place) {
  if (place?.table !== "matrices" || place.to === undefined) return;
  const { name, text, isTime } = recoverTyped(
    draft,
    String(draft.matrices[place.action][place.state][place.to]),
    place,
  );
  const { value, fault } = evaluateEntry(text, evaluateParameters(draft));
  if (isTime && !(value > 0)) return `${name}: ${fault ?? `“${text}” comes to ${value}, but must be above 0.`}`;
}

/** @type {typeof checkModel} A grid has nothing to repair, so the library refuses it, in the names of its fields. */
function checkGrid(grid) {
  try {
    return checkModel(grid);
  } catch (error) {
    const label = GRID_NUMBERS.find(([name]) => Object(error).field === `model.${name}`)?.[1];
    const message = label ? messageOf(error).replace(Object(error).field, `The box “${label}”`) : messageOf(error);
    return { ...refuse(message, { kind: "invalid" }), notes: [] };
  }
}

/**
 * The model to solve, with a note of each repair, or else the first fault.
 * @param {Draft} draft
 * @returns {{ model?: WrittenModel, notes: string[], fault?: LocatedFault }}
 */
export function checkDraft(draft) {
  const { model, fault } = parseDraft(draft);
  if (fault) return { fault, notes: [] };
  const { repaired = model, notes, place, parameter, ...verdict } = draft.grid ? checkGrid(model) : checkModel(model);
  const message = explainMeanTime(draft, place) ?? verdict.fault?.message ?? "";
  return {
    model: keepAutoStep(draft, repaired),
    notes: [...notes, ...noteCommas(draft)],
    fault: verdict.fault && { ...verdict.fault, message, place, parameter },
  };
}
