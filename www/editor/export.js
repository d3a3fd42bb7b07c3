/** A grid as files: the saved problem, and a long table or a workbook to use as a template. */

import { csvOf } from "../element/data.js";
import { hasRates } from "./grid.js";
import { workbook } from "./workbook.js";

/** @import { WrittenModel } from "../api-types.js" */
/** @import { Grid, Row } from "./grid.js" */
/** @import { Cells } from "./workbook.js" */

/**
 * JSON with each row on a line of its own. An infinity becomes a number too large to hold, and so reads back as one.
 * @param {unknown} value
 * @param {string} indent
 * @returns {string}
 */
function json(value, indent) {
  if (value === Infinity || value === -Infinity) return value > 0 ? "1e999" : "-1e999";
  if (typeof value !== "object" || !value) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    const fields = Object.entries(value).map(([key, field]) => `${inner}${JSON.stringify(key)}: ${json(field, inner)}`);
    return `{\n${fields.join(",\n")}\n${indent}}`;
  }
  const items = Array.from(/** @type {unknown[]} */ (value), (item) => json(item, inner));
  return items[0]?.startsWith("[") ? `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]` : `[${items.join(",")}]`;
}

/** @type {(model: WrittenModel, settings: Record<string, unknown>) => Blob} `crate/obscost/src/read/json.rs` reads it */
export const problemFile = (model, settings) =>
  new Blob([json({ format: "obscost-problem", version: 3, ...settings, model }, ""), "\n"], {
    type: "application/json",
  });

/** @type {(grid: Grid) => Blob} */
export function templateFile(grid) {
  const { states, actions, matrices, rewards } = grid;
  const rates = hasRates(grid);
  const rows = actions.flatMap((action, a) =>
    states.flatMap((from, x) =>
      states.flatMap((to, y) => {
        // With rates, the reward for staying is on the row from a state to itself, whose rate is worked out.
        if (rates && x === y) return [[action, from, to, "", rewards[x][a]]];
        return matrices[a][x][y] ? [[action, from, to, matrices[a][x][y], rates ? 0 : rewards[x][a]]] : [];
      }),
    ),
  );
  const columns = ["action", "from", "to", rates ? "rate" : "probability", "reward"];
  return new Blob([csvOf({ columns, rows })], { type: "text/csv" });
}

/** @type {(grid: Grid, about: string) => Blob} a sheet for each action, one of rewards, and one that explains them */
export function templateWorkbook(grid, about) {
  const { states, actions, matrices, rewards } = grid;
  /** @type {(corner: string, columns: readonly string[], rows: readonly Row[]) => Cells} */
  const table = (corner, columns, rows) => [[corner, ...columns], ...rows.map((row, x) => [states[x], ...row])];
  const [entry, total, per] = hasRates(grid) ? ["rate", 0, "unit of time"] : ["probability", 1, "step"];
  const lines = [
    about,
    `Each action has a sheet, which gives the ${entry} of moving from a row's state to a column's. A row sums to ${total}.`,
    `Rewards are per ${per}. Call that sheet “costs” if its numbers are paid.`,
    "Add or rename states and actions as you like, then open this file on the page. This sheet is skipped.",
  ];
  return workbook([
    ...actions.map((name, a) => /** @type {[string, Cells]} */ ([name, table("from \\ to", states, matrices[a])])),
    ["rewards", table("state", actions, rewards)],
    ["about", lines.map((line) => [line])],
  ]);
}
