/** Draws a chain as boxes and arrows. A belief fills the boxes with fog. */

import { formatCount, isolate, quote } from "../format.js";
import { largest } from "../numbers.js";
import { arrowhead, coinRow, formatShortPercent } from "../scene/art.js";
import { actionColour, EDGE, INK, PAPER, SOFT } from "../scene/colours.js";
import { mapHeight } from "../scene/floor.js";
import { fitNames, LEADING, labelLines, runsUpward } from "../scene/names.js";
import { at, caption, fitText, label, path, rect, shape, TYPE, through, widthOf } from "../scene/shapes.js";
import { buildChain, countArrows, wouldTangle } from "./chain.js";
import { layOutStates, overlap, routeArc, routeArrow, routeLoop, within } from "./layout.js";
import { drawBeliefBars } from "./matrix.js";

/** @import { Attributes, Drawing, Size } from "../scene/shapes.js" */
/** @import { Chain } from "./chain.js" */
/** @import { Box, Point } from "./layout.js" */

/** @typedef {{ action: number, belief?: number[], prior?: number[], state?: number, time?: number, shifts?: boolean }} Shown with `shifts`, boxes keep room for a chance before and after a test */

/** The least height, in em, into which the lab's scenes fit themselves when they are wide, as on a slide. */
export const LOWEST = 16;

/** @type {(chain: Chain) => number} in em */
export function heightOf(chain) {
  const { length } = chain.states;
  if (chain.floor) return mapHeight(chain.floor);
  if (wouldTangle(chain)) return Math.min(26, 4.5 + 1.8 * length);
  return length < 3 ? 10 : length < 4 ? 13 : length < 5 ? 16 : length < 9 ? 20 : 26;
}

/**
 * Writes each label at the first of its places that is free, and leaves it out if none is.
 * @param {{ words: string, places: Point[] }[]} labels the weightiest first
 * @param {Box[]} obstacles
 * @param {Size} size
 */
function placeLabels(labels, obstacles, size) {
  const taken = [...obstacles];
  return labels.map(({ words, places }) => {
    const width = widthOf(words);
    const boxes = places.map(({ x, y }) => ({ x, y, width, height: TYPE + 1 }));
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
  const half = widthOf(words) / 2;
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
  // In a column there is no room for loops, and the sentence says that a state otherwise stays.
  const moves = actions[action].moves
    .filter(({ from, to }) => from !== to || !column)
    .sort((a, b) => Number(a.from === a.to) - Number(b.from === b.to) || b.weight - a.weight);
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
      shape("title", {}, `${isolate(states[move.from])} → ${isolate(states[move.to])}: ${move.words}`),
      path(d, colour, width, { dash: move.instant ? `1 ${2 * width}` : undefined }),
      arrowhead(tip.x, tip.y, Math.atan2(tip.y - base.y, tip.x - base.x), head, colour),
      Boolean(time) && share > 0.005 && path(d, EDGE, 4 + 9 * Math.sqrt(move.weight * share), flow),
    );
  });
  const labels = routes.map(({ move, points }) => ({
    words: move.words,
    places: listLabelPlaces(points, move.words, move.from === move.to),
  }));
  const placed = placeLabels(labels, boxes, size);
  // The number on a loop follows from the others. Any other that is missing is owned up to.
  const missing = routes.filter(({ move }, i) => move.from !== move.to && !placed[i]).length;
  if (!missing || belief) return [lines, placed];
  const note = [`No room for`, formatCount(missing, "number")];
  return [lines, placed, labelLines(0, size.height - LEADING, note, { anchor: "start", fill: SOFT, halo: true })];
}

/** @type {(chain: Chain, shown: Shown, size: Size) => Drawing} for a chain whose arrows do not tangle */
export function drawNetwork(chain, shown, size) {
  const { states, actions, visible } = chain;
  const { action, belief, prior, state, shifts } = shown;
  const unseen = belief && state === undefined;
  const wanted = largest(
    [...states, ...actions.flatMap(({ amounts }) => amounts), shifts ? "88% → 88%" : ""].map(
      (text) => widthOf(text) + 12,
    ),
  );
  const layout = layOutStates(
    { states: states.length, arrows: countArrows(chain), wanted, upward: runsUpward(states) },
    size,
  );
  const { width, height } = layout.boxes[0];
  const details = states.map((_, i) => {
    if (!unseen) return actions[action].amounts[i];
    const [before, after] = [prior?.[i] ?? belief[i], belief[i]].map(formatShortPercent);
    return before === after || widthOf(`${before} → ${after}`) > width ? after : `${before} → ${after}`;
  });
  const room = layout.column
    ? width - 18 - Math.min(largest(details.map((text) => widthOf(text))), 0.6 * width)
    : width - 6;
  const names = fitNames(states, room, height > (layout.column ? 2 : 3) * LEADING ? 2 : 1);
  const nodes = layout.boxes.map(({ x, y }, i) => {
    const fill = state === i ? PAPER : INK;
    const detail = fitText(details[i], layout.column ? width - 17 - room : width);
    /** @param {Attributes} style */
    const box = (style) => rect(0, 0, width, height, { rx: 9, ...style });
    const outline = visible.includes(i) ? { stroke: INK, "stroke-width": 3 } : { stroke: EDGE, "stroke-width": 1.5 };
    return at(
      x - width / 2,
      y - height / 2,
      {},
      shape("title", {}, `${isolate(states[i])}: ${actions[action].amounts[i]}`),
      box({ fill: state === i ? INK : PAPER }),
      box({ fill: EDGE, "fill-opacity": unseen ? 0.6 * Math.sqrt(belief[i]) : 0, class: "glide" }),
      box({ fill: "none", ...outline }),
      layout.column
        ? [
            labelLines(7, height / 2, names[i], { bold: true, fill, anchor: "start" }),
            label(width - 7, height / 2, detail, { fill, anchor: "end" }),
          ]
        : [
            labelLines(width / 2, height / 2 - 9, names[i], { bold: true, fill }),
            label(width / 2, height - 13, detail, { fill }),
          ],
    );
  });
  return [nodes, drawArrows(chain, shown, layout, size)];
}

/** @type {import("./lab.js").Scenery<Chain & { tangled: boolean, shifts: boolean }>} for a problem that has no map, and no picture of its own */
export const NETWORK = {
  prepare(lab) {
    const chain = buildChain(lab);
    const tangled = wouldTangle(chain);
    // Bars need no moves, and a large model has many to hand to the page at each step.
    return {
      ...chain,
      tangled,
      shifts: Boolean(lab.setup.reveals),
      actions: chain.actions.map((one) => (tangled ? { ...one, moves: [] } : one)),
    };
  },
  height: (chain) => (chain.tangled ? Math.min(16, 1.3 * chain.states.length + 1) : heightOf(chain)) + 1.6,
  draw({ data, action = 0, looks, ...moment }, { width, height }) {
    const shown = { ...moment, action, shifts: data.shifts };
    const size = { width, height: height - 24 };
    return [
      coinRow(12, 12, looks),
      caption(width - 2, 12, `under ${quote(fitText(data.actions[action].name, width / 2 - 60))}`, {
        anchor: "end",
        fill: actionColour(action),
      }),
      at(0, 24, {}, data.tangled ? drawBeliefBars(data.states, shown, size) : drawNetwork(data, shown, size)),
    ];
  },
};
