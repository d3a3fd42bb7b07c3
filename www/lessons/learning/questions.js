/** What the reader of the `learning` lesson is asked to predict. */

import { AMOUNT } from "../../lab/predict.js";
import { bayesProblem, expectations } from "./problem.js";

/** @import { Outcome, Question } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(label: string, field: "expectedLooks" | "expectedProfit" | "expectedIntervalWidth", guesses: Outcome<Settings>["guesses"]) => Outcome<Settings>} */
const average = (label, field, guesses) => ({
  label,
  guesses,
  measure: (settings, solver) => expectations(solver, bayesProblem(settings))[field],
});
const profit = average("Average profit", "expectedProfit", AMOUNT);

/** @type {Question<Settings>[]} */
export const questions = [
  {
    ask: "The learner keeps its wrong guess, but is ten times as sure of it. How many looks does it take?",
    to: { priorAlpha: 50, priorBeta: 20 },
    outcome: average("Average number of looks", "expectedLooks", ["Fewer", "The same", "More"]),
    why: "Sure of which way to push, it blames bad luck, and sees little reason to check.",
  },
  {
    ask: "The learner has an open mind, and its pushes now work half of the time, which is more often. What happens to its profit?",
    from: { priorAlpha: 1, priorBeta: 1 },
    to: { trueTheta: 0.5 },
    outcome: profit,
    why: "A push that mostly backfires steers well, once you know it. One that works half of the time does not steer at all.",
  },
  {
    ask: "With the same open mind, pushes that mostly backfired now work just as often. What happens to the profit?",
    from: { priorAlpha: 1, priorBeta: 1 },
    to: { trueTheta: 0.7 },
    outcome: profit,
    why: "The two worlds are mirror images, and an open mind favours neither.",
  },
  {
    ask: "Looks become dearer. What happens to the 95% range of the learner's last belief?",
    to: { observationCost: 1 },
    outcome: average("Average width of that range", "expectedIntervalWidth", ["Narrower", "The same", "Wider"]),
    why: "One look counts every push since the last. But with dearer looks the last one comes earlier, and the pushes after it teach nothing.",
  },
];
