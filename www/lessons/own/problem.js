/** From the lesson's settings to the problem that they pose. */

import { pose } from "../../advice/problem.js";
import { checked } from "../../editor/numbers.js";

/** @import { Posed } from "../../advice/problem.js" */
/** @import { Settings as ProblemSettings } from "../../advice/settings.js" */
/** @import { Grid } from "../../editor/grid.js" */
/** @import { Solver } from "../../types.js" */

/** @typedef {ProblemSettings & { model: Grid, comparisons: string, vary: string }} Settings */

/** @type {(grid: Grid, solver: Solver) => ReturnType<typeof checked>} */
export const checkedOnce = (grid, { keep }) => keep(["own", grid.id], () => checked(grid));

/** @type {(settings: Settings, solver: Solver) => Posed} */
export function problemOf(settings, solver) {
  const { model, fault } = checkedOnce(settings.model, solver);
  if (fault || !model) throw new Error(fault?.message);
  return pose(model, settings.model.id, settings, solver);
}
