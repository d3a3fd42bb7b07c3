/** Draws a chain: boxes and arrows, or a strip of bars where those would tangle. A belief fills them with fog. */

import { formatPercent } from "../format.js";
import { largest, smallest } from "../numbers.js";
import { arrowhead, coinRow } from "../scene/art.js";
import { actionColour, EDGE, INK, LINE, PAPER } from "../scene/colours.js";
import {
  at,
  caption,
  filledPath,
  fitText,
  label,
  path,
  rect,
  SMALL,
  scale,
  shape,
  through,
  widthOf,
} from "../scene/shapes.js";
import { buildChain, MOST_BOXES } from "./chain.js";
import { layOutStates, overlap, routeArc, routeArrow, routeLoop, within } from "./layout.js";

/** @import { Attributes, Drawing, Size } from "../scene/shapes.js" */
/** @import { Chain } from "./chain.js" */
/** @import { Box, Point } from "./layout.js" */

/** @typedef {{ action: number, belief?: number[], state?: number, time?: number }} Shown */

/** More arrows than this are a tangle, so only the likeliest are drawn. */
export const MOST_ARROWS = 20;

/** @type {(chain: Chain) => number} in em */
export const heightOf = ({ states: { length } }) =>
  length < 3 ? 10 : length < 4 ? 13 : length < 5 ? 16 : length < 9 ? 20 : length > MOST_BOXES ? 12 : 26;

/**
 * Writes each label at the first of its places that is free, and leaves it out if none is.
 * @param {{ words: string, places: Point[] }[]} labels the weightiest first
 * @param {Box[]} obstacles
 * @param {Size} size
 */
function placeLabels(labels, obstacles, size) {
  const taken = [...obstacles];
  return labels.map(({ words, places }) => {
    const width = widthOf(words, SMALL);
    const boxes = places.map(({ x, y }) => ({ x, y, width, height: SMALL + 2 }));
    const free = boxes.find((box) => within(box, size) && !taken.some((other) => overlap(box, other, 1)));
    if (free) taken.push(free);
    return (
      free && [
        rect(free.x - free.width / 2, free.y - free.height / 2, free.width, free.height, { rx: 5, fill: PAPER }),
        caption(free.x, free.y, words),
      ]
    );
  });
}

/** @type {(points: Point[], words: string, loop: boolean) => Point[]} where an arrow's label may go, the best first */
function listLabelPlaces(points, words, loop) {
  const half = widthOf(words, SMALL) / 2;
  const spots = (loop ? [0.5] : [0.5, 0.38, 0.62, 0.26, 0.74]).map(
    (share) => points[Math.floor(share * (points.length - 1))],
  );
  const run = points[points.length - 1].x - points[0].x;
  const fall = points[points.length - 1].y - points[0].y;
  // A label would hide a short arrow, so it goes on the side to which the arrow bends.
  const short = Math.hypot(run, fall) < 2 * half + 30;
  const aside = [1, -1].map((way) => [way * (Math.sign(fall) || 1) * (half + (loop ? 15 : 5)), 0]);
  const above = [12, -12, 33, -33].map((height) => [0, -height * (Math.sign(run) || 1)]);
  const shifts = loop ? aside : [...(short ? [] : [[0, 0]]), ...(Math.abs(fall) > Math.abs(run) ? aside : above)];
  return shifts.flatMap(([right, down]) => spots.map(({ x, y }) => ({ x: x + right, y: y + down })));
}

/** @type {(chain: Chain, shown: Shown, layout: ReturnType<typeof layOutStates>, size: Size) => Drawing} */
function drawArrows({ states, actions }, { action, belief, time }, { boxes, column }, size) {
  const colour = actionColour(action);
  const all = [...actions[action].moves].sort(
    (a, b) => Number(a.from === a.to) - Number(b.from === b.to) || b.weight - a.weight,
  );
  const moves = all.filter(({ from, to }, rank) => (from === to ? !column : rank < MOST_ARROWS));
  const routes = moves.flatMap((move) => {
    const { from, to } = move;
    const paired = moves.some(
      (other) => other !== move && other.from + other.to === from + to && [from, to].includes(other.from),
    );
    const points =
      from === to
        ? routeLoop(boxes[from], boxes[from].y > size.height / 2 ? 1 : -1)
        : column
          ? routeArc(boxes, from, to, size)
          : routeArrow(boxes, from, to, { size, paired });
    return points.length > 1 ? { move, points } : [];
  });
  const flow = { key: time, class: "flow", pathLength: 1, "stroke-opacity": 0 };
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
      { opacity: share > 0.005 ? 1 : 0.4 },
      shape("title", {}, `${states[move.from]} → ${states[move.to]}: ${move.words}`),
      path(d, colour, width, { dash: move.instant ? `1 ${2 * width}` : undefined }),
      arrowhead(tip.x, tip.y, Math.atan2(tip.y - base.y, tip.x - base.x), head, colour),
      Boolean(time) && share > 0.005 && path(d, EDGE, 4 + 9 * Math.sqrt(move.weight * share), flow),
    );
  });
  const labels = routes.map(({ move, points }) => ({
    words: move.words,
    places: listLabelPlaces(points, move.words, move.from === move.to),
  }));
  return [lines, placeLabels(labels, boxes, size)];
}

/** @type {(chain: Chain, shown: Shown, size: Size) => Drawing} a bar for each state: its chance, or else its reward */
function drawBars({ states, actions }, { action, belief, state }, { width, height }) {
  const values = belief ?? actions[action].rewards;
  const top = Math.max(0, largest(values));
  const y = scale([Math.min(0, smallest(values)), top], [height - 26, 26]);
  const step = (width - 12) / states.length;
  const bars = values.map((value, x) => `M${6 + (x + 0.08) * step} ${y(0)}V${y(value)}h${0.84 * step}V${y(0)}Z`);
  const peak = values.map(Math.abs).indexOf(largest(values.map(Math.abs)));
  const room = Math.min(120, largest(states.map((name) => widthOf(name, SMALL))));
  const every = Math.ceil((room + 16) / step);
  /** @type {(x: number, wide: number) => number} */
  const centre = (x, wide) => Math.max(wide / 2, Math.min(6 + (x + 0.5) * step, width - wide / 2));
  const note = fitText(`${states[peak]}: ${belief ? formatPercent(belief[peak]) : actions[action].amounts[peak]}`, 200);
  return [
    path(`M6 ${y(0)}H${width - 6}`, LINE, 1),
    filledPath(bars.join(""), { fill: state !== undefined ? INK : belief ? EDGE : actionColour(action) }),
    label(centre(peak, widthOf(note)), 11, note),
    states.map(
      (name, x) =>
        x % every === every >> 1 &&
        (x + 0.5) * step < width - room / 2 &&
        caption(centre(x, room), height - 12, fitText(name, room, SMALL)),
    ),
  ];
}

/** @type {(chain: Chain, shown: Shown, size: Size) => Drawing} */
export function drawNetwork(chain, shown, size) {
  const { states, actions, visible } = chain;
  const { action, belief, state } = shown;
  if (states.length > MOST_BOXES) return drawBars(chain, shown, size);
  const wanted = largest([...states, ...actions.flatMap(({ amounts }) => amounts)].map((text) => widthOf(text) + 16));
  const arrowCount = largest(actions.map(({ moves }) => moves.filter(({ from, to }) => from !== to).length));
  const layout = layOutStates({ states: states.length, arrows: arrowCount, wanted }, size);
  const nodes = layout.boxes.map(({ x, y, width, height }, i) => {
    const unseen = belief && state === undefined;
    const fill = state === i ? PAPER : INK;
    const detail = fitText(
      unseen ? formatPercent(belief[i]) : actions[action].amounts[i],
      layout.column ? width - 20 - Math.min(widthOf(states[i]), width / 3) : width - 6,
      SMALL,
    );
    const room = layout.column ? width - 20 - widthOf(detail, SMALL) : width - 8;
    const type = widthOf(states[i]) > room ? SMALL : 14;
    const name = fitText(states[i], room, type);
    /** @param {Attributes} style */
    const box = (style) => rect(0, 0, width, height, { rx: 9, ...style });
    const outline = visible.includes(i) ? { stroke: INK, "stroke-width": 3 } : { stroke: EDGE, "stroke-width": 1.5 };
    return at(
      x - width / 2,
      y - height / 2,
      {},
      shape("title", {}, `${states[i]}: ${actions[action].amounts[i]}`),
      box({ fill: state === i ? INK : PAPER }),
      box({ fill: EDGE, "fill-opacity": unseen ? 0.6 * Math.sqrt(belief[i]) : 0, class: "glide" }),
      box({ fill: "none", ...outline }),
      layout.column
        ? [
            label(8, height / 2, name, { size: type, bold: true, fill, anchor: "start" }),
            label(width - 8, height / 2, detail, { size: SMALL, fill, anchor: "end" }),
          ]
        : [
            label(width / 2, 15, name, { size: type, bold: true, fill }),
            label(width / 2, 33, detail, { size: SMALL, fill }),
          ],
    );
  });
  return [nodes, drawArrows(chain, shown, layout, size)];
}

/** @type {import("./lab.js").Scenery<Chain>} for a problem that brings no picture of its own */
export const NETWORK = {
  prepare: buildChain,
  height: (chain) => heightOf(chain) + 1.6,
  draw: ({ data, action = 0, looks, ...moment }, { width, height }) => [
    coinRow(12, 12, looks),
    caption(width - 2, 12, fitText(`under “${data.actions[action].name}”`, width / 2, SMALL), {
      anchor: "end",
      fill: actionColour(action),
    }),
    at(0, 24, {}, drawNetwork(data, { ...moment, action }, { width, height: height - 24 })),
  ],
};
