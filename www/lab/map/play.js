/** Play on a map: the robot in sight or in the fog, and the path that it really took. */

import { formatPercent, quote } from "../../format.js";
import { largest } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, PAPER } from "../../scene/colours.js";
import { layOutMap, mapHeight, STEPS } from "../../scene/floor.js";
import { drawFog, drawGhosts, drawMap, inCell, robot } from "../../scene/map.js";
import { at, circle, path, through } from "../../scene/shapes.js";
import { findFloor } from "../chain.js";
import { findHeadings } from "./headings.js";

/** @import { Run } from "../../api-types.js" */
/** @import { Floor } from "../../scene/floor.js" */
/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Scenery } from "../lab.js" */
/** @import { Heading } from "./headings.js" */

/** @type {(floor: Floor, state: number, eyes?: number[]) => Drawing} it stands beside a goal's flag, and sinks into a hole */
function drawRobotAt({ cells }, state, eyes) {
  const { kind } = cells[state];
  const pose = { goal: "translate(12 14) scale(0.6)", hole: "translate(0 4) rotate(24) scale(0.55)", start: "" };
  return at(0, 0, { class: "glide", transform: kind && pose[kind] }, robot(eyes));
}

/** @type {Scenery<{ floor: Floor, headings: (Heading | undefined)[] }>} for a problem whose states have places */
export const MAP = {
  prepare(lab) {
    const floor = /** @type {Floor} */ (findFloor(lab));
    return { floor, headings: findHeadings(lab, floor) };
  },
  height: ({ floor }) => mapHeight(floor),
  keys: ({ headings }) => headings,
  draw({ data: { floor, headings }, belief, state, action, found }, size) {
    const frame = layOutMap(floor, size);
    const heading = action === undefined ? undefined : headings[action];
    const eyes = heading && STEPS[heading];
    return [
      drawMap(floor, frame),
      state === undefined
        ? [drawFog(floor, frame, belief), drawGhosts(floor, frame, belief, eyes)]
        : inCell(frame, floor.cells[state], { key: "robot", class: "glide" }, drawRobotAt(floor, state, eyes)),
      found.map((seen, i) =>
        inCell(frame, floor.cells[seen], { key: `coin ${i}` }, coin(20, -20, 8, { class: "arrive" })),
      ),
    ];
  },
  words({ data: { floor }, belief, state, time }) {
    if (state !== undefined) return `The robot ${time ? "is" : "starts"} in ${quote(floor.cells[state].name)}.`;
    const most = largest(belief);
    return `The robot is likeliest to be in ${quote(floor.cells[belief.indexOf(most)].name)} (${formatPercent(most)}).`;
  },
};

/** @type {(floor: Floor, run: Run, size: Size) => Drawing} each step in the colour of its action, with a coin at each look */
export function drawRunOnMap(floor, run, size) {
  const frame = layOutMap(floor, size);
  const { side } = frame;
  /** @type {number[]} */
  const visits = [];
  // Each return to a cell is drawn a little further round its centre, so that the path does not hide itself.
  const points = run.path.map((state) => {
    const visit = visits[state] ?? 0;
    visits[state] = visit + 1;
    const [x, y] = frame.centre(floor.cells[state]);
    const reach = visit && side * Math.min(0.34, 0.14 + 0.04 * visit);
    return [x + reach * Math.cos(0.8 + 2.4 * (visit - 1)), y + reach * Math.sin(0.8 + 2.4 * (visit - 1))];
  });
  const width = Math.max(2.2, frame.art / 15);
  const last = run.path[run.path.length - 1];
  return [
    drawMap(floor, frame),
    path(through(points), PAPER, 1.9 * width),
    run.actions.map((action, step) => [
      path(through(points.slice(step, step + 2)), actionColour(action), width),
      circle(points[step][0], points[step][1], 0.95 * width, { fill: actionColour(action) }),
    ]),
    inCell(frame, floor.cells[last], {}, drawRobotAt(floor, last)),
    run.looks.map((time) => coin(points[time][0], points[time][1], Math.max(5, frame.art / 5.5))),
  ];
}
