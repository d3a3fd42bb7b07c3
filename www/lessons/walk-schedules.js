/** The walk lesson's panels on schedules (§2.4): plans that change the action between looks. */

import { counted, shown } from "../format.js";
import { choice, number } from "../parameters.js";
import { walkProblem } from "./parts/common.js";
import { capWarning, range, waitAt } from "./parts/views.js";

/** @import { Panel, Settings, Solver } from "../types.js" */

/** Each schedule is another choice to solve for, so these panels use a smaller walk, to keep up with a slider. */
const [HALF_WIDTH, MAX_WAIT] = [10, 50];

/** @type {Record<string, (step: number) => number>} 1 where the push is reversed, by step after the first stretch */
const ENDINGS = { alternate: (step) => 1 - (step % 2), reverse: () => 1 };

export const scheduleParameters = {
  schedule: choice({
    label: "Push for k steps,",
    default: "alternate",
    options: { alternate: "then alternate", reverse: "then push the other way" },
    place: "schedule-gain",
  }),
  longestPush: number({
    label: "Largest",
    symbol: "k",
    default: 4,
    min: 1,
    max: 30,
    integer: true,
    slider: { from: 1, to: 20, step: 1 },
    place: "schedule-waits",
  }),
};

/** @type {(settings: Settings, solver: Solver) => Record<"constant" | "scheduled", import("../api-types.js").Solution> & { x: number[], maxWait: number }} */
function compare(settings, solver) {
  const [halfWidth, maxWait] = [Math.min(settings.halfWidth, HALF_WIDTH), Math.min(settings.maxWait, MAX_WAIT)];
  const problem = walkProblem(settings, {
    model: { kind: "walk", theta: settings.theta, halfWidth },
    switchingCost: 0,
    maxWait,
  });
  const ending = ENDINGS[settings.schedule];
  const plans = range(1, settings.longestPush).flatMap((k) =>
    [0, 1].map((action) => range(0, maxWait - 1).map((n) => (n < k ? action : action ^ ending(n - k)))),
  );
  const [constant, scheduled] = solver.keep(["schedules", problem, settings.schedule, settings.longestPush], () =>
    [problem, { ...problem, schedules: [[0], [1], ...plans] }].map(solver.wasm.solve),
  );
  return { constant, scheduled, x: range(-halfWidth, halfWidth), maxWait };
}

/** @type {Panel[]} */
export const schedulePanels = [
  {
    id: "schedule-gain",
    title: "What schedules gain",
    note: `A schedule is a plan fixed at the look, which may change the action unseen. This walk has at most ${HALF_WIDTH} states each side, waits up to ${MAX_WAIT}, and no switching cost.`,
    compute(settings, solver) {
      const { constant, scheduled, x } = compare(settings, solver);
      const [before, after] = [constant, scheduled].map(({ value }) => value[0][x.indexOf(0)]);
      const change =
        shown(before, 6) === shown(after, 6)
          ? "leave the value at the origin at"
          : `raise the value at the origin from ${shown(before)} to`;
      return {
        text: `Schedules ${change} ${shown(after)}.`,
        figure: {
          x: { label: "state last seen x", integer: true },
          y: { label: "value" },
          series: [
            { name: "with schedules", x, y: scheduled.value[0] },
            { name: "constant actions", colour: "reference", dash: "dashed", x, y: constant.value[0] },
          ],
        },
      };
    },
  },
  {
    id: "schedule-waits",
    title: "Waits with schedules",
    note: "At each look the solver picks the best direction and the best k, or a constant push.",
    compute(settings, solver) {
      const { constant, scheduled, x, maxWait } = compare(settings, solver);
      const [before, after] = [constant, scheduled].map((solution) => x.map((_, state) => waitAt(solution, state)));
      const state = Math.min(x.indexOf(0) + 2, x.length - 1);
      const plan = scheduled.actions[scheduled.action[0][state]].replaceAll("-", "−");
      return {
        text: `At x = ${x[state]} the best plan is “${plan}”, with a look after ${counted(after[state], "step")}; a constant push looks after ${before[state]}.`,
        warning: capWarning([...before, ...after], maxWait),
        figure: {
          x: { label: "state last seen x", integer: true },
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
