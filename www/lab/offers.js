/** The figure `offers`: what looking now and going on are each worth, step by step along the advice. */

import { formatDuration, periodOf, waitOf } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { isolate, pluralise, quote } from "../format.js";
import { range, roundUp } from "../numbers.js";
import { offersLook } from "./findings.js";
import { findBestRule } from "./pace.js";

/** @import { Panel, Series, Solver, View, Work } from "../types.js" */
/** @import { Lab, Source } from "./lab.js" */

const FEWEST_STEPS = 10;
const MOST_STEPS = 2000;

/**
 * @param {Lab} lab
 * @param {Solver} solver
 * @returns {Work<View & { figure: { series: Series[] } }>}
 */
export function* offersView(lab, { wasm }) {
  const { setup, states, units } = lab;
  if (!lab.advice) throw new Error("The offers need the advice.");
  const { plan, value } = yield* lab.advice();
  const worth = value[0][setup.start];
  const mine = plan[0][setup.start];
  const wait = waitOf(mine);
  const steps = Math.min(MOST_STEPS, Math.ceil(roundUp(Math.max(FEWEST_STEPS, 1.5 * periodOf(mine)))));
  const { look, onward } = wasm.offers({ ...setup, rule: yield* findBestRule(lab) }, steps);
  const x = range(0, look.length - 1).map((step) => step * units.length);
  const verdict = !offersLook(lab)
    ? "No look is on offer, so there is only going on. Its worth changes as the steps pass and nothing is found."
    : wait === undefined
      ? "Going on is never the worse offer, so the advice does not look."
      : wait === setup.maxWait
        ? `The advice goes on until the longest wait, ${formatDuration(wait, units)}, forces a look.`
        : `After ${formatDuration(wait, units)}, looking is the better offer.`;
  /** @type {Series[]} */
  const series = [{ name: "go on", colour: "reference", dash: "dashed", x, y: onward }];
  if (offersLook(lab)) series.unshift({ name: `${isolate(units.look)} now`, colour: "look", x, y: look });
  if (wait && wait < look.length)
    series.push({ name: "best time", mark: "coins", colour: "look", x: [x[wait]], y: [look[wait]] });
  return {
    text: `Just after seeing ${quote(states[setup.start])}, ${worth < 0 ? "all that follows costs" : "the value is"} ${formatAmount(Math.abs(worth), units)}. ${verdict}`,
    figure: {
      x: {
        label: `${pluralise(units.step)} since the ${setup.reveals ? "state was last seen" : "last look"}`,
        integer: Number.isInteger(units.length),
      },
      y: { label: "value" },
      series,
    },
  };
}

/**
 * @template S
 * @param {Source<S>} source
 * @returns {Panel<S>}
 */
export const offersPanel = (source) => ({
  id: "offers",
  title: "Look now, or go on?",
  note: "Each step brings two offers, and the advice takes the higher. Past its own look, going on keeps the last action.",
  compute: (settings, solver) => offersView(source(settings, solver), solver),
});
