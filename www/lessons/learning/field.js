/** Draws the walker's field, and under it the belief about θ with its counts. */

import { formatNumber } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { arrow, coinRow, fog } from "../../scene/art.js";
import { actionColour, EDGE, INK, LOOK, VALUE } from "../../scene/colours.js";
import { caption, circle, filledPath, label, path, rect, scale, shape, through } from "../../scene/shapes.js";
import { home, walker } from "../parts/walker.js";
import { THETAS } from "./run.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */

/**
 * @typedef {object} Scene
 * @property {number} seenAt the position at the last look
 * @property {number[][]} cloud each position that the walker may have reached, with its chance
 * @property {number} [push] the action held, once it has been taken
 * @property {{ worked: number, failed: number, unseen: number, looks: number }} counts
 * @property {{ density: number[], ends: number[], before?: number[] }} belief `before` is the density before the last look
 * @property {{ theta: number, position: number }} [truth] if the fog is lifted
 */

const GROUND = 88;
const HEADING = GROUND + 42;

/** @type {(scene: Scene, width: number) => Drawing} */
function drawWalk({ seenAt, cloud, push, counts, truth }, width) {
  const positions = cloud.map(([position]) => position);
  const reach = 5 * Math.ceil(Math.max(10, largest(positions.map(Math.abs))) / 5);
  const x = scale([-reach, reach], [42, width - 42]);
  const hidden = push !== undefined;
  const first = x(smallest(positions)) - 40;
  const tallest = largest(cloud.map(([, chance]) => chance));
  const bar = Math.min(16, x(1) - x(0));
  const opacity = truth ? 0.3 : 0.8;
  const heading = push ? -1 : 1;
  return [
    fog(first, 18, x(largest(positions)) + 40 - first, GROUND - 20, hidden ? (truth ? 0.35 : 1) : 0),
    path(`M2 ${GROUND}H${width - 2}`, EDGE),
    range(-reach, reach).map((position) => [
      circle(x(position), GROUND, position % 5 ? 1.8 : 3, { fill: EDGE }),
      position % (reach > 25 ? 20 : 5) === 0 && caption(x(position), GROUND + 14, formatNumber(position)),
    ]),
    home(x(0), GROUND),
    hidden && [
      cloud.map(([position, chance]) => {
        const tall = (36 * chance) / tallest;
        return rect(x(position) - bar / 2, GROUND - 2 - tall, bar, tall, { rx: 2, fill: VALUE, opacity });
      }),
      arrow(x(seenAt) - 20 * heading, 38, x(seenAt) + 20 * heading, 38, actionColour(push), 4),
    ],
    walker(x(truth?.position ?? seenAt), GROUND, { opacity: hidden && !truth ? 0 : 1 }),
    coinRow(12, 12, counts.looks, 8),
    counts.looks > 8 && label(90, 12, `× ${counts.looks}`, { anchor: "start", fill: LOOK, bold: true }),
  ];
}

/** @type {(scene: Scene, size: Size) => Drawing} */
function drawPosterior({ belief: { density, ends, before }, counts, truth }, { width, height }) {
  const top = HEADING + 16;
  const floor = height - 36;
  const x = scale([0, 1], [14, width - 14]);
  // A spike at 0 or 1 is cut off.
  const most = Math.max(5, largest(density.slice(2, -2)));
  const y = scale([0, most], [floor, top]);
  /** @type {(values: number[]) => number[][]} */
  const points = (values) => values.map((value, i) => [x(THETAS[i]), y(Math.min(value, most))]);
  const tally = `${counts.worked} worked · ${counts.failed} failed · ${counts.unseen} unseen`;
  const likely = density.map((value, i) => (ends.filter((end) => end < THETAS[i]).length % 2 ? value : 0));
  return [
    label(2, HEADING, "Your belief", { anchor: "start", bold: true, fill: VALUE }),
    label(width - 2, HEADING, tally, { anchor: "end" }),
    [likely, density].map((values) =>
      filledPath(through([[x(0), floor], ...points(values), [x(1), floor]]), {
        fill: VALUE,
        opacity: 0.14,
        class: "glide",
      }),
    ),
    path(through(points(before ?? density)), EDGE, 1.5, { dash: "4 5", class: "glide" }),
    path(through(points(density)), VALUE, 3, { class: "glide" }),
    path(`M${x(0)} ${floor}H${x(1)}`, EDGE, 1.5),
    [0, 0.25, 0.5, 0.75, 1].map((theta) => caption(x(theta), floor + 12, formatNumber(theta))),
    caption(2, height - 8, "backfires", { anchor: "start" }),
    label(x(0.5), height - 8, "chance that a push works, θ", { size: 13 }),
    caption(width - 2, height - 8, "works", { anchor: "end" }),
    truth && [
      path(`M${x(truth.theta)} ${floor}V${top}`, INK, 1.5, { dash: "2 4" }),
      label(x(truth.theta) + (truth.theta < 0.5 ? 6 : -6), floor - 11, "true θ", {
        halo: true,
        bold: true,
        anchor: truth.theta < 0.5 ? "start" : "end",
      }),
    ],
  ];
}

/** @type {(scene: Scene, size: Size) => Drawing} */
export const drawField = (scene, size) => [
  shape("g", {}, drawWalk(scene, size.width)),
  shape("g", {}, drawPosterior(scene, size)),
];
