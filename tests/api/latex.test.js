import assert from "node:assert/strict";
import { test } from "node:test";
import { writeLatex } from "../../www/element/latex.js";
import { times } from "./support.js";

test("a table becomes booktabs, with its numbers in mathematics", () => {
  const rows = [
    ["good", -1.25, { value: 2.5e-7, aside: "3 steps", marked: true }],
    ["worn", Number.NaN, Infinity],
  ];
  assert.deepEqual(
    writeLatex({ columns: ["state", "γ", "gap"], rows })
      .split("\n")
      .slice(3, -3),
    [
      "\\begin{tabular}{@{}lrr@{}}",
      "\\toprule",
      "state & $\\gamma$ & gap \\\\",
      "\\midrule",
      "good & $-1.25$ & {\\bfseries\\boldmath $2.5 \\times 10^{-7}$} (3 steps) \\\\",
      "worn &  & $\\infty$ \\\\",
      "\\bottomrule",
      "\\end{tabular}",
    ],
  );
});

test("a name stays text", () => {
  const lineOf = (name) => writeLatex({ columns: ["name"], rows: [[name]] }).match(/midrule\n(.*)/)[1];
  for (const [name, written] of [
    ["\\input{x}", "\\textbackslash{}input\\{x\\}"],
    ["50% R&D #1 $_", "50\\% R\\&D \\#1 \\$\\_"],
    ["[l,0]*", "{[}l,0{]}{*}"],
    ["^^5c~", "\\textasciicircum{}\\textasciicircum{}5c\\textasciitilde{}"],
    ["a\n\n\u001b\u202eb--c<d", "a b-{}-c$<$d"],
    ["pęk «₹» ế", "pęk «\\charor{₹}{(U+20B9)}» \\charor{ế}{e}"],
  ]) {
    assert.equal(lineOf(name), `${written} \\\\`);
  }
});

test("a wide table continues in others that repeat its first column, and a long one repeats its heading", () => {
  const columns = ["state", ...times(20, (i) => `c${i}`)];
  const rows = times(40, (x) => [`s${x}`, ...times(20, (i) => 1000 * x + i + 0.5)]);
  const tables = writeLatex({ columns, rows }).split("\\begin{longtable}").slice(1);
  assert.ok(tables.length > 1 && tables.every((table) => /^state & .*\n\\midrule\n\\endhead$/m.test(table)));
  const lastRow = tables.flatMap((table) => table.match(/^s39 & (.*) \\\\$/m)[1].split(" & "));
  assert.deepEqual(
    lastRow,
    rows[39].slice(1).map((number) => `$${number}$`),
  );
});
