/** A table as LaTeX, for the package `booktabs`. */

import { formatNumber } from "../format.js";
import { partsOf } from "./data.js";

/** @import { Cell, Table } from "../types.js" */

/** A column with longer text than this wraps, or the table would run off the page. */
const LONGEST = 32;

const GREEK = "αalpha βbeta γgamma δdelta εvarepsilon θtheta λlambda μmu πpi ρrho σsigma τtau φvarphi ΔDelta ΣSigma";
const SIGNS = "×times ±pm ≤le ≥ge ≈approx ≠ne ∞infty →to ←leftarrow ↑uparrow ↓downarrow ✓surd ✗times ‖Vert";

/** @type {Record<string, string | undefined>} what TeX would take for a command, and signs that pdfLaTeX lacks in text */
const SPELLINGS = {
  ...Object.fromEntries([..."#$%&_{}"].map((sign) => [sign, `\\${sign}`])),
  // After the end of a row, TeX reads these as its options.
  ...Object.fromEntries([..."[]*"].map((sign) => [sign, `{${sign}}`])),
  ...Object.fromEntries([..."<>|"].map((sign) => [sign, `$${sign}$`])),
  ...Object.fromEntries(`${GREEK} ${SIGNS}`.split(" ").map((entry) => [entry[0], `$\\${entry.slice(1)}$`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit) => [sign, `$_${digit}$`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((sign, digit) => [sign, `$^${digit}$`])),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "`": "\\textasciigrave{}",
  '"': "''",
  "−": "$-$",
};

/** @param {string} text */
const escaped = (text) =>
  Array.from(text.replace(/[\s\p{Cc}\p{Cf}]+/gu, " "), (sign) => SPELLINGS[sign] ?? sign)
    .join("")
    .replace(/-(?=-)/g, "-{}");

/** @param {number} value */
function numberOf(value) {
  const [digits, power] = formatNumber(value, 7).replaceAll("−", "-").split("e");
  return digits && `$${digits.replace("∞", "\\infty")}${power ? ` \\times 10^{${power}}` : ""}$`;
}

/** @param {Cell} cell */
function cellOf(cell) {
  const { value, aside, marked } = partsOf(cell);
  const text = typeof value === "number" ? numberOf(value) : escaped(value);
  return (marked ? `{\\bfseries\\boldmath ${text}}` : text) + (aside ? ` (${escaped(aside)})` : "");
}

/**
 * @param {Table} table
 * @returns {string} with the digits that the page shows
 */
export function latexOf({ columns, rows }) {
  const kinds = columns.map((_, column) => {
    const texts = rows.map((row) => partsOf(row[column]).value).filter((value) => typeof value === "string");
    if (texts.some((text) => text.length > LONGEST)) return "p";
    return texts.every((text) => /^[−-]?[\d.,e−%]*$/.test(text)) ? "r" : "l";
  });
  const width = (0.45 / kinds.filter((kind) => kind === "p").length).toFixed(2);
  const layout = kinds.map((kind) => (kind === "p" ? `p{${width}\\linewidth}` : kind)).join("");
  /** @param {Cell[]} row */
  const line = (row) => `${row.map(cellOf).join(" & ")} \\\\`;
  const body = ["\\toprule", line(columns), "\\midrule", ...rows.map(line), "\\bottomrule"];
  return ["% Needs \\usepackage{booktabs}", `\\begin{tabular}{${layout}}`, ...body, "\\end{tabular}", ""].join("\n");
}
