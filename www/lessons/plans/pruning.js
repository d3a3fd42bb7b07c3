/** The tree of plans for a young wood, grown a year at a time, and cut where it cannot beat the best plan. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, sum } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, INK, LOOK, VALUE } from "../../scene/colours.js";
import { cursor } from "../../scene/handles.js";
import { circle, label, path } from "../../scene/shapes.js";
import { layOutAxes, padRange } from "../parts/axes.js";
import { bestPlans } from "./forest.js";
import { warnIfUnproved } from "./solutions.js";
import { advanceBelief, FELL, GROW, WOOD } from "./trees.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/**
 * The plans that begin with the same actions.
 * @typedef {object} Branch
 * @property {number[]} actions
 * @property {number} ceiling their worth if a free survey came next
 * @property {number} stem the ceiling of the branch that it grew from
 * @property {number} paid their worth if a paid survey comes next
 * @property {boolean} cut
 */

/** The tree is grown no further once it has this many branches. */
const MOST_BRANCHES = 200;
/** The room to the right of the tree, where no limb crosses a label. */
const LABELS = 104;

/**
 * Level by level, so that the last is among the deepest.
 * @param {{ discount: number, observationCost: number }} terms
 * @param {number[]} values of each state, under the best plans
 * @param {number} slack a lead of up to this is no lead
 */
function growTree({ discount, observationCost }, values, slack) {
  /** @type {Branch[]} */
  const branches = [];
  const open = [{ actions: /** @type {number[]} */ ([]), belief: [1, 0, 0, 0], earned: 0, ceiling: values[0] }];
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
      branches.push({ actions, ceiling, stem: parent.ceiling, paid, cut });
      if (!cut) open.push({ actions, belief, earned, ceiling });
    }
  }
  return branches;
}

/** @type {Panel<Settings>} */
export const pruningPanel = {
  id: "tree",
  title: "Every plan for a young wood, as a tree",
  extra: true,
  compute(settings, solver) {
    const solution = bestPlans(settings, solver);
    const [best] = solution.value[0];
    const slack = solution.errorBound + 1e-9 * Math.abs(best);
    const branches = growTree(settings, solution.value[0], slack);
    const deepest = largest(branches.map(({ actions }) => actions.length));
    const depth = Math.min(settings.depth, deepest);
    const grown = branches.filter(({ actions }) => actions.length <= depth);
    const open = grown.filter(({ actions, cut }) => actions.length === depth && !cut);
    const tried = `After ${formatCount(depth, "year")} the search has valued ${grown.length} branches, and cut ${grown.filter(({ cut }) => cut).length}.`;
    return {
      text: open.length
        ? `${tried} Of the ${formatNumber(2 ** depth, 9)} ways to begin, ${open.length} might still beat ${formatNumber(best)}.`
        : `${tried} None is left, so no plan beats ${formatNumber(best)}.`,
      warning: warnIfUnproved([solution]),
      scene: { branches, depth, deepest, best, slack },
      csv: {
        columns: ["first actions", "with a free survey next", "with a paid survey next", "cut"],
        rows: grown.map(({ actions, ceiling, paid, cut }) => [
          actions.map((action) => WOOD.actions[action]).join(" "),
          ceiling,
          paid,
          cut ? "yes" : "no",
        ]),
      },
    };
  },
  draw(/** @type {{ branches: Branch[], depth: number, deepest: number, best: number, slack: number }} */ tree, size) {
    const { branches, depth, deepest, best, slack } = tree;
    const ceilings = [best, ...branches.map(({ ceiling }) => ceiling)];
    const { grid, x, y, level, right, bottom } = layOutAxes(
      size,
      { label: "years planned", ends: [0, deepest * (1 + LABELS / (size.width - LABELS - 64))], integer: true },
      { label: "the most it could be worth", ends: padRange(ceilings, 0.08) },
      36,
    );
    const drag = { label: "Years searched", value: depth, stops: range(1, deepest), at: x.invert, set: "depth" };
    const grown = branches.filter(({ actions }) => actions.length <= depth);
    const name = { size: 13, bold: true, anchor: "end", halo: true };
    const limbs = grown.map(({ actions, ceiling, stem, cut }) => {
      const years = actions.length;
      const colour = actionColour(actions[years - 1]);
      const middle = x(years - 0.5);
      const limb = `M${x(years - 1)} ${y(stem)}C${middle} ${y(stem)} ${middle} ${y(ceiling)} ${x(years)} ${y(ceiling)}`;
      return [
        path(limb, colour, cut ? 1.5 : 3.5, { opacity: cut ? 0.7 : 1 }),
        cut
          ? path(`M${x(years) - 4} ${y(ceiling) - 4}l8 8m0 -8l-8 8`, INK)
          : circle(x(years), y(ceiling), 4, { fill: colour }),
      ];
    });
    const surveys = grown.filter(({ paid, cut }) => !cut && paid >= best - slack);

    const tips = grown
      .filter(({ actions }) => actions.length === depth)
      .sort((a, b) => b.ceiling - a.ceiling)
      .filter((_, rank, all) => rank === 0 || rank === all.length - 1);
    return [
      grid,
      path(level(best), VALUE, 2),
      limbs,
      circle(x(0), y(best), 5),
      surveys.map(({ actions, ceiling }) => [
        path(`M${x(actions.length)} ${y(ceiling) + 5}V${y(best)}`, LOOK, 2),
        coin(x(actions.length), y(best), 9),
      ]),
      label(right, y(best) + (tips[0].cut ? -12 : 12), `best plan ${formatNumber(best)}`, { ...name, fill: VALUE }),
      cursor(drag, { x: x(depth), top: 14, bottom }),
      tips.map(({ actions, ceiling, cut }) =>
        label(
          x(depth) + 10,
          cut ? Math.max(y(ceiling), y(best) + (tips[0].cut ? 12 : 28)) : Math.min(y(ceiling), y(best) - 12),
          `${WOOD.actions[actions[depth - 1]]} ${formatNumber(ceiling)}`,
          { ...name, anchor: "start", fill: actionColour(actions[depth - 1]) },
        ),
      ),
    ];
  },
};
