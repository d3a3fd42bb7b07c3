/** What “nothing found” tells you: the chance that a reserve still has tigers, year by year under the best plan. */

import { formatCount, formatPercent } from "../../format.js";
import { range } from "../../numbers.js";
import { dashedSeries } from "../parts/views.js";
import { actionInYear } from "./rules.js";
import { solvePlans, warnIfUnproved } from "./solutions.js";

/** @import { Panel, Series } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

// The numbers are those of Chadès and others (PNAS, 2008), by action. Money is in thousands of dollars a year.
const ACTIONS = ["stop", "manage", "search"];
const RISKS = [0.1, 0.05816, 0.1];
const PRICES = [0, 18.784, 10.84];
const WORTH = 175.133;
/** The chance that living tigers are seen in a year with no search. */
const GLIMPSE = 0.01;
const RESERVE = {
  kind: /** @type {const} */ ("matrices"),
  states: ["extant", "extinct"],
  actions: ACTIONS,
  transitions: RISKS.map((risk) => [
    [1 - risk, risk],
    [0, 1],
  ]),
  rewards: [WORTH, 0].map((worth) => PRICES.map((price) => worth - price)),
};
const [MANAGE, SEARCH] = [1, 2];
const YEARS = 18;

/** @type {(chance: number, detection: number) => number} Bayes' rule: the chance of tigers, once none has been seen */
const findNothing = (chance, detection) => (chance * (1 - detection)) / (1 - chance * detection);

/** @type {Panel<Settings>} */
export const tigerPanel = {
  id: "tiger",
  title: "The best plan for the reserve, while no tiger is seen",
  extra: true,
  compute({ detection }, solver) {
    const chances = [GLIMPSE, GLIMPSE, detection];
    const reveals = chances.map((chance) => [chance, 0]);
    const solution = solvePlans(solver, { model: RESERVE, discount: 0.95, observationCost: Infinity, reveals });
    const [plan] = solution.plan[0];
    const x = range(1, YEARS);
    const actions = x.map((year) => actionInYear(plan, year - 1) ?? 0);
    const [belief, unaided] = [[1], [1]];
    for (const [year, action] of actions.entries()) {
      belief.push(findNothing(belief[year] * (1 - RISKS[action]), chances[action]));
      unaided.push(unaided[year] * (1 - RISKS[action]));
    }
    /** @type {Series[]} */
    const bars = ACTIONS.map((name, action) => {
      const years = x.filter((year) => actions[year - 1] === action);
      return { name, mark: "bars", colour: { action }, x: years, y: years.map((year) => 100 * belief[year]) };
    });
    const [managed, searched] = [MANAGE, SEARCH].map((action) => actions.filter((one) => one === action).length);
    const searching = searched ? ` search for ${formatCount(searched, "year")},` : "";
    return {
      headline: `Manage for ${formatCount(managed, "year")},${searching} then stop`,
      text: searched
        ? `When the searching begins, the chance of tigers is ${formatPercent(belief[managed])}. After ${formatCount(searched, "year")} of finding nothing, it is ${formatPercent(belief[managed + searched])}.`
        : "A search would miss the tigers so often that it is not worth its price.",
      warning: warnIfUnproved([solution]),
      figure: {
        x: { label: "years since a tiger was seen", integer: true },
        y: { label: "chance of tigers at the year's end, %", min: 0, max: 100 },
        series: [
          ...bars.filter((series) => series.x?.length),
          dashedSeries(
            "ignoring the evidence",
            x,
            x.map((year) => 100 * unaided[year]),
          ),
        ],
      },
    };
  },
};
