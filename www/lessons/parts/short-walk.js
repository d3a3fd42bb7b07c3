/** The walk, cut down to what the figure `solver` can show. */

import { formatNumber } from "../../format.js";
import { heldLab } from "../../lab/lesson.js";
import { range } from "../../numbers.js";
import { PUSHES, walkModel, walkProblem } from "./common.js";

export const SHORT_WALK = { halfWidth: 12, maxWait: 30 };

/** @type {import("../../lab/lab.js").Source<Parameters<typeof walkProblem>[0]>} */
export function buildShortWalkLab(settings, solver) {
  const halfWidth = Math.min(settings.halfWidth, SHORT_WALK.halfWidth);
  const fixed = {
    model: walkModel({ theta: settings.theta, halfWidth }),
    maxWait: Math.min(settings.maxWait, SHORT_WALK.maxWait),
  };
  const states = range(-halfWidth, halfWidth).map((x) => formatNumber(x));
  return heldLab(walkProblem(settings, fixed), { states, actions: PUSHES, start: halfWidth }, solver);
}
