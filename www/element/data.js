/** A figure's numbers as a table, and a table as CSV. */

/** @import { Axis, Cell, Cells, Figure, Series, Table } from "../types.js" */

/**
 * A position on an axis, by name if it has one.
 * @param {Axis | undefined} axis
 * @param {number} position
 */
export const named = (axis, position) => axis?.names?.[position] ?? position;

/** @type {(cell: Cell | undefined) => Exclude<Cell, string | number>} */
export const partsOf = (cell = "") => (typeof cell === "object" ? cell : { value: cell });

/** @type {(series: Series, index: number) => string} a point's series, and its own label if it has one */
export const nameOf = ({ name, labels }, index) => [name, labels?.[index]].filter(Boolean).join(", ");

/**
 * @param {Figure} figure
 * @param {Cells} cells
 * @returns {Cell[][]} each non-zero number, or else each run of like cells in a column
 */
function cellRows({ x, y }, { x0, y0, columns, values, classes, numbers }) {
  const rows = [];
  const height = values.length / columns;
  for (let column = 0; column < columns; column++) {
    for (let row = 0, end = 1; row < height; row = end++) {
      const index = row * columns + column;
      const place = [named(x, x0 + column), named(y, y0 + row)];
      if (numbers) {
        if (numbers.values[index]) rows.push([numbers.label, ...place, numbers.values[index]]);
        continue;
      }
      while (end < height && values[end * columns + column] === values[index]) end++;
      const name = classes[values[index]]?.name;
      if (name) rows.push([name, ...place, named(y, y0 + end - 1)]);
    }
  }
  return rows;
}

/**
 * @param {Figure} figure
 * @returns {Table} one row for each point
 */
export function tableOf(figure) {
  const { x, y, series = [], cells } = figure;
  const columns = ["series", x?.label ?? "x", y?.label ?? "y"];
  if (cells) columns.push(cells.numbers?.label ?? `${columns[2]}, up to`);
  else if (series.some((one) => one.error)) columns.push("error");
  const points = series
    .filter((one) => one.mark !== "text")
    .flatMap((one) =>
      Array.from(one.x, (position, i) => {
        const name =
          one.mark === "span" || one.mark === "segments" ? `${one.name} (${i % 2 ? "to" : "from"})` : nameOf(one, i);
        const row = [name, named(x, position), one.y ? named(y, one.y[i]) : "", one.error?.[i] ?? ""];
        return row.slice(0, columns.length);
      }).filter((row) => !Number.isNaN(row[2])),
    );
  return { columns, rows: [...points, ...(cells ? cellRows(figure, cells) : [])] };
}

/** @param {string | number} value */
function field(value) {
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(value);
  // A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.
  const text = /^[\s]*[=+\-@]|^[\t\r]/.test(value) && !/^-\d+(\.\d+)?$/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * @param {Table} table
 * @returns {string} with every digit, and a byte-order mark so that spreadsheets read it as UTF-8
 */
export function csvOf({ columns, rows, aside }) {
  const doubled = columns.map((_, i) => rows.some((row) => partsOf(row[i]).aside !== undefined));
  const head = columns.flatMap((column, i) => (doubled[i] ? [column, `${column} (${aside})`] : [column]));
  const body = rows.map((row) =>
    row.flatMap((cell, i) => {
      const { value, aside = "" } = partsOf(cell);
      return doubled[i] ? [value, aside] : [value];
    }),
  );
  return `\ufeff${[head, ...body].map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;
}
