/** What the reader predicts about the dish. */

import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { problemOf } from "./settings.js";

/** @import { Outcome, Question } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Outcome<Settings>} */
const wait = {
  label: "Steps between looks",
  guesses: LENGTH,
  measure(settings, { solve }) {
    const steps = solve(problemOf(settings)).wait[0][0];
    return steps < settings.maxWait ? steps : Number.POSITIVE_INFINITY;
  },
};

/** @type {Outcome<Settings>} */
const value = {
  label: "Value of a fresh start",
  guesses: AMOUNT,
  // Never looking is spared the forced look.
  measure: (settings, { solve, wasm }) =>
    Math.max(solve(problemOf(settings)).value[0][0], wasm.neverLooking(problemOf(settings), 0)),
};

/** @type {Question<Settings>[]} */
export const questions = [
  {
    ask: "Looks get cheaper. What happens to the best wait between them?",
    from: { observationCost: 1 },
    to: { observationCost: 0.25 },
    outcome: wait,
    why: "The offer to look starts closer below the offer to wait, so they cross sooner.",
  },
  {
    ask: "A fairly steady dish is bolted down, and slips still less often. What happens to the best wait?",
    from: { observationCost: 1 },
    to: { p: 0.98 },
    outcome: wait,
    why: "The chance that it is aligned fades more slowly, so it takes longer for a look to be worth its fee.",
  },
  {
    ask: "Looks are dear, and a gale makes the dish slip on most steps. What happens to the best wait?",
    from: { observationCost: 2 },
    to: { p: 0.4 },
    outcome: wait,
    why: "This is the far side of the dip. The dish would slip again before it had earned back the fee, so you give up on it.",
  },
  {
    ask: "A look already costs more than a freshly aimed dish will earn. Now its price doubles. What happens to the value?",
    from: { observationCost: 8 },
    to: { observationCost: 16 },
    outcome: value,
    why: "You had already stopped looking, and a price that you never pay takes nothing from you.",
  },
];
