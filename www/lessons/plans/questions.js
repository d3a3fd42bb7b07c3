/** What the reader of the `plans` lesson is asked to predict. */

import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { bestHeld, bestPlans, calendar, young } from "./forest.js";
import { ORIGIN, walkPlans } from "./walk.js";

/** @import { Question } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Question<Settings>[]} */
export const questions = [
  {
    ask: "Surveys become cheaper. What happens to the gain from planning, over holding the action?",
    to: { observationCost: 1 },
    outcome: {
      label: "Gain from planning",
      guesses: AMOUNT,
      measure: (settings, solver) => young(bestPlans(settings, solver)) - young(bestHeld(settings, solver)),
    },
    why: "A plan gains by skipping surveys that only serve to change the action. The cheaper they are, the less that saves.",
  },
  {
    ask: "A dear survey becomes dearer still. What happens to the value of the best plan?",
    from: { observationCost: 12 },
    to: { observationCost: 15 },
    outcome: {
      label: "Value of a young wood",
      guesses: AMOUNT,
      measure: (settings, solver) => young(bestPlans(settings, solver)),
    },
    why: "The calendar had already won, and it never pays for a survey.",
  },
  {
    ask: "The owner grows impatient: later years count for less. What happens to the calendar's time between fellings?",
    to: { discount: 0.8 },
    outcome: {
      label: "Years between fellings",
      guesses: LENGTH,
      measure(settings, solver) {
        const { actions, repeatFrom = 0 } = calendar(settings, solver).plan[0][0];
        return actions.length - repeatFrom;
      },
    },
    why: "A smaller harvest soon now beats a larger one later.",
  },
  {
    ask: "The walker is at the origin, and its pushes become more reliable. With plans, what happens to the wait?",
    from: { walkCost: 0.3 },
    to: { theta: 0.9 },
    outcome: {
      label: "Steps to the next look",
      guesses: LENGTH,
      measure(settings, solver) {
        const { actions, repeatFrom } = walkPlans(settings, solver, settings.walkCost).plan[0][ORIGIN];
        return repeatFrom === undefined ? actions.length : Infinity;
      },
    },
    why: "Held, a reliable push overshoots sooner. But pushed to and fro, the walker strays only when a push fails.",
  },
];
