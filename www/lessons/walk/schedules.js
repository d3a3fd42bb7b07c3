/** The walk lesson's panels on schedules (§2.4): plans that change the action between looks. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, spaceEvenly } from "../../numbers.js";
import { compareSchedules, HALF_WIDTH, MAX_WAIT } from "../parts/schedules.js";
import { dashedSeries, mapWithProgress, SEEN_AXIS, WAIT_AXIS, waitsOf, warnOfCap } from "../parts/views.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Panel<Settings>[]} */
export const schedulePanels = [
  {
    id: "schedule-gain",
    title: "What schedules gain",
    note: `A schedule is a plan fixed at the look, which may change the action unseen. This walk has at most ${HALF_WIDTH} states each side, waits up to ${MAX_WAIT}, and no switching cost.`,
    *compute(settings, solver) {
      const x = spaceEvenly(6, 24);
      const origin = Math.min(settings.halfWidth, HALF_WIDTH);
      const pairs = yield* mapWithProgress(x, (cost) => compareSchedules(settings, solver, cost));
      const constant = pairs.map((pair) => pair.constant.value[0][origin]);
      const scheduled = pairs.map((pair) => pair.scheduled.value[0][origin]);
      const gains = scheduled.map((value, i) => value - constant[i]);
      const most = largest(gains);
      return {
        text:
          most > 1e-9 * Math.abs(constant[0])
            ? `Schedules gain up to ${formatNumber(most)} at the origin, when a look costs ${x[gains.indexOf(most)]}.`
            : "These schedules gain nothing here.",
        figure: {
          x: { label: "cost of a look c" },
          y: { label: "value at the origin" },
          series: [{ name: "with schedules", x, y: scheduled }, dashedSeries("constant actions", x, constant)],
        },
      };
    },
  },
  {
    id: "schedule-waits",
    title: "Waits with schedules",
    note: "At each look the solver picks the best direction and the best k, or a constant push.",
    compute(settings, solver) {
      const { constant, scheduled } = compareSchedules(settings, solver, settings.observationCost);
      const origin = Math.min(settings.halfWidth, HALF_WIDTH);
      const x = range(-origin, origin);
      const [before, after] = [constant, scheduled].map(waitsOf);
      const plan = scheduled.actions[scheduled.action[0][origin]].replaceAll("-", "−");
      return {
        text:
          `At the origin the best plan is “${plan}”, with a look after ${formatCount(after[origin], "step")}. ` +
          `It is worth ${formatNumber(scheduled.value[0][origin])}, against ${formatNumber(constant.value[0][origin])} for constant pushes.`,
        warning: warnOfCap([...before, ...after], Math.min(settings.maxWait, MAX_WAIT)),
        figure: {
          x: SEEN_AXIS,
          y: WAIT_AXIS,
          series: [
            { name: "with schedules", mark: "step", x, y: after },
            { name: "constant actions", mark: "step", colour: "reference", dash: "dashed", x, y: before },
          ],
        },
      };
    },
  },
];
