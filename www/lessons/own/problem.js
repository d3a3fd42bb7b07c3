/** From the lesson's settings to the problem that they pose. */

import { checkDraft } from "../../editor/numbers.js";
import { resolveProblem } from "../../problem/resolve.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Settings as ProblemSettings } from "../../problem/settings.js" */
/** @import { Draft } from "../../editor/draft.js" */
/** @import { Solver } from "../../types.js" */

/** @typedef {ProblemSettings & { model: Draft, comparisons: string, vary: string }} Settings */

/** @type {(draft: Draft, solver: Solver) => ReturnType<typeof checkDraft>} */
export const checkOnce = (draft, { keep }) => keep(["own", draft.id], () => checkDraft(draft));

/** @type {(settings: Settings, solver: Solver) => Resolved} */
export function problemOf(settings, solver) {
  const { model, fault } = checkOnce(settings.model, solver);
  if (fault || !model) throw new Error(fault?.message);
  return resolveProblem(model, settings.model.id, settings, solver);
}
