/**
 * A table as LaTeX that fits the page of an `article`. Columns of text wrap, a table that is still too wide continues
 * in further tables that repeat its first column, and a long one runs over pages.
 */

import { formatNumber } from "../format.js";
import { splitCell } from "./data.js";
import { FALLBACK, WIDEST_WORD, writeWords } from "./latex-text.js";

/** @import { Cell, Table } from "../types.js" */
/** @typedef {{ tex: string, least: number, most: number }} Box its width in em, when wrapped tightly and on one line */
/** @typedef {{ boxes: Box[], least: number, most: number, numeric: boolean }} Column its first box is its heading */

const PREAMBLE = String.raw`% Needs \usepackage[T1]{fontenc} \usepackage{lmodern,array,booktabs,longtable}`;
/** The width of an article's text, and the gap between columns, in em of `\small` type at any of its three sizes. */
const PAGE = 35;
const GAP = 1.3;
const SPACE = 0.34;
const BOLD = 1.2;
/** A table with more lines than this is a `longtable`. A shorter one is a `tabular`, which can go in a float. */
const MOST_LINES = 30;

/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** @type {(numbers: number[]) => number} */
const findLargest = (numbers) => numbers.reduce((a, b) => Math.max(a, b), 0);

/** @param {number} value */
function writeNumber(value) {
  const text = formatNumber(value, 7).replaceAll("−", "-");
  const [digits, power] = text.split("e");
  const tex = `$${digits.replace("∞", "\\infty")}${power ? ` \\times 10^{${power}}` : ""}$`;
  return text ? [{ tex, width: 0.5 * text.length + (power ? 2 : 0.5) }] : [];
}

/** @type {(cell: Cell | undefined) => Box} */
function writeCell(cell) {
  const { value, aside, marked } = splitCell(cell);
  const words = typeof value === "number" ? writeNumber(value) : writeWords(value);
  const asides = aside ? writeWords(`(${aside})`) : [];
  const text = words.map(({ tex }) => tex).join(" ");
  const widths = [...words, ...asides].map(({ width }) => width);
  const weight = marked ? BOLD : 1;
  return {
    tex: [marked ? `{\\bfseries\\boldmath ${text}}` : text, ...asides.map(({ tex }) => tex)].join(" "),
    least: weight * Math.min(findLargest(widths), WIDEST_WORD),
    most: weight * (sum(widths) + SPACE * Math.max(0, widths.length - 1)),
  };
}

/** @type {(heading: string, cells: Cell[]) => Column} */
function writeColumn(heading, cells) {
  const boxes = [heading, ...cells].map(writeCell);
  const values = cells.map((cell) => splitCell(cell).value);
  // A sentence is given some room, or it would become a ribbon with one word to a line.
  const sentence = Math.min(findLargest(boxes.slice(1).map(({ most }) => most)) / 3, WIDEST_WORD);
  return {
    boxes,
    least: Math.max(sentence, findLargest(boxes.map(({ least }) => least))),
    most: findLargest(boxes.map(({ most }) => most)),
    numeric: values.every((value) => typeof value === "number" || /^[−-]?\p{Sc}?[\d.,e−%]*$/u.test(value)),
  };
}

/** @type {(columns: Column[]) => number} the room that they leave when they are wrapped tightly */
const measureSpare = (columns) => PAGE - GAP * (columns.length - 1) - sum(columns.map(({ least }) => least));

/** @type {(columns: Column[]) => Column[][]} groups that each fit the page, and each start with the first column */
function groupColumns([first, ...others]) {
  const groups = [[first]];
  for (const column of others) {
    const last = groups[groups.length - 1];
    if (measureSpare([...last, column]) >= 0) last.push(column);
    else groups.push([first, column]);
  }
  return groups;
}

/** @type {(columns: Column[]) => number[]} the spare room is shared equally, but no column takes more than it needs */
function chooseWidths(columns) {
  const widths = new Map();
  let spare = measureSpare(columns);
  for (const column of [...columns].sort((a, b) => a.most - a.least - (b.most - b.least))) {
    const width = Math.min(column.most, column.least + spare / (columns.length - widths.size));
    widths.set(column, width);
    spare -= width - column.least;
  }
  return columns.map((column) => widths.get(column));
}

/** @param {Column[]} columns */
function writeTable(columns) {
  const widths = chooseWidths(columns);
  const layout = columns.map(({ most, numeric }, i) => {
    if (widths[i] >= most) return numeric ? "r" : "l";
    return `>{\\ragged${numeric ? "left" : "right"}\\arraybackslash}p{${widths[i].toFixed(1)}em}`;
  });
  const rows = columns[0].boxes.map((_, row) => columns.map(({ boxes }) => boxes[row]));
  const lines = sum(rows.map((row) => findLargest([1, ...row.map(({ most }, i) => Math.ceil(most / widths[i]) || 1)])));
  const [heading, ...body] = rows.map((row) => `${row.map(({ tex }) => tex).join(" & ")} \\\\`);
  const [shape, head] = [`{@{}${layout.join("")}@{}}`, ["\\toprule", heading, "\\midrule"]];
  return lines > MOST_LINES
    ? [`\\begin{longtable}${shape}`, ...head, "\\endhead", "\\bottomrule", "\\endfoot", ...body, "\\end{longtable}"]
    : [
        "\\begin{center}",
        `\\begin{tabular}${shape}`,
        ...head,
        ...body,
        "\\bottomrule",
        "\\end{tabular}",
        "\\end{center}",
      ];
}

/**
 * @param {Table} table
 * @returns {string} with the digits that the page shows
 */
export function writeLatex({ columns, rows }) {
  const written = columns.map((heading, i) =>
    writeColumn(
      heading,
      rows.map((row) => row[i]),
    ),
  );
  const tables = groupColumns(written).flatMap(writeTable).join("\n");
  const macros = tables.includes("\\charor{") ? FALLBACK : [];
  return [PREAMBLE, "\\begingroup\\small", ...macros, tables, "\\endgroup", ""].join("\n");
}
