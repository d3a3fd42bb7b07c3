/** The walk with schedules (§2.4): a menu of plans that change the push between looks. */

import { choice } from "../../element/parameters.js";
import { integer } from "../../lab/settings.js";
import { range } from "../../numbers.js";
import { track, walkModel, walkProblem } from "./common.js";
import { solvePolicy } from "./views.js";

/** @import { Solver } from "../../types.js" */
/** @typedef {import("./common.js").WalkSettings & import("../../types.js").SettingsOf<typeof scheduleParameters>} Settings */

/** Each schedule is another choice to solve for, so the walk is smaller, to keep up with a slider. */
export const HALF_WIDTH = 10;
export const MAX_WAIT = 50;

/** @type {Record<string, (step: number) => number>} 1 where the push is reversed, by step after the first stretch */
const ENDINGS = { alternate: (step) => 1 - (step % 2), reverse: () => 1 };

export const scheduleParameters = {
  schedule: choice({
    label: "After pushing for k steps",
    default: "alternate",
    options: { alternate: "alternate", reverse: "push the other way" },
    place: "schedule-gain",
  }),
  longestPush: {
    ...integer({ label: "Longest push", symbol: "k", default: 4, min: 1, max: 30, slider: track(1, 20) }),
    place: "schedule-waits",
  },
};

/**
 * The small walk's solution with constant actions, and with the schedules besides.
 * @param {Settings} settings
 * @param {Solver} solver
 * @param {number} observationCost
 */
export function compareSchedules(settings, solver, observationCost) {
  const halfWidth = Math.min(settings.halfWidth, HALF_WIDTH);
  const maxWait = Math.min(settings.maxWait, MAX_WAIT);
  const model = { ...walkModel(settings), halfWidth };
  const problem = walkProblem(settings, { model, observationCost, switchingCost: 0, maxWait });
  const ending = ENDINGS[settings.schedule];
  const plans = range(1, settings.longestPush).flatMap((k) =>
    [0, 1].map((action) => range(0, maxWait - 1).map((n) => (n < k ? action : action ^ ending(n - k)))),
  );
  const schedules = [[0], [1], ...plans];
  return { constant: solvePolicy(solver, problem), scheduled: solvePolicy(solver, { ...problem, schedules }) };
}
