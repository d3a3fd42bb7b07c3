/** A grid as the text of the `model` attribute: a starter's name, a small model as JSON, or `file-` and a key. */

import { cellCount, gridOf, modelOf, revised } from "./grid.js";
import { STARTERS } from "./starters.js";

/** @import { Grid } from "./grid.js" */

/** The longest JSON that is written into a link. Encoded, it stays within what mail programs and forums pass on. */
const LONGEST = 2000;

/** @type {(grid: Grid, longest?: number) => string | undefined} the grid in full, if it is small enough for a link */
export function inFull(grid, longest = LONGEST) {
  if (STARTERS.some((starter) => starter.grid.id === grid.id)) return grid.id;
  if (!grid.states.length || cellCount(grid) > longest / 2) return;
  /** @type {(key: string, value: unknown) => unknown} */
  const plain = (_, value) =>
    value instanceof Float64Array ? [...value] : value === Infinity || value === -Infinity ? String(value) : value;
  const text = JSON.stringify(modelOf(grid), plain);
  return text.length <= longest ? text : undefined;
}

/** @type {(grid: Grid) => string} */
export const formatGrid = (grid) => inFull(grid) ?? `file-${grid.slot ?? 0}`;

/** @type {(value: unknown) => boolean} */
const isEntry = (value) => typeof value === "number" || typeof value === "string";

/** @type {(value: unknown, length: number, test: (item: unknown) => boolean) => boolean} */
const isList = (value, length, test) => Array.isArray(value) && value.length === length && value.every(test);

/**
 * Only the shape is checked, so that a link keeps a model that still has to be mended.
 * @param {string} text
 * @returns {Grid | undefined}
 */
export function parseGrid(text) {
  const starter = STARTERS.find(({ grid }) => grid.id === text);
  if (starter) return starter.grid;
  const slot = /^file-(\w{1,32})$/.exec(text)?.[1];
  if (slot) return revised({ states: [], actions: [], matrices: [], rewards: [], slot });
  try {
    const model = JSON.parse(text);
    const own = model.kind === "rates" ? ["generators", "rewardRates", "step"] : ["transitions", "rewards"];
    const [matrices, rewards, step = 1] = own.map((key) => model[key] ?? null);
    const [size, count] = [rewards.length, matrices.length];
    /** @type {(table: unknown, width: number) => boolean} */
    const isTable = (table, width) => isList(table, size, (row) => isList(row, width, isEntry));
    /** @type {(names: unknown, length: number) => boolean} */
    const areNames = (names, length) => !names || isList(names, length, (name) => typeof name === "string");
    const valid =
      ["matrices", "rates"].includes(model.kind) &&
      Object.keys(model).every((key) => ["kind", "states", "actions", ...own].includes(key)) &&
      size * count > 0 &&
      isList(matrices, count, (matrix) => isTable(matrix, size)) &&
      isTable(rewards, count) &&
      isEntry(step) &&
      areNames(model.states, size) &&
      areNames(model.actions, count);
    return valid
      ? gridOf({ ...model, states: model.states || undefined, actions: model.actions || undefined })
      : undefined;
  } catch {
    return undefined;
  }
}
