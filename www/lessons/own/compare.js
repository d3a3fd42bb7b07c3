/** The panels that set the advice beside simpler rules, beside the user's own, and against the price of a look. */

import { DEAREST } from "../../advice/baselines.js";
import { findBestPolicy } from "../../advice/best.js";
import { compareRules, computePriceCurves } from "../../advice/comparison.js";
import { formatDuration } from "../../advice/plans.js";
import { withSettings } from "../../advice/tables.js";
import { suggestRules } from "../../advice/today.js";
import { describeRate, formatAmount, formatAsCost } from "../../advice/units.js";
import { judgeTypedRule } from "../../advice/verdict.js";
import { chooseSign, describePolicy, joinPresent, toleranceOf } from "../../advice/words.js";
import { quote } from "../../format.js";
import { largest } from "../../numbers.js";
import { SETTINGS } from "../../problem/settings.js";
import { worthFigure } from "../parts/worth.js";
import { problemOf } from "./problem.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Panel, Series, Solver, View, Work } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

/** An optimality gap below this share of what free looks gain is not worth a warning. */
const FAINT = 0.01;
const CURVES = /** @type {const} */ (["price", "optimal", "fixed", "always", "gap"]);

/** @type {View} */
const UNDISCOUNTED = {
  text: "This is for the discounted problem.",
  buttons: [{ label: "Use a discount", set: { objective: "discounted" } }],
};

/**
 * The `compute` of a panel that solves the discounted problem many times. For a large model it waits to be asked.
 * @param {(resolved: Resolved, solver: Solver, settings: Settings) => Work<View>} compute
 * @returns {Panel<Settings>["compute"]}
 */
export const computeComparison = (compute) => (settings, solver) => {
  const resolved = problemOf(settings, solver);
  if (resolved.conditions.horizon) return UNDISCOUNTED;
  if (resolved.compared) return compute(resolved, solver, settings);
  const buttons = [{ label: "Compute", set: { comparisons: "always" }, primary: true }];
  return { text: "This solves the model many times, which takes a while at its size.", buttons };
};

/** @type {Panel<Settings>} */
export const today = {
  id: "today",
  title: "What you do today",
  note: "Write it in words like the advice's, and see what changing would gain.",
  plain: true,
  *compute(settings, solver) {
    const resolved = problemOf(settings, solver);
    const verdict = yield* judgeTypedRule(resolved, solver);
    if (settings.today) return verdict;
    const { looks, calendar } = suggestRules(resolved, solver);
    const advice = describePolicy(yield* findBestPolicy(resolved, solver), resolved.units, {
      start: resolved.start,
    }).join("\n");
    const copied = resolved.conditions.horizon ? "the advice for time 0" : "the advice";
    const rules = Object.entries({ "regular looks": looks, "a calendar": calendar, [copied]: advice });
    return {
      buttons: rules.flatMap(([name, today]) =>
        today && SETTINGS.today.parse(today) ? { label: `Start from ${name}`, set: { today } } : [],
      ),
    };
  },
};

/** @type {Panel<Settings>} */
export const compare = {
  id: "compare",
  title: "Simpler rules",
  note: "Each gets the best actions that its looks allow, with the same freedom between looks as the advice.",
  plain: true,
  compute: computeComparison(function* (resolved, solver) {
    const { units } = resolved;
    const state = resolved.states[resolved.start];
    const { rules, longest } = yield* compareRules(resolved, solver);
    const values = Object.fromEntries(rules.map(({ id, value }) => [id, value]));
    const slack = toleranceOf(yield* findBestPolicy(resolved, solver));
    const { sign, noun } = chooseSign(Object.values(values));
    /** @param {number} value */
    const formatExtra = (value) => {
      const more = sign * (value - values.advice);
      return Math.abs(more) <= slack ? "0" : (more > 0 ? "+" : "") + formatAmount(more * units.level, units, 3);
    };
    const faint = Math.max(slack, FAINT * (values.free - (values.never ?? values.advice)));
    const unproved = rules.slice(1).filter(({ gap }) => gap > faint);
    const columns = ["rule", "how", "steps between looks", "state", "value", `value ${units.per}`, "error bound"];
    const rows = rules.map(({ name, how, steps = "", value, gap }) => {
      return [name, how, steps, state, value, value * units.level, gap];
    });
    const warnings = unproved.map(
      ({ name, gap }) =>
        `${name}: its search was cut short, and it may do up to ${formatAmount(gap * units.level, units, 2)} ${units.each} better.`,
    );
    return {
      text: joinPresent([
        `From ${quote(state)}.`,
        units.canLook && `Intervals up to ${formatDuration(longest, units)} were tried.`,
      ]),
      warning: warnings.join("\n"),
      table: {
        columns: ["Rule", noun, units.per, `${sign < 0 ? "extra" : "gain"} ${units.per}`],
        rows: rules.map(({ name, how, value }, index) => [
          { value: name, aside: how },
          ...[
            formatAmount(sign * value, units, 5),
            formatAmount(sign * value * units.level, units),
            index ? formatExtra(value) : "",
          ],
        ]),
      },
      csv: withSettings({ columns, rows }, resolved),
    };
  }),
};

/** @type {(stable: { least: number, most: number, proved: boolean }, cost: number, units: { money: string }) => string} */
function describePriceRange({ least, most, proved }, cost, units) {
  // The ends get the digits that tell them apart, and that keep the present price between them.
  const fits = (/** @type {number} */ digits) => {
    const [low, high] = [least, most].map((price) => Number(price.toPrecision(digits)));
    return low < high && low <= cost && cost <= high;
  };
  const [from, to] = [least, most].map((price) => formatAmount(price, units, [3, 4, 5].find(fits) ?? 6));
  const bounded = from === to ? `just ${from}` : least ? `from ${from} to ${to}` : `up to ${to}`;
  const prices = most < DEAREST ? bounded : least ? `${from} or more` : undefined;
  const when = prices ? `while a look costs ${prices}` : "whatever a look costs";
  return `The advice stays the same ${when}${proved ? "" : ", as far as a short search can tell"}.`;
}

/** @type {Panel<Settings>} */
export const worth = {
  id: "worth",
  title: "What information is worth",
  note: "The gap below the optimum is what good timing earns. In the shaded range, the price does not change the advice.",
  wide: true,
  compute: computeComparison(function* (resolved, solver) {
    const { problem, conditions, units, states, start } = resolved;
    if (!units.canLook) return { text: "No perfect look is on offer. Give one a price to see what it would be worth." };
    const cost = problem.observationCost;
    const { advice, never, now, points, stable } = yield* computePriceCurves(resolved, solver);
    const best = advice.value[0][start];
    const [x, optimal, fixed, always, gaps] = CURVES.map((curve) => points.map((point) => point[curve]));
    const floor = Math.min(never, ...optimal);
    /** @type {Series[]} */
    const band = stable
      ? [{ name: "same advice", mark: "span", x: [stable.least, Math.min(stable.most, largest(x))] }]
      : [];
    const gap = largest(gaps);
    const warnings = [
      conditions.maxWait &&
        never > best + toleranceOf(advice) &&
        `Never looking beats this optimum, which must pay for the forced look at N = ${conditions.maxWait}.`,
      gap > FAINT * (optimal[0] - floor) &&
        `Some searches were cut short: the optimum may lie up to ${formatAmount(gap, units, 2)} above its curve.`,
    ];
    // Costs are told by the year, as the advice tells them.
    const costly = best < 0;
    const told = (/** @type {number} */ value) =>
      costly ? formatAsCost(value * units.level, units) : formatAmount(value, units);
    return {
      text:
        `${stable ? describePriceRange(stable, cost, units) : "The range of prices that share this advice is not known."} ` +
        `From ${quote(states[start])}, at ${formatAmount(cost, units)} a look, it ${costly ? describeRate(best, units) : `is worth ${told(best)}`}; ` +
        `the best fixed interval, ${formatDuration(now.fixed.steps, units)}, ${told(now.fixed.value)}; ` +
        `always looking ${told(now.always.value)}; never looking ${told(never)}.`,
      warning: joinPresent(warnings, "\n"),
      figure: worthFigure({ x, optimal, fixed, always, never, cost }, ...band),
    };
  }),
};
