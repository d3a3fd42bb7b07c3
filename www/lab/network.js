/** Draws a chain: boxes and arrows, or a strip of bars where those would tangle. A belief fills them with fog. */

import { percent } from "../format.js";
import { largest, smallest } from "../numbers.js";
import { arrowhead, spent } from "../scene/art.js";
import {
  actionColour,
  at,
  EDGE,
  FOG,
  fitted,
  HALO,
  INK,
  LINE,
  label,
  PAPER,
  path,
  rect,
  SOFT,
  scale,
  shape,
  through,
  widthOf,
} from "../scene/shapes.js";
import { chainOf, MOST_BOXES } from "./chain.js";
import { boxesOf, loopOf, meet, routeOf, within } from "./layout.js";

/** @import { Drawing, Size } from "../scene/shapes.js" */
/** @import { Chain, Move } from "./chain.js" */
/** @import { Box, Point } from "./layout.js" */

/** @typedef {{ action: number, belief?: number[], state?: number, time?: number }} Shown */

/** More arrows than this are a tangle, so only the likeliest are drawn. */
export const MOST_ARROWS = 26;
const SMALL = 12;

/** @type {(chain: Chain) => number} in em */
export const heightOf = ({ states: { length } }) =>
  length < 3 ? 10 : length < 5 ? 16 : length < 9 ? 20 : length > MOST_BOXES ? 12 : 26;

/**
 * Writes each label at the first of its places that is free, and leaves it out if none is.
 * @param {{ words: string, places: Point[] }[]} labels the weightiest first
 * @param {Box[]} obstacles
 * @param {Size} size
 */
function placed(labels, obstacles, size) {
  const taken = [...obstacles];
  return labels.map(({ words, places }) => {
    const boxes = places.map((place) => ({ ...place, width: widthOf(words, SMALL), height: SMALL + 2 }));
    const free = boxes.find((box) => within(box, size) && !taken.some((other) => meet(box, other, 1)));
    if (free) taken.push(free);
    return free && label(free.x, free.y, words, { size: SMALL, ...HALO });
  });
}

/** @type {(points: Point[], words: string, loop: boolean) => Point[]} where an arrow's label may go, the best first */
function placesOn(points, words, loop) {
  const aside = widthOf(words, SMALL) / 2;
  const shares = loop ? [0.5] : [0.5, 0.38, 0.62, 0.26, 0.74];
  const spots = shares.map((share) => points[Math.floor(share * (points.length - 1))]);
  const rise = Math.sign(points[0].x - points[points.length - 1].x) || -1;
  const short = Math.hypot(points[0].x - spots[0].x, points[0].y - spots[0].y) < aside + 16;
  const shifts = loop
    ? [
        [aside + 17, 0],
        [-aside - 17, 0],
      ]
    : [
        ...(short ? [] : [[0, 0]]),
        [0, 12 * rise],
        [aside + 8, 0],
        [-aside - 8, 0],
        [0, -12 * rise],
        [0, 33 * rise],
        [0, -33 * rise],
      ];
  return shifts.flatMap(([right, down]) => spots.map(({ x, y }) => ({ x: x + right, y: y + down })));
}

/** @type {(chain: Chain, shown: Shown, boxes: Box[], size: Size) => Drawing} */
function arrows({ states, actions }, { action, belief, time }, boxes, size) {
  const colour = actionColour(action);
  const all = [...actions[action].moves].sort(
    (a, b) => Number(a.from === a.to) - Number(b.from === b.to) || b.weight - a.weight,
  );
  const moves = all.filter(({ from, to }, rank) => from === to || rank < MOST_ARROWS);
  const routes = moves.flatMap((move) => {
    const { from, to } = move;
    const paired = moves.some(
      (other) => other !== move && other.from + other.to === from + to && [from, to].includes(other.from),
    );
    const points =
      from === to
        ? loopOf(boxes[from], boxes[from].y > size.height / 2 ? 1 : -1)
        : routeOf(boxes, from, to, { size, paired });
    const blocked =
      from === to &&
      points.some((point) => boxes.some((box, x) => x !== from && meet({ ...point, width: 0, height: 0 }, box)));
    return points.length > 1 && !blocked ? { move, points } : [];
  });
  const lines = routes.map(({ move, points }) => {
    const share = belief ? belief[move.from] : 1;
    const width = 1 + (move.from === move.to ? 1.5 : 4) * move.weight * share;
    const head = 6 + 1.5 * width;
    const tip = points[points.length - 1];
    const shaft = points.filter(
      (point, i) => i < points.length / 4 || Math.hypot(point.x - tip.x, point.y - tip.y) > 0.7 * head,
    );
    const base = shaft[shaft.length - 1];
    const d = through(shaft.map(({ x, y }) => [x, y]));
    return shape(
      "g",
      { opacity: share > 0.005 ? 1 : 0.25 },
      shape("title", {}, `${states[move.from]} → ${states[move.to]}: ${move.words}`),
      path(d, colour, width, { "stroke-dasharray": move.instant ? `1 ${2 * width}` : undefined }),
      arrowhead(tip.x, tip.y, Math.atan2(tip.y - base.y, tip.x - base.x), head, colour),
      Boolean(time) &&
        share > 0.005 &&
        path(d, EDGE, 4 + 9 * Math.sqrt(move.weight * share), { key: time, class: "flow", pathLength: 1, opacity: 0 }),
    );
  });
  const labels = routes.map(({ move, points }) => ({
    words: move.words,
    places: placesOn(points, move.words, move.from === move.to),
  }));
  return [lines, placed(labels, boxes, size)];
}

/** @type {(chain: Chain, shown: Shown, size: Size) => Drawing} a bar for each state: its chance, or else its reward */
function strip({ states, actions }, { action, belief, state }, { width, height }) {
  const values = belief ?? actions[action].rewards;
  const top = Math.max(0, largest(values));
  const y = scale([Math.min(0, smallest(values)), top], [height - 26, 26]);
  const step = (width - 12) / states.length;
  const bars = values.map((value, x) => `M${6 + (x + 0.08) * step} ${y(0)}V${y(value)}h${0.84 * step}V${y(0)}Z`);
  const peak = values.map(Math.abs).indexOf(largest(values.map(Math.abs)));
  const every = Math.ceil(80 / step);
  /** @type {(x: number, room: number) => number} */
  const centre = (x, room) => Math.max(room / 2, Math.min(6 + (x + 0.5) * step, width - room / 2));
  const note = fitted(`${states[peak]}: ${belief ? percent(belief[peak]) : actions[action].amounts[peak]}`, 200);
  return [
    path(`M6 ${y(0)}H${width - 6}`, LINE, 1),
    shape("path", { d: bars.join(""), fill: state !== undefined ? INK : belief ? EDGE : actionColour(action) }),
    label(centre(peak, widthOf(note)), 11, note),
    states.map(
      (name, x) =>
        x % every === every >> 1 &&
        (x + 0.5) * step < width - 44 &&
        label(centre(x, 72), height - 12, fitted(name, 70, SMALL), { size: SMALL, fill: SOFT }),
    ),
  ];
}

/** @type {(chain: Chain, shown: Shown, size: Size) => Drawing} */
export function network(chain, shown, size) {
  const { states, actions, visible } = chain;
  const { action, belief, state } = shown;
  const words = [...states, ...actions.flatMap(({ amounts }) => amounts)];
  const boxes =
    states.length <= MOST_BOXES && boxesOf(states.length, largest(words.map((text) => widthOf(text) + 16)), size);
  if (!boxes) return strip(chain, shown, size);
  const nodes = boxes.map(({ x, y, width, height }, i) => {
    const chance = state === undefined ? (belief?.[i] ?? 0) : 0;
    const ink = state === i ? PAPER : INK;
    const second = belief && state === undefined ? percent(belief[i]) : actions[action].amounts[i];
    const type = widthOf(states[i]) > width - 8 ? SMALL : 14;
    return at(
      x - width / 2,
      y - height / 2,
      {},
      shape("title", {}, `${states[i]}: ${actions[action].amounts[i]}`),
      rect(0, 0, width, height, { rx: 10, fill: state === i ? INK : PAPER, class: "glide" }),
      rect(0, 0, width, height, { rx: 10, fill: FOG, opacity: Math.sqrt(chance), class: "glide" }),
      rect(0, 0, width, height, {
        rx: 10,
        fill: "none",
        stroke: visible.includes(i) ? INK : EDGE,
        "stroke-width": visible.includes(i) ? 3 : 1.5,
      }),
      label(width / 2, 15, fitted(states[i], width - 8, type), { size: type, bold: 1, fill: ink }),
      label(width / 2, 33, fitted(second, width - 6, SMALL), { size: SMALL, fill: ink }),
    );
  });
  return [nodes, arrows(chain, shown, boxes, size)];
}

/** @type {import("./lab.js").Scenery<Chain>} for a problem that brings no picture of its own */
export const NETWORK = {
  prepare: chainOf,
  height: (chain) => heightOf(chain) + 1.6,
  draw: ({ data, action = 0, looks, ...moment }, { width, height }) => [
    spent(12, 12, looks),
    at(0, 24, {}, network(data, { ...moment, action }, { width, height: height - 24 })),
  ],
};
