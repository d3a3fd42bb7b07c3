/** A model as the user has entered it, right or wrong. A draft is never altered: each edit makes another. */

import { largest } from "../numbers.js";
import { isBlank, isNothing, isRest, renameInFormula } from "../problem/formulas.js";
import { parseMap } from "../scene/floor.js";

/** @import { GridModel, Parameter, WrittenModel } from "../api-types.js" */

/** @typedef {import("../problem/settings.js").Settings & { model: Draft }} Document a draft with its settings */
/** @typedef {number | string} Entry a number, or text as it was typed */
/** @typedef {Float64Array | readonly Entry[]} Row rows from files stay typed arrays, which pass quickly to the worker */
/** @typedef {{ name: string, value: Entry, low: Entry, high: Entry, label: string }} DraftParameter a parameter */

/**
 * @typedef {object} Draft
 * @property {string} id stands for the contents, in a memo's key
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {readonly (readonly Row[])[]} matrices `[action][from][to]`
 * @property {readonly Row[]} rewards `[state][action]`
 * @property {Entry} [step] the time between decisions, or "auto", if the matrices hold rates
 * @property {Entry} [lastStep] the step that it had before its entries became probabilities
 * @property {readonly DraftParameter[]} [parameters]
 * @property {readonly (readonly Row[])[]} [jumps] `[action][from][to]`. Like `lumps`, they count only with rates.
 * @property {readonly Row[]} [lumps] `[state][action]`
 * @property {readonly (readonly number[])[]} [places] each state's `[column, row]`
 * @property {{ map: readonly string[] } & Partial<Record<GridNumber, Entry>>} [grid] if it is one. Its tables are then empty.
 * @property {string} [slot] its key in the browser's storage. A draft with no states is known only by this.
 */

/** A grid's numbers, each with its label and its default. */
export const GRID_NUMBERS = /** @type {const} */ ([
  ["slip", "Chance of a slip", "0"],
  ["stepReward", "Each step earns", "0"],
  ["goalReward", "A goal earns", "1"],
  ["holeReward", "A hole earns", "0"],
]);
/** @typedef {(typeof GRID_NUMBERS)[number][0]} GridNumber */

/** @type {(map: readonly string[]) => string[]} A map of walls alone has a stand-in, as no states would mean a missing model. */
export function nameCells(map) {
  const names = parseMap(map).cells.map(({ name }) => name);
  return names.length ? names : ["A1"];
}

/** A key that no other tab or worker will make. */
export const createKey = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");

/** @type {(draft: Omit<Draft, "id">, changes?: Partial<Draft>) => Draft} */
export const revise = (draft, changes) => ({ ...draft, ...changes, id: createKey() });

/** @type {(draft: Draft) => boolean} */
export const hasRates = (draft) => draft.step !== undefined;

/** @type {(draft: Draft) => number} */
export const countCells = ({ states, matrices }) => matrices.length * states.length ** 2;

/** @type {(draft: Draft) => import("../problem/follow.js").Names} */
export const listNames = ({ states, actions, parameters = [] }) => ({
  states,
  actions,
  parameters: parameters.map(({ name }) => name),
});

/** @type {<T>(items: ArrayLike<T>, index: number, item: T) => T[]} */
export const replaceAt = (items, index, item) => Array.from(items, (old, i) => (i === index ? item : old));

/** @type {(entries: ArrayLike<Entry>) => Row} */
function packRow(entries) {
  const row = Array.isArray(entries) ? entries : Array.from(entries);
  return row.every((entry) => typeof entry === "number") ? new Float64Array(row) : row;
}

/**
 * The draft with every row of every table passed through `convert`.
 * @type {<G extends Omit<Draft, "id">>(draft: G, convert: (row: Row) => Row) => G}
 */
const mapRows = (draft, convert) => ({
  ...draft,
  matrices: draft.matrices.map((matrix) => matrix.map((row) => convert(row))),
  rewards: draft.rewards.map((row) => convert(row)),
  jumps: draft.jumps?.map((matrix) => matrix.map((row) => convert(row))),
  lumps: draft.lumps?.map((row) => convert(row)),
});

/** @type {(draft: Draft, convert: (text: string) => Entry) => Draft} the same for every cell that holds text */
export function mapTexts(draft, convert) {
  /** @type {(entry: Entry) => Entry} */
  const mapCell = (entry) => (typeof entry === "string" ? convert(entry) : entry);
  if (!draft.grid) return mapRows(draft, (row) => (row instanceof Float64Array ? row : packRow(row.map(mapCell))));
  const { map, ...numbers } = draft.grid;
  // A number that is left empty has its default, which need not be 0.
  const given = Object.entries(numbers).flatMap(([name, entry]) => (isBlank(entry) ? [] : [[name, mapCell(entry)]]));
  return { ...draft, grid: { map, ...Object.fromEntries(given) } };
}

/** @type {(entry: [string, number | Parameter]) => DraftParameter} */
function readParameter([name, given]) {
  const { value, low = "", high = "", label = "" } = typeof given === "object" ? given : { value: given };
  return { name, value, low, high, label };
}

/** @type {(named: DraftParameter) => [string, unknown]} */
function writeParameter({ name, value, ...others }) {
  const given = Object.entries(others).filter(([, entry]) => String(entry).trim());
  return [name, given.length ? { value, ...Object.fromEntries(given) } : value];
}

/**
 * The draft of a model whose cells are as they were typed, or as the readers have restated them.
 * @param {WrittenModel | GridModel} model
 * @returns {Draft}
 */
export function toDraft(model) {
  const parameters = model.parameters && Object.entries(model.parameters).map(readParameter);
  if (model.kind === "grid") {
    const { kind, parameters: _, ...grid } = model;
    const actions = ["north", "east", "south", "west"];
    return revise({ grid, states: nameCells(grid.map), actions, matrices: [], rewards: [], parameters });
  }
  const tables =
    model.kind === "rates"
      ? { matrices: model.generators, rewards: model.rewardRates, jumps: model.jumps, lumps: model.lumpRewards }
      : { matrices: model.transitions, rewards: model.rewards };
  const draft = {
    .../** @type {Pick<Draft, "matrices" | "rewards">} */ (tables),
    states: model.states ?? tables.rewards.map((_, x) => String(x)),
    actions: model.actions ?? tables.matrices.map((_, a) => String(a)),
    step: model.kind === "rates" ? model.step : undefined,
    places: model.places?.map((place) => Array.from(place)),
    parameters,
  };
  return revise(mapRows(draft, packRow));
}

/**
 * The draft in the shape of a model, with its cells as they were typed.
 * @param {Draft} draft
 * @returns {WrittenModel}
 */
export function toModel({ states, actions, matrices, rewards, step, parameters, jumps, lumps, places, grid }) {
  const tables =
    step === undefined
      ? { transitions: matrices, rewards }
      : { generators: matrices, rewardRates: rewards, jumps, lumpRewards: lumps };
  const fields = Object.entries({
    ...(grid
      ? { kind: "grid", ...grid }
      : { kind: step === undefined ? "matrices" : "rates", states, actions, places, step }),
    parameters: parameters?.length ? Object.fromEntries(parameters.map(writeParameter)) : undefined,
    ...(!grid && tables),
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
export const overwrite = (rows, block, top, left) =>
  rows.map((row, i) => (block[i - top] ? packRow(Array.from(row, (old, j) => block[i - top][j - left] ?? old)) : row));

/** @type {(draft: Draft, action: number, matrix: readonly Row[]) => Draft} */
export const replaceMatrix = (draft, action, matrix) =>
  revise(draft, { matrices: replaceAt(draft.matrices, action, matrix) });

/** @type {(size: number, y: number, entry?: Entry) => Row} zeros, but for one entry */
export const unitRow = (size, y, entry = 1) => packRow(replaceAt(new Float64Array(size), y, entry));

/** @type {(size: number, entry?: Entry) => Row[]} */
export const diagonal = (size, entry) => Array.from({ length: size }, (_, x) => unitRow(size, x, entry));

/** @type {(draft: Draft) => Entry} the diagonal of a state that is never left, in the style of the draft */
function chooseDiagonal(draft) {
  if (hasRates(draft)) return 0;
  return draft.matrices[0]?.some((row) => Array.isArray(row) && row.some(isRest)) ? "rest" : 1;
}

/**
 * The draft with other states. A new one is absorbing, earns nothing, and has its place below the others. A jump to
 * one that has gone stays put.
 * @param {Draft} draft
 * @param {readonly string[]} states
 * @param {number[]} sources the present index of each, or −1
 */
export function arrangeStates(draft, states, sources) {
  const size = states.length;
  /** @type {(matrix: readonly Row[], stay: Entry) => Row[]} */
  const rearrange = (matrix, stay) =>
    sources.map((from, x) => (from < 0 ? unitRow(size, x, stay) : packRow(sources.map((to) => matrix[from][to] ?? 0))));
  /** @type {(rows: readonly Row[]) => Row[]} */
  const byState = (rows) => sources.map((from) => rows[from] ?? new Float64Array(draft.actions.length));
  /** @type {(row: Row, x: number) => Row} */
  const landing = (row, x) => (Array.from(row).every(isNothing) ? unitRow(size, x) : row);
  const { places } = draft;
  const below = largest(places?.map(([, row]) => row) ?? []) + 1;
  return revise(draft, {
    states,
    places:
      places && sources.map((from, x) => places[from] ?? [sources.slice(0, x).filter((y) => y < 0).length, below]),
    matrices: draft.matrices.map((matrix) => rearrange(matrix, chooseDiagonal(draft))),
    rewards: byState(draft.rewards),
    jumps: draft.jumps?.map((matrix) => rearrange(matrix, 1).map(landing)),
    lumps: draft.lumps && byState(draft.lumps),
  });
}

/**
 * The draft with other actions. With probabilities, a new one leaves the state alone and earns nothing. With rates, it
 * has those of the first action, so that only what it does at once is left to say.
 * @param {Draft} draft
 * @param {readonly string[]} actions
 * @param {number[]} sources the present index of each, or −1
 */
export function arrangeActions(draft, actions, sources) {
  const size = draft.states.length;
  const flows = hasRates(draft) ? sources.map((from) => Math.max(from, 0)) : sources;
  /** @type {(rows: readonly Row[], columns: number[]) => Row[]} */
  const byAction = (rows, columns) => rows.map((row) => packRow(columns.map((from) => row[from] ?? 0)));
  const { jumps, lumps } = draft;
  return revise(draft, {
    actions,
    matrices: flows.map((from) => draft.matrices[from] ?? diagonal(size, chooseDiagonal(draft))),
    rewards: byAction(draft.rewards, flows),
    jumps: jumps && sources.map((from) => jumps[from] ?? diagonal(size)),
    lumps: lumps && byAction(lumps, sources),
  });
}

/** @type {(draft: Draft, from: string, to: string) => Draft} with a parameter renamed, in every formula too */
export const renameParameter = (draft, from, to) =>
  revise(
    mapTexts(draft, (text) => renameInFormula(text, from, to)),
    { parameters: draft.parameters?.map((named) => (named.name === from ? { ...named, name: to } : named)) },
  );

/** @type {(names: readonly string[], stem: string) => string} the stem, with a number that makes it new */
export function inventName(names, stem) {
  let number = names.length + 1;
  while (names.includes(stem + number)) number++;
  return stem + number;
}
