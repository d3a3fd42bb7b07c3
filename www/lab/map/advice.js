/** The advice on a map: the first move and the wait for every cell, and beside it the whole plan of one cell. */

import { describeCase, waitOf } from "../../advice/plans.js";
import { joinPresent } from "../../advice/words.js";
import { formatPercent, quote } from "../../format.js";
import { largest, smallest, sum } from "../../numbers.js";
import { arrow, arrowhead, coin } from "../../scene/art.js";
import { actionColour, COIN, PAPER, VALUE } from "../../scene/colours.js";
import { findState, fitMapHeight, layOutMap, STEPS } from "../../scene/floor.js";
import { drawCellChooser, drawFog, drawMap, inCell, PIT, robot } from "../../scene/map.js";
import {
  at,
  circle,
  filledPath,
  fitText,
  label,
  path,
  rect,
  scale,
  TYPE,
  through,
  widthOf,
} from "../../scene/shapes.js";
import { findFloor, MOST_MOVES } from "../chain.js";
import { unrollPlan } from "../pace.js";
import { findHeadings } from "./headings.js";

/** @import { Plan } from "../../api-types.js" */
/** @import { Floor, Frame } from "../../scene/floor.js" */
/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Solver, View } from "../../types.js" */
/** @import { Lab } from "../lab.js" */

/**
 * @typedef {object} Scene
 * @property {Floor} floor
 * @property {(number[] | undefined)[]} steps the way that each action goes
 * @property {({ action: number, wait?: number, worth: number } | undefined)[]} firsts for each state in which there is
 *   something to do. Its `worth` is its value, on a scale from 0 for the least to 1 for the greatest.
 * @property {number} chosen
 * @property {number[]} actions the chosen state's plan
 * @property {number[]} route the states that it would pass through if no move slipped
 * @property {number[]} fog the greatest chance of being in each state at any step of it
 */

/** The most steps of a plan that are drawn, and the chance of still being on the way below which it is not followed. */
const MOST_STEPS = 60;
const ARRIVED = 0.02;
const TITLE = 24;
/** It points east, and reaches 1 from its centre. */
const BLOCK_ARROW = "M-.8 -.26H.08V-.66L.88 0L.08 .66V.26H-.8Z";
/** From this width the two maps stand side by side. */
const WIDE = 600;

/** @type {(lab: Lab) => boolean} the simulator follows a plan, so the model must not be too large for it */
export const canDrawAdviceOnMap = ({ map, numbers, states, actions }) =>
  Boolean(map || (numbers?.places && actions.length * states.length ** 2 <= MOST_MOVES));

/**
 * @param {Lab} lab whose states have places
 * @param {{ plan: Plan[][], value: number[][] }} advice
 * @param {number} place the setting: the chosen state from 1, or 0 for the start
 * @param {Solver} solver
 * @returns {View}
 */
export function viewAdviceOnMap(lab, { plan: [plans], value: [values] }, place, { wasm }) {
  const { setup, states, units } = lab;
  const floor = /** @type {Floor} */ (findFloor(lab));
  const { cells } = floor;
  const chosen = place && place <= states.length ? place - 1 : setup.start;
  const steps = findHeadings(lab, floor).map((heading) => heading && STEPS[heading]);
  /** @param {number} state */
  const absorbs = (state) => cells[state].kind === "goal" || cells[state].kind === "hole";
  const live = values.filter((_, x) => !absorbs(x));
  const worthOf = scale([smallest(live), largest(live)], [0, 1]);
  const firsts = plans.map((plan, x) =>
    absorbs(x) ? undefined : { action: plan.actions[0], wait: waitOf(plan), worth: worthOf(values[x]) },
  );

  const whole = absorbs(chosen)
    ? []
    : unrollPlan(plans[chosen], Math.min(waitOf(plans[chosen]) ?? MOST_STEPS, MOST_STEPS));
  const { unseen, shown } = wasm.forecast({ ...setup, start: chosen }, whole);
  const arrival = unseen.findIndex((chances) => sum(chances.filter((_, x) => !absorbs(x))) < ARRIVED);
  const actions = arrival < 0 || firsts[chosen]?.wait ? whole : whole.slice(0, arrival);
  const route = [chosen];
  for (const [n, action] of actions.entries()) {
    const { column, row } = cells[route[n]];
    const [right, down] = steps[action] ?? [0, 0];
    const ahead = floor.walled
      ? findState(floor, column + right, row + down)
      : unseen[n + 1].indexOf(largest(unseen[n + 1]));
    route.push(ahead < 0 ? route[n] : ahead);
    if (absorbs(ahead < 0 ? route[n] : ahead)) break;
  }
  const fog = cells.map((_, x) => (absorbs(x) ? 0 : largest([0, ...unseen.slice(1).map((chances) => chances[x])])));

  /** @param {string} kind */
  const chanceOf = (kind) => sum(cells.map((cell, x) => (cell.kind === kind ? shown[x] + unseen[whole.length][x] : 0)));
  const ends = [
    ["goal", "reaching the goal"],
    ["hole", "falling in a hole"],
  ]
    .filter(([kind]) => chanceOf(kind) > 0)
    .map(([kind, event], i) =>
      `the chance of ${event} is ${formatPercent(chanceOf(kind))}`.slice(i ? "the chance ".length : 0),
    );
  const span = waitOf(plans[chosen]) === whole.length ? "Before that look" : `Within ${whole.length} steps`;
  const words = absorbs(chosen) ? "nothing more can be done" : describeCase(plans[chosen], chosen, lab.actions, units);
  return {
    headline: `From ${quote(states[chosen])}: ${words}.`,
    text: joinPresent([
      setup.horizon !== undefined && "This is the advice at time 0.",
      whole.length > 0 && ends.length > 0 && `${span}, ${ends.join(", and ")}.`,
      floor.walled &&
        route.some((state, n) => state === route[n + 1]) &&
        "The plan pushes against a wall, which can thin the fog without a look.",
      "An arrow is the first move on seeing the robot there, and an orange number counts all the steps until the next look. Bluer cells are worth more.",
      "Choose a cell to see its plan.",
    ]),
    scene: { floor, steps, firsts, chosen, actions, route, fog },
    csv: {
      columns: ["state", "first action", "steps to the look", "value", "plan"],
      rows: firsts.flatMap((first, x) =>
        first
          ? [
              [
                states[x],
                lab.actions[first.action],
                first.wait ?? "",
                values[x],
                describeCase(plans[x], x, lab.actions, { ...units, most: Infinity }),
              ],
            ]
          : [],
      ),
    },
  };
}

/** @type {(scene: Scene, frame: Frame) => Drawing} a block arrow in each cell, or a disc for an action that goes no way, and the wait in a corner */
function drawFirstMoves({ floor, steps, firsts }, frame) {
  const { side, art } = frame;
  const size = 0.32 * art;
  const tall = TYPE + 2;
  return firsts.map((first, state) => {
    if (!first) return undefined;
    const { action, wait } = first;
    const step = steps[action];
    const fill = actionColour(action);
    const [x, y] = frame.centre(floor.cells[state]);
    const turn = step && `rotate(${(180 * Math.atan2(step[1], step[0])) / Math.PI}) scale(${size})`;
    const wide = Math.max(tall, widthOf(String(wait)) + 3);
    const numbered = wait !== undefined && side >= wide + 8;
    const shift = numbered ? -0.1 * art : 0;
    const [left, top] = [x + side / 2 - wide - 2, y + side / 2 - tall - 2];
    return [
      turn
        ? at(
            x + shift,
            y + shift,
            { transform: turn },
            filledPath(BLOCK_ARROW, { fill, stroke: fill, "stroke-width": 0.1 }),
          )
        : circle(x + shift, y + shift, 0.6 * size, { fill }),
      numbered && [
        rect(left, top, wide, tall, { rx: tall / 2, fill: COIN }),
        label(left + wide / 2, top + tall / 2, String(wait), { fill: PIT }),
      ],
    ];
  });
}

/** @type {(scene: Scene, frame: Frame) => Drawing} */
function drawPlan({ floor, steps, firsts, chosen, actions, route, fog }, frame) {
  const { side } = frame;
  const width = Math.max(2.2, frame.art / 14);
  const points = route.map((state) => frame.centre(floor.cells[state]));
  const [endX, endY] = points[points.length - 1];
  const moves = points.slice(1).map(([x, y], n) => {
    const [fromX, fromY] = points[n];
    const colour = actionColour(actions[n]);
    const [right, down] = steps[actions[n]] ?? [0, 0];
    // A push against a wall is a short arrow that ends at the wall.
    if (route[n] === route[n + 1])
      return (right || down) !== 0 && arrow(x, y, x + 0.48 * side * right, y + 0.48 * side * down, colour, 0.7 * width);
    const angle = Math.atan2(y - fromY, x - fromX);
    return [
      path(through([points[n], [x, y]]), colour, width),
      arrowhead(0.32 * fromX + 0.68 * x, 0.32 * fromY + 0.68 * y, angle, 3.6 * width, colour),
    ];
  });
  const aside = route.at(-1) === chosen ? 0.3 * side : 0;
  return [
    drawFog(floor, frame, fog),
    path(through(points), PAPER, 1.9 * width),
    moves,
    inCell(
      frame,
      floor.cells[chosen],
      { key: "robot", class: "glide" },
      at(0, 0, { transform: "scale(0.85)" }, robot(steps[actions[0]])),
    ),
    firsts[chosen]?.wait === route.length - 1 && coin(endX + aside, endY - aside, Math.max(6, frame.art / 4.5)),
  ];
}

/** @type {(scene: unknown, width: number) => number} */
export function measureAdviceOnMap(scene, width) {
  const { floor } = /** @type {Scene} */ (scene);
  const one = TITLE + fitMapHeight(floor, width < WIDE ? width : width / 2 - 8);
  return width < WIDE ? 2 * one + 10 : one;
}

/** @type {(scene: unknown, size: Size) => Drawing} */
export function drawAdviceOnMap(given, { width, height }) {
  const scene = /** @type {Scene} */ (given);
  const { floor, chosen } = scene;
  const stacked = width < WIDE;
  const box = stacked ? { width, height: height / 2 - 5 } : { width: width / 2 - 8, height };
  const frame = layOutMap(floor, { width: box.width, height: box.height - TITLE });
  /** @type {(title: string, ...layers: Drawing[]) => Drawing} */
  const drawHalf = (title, ...layers) => [
    label(box.width / 2, Math.max(0, frame.top - 25) + 10, fitText(title, box.width), { bold: true }),
    at(0, TITLE, {}, layers),
  ];
  /** @param {number} state */
  const shade = (state) => ({ fill: VALUE, "fill-opacity": 0.3 * (scene.firsts[state]?.worth ?? 0) });
  const heading = scene.firsts.some((first) => first?.wait) ? "First move, and when to look" : "First move";
  const chooser = drawCellChooser(floor, frame, chosen, (state) => ({ place: state + 1 }));
  return [
    at(0, 0, {}, drawHalf(heading, drawMap(floor, frame, shade), drawFirstMoves(scene, frame), chooser)),
    at(
      width - box.width,
      height - box.height,
      {},
      drawHalf(`The whole plan from ${quote(floor.cells[chosen].name)}`, drawMap(floor, frame), drawPlan(scene, frame)),
    ),
  ];
}
