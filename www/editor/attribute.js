/** A draft as the text of the `model` attribute: a starter's name, a small model as JSON, or `file-` and a key. */

import { isRecord } from "../fields.js";
import { countCells, GRID_NUMBERS, mapTexts, revise, toDraft, toModel } from "./draft.js";
import { STARTERS } from "./starters.js";

/** @import { Draft } from "./draft.js" */

/** The longest JSON that is written into a link: room for five states and three actions, with labelled parameters. */
const LONGEST = 3000;

/**
 * Typed, `min(p,1,500)` is refused, as its commas may mark thousands. In JSON they part the arguments. So a draft that
 * has such a cell says that it is `asTyped`, and in any other a space is put after each comma.
 */
const TIGHT_COMMA = /"[^"]*\w\([^"]*\d,\d/;

/** @type {(draft: Draft, longest?: number) => string | undefined} the draft in full, if it is small enough for a link */
export function formatInFull(draft, longest = LONGEST) {
  if (STARTERS.some((starter) => starter.draft.id === draft.id)) return draft.id;
  if (!draft.states.length || countCells(draft) > longest / 2) return;
  /** @type {(key: string, value: unknown) => unknown} */
  const plain = (_, value) =>
    value instanceof Float64Array ? [...value] : value === Infinity || value === -Infinity ? String(value) : value;
  // What counts only with rates travels too, so that it is still there when the entries are rates again.
  const { lastStep: step, jumps, lumps: lumpRewards } = draft;
  const text = JSON.stringify({ ...toModel(draft), asRates: step && { step, jumps, lumpRewards } }, plain);
  if (text.length <= longest) return TIGHT_COMMA.test(text) ? `${text.slice(0, -1)},"asTyped":true}` : text;
}

/** @type {(draft: Draft) => string} */
export const formatDraft = (draft) => formatInFull(draft) ?? `file-${draft.slot ?? 0}`;

/** @type {(value: unknown) => boolean} */
const isEntry = (value) => typeof value === "number" || typeof value === "string";

/** @type {(value: unknown, length: number, test: (item: unknown) => boolean) => boolean} */
const isList = (value, length, test) =>
  (Array.isArray(value) || value instanceof Float64Array) && value.length === length && value.every(test);

/** @type {(value: unknown) => boolean} */
function isParameter(value) {
  if (!isRecord(value)) return isEntry(value);
  const { label = "", ...numbers } = value;
  const known = Object.keys(numbers).every((key) => ["value", "low", "high"].includes(key));
  return typeof label === "string" && "value" in numbers && known && Object.values(numbers).every(isEntry);
}

/** @type {(model: Record<string, unknown>) => boolean} whether it has the fields of its kind, and tables that agree */
export function hasShape({ kind, parameters = {}, ...fields }) {
  const hasFields = kind === "grid" ? isGrid(fields) : hasTables(kind, fields);
  return hasFields && isRecord(parameters) && Object.values(parameters).every(isParameter);
}

/** @type {(fields: Record<string, unknown>) => boolean} */
const isGrid = ({ map, ...numbers }) =>
  Array.isArray(map) &&
  map.length > 0 &&
  map.every((marks) => typeof marks === "string") &&
  Object.entries(numbers).every(([name, entry]) => GRID_NUMBERS.some(([known]) => known === name) && isEntry(entry));

/** @type {(kind: unknown, fields: Record<string, unknown>) => boolean} */
function hasTables(kind, { states, actions, places, asRates, ...others }) {
  const rates = kind === "rates";
  const keys = rates ? ["generators", "rewardRates", "step", "jumps", "lumpRewards"] : ["transitions", "rewards"];
  const [matrices, rewards] = keys.map((key) => others[key]);
  const { step, jumps, lumpRewards: lumps } = rates ? others : Object(asRates);
  if (!Array.isArray(matrices) || !Array.isArray(rewards)) return false;
  const size = rewards.length;
  const count = matrices.length;
  /** @type {(table: unknown, width: number) => boolean} */
  const isTable = (table, width) => isList(table, size, (row) => isList(row, width, isEntry));
  /** @type {(stack: unknown) => boolean} */
  const isStack = (stack) => isList(stack, count, (matrix) => isTable(matrix, size));
  /** @type {(names: unknown, length: number) => boolean} */
  const areNames = (names, length) => !names || isList(names, length, (name) => typeof name === "string");
  return (
    (rates || kind === "matrices") &&
    (isEntry(step) || !(rates || asRates)) &&
    Object.keys(others).every((key) => keys.includes(key)) &&
    size * count > 0 &&
    isStack(matrices) &&
    isTable(rewards, count) &&
    (jumps === undefined || isStack(jumps)) &&
    (lumps === undefined || isTable(lumps, count)) &&
    (places === undefined || isTable(places, 2)) &&
    areNames(states, size) &&
    areNames(actions, count)
  );
}

/**
 * Only the shape is checked, so that a link keeps a model that still has to be mended.
 * @param {string} text
 * @returns {Draft | undefined}
 */
export function parseDraftAttribute(text) {
  const starter = STARTERS.find(({ draft }) => draft.id === text);
  if (starter) return starter.draft;
  const slot = /^file-(\w{1,32})$/.exec(text)?.[1];
  if (slot) return revise({ states: [], actions: [], matrices: [], rewards: [], slot });
  try {
    const { asTyped, ...model } = JSON.parse(text);
    if (!hasShape(model)) return;
    const given = toDraft(
      model.kind === "grid"
        ? model
        : { ...model, states: model.states || undefined, actions: model.actions || undefined },
    );
    const draft = mapTexts(given, (cell) =>
      !asTyped && TIGHT_COMMA.test(`"${cell}`) ? cell.replace(/, ?/g, ", ") : cell,
    );
    const { step: lastStep, jumps, lumpRewards: lumps } = model.asRates ?? {};
    return lastStep === undefined ? draft : { ...draft, lastStep, jumps, lumps };
  } catch {
    return undefined;
  }
}
