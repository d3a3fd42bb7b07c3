/** What the reader of the `hiv` lesson is asked to predict. */

import { LENGTH } from "../../lab/predict.js";
import { waitAt } from "../parts/views.js";
import { hivProblem, patient } from "./patient.js";

/** @import { Outcome, Question } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Outcome<Settings>} */
const nextTest = {
  label: "Days to the next test",
  guesses: LENGTH,
  measure: (settings, solver) => waitAt(solver.solve(hivProblem(settings)), patient(settings)),
};

/** @type {Question<Settings>[]} */
export const questions = [
  {
    ask: "Our patient's test shows the wild type high, not low. What happens to the wait for the next test?",
    to: { wt: "h" },
    outcome: nextTest,
    why: "More virus means more mutation, so the result goes stale sooner.",
  },
  {
    ask: "Worse news: the test also finds HR, which resists both drugs. What happens to the wait?",
    to: { hr: "l" },
    outcome: nextTest,
    why: "The patient is worse off, but no result could now change the drug. The only test left is the one that the longest wait forces.",
  },
  {
    ask: "Drug 2, which our patient is not taking, becomes much dearer. What happens to the wait?",
    to: { drug2Cost: 3 },
    outcome: nextTest,
    why: "A test is bought for the chance to switch to drug 2. A dearer drug makes that switch worth less.",
  },
];
