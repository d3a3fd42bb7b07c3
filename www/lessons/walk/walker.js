/** The story's pictures of the walker: in plain sight, as a belief, and steered by the policy. Time runs up the page. */

import { counted, percent, shown } from "../../format.js";
import { gamePanel } from "../../lab/game.js";
import { heldLab } from "../../lab/lesson.js";
import { NETWORK } from "../../lab/network.js";
import { runsPanel } from "../../lab/runs.js";
import { largest, range, sum } from "../../numbers.js";
import { PUSHES, walkModel, walkProblem } from "../parts/common.js";
import { capWarning, shaded, waitAt } from "../parts/views.js";

/** @import { Axis, Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The most steps that a picture follows, unless a look comes later. */
const STEPS = 30;
const MOST_PUSHES = 20;
const RUNS = 100;
/** The chance of the push that the current one is compared with. */
const RELIABLE = 0.95;

/** @type {Series} */
const ORIGIN = { name: "origin", mark: "rule", colour: "muted", dash: "dotted", x: [0] };

/** @type {(halfWidth: number) => number} the position from which every picture starts */
const startOf = (halfWidth) => -Math.min(5, halfWidth);

/** @type {(reach: number) => Axis} */
const line = (reach) => ({ label: "position x", integer: true, min: -reach - 0.5, max: reach + 0.5 });

/** @type {(halfWidth: number) => { states: string[], actions: string[] }} */
const namesOf = (halfWidth) => ({
  states: range(-halfWidth, halfWidth).map((x) => shown(x)),
  actions: PUSHES.map((way) => `push ${way}`),
});

/** @type {import("../../lab/lab.js").Scenery} */
const LINE = {
  ...NETWORK,
  prepare: ({ states, actions }) => ({
    states,
    visible: [],
    actions: actions.map((name) => ({ name, amounts: [], rewards: [], moves: [] })),
  }),
};

/** @type {Panel<Settings>} the walker cannot get further than one state a step */
export const game = gamePanel(({ theta, halfWidth: whole, observationCost, switchingCost }, solver) => {
  const halfWidth = Math.min(whole, STEPS);
  const problem = { model: walkModel({ theta, halfWidth }), horizon: STEPS, observationCost, switchingCost };
  return heldLab(problem, { ...namesOf(halfWidth), start: halfWidth }, solver);
}, LINE);

/** @type {Panel<Settings>} */
const walker = {
  ...gamePanel((/** @type {Settings} */ { theta, halfWidth: whole }, solver) => {
    const halfWidth = Math.min(whole, 10);
    const problem = { model: walkModel({ theta, halfWidth }), horizon: 2 * STEPS, observationCost: 0 };
    return heldLab(problem, { ...namesOf(halfWidth), start: halfWidth + startOf(halfWidth) }, solver);
  }, LINE),
  id: "walker",
  extra: true,
};

/** @type {Panel<Settings>} */
const spread = {
  id: "spread",
  title: "Unseen, the walker could be in more and more places",
  extra: true,
  height: 17,
  compute(settings, { wasm }) {
    const { halfWidth } = settings;
    const [start, pushes] = [startOf(halfWidth), Math.min(settings.pushes, MOST_PUSHES)];
    const x = range(-halfWidth, halfWidth);
    const belief = [...wasm.beliefs(walkModel(settings), 0, start + halfWidth, pushes).slice(-x.length)];
    const [short, past] = [belief.slice(0, halfWidth + 1), belief.slice(halfWidth + 1)];
    return {
      text: `It was seen at ${shown(start)}. After ${pushes} unseen ${pushes === 1 ? "push" : "pushes"} to the right, the chance that it has overshot the origin is ${percent(sum(past))}.`,
      ranges: { pushes: MOST_PUSHES },
      figure: {
        x: line(Math.min(halfWidth, 15)),
        y: { label: "chance of being there", min: 0, max: largest(belief) > 0.6 ? 1 : 0.6 },
        series: [
          ORIGIN,
          { name: "not past the origin", mark: "bars", colour: { action: 0 }, x: range(-halfWidth, 0), y: short },
          { name: "overshot", mark: "bars", colour: { action: 1 }, x: range(1, halfWidth), y: past },
        ],
      },
    };
  },
};

/**
 * What follows the first look under the best push: the wait, the beliefs, and the average position at each step.
 * @param {Settings} settings
 * @param {Solver} solver
 * @param {number} theta
 */
function course(settings, { wasm }, theta) {
  const { halfWidth, maxWait } = settings;
  const [model, state] = [walkModel({ theta, halfWidth }), startOf(halfWidth) + halfWidth];
  const solution = wasm.solve({ ...walkProblem(settings, { model }), tables: false });
  const [action, wait] = [solution.action[0][state], waitAt(solution, state)];
  const y = range(0, wait < maxWait ? Math.min(100, Math.max(STEPS / 2, wait + 5)) : STEPS);
  const values = wasm.beliefs(model, action, state, y.length - 1);
  const positions = range(-halfWidth, halfWidth);
  const x = y.map((n) => sum(positions.map((position, i) => position * values[n * positions.length + i])));
  return { action, wait, values, x, y };
}

/** @type {Panel<Settings>} */
const drift = {
  id: "drift",
  title: "A less reliable push arrives later, so the look comes later",
  extra: true,
  compute(settings, solver) {
    const { theta, halfWidth, maxWait } = settings;
    const { action, wait, values, x, y } = course(settings, solver, theta);
    const key = walkProblem(settings, { model: walkModel({ theta: RELIABLE, halfWidth }) });
    const other = solver.memo(["course", key], () => {
      const { wait, x, y } = course(settings, solver, RELIABLE);
      return { wait, x, y };
    });
    const start = startOf(halfWidth);
    const [gain, reach] = [Math.abs(2 * theta - 1), Math.min(halfWidth, 12)];
    const reversed = theta < 0.5 ? "Most pushes now fail, so you push the opposite way. " : "";
    return {
      text: gain
        ? `${reversed}On average a push gains ${shown(gain, 2)} of a place, so the origin is about ${counted(Math.round(-start / gain), "step")} away. ` +
          `At a cost of ${shown(settings.observationCost)}, the best look comes after ${counted(wait, "step")}, against ${other.wait} when θ = ${RELIABLE}.`
        : "A push now works as often as it fails. Nothing that you could see would change anything, so no look pays.",
      warning: gain ? capWarning([wait], maxWait) : undefined,
      figure: {
        x: line(reach),
        y: { label: "steps since the last look", integer: true, max: y.length - 0.5 },
        cells: {
          x0: -halfWidth,
          y0: 0,
          columns: 2 * halfWidth + 1,
          ...shaded({ label: "belief", values }, { most: 0.9, colour: "muted", names: { 18: "belief" } }),
        },
        series: [
          ORIGIN,
          { name: `θ = ${RELIABLE}`, colour: "reference", dash: "dashed", x: other.x, y: other.y },
          { name: `θ = ${shown(theta)}`, colour: { action }, size: 1.5, x, y },
          {
            name: "best time to look",
            mark: "dots",
            colour: "look",
            size: 2,
            x: [x[wait], other.x[other.wait]].map(Number),
            y: [wait, other.wait],
          },
        ],
      },
    };
  },
};

/** @type {import("../../lab/lab.js").Source<Settings>} */
const labOf = (settings, solver) =>
  heldLab(
    walkProblem(settings),
    { ...namesOf(settings.halfWidth), start: startOf(settings.halfWidth) + settings.halfWidth, steps: STEPS },
    solver,
  );

const run = { ...runsPanel(labOf, { runs: 1 }), id: "run", extra: true };
const runs = { ...runsPanel(labOf, { runs: RUNS }), extra: true };

export const walkerPanels = [walker, spread, drift, run, runs];
