/**
 * The advice as one value: the rule, what it is worth, its bound, and the conditions under which that holds. The page,
 * the handout, the report and the command all print this value, and none of them words any of it for itself.
 */

import { capitalise, formatNumber, quote } from "../format.js";
import { largest } from "../numbers.js";
import { parseNames } from "../problem/names.js";
import { CAVEATS } from "../problem/settings.js";
import { interestOf, USUAL_INTEREST } from "../problem/time.js";
import { findBestPolicy, findUntested, switchMethod, takeBestPlans } from "./best.js";
import { formatDuration } from "./plans.js";
import { findOptimum, isLimit, reportProgress } from "./search.js";
import { formatAmount, formatPlain, formatTotalAndRate } from "./units.js";
import {
  describePolicy,
  describeValue,
  formatBound,
  joinPresent,
  OTHER_CELLS,
  toleranceOf,
  warnOfCap,
} from "./words.js";

/** @import { Optimum } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Settings, Solver, View, Work } from "../types.js" */

/**
 * @typedef {object} Advice
 * @property {Optimum} policy the plans, their values and their bound, as numbers
 * @property {string[]} rule what to do, in a few lines
 * @property {string} worth what that earns or costs
 * @property {string[]} conditions all that the rest depends on besides the model and its prices, such as a deadline
 * @property {string} bound how much better any rule that keeps to those conditions could do
 * @property {string[]} alternatives what would be gained or lost under other conditions
 * @property {string[]} warnings
 * @property {{ label: string, set: Settings }[]} remedies changes of settings that answer a warning or an alternative
 */

/** The most lines in the rule. */
const LINES = 6;
/** A map shows every plan better than words can, so only the first is said. */
const ON_MAP = { most: 2, rest: OTHER_CELLS };
/** A discount that amounts to more than this interest, in per cent a year, is flagged. */
const STEEP = 50;
/** The search's work limit when it only serves to say what plans would gain. */
const GLANCE = { workLimit: 4e8 };
/** A bound below this share of the tolerance is rounding. */
const ROUNDING = 1e-3;

export const LET_CHANGE = { label: "Let the action change between looks", set: { betweenLooks: "plan" } };

/** @type {(resolved: Resolved) => string | undefined} in a model of rates, the step limits how often anyone can act */
function describeStep({ numbers, settings, units, chosenStep }) {
  if (numbers.kind !== "rates") return;
  const length = formatDuration(1, settings.timeUnit ? units : { step: "time unit", length: numbers.step });
  if (!chosenStep) return `Decisions come in steps of ${length}.`;
  const { ratio, change } = chosenStep;
  if (change === undefined) return `A step of ${length} was picked, untested, as the model is large.`;
  const size = change < 1e-4 ? "under 0.01" : formatNumber(100 * change, 1);
  return `A step of ${length} was picked: one ${ratio} times shorter changes the values by ${size}%.`;
}

/** @type {(resolved: Resolved) => string[]} */
export function describeConditions(resolved) {
  const { numbers, units, settings } = resolved;
  const { holdsAction, maxWait, horizon } = resolved.conditions;
  const cap = maxWait ? `, and no wait is longer than ${formatDuration(maxWait, units)}` : "";
  const span =
    horizon &&
    (numbers.kind === "rates"
      ? `Rewards flow for ${formatDuration(horizon + 1, units)}, from the start of step 0 to the end of step ${horizon},`
      : `Rewards are paid at times 0 to ${horizon}, ${horizon + 1} in all,`);
  return [
    ...parseNames(settings.caveats ?? "").map((name) => CAVEATS.get(name)),
    !units.canLook && "No perfect look is on offer.",
    span && `${span} with no discount.`,
    holdsAction && `The action is held from one look to the next${cap}.`,
    describeStep(resolved),
  ].flatMap((sentence) => sentence || []);
}

/** @type {(policy: Optimum, resolved: Resolved, searching?: boolean) => string} */
export function describeBound({ converged, errorBound, value }, resolved, searching) {
  const { units } = resolved;
  if (!converged) {
    const status = searching ? "not yet proved best, as the search goes on" : "not proved best";
    return `This advice is ${status}: it is worth what is shown, and no other can gain more than ${formatBound(errorBound, units)}.`;
  }
  // A looser bound is still true, and 0.0001 is easier to read than 1e−7.
  const loosened = Math.max(errorBound, Math.min(1e-4, 50 * toleranceOf({ value })));
  const margin = formatAmount(Number(`1e${Math.ceil(Math.log10(loosened))}`), units);
  const exact = errorBound <= ROUNDING * toleranceOf({ value }) || errorBound < 1e-12;
  const subject = describeConditions(resolved).length ? "Under these conditions, no rule" : "No rule";
  return `${subject} does better${exact ? "" : ` by more than ${margin} in all`}.`;
}

/** @type {(resolved: Resolved) => string | undefined} says so if the discount amounts to an interest rate that nobody pays */
function warnOfSteepDiscount({ numbers, settings }) {
  const interest = settings.discount && interestOf(settings, numbers);
  if (!interest || interest <= STEEP) return;
  const rate = interest > 1e6 ? "over a million per cent" : `${formatPlain(interest, 3)}%`;
  return `A discount of ${formatNumber(Number(settings.discount), 6)} a step is an interest rate of ${rate} a year, so later years hardly count. Give your own rate of interest.`;
}

/**
 * How much better one policy is than another, from the starting state, or else from the state where it matters most.
 * @param {string} lead such as "holding the action would lose"
 * @param {Optimum} better
 * @param {Optimum} worse
 * @param {Pick<Resolved, "units" | "start">} resolved
 */
export function describeDifference(lead, better, worse, { units, start }) {
  const gains = better.value[0].map((value, x) => value - worse.value[0][x]);
  const tolerance = toleranceOf(better);
  const greatest = largest(gains);
  if (greatest <= tolerance)
    return capitalise(
      `${lead} ${better.converged ? "nothing" : `at most ${formatBound(better.errorBound + greatest, units)}`}.`,
    );
  const hedge =
    better.converged === worse.converged
      ? better.converged
        ? ""
        : "about "
      : worse.converged
        ? "at least "
        : "at most ";
  if (gains[start] > tolerance) return capitalise(`${lead} ${hedge}${formatTotalAndRate(gains[start], units)}.`);
  // With no look, the plan may never learn of the other states.
  if (!units.canLook && better.converged) return capitalise(`${lead} nothing from ${quote(better.states[start])}.`);
  const state = quote(better.states[gains.indexOf(greatest)]);
  return capitalise(`${lead} most from ${state}: ${hedge}${formatTotalAndRate(greatest, units)}.`);
}

/** @type {(held: Optimum, maxWait?: number) => boolean} */
const isCapped = ({ plan }, maxWait) =>
  plan[0].some(({ actions, repeatFrom }) => repeatFrom === undefined && actions.length === maxWait);

/**
 * A held policy without those of its forced looks that only cost money. Holding an action does not call for them.
 * @type {(held: Optimum, resolved: Resolved, solver: Solver) => Optimum}
 */
function dropForcedLooks(held, resolved, solver) {
  const { method, conditions } = resolved;
  if (!isCapped(held, conditions.maxWait)) return held;
  const plan = held.plan.map((row) =>
    row.map((one) => (one.actions.length === conditions.maxWait ? { actions: [one.actions[0]], repeatFrom: 0 } : one)),
  );
  return takeBestPlans(held, [method.evaluatePolicy(resolved, solver, plan)], resolved, solver);
}

/**
 * What the other choice of `betweenLooks` would gain or lose.
 * @type {(policy: Optimum, resolved: Resolved, solver: Solver, interim?: () => View) => Work<string[]>}
 */
function* compareMethods(policy, resolved, solver, interim) {
  const other = switchMethod(resolved, solver);
  if (!other) return [];
  try {
    const { maxWait } = other.conditions;
    if (!maxWait) {
      const plans = yield* reportProgress(findOptimum(other, solver, GLANCE), interim);
      const uncapped = isCapped(policy, resolved.conditions.maxWait) ? ", with no limit on the wait," : "";
      return [describeDifference(`changing the action between looks${uncapped} would gain`, plans, policy, resolved)];
    }
    const held = dropForcedLooks(yield* reportProgress(findOptimum(other, solver)), other, solver);
    const cap = isCapped(held, maxWait) ? `, for at most ${formatDuration(maxWait, resolved.units)},` : "";
    return [describeDifference(`holding one action from look to look${cap} would lose`, policy, held, resolved)];
  } catch (error) {
    if (!isLimit(error)) throw error;
    return ["The other choice between looks is too large to solve."];
  }
}

/**
 * What the tests save.
 * @type {(policy: Optimum, resolved: Resolved, solver: Solver, interim?: () => View) => Work<string[]>}
 */
function* compareTests(policy, resolved, solver, interim) {
  const { tests, usual } = resolved.units;
  if (!tests.length) return [];
  const untested = yield* findUntested(resolved, solver, interim);
  const named = tests.length === 1 && tests[0] !== usual;
  const lead = `compared with having no test, ${named ? quote(resolved.actions[tests[0]]) : "testing"} saves`;
  return [describeDifference(lead, policy, untested, resolved)];
}

/** @type {(policy: Optimum, resolved: Resolved, searching?: boolean) => Advice} all but the alternatives */
export function composeAdvice(policy, resolved, searching) {
  const { units, start, chosenStep, conditions, settings } = resolved;
  const steep = warnOfSteepDiscount(resolved);
  const lines = describePolicy(policy, units, { start, ...(resolved.numbers.places ? ON_MAP : { most: LINES }) });
  return {
    policy,
    rule: conditions.horizon ? ["At time 0:", ...lines] : lines,
    worth: describeValue(policy, units, start),
    conditions: describeConditions(resolved),
    bound: describeBound(policy, resolved, searching),
    alternatives: [],
    warnings: [
      warnOfCap([policy.plan[0][start].actions.length], Number(conditions.maxWait)),
      chosenStep && !chosenStep.passed && "The step that was picked may be too long. Try a shorter one.",
      steep,
    ].flatMap((warning) => warning || []),
    remedies: [
      steep && { label: `Use ${USUAL_INTEREST}% a year`, set: { interest: USUAL_INTEREST } },
      settings.betweenLooks === "hold" && LET_CHANGE,
    ].flatMap((remedy) => remedy || []),
  };
}

/**
 * @param {Resolved} resolved
 * @param {Solver} solver
 * @param {(sofar: Advice) => View} [interim] what to show while a long search goes on
 * @returns {Work<Advice>}
 */
export function* advise(resolved, solver, interim) {
  const showSofar = interim && ((/** @type {Optimum} */ sofar) => interim(composeAdvice(sofar, resolved, true)));
  const advice = composeAdvice(yield* findBestPolicy(resolved, solver, showSofar), resolved);
  const show = interim && (() => interim(advice));
  const methods = yield* compareMethods(advice.policy, resolved, solver, show);
  return { ...advice, alternatives: [...methods, ...(yield* compareTests(advice.policy, resolved, solver, show))] };
}

/** @type {(advice: Advice) => { text: string, warning: string }} */
export const printAdvice = ({ rule, worth, conditions, bound, alternatives, warnings }) => ({
  text: [...rule, "", joinPresent([worth, ...conditions, bound, ...alternatives])].join("\n"),
  warning: warnings.join("\n"),
});
