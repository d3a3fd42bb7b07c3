/** The belief as a crowd: step by step, and as it stands at the best time to look. */

import { formatCount, formatNumber, formatPercent } from "../../format.js";
import { range, sum } from "../../numbers.js";
import { arrow, coin } from "../../scene/art.js";
import { actionColour, EDGE, FOG, INK, LOOK, SOFT } from "../../scene/colours.js";
import { draggable, grip, target } from "../../scene/handles.js";
import { filledPath, label, path, scale, stops, through } from "../../scene/shapes.js";
import { clampPosition, PUSHES, walkModel, walkProblem } from "../parts/common.js";
import {
  chanceBeyondHome,
  drawGround,
  drawLine,
  drawWalkers,
  FOOT,
  positionScale,
  reachOf,
  sampleCrowd,
} from "../parts/line.js";
import { propagateBelief, solvePolicy, waitAt, warnOfCap } from "../parts/views.js";
import { walker } from "../parts/walker.js";
import { FURTHEST } from "./settings.js";

/** @import { Panel, Solver, Table } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/**
 * @typedef {object} Cloud
 * @property {number} start
 * @property {number} furthest that the start can be
 * @property {number} theta
 * @property {number} action
 * @property {number} [wait] unless no look pays
 * @property {number[][]} fan the mean position and its standard deviation, at each step
 * @property {number[]} crowd at the last step
 */

const MOST_PUSHES = 20;
/** The height of the line on which the walker was last seen. */
const SEEN = 66;
/** The length of the arrow for a push that does not steer. */
const STUB = 44;

/** @type {(settings: Settings, solver: Solver, action: number, steps: number) => number[][]} from the start, at each step */
function beliefsOf(settings, solver, action, steps) {
  const { start, halfWidth } = settings;
  const state = clampPosition(start, halfWidth) + halfWidth;
  return propagateBelief(solver, walkModel(settings), { state, action }, steps).map((belief) => [...belief]);
}

/** @type {(belief: number[]) => Table} */
const tableOf = (belief) => ({
  columns: ["position", "chance"],
  rows: belief.map((chance, state) => [state - (belief.length - 1) / 2, chance]),
});

/** @type {Panel<Settings>} */
const spread = {
  id: "spread",
  title: "Where the walker might be",
  extra: true,
  height: 14,
  compute(settings, solver) {
    const start = clampPosition(settings.start, settings.halfWidth);
    const pushes = Math.min(settings.pushes, MOST_PUSHES);
    const belief = beliefsOf(settings, solver, 0, pushes)[pushes];
    const state = pushes ? undefined : start + settings.halfWidth;
    const since = `After ${pushes} unseen ${pushes === 1 ? "push" : "pushes"} to the right, the chance that it is right of home is ${formatPercent(chanceBeyondHome(belief, 1))}.`;
    return {
      text: pushes
        ? `It was seen at ${formatNumber(start)}. ${since}`
        : `You have just seen the walker at ${formatNumber(start)}.`,
      ranges: { pushes: MOST_PUSHES },
      scene: { belief, state, action: 0, looks: 0, moves: { take: [] } },
      csv: tableOf(belief),
    };
  },
  draw: drawLine,
};

/** @type {Panel<Settings>} */
const scene = {
  id: "scene",
  title: "From one look to the next",
  extra: true,
  height: 21,
  compute(settings, solver) {
    const { theta, halfWidth, maxWait } = settings;
    const start = clampPosition(settings.start, settings.halfWidth);
    const policy = solvePolicy(solver, walkProblem(settings));
    const action = policy.action[0][start + halfWidth];
    const wait = theta === 0.5 ? undefined : waitAt(policy, start + halfWidth);
    const chances = beliefsOf(settings, solver, action, wait ?? MOST_PUSHES);
    const last = chances[chances.length - 1];
    const fan = chances.map((belief) => {
      const [mean, square] = [1, 2].map((power) => sum(belief.map((chance, i) => chance * (i - halfWidth) ** power)));
      return [mean, Math.sqrt(Math.max(0, square - mean ** 2))];
    });
    const drift = (action ? -1 : 1) * (theta - 0.5);
    const reversed = theta < 0.5 ? " Most pushes fail, so you push the opposite way." : "";
    return {
      headline: wait ? `Look again after ${formatCount(wait, "step")}` : "No look pays",
      text: wait
        ? `From ${formatNumber(start)}, push ${PUSHES[action]} and look after ${formatCount(wait, "step")}. ` +
          `The chance that the walker is then ${PUSHES[drift > 0 ? 0 : 1]} of home is ${formatPercent(chanceBeyondHome(last, drift))}.${reversed}`
        : "A push now works as often as it fails. The crowd spreads, but nothing that you could see would help, so no look pays.",
      warning: wait ? warnOfCap([wait], maxWait) : undefined,
      scene: { start, furthest: Math.min(FURTHEST, halfWidth), theta, action, wait, fan, crowd: sampleCrowd(last) },
      csv: tableOf(last),
    };
  },
  draw(/** @type {Cloud} */ { start, furthest, theta, action, wait, fan, crowd }, { width, height }) {
    // The scale must not change under a drag, so the few who stray off it are left out.
    const reach = reachOf([start], 16);
    const x = positionScale(reach, width);
    const floor = height - FOOT;
    const room = 0.6 * (floor - SEEN);
    /** @param {number} deviations */
    const edge = (deviations) =>
      fan.map(([mean, deviation], n) => [
        x(Math.max(-reach, Math.min(mean + deviations * deviation, reach))),
        SEEN + ((floor - 60 - SEEN) * n) / (fan.length - 1),
      ]);
    const way = action ? -1 : 1;
    const stretch = Math.min(360, 0.55 * width);
    const length = scale([0.5, 1.5], [x(start) + way * STUB, x(start) + way * (STUB + stretch)]);
    const tip = length(Math.max(theta, 1 - theta));
    const colour = actionColour(action);
    const inView = crowd.filter((one) => Math.abs(one) <= reach);
    const side = start > 0 ? 2 : width - 2;
    const anchor = start > 0 ? "start" : "end";
    const when = wait ? `look after ${formatCount(wait, "step")}` : "never look";
    const note = { anchor, halo: true };
    return [
      filledPath(through([...edge(-1.5), ...edge(1.5).reverse()]), { fill: FOG, opacity: 0.4 }),
      path(`M2 ${SEEN}H${width - 2}`, EDGE, 1.5),
      path(`M${x(0)} ${SEEN - 8}V${floor - room}`, EDGE, 1, { dash: "2 5" }),
      inView.length >= Math.min(2, crowd.length) && drawWalkers(inView, x, floor, room),
      drawGround(x, floor, reach),
      label(side, SEEN + 14, "last seen", { ...note, fill: SOFT }),
      wait !== undefined && coin(side + (start > 0 ? 10 : -10), floor - room - 22),
      label(side, floor - room, when, { ...note, bold: true, fill: LOOK }),
      draggable(
        { label: "Position last seen", value: start, stops: range(-furthest, furthest), at: x.invert, set: "start" },
        target(x(start) - 20, SEEN - 56, 40, 56),
        walker(x(start), SEEN),
        grip(x(start), SEEN + 13, INK),
      ),
      draggable(
        { label: "Chance a push works", value: theta, stops: stops(0.5, 1, 0.01), at: length.invert, set: "theta" },
        arrow(x(start) + 17 * way, SEEN - 26, tip - 12 * way, SEEN - 26, colour, 4),
        label(tip, SEEN - 50, `θ = ${formatNumber(theta)}`, { bold: true, fill: colour, halo: true }),
        grip(tip, SEEN - 26, colour),
      ),
    ];
  },
};

export const cloudPanels = [scene, spread, { ...scene, id: "drift" }];
