/** What the page and the command both say of a problem: its advice, a table of it, and a verdict on today's rule. */

import { shown } from "../format.js";
import { bestAdvice } from "./best.js";
import { caseInWords, lasting, waitOf } from "./plans.js";
import { held, isLimit, planned, watched } from "./search.js";
import { HARDLY } from "./step.js";
import { typedRule } from "./today.js";
import { amount, bothAmounts, interestOf, plain, USUAL_INTEREST, yearly } from "./units.js";
import {
  adviceLines,
  adviceTable,
  boundInWords,
  capWarning,
  joined,
  otherRuleInWords,
  rulesOf,
  senseOf,
  slackOf,
  worthInWords,
} from "./words.js";

/** @import { Solver, Table, View, Work } from "../types.js" */
/** @import { Posed } from "./problem.js" */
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

/** @type {(posed: Posed) => string | undefined} says so if the discount amounts to an interest rate that nobody pays */
function steepWarning({ numbers, terms }) {
  const interest = terms.horizon === undefined && !terms.interest && interestOf(terms, numbers);
  if (!interest || interest <= STEEP) return;
  const rate = interest > 1e6 ? "over a million per cent" : `${plain(interest, 3)}%`;
  return `A discount of ${shown(Number(terms.discount), 6)} a step is an interest rate of ${rate} a year, so later years hardly count. Give your own rate of interest.`;
}

/** @type {(posed: Posed) => string} "1 week", "0.05 time units" */
const stepLength = ({ numbers, terms, units }) =>
  terms.timeUnit || numbers.kind !== "rates"
    ? lasting(1, units)
    : lasting(1, { step: "time unit", length: numbers.step });

/** @type {(posed: Posed) => { text?: string, warning?: string }} which step was picked, if the model gives none */
export function pickedStep(posed) {
  const { halving } = posed;
  if (halving === undefined) return {};
  const picked = `A step of ${stepLength(posed)} was picked`;
  if (Number.isNaN(halving)) return { warning: `${picked}, untested, as the model is large. Try a shorter one.` };
  const change = `halving it changes the values by ${halving < 1e-4 ? "under 0.01" : shown(100 * halving, 1)}%`;
  return halving <= HARDLY
    ? { text: `${picked}: ${change}.` }
    : { warning: `${picked}, but ${change}. Try a shorter one.` };
}

/** @type {(posed: Posed) => string} */
function horizonInWords({ numbers, terms: { horizon = 0 }, units }) {
  const span =
    numbers.kind === "rates"
      ? `Rewards flow for ${lasting(horizon + 1, units)}, from the start of step 0 to the end of step ${horizon},`
      : `Rewards are paid at times 0 to ${horizon}, ${horizon + 1} in all,`;
  return `This is at time 0. ${span} with no discount. With a horizon the action is held from look to look: plans that change it are for the discounted objective.`;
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
  const step = pickedStep(posed);
  const steep = steepWarning(posed);
  /** @type {(advice: Advice, closing?: string, warning?: string) => View & Required<Pick<View, "buttons">>} */
  const view = (advice, closing = "", warning = boundInWords(advice, units)) => {
    const worth = joined([worthInWords(advice, units, start), closing, step.text]);
    return {
      text: [...adviceLines(advice, units, { most: LINES, start }), "", worth].join("\n"),
      warning: joined([...notes, warning, step.warning, steep], "\n"),
      buttons: steep ? [{ label: `Use ${USUAL_INTEREST}% a year`, set: { interest: USUAL_INTEREST } }] : [],
    };
  };
  const advice = yield* bestAdvice(posed, solver, (sofar) =>
    view(sofar, "", boundInWords(sofar, units, "Still searching.")),
  );
  if (terms.horizon !== undefined) return view(advice, horizonInWords(posed));
  const other = yield* otherRule(advice, posed, solver, () => view(advice));
  if (terms.betweenLooks === "plan") return view(advice, other);
  const holding = view(advice, other, capWarning([advice.plan[0][start].actions.length], Number(terms.maxWait)));
  return { ...holding, buttons: [...holding.buttons, LET_CHANGE] };
}

/** @type {(posed: Posed) => string} what a step is, and how it is discounted */
export function stepInWords(posed) {
  const { problem, numbers, terms, units } = posed;
  const endless = terms.horizon === undefined;
  const length = numbers.kind === "rates" ? numbers.step : 1;
  const each = endless ? `, so the discount is ${shown(problem.discount ** (1 / length))} for each unit` : "";
  return joined([
    !endless && "This is the plan at time 0. The map shows how it changes.",
    length !== 1 && !terms.timeUnit && `A step is ${shown(length)} units of time${each}.`,
    units.own.length !== 1 && `A step is ${lasting(1, units)}.`,
    Boolean(terms.interest) && `At ${terms.interest}% a year, the discount is ${shown(problem.discount, 7)} a step.`,
  ]);
}

/** @type {(advice: Advice, posed: Posed) => { text: string, table: Table, csv: Table }} a row for each case */
export function tableOf(advice, posed) {
  const { terms, units } = posed;
  const holding = Boolean(terms.switchingCost);
  const { sign, noun } = senseOf(advice.value.flat());
  const rows = rulesOf(advice, holding).map(({ x, state, held, plan, value }) => {
    const wait = waitOf(plan);
    const next = { value: wait ? lasting(wait, units) : "never", marked: wait !== undefined && wait === terms.maxWait };
    const what =
      terms.betweenLooks === "plan"
        ? [caseInWords(plan, x, advice.actions, { ...units, most: ITEMS })]
        : [advice.actions[plan.actions[0]], next];
    const worth = units.money ? amount(sign * value, units, 5) : sign * value;
    const seen = units.visible.includes(x) ? { value: state, aside: "shows itself" } : state;
    return [seen, ...(held === undefined ? [] : [held]), ...what, worth, amount(sign * value * units.level, units)];
  });
  const columns = [
    ...["On seeing", ...(holding ? ["while doing"] : []), "do"],
    ...(terms.betweenLooks === "plan" ? [] : [`${units.look} again after`]),
    ...[noun, units.per],
  ];
  return { text: stepInWords(posed), table: { columns, rows }, csv: adviceTable(advice, posed) };
}

/** @type {(posed: Posed, solver: Solver) => Work<View>} the typed rule beside the advice, or as a warning its fault */
export function* verdictOf(posed, solver) {
  const { rule, completed, fault } = typedRule(posed, solver);
  if (!rule) return { warning: fault };
  const { units, start, states } = posed;
  const advice = yield* bestAdvice(posed, solver);
  const value = rule.value[0][start];
  const gain = advice.value[0][start] - value;
  const beaten = gain < -slackOf(advice);
  const verdict = beaten
    ? `your rule gains ${bothAmounts(-gain, units)} on the advice, which must hold its action, and look within the longest wait`
    : gain > slackOf(advice)
      ? `the advice gains ${bothAmounts(gain, units)} on your rule`
      : "your rule is as good as the advice";
  const lines = adviceLines({ ...advice, ...rule }, units, { most: ECHOED, start });
  const reading = completed ? "It says only when to look, so it was given the best actions:" : "It was read as:";
  return {
    text: [`From “${states[start]}”, ${verdict}. Your rule ${yearly(value, units)}. ${reading}`, ...lines].join("\n"),
    buttons: beaten ? [LET_CHANGE] : [],
  };
}
