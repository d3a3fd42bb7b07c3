/** The walker on its line: in plain sight, or as a crowd in the fog. */

import { formatNumber, formatPercent } from "../../format.js";
import { largest, quantiles, range, sum } from "../../numbers.js";
import { arrow, coinRow, fog } from "../../scene/art.js";
import { actionColour, EDGE, PAPER, VALUE } from "../../scene/colours.js";
import { pressable, target } from "../../scene/handles.js";
import { at, caption, label, path, rect, scale } from "../../scene/shapes.js";
import { PUSH_KEYS, PUSHES } from "./common.js";
import { flag, home, walker } from "./walker.js";

/** @import { Moment, Scenery } from "../../lab/lab.js" */
/** @import { Drawing, Scale, Size } from "../../scene/shapes.js" */

const CROWD = 20;
/** The room below the ground, for the earnings and the numbers. */
export const FOOT = 42;

/** @type {(belief: number[]) => number} */
const halfWidthOf = (belief) => (belief.length - 1) / 2;

/** @type {(belief: number[]) => number[]} positions that are equally likely, in rising order; just one if it is certain */
export const sampleCrowd = (belief) =>
  quantiles(belief, largest(belief) > 1 - 1e-9 ? 1 : CROWD).map((state) => state - halfWidthOf(belief));

/** @type {(belief: number[], way: number) => number} the chance of being to the right of the origin, or with −1 the left */
export const chanceBeyondHome = (belief, way) =>
  sum(belief.filter((_, state) => way * (state - halfWidthOf(belief)) > 0));

/** @type {(positions: number[], least: number) => number} how far a picture must reach. It grows in jumps. */
export const reachOf = (positions, least) => Math.max(least, 4 * Math.ceil(largest(positions.map(Math.abs)) / 4));

/** @type {(reach: number, width: number) => Scale} */
export const positionScale = (reach, width) => scale([-reach, reach], [22, width - 22]);

/** @type {(x: Scale, y: number, reach: number) => Drawing} the line, on footings as deep as each place earns */
export function drawGround(x, y, reach) {
  const pitch = x(1) - x(0);
  const stride = [1, 2, 4].find((places) => places * pitch > 30) ?? 4 * Math.ceil(8 / pitch);
  return [
    // The fog stops at the ground.
    rect(x(-reach) - 22, y, x(reach) - x(-reach) + 44, FOOT, { fill: PAPER }),
    range(-reach, reach).map((place) => [
      rect(x(place) - 0.45 * pitch, y, 0.9 * pitch, 22 / (Math.abs(place) + 1), { fill: VALUE, opacity: 0.45 }),
      place % stride === 0 && caption(x(place), y + 33, formatNumber(place)),
    ]),
    path(`M${x(-reach) - 20} ${y}H${x(reach) + 20}`, EDGE, 1.5),
    label(x(-reach) - 20, y + 15, x(reach) > 400 ? "what each place earns" : "earnings", {
      anchor: "start",
      fill: VALUE,
    }),
  ];
}

/**
 * The home and the walkers. Those in one place stand one behind another, so that the crowd is also a histogram.
 * @param {number[]} crowd in rising order, or one walker that is in sight
 * @param {Scale} x
 * @param {number} y the ground
 * @param {number} room above it
 * @returns {Drawing}
 */
export function drawWalkers(crowd, x, y, room) {
  const seen = crowd.length === 1;
  const size = seen ? 1 : Math.max(0.42, Math.min(0.7, (x(2) - x(0)) / 40));
  const ranks = crowd.map((place, i) => crowd.lastIndexOf(place) - i);
  const rise = Math.min(20 * size, (room - 52 * size - 26) / Math.max(1, largest(ranks)));
  const tall = Math.min(room - 14, 96);
  const left = x(crowd[0]) - 42;
  return [
    fog(left, y - tall, x(largest(crowd)) + 42 - left, tall + 12, seen ? 0 : 0.75),
    // The crowd would bury the house, so in the fog only its flag shows, above their heads.
    at(0, 0, { key: "house", class: "glide", opacity: seen ? 1 : 0 }, home(x(0), y)),
    flag(x(0), y - (seen ? 78 : 0), y - Math.max(room - 4, 98)),
    crowd.map((place, i) => walker(x(place), y - rise * ranks[i], { key: `walker ${i}`, transform: `scale(${size})` })),
  ];
}

/** @type {(x: number, y: number, action: number, strong?: boolean) => Drawing} an arrow that starts there, with its name */
function drawPush(x, y, action, strong = true) {
  const way = action ? -1 : 1;
  const colour = actionColour(action);
  return at(
    x,
    y,
    { opacity: strong ? 1 : 0.25 },
    target(action ? -100 : 0, -16, 100, 32),
    label(6 * way, 0, PUSHES[action], { anchor: action ? "end" : "start", bold: true, fill: colour }),
    arrow(46 * way, 0, 92 * way, 0, colour, 5),
  );
}

/** @type {(moment: Omit<Moment, "time" | "data">, size: Size) => Drawing} */
export function drawLine({ belief, state, action, looks, moves }, { width, height }) {
  const crowd = state === undefined ? sampleCrowd(belief) : [state - halfWidthOf(belief)];
  const reach = Math.min(reachOf(crowd, 8), Math.max(1, halfWidthOf(belief)));
  const x = positionScale(reach, width);
  const y = height - FOOT - 4;
  const playing = moves.take.length > 0 || moves.look;
  const pushes = PUSHES.map((way, one) => {
    const drawn = drawPush(width / 2 + (one ? -8 : 8), 14, one, moves.take.length > 0 || one === action);
    return playing ? pressable(`Choose the push to the ${way}`, moves.take[one] ?? {}, drawn) : one === action && drawn;
  });
  return [
    drawWalkers(crowd, x, y, y - 28),
    drawGround(x, y, reach),
    pushes,
    coinRow(12, 14, looks, width > 500 ? 12 : 5),
  ];
}

/** @type {Scenery} */
export const LINE = {
  prepare() {},
  height: () => 12.4,
  draw: drawLine,
  keys: () => PUSH_KEYS,
  words({ belief, state, action, time }) {
    if (state !== undefined)
      return `The walker ${time ? "is" : "starts"} at ${formatNumber(state - halfWidthOf(belief))}.`;
    const way = PUSHES[action ?? 0];
    return `You are pushing ${way}. The chance that the walker is ${way} of home is ${formatPercent(chanceBeyondHome(belief, action ? -1 : 1))}.`;
  },
  // Each row has odd places and even ones, so that the fog in it does not flicker from step to step.
  rows: {
    names: ["far left", "left", "near home", "right", "far right"],
    of: (state, _, states) => 2 + Math.max(-2, Math.min(2, Math.trunc((state - (states - 1) / 2) / 2))),
  },
};
