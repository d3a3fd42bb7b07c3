/** Writes an `.xlsx` workbook: the least XML that spreadsheets open. */

import { strToU8, zipSync } from "fflate";

/** @typedef {readonly (readonly (string | number)[])[]} Cells */

const SCHEMAS = "http://schemas.openxmlformats.org";
const PACKAGE = `${SCHEMAS}/package/2006`;
const OFFICE = `${SCHEMAS}/officeDocument/2006/relationships`;
const SHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const TYPE = "application/vnd.openxmlformats-";

/** @type {(text: string) => string} */
const escapeXml = (text) => text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @type {(column: number) => string} A to Z, then AA */
const nameColumn = (column) =>
  column < 0 ? "" : nameColumn(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

/** The second style is for text, so that a spreadsheet does not take `-365 * daily_loss` for its own formula once edited. */
const STYLES = [
  `<styleSheet xmlns="${SHEET}"><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>`,
  '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  '<borders><border/></borders><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf numFmtId="0" xfId="0"/>',
  '<xf numFmtId="49" xfId="0" applyNumberFormat="1" quotePrefix="1"/></cellXfs></styleSheet>',
].join("");

/** @type {(rows: Cells) => string} text goes in as text, so none can be a formula. */
function sheet(rows) {
  const body = rows.map((row, i) => {
    const cells = row.map((cell, j) => {
      const value =
        typeof cell === "number" ? `><v>${cell}</v>` : ` s="1" t="inlineStr"><is><t>${escapeXml(cell)}</t></is>`;
      return `<c r="${nameColumn(j)}${i + 1}"${value}</c>`;
    });
    return `<row r="${i + 1}">${cells.join("")}</row>`;
  });
  return `<worksheet xmlns="${SHEET}"><sheetData>${body.join("")}</sheetData></worksheet>`;
}

/** @type {(targets: [type: string, path: string][]) => string} */
function links(targets) {
  const each = targets.map(([type, path], i) => `<Relationship Id="r${i}" Type="${OFFICE}/${type}" Target="${path}"/>`);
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
    typed("styles.xml", "styles"),
    ...paths.map((path) => typed(path, "worksheet")),
  ];
  const worksheets = paths.map((path) => /** @type {[string, string]} */ (["worksheet", path]));
  const list = sheets.map(([name], i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${types.join("")}</Types>`,
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${SHEET}" xmlns:r="${OFFICE}"><sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([...worksheets, ["styles", "styles.xml"]]),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(sheets.map(([, rows], i) => [`xl/${paths[i]}`, sheet(rows)])),
  };
  const archive = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
  return new Blob([Uint8Array.from(archive)], { type: `${TYPE}officedocument.spreadsheetml.sheet` });
}
