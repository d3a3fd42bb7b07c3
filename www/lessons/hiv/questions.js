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
    ask: "A patient has only the wild type. What happens to the wait for the next test if its level is mid, not low?",
    to: { wt: "m" },
    outcome: nextTest,
    why: "Mutants come only from a strain that has grown past low, so the result goes stale sooner.",
  },
  {
    ask: "Drug 2, which this patient is not taking, becomes much dearer. What happens to the wait?",
    to: { drug2Cost: 3 },
    outcome: nextTest,
    why: "A test is bought for the chance to switch to drug 2. A dearer drug makes that switch worth less.",
  },
  {
    ask: "Another patient has R1, and so takes drug 2. Tests are cheap. What happens to the wait if drug 2 becomes much dearer?",
    from: { r1: "l", observationCost: 20 },
    to: { drug2Cost: 3 },
    outcome: nextTest,
    why: "If a test finds HR, drug 2 has failed, and the patient can stop paying for it. The dearer it is, the more that news saves.",
  },
];
