/** Writes an `.xlsx` workbook: the least XML that spreadsheets open, in a zip archive without compression. */

/** @typedef {readonly (readonly (string | number)[])[]} Cells */

const [PACKAGE, OFFICE, SHEET] = ["package/2006", "officeDocument/2006/relationships", "spreadsheetml/2006/main"].map(
  (path) => `http://schemas.openxmlformats.org/${path}`,
);
const TYPE = "application/vnd.openxmlformats-";

/** @type {(bytes: Uint8Array) => number} CRC-32 */
function checksum(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** @type {(...halves: number[]) => number[]} little-endian numbers of 16 bits */
const short = (...halves) => halves.flatMap((half) => [half & 255, (half >> 8) & 255]);

/** @type {(...words: number[]) => number[]} and of 32 */
const long = (...words) => words.flatMap((word) => short(word, word >> 16));

/** @type {(parts: Record<string, string>) => Uint8Array<ArrayBuffer>[]} in pieces */
function zip(parts) {
  const [entries, directory] = /** @type {Uint8Array<ArrayBuffer>[][]} */ ([[], []]);
  /** @type {(pieces: Uint8Array[]) => number} */
  const size = (pieces) => pieces.reduce((total, piece) => total + piece.length, 0);
  for (const part of Object.entries(parts)) {
    const [name, bytes] = part.map((text) => new TextEncoder().encode(text));
    // Version 2.0, no flags, stored, at the start of 1980.
    const about = [...short(20, 0, 0, 0, 33), ...long(checksum(bytes), bytes.length, bytes.length, name.length)];
    const place = [...short(0, 0, 0), ...long(0, size(entries))];
    directory.push(Uint8Array.of(...long(0x02014b50), ...short(20), ...about, ...place, ...name));
    entries.push(Uint8Array.of(...long(0x04034b50), ...about, ...name), bytes);
  }
  const count = directory.length;
  const end = [...long(0x06054b50, 0), ...short(count, count), ...long(size(directory), size(entries)), ...short(0)];
  return [...entries, ...directory, Uint8Array.from(end)];
}

/** @type {(text: string) => string} */
const escaped = (text) => text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @type {(column: number) => string} A to Z, then AA */
const letters = (column) =>
  column < 0 ? "" : letters(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

/** @type {(rows: Cells) => string} text goes in as text, so none can be a formula. */
function sheet(rows) {
  const body = rows.map((row, i) => {
    const cells = row.map((cell, j) => {
      const value = typeof cell === "number" ? `><v>${cell}</v>` : ` t="inlineStr"><is><t>${escaped(cell)}</t></is>`;
      return `<c r="${letters(j)}${i + 1}"${value}</c>`;
    });
    return `<row r="${i + 1}">${cells.join("")}</row>`;
  });
  return `<worksheet xmlns="${SHEET}"><sheetData>${body.join("")}</sheetData></worksheet>`;
}

/** @type {(type: string, targets: string[]) => string} */
function links(type, targets) {
  const each = targets.map((target, i) => `<Relationship Id="r${i}" Type="${OFFICE}/${type}" Target="${target}"/>`);
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`;
}

/** @type {(sheets: [name: string, rows: Cells][]) => Blob} */
export function workbook(sheets) {
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  /** @type {(path: string, type: string) => string} */
  const typed = (path, type) =>
    `<Override PartName="/xl/${path}" ContentType="${TYPE}officedocument.spreadsheetml.${type}+xml"/>`;
  const types = [
    `<Default Extension="rels" ContentType="${TYPE}package.relationships+xml"/>`,
    typed("workbook.xml", "sheet.main"),
    ...paths.map((path) => typed(path, "worksheet")),
  ];
  const list = sheets.map(([name], i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${types.join("")}</Types>`,
    "_rels/.rels": links("officeDocument", ["xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook xmlns="${SHEET}" xmlns:r="${OFFICE}"><sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links("worksheet", paths),
    ...Object.fromEntries(sheets.map(([, rows], i) => [`xl/${paths[i]}`, sheet(rows)])),
  };
  return new Blob(zip(parts), { type: `${TYPE}officedocument.spreadsheetml.sheet` });
}
