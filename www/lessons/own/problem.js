/** From the lesson's settings to the problem that they pose. */

import { resolveProblem } from "../../advice/problem.js";
import { checked } from "../../editor/numbers.js";

/** @import { Resolved } from "../../advice/problem.js" */
/** @import { Settings as ProblemSettings } from "../../advice/settings.js" */
/** @import { Grid } from "../../editor/grid.js" */
/** @import { Solver } from "../../types.js" */

/** @typedef {ProblemSettings & { model: Grid, comparisons: string, vary: string }} Settings */

/** @type {(grid: Grid, solver: Solver) => ReturnType<typeof checked>} */
export const checkedOnce = (grid, { keep }) => keep(["own", grid.id], () => checked(grid));

/** @type {(settings: Settings, solver: Solver) => Resolved} */
export function problemOf(settings, solver) {
  const { model, fault } = checkedOnce(settings.model, solver);
  if (fault || !model) throw new Error(fault?.message);
  return resolveProblem(model, settings.model.id, settings, solver);
}
