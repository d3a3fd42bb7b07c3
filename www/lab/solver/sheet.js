/** Draws the solver's table: with its numbers if they fit, as colours if not, and on the map if the states have places. */

import { largest } from "../../numbers.js";
import { actionColour, INK, LINE, LOOK, VALUE } from "../../scene/colours.js";
import { layOutMap, STEPS } from "../../scene/floor.js";
import { target } from "../../scene/handles.js";
import { drawMap } from "../../scene/map.js";
import { at, caption, filledPath, fitText, label, path, rect, shape, widthOf } from "../../scene/shapes.js";
import { colourOf, LINE_HEIGHT } from "./blocks.js";

/** @import { Floor } from "../../scene/floor.js" */
/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Tone } from "./working.js" */

/**
 * @typedef {object} Cell
 * @property {string} id the value of the setting `cell` that chooses it
 * @property {number} row
 * @property {number} column
 * @property {number} span the columns that it covers
 * @property {string} text
 * @property {Tone} tone
 * @property {number} shade from 0 to 1, its value's place among the others
 * @property {{ text: string, action: number }} [note] a second line, in an action's colour
 * @property {number} [change] the sign of its change in the last step
 * @property {boolean} [flipped] whether the last step changed its winner
 * @property {"chosen" | "value" | "look"} [ring] for the chosen cell, and those that its working reads
 */

/**
 * @typedef {object} Sheet
 * @property {string} title what the columns stand for
 * @property {readonly string[]} states
 * @property {readonly string[]} actions the columns under each state, or none if a state has one column
 * @property {{ name: string, noted: boolean }[]} rows
 * @property {Cell[]} cells
 * @property {{ name: string, mark: Tone | "change" | "flipped" }[]} legend
 * @property {number} digits the characters of its longest number, now or once it is solved
 * @property {Floor} [floor] the map, given with the cells of one row only
 */

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/** With more rows than this, the numbers give way to colours. */
export const MOST_NUMBERED_ROWS = 10;
const MARGIN = 48;
const ROW = 32;
const NOTED_ROW = 44;
/** The height of the cells of a table of colours, together. */
const COLOURED_HEIGHT = 240;
const MAP_HEIGHT = 310;
/** In a smaller cell of a map, the state's name would touch its value. */
const NAMED_SIDE = 66;
const RINGS = { chosen: INK, value: VALUE, look: LOOK };

/** @type {(sheet: Sheet) => number} */
const countColumns = ({ states, actions, floor }) => (floor ? floor.columns : states.length * (actions.length || 1));

/** @type {(sheet: Sheet) => number} the least width of a cell that shows its number */
const measureCell = ({ digits }) => 8 * digits + 8;

/** @type {(sheet: Sheet) => number} the width at which its numbers have room to spare */
export const measureSheet = (sheet) => MARGIN + countColumns(sheet) * (measureCell(sheet) + 10);

/** @type {(sheet: Sheet, width: number) => { locate: (cell: Cell) => Box, frame: Drawing, bottom: number, numbered: boolean }} */
function layOutGrid(sheet, width) {
  const { states, actions, rows } = sheet;
  const pitch = (width - MARGIN - 2) / countColumns(sheet);
  const numbered = pitch >= measureCell(sheet) && rows.length <= MOST_NUMBERED_ROWS;
  const tops = [(actions.length ? 3 : 2) * LINE_HEIGHT + 2];
  for (const [i, { noted }] of rows.entries())
    tops.push(tops[i] + (numbered ? (noted ? NOTED_ROW : ROW) : Math.min(ROW, COLOURED_HEIGHT / rows.length)));
  const group = pitch * (actions.length || 1);
  const longest = Math.min(largest(states.map((state) => widthOf(state))), 60);
  const across = numbered ? 1 : Math.ceil((longest + 10) / group);
  const down = Math.ceil(LINE_HEIGHT / (tops[1] - tops[0]) / 5) * (tops[1] - tops[0] < LINE_HEIGHT ? 5 : 1);
  const frame = [
    states.map((state, x) => [
      (x - Math.max(0, states.indexOf("0"))) % across === 0 &&
        label(MARGIN + (x + 0.5) * group, 1.5 * LINE_HEIGHT, fitText(state, across * group), { bold: true }),
      actions.map((action, a) =>
        label(MARGIN + x * group + (a + 0.5) * pitch, 2.5 * LINE_HEIGHT, fitText(action, pitch), {
          fill: actionColour(a),
        }),
      ),
    ]),
    rows.map(
      ({ name }, i) => i % down === 0 && caption(MARGIN - 5, (tops[i] + tops[i + 1]) / 2, name, { anchor: "end" }),
    ),
  ];
  /** @param {Cell} cell */
  const locate = ({ row, column, span }) => ({
    x: MARGIN + column * pitch,
    y: tops[row],
    width: span * pitch,
    height: tops[row + 1] - tops[row],
  });
  return { locate, frame, bottom: tops[rows.length], numbered };
}

/** @type {(sheet: Sheet, floor: Floor, width: number) => ReturnType<typeof layOutGrid>} */
function layOutFloor(sheet, floor, width) {
  const height = Math.min(MAP_HEIGHT, 32 + (floor.rows * (width - 30)) / floor.columns);
  const map = layOutMap(floor, { width, height });
  const { side, left, top } = map;
  /** @param {Cell} cell */
  const locate = ({ column: state }) => ({
    x: left + side * floor.cells[state].column,
    y: LINE_HEIGHT + top + side * floor.cells[state].row,
    width: side,
    height: side,
  });
  const cleared = floor.cells.map((cell) => ({
    ...cell,
    name: side < NAMED_SIDE ? "" : cell.name,
    kind: cell.kind === "start" ? undefined : cell.kind,
  }));
  const frame = at(0, LINE_HEIGHT, {}, drawMap({ ...floor, cells: cleared }, map));
  return { locate, frame, bottom: LINE_HEIGHT + height, numbered: side >= measureCell(sheet) - 6 };
}

/** @type {(x: number, y: number, sign: number) => string} a small triangle that points the way of a change */
const writeChange = (x, y, sign) => `M${x} ${y - 2.5 * sign}l3 ${5 * sign}h-6z`;
/** @type {(x: number, y: number, r: number) => string} */
const writeDot = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** @type {(cell: Cell, box: Box, onMap: boolean) => Drawing} on a map, `w` is shaded by its value, to show it spreading */
function drawNumbered({ text, note, tone, shade, ring, change, flipped }, { x, y, width, height }, onMap) {
  const shaded = onMap && typeof tone === "number";
  const middle = x + width / 2;
  const opacity = shaded ? 0.3 * shade : tone === "look" ? 0.34 : tone === "empty" ? 0 : 0.16;
  const read = ring === "value" || ring === "look";
  return [
    rect(x + 1, y + 1, width - 2, height - 2, {
      rx: 4,
      fill: shaded ? VALUE : colourOf(tone),
      "fill-opacity": opacity,
      stroke: tone === "empty" ? LINE : undefined,
    }),
    label(middle, y + height / 2 + (note ? -8 : 1), text, { bold: Boolean(ring), fill: read ? RINGS[ring] : INK }),
    label(middle, y + height / 2 + 10, fitText(note?.text ?? "", width), { fill: actionColour(note?.action ?? 0) }),
    filledPath(
      (change ? writeChange(x + width - 8, y + 7, change) : "") + (flipped ? writeDot(x + 8, y + 7, 2.5) : ""),
    ),
  ];
}

/** @type {(cells: Cell[], boxes: Box[]) => Drawing} one path for each colour, as a shape for each cell would be slow */
function drawColoured(cells, boxes) {
  /** @type {Map<string, { tone: Tone, level: number, d: string }>} */
  const fills = new Map();
  let dots = "";
  /** @param {number} length */
  const round = (length) => Math.round(10 * length) / 10;
  for (const [i, { tone, shade, flipped }] of cells.entries()) {
    const box = boxes[i];
    const [x, y, width, height] = [round(box.x), round(box.y), round(box.width), round(box.height)];
    const level = tone === "empty" ? 0 : Math.round(7 * shade);
    const fill = fills.get(`${tone} ${level}`) ?? { tone, level, d: "" };
    fill.d += `M${x} ${y}h${width - 0.5}v${height - 0.5}H${x}z`;
    fills.set(`${tone} ${level}`, fill);
    if (flipped) dots += writeDot(x + width / 2, y + height / 2, 1.75);
  }
  /** @type {(tone: Tone, level: number) => number} */
  const opacity = (tone, level) => (tone === "wait" ? 0.16 + 0.06 * level : 0.44 + 0.08 * level);
  return [
    [...fills.values()].map(({ tone, level, d }) =>
      tone === "empty"
        ? path(d, LINE, 0.5)
        : filledPath(d, { fill: colourOf(tone), "fill-opacity": opacity(tone, level) }),
    ),
    filledPath(dots),
  ];
}

/** @type {(legend: Sheet["legend"], top: number, width: number) => { drawing: Drawing, bottom: number }} */
function layOutLegend(legend, top, width) {
  let [x, y] = [2, top + LINE_HEIGHT / 2];
  const drawing = legend.map(({ name, mark }) => {
    const room = 22 + widthOf(name);
    if (x > 2 && x + room > width + 10) [x, y] = [2, y + LINE_HEIGHT];
    x += room;
    const left = x - room;
    const sign =
      mark === "change" || mark === "flipped"
        ? filledPath(mark === "change" ? writeChange(left + 6, y, 1) : writeDot(left + 6, y, 2.5))
        : rect(left, y - 6, 12, 12, { rx: 3, fill: colourOf(mark), "fill-opacity": mark === "look" ? 0.6 : 0.3 });
    return [sign, caption(left + 17, y, name, { anchor: "start" })];
  });
  return { drawing, bottom: y + LINE_HEIGHT / 2 };
}

/** @type {(boxes: Box[], from: Box, way: number[]) => number} the index of the nearest box in that direction, or −1 */
function findNeighbour(boxes, from, [right, down]) {
  const distances = boxes.map(({ x, y, width, height }) => {
    const [dx, dy] = [x + width / 2 - from.x - from.width / 2, y + height / 2 - from.y - from.height / 2];
    const [ahead, aside] = [dx * right + dy * down, Math.abs(dx * down + dy * right)];
    const inLine = aside < (right ? height + from.height : width + from.width) / 2 - 0.1;
    return ahead > 0.1 && inLine ? ahead : Infinity;
  });
  const least = Math.min(...distances);
  return least < Infinity ? distances.indexOf(least) : -1;
}

/**
 * The table is one handle. A press chooses the cell under the pointer, and the arrow keys move the choice.
 * @param {Sheet} sheet
 * @param {number} width
 * @returns {{ draw: () => Drawing, height: number }}
 */
export function layOutSheet(sheet, width) {
  const { title, cells, floor } = sheet;
  const { locate, frame, bottom, numbered } = floor ? layOutFloor(sheet, floor, width) : layOutGrid(sheet, width);
  const legend = layOutLegend(
    sheet.legend.filter(({ mark }) => numbered || mark !== "change"),
    bottom + 8,
    width,
  );
  /** @param {Cell} cell a goal or a hole is worth nothing more, and shows its picture */
  const isLandmark = ({ column }) => ["goal", "hole"].includes(floor?.cells[column].kind ?? "");
  function draw() {
    const boxes = cells.map(locate);
    const chosen = Math.max(
      0,
      cells.findIndex(({ ring }) => ring === "chosen"),
    );
    /** @param {number} index */
    const choose = (index) => ({ cell: cells[index < 0 ? chosen : index].id });
    const press = {
      label: "Table of values. The arrow keys choose a cell",
      set: choose(chosen),
      /** @type {(x: number, y: number) => { cell: string }} */
      at: (x, y) =>
        choose(boxes.findIndex((box) => x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height)),
      keys: Object.fromEntries(
        Object.entries(STEPS).map(([key, way]) => [key, choose(findNeighbour(boxes, boxes[chosen], way))]),
      ),
    };
    const rings = cells.map(({ ring }, i) => {
      const { x, y, width, height } = boxes[i];
      const inset = numbered ? 1.5 : 0;
      const style = { rx: numbered ? 4 : 1, fill: "none", "stroke-width": ring === "chosen" ? 2.5 : 1.5 };
      return (
        ring && rect(x + inset, y + inset, width - 2 * inset, height - 2 * inset, { ...style, stroke: RINGS[ring] })
      );
    });
    const drawn = numbered
      ? cells.map((cell, i) => !isLandmark(cell) && drawNumbered(cell, boxes[i], Boolean(floor)))
      : drawColoured(cells, boxes);
    const handle = { ...shape("g", { key: "handle" }, target(0, 0, width, bottom + 3)), press };
    const heading = caption((width + (floor ? 0 : MARGIN)) / 2, LINE_HEIGHT / 2, fitText(title, width));
    return [shape("g", {}, frame), shape("g", {}, drawn), shape("g", {}, rings), heading, legend.drawing, handle];
  }
  return { draw, height: legend.bottom };
}
