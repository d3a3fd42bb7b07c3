/** The verdict on the rule that the user follows today: how it was read, and what the advice gains on it. */

import { quote } from "../format.js";
import { LET_CHANGE } from "./advice.js";
import { findBestPolicy } from "./best.js";
import { evaluateTypedRule } from "./today.js";
import { describeRate, formatAmount, formatTotalAndRate } from "./units.js";
import { joinPresent, toleranceOf } from "./words.js";

/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver, View, Work } from "../types.js" */

const TIMELESS =
  "Your rule is the same at every time. The advice's lines are for time 0 only, and it can change as the end nears.";

/** @type {(resolved: Resolved, solver: Solver) => Work<View>} or, as a warning, why the rule cannot be read */
export function* judgeTypedRule(resolved, solver) {
  const { value: values, reading = [], note, fault } = evaluateTypedRule(resolved, solver);
  if (!values) return { warning: fault };
  const { units, start, states, conditions, settings } = resolved;
  const policy = yield* findBestPolicy(resolved, solver);
  const value = values[0][start];
  const gain = policy.value[0][start] - value;
  const beaten = gain < -toleranceOf(policy);
  const why = conditions.holdsAction
    ? `must hold its action${conditions.maxWait ? ", and look within the longest wait" : ""}`
    : "is not proved best";
  const verdict = beaten
    ? `your rule gains ${formatTotalAndRate(-gain, units)} on the advice, which ${why}`
    : gain > toleranceOf(policy)
      ? `the advice gains ${formatTotalAndRate(gain, units)} on your rule`
      : "your rule is as good as the advice";
  const worth = conditions.horizon
    ? `${value < 0 ? "costs" : "earns"} ${formatAmount(Math.abs(value), units)} in all`
    : describeRate(value, units);
  const timing = conditions.horizon && gain > toleranceOf(policy) ? ` ${TIMELESS}` : "";
  return {
    text: `From ${quote(states[start])}, ${verdict}. Your rule ${worth}.${timing} ${joinPresent([...reading, note], "\n")}`,
    buttons: beaten && settings.betweenLooks === "hold" ? [LET_CHANGE] : [],
  };
}
