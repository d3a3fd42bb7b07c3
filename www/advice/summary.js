/** What the page and the command both say of a problem: its advice, a table of it, and a verdict on today's rule. */

import { formatNumber } from "../format.js";
import { HARDLY } from "../problem/step.js";
import { interestOf, USUAL_INTEREST } from "../problem/time.js";
import { findBestPolicy } from "./best.js";
import { describeCase, formatDuration, waitOf } from "./plans.js";
import { isLimit, reportProgress, searchPlans, solveHeldOnce } from "./search.js";
import { evaluateTypedRule } from "./today.js";
import { describeRate, formatAmount, formatPlain, formatTotalAndRate } from "./units.js";
import {
  chooseSign,
  describeGap,
  describeOtherMethod,
  describePolicy,
  describeValue,
  joinPresent,
  listCases,
  tabulateForExport,
  toleranceOf,
  warnOfCap,
} from "./words.js";

/** @import { Solver, Table, View, Work } from "../types.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Advice } from "./words.js" */

/** The most lines of advice in the summary. */
const LINES = 6;
/** The most lines in which the user's rule is read back. */
const ECHOED = 6;
/** The table cuts a plan short after this many items. The CSV file has them all. */
const ITEMS = 24;
/** A discount that amounts to more than this interest, in per cent a year, is flagged. */
const STEEP = 50;
/** The search's work limit when it only serves to say what plans would gain. */
const GLANCE = 4e8;

const LET_CHANGE = { label: "Let the action change between looks", set: { betweenLooks: "plan" } };

/**
 * Says so if the search was cut short, or if the forced look decides any wait.
 * @type {(advice: Advice, resolved: Resolved) => string | undefined}
 */
export function describeCaveat(advice, { terms, units }) {
  if (terms.horizon !== undefined) return;
  if (terms.betweenLooks === "plan") return describeGap(advice, units);
  const waits = listCases(advice, Boolean(terms.switchingCost)).map(({ plan }) => plan.actions.length);
  return warnOfCap(waits, Number(terms.maxWait));
}

/**
 * What the other rule between looks would gain or lose.
 * @type {(advice: Advice, resolved: Resolved, solver: Solver, interim: () => View) => Work<string>}
 */
function* compareMethods(advice, resolved, solver, interim) {
  const { problem, terms, units, start } = resolved;
  if (problem.visible) return "";
  try {
    const both =
      terms.betweenLooks === "plan"
        ? { plan: advice, hold: solveHeldOnce(resolved, solver) }
        : { hold: advice, plan: yield* reportProgress(searchPlans(resolved, solver, GLANCE), interim) };
    return describeOtherMethod(both, terms, units, start);
  } catch (error) {
    if (!isLimit(error)) throw error;
    return "The other rule is too large to solve.";
  }
}

/** @type {(resolved: Resolved) => string | undefined} says so if the discount amounts to an interest rate that nobody pays */
function warnOfSteepDiscount({ numbers, terms }) {
  const interest = terms.horizon === undefined && !terms.interest && interestOf(terms, numbers);
  if (!interest || interest <= STEEP) return;
  const rate = interest > 1e6 ? "over a million per cent" : `${formatPlain(interest, 3)}%`;
  return `A discount of ${formatNumber(Number(terms.discount), 6)} a step is an interest rate of ${rate} a year, so later years hardly count. Give your own rate of interest.`;
}

/** @type {(resolved: Resolved) => string} "1 week", "0.05 time units" */
const formatStep = ({ numbers, terms, units }) =>
  terms.timeUnit || numbers.kind !== "rates"
    ? formatDuration(1, units)
    : formatDuration(1, { step: "time unit", length: numbers.step });

/** @type {(resolved: Resolved) => { text?: string, warning?: string }} which step was picked, if the model gives none */
export function describeChosenStep(resolved) {
  const { halving } = resolved;
  if (halving === undefined) return {};
  const picked = `A step of ${formatStep(resolved)} was picked`;
  if (Number.isNaN(halving)) return { warning: `${picked}, untested, as the model is large. Try a shorter one.` };
  const change = `halving it changes the values by ${halving < 1e-4 ? "under 0.01" : formatNumber(100 * halving, 1)}%`;
  return halving <= HARDLY
    ? { text: `${picked}: ${change}.` }
    : { warning: `${picked}, but ${change}. Try a shorter one.` };
}

/** @type {(resolved: Resolved) => string} */
function describeHorizon({ numbers, terms: { horizon = 0 }, units }) {
  const span =
    numbers.kind === "rates"
      ? `Rewards flow for ${formatDuration(horizon + 1, units)}, from the start of step 0 to the end of step ${horizon},`
      : `Rewards are paid at times 0 to ${horizon}, ${horizon + 1} in all,`;
  return `This is at time 0. ${span} with no discount. With a horizon the action is held from look to look: plans that change it are for the discounted objective.`;
}

/**
 * The advice in a few lines, and what it is worth.
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @param {string[]} [notes] on the model, to be shown with any on the advice
 * @returns {Work<View>}
 */
export function* summarise(resolved, solver, notes = []) {
  const { terms, units, start } = resolved;
  const step = describeChosenStep(resolved);
  const steep = warnOfSteepDiscount(resolved);
  /** @type {(advice: Advice, closing?: string, warning?: string) => View & Required<Pick<View, "buttons">>} */
  const view = (advice, closing = "", warning = describeGap(advice, units)) => {
    const worth = joinPresent([describeValue(advice, units, start), closing, step.text]);
    return {
      text: [...describePolicy(advice, units, { most: LINES, start }), "", worth].join("\n"),
      warning: joinPresent([...notes, warning, step.warning, steep], "\n"),
      buttons: steep ? [{ label: `Use ${USUAL_INTEREST}% a year`, set: { interest: USUAL_INTEREST } }] : [],
    };
  };
  const advice = yield* findBestPolicy(resolved, solver, (sofar) =>
    view(sofar, "", describeGap(sofar, units, "Still searching.")),
  );
  if (terms.horizon !== undefined) return view(advice, describeHorizon(resolved));
  const other = yield* compareMethods(advice, resolved, solver, () => view(advice));
  if (terms.betweenLooks === "plan") return view(advice, other);
  const holding = view(advice, other, warnOfCap([advice.plan[0][start].actions.length], Number(terms.maxWait)));
  return { ...holding, buttons: [...holding.buttons, LET_CHANGE] };
}

/** @type {(resolved: Resolved) => string} what a step is, and how it is discounted */
export function describeStep(resolved) {
  const { problem, numbers, terms, units } = resolved;
  const endless = terms.horizon === undefined;
  const length = numbers.kind === "rates" ? numbers.step : 1;
  const each = endless ? `, so the discount is ${formatNumber(problem.discount ** (1 / length))} for each unit` : "";
  return joinPresent([
    !endless && "This is the plan at time 0. The map shows how it changes.",
    length !== 1 && !terms.timeUnit && `A step is ${formatNumber(length)} units of time${each}.`,
    units.own.length !== 1 && `A step is ${formatDuration(1, units)}.`,
    Boolean(terms.interest) &&
      `At ${terms.interest}% a year, the discount is ${formatNumber(problem.discount, 7)} a step.`,
  ]);
}

/** @type {(advice: Advice, resolved: Resolved) => { text: string, table: Table, csv: Table }} a row for each case */
export function tabulate(advice, resolved) {
  const { terms, units } = resolved;
  const holding = Boolean(terms.switchingCost);
  const { sign, noun } = chooseSign(advice.value.flat());
  const rows = listCases(advice, holding).map(({ x, state, held, plan, value }) => {
    const wait = waitOf(plan);
    const next = {
      value: wait ? formatDuration(wait, units) : "never",
      marked: wait !== undefined && wait === terms.maxWait,
    };
    const what =
      terms.betweenLooks === "plan"
        ? [describeCase(plan, x, advice.actions, { ...units, most: ITEMS })]
        : [advice.actions[plan.actions[0]], next];
    const worth = units.money ? formatAmount(sign * value, units, 5) : sign * value;
    const seen = units.visible.includes(x) ? { value: state, aside: "shows itself" } : state;
    return [
      seen,
      ...(held === undefined ? [] : [held]),
      ...what,
      worth,
      formatAmount(sign * value * units.level, units),
    ];
  });
  const columns = [
    ...["On seeing", ...(holding ? ["while doing"] : []), "do"],
    ...(terms.betweenLooks === "plan" ? [] : [`${units.look} again after`]),
    ...[noun, units.per],
  ];
  return { text: describeStep(resolved), table: { columns, rows }, csv: tabulateForExport(advice, resolved) };
}

/** @type {(resolved: Resolved, solver: Solver) => Work<View>} the typed rule beside the advice, or as a warning its fault */
export function* judgeTypedRule(resolved, solver) {
  const { rule, completed, fault } = evaluateTypedRule(resolved, solver);
  if (!rule) return { warning: fault };
  const { units, start, states } = resolved;
  const advice = yield* findBestPolicy(resolved, solver);
  const value = rule.value[0][start];
  const gain = advice.value[0][start] - value;
  const beaten = gain < -toleranceOf(advice);
  const verdict = beaten
    ? `your rule gains ${formatTotalAndRate(-gain, units)} on the advice, which must hold its action, and look within the longest wait`
    : gain > toleranceOf(advice)
      ? `the advice gains ${formatTotalAndRate(gain, units)} on your rule`
      : "your rule is as good as the advice";
  const lines = describePolicy({ ...advice, ...rule }, units, { most: ECHOED, start });
  const reading = completed ? "It says only when to look, so it was given the best actions:" : "It was read as:";
  return {
    text: [`From “${states[start]}”, ${verdict}. Your rule ${describeRate(value, units)}. ${reading}`, ...lines].join(
      "\n",
    ),
    buttons: beaten ? [LET_CHANGE] : [],
  };
}
