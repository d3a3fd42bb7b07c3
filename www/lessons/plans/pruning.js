/** The tree of plans for a young wood, grown a year at a time, and cut where it trails the best plan by more than a fee. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, sum } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, INK, LOOK, VALUE } from "../../scene/colours.js";
import { cursor } from "../../scene/handles.js";
import { circle, filledPath, label, path } from "../../scene/shapes.js";
import { layOutAxes, padRange } from "../parts/axes.js";
import { bestPlans } from "./forest.js";
import { warnIfUnproved } from "./solutions.js";
import { advanceBelief, FELL, GROW, WOOD } from "./trees.js";

/** @import { Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/**
 * The plans that begin with the same actions.
 * @typedef {object} Branch
 * @property {number[]} actions
 * @property {number} ceiling their value if a free survey came next, which no continuation can pass
 * @property {number} paid their value if a paid survey comes next
 * @property {number} stem the same for the branch that it grew from
 * @property {boolean} cut
 */

/** The tree is grown no further once it has this many branches. */
const MOST_BRANCHES = 200;
/** The room to the right of the tree, where no limb crosses a label. */
const LABELS = 84;

/**
 * Level by level, so that the last is among the deepest.
 * @param {{ discount: number, observationCost: number }} terms
 * @param {number[]} values of each state, under the best plans
 * @param {number} slack a lead of up to this is no lead
 */
function growTree({ discount, observationCost }, values, slack) {
  /** @type {Branch[]} */
  const branches = [];
  /** @type {{ actions: number[], belief: number[], earned: number, paid?: number }[]} */
  const open = [{ actions: [], belief: [1, 0, 0, 0], earned: 0 }];
  for (const parent of open) {
    if (branches.length >= MOST_BRANCHES) break;
    const weight = discount ** parent.actions.length;
    for (const action of [GROW, FELL]) {
      const actions = [...parent.actions, action];
      const earned = parent.earned + weight * sum(parent.belief.map((chance, x) => chance * WOOD.rewards[x][action]));
      const belief = advanceBelief(parent.belief, action);
      const ceiling = earned + weight * discount * sum(belief.map((chance, x) => chance * values[x]));
      const cut = ceiling <= values[0] + slack;
      const paid = ceiling - weight * discount * observationCost;
      branches.push({ actions, ceiling, stem: parent.paid ?? paid, paid, cut });
      if (!cut) open.push({ actions, belief, earned, paid });
    }
  }
  return branches;
}

/**
 * @param {{ branches: Branch[], depth: number, deepest: number, best: number, slack: number, fees: number[] }} tree
 *   `fees` is today's worth of a survey's fee in each year
 * @param {Size} size
 */
function draw({ branches, depth, deepest, best, slack, fees }, size) {
  const values = [best, best - fees[0], ...branches.map(({ paid }) => paid)];
  const { grid, x, y, curve, level, left, right, bottom } = layOutAxes(
    size,
    { label: "years until the survey", ends: [0, deepest * (1 + LABELS / (size.width - LABELS - 64))], integer: true },
    { label: "offer of the plan", ends: padRange(values, 0.12) },
    36,
  );
  const drag = { label: "Years searched", value: depth, stops: range(1, deepest), at: x.invert, set: "depth" };
  const grown = branches.filter(({ actions }) => actions.length <= depth);
  const name = { bold: true, anchor: "start", halo: true };
  const limbs = grown.map(({ actions, paid, stem, cut }) => {
    const years = actions.length;
    const colour = actionColour(actions[years - 1]);
    const middle = x(years - 0.5);
    const limb = `M${x(years - 1)} ${y(stem)}C${middle} ${y(stem)} ${middle} ${y(paid)} ${x(years)} ${y(paid)}`;
    return [
      path(limb, colour, cut ? 1.5 : 3.5, { "stroke-opacity": cut ? 0.7 : 1 }),
      cut ? path(`M${x(years) - 4} ${y(paid) - 4}l8 8m0 -8l-8 8`, INK) : circle(x(years), y(paid), 4, { fill: colour }),
    ];
  });
  const cutoff = curve(
    [...fees.keys()],
    fees.map((fee) => best - fee),
  );
  const tips = grown
    .filter(({ actions }) => actions.length === depth)
    .sort((a, b) => b.paid - a.paid)
    .filter((_, rank, all) => rank === 0 || rank === all.length - 1);
  const highestTip = Math.max(y(tips[0].paid), y(best) + 12);
  return [
    grid,
    filledPath(`${cutoff}V${y(best)}H${left}Z`, { fill: LOOK, "fill-opacity": 0.14 }),
    path(cutoff, LOOK, 1.5, { dash: "5 4" }),
    path(level(best), VALUE, 2),
    limbs,
    grown.map(({ actions, paid }) => paid >= best - slack && coin(x(actions.length), y(best), 9)),
    label(right, y(best) - 13, `our plan ${formatNumber(best)}`, { ...name, anchor: "end", fill: VALUE }),
    label(left + 4, y(best) - 13, "band: within one fee", { ...name, fill: LOOK }),
    cursor(drag, { x: x(depth), top: 14, bottom }),
    tips.map(({ actions, paid }, rank) =>
      label(
        x(depth) + 10,
        Math.max(y(paid), highestTip + 16 * rank),
        `${WOOD.actions[actions[depth - 1]]} ${formatNumber(paid)}`,
        {
          ...name,
          fill: actionColour(actions[depth - 1]),
        },
      ),
    ),
  ];
}

/** @type {Panel<Settings>} */
export const pruningPanel = {
  id: "tree",
  title: "The search for a better plan for a young wood",
  extra: true,
  height: 22,
  compute(settings, solver) {
    const solution = bestPlans(settings, solver);
    const [best] = solution.value[0];
    const slack = solution.errorBound + 1e-9 * Math.abs(best);
    const branches = growTree(settings, solution.value[0], slack);
    const deepest = largest(branches.map(({ actions }) => actions.length));
    const depth = Math.min(settings.depth, deepest);
    const grown = branches.filter(({ actions }) => actions.length <= depth);
    const open = grown.filter(({ actions, cut }) => actions.length === depth && !cut);
    const fees = range(0, deepest).map((year) => settings.observationCost * settings.discount ** year);
    const tried = `After ${formatCount(depth, "year")} the search has valued ${grown.length} branches, and cut ${grown.filter(({ cut }) => cut).length}.`;
    return {
      text: open.length
        ? `${tried} There are ${formatNumber(2 ** depth, 9)} ways to spend those years, and only ${open.length} might still lead to more than ${formatNumber(best)}.`
        : `${tried} None is left, so no plan beats ${formatNumber(best)}.`,
      warning: warnIfUnproved([solution]),
      scene: { branches, depth, deepest, best, slack, fees },
      csv: {
        columns: ["first actions", "with a free survey next", "with a paid survey next", "cut", "best plan"],
        rows: grown.map(({ actions, ceiling, paid, cut }) => [
          actions.map((action) => WOOD.actions[action]).join(" "),
          ceiling,
          paid,
          cut ? "yes" : "no",
          best,
        ]),
      },
    };
  },
  draw,
};
