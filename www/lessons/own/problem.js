/** From the lesson's settings to the problem that they pose, its advice, and the rule that the user has typed. */

import { bestAdvice } from "../../advice/best.js";
import { pose } from "../../advice/problem.js";
import { typedRule } from "../../advice/today.js";
import { checked } from "../../editor/numbers.js";

/** @import { Posed } from "../../advice/problem.js" */
/** @import { Settings as ProblemSettings } from "../../advice/settings.js" */
/** @import { Advice } from "../../advice/words.js" */
/** @import { Grid } from "../../editor/grid.js" */
/** @import { Solver, Work } from "../../types.js" */

/** @typedef {ProblemSettings & { model: Grid, comparisons: string, vary: string }} Settings */

/** @type {(grid: Grid, solver: Solver) => ReturnType<typeof checked>} */
export const checkedOnce = (grid, { keep }) => keep(["own", grid.id], () => checked(grid));

/** @type {(settings: Settings, solver: Solver) => Posed} */
export function problemOf(settings, solver) {
  const { model, fault } = checkedOnce(settings.model, solver);
  if (fault || !model) throw new Error(fault?.message);
  return pose(model, settings.model.id, settings, solver);
}

/** @type {(settings: Settings, solver: Solver) => Work<Advice>} */
export const adviceOf = (settings, solver) => bestAdvice(problemOf(settings, solver), solver);

/** @type {(settings: Settings, solver: Solver) => ReturnType<typeof typedRule>} */
export const todayOf = (settings, solver) => typedRule(problemOf(settings, solver), solver);
