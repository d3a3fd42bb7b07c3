/** The lab's figures for the user's own problem. */

import { findBestPolicy } from "../../advice/best.js";
import { isLimit } from "../../advice/search.js";
import { evaluateTypedRule } from "../../advice/today.js";
import { messageOf } from "../../format.js";
import { diagramPanel } from "../../lab/diagram.js";
import { beliefPanel, gamePanel } from "../../lab/game.js";
import { offersPanel } from "../../lab/offers.js";
import { guessesUpTo, predictPanel } from "../../lab/predict.js";
import { runsPanel } from "../../lab/runs.js";
import {
  beliefParameters,
  diagramParameters,
  gameParameters,
  mapParameters,
  runsParameters,
} from "../../lab/settings.js";
import { solverPanel } from "../../lab/solver/panel.js";
import { anyModelParameters } from "../../lab/solver/settings.js";
import { rewardsOf } from "../../problem/structure.js";
import { parseMap } from "../../scene/floor.js";
import { asWork } from "../../work/sweep.js";
import { problemOf } from "./problem.js";
import { MOST_QUESTIONS, quizOf } from "./questions.js";

/** @import { GridModel } from "../../api-types.js" */
/** @import { Source } from "../../lab/lab.js" */
/** @import { Panel, SettingsOf, Solver } from "../../types.js" */
/** @typedef {import("./problem.js").Settings & SettingsOf<typeof labParameters>} Settings */

/** With more cells in its matrices than this, a model is too slow to hand to the simulator at each move. */
const MOST_CELLS = 200_000;

/** The solver's table is built on looks, so with none on offer its controls are hidden. */
const solverParameters = /** @type {typeof anyModelParameters} */ (
  Object.fromEntries(
    Object.entries(anyModelParameters).map(([name, parameter]) => {
      /** @type {typeof parameter.when} */
      const when = (settings) => settings.observationCost !== Infinity && parameter.when?.(settings) !== false;
      return [name, { ...parameter, when }];
    }),
  )
);

export const labParameters = {
  ...diagramParameters,
  ...mapParameters,
  ...beliefParameters,
  ...gameParameters,
  ...runsParameters,
  ...solverParameters,
  guesses: guessesUpTo(MOST_QUESTIONS),
};

/** @type {(grid: GridModel, solver: Solver) => number[]} what a step earns by ending in each cell */
function listPrizes(grid, { wasm }) {
  // The prizes may be formulas. On this small map, they are the middle cell's rewards for going east and west.
  const probe = wasm.evaluateModel({ ...grid, map: ["H.G"], slip: 0, stepReward: 0 });
  const [, goal, , hole] = Array.from(rewardsOf(probe)[1]);
  return parseMap(grid.map).cells.map(({ kind }) => (kind === "goal" ? goal : kind === "hole" ? hole : 0));
}

/** @type {Source<Settings>} */
export function labOf(settings, solver) {
  const resolved = problemOf(settings, solver);
  const { problem, written, numbers, states, actions, conditions, start, units } = resolved;
  const { maxWait, horizon } = conditions;
  const map = written.kind === "grid" ? written.map : undefined;
  const prizes = written.kind === "grid" ? listPrizes(written, solver) : undefined;
  const setup = { ...problem, start, maxWait, horizon, prizes };
  const advice = () => findBestPolicy(resolved, solver);
  return { setup, numbers, map, states, actions, units, advice, rule: () => evaluateTypedRule(resolved, solver).rule };
}

/** @type {(panel: Panel<Settings>) => Panel<Settings>} a model that is too large gets a sentence */
const refuseIfTooLarge = (panel) => ({
  ...panel,
  *compute(settings, solver) {
    const { states, actions } = problemOf(settings, solver);
    if (actions.length * states.length ** 2 > MOST_CELLS)
      return { text: `With ${states.length} states, this model is too large to play.` };
    try {
      return yield* asWork(panel.compute(settings, solver));
    } catch (error) {
      if (isLimit(error)) return { text: messageOf(error) };
      throw error;
    }
  },
});

/** @type {Panel<Settings>[]} */
export const labPanels = [
  diagramPanel(labOf),
  solverPanel(labOf),
  ...[beliefPanel(labOf), offersPanel(labOf), gamePanel(labOf), runsPanel(labOf), predictPanel(quizOf)].map(
    refuseIfTooLarge,
  ),
];
