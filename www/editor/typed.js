/** Finds the first cell whose text cannot be taken, and says why in terms of what the user typed. */

import { measureYears, readEntry, readMeanTime } from "../../build/obscost.js";
import { messageOf } from "../format.js";
import { invert, negate } from "../problem/formulas.js";
import { GRID_NUMBERS, hasRates } from "./draft.js";

/** @import { CellPlace } from "../api-types.js" */
/** @import { Draft } from "./draft.js" */

/** @type {(draft: Draft) => Generator<[string, CellPlace]>} */
function* listTexts(draft) {
  const instant = hasRates(draft) ? draft : undefined;
  for (const [table, stack = []] of /** @type {const} */ ([
    ["matrices", draft.matrices],
    ["jumps", instant?.jumps],
  ])) {
    for (const [action, rows] of stack.entries()) {
      for (const [state, to, text] of listCells(rows)) yield [text, { table, action, state, to }];
    }
  }
  for (const [state, action, text] of listCells(draft.rewards)) yield [text, { table: "rewards", action, state }];
  for (const [state, action, text] of listCells(instant?.lumps)) yield [text, { table: "lumpRewards", action, state }];
}

/** @type {(rows?: Draft["rewards"]) => Generator<[row: number, column: number, text: string]>} */
function* listCells(rows = []) {
  for (const [i, row] of rows.entries()) {
    if (row instanceof Float64Array) continue;
    for (const [j, entry] of row.entries()) if (typeof entry === "string") yield [i, j, entry];
  }
}

/**
 * A draft holds a mean time as the rate `1/(time)`, and a price as the reward `-(price)`.
 * @type {(draft: Draft, cell: string, place: CellPlace) => { name: string, text: string, isTime?: boolean }}
 */
export function recoverTyped(draft, cell, { table, action, state, to = state }) {
  const [from, landing, act] = [draft.states[state], draft.states[to], draft.actions[action]];
  if (table === "rewards") return { name: `The reward for “${act}” in “${from}”`, text: cell };
  if (table === "lumpRewards") return { name: `The price of “${act}” in “${from}”`, text: String(negate(cell)) };
  const move = `from “${from}” to “${landing}”`;
  const isTime = table === "matrices" && hasRates(draft) && !invert(cell).startsWith("1/(") && cell.startsWith("1/");
  return isTime
    ? { name: `The mean time ${move}`, text: invert(cell), isTime }
    : { name: `The entry ${move} under “${act}”`, text: cell };
}

/** @type {(draft: Draft) => Generator<ReturnType<typeof recoverTyped> & { place?: CellPlace }>} */
function* listTyped(draft) {
  for (const [key, label] of draft.grid ? GRID_NUMBERS : [])
    yield { name: label, text: String(draft.grid?.[key] ?? "") };
  for (const [cell, place] of listTexts(draft)) yield { ...recoverTyped(draft, cell, place), place };
}

/** @type {(draft: Draft) => { message: string, place?: CellPlace } | undefined} a cell with two meanings, or no mean time */
export function findTypedFault(draft) {
  for (const { name, text, isTime, place } of listTyped(draft)) {
    try {
      // A length of time is turned into a number as it is typed, so one that remains had no unit to be measured in.
      if (isTime) readMeanTime(text, "");
      else readEntry(text);
    } catch (error) {
      const remedy = isTime && measureYears(text) > 0 ? " Give it one, and enter this time again." : "";
      return { message: `${name}: ${messageOf(error)}${remedy}`, place };
    }
  }
}
