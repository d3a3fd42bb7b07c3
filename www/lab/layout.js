/** Places a diagram's boxes, arrows and labels so that no two labels meet. */

import { range } from "../numbers.js";

/** @import { Size } from "../scene/shapes.js" */

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & Size} Box by its centre */

export const BOX_HEIGHT = 46;
const [NARROWEST, WIDEST] = [66, 132];
/** Between boxes in a row, there is room for an arrow and its label. */
const GAP = 46;
/** Around the boxes, there is room for a loop. */
const MARGIN = 30;

/** @type {(a: Box, b: Box, gap?: number) => boolean} */
export const meet = (a, b, gap = 2) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap;

/** @type {(point: Point) => Box} */
const dot = (point) => ({ ...point, width: 0, height: 0 });

/** @type {(box: Box, size: Size) => boolean} */
export const within = (box, size) =>
  Math.abs(box.x - size.width / 2) <= (size.width - box.width) / 2 &&
  Math.abs(box.y - size.height / 2) <= (size.height - box.height) / 2;

/**
 * A row if there is room, or else a ring, or else two columns.
 * @param {number} count
 * @param {number} wanted the width of the widest label
 * @param {Size} size
 * @returns {Box[] | undefined} nothing if they do not fit
 */
export function boxesOf(count, wanted, { width, height }) {
  const best = Math.max(NARROWEST, Math.min(wanted, WIDEST));
  const indices = range(0, count - 1);
  /** @type {(places: number[][], wide: number) => Box[]} places run from −1 to 1 */
  const spread = (places, wide) =>
    places.map(([across, down]) => ({
      x: width / 2 + across * Math.min((width - wide) / 2 - 6, 110 * count),
      y: height / 2 + down * ((height - BOX_HEIGHT) / 2 - MARGIN),
      width: wide,
      height: BOX_HEIGHT,
    }));
  const row = indices.map((i) => [count > 1 ? (2 * i) / (count - 1) - 1 : 0, 0]);
  if (count < 3 || count * (best + GAP) - GAP < width) return spread(row, Math.min(best, width / count - 24));

  const angles = indices.map((i) => (2 * Math.PI * (i - (count % 2 ? 0 : 0.5))) / count);
  const circle = angles.map((angle) => [Math.sin(angle), -Math.cos(angle)]);
  const [across, down] = [0, 1].map((axis) => circle.map((place) => place[axis]));
  /** @type {(values: number[], i: number) => number} */
  const stretched = (values, i) =>
    (2 * (values[i] - Math.min(...values))) / (Math.max(...values) - Math.min(...values)) - 1;
  const ring = indices.map((i) => [stretched(across, i), stretched(down, i)]);
  const half = Math.ceil(count / 2);
  const columns = indices.map((i) => [i < half ? -1 : 1, (2 * Math.min(i, 2 * half - 1 - i)) / (half - 1) - 1]);
  const candidates = [
    spread(ring, best),
    spread(ring, Math.max(NARROWEST, 0.8 * best)),
    spread(columns, Math.min(best, width / 3)),
  ];
  return candidates.find((boxes, rank) =>
    boxes.every((a, i) => boxes.slice(0, i).every((b) => !meet(a, b, rank < 2 ? 20 : 8))),
  );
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
export function routeOf(boxes, from, to, { size, paired }) {
  const a = boxes[from];
  const b = boxes[to];
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  /** @param {number} bend */
  const curve = (bend) =>
    range(0, 60)
      .map((i) => {
        const t = i / 60;
        const off = (4 * t * (1 - t) * bend) / length;
        return { x: a.x + t * (b.x - a.x) + off * (b.y - a.y), y: a.y + t * (b.y - a.y) - off * (b.x - a.x) };
      })
      .filter((point) => !meet(dot(point), a, 2) && !meet(dot(point), b, 3));
  /** @param {Point[]} points */
  const clear = (points) =>
    points.length > 1 &&
    points.every(
      (point) => within(dot(point), size) && boxes.every((box) => box === a || box === b || !meet(dot(point), box, 9)),
    );
  const least = paired ? 13 : 0;
  // The longer of two arrows that must bend goes further out.
  const bends = [least, ...range(0, 7).map((step) => 24 + length / 7 + 14 * step)];
  return [...bends, ...bends.slice(1).map((bend) => -bend)].map(curve).find(clear) ?? curve(least);
}

/** @type {(box: Box, side: number) => Point[]} the points of an arrow from a box to itself: above it if `side` is −1, or below */
export const loopOf = (box, side) =>
  range(0, 20).map((i) => {
    const angle = -0.65 + ((Math.PI + 1.3) * i) / 20;
    return { x: box.x - 12 * Math.cos(angle), y: box.y + side * (box.height / 2 + 10 + 12 * Math.sin(angle)) };
  });
