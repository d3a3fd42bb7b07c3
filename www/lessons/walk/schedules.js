/** The walk lesson's panels on schedules (§2.4): plans that change the action between looks. */

import { counted, shown } from "../../format.js";
import { largest, range, spaced } from "../../numbers.js";
import { HALF_WIDTH, MAX_WAIT, problems } from "../parts/schedules.js";
import { capWarning, each, waitsOf } from "../parts/views.js";

/** @import { Solution } from "../../api-types.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Panel<Settings>[]} */
export const schedulePanels = [
  {
    id: "schedule-gain",
    title: "What schedules gain",
    note: `A schedule is a plan fixed at the look, which may change the action unseen. This walk has at most ${HALF_WIDTH} states each side, waits up to ${MAX_WAIT}, and no switching cost.`,
    *compute(settings, { memo, wasm }) {
      const x = spaced(6, 24);
      const origin = Math.min(settings.halfWidth, HALF_WIDTH);
      const pairs = yield* each(x, (cost) =>
        problems(settings, cost).map((problem) =>
          memo(["origin", problem], () => wasm.solve({ ...problem, tables: false }).value[0][origin]),
        ),
      );
      const gains = pairs.map(([constant, scheduled]) => scheduled - constant);
      const most = largest(gains);
      return {
        text:
          most > 1e-9 * Math.abs(pairs[0][0])
            ? `Schedules gain up to ${shown(most)} at the origin, when a look costs ${x[gains.indexOf(most)]}.`
            : "These schedules gain nothing here.",
        figure: {
          x: { label: "cost of a look c" },
          y: { label: "value at the origin" },
          series: [
            { name: "with schedules", x, y: pairs.map((pair) => pair[1]) },
            { name: "constant actions", colour: "reference", dash: "dashed", x, y: pairs.map((pair) => pair[0]) },
          ],
        },
      };
    },
  },
  {
    id: "schedule-waits",
    title: "Waits with schedules",
    note: "At each look the solver picks the best direction and the best k, or a constant push.",
    compute(settings, { wasm }) {
      /** @type {Solution[]} */
      const [constant, scheduled] = problems(settings, settings.observationCost).map(wasm.solve);
      const origin = Math.min(settings.halfWidth, HALF_WIDTH);
      const x = range(-origin, origin);
      const [before, after] = [constant, scheduled].map(waitsOf);
      const plan = scheduled.actions[scheduled.action[0][origin]].replaceAll("-", "−");
      return {
        text:
          `At the origin the best plan is “${plan}”, with a look after ${counted(after[origin], "step")}. ` +
          `It is worth ${shown(scheduled.value[0][origin])}, against ${shown(constant.value[0][origin])} for constant pushes.`,
        warning: capWarning([...before, ...after], Math.min(settings.maxWait, MAX_WAIT)),
        figure: {
          x: { label: "position last seen x", integer: true },
          y: { label: "steps to the next look", integer: true, min: 0 },
          series: [
            { name: "with schedules", mark: "step", x, y: after },
            { name: "constant actions", mark: "step", colour: "reference", dash: "dashed", x, y: before },
          ],
        },
      };
    },
  },
];
