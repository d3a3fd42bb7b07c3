/** What the page and the command both say of a problem: its advice, a table of it, and a verdict on today's rule. */

import { shown } from "../format.js";
import { bestAdvice, held, planned } from "./best.js";
import { lasting, planInWords } from "./plans.js";
import { isLimit, watched } from "./search.js";
import { typedRule } from "./today.js";
import { amount, bothAmounts, interestOf } from "./units.js";
import {
  adviceLines,
  adviceTable,
  boundInWords,
  capWarning,
  otherRuleInWords,
  rulesOf,
  slackOf,
  worthInWords,
} from "./words.js";

/** @import { Solver, Table, View, Work } from "../types.js" */
/** @import { Posed } from "./problem.js" */
/** @import { Advice } from "./words.js" */

/** The most lines of advice in the summary. */
const LINES = 4;
/** The most lines in which the user's rule is read back. */
const ECHOED = 6;
/** The table cuts a plan short after this many items. The CSV file has them all. */
const ITEMS = 24;
/** A discount that amounts to more than this interest, in per cent a year, is pointed out. */
const STEEP = 100;
/** The search's work limit when it only serves to say what plans would gain. */
const GLANCE = 4e8;

/**
 * Says so if the search was cut short, or if the forced look decides any wait.
 * @type {(advice: Advice, posed: Posed) => string | undefined}
 */
export function caveatOf(advice, { terms, units }) {
  if (terms.horizon !== undefined) return;
  if (terms.betweenLooks === "plan") return boundInWords(advice, units);
  const waits = rulesOf(advice, Boolean(terms.switchingCost)).map(({ plan }) => plan.actions.length);
  return capWarning(waits, Number(terms.maxWait));
}

/**
 * What the other rule between looks would gain or lose.
 * @type {(advice: Advice, posed: Posed, solver: Solver, interim: () => View) => Work<string>}
 */
function* otherRule(advice, posed, solver, interim) {
  const { problem, terms, units, start } = posed;
  if (problem.visible) return "";
  try {
    const both =
      terms.betweenLooks === "plan"
        ? { plan: advice, hold: held(posed, solver) }
        : { hold: advice, plan: yield* watched(planned(posed, solver, GLANCE), interim) };
    return otherRuleInWords(both, terms, units, start);
  } catch (error) {
    if (!isLimit(error)) throw error;
    return "The other rule is too large to solve.";
  }
}

/**
 * The advice in a few lines, and what it is worth.
 * @param {Posed} posed
 * @param {Solver} solver
 * @param {string[]} [notes] on the model, to be shown with any on the advice
 * @returns {Work<View>}
 */
export function* summaryOf(posed, solver, notes = []) {
  const { terms, units, start } = posed;
  /** @type {(advice: Advice, closing?: string, warning?: string | false) => View} */
  const view = (advice, closing = "", warning = boundInWords(advice, units)) => ({
    text: [
      ...adviceLines(advice, units, { most: LINES, start }),
      "",
      `${worthInWords(advice, units, start)} ${closing}`.trim(),
    ].join("\n"),
    warning: [...notes, warning].filter(Boolean).join("\n"),
  });
  const advice = yield* bestAdvice(posed, solver, (sofar) =>
    view(sofar, "", boundInWords(sofar, units, "Still searching.")),
  );
  if (terms.horizon !== undefined) {
    return view(
      advice,
      `This is at time 0. Rewards are paid at times 0 to ${terms.horizon}, ${terms.horizon + 1} in all, with no discount. ` +
        "With a horizon the action is held from look to look: plans that change it are for the discounted objective.",
    );
  }
  const other = yield* otherRule(advice, posed, solver, () => view(advice));
  const cap =
    terms.betweenLooks === "hold" && capWarning([advice.plan[0][start].actions.length], Number(terms.maxWait));
  return view(advice, other, cap || undefined);
}

/** @type {(posed: Posed) => string} what a step is, and how it is discounted */
function stepInWords({ problem, numbers, terms, units }) {
  const endless = terms.horizon === undefined;
  const length = numbers.kind === "rates" ? Number(numbers.step) : 1;
  const each = endless ? `, so the discount is ${shown(problem.discount ** (1 / length))} for each unit` : "";
  const steep = endless && !terms.interest && (interestOf(terms, numbers) ?? 0) > STEEP;
  const sentences = [
    !endless && "This is the plan at time 0. The map shows how it changes.",
    length !== 1 && !terms.timeUnit && `A step is ${shown(length)} units of time${each}.`,
    units.length !== 1 && `A step is ${lasting(1, units)}.`,
    terms.interest && `At ${terms.interest}% a year, the discount is ${shown(problem.discount, 7)} a step.`,
    steep && `This discount is an interest rate of over ${STEEP}% a year. You can enter your own rate in its place.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** @type {(advice: Advice, posed: Posed) => { text: string, table: Table, csv: Table }} a row for each case */
export function tableOf(advice, posed) {
  const { numbers, terms, units } = posed;
  const holding = Boolean(terms.switchingCost);
  const rows = rulesOf(advice, holding).map(({ state, held, plan, value }) => {
    const wait = plan.repeatFrom === undefined ? plan.actions.length : 0;
    const next = { value: wait ? lasting(wait, units) : "never", marked: wait === terms.maxWait };
    const what =
      terms.betweenLooks === "plan"
        ? [planInWords(plan, advice.actions, { ...units, most: ITEMS })]
        : [advice.actions[plan.actions[0]], next];
    const worth = [units.money ? amount(value, units, 5) : value, amount(value * units.level, units)];
    return [state, ...(held === undefined ? [] : [held]), ...what, ...worth];
  });
  const columns = [
    ...["On seeing", ...(holding ? ["while doing"] : []), "do"],
    ...(terms.betweenLooks === "plan" ? [] : [`${units.look} again after`]),
    ...["value", units.per],
  ];
  return { text: stepInWords(posed), table: { columns, rows }, csv: adviceTable(advice, terms, numbers) };
}

/** @type {(posed: Posed, solver: Solver) => Work<View>} the typed rule beside the advice, or as a warning its fault */
export function* verdictOf(posed, solver) {
  const { rule, fault } = typedRule(posed, solver);
  if (!rule) return { warning: fault };
  const { terms, units, start } = posed;
  const advice = yield* bestAdvice(posed, solver);
  const gain = advice.value[0][start] - rule.value[0][start];
  const excuse =
    terms.betweenLooks === "hold"
      ? "which must hold its action, and look within the longest wait"
      : "whose search was cut short";
  const verdict =
    Math.abs(gain) <= slackOf(advice)
      ? "your rule is as good as the advice"
      : gain > 0
        ? `the advice gains ${bothAmounts(gain, units)} on your rule`
        : `your rule gains ${bothAmounts(-gain, units)} on the advice, ${excuse}`;
  const lines = adviceLines(rule, units, { most: ECHOED, start });
  return { text: [`From “${rule.states[start]}”, ${verdict}. It was read as:`, ...lines].join("\n") };
}
