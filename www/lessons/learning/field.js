/** Draws the walker's field, and under it the belief about θ with its counts. */

import { formatNumber } from "../../format.js";
import { largest, smallest } from "../../numbers.js";
import { arrow, coinRow, fog } from "../../scene/art.js";
import { actionColour, EDGE, INK, LOOK, VALUE } from "../../scene/colours.js";
import { at, caption, filledPath, label, path, rect, scale, shape, through } from "../../scene/shapes.js";
import { drawGround, positionScale, reachOf } from "../parts/line.js";
import { home, walker } from "../parts/walker.js";
import { THETAS } from "./run.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */

/**
 * @typedef {object} Scene
 * @property {number} seenAt the position at the last look
 * @property {number[][]} cloud each position that the walker may have reached, with its chance
 * @property {number} [push] the action held, once it has been taken
 * @property {{ worked: number, failed: number, unseen: number, looks: number }} counts
 * @property {{ left: number, fees: number }} account the pushes that remain, and the fees paid so far
 * @property {{ density: number[], ends: number[], guess: number, before?: number[] }} belief `before` is the density before the last look
 * @property {{ theta: number, position: number }} [truth] if the fog is lifted
 */

const GROUND = 100;
const HEADING = GROUND + 60;

/** @type {(scene: Scene, width: number) => Drawing} */
function drawWalk({ seenAt, cloud, push, counts, account, truth }, width) {
  const positions = cloud.map(([position]) => position);
  const reach = reachOf(positions, 8);
  const x = positionScale(reach, width);
  const hidden = push !== undefined;
  const first = x(smallest(positions)) - 40;
  const tallest = largest(cloud.map(([, chance]) => chance));
  const bar = Math.min(16, x(1) - x(0));
  const opacity = truth ? 0.3 : 0.8;
  const heading = push ? -1 : 1;
  return [
    fog(first, 28, x(largest(positions)) + 40 - first, GROUND - 20, hidden ? (truth ? 0.35 : 1) : 0),
    drawGround(x, GROUND, reach),
    home(x(0), GROUND),
    hidden && [
      cloud.map(([position, chance]) => {
        const tall = (36 * chance) / tallest;
        return rect(x(position) - bar / 2, GROUND - 2 - tall, bar, tall, { rx: 2, fill: VALUE, opacity });
      }),
      arrow(x(seenAt) - 20 * heading, 50, x(seenAt) + 20 * heading, 50, actionColour(push), 4),
    ],
    walker(x(truth?.position ?? seenAt), GROUND, { opacity: hidden && !truth ? 0 : 1 }),
    label(2, 10, `${account.left} ${account.left === 1 ? "push" : "pushes"} to go`, { anchor: "start", bold: true }),
    label(width - 2, 10, `fees paid ${formatNumber(account.fees)}`, { anchor: "end", fill: LOOK }),
    coinRow(width - 12 - 9 * (Math.min(counts.looks, 10) - 1), 32, counts.looks, 10),
  ];
}

/** @type {(scene: Scene, size: Size) => Drawing} */
function drawPosterior({ belief: { density, ends, before, guess }, counts, truth }, { width, height }) {
  const top = HEADING + 30;
  const floor = height - 36;
  const x = scale([0, 1], [14, width - 14]);
  // A spike at 0 or 1 is cut off.
  const most = Math.max(3, largest(density.slice(2, -2)));
  const y = scale([0, most], [floor, top]);
  /** @type {(values: number[]) => number[][]} */
  const points = (values) => values.map((value, i) => [x(THETAS[i]), y(Math.min(value, most))]);
  const tally = `${counts.worked} worked · ${counts.failed} failed · ${counts.unseen} unseen`;
  const likely = density.map((value, i) => (ends.filter((end) => end < THETAS[i]).length % 2 ? value : 0));
  return [
    // The two pictures have different axes, so a line parts them.
    path(`M0 ${HEADING - 12}H${width}`, EDGE, 1),
    label(2, HEADING, width > 480 ? "Your belief about θ" : "Belief", { anchor: "start", bold: true, fill: VALUE }),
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
    [0, 0.25, 0.5, 0.75, 1].map((theta) => caption(x(theta), floor + 11, formatNumber(theta))),
    caption(2, height - 8, "backfires", { anchor: "start" }),
    label(x(0.5), height - 8, width > 480 ? "chance that a push works, θ" : "θ"),
    caption(width - 2, height - 8, "works", { anchor: "end" }),
    at(
      x(guess),
      0,
      { key: "guess", class: "glide" },
      path(`M0 ${floor}V${top}`, VALUE, 1.5),
      label(0, top - 9, `guess ${guess.toFixed(2)}`, { bold: true, fill: VALUE }),
    ),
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
