/** Every LaTeX export compiles in pdfLaTeX, with only the preamble that it names, and stays within the page. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { programPath } from "../../tools/setup.js";
import { chooseForLatex } from "../../www/element/data.js";
import { writeLatex } from "../../www/element/latex.js";
import { lessons } from "../../www/lessons/index.js";
import { seeded, times } from "../api/support.js";
import { listViews, STARTED } from "../api/views.js";
import { folder } from "./support.js";

function assertFits(t, tables, size = "10pt") {
  const texts = tables.map(writeLatex);
  const [, preamble] = texts[0].match(/^% Needs (.*)/);
  const { directory } = folder(t, "obscost.js", {
    "notes.tex": `\\documentclass[${size}]{article}${preamble}\\begin{document}\n${texts.join("\n")}\\end{document}`,
  });
  // A longtable knows the widths of its columns only in the second run.
  const [, { stdout, status }] = times(2, () =>
    spawnSync(programPath("pdflatex"), ["-halt-on-error", "notes.tex"], { cwd: directory, encoding: "utf8" }),
  );
  assert.equal(status, 0, stdout.slice(-1000));
  const log = readFileSync(join(directory, "notes.log"), "latin1");
  assert.deepEqual(log.match(/^(Overfull|Missing character).*\n.*/gm), null);
}

const listTables = (...args) => Array.from(listViews(...args), ([, view]) => chooseForLatex(view));

for (const lesson of Object.keys(lessons)) {
  test(`the tables of ${lesson} fit the page`, (t) => {
    assertFits(t, lesson === "own" ? STARTED.flatMap((settings) => listTables(lesson, settings)) : listTables(lesson));
  });
}

const NAMES = [
  ...["[l,0] *", "\\end{tabular} 5% & #_$^~", 'γ ≥ θ × −1 → “£” € é <|> `"', "a long plan, ".repeat(12)],
  ...["pęknięcie", "«₹»", "Überprüfung", "изношен", "תקין\u202e", "故障", "🙂\ud800", "W".repeat(150), "m%".repeat(9)],
];

for (const size of ["10pt", "11pt", "12pt"]) {
  test(`tables of any shape, with any names, fit the page at ${size}`, (t) => {
    const random = seeded(Number.parseInt(size, 10));
    const pick = (list) => list[Math.floor(random() * list.length)];
    const makeNumber = () => (random() - 0.5) * 10 ** pick([-120, -5, 0, 3, 8, 12]);
    const makers = [() => pick(NAMES), makeNumber, () => ({ value: makeNumber(), aside: "3 steps", marked: true })];
    const tables = times(20, () => {
      const kinds = times(pick([1, 2, 3, 5, 12]), () => pick(makers));
      const rows = times(pick([0, 2, 9, 60]), () => kinds.map((make) => make()));
      return { columns: kinds.map(() => pick(["x", "value", pick(NAMES)])), rows };
    });
    assertFits(t, tables, size);
  });
}

test("every character of the alphabets and signs up to U+2200 compiles, and is no wider than was allowed for", (t) => {
  const codes = times(0x2200, (code) => code).filter((code) => code < 0x500 || code >= 0x1e00);
  const rows = codes.map((code) => times(2, () => String.fromCodePoint(code).repeat(30)));
  assertFits(t, [{ columns: ["one", "other"], rows }]);
});
