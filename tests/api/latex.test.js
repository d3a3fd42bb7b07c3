import assert from "node:assert/strict";
import { test } from "node:test";
import { latexOf } from "../../www/element/latex.js";

test("a table becomes booktabs, with its numbers in mathematics", () => {
  const rows = [
    ["good", -1.25, { value: 2.5e-7, aside: "3 steps", marked: true }],
    ["worn", Number.NaN, Infinity],
  ];
  assert.deepEqual(
    latexOf({ columns: ["state", "γ", "gap"], rows })
      .split("\n")
      .slice(1),
    [
      "\\begin{tabular}{lrr}",
      "\\toprule",
      "state & $\\gamma$ & gap \\\\",
      "\\midrule",
      "good & $-1.25$ & {\\bfseries\\boldmath $2.5 \\times 10^{-7}$} (3 steps) \\\\",
      "worn &  & $\\infty$ \\\\",
      "\\bottomrule",
      "\\end{tabular}",
      "",
    ],
  );
});

test("a name stays text", () => {
  const lineOf = (name) => latexOf({ columns: ["name"], rows: [[name]] }).split("\n")[5];
  for (const [name, written] of [
    ["\\input{x}", "\\textbackslash{}input\\{x\\}"],
    ["50% R&D #1 $_", "50\\% R\\&D \\#1 \\$\\_"],
    ["[l,0]*", "{[}l,0{]}{*}"],
    ["^^5c~", "\\textasciicircum{}\\textasciicircum{}5c\\textasciitilde{}"],
    ["a\n\n\u001b\u202eb--c<d", "a b-{}-c$<$d"],
  ]) {
    assert.equal(lineOf(name), `${written} \\\\`);
  }
});
