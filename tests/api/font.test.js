/** The bundled maths font has every character of the stories' formulas, and travels with its licence. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { brotliDecompressSync } from "node:zlib";

const built = (name) => readFileSync(new URL(`../../dist/${name}`, import.meta.url), "utf8");

/** WOFF2 numbers the common tables. */
const TABLES = { cmap: 0, glyf: 10, loca: 11, named: 63 };

/** The character map of a WOFF2 file: https://www.w3.org/TR/WOFF2/#table_dir_format */
function characterMap(file) {
  let at = 48;
  const base128 = (high = 0) => (file[at] & 128 ? base128(128 * high + (file[at++] & 127)) : 128 * high + file[at++]);
  let offset = 0;
  let start;
  for (let left = file.readUInt16BE(12); left > 0; left--) {
    const flags = file[at++];
    const table = flags & 63;
    if (table === TABLES.named) at += 4;
    if (table === TABLES.cmap) start = offset;
    const length = base128();
    const transformed = flags >> 6 !== (table === TABLES.glyf || table === TABLES.loca ? 3 : 0);
    offset += transformed ? base128() : length;
  }
  return brotliDecompressSync(file.subarray(at, at + file.readUInt32BE(20))).subarray(start);
}

/** The first and last code point of each run, from the map's subtable of format 12. */
function runs(map) {
  const subtables = Array.from({ length: map.readUInt16BE(2) }, (_, i) => map.subarray(map.readUInt32BE(8 + 8 * i)));
  const table = subtables.find((one) => one.readUInt16BE(0) === 12);
  return Array.from({ length: table.readUInt32BE(12) }, (_, i) =>
    [16, 20].map((at) => table.readUInt32BE(at + 12 * i)),
  );
}

/** The letter that a browser sets for a variable. */
function italic(letter) {
  if (letter === "h") return "ℎ";
  const alphabet = Array.from({ length: 0x1d71c - 0x1d6e2 }, (_, i) => String.fromCodePoint(0x1d6e2 + i));
  alphabet.push(...Array.from({ length: 52 }, (_, i) => String.fromCodePoint(0x1d434 + i)));
  return alphabet.find((one) => one.normalize("NFKC") === letter) ?? letter;
}

test("the maths font is small, and has every character of every formula", () => {
  const [, base64] = /font-family:"?Maths"?;src:url\("?data:.*?base64,([\w+/=]+)/.exec(built("obscost.css"));
  const file = Buffer.from(base64, "base64");
  assert.ok(file.length < 50_000, `${file.length} bytes`);
  const held = runs(characterMap(file));
  const has = (code) => held.some(([first, last]) => first <= code && code <= last);
  assert.ok(!has("ж".codePointAt(0)));

  const used = new Set(
    (built("index.html") + built("lecture.html").split("<script>")[0])
      .match(/<math.*?<\/math>/gs)
      .join("")
      .replace(/<mi(?![^>]*"normal")[^>]*>(.)<\/mi>/gu, (_, letter) => italic(letter))
      .replace(/<.*?>/gs, ""),
  );
  assert.ok(used.has("𝜌") && used.has("="));
  // Format characters, such as the invisible "function application", need no glyph.
  const missing = [...used].filter((one) => !has(one.codePointAt(0)) && !/\p{Cf}/u.test(one));
  assert.deepEqual(missing, []);
});

test("the font's licence is in the site and in the one-file page", () => {
  for (const name of ["obscost.js", "obscost.html"]) {
    assert.match(built(name), /^STIX Two Math: Copyright 2001-2021 The STIX Fonts Project.*SIL OPEN FONT LICENSE/ms);
  }
});
