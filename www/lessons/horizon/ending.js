/** The walk with a finite horizon (§2.1): looks cease as the end nears. */

import { formatCount, formatNumber } from "../../format.js";
import { heldLab } from "../../lab/lesson.js";
import { nextSeed } from "../../lab/settings.js";
import { largest, range } from "../../numbers.js";
import { PUSHES, walkModel } from "../parts/common.js";
import { WAIT_AXIS } from "../parts/views.js";

/** @import { FiniteProblem } from "../../api-types.js" */
/** @import { Source } from "../../lab/lab.js" */
/** @import { Cells, Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The shortest wait of each of the map's shades. */
const SHADES = [1, 3, 6, 11];

/** @type {Cells["classes"]} never, then each of `SHADES`, which deepen as the wait grows */
const CLASSES = [
  { name: "never again", colour: "muted", opacity: 0.14 },
  ...SHADES.map((least, i) => ({
    name: `${least}${SHADES[i + 1] ? `–${SHADES[i + 1] - 1}` : " or more"}${i ? "" : " steps"}`,
    colour: i / (SHADES.length - 1),
    opacity: 1,
  })),
];

/** @type {(settings: Settings) => FiniteProblem} */
function buildFiniteProblem(settings) {
  const { horizon, observationCost, switchingCost } = settings;
  return { model: walkModel(settings), horizon, observationCost, switchingCost };
}

/** @type {Source<Settings>} */
export function buildWalkLab(settings, solver) {
  const { halfWidth } = settings;
  const states = range(-halfWidth, halfWidth).map((x) => formatNumber(x));
  return heldLab(buildFiniteProblem(settings), { states, actions: PUSHES, start: halfWidth }, solver);
}

/** @type {Source<Settings>} */
export const buildGame = (settings, solver) => ({
  ...buildWalkLab(settings, solver),
  actions: PUSHES.map((way) => `push ${way}`),
});

/**
 * @param {Settings} settings
 * @param {Solver} solver
 */
export function solveToDeadline(settings, { keep, wasm }) {
  const problem = buildFiniteProblem(settings);
  const { action, wait, value } = keep(["finite", problem], () => wasm.solveFinite(problem));
  /** The wait by time and state; 0 for never. */
  const waits = action.map(([chosen], t) => chosen.map((a, x) => wait[t][a][x]));
  const last = waits.findLastIndex((row) => row[settings.halfWidth] > 0);
  /** The last time at which a look can fall, or 0. */
  const latest = largest(waits.flatMap((row, t) => row.map((wait) => (wait ? t + wait : 0))));
  return { waits, last, latest, value: value[0][settings.halfWidth] };
}

/** @type {Panel<Settings>[]} */
export const endingPanels = [
  {
    id: "summary",
    compute(settings, solver) {
      const { waits, last, value } = solveToDeadline(settings, solver);
      const plan =
        last < 0
          ? "a walker seen at the origin is never worth another look"
          : `a walker seen at the origin at time 0 is looked at again after ${formatCount(waits[0][settings.halfWidth], "step")}, but one seen there after time ${last} never is`;
      return {
        text: `With rewards until time ${settings.horizon}, ${plan}. The value at the start is ${formatNumber(value, 6)}.`,
      };
    },
  },
  {
    id: "round",
    title: "One walk, steered by the best rule",
    note: "The best policy steers one walk. You see the whole path, and it sees only the positions at the coins.",
    extra: true,
    compute(settings, solver) {
      const { horizon, halfWidth, seed } = settings;
      const { latest } = solveToDeadline(settings, solver);
      const setup = { ...buildFiniteProblem(settings), discount: 1, start: halfWidth };
      const { path, looks } = solver.wasm.follow(setup, seed, horizon);
      const y = path.map((state) => state - halfWidth);
      const reach = Math.max(6, largest(y.map(Math.abs))) + 0.5;
      return {
        text: latest
          ? `This walk had ${formatCount(looks.length, "look")}. Wherever the walker goes, none comes after time ${latest}.`
          : "At this price no look pays, however early.",
        figure: {
          x: { label: "time t", integer: true, min: 0, max: horizon },
          y: { label: "position x", integer: true, min: -reach, max: reach },
          series: [
            { name: "too late to look", mark: "span", colour: "muted", x: [latest, horizon] },
            { name: "walker", colour: "reference", x: range(0, horizon), y },
            { name: "looks", mark: "coins", colour: "look", x: looks, y: looks.map((t) => y[t]) },
          ],
        },
        buttons: [{ label: "Another walk", set: { seed: nextSeed(seed) } }],
      };
    },
  },
  {
    id: "map",
    title: "The steps from each look to the next",
    note: "Each cell is a look: when it is taken, and where it finds the walker. Its shade gives the wait for the next look. After a grey one there is none.",
    compute(settings, solver) {
      const { waits, latest } = solveToDeadline(settings, solver);
      const values = waits[0].flatMap((_, x) => waits.map((row) => row[x] || Number.NaN));
      return {
        text: latest
          ? `No look comes after time ${latest}. Any look after time ${waits.findLastIndex((row) => row.some(Boolean))} is your last.`
          : "No look pays, at any time or in any position.",
        figure: {
          x: { label: "time of this look t", integer: true },
          y: { label: "position seen x", integer: true },
          cells: {
            values: Uint8Array.from(values, (wait) => SHADES.filter((least) => wait >= least).length),
            classes: CLASSES,
            x0: 0,
            y0: -settings.halfWidth,
            columns: waits.length,
            numbers: { label: "steps to the next look", values },
          },
        },
      };
    },
  },
  {
    id: "waits",
    title: "The wait, as the end nears",
    note: "Each line is a row of the map, and stops where looking does.",
    compute(settings, solver) {
      const { waits, last } = solveToDeadline(settings, solver);
      const x = range(0, waits.length - 1);
      const positions = [0, 2, 5].filter((position) => position <= settings.halfWidth);
      return {
        text:
          last < 0
            ? "From 0 no look pays."
            : `On seeing the walker at 0 after time ${last}, it is best never to look again.`,
        figure: {
          x: { label: "time of this look t", integer: true, max: settings.horizon },
          y: WAIT_AXIS,
          series: positions.map((position, i) => {
            const y = waits.map((row) => row[position + settings.halfWidth] || Number.NaN);
            return { name: `seen at ${position}`, mark: "step", colour: i / 2, x, y };
          }),
        },
      };
    },
  },
];
