/** The panels that set the advice beside simpler rules, beside the user's own, and against the price of a look. */

import { bestAdvice } from "../../advice/best.js";
import { everySo, lasting, planInWords } from "../../advice/plans.js";
import { DEAREST, rivalsOf } from "../../advice/rivals.js";
import { at } from "../../advice/search.js";
import { verdictOf } from "../../advice/summary.js";
import { typedRule } from "../../advice/today.js";
import { amount } from "../../advice/units.js";
import { slackOf, withSettings } from "../../advice/words.js";
import { cellCount } from "../../editor/grid.js";
import { largest, roundUp, spaced } from "../../numbers.js";
import { marker } from "../parts/views.js";
import { problemOf } from "./problem.js";

/** @import { Panel, Series, View } from "../../types.js" */
/** @import { Rival } from "../../advice/rivals.js" */
/** @import { Settings } from "./problem.js" */

/** With more transitions than this, the panels that solve many times wait to be asked. */
const LARGE = 50_000;
/** A doubt below this share of what free looks gain is not worth a warning. */
const FAINT = 0.01;

/** @type {View} */
const UNDISCOUNTED = {
  text: "This is for the discounted problem.",
  buttons: [{ label: "Use a discount", set: { objective: "discounted" } }],
};

/** @type {(settings: Settings) => View | undefined} what a comparison shows in place of itself */
export function withheld(settings) {
  if (settings.objective !== "discounted") return UNDISCOUNTED;
  if (cellCount(settings.model) > LARGE && settings.comparisons !== "always") {
    const buttons = [{ label: "Compute", set: { comparisons: "always" }, primary: true }];
    return { text: "This solves the model many times, which takes a while at its size.", buttons };
  }
}

/** @type {Panel<Settings>} */
export const today = {
  id: "today",
  title: "What you do today",
  note: "Write a line for each plan, in words like the advice's, and see what changing would gain.",
  plain: true,
  *compute(settings, solver) {
    if (settings.objective !== "discounted") return UNDISCOUNTED;
    return yield* verdictOf(problemOf(settings, solver), solver);
  },
};

/** @type {Panel<Settings>} */
export const compare = {
  id: "compare",
  title: "Simpler rules",
  note: "Each gets the best actions that its looks allow, with the same freedom between looks as the advice.",
  plain: true,
  *compute(settings, solver) {
    const instead = withheld(settings);
    if (instead) return instead;
    const posed = problemOf(settings, solver);
    const { terms, numbers: model, units } = posed;
    const { rule } = typedRule(posed, solver);
    const advice = yield* at(0, bestAdvice(posed, solver));
    const { state, cost, longest, ...rivals } = rivalsOf(posed, solver, advice);
    const [never, free] = [yield* at(0.2, rivals.never()), yield* at(0.4, rivals.optimum(0))];
    const [best, fixed] = [advice.value[0][state], yield* at(0.6, rivals.fixed(cost))];
    const blind = never.plan && planInWords(never.plan, advice.actions, { ...units, most: 4 });
    /** @type {<T extends Rival>(rival: T) => T} no rule that pays for its looks passes the advice's own bound */
    const capped = (rival) => ({
      ...rival,
      doubt: Math.min(rival.doubt, Math.max(0, best + advice.errorBound - rival.value)),
    });
    const rules = [
      { name: "The advice", value: best, doubt: advice.errorBound },
      ...(rule ? [{ name: "What you do today", value: rule.value[0][state], doubt: 0 }] : []),
      {
        name: "Best fixed interval",
        how: `${units.look} ${everySo(fixed.steps, units)}${fixed.steps === longest ? ", the longest tried" : ""}`,
        ...capped(fixed),
      },
      {
        name: `Never ${units.look}`,
        how: blind?.slice(`never ${units.look}: `.length) ?? "keep to one action",
        ...capped(never),
      },
      { name: "If looks were free", how: "a perfect sensor", ...free },
    ].map((rule) => ({ how: "", steps: "", ...rule }));
    /** @param {number} value */
    const gap = (value) =>
      Math.abs(value - best) <= slackOf(advice)
        ? "0"
        : (value > best ? "+" : "") + amount((value - best) * units.level, units, 3);
    const doubts = rules
      .slice(1)
      .filter(({ doubt }) => doubt > Math.max(slackOf(advice), FAINT * (free.value - never.value)));
    const columns = ["rule", "how", "steps between looks", "state", "value", `value ${units.per}`, "error bound"];
    const rows = rules.map(({ name, how, steps, value, doubt }) => [
      ...[name, how, steps, advice.states[state]],
      ...[value, value * units.level, doubt],
    ]);
    return {
      text: `From “${advice.states[state]}”. Intervals up to ${lasting(longest, units)} were tried.`,
      warning: doubts
        .map(
          ({ name, doubt }) =>
            `${name}: its search was cut short, and it may be worth up to ${amount(doubt, units, 2)} more.`,
        )
        .join("\n"),
      table: {
        columns: ["Rule", "value", units.per, `gain ${units.per}`],
        rows: rules.map(({ name, how, value }, index) => [
          { value: name, aside: how },
          ...[amount(value, units, 5), amount(value * units.level, units), index ? gap(value) : ""],
        ]),
      },
      csv: withSettings({ columns, rows }, terms, model),
    };
  },
};

/**
 * @param {{ least: number, most: number, proved: boolean }} steady
 * @param {number} cost
 * @param {{ money: string }} units
 */
function steadyInWords({ least, most, proved }, cost, units) {
  // The ends get the digits that tell them apart, and that keep the present price between them.
  const fits = (/** @type {number} */ digits) => {
    const [low, high] = [least, most].map((price) => Number(price.toPrecision(digits)));
    return low < high && low <= cost && cost <= high;
  };
  const [from, to] = [least, most].map((price) => amount(price, units, [3, 4, 5].find(fits) ?? 6));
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
  *compute(settings, solver) {
    const instead = withheld(settings);
    if (instead) return instead;
    const posed = problemOf(settings, solver);
    const { units } = posed;
    const advice = yield* at(0, bestAdvice(posed, solver));
    const { state, cost, ...rivals } = rivalsOf(posed, solver, advice);
    const [never, fixed] = [yield* at(0, rivals.never()), yield* at(0.1, rivals.fixed(cost))];
    const always = yield* at(0.2, rivals.interval(1, cost));
    const costs = spaced(roundUp(3 * cost || 1), 15);
    const [optima, regular, constant] = /** @type {Rival[][]} */ ([[], [], []]);
    for (const [index, price] of costs.entries()) {
      const progress = 0.2 + (0.6 * index) / costs.length;
      optima.push(yield* at(progress, rivals.optimum(price)));
      regular.push(yield* at(progress, rivals.fixed(price)));
      constant.push(yield* at(progress, rivals.interval(1, price)));
    }
    const steady = yield* at(0.8, rivals.steady());

    /** @param {Rival[]} curve */
    const values = (curve) => curve.map(({ value }) => value);
    const [best, optimal] = [advice.value[0][state], values(optima)];
    const floor = Math.min(never.value, ...optimal);
    /** @type {Series[]} */
    const band = steady
      ? [{ name: "same advice", mark: "span", x: [steady.least, Math.min(steady.most, largest(costs))] }]
      : [];
    const doubt = largest(optima.map((rival) => rival.doubt));
    const warnings = [
      posed.terms.betweenLooks === "hold" &&
        never.value > best + slackOf(advice) &&
        `Never looking beats this optimum, which must pay for the forced look at N = ${settings.maxWait}.`,
      doubt > FAINT * (optimal[0] - floor) &&
        `Some searches were cut short: the optimum may lie up to ${amount(doubt, units, 2)} above its curve.`,
    ];
    return {
      text:
        `${steady ? steadyInWords(steady, cost, units) : "The range of prices that share this advice is not known."} ` +
        `From “${advice.states[state]}”, at ${amount(cost, units)} a look, it is worth ${amount(best, units)}; ` +
        `the best fixed interval, ${lasting(fixed.steps, units)}, ${amount(fixed.value, units)}; ` +
        `always looking ${amount(always.value, units)}; never looking ${amount(never.value, units)}.`,
      warning: warnings.filter(Boolean).join("\n"),
      figure: {
        x: { label: "cost of a look c" },
        y: { label: "value", min: floor - 0.2 * (optimal[0] - floor || Math.abs(floor) || 1) },
        series: [
          ...band,
          { name: "optimal", x: costs, y: optimal },
          { name: "best fixed interval", colour: "reference", dash: "dashed", x: costs, y: values(regular) },
          { name: "always look", colour: "look", x: costs, y: values(constant) },
          { name: "never look", colour: "muted", x: costs, y: costs.map(() => never.value) },
          marker("current c", cost),
        ],
      },
    };
  },
};
