/** One action's moves, drawn on the map: thin arrows from every cell, and the numbers for the cell where the robot stands. */

import { arrow } from "../../scene/art.js";
import { actionColour } from "../../scene/colours.js";
import { layOutMap } from "../../scene/floor.js";
import { drawCellChooser, drawFog, drawMap, inCell, robot } from "../../scene/map.js";
import { label, shape, widthOf } from "../../scene/shapes.js";
import { leaves } from "../chain.js";

/** @import { Floor } from "../../scene/floor.js" */
/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Chain, Move } from "../chain.js" */

/** With more moves than this from the average cell, or cells smaller than this, only the chosen cell has arrows. */
const MOST_ARROWS = 5;
const SMALLEST_SIDE = 22;

/**
 * @param {Chain} chain
 * @param {Floor} floor
 * @param {{ action: number, place?: number }} shown with no `place`, as in a saved page, the robot is at the start
 * @param {Size} size
 * @returns {Drawing}
 */
export function drawMovesOnMap({ actions, rates }, floor, { action, place: chosen }, size) {
  const { cells } = floor;
  const place =
    chosen ??
    Math.max(
      0,
      cells.findIndex(({ kind }) => kind === "start"),
    );
  const frame = layOutMap(floor, size);
  const { side } = frame;
  const { moves } = actions[action];
  const own = moves.filter(({ from }) => from === place);
  /** @type {(move: Move, scale: number) => Drawing} it crosses the border between the cells, to the left of the arrow back */
  function drawMove({ from, to, weight }, scale) {
    const [[x1, y1], [x2, y2]] = [from, to].map((state) => frame.centre(cells[state]));
    const length = Math.hypot(x2 - x1, y2 - y1);
    const [dx, dy] = [x2 - x1, y2 - y1].map((part) => (side * part) / length);
    const inset = 0.42 - 0.16 * weight;
    const [ox, oy] = [0.09 * dy, -0.09 * dx];
    const width = (scale * side * (1 + 3 * weight)) / 60;
    return arrow(
      x1 + inset * dx + ox,
      y1 + inset * dy + oy,
      x2 - inset * dx + ox,
      y2 - inset * dy + oy,
      actionColour(action),
      width,
    );
  }
  const others =
    moves.length <= MOST_ARROWS * cells.length && side >= SMALLEST_SIDE
      ? moves.filter(({ from }) => from !== place)
      : [];
  const chances = cells.map((_, state) => (rates ? 0 : (own.find(({ to }) => to === state)?.value ?? 0)));
  return [
    drawMap(floor, frame),
    shape(
      "g",
      { opacity: 0.35 },
      others.filter(leaves).map((move) => drawMove(move, 0.6)),
    ),
    drawFog(floor, frame, chances),
    inCell(frame, cells[place], { key: "robot", class: "glide" }, robot()),
    own.filter(leaves).map((move) => drawMove(move, 1.2)),
    chosen !== undefined && drawCellChooser(floor, frame, place, (state) => ({ place: state + 1 })),
    own.map(({ to, words }) => {
      const [x, y] = frame.centre(cells[to]);
      // In small cells the numbers move outward, away from each other.
      const outward = Math.sign(cells[to].column - cells[place].column) * Math.max(0, widthOf(words) - side);
      const below = to === place ? Math.max(0, side / 2 - 9) : 0;
      return label(x + outward, y + below, words, { bold: true, halo: true, "pointer-events": "none" });
    }),
  ];
}
