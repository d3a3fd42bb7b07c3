/** Draws a floor: its tiles, walls, goals and holes, the robot, and the fog of not knowing where the robot is. */

import { largest, range } from "../numbers.js";
import { formatShortPercent, OUTLINE } from "./art.js";
import { EDGE, FOG, INK, PAPER, VALUE } from "./colours.js";
import { findState, nameColumn, RIM, STEPS } from "./floor.js";
import { target } from "./handles.js";
import { fitNames } from "./names.js";
import { at, caption, circle, filledPath, label, path, rect, shape, TYPE, widthOf } from "./shapes.js";

/** @import { Settings } from "../types.js" */
/** @import { Cell, Floor, Frame } from "./floor.js" */
/** @import { Attributes, Drawing, Shape } from "./shapes.js" */

const TILE = "var(--tile)";
const WALL = "var(--wall)";
const WALL_FACE = "var(--wall-face)";
export const PIT = "var(--pit)";
/** The art below is drawn for a cell of this side, centred on the origin. */
const ART = 60;
/** A chance below the first gets no fog, and below the second no ghost and no number. */
const FAINT = 0.004;
const GHOSTLY = 0.05;

/** @type {(cy: number, rx: number, ry: number, attributes: Attributes) => Shape} */
const oval = (cy, rx, ry, attributes) => shape("ellipse", { cy, rx, ry, ...attributes });

/** @type {Record<NonNullable<Cell["kind"]>, Drawing>} */
export const LANDMARKS = {
  start: circle(0, 0, 21, { fill: "none", stroke: EDGE, "stroke-width": 1.5, "stroke-dasharray": "1 5.6" }),
  hole: [oval(1, 24, 20, { fill: WALL, stroke: WALL_FACE, "stroke-width": 1.5 }), oval(4.5, 21.5, 16, { fill: PIT })],
  goal: [
    rect(-28.5, -28.5, 57, 57, { rx: 7, fill: VALUE, "fill-opacity": 0.2 }),
    at(-9, 19, {}, oval(0, 9, 3, { fill: VALUE, "fill-opacity": 0.5 })),
    filledPath("M-9 -20Q-2 -24 5 -20T19 -20V-1Q12 3 5 -1T-9 -1Z", { ...OUTLINE, fill: VALUE }),
    path("M-9 19V-22", INK, 2.5),
  ],
};

/** @type {(frame: Frame, cell: { column: number, row: number }, attributes: Attributes, ...art: Drawing[]) => Shape} art for a cell of side 60, scaled to this one */
export function inCell({ centre, art: side }, cell, attributes, ...art) {
  const [x, y] = centre(cell);
  return at(x, y, { ...attributes, transform: `scale(${side / ART})` }, art);
}

/** @type {(step?: number[]) => Drawing} about 48 high, with its eyes turned the way of the step */
export const robot = ([right, down] = [0, 0]) => [
  path("M0 -15V-21", INK),
  circle(0, -23, 2.8, { ...OUTLINE, "stroke-width": 1.5, fill: VALUE }),
  rect(-14, 12, 28, 9, { ...OUTLINE, rx: 4.5, fill: WALL }),
  [-8, 0, 8].map((x) => circle(x, 16.5, 1.3)),
  rect(-20, -6, 40, 10, { ...OUTLINE, rx: 3, fill: VALUE }),
  rect(-16, -15, 32, 27, { ...OUTLINE, rx: 9 }),
  rect(-11.5, -10, 23, 14, { rx: 6, fill: VALUE }),
  at(
    3 * right,
    2 * down,
    { class: "glide" },
    [-4.5, 4.5].map((x) => rect(x - 1.9, -6, 3.8, 6, { rx: 1.9, fill: PAPER })),
  ),
  path("M-3 7.5H3", INK, 1.4),
];

/** @type {(floor: Floor, frame: Frame) => Drawing} letters above and numbers beside, as many as have room */
function drawMargins({ columns, rows }, { side, left, top }) {
  /** @type {(count: number, room: number) => number[]} */
  const thin = (count, room) => range(0, count - 1).filter((index) => index % Math.ceil(room / side) === 0);
  return [
    thin(columns, widthOf(nameColumn(columns - 1)) + 4).map((column) =>
      caption(left + (column + 0.5) * side, top - RIM - 10, nameColumn(column)),
    ),
    thin(rows, TYPE + 2).map((row) => caption(left - RIM - 11, top + (row + 0.5) * side, String(row + 1))),
  ];
}

/**
 * The map with nothing on it.
 * @param {Floor} floor
 * @param {Frame} frame
 * @param {(state: number) => Attributes | undefined} [shade] a fill to lay over a state's tile, under its goal or hole
 * @returns {Drawing}
 */
export function drawMap(floor, frame, shade) {
  const { columns, rows, cells, walled } = floor;
  const { side, left, top } = frame;
  const gap = Math.min(1.5, side / 24);
  const open = new Set(cells.map(({ column, row }) => row * columns + column));
  /** @type {(cell: Cell, inset: number, attributes: Attributes) => Shape} */
  const tile = ({ column, row }, inset, attributes) =>
    rect(left + column * side + inset, top + row * side + inset, side - 2 * inset, side - 2 * inset, attributes);
  /** @type {(some: Cell[], rise: number, tall: number) => string} a strip of the cells' width, from `rise` above their tops */
  const outline = (some, rise, tall) =>
    some
      .map(({ column, row }) => `M${left + column * side} ${top + row * side - rise}h${side}v${tall}h${-side}Z`)
      .join("");
  // A wall shows its face where there is floor below it, and so seems to stand up.
  const underWalls = cells.filter(({ column, row }) => row > 0 && !open.has((row - 1) * columns + column));
  const names =
    frame.art === side
      ? []
      : fitNames(
          cells.map(({ name }) => name),
          side - 8,
        );
  return [
    walled && [
      drawMargins(floor, frame),
      rect(left - RIM, top - RIM, columns * side + 2 * RIM, rows * side + 2 * RIM, { rx: 1.6 * RIM, fill: WALL }),
      filledPath(outline(underWalls, 0.16 * side, 0.16 * side), { fill: WALL_FACE }),
      filledPath(outline(cells, 0, side), { fill: PAPER }),
    ],
    cells.map((cell, state) => {
      const tint = shade?.(state);
      return [
        tile(cell, gap, { rx: side / 9, fill: TILE }),
        tint && tile(cell, gap, { rx: side / 9, ...tint }),
        cell.kind && inCell(frame, cell, {}, LANDMARKS[cell.kind]),
      ];
    }),
    names.map(([name], state) => {
      const [x, y] = frame.centre(cells[state]);
      return caption(x, y - side / 2 + 11, name);
    }),
  ];
}

/** @type {(floor: Floor, frame: Frame, chances: number[]) => Drawing} a cloud on each cell, larger where the chance is greater */
export function drawFog({ cells }, frame, chances) {
  const cloud =
    "M-21 17A12 12 0 0 1 -24 -6A14 14 0 0 1 -5 -21A15 15 0 0 1 21 -11A11 11 0 0 1 25 9A13 13 0 0 1 6 22A19 19 0 0 1 -21 17Z";
  return chances.map((chance, state) => {
    if (chance < FAINT) return undefined;
    const puff = {
      fill: FOG,
      class: "glide",
      transform: `scale(${0.25 + 0.85 * chance ** 0.35})`,
      "fill-opacity": 0.9,
    };
    return inCell(frame, cells[state], { key: `fog ${state}` }, filledPath(cloud, puff));
  });
}

/** @type {(floor: Floor, frame: Frame, chances: number[], step?: number[]) => Drawing} a faint robot wherever it may well be, with the chance */
export function drawGhosts({ cells }, frame, chances, step) {
  const most = largest(chances);
  const likely = [...chances.keys()].filter((state) => chances[state] >= Math.min(GHOSTLY, most) && most > 0);
  return [
    likely.map((state) => {
      const share = Math.sqrt(chances[state] / most);
      const ghost = at(0, -5, { opacity: 0.2 + 0.5 * share, transform: `scale(${0.45 + 0.35 * share})` }, robot(step));
      return inCell(frame, cells[state], { key: `ghost ${state}` }, ghost);
    }),
    likely.map((state) => {
      const [x, y] = frame.centre(cells[state]);
      const words = formatShortPercent(chances[state]);
      const fits = widthOf(words) <= frame.side + 4 || state === chances.indexOf(most);
      return fits && label(x, y + frame.side / 2 - 9, words, { bold: true, halo: true });
    }),
  ];
}

/**
 * Lets a cell be chosen: by a press, or by the arrow keys once the map has the focus. Draw it last.
 * @param {Floor} floor
 * @param {Frame} frame
 * @param {number} chosen a state
 * @param {(state: number) => Settings} choose
 * @returns {Drawing}
 */
export function drawCellChooser(floor, frame, chosen, choose) {
  const { columns, rows, cells } = floor;
  const here = cells[chosen];
  /** @type {(step: number[]) => number} the nearest state that way, over any walls, and in line if possible */
  function findNext([right, down]) {
    const distances = cells.map(({ column, row }) => {
      const along = (column - here.column) * right + (row - here.row) * down;
      return along > 0 ? along + 100 * Math.abs((column - here.column) * down + (row - here.row) * right) : Infinity;
    });
    const least = Math.min(...distances);
    return least < Infinity ? distances.indexOf(least) : chosen;
  }
  const keys = Object.fromEntries(Object.entries(STEPS).map(([key, step]) => [key, choose(findNext(step))]));
  const ring = rect(-28.5, -28.5, 57, 57, { rx: 7, fill: "transparent", stroke: INK, "stroke-width": 3 });
  /** @type {(x: number, y: number) => Settings | undefined} */
  function chooseAt(x, y) {
    const { column, row } = frame.locate(x, y);
    const state = findState(floor, column, row);
    return state < 0 ? undefined : choose(state);
  }
  const whole = target(frame.left, frame.top, columns * frame.side, rows * frame.side);
  return {
    ...shape("g", { key: "chooser" }, whole, inCell({ ...frame, art: frame.side }, here, { class: "glide" }, ring)),
    press: { label: `${here.name} is chosen. The arrow keys choose another cell`, set: {}, at: chooseAt, keys },
  };
}
