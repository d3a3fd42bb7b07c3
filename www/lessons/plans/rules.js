/** The best rule with the action held, beside the best rule with plans, for each result of a survey. */

import { formatNumber } from "../../format.js";
import { range } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, INK, LINE, PAPER, SOFT, VALUE } from "../../scene/colours.js";
import { caption, label, path, rect, scale } from "../../scene/shapes.js";
import { bestHeld, bestPlans, describeWoodPlan, youngValue } from "./forest.js";
import { warnIfUnproved } from "./solutions.js";
import { tree, WOOD } from "./trees.js";

/** @import { Plan } from "../../api-types.js" */
/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ plan: Plan, value: number }[][]} Rules by state, and then held and planned */

const YEARS = 10;
const NAMES = ["held", "plan"];

/** @type {(plan: Plan, year: number) => number | undefined} nothing once the plan has ended in a survey */
export function actionInYear({ actions, repeatFrom }, year) {
  if (year < actions.length || repeatFrom === undefined) return actions[year];
  return actions[repeatFrom + ((year - repeatFrom) % (actions.length - repeatFrom))];
}

/** @type {(rules: Rules, size: Size) => Drawing} */
function draw(rules, { width, height }) {
  const x = scale([0, YEARS], [104, width - 48]);
  const pitch = x(1) - x(0);
  const tall = (height - 22) / rules.length;
  const rows = rules.map((pair, state) => {
    const top = 22 + state * tall;
    const strips = pair.map(({ plan, value }, kind) => {
      const y = top + tall / 2 + (kind ? 12 : -12);
      const cells = range(0, YEARS - 1).map((year) => {
        const action = actionInYear(plan, year);
        return (
          action !== undefined && [
            rect(x(year) + 1, y - 10, pitch - 2, 20, { rx: 4, fill: actionColour(action) }),
            pitch > 42 && label(x(year + 0.5), y, WOOD.actions[action], { fill: PAPER }),
          ]
        );
      });
      const surveys = plan.repeatFrom === undefined && plan.actions.length < YEARS;
      return [
        label(x(0) - 6, y, NAMES[kind], { anchor: "end", fill: kind ? VALUE : SOFT }),
        cells,
        surveys && coin(x(plan.actions.length) + 10, y, 9),
        label(width - 2, y, value.toFixed(1), { anchor: "end", bold: true, fill: kind ? VALUE : INK }),
      ];
    });
    return [
      path(`M0 ${top}H${width}`, LINE, 1),
      tree(30, top + tall - 21, state, { transform: "scale(.85)" }),
      label(30, top + tall - 11, WOOD.states[state], { bold: true }),
      strips,
    ];
  });
  const key = WOOD.actions.map((name, action) =>
    label(x(0) + 44 * action, 9, name, { anchor: "start", bold: true, fill: actionColour(action) }),
  );
  return [
    caption(2, 9, "found", { anchor: "start" }),
    key,
    caption(x(0) + 76, 9, "year by year", { anchor: "start" }),
    caption(width - 2, 9, "value", { anchor: "end" }),
    rows,
  ];
}

/** @type {Panel<Settings>} */
export const rulesPanel = {
  id: "rules",
  title: "Holding the action, against planning",
  note: "Each pair of rows starts from one result of a survey. A coin is the next survey.",
  extra: true,
  height: 18.5,
  compute(settings, solver) {
    const solutions = [bestHeld(settings, solver), bestPlans(settings, solver)];
    const [held, planned] = solutions.map((solution) => youngValue(solution));
    return {
      headline: `Planning gains ${formatNumber(Math.max(0, Number((planned - held).toFixed(1))))}`,
      text: `A young wood is worth ${formatNumber(held)} with the action held, and ${formatNumber(planned)} with plans.`,
      warning: warnIfUnproved([solutions[1]]),
      scene: WOOD.states.map((_, x) => solutions.map(({ plan, value }) => ({ plan: plan[0][x], value: value[0][x] }))),
      csv: {
        columns: ["found", "held", "value held", "plan", "value with plans"],
        rows: WOOD.states.map((name, x) => [
          name,
          ...solutions.flatMap((solution) => [describeWoodPlan(solution, x), solution.value[0][x]]),
        ]),
      },
    };
  },
  draw,
};
