/** The walk in the lab: the game, the walker in plain sight, and runs of the policy. */

import { formatNumber } from "../../format.js";
import { gamePanel } from "../../lab/game.js";
import { heldLab } from "../../lab/lesson.js";
import { offersPanel } from "../../lab/offers.js";
import { runsPanel } from "../../lab/runs.js";
import { nextSeed } from "../../lab/settings.js";
import { range } from "../../numbers.js";
import { clampPosition, PUSHES, walkModel, walkProblem } from "../parts/common.js";
import { drawLine, LINE } from "../parts/line.js";

/** @import { Source } from "../../lab/lab.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const STEPS = 30;

/** @type {(halfWidth: number) => { states: string[], actions: string[] }} */
const namesOf = (halfWidth) => ({
  states: range(-halfWidth, halfWidth).map((x) => formatNumber(x)),
  actions: PUSHES.map((way) => `push ${way}`),
});

/** @type {Source<Settings>} the walker cannot get further than one state a step */
function gameOf({ theta, halfWidth: whole, observationCost, switchingCost }, solver) {
  const halfWidth = Math.min(whole, STEPS);
  const problem = { model: walkModel({ theta, halfWidth }), horizon: STEPS, observationCost, switchingCost };
  return heldLab(problem, { ...namesOf(halfWidth), start: halfWidth }, solver);
}

/** @type {Source<Settings>} */
function labOf(settings, solver) {
  const { start, halfWidth } = settings;
  const names = { ...namesOf(halfWidth), start: clampPosition(start, halfWidth) + halfWidth, steps: STEPS };
  return heldLab(walkProblem(settings), names, solver);
}

export const game = { ...gamePanel(gameOf, LINE), title: "Keep the walker near home", height: 22.65 };

/** @type {Panel<Settings>} */
const walker = {
  id: "walker",
  title: "Push the walker in plain sight",
  extra: true,
  height: 12.4,
  compute({ theta, halfWidth: whole, start, seed, moves }, { wasm }) {
    const halfWidth = Math.min(whole, 10);
    const setup = { model: walkModel({ theta, halfWidth }), discount: 1, observationCost: 0 };
    const first = halfWidth + clampPosition(start, halfWidth);
    const { turn, beliefs, player } = wasm.play({ ...setup, start: first }, seed, 2 * STEPS, moves);
    const time = player.actions.length;
    const state = player.path[time];
    const step = state - player.path[time - 1];
    const worked = step > 0 === (player.actions[time - 1] === 0);
    const report = !time ? "" : !step ? "The edge is in the way. " : `The push ${worked ? "worked" : "failed"}. `;
    const take = turn === "over" ? [] : PUSHES.map((_, action) => ({ moves: `${moves}l${action}` }));
    const earned = 1 / (Math.abs(state - halfWidth) + 1);
    return {
      text: `${report}The walker is at ${formatNumber(state - halfWidth)}, where it earns ${formatNumber(earned, 2)} a step.`,
      scene: { belief: beliefs[time], state, looks: 0, moves: { take } },
      csv: { columns: ["step", "position"], rows: player.path.map((one, n) => [n, one - halfWidth]) },
      buttons: [
        ...[1, 0].map((action) => ({ label: `Push ${PUSHES[action]}`, set: take[action], action })),
        { label: "New round", set: { moves: "", seed: nextSeed(seed) } },
      ],
    };
  },
  draw: drawLine,
};

/** @type {Panel<Settings>[]} */
export const playPanels = [
  walker,
  { ...offersPanel(labOf), extra: true },
  { ...runsPanel(labOf, { runs: 1 }), id: "run", extra: true },
  { ...runsPanel(labOf), extra: true },
];
