/** Workbooks as LibreOffice and openpyxl write them (`workbooks/make.py`), and as nothing should. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { crc32, deflateRawSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { workbook } from "../../www/editor/workbook.js";
import { asked, assertNoted, read, refused } from "./read-support.js";

const book = (name) => ({ [name]: readFileSync(new URL(`workbooks/${name}`, import.meta.url)) });
const both = (name) => [`${name}-libreoffice.xlsx`, `${name}-libreoffice.ods`];

function assertPump({ model }) {
  assert.deepEqual(
    [model.states, model.actions],
    [
      ["good & new", "usé"],
      ["run", "repair"],
    ],
  );
  assert.deepEqual(model.transitions.flat(2), [0.9, 0.1, 0, 1, 1, 0, 0.75, 0.25]);
  assert.deepEqual(model.rewards.flat(), [9, -1.125, -1200, -1200]);
}

test("each sheet is a file of its name, and prose and hidden sheets are skipped", () => {
  for (const name of ["pump-openpyxl.xlsx", ...both("pump")]) {
    const reading = read(book(name));
    assertPump(reading);
    assert.deepEqual(
      reading.tables.map((table) => table.file),
      ["run", "repair", "Costs"].map((sheet) => `${name}/${sheet}`),
    );
    assertNoted(reading, /sheet “Read me”: .*skipped/);
    assertNoted(reading, /hidden sheet “old run”/);
  }
});

test("one sheet may hold the whole model", () => {
  for (const name of both("one-sheet")) assertPump(read(book(name)));
  for (const name of both("flags")) assert.deepEqual(read(book(name)).model.states, ["0", "1", "end"]);
});

test("a formula with no stored value, and a date, are refused at their row", () => {
  const { field, file, line } = asked(book("uncalculated-openpyxl.xlsx"), "number", []);
  assert.deepEqual([field, file, line], ["uncalculated-openpyxl.xlsx", "uncalculated-openpyxl.xlsx/run", 4]);
  for (const name of both("dated")) refused(book(name), /sheet “costs”, row 3: “2024-03-01” .* is a date/, name);
});

/** An archive of one part, which may lie about its size. */
function zip(path, text, size = text.length) {
  const [name, packed] = [Buffer.from(path), deflateRawSync(text)];
  const words = (...list) => Buffer.from(Uint32Array.from(list).buffer);
  const about = Buffer.concat([Buffer.of(20, 0, 0, 0, 8, 0), words(0, crc32(text), packed.length, size, name.length)]);
  const entry = Buffer.concat([words(0x04034b50), about, name, packed]);
  const listing = Buffer.concat([words(0x02014b50), Buffer.of(20, 0), about, Buffer.alloc(14), name]);
  return Buffer.concat([entry, listing, words(0x06054b50, 0, 0x10001, listing.length, entry.length), Buffer.alloc(2)]);
}

const ods = (rows, columns, value = 'office:value-type="float" office:value="1"') =>
  `<table:table table:name="go"><table:table-row table:number-rows-repeated="${rows}">
   <table:table-cell table:number-columns-repeated="${columns}" ${value}/></table:table-row></table:table>`;

test("the limits hold for what a workbook unpacks to", () => {
  assert.deepEqual(read(zip("content.xml", ods(1, 1))).model.transitions, [[[1]]]);
  const padded = ods(1, 1).padEnd(33 << 20);
  asked(zip("content.xml", padded), "limit", []);
  refused(zip("content.xml", padded, 1000), /damaged/);
  asked(zip("content.xml", ods(4e9, 4e9)), "limit", []);
  refused(zip("content.xml", ods(4e9, 4e9, "")), /nothing in its sheets/);
  asked(zip("content.xml", `<a>${ods(1, 1).repeat(200)}</a>`), "limit", []);
});

test("a damaged workbook, or another archive, is refused", () => {
  const [[name, bytes]] = Object.entries(book("pump-openpyxl.xlsx"));
  refused(zip("notes.txt", "hello"), /no .xlsx or .ods workbook/);
  refused({ [name]: bytes.subarray(0, 4000) }, /damaged/, name);
  for (let at = 4; at < bytes.length; at += 23) {
    let reading;
    try {
      reading = read({ [name]: bytes.with(at, bytes[at] ^ 16) });
    } catch (error) {
      assert.equal(error.field, name, `byte ${at}: ${error}`);
    }
    if (reading) assertPump(reading);
  }
});

/** A workbook with one matrix and its costs, after `change` has had its parts. */
async function changed(
  change,
  costs = [
    ["state", "cost"],
    ["a", 5],
    ["b", 7],
  ],
) {
  const matrix = [
    ["", "a", "b"],
    ["a", 1, 0],
    ["b", 0, 1],
  ];
  const zipped = unzipSync(
    new Uint8Array(
      await workbook([
        ["go", matrix],
        ["costs", costs],
      ]).arrayBuffer(),
    ),
  );
  const parts = Object.fromEntries(Object.entries(zipped).map(([path, bytes]) => [path, strFromU8(bytes)]));
  change(parts, (path, from, to) => Object.assign(parts, { [path]: parts[path].replace(from, to) }));
  const bytes = (part) => (typeof part === "string" ? strToU8(part) : part);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, part]) => [path, bytes(part)])));
}

const COSTS = "xl/worksheets/sheet2.xml";
const LINKS = "xl/_rels/workbook.xml.rels";
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="General\\ \\d\\a\\y"/></numFmts>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`;

const SOUND = {
  "a part's name in another case": (_, edit) => edit(LINKS, "worksheets/sheet2", "../XL/Worksheets/Sheet2"),
  "a percent-encoded name": (_, edit) => edit(LINKS, "sheet2", "sheet%32"),
  "a part in UTF-16": (parts) => {
    parts[COSTS] = Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${parts[COSTS]}`, "utf16le");
  },
  "an escaped d in a number's format": (parts, edit) => {
    parts["xl/styles.xml"] = STYLES;
    edit(LINKS, "</Rel", '<Relationship Id="s" Type="x/styles" Target="styles.xml"/></Rel');
    edit(COSTS, 'r="B2"', 'r="B2" s="1"');
  },
  "an escaped tab and line end": (_, edit) => edit(COSTS, "<t>a<", "<t>_x0009_a_x000D__x000A_<"),
};

for (const [way, change] of Object.entries(SOUND)) {
  test(`a workbook with ${way} is read`, async () => {
    assert.deepEqual(read(await changed(change)).model.rewards, [[-5], [-7]]);
  });
}

test("a merged number counts in each cell that it covers, within the limits", async () => {
  const merged = (range) => (_, edit) =>
    edit(COSTS, "</sheetData>", `$&<mergeCells><mergeCell ref="${range}"/></mergeCells>`);
  const costs = [["state", "cost"], ["a", 5], ["b"]];
  assert.deepEqual(read(await changed(merged("B2:B3"), costs)).model.rewards, [[-5], [-5]]);
  asked(await changed(merged("B2:XFD1048576"), costs), "limit", []);
  const cell = (text, more = "") =>
    `<table:table-cell office:value-type="string" office:string-value="${text}" ${more}/>`;
  const row = (...cells) => `<table:table-row>${cells.join("")}</table:table-row>`;
  const rows = [
    row(...["from", "to", "p", "cost"].map((text) => cell(text))),
    row(cell("a"), cell("b"), cell(1), cell(5, 'table:number-rows-spanned="2"')),
    row(cell("b"), cell("b"), cell(1), "<table:covered-table-cell/>"),
  ];
  assert.deepEqual(
    read(zip("content.xml", `<table:table table:name="go">${rows.join("")}</table:table>`)).model.rewards,
    [[-5], [-5]],
  );
});
