/** The advice after any result of a test, beside what news could save: the reason that resistance ends the testing. */

import { formatCount, formatNumber } from "../../format.js";
import { range, roundUp } from "../../numbers.js";
import { arrow, coin } from "../../scene/art.js";
import { actionColour, EDGE, INK, LINE, LOOK, SOFT, VALUE } from "../../scene/colours.js";
import { draggable, grip } from "../../scene/handles.js";
import { caption, label, path, rect, scale } from "../../scene/shapes.js";
import { solvePolicy } from "../parts/views.js";
import { BODY, pill, portrait, virus } from "./art.js";
import {
  adviceOf,
  DEAD,
  LEVEL_NAMES,
  LEVELS,
  levelsOf,
  patientState,
  publishedProblem,
  STRAIN_SETTINGS,
  STRAINS,
  stateName,
  TREATMENTS,
} from "./patient.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ levels: number[], action: number, wait: number, maxWait: number, stake: number }} Scene */

/** The bar of what is at stake reaches at least this many USD. */
const MOST_AT_STAKE = 10_000;

/**
 * The most that news could save: the value with a free test every day, less that of one treatment for life.
 * @param {Settings} settings
 * @param {Solver} solver
 */
export function valueOfInformation(settings, solver) {
  const { memo, wasm } = solver;
  const problem = { ...publishedProblem(settings), observationCost: 0, maxWait: 1 };
  const state = patientState(settings);
  const [informed] = solvePolicy(solver, problem).value;
  return Math.max(0, informed[state] - memo(["no tests", problem, state], () => wasm.neverLooking(problem, state)));
}

/** @type {(scene: Scene, size: Size) => Drawing} */
function draw({ levels, action, wait, maxWait, stake }, { width, height }) {
  const alive = levels.some(Boolean);
  const split = height - 112;
  const size = Math.min((0.27 * width) / BODY.width, (split - 4) / BODY.height);
  const left = size * BODY.width + 52;
  const column = (width - left) / STRAINS.length;
  const y = scale([0, 3], [split - 50, 16]);
  const strains = STRAINS.map((name, strain) => {
    const x = left + column * (strain + 0.5);
    const level = levels[strain];
    return draggable(
      {
        label: `Level of ${name}`,
        value: level,
        stops: range(0, 3),
        at: (_, down) => y.invert(down),
        set: (level) => ({ [STRAIN_SETTINGS[strain]]: LEVELS[level] }),
      },
      path(`M${x} ${y(0)}V${y(3)}`, LINE, 10),
      path(`M${x} ${y(0)}V${y(level)}`, EDGE, 10),
      grip(x, y(level), INK, true),
      virus(x, split - 26, strain),
      label(x, split - 7, name),
    );
  });

  // The square root gives a few days room beside a few years.
  const day = 62 + (width - 76) * Math.sqrt(wait / maxWait);
  const pays = wait < maxWait;
  const reach = ((width - 4) * stake) / Math.max(MOST_AT_STAKE, roundUp(stake || 1));
  const next = pays ? `test in ${formatCount(wait, "day")}` : "no test pays";
  const start = { anchor: "start" };
  return [
    portrait((size * BODY.width) / 2 + 2, (split - size * BODY.height) / 2, size, levels),
    LEVEL_NAMES.map((name, level) => [
      path(`M${left + 4} ${y(level)}H${width - 2}`, LINE, 1),
      caption(left, y(level), name, { anchor: "end" }),
    ]),
    strains,
    alive && [
      pill(14, split + 21, action),
      label(32, split + 21, `Give ${TREATMENTS[action]}`, { ...start, bold: true, fill: actionColour(action) }),
      label(width - 2, split + 21, next, { anchor: "end", bold: true, fill: pays ? LOOK : SOFT }),
      caption(2, split + 46, "today", start),
      arrow(40, split + 46, pays ? day - 13 : width - 2, split + 46, actionColour(action), 2),
      pays && coin(day, split + 46, 10),
      label(2, split + 77, "Free daily tests would save", start),
      label(width - 2, split + 77, `${Math.round(stake)} USD`, { anchor: "end", bold: true, fill: VALUE }),
      rect(2, split + 92, width - 4, 14, { rx: 4, fill: LINE }),
      rect(2, split + 92, reach, 14, { rx: 4, fill: VALUE, class: "glide" }),
    ],
  ];
}

/** @type {Panel<Settings>} */
export const advicePanel = {
  id: "advice",
  title: "The advice for any result",
  note: "Drag each strain to the level that a test has found. The last bar compares a free test every day with no test ever again.",
  extra: true,
  height: 21,
  compute(settings, solver) {
    const { maxWait } = settings;
    const { state, action, wait } = adviceOf(settings, solver);
    const stake = valueOfInformation(settings, solver);
    const next =
      wait < maxWait
        ? `test again in ${formatCount(wait, "day")}`
        : `no test pays within ${formatCount(maxWait, "day")}`;
    return {
      text: state
        ? `With ${stateName(state)}: give ${TREATMENTS[action]}, and ${next}. Against never testing, a free test every day for life would save ${formatNumber(Math.round(stake))} USD.`
        : DEAD,
      scene: { levels: levelsOf(state), action, wait, maxWait, stake },
      csv: {
        columns: ["result", "treatment", "days to the next test", "most that news could save, USD"],
        rows: state ? [[stateName(state), TREATMENTS[action], wait, stake]] : [],
      },
    };
  },
  draw,
};
