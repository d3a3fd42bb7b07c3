/** What a reader predicts about the user's own model: the effects of the price of a look, and of its parameters. */

import { findBestPolicy } from "../../advice/best.js";
import { describeCase, formatDuration, waitOf } from "../../advice/plans.js";
import { findRanges } from "../../advice/sensitivity.js";
import { formatAmount } from "../../advice/units.js";
import { chooseSign } from "../../advice/words.js";
import { formatNumber, quote } from "../../format.js";
import { AMOUNT, LENGTH, override } from "../../lab/predict.js";
import { withValue } from "../../problem/names.js";
import { listRewards } from "../../problem/structure.js";
import { problemOf } from "./problem.js";

/** @import { Outcome, Question, Quiz } from "../../lab/predict.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

export const MOST_QUESTIONS = 6;
/** How many times dearer, or cheaper, a question makes a look. */
const FACTOR = 4;

/**
 * @param {Settings} settings
 * @param {Solver} solver
 * @returns {Quiz<Settings>}
 */
export function quizOf(settings, solver) {
  const resolved = problemOf(settings, solver);
  const { problem, numbers, states, actions, start, units, key, settings: inForce } = resolved;
  const from = `from ${quote(states[start])}`;
  /** @type {(label: string, guesses: string[], of: (wait: number, value: number) => { value: number, words: string }) => Outcome<Settings>} */
  const outcome = (label, guesses, of) => ({
    label,
    guesses,
    *measure(changed) {
      const advice = yield* findBestPolicy(problemOf(changed, solver), solver);
      const plan = advice.plan[0][start];
      const wait = waitOf(plan) ?? Infinity;
      return { ...of(wait, advice.value[0][start]), advice: describeCase(plan, start, actions, { ...units, most: 4 }) };
    },
  });
  const wait = outcome(`The wait for the next look, ${from}`, LENGTH, (value) => ({
    value,
    words: value < Infinity ? formatDuration(value, units) : "never",
  }));
  const { sign, noun } = chooseSign(listRewards(numbers));
  const worth = outcome(`The ${noun} in all, ${from}`, AMOUNT, (_, value) => ({
    value: sign * value,
    words: formatAmount(sign * value, units, 5),
  }));

  const cost = problem.observationCost;
  /** @type {(price: number) => Pick<Question<Settings>, "to" | "changes">} */
  const priced = (price) => ({
    to: { observationCost: price },
    changes: [["Cost of a look", formatAmount(cost, units), formatAmount(price, units)]],
  });

  const ofParameters = findRanges(resolved).flatMap(({ name, label, value: now, low, high }) => {
    /** @param {number} next */
    const changed = (next) => ({ set: withValue(settings.set, name, next) });
    /** @param {number} next */
    const possible = (next) => {
      try {
        return next !== now && problemOf(override(settings, changed(next)), solver);
      } catch {
        // It makes a chance impossible.
        return false;
      }
    };
    const next = [high, low].find(possible);
    if (next === undefined) return [];
    return {
      ask: `${quote(label)} goes ${next > now ? "up" : "down"}. What happens to the ${units.canLook ? "best wait" : noun} ${from}?`,
      to: changed(next),
      changes: [[label, formatNumber(now), formatNumber(next)]],
      outcome: units.canLook ? wait : worth,
      why: "What counts is how soon your action may now be the wrong one, and how much that would lose.",
    };
  });
  /** @type {(way: string, price: number) => Question<Settings>} */
  const ofPrice = (way, price) => ({
    ask: `Looks get ${way}. What happens to the best wait ${from}?`,
    ...priced(price),
    outcome: wait,
    why: "A look is taken when the chance that it changes your action repays its price.",
  });
  if (!units.canLook) return { settings, key: [key, inForce], questions: ofParameters.slice(0, MOST_QUESTIONS) };
  const dearer = FACTOR * cost || 1;
  const questions = [
    ofPrice("dearer", dearer),
    ...ofParameters.slice(0, MOST_QUESTIONS - 3),
    ...(cost ? [ofPrice("cheaper", cost / FACTOR)] : []),
    {
      ask: `Looks get dearer, and you adapt your advice. What happens to the ${noun} ${from}?`,
      ...priced(dearer),
      outcome: worth,
      why: "A dearer look can never help, and does no harm only if you were not going to look.",
    },
  ];
  return { settings, key: [key, inForce], questions };
}
