/** A figure's numbers as a table, and a table as CSV. */

import { stripMarks } from "../format.js";

/** @import { Axis, Cell, Cells, Figure, Series, Table, View } from "../types.js" */

/**
 * A position on an axis, by name if it has one.
 * @param {Axis | undefined} axis
 * @param {number} position
 */
export const labelPosition = (axis, position) => axis?.names?.[position] ?? position;

/** @type {(cell: Cell | undefined) => Exclude<Cell, string | number>} */
export const splitCell = (cell = "") => (typeof cell === "object" ? cell : { value: cell });

/** @type {(series: Series, index: number) => string} a point's series, and its own label if it has one */
export const labelPoint = ({ name, labels }, index) => [name, labels?.[index]].filter(Boolean).join(", ");

/**
 * @param {Figure} figure
 * @param {Cells} cells
 * @returns {Cell[][]} each non-zero number, or else each run of like cells in a column
 */
function tabulateCells({ x, y }, { x0, y0, columns, values, classes, numbers }) {
  const rows = [];
  const height = values.length / columns;
  for (let column = 0; column < columns; column++) {
    for (let row = 0, end = 1; row < height; row = end++) {
      const index = row * columns + column;
      const place = [labelPosition(x, x0 + column), labelPosition(y, y0 + row)];
      if (numbers) {
        if (numbers.values[index]) rows.push([numbers.label, ...place, numbers.values[index]]);
        continue;
      }
      while (end < height && values[end * columns + column] === values[index]) end++;
      const name = classes[values[index]]?.name;
      if (name) rows.push([name, ...place, labelPosition(y, y0 + end - 1)]);
    }
  }
  return rows;
}

/**
 * @param {Figure} figure
 * @returns {Table} one row for each point
 */
function tabulateFigure(figure) {
  const { x, y, series = [], cells } = figure;
  const columns = ["series", x?.label ?? "x", y?.label ?? "y"];
  if (cells) columns.push(cells.numbers?.label ?? `${columns[2]}, up to`);
  else if (series.some((one) => one.error)) columns.push("error");
  const points = series
    .filter((one) => one.mark !== "text")
    .flatMap((one) =>
      Array.from(one.x, (position, i) => {
        const name =
          one.mark === "span" || one.mark === "segments"
            ? `${one.name} (${i % 2 ? "to" : "from"})`
            : labelPoint(one, i);
        const row = [name, labelPosition(x, position), one.y ? labelPosition(y, one.y[i]) : "", one.error?.[i] ?? ""];
        return row.slice(0, columns.length);
      }).filter((row) => !Number.isNaN(row[2])),
    );
  return { columns, rows: [...points, ...(cells ? tabulateCells(figure, cells) : [])] };
}

/** @type {(view: View) => Table | undefined} the numbers of its figure or its scene, as Data shows them */
export const tabulatePicture = ({ figure, scene, csv }) => (figure ? tabulateFigure(figure) : scene ? csv : undefined);

/** @type {(view: View) => Table} all its numbers */
export const chooseForCsv = (view) => view.csv ?? view.table ?? tabulateFigure(view.figure ?? {});

/** @type {(view: View) => Table} the table on the screen, or else the one that Data shows */
export const chooseForLatex = (view) => view.table ?? tabulatePicture(view) ?? chooseForCsv(view);

/** @param {string | number} value */
function writeField(value) {
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(value);
  const plain = stripMarks(value);
  // A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.
  const text = /^[\s]*[=+\-@]|^[\t\r]/.test(plain) && !/^-\d+(\.\d+)?$/.test(plain) ? `'${plain}` : plain;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * @param {Table} table
 * @returns {string} with every digit, and a byte-order mark so that spreadsheets read it as UTF-8
 */
export function writeCsv({ columns, rows, aside }) {
  const doubled = columns.map((_, i) => rows.some((row) => splitCell(row[i]).aside !== undefined));
  const head = columns.flatMap((column, i) => (doubled[i] ? [column, `${column} (${aside})`] : [column]));
  const body = rows.map((row) =>
    row.flatMap((cell, i) => {
      const { value, aside = "" } = splitCell(cell);
      return doubled[i] ? [value, aside] : [value];
    }),
  );
  return `\ufeff${[head, ...body].map((row) => `${row.map(writeField).join(",")}\r\n`).join("")}`;
}
