/** Plans between looks: the action may change unseen. */

import { periodOf, waitOf } from "../../advice/plans.js";
import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { bestCalendar, bestHeld, bestPlans, forestPanels, youngValue } from "./forest.js";
import { keyPanel } from "./key.js";
import { pricesPanel } from "./prices.js";
import { proofPanel } from "./proof.js";
import { pruningPanel } from "./pruning.js";
import { parameters } from "./settings.js";
import { stripPanel } from "./strip.js";
import { ORIGIN, walkPanels, walkPlans } from "./walk.js";

/** @import { Story } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Story<Settings>} */
export const plans = {
  title: "What holding the action costs",
  parameters,
  panels: [...forestPanels, pricesPanel, proofPanel, ...walkPanels, stripPanel, keyPanel, pruningPanel],
  prompts: [
    {
      panel: "plans",
      ask: "Make surveys free. What does planning gain now?",
      set: { observationCost: 0 },
      answer: "Nothing. With a free survey every year, the action was never really held.",
    },
    {
      panel: "proof",
      ask: "Make surveys so dear that the calendar wins. Does the proof take more rounds, or fewer?",
      set: { observationCost: 12 },
      answer:
        "More. A survey ends a list of actions, so while surveys are cheap only short lists need trying. A calendar has no end, and must be shown to beat a survey in any year.",
    },
    {
      panel: "walk-prices",
      ask: "Change the menu: after its first pushes, a schedule pushes the other way for good. How much of the gain is left?",
      set: { schedule: "reverse" },
      answer:
        "Less. One turn only puts off the overshoot. A menu is as good as its author's guess, while a plan needs no guess.",
    },
  ],
  questions: [
    {
      ask: "Surveys become cheaper. What happens to the gain from planning, over holding the action?",
      to: { observationCost: 1 },
      outcome: {
        label: "Gain from planning",
        guesses: AMOUNT,
        measure: (settings, solver) => youngValue(bestPlans(settings, solver)) - youngValue(bestHeld(settings, solver)),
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
        measure: (settings, solver) => youngValue(bestPlans(settings, solver)),
      },
      why: "The calendar had already won, and it never pays for a survey.",
    },
    {
      ask: "The owner grows impatient: later years count for less. What happens to the calendar's time between fellings?",
      to: { discount: 0.8 },
      outcome: {
        label: "Years between fellings",
        guesses: LENGTH,
        measure: (settings, solver) => periodOf(bestCalendar(settings, solver).plan[0][0]),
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
        measure: (settings, solver) =>
          waitOf(walkPlans(settings, solver, settings.walkCost).plan[0][ORIGIN]) ?? Infinity,
      },
      why: "Held, a reliable push overshoots sooner. But pushed to and fro, the walker strays only when a push fails.",
    },
  ],
};
