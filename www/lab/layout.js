/** Places a diagram's boxes, arrows and labels so that no two labels meet. */

import { largest, range, smallest } from "../numbers.js";
import { scale } from "../scene/shapes.js";

/** @import { Size } from "../scene/shapes.js" */

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & Size} Box by its centre */

const BOX_HEIGHT = 46;
/** A name that is too long for the widest box gets a second line. */
const SECOND_LINE = 16;
const NARROWEST = 66;
const WIDEST = 132;
/** Between boxes in a row, there is room for an arrow and its label. */
const GAP = 46;
/** Around the boxes, there is room for a loop. */
const MARGIN = 30;
/** How far along an arrow each of its points is. */
const SHARES = range(0, 60).map((i) => i / 60);

/** @type {(a: Box, b: Box, gap?: number) => boolean} */
export const overlap = (a, b, gap = 2) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap;

/** @type {(box: Box, size: Size) => boolean} */
export const within = (box, size) =>
  Math.abs(box.x - size.width / 2) <= (size.width - box.width) / 2 &&
  Math.abs(box.y - size.height / 2) <= (size.height - box.height) / 2;

/**
 * A row if there is room; else a ring, if few arrows would cross in it; else a column, which always fits.
 * @param {{ states: number, arrows: number, wanted: number, upward?: boolean }} chain `wanted` is the width of the widest
 *   label. States that run `upward` are never put in a ring.
 * @param {Size} size
 * @returns {{ boxes: Box[], column: boolean }}
 */
export function layOutStates({ states, arrows, wanted, upward }, { width, height }) {
  const best = Math.max(NARROWEST, Math.min(wanted, WIDEST));
  const tall = BOX_HEIGHT + (wanted > WIDEST ? SECOND_LINE : 0);
  const indices = range(0, states - 1);
  /** @type {(across: number[], down: number[], wide: number) => Box[]} stretched to fill the picture */
  function spread(across, down, wide) {
    const reach = Math.min((width - wide) / 2 - 6, 110 * states);
    const rise = (height - tall) / 2 - MARGIN;
    /** @type {(values: number[], i: number) => number} from −1 to 1 */
    const share = (values, i) =>
      (2 * values[i] - largest(values) - smallest(values)) / (largest(values) - smallest(values) || 1);
    return indices.map((i) => ({
      x: width / 2 + reach * share(across, i),
      y: height / 2 + rise * share(down, i),
      width: wide,
      height: tall,
    }));
  }
  if (states < 3 || states * (best + GAP) - GAP < width) {
    return { boxes: spread(indices, Array(states).fill(0), Math.min(best, width / states - 24)), column: false };
  }
  const angles = indices.map((i) => (2 * Math.PI * (i - (states % 2 ? 0 : 0.5))) / states);
  const down = angles.map((angle) => -Math.cos(angle));
  const ring = spread(angles.map(Math.sin), down, best);
  const roomy = ring.every((a, i) => ring.slice(0, i).every((b) => !overlap(a, b, 24)));
  if (roomy && !upward && arrows <= states + 5) return { boxes: ring, column: false };
  const pitch = height / states;
  const box = {
    x: width / 2,
    width: Math.min(Math.min(wanted, 2 * WIDEST) + 60, 0.52 * width),
    height: Math.min(tall - 16, pitch - 4),
  };
  return { boxes: indices.map((i) => ({ ...box, y: (upward ? states - i - 0.5 : i + 0.5) * pitch })), column: true };
}

/** @type {(boxes: Box[], from: number, to: number, size: Size) => Point[]} in a column, arrows down go right and arrows up go left */
export function routeArc(boxes, from, to, size) {
  const { x, width } = boxes[from];
  const way = Math.sign(boxes[to].y - boxes[from].y);
  const room = Math.min(190, (size.width - width) / 2 - 26);
  const reach = 16 + (room - 16) * ((Math.abs(to - from) - 1) / (boxes.length - 2)) ** 0.6;
  const y = scale([1, -1], [boxes[from].y + 5 * way, boxes[to].y - 5 * way]);
  return range(0, 40).map((i) => ({
    x: x + way * (width / 2 + 2 + reach * Math.sin((Math.PI * i) / 40)),
    y: y(Math.cos((Math.PI * i) / 40)),
  }));
}

/**
 * The points of an arrow between two boxes, bent as little as keeps it clear of the others. It bends to its left, so
 * that the arrow back takes another way.
 * @param {Box[]} boxes
 * @param {number} from
 * @param {number} to
 * @param {{ size: Size, paired: boolean }} context
 * @returns {Point[]}
 */
export function routeArrow(boxes, from, to, { size, paired }) {
  const a = boxes[from];
  const b = boxes[to];
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  /** @param {number} bend */
  const curve = (bend) =>
    SHARES.map((t) => {
      const off = (4 * t * (1 - t) * bend) / length;
      return {
        x: a.x + t * (b.x - a.x) + off * (b.y - a.y),
        y: a.y + t * (b.y - a.y) - off * (b.x - a.x),
        width: 0,
        height: 0,
      };
    }).filter((point) => !overlap(point, a, 2) && !overlap(point, b, 3));
  /** @param {Box} point */
  const clear = (point) =>
    within(point, size) && boxes.every((box) => box === a || box === b || !overlap(point, box, 9));
  const least = paired ? 13 : 0;
  // The longer of two arrows that must bend goes further out, as far as the picture's height allows.
  const first = 24 + length * Math.min(1 / 7, (size.height / 2 - 32) / size.width);
  const bends = [least, ...range(0, 14).map((step) => first + 7 * step)];
  for (const bend of [...bends, ...bends.slice(1).map((bend) => -bend)]) {
    const points = curve(bend);
    if (points.length > 1 && points.every(clear)) return points;
  }
  return curve(least);
}

/** @type {(box: Box, side: number) => Point[]} the points of an arrow from a box to itself: above it if `side` is −1, or below */
export const routeLoop = (box, side) =>
  range(0, 20).map((i) => {
    const angle = -0.65 + ((Math.PI + 1.3) * i) / 20;
    return { x: box.x - 12 * Math.cos(angle), y: box.y + side * (box.height / 2 + 10 + 12 * Math.sin(angle)) };
  });
