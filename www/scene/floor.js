/** The floor plan of a model whose states have places: which cell each state is, and where the cells fall in a picture. */

import { largest } from "../numbers.js";
import { EM } from "./shapes.js";

/** @import { Size } from "./shapes.js" */

/** @typedef {{ name: string, column: number, row: number, kind?: "start" | "goal" | "hole" }} Cell counted from 0 at the top left */

/**
 * @typedef {object} Floor
 * @property {number} columns
 * @property {number} rows
 * @property {Cell[]} cells one for each state, in the states' order
 * @property {boolean} walled set for a grid: what is not a cell is a wall, and the margins name the columns and rows
 */

/**
 * A floor's place in a picture.
 * @typedef {object} Frame
 * @property {number} side of a cell
 * @property {number} art the side of what is drawn in a cell, which is less if the cell bears its name
 * @property {number} left
 * @property {number} top
 * @property {(cell: { column: number, row: number }) => number[]} centre as `[x, y]`
 * @property {(x: number, y: number) => { column: number, row: number }} locate the cell there, which may be off the map
 */

/** @type {Record<string, Cell["kind"]>} */
const KINDS = { S: "start", G: "goal", H: "hole" };
/** The step, as `[columns, rows]`, for which each arrow key stands. */
export const STEPS = { ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowRight: [1, 0] };
/** The room for the names of the columns and rows, and for the outer wall. */
const MARGIN = 20;
export const RIM = 5;
const LARGEST_SIDE = 96;
/** From this side, a cell of a floor that has no margins bears its name. */
const NAMED_SIDE = 40;

/** @type {(column: number) => string} as in a spreadsheet: A to Z, then AA */
export const nameColumn = (column) =>
  (column < 26 ? "" : nameColumn(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** @type {(map: readonly string[]) => Floor} from the rows of a `grid` model */
export function parseMap(map) {
  const cells = map.flatMap((line, row) =>
    [...line].flatMap((mark, column) =>
      mark === "#" ? [] : { name: nameColumn(column) + (row + 1), column, row, kind: KINDS[mark] },
    ),
  );
  return { columns: largest(map.map((line) => line.length)), rows: map.length, cells, walled: true };
}

/** @type {(places: readonly ArrayLike<number>[], names: readonly string[]) => Floor} from a model's `places` */
export function placeStates(places, names) {
  const cells = places.map((place, state) => ({ name: names[state], column: place[0], row: place[1] }));
  const [columns, rows] = [0, 1].map((axis) => largest(places.map((place) => place[axis])) + 1);
  return { columns, rows, cells, walled: false };
}

/** @type {(floor: Floor, column: number, row: number) => number} the state there, or −1 */
export const findState = ({ cells }, column, row) =>
  cells.findIndex((cell) => cell.column === column && cell.row === row);

/** @type {(floor: Floor) => number} a good height for its picture, in em */
export const mapHeight = ({ columns, rows, walled }) =>
  Math.min(26, 2 + rows * Math.max(1.6, Math.min(walled ? 4.4 : 6.2, 38 / columns)));

/** @type {(floor: Floor, width: number) => number} the same in a scene's units, but no more than a map of this width fills */
export function fitMapHeight(floor, width) {
  const { side, top } = layOutMap(floor, { width, height: EM * mapHeight(floor) });
  return Math.ceil(Math.min(top, MARGIN + RIM) + side * floor.rows + RIM);
}

/** @type {(floor: Floor, size: Size) => Frame} as large as fits, in the middle */
export function layOutMap({ columns, rows, walled }, { width, height }) {
  const margin = walled ? MARGIN : 0;
  const [across, down] = [width, height].map((length) => length - margin - 2 * RIM);
  const side = Math.max(0.1, Math.min(LARGEST_SIDE, across / columns, down / rows));
  const left = Math.max(margin + RIM, (width - side * columns) / 2);
  const top = margin + RIM + (down - side * rows) / 2;
  return {
    side,
    art: walled || side < NAMED_SIDE ? side : 0.68 * side,
    left,
    top,
    centre: ({ column, row }) => [left + (column + 0.5) * side, top + (row + 0.5) * side],
    locate: (x, y) => ({ column: Math.floor((x - left) / side), row: Math.floor((y - top) / side) }),
  };
}
