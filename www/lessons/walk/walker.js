/** The story's pictures of the walker: in plain sight, as a belief, and steered by the policy. Time runs up the page. */

import { counted, percent, shown } from "../../format.js";
import { largest, range, roundUp, smallest, sum } from "../../numbers.js";
import { PUSHES, walkModel, walkProblem } from "../parts/common.js";
import { nextRound, nextSeed } from "../parts/game.js";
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

/** @type {Panel<Settings>} */
const walker = {
  id: "walker",
  title: "A push that fails sends the walker the other way",
  extra: true,
  height: 16,
  compute({ theta, halfWidth: whole, seed, moves }, { wasm }) {
    const halfWidth = Math.min(whole, 10);
    const problem = { model: walkModel({ theta, halfWidth }), horizon: 2 * STEPS, observationCost: 0 };
    const { turn, held, player } = wasm.play(problem, halfWidth + startOf(halfWidth), seed, moves);
    const [here, before] = [-1, -2].map((back) => (player.path.at(back) ?? Number.NaN) - halfWidth);
    /** @type {(x: number[], lift?: number) => { x: number[], y: number[] }} */
    const onReward = (x, lift = 0) => ({ x, y: x.map((position) => 1 / (Math.abs(position) + 1) + lift) });
    const way = here > before ? 0 : 1;
    const step =
      here === before
        ? "The walker cannot step over the edge, and stays at"
        : `${way === held ? "✓ The push worked" : "✗ The push failed"}: the walker stepped ${PUSHES[way]}, to`;
    const [reward] = onReward([here]).y;
    return {
      text: `${Number.isNaN(before) ? "The walker is at" : step} ${shown(here)}, where it earns ${shown(reward, 2)} a step.`,
      figure: {
        x: line(halfWidth),
        y: { label: "earnings a step", min: 0, max: 1.4 },
        series: [
          { name: "", mark: "bars", colour: "muted", faint: true, ...onReward(range(-halfWidth, halfWidth)) },
          { name: "", mark: "bars", ...onReward([here]) },
          { name: "", mark: "dots", colour: "reference", size: 2.2, ...onReward([here], 0.1) },
          { name: "", mark: "text", colour: "reference", labels: ["walker"], ...onReward([here], 0.29) },
        ],
      },
      buttons:
        turn === "over"
          ? [nextRound(seed)]
          : [
              { label: "← Push left", set: { moves: `${moves}l1` }, primary: true },
              { label: "Push right →", set: { moves: `${moves}l0` }, primary: true },
            ],
    };
  },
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

/** @type {Panel<Settings>} */
const run = {
  id: "run",
  title: "The push changes only at a look",
  extra: true,
  height: 22,
  compute(settings, { wasm }) {
    const { halfWidth, seed } = settings;
    const { path, actions, looks } = wasm.steer(
      { ...walkProblem(settings), tables: false },
      startOf(halfWidth) + halfWidth,
      seed,
      1,
      STEPS,
    );
    /** @type {(times: number[]) => { x: number[], y: number[] }} */
    const along = (times) => ({ x: times.map((t) => path[t] - halfWidth), y: times });
    const whole = along(range(0, STEPS));
    const turns = range(1, STEPS).filter((t) => actions[t] !== actions[t - 1]);
    /** @type {Series[]} */
    const pushes = PUSHES.map((way, action) => {
      const held = whole.y.filter((t) => t < STEPS && actions[t] === action);
      const times = held.flatMap((t) => (held.includes(t + 1) ? [t] : [t, t + 1, Number.NaN]));
      return { name: `pushed ${way}`, colour: { action }, ...along(times) };
    });
    return {
      text: `In its first ${STEPS} steps this run pays for ${counted(looks.length, "look")}, and changes the push at ${turns.length} of them.`,
      figure: {
        x: line(Math.max(Math.min(halfWidth, 10), largest(whole.x.map(Math.abs)))),
        y: { label: "time, in steps", integer: true },
        series: [ORIGIN, ...pushes, { name: "look", mark: "dots", colour: "look", size: 1.4, ...along(looks) }],
      },
      buttons: [{ label: "Run it again", set: { seed: nextSeed(seed) }, primary: true }],
    };
  },
};

/** @type {Panel<Settings>} */
const runs = {
  id: "runs",
  title: "Luck scatters the scores around the value",
  extra: true,
  height: 17,
  compute(settings, { wasm }) {
    const { halfWidth, seed } = settings;
    const { scores, value } = wasm.steer(
      { ...walkProblem(settings), tables: false },
      startOf(halfWidth) + halfWidth,
      seed,
      RUNS,
      0,
    );
    const [least, most] = [smallest(scores), largest(scores)];
    const width = roundUp(Math.max((most - least) / 35, 1e-6));
    const x = scores.map((score) => width * Math.round(score / width));
    const y = x.map((place, i) => x.slice(0, i + 1).filter((other) => other === place).length);
    return {
      text: `When a look costs ${shown(settings.observationCost)}, these ${RUNS} runs score from ${shown(least, 3)} to ${shown(most, 3)}, and average ${shown(sum(scores) / RUNS, 3)}. The solver's value is ${shown(value, 3)}.`,
      figure: {
        x: { label: "score of a run" },
        y: { label: "runs", integer: true, min: 0 },
        series: [
          { name: "one run", mark: "dots", colour: "muted", size: 1.3, x, y },
          { name: "value", mark: "rule", x: [value] },
        ],
      },
      buttons: [{ label: `Run another ${RUNS}`, set: { seed: nextSeed(seed) }, primary: true }],
    };
  },
};

export const walkerPanels = [walker, spread, drift, run, runs];
