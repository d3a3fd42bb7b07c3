/** Plans between looks: the action may change unseen. */

import { periodOf, waitOf } from "../../advice/plans.js";
import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { bestCalendar, bestHeld, bestPlans, forestPanels, youngValue } from "./forest.js";
import { keyPanel } from "./key.js";
import { pricesPanel } from "./prices.js";
import { proofPanel } from "./proof.js";
import { pruningPanel } from "./pruning.js";
import { planRobot, robotPanels } from "./robot.js";
import { rulesPanel } from "./rules.js";
import { parameters } from "./settings.js";
import { stripPanel } from "./strip.js";
import { tigerPanel } from "./tiger.js";
import { walkPanels } from "./walk.js";

/** @import { Story } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Story<Settings>} */
export const plans = {
  title: "Planning ahead, between two looks",
  parameters,
  panels: [
    ...forestPanels,
    pricesPanel,
    proofPanel,
    ...walkPanels,
    stripPanel,
    keyPanel,
    rulesPanel,
    pruningPanel,
    ...robotPanels,
    tigerPanel,
  ],
  prompts: [
    {
      panel: "plans",
      ask: "Make surveys free. What does planning gain now?",
      set: { observationCost: 0 },
      answer:
        "Nothing. You can now survey every year at no cost, and so change the action whenever you like, even without a plan.",
    },
    {
      panel: "proof",
      ask: "Make surveys so expensive that the calendar wins. Does the proof take more rounds, or fewer?",
      set: { observationCost: 12 },
      answer:
        "More. A survey ends a list of actions, so while surveys are cheap only short lists need trying. A calendar has no end, and must be shown to beat a survey in any year.",
    },
    {
      panel: "walk-prices",
      ask: "Change the schedules, so that after its first pushes each one pushes the other way for good. Do they gain more, or less?",
      set: { schedule: "reverse" },
      answer:
        "Less. A single turn only delays the moment when the walker is carried away. Schedules are only as good as the list that someone wrote down, while the search for plans needs no list.",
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
      ask: "Surveys are already so expensive that the calendar is best. Their price rises further. What happens to the value of the best plan?",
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
      ask: "The robot's looks were free, and now they have a price. What happens to the wait before its first look?",
      from: { robotCost: 0 },
      to: { robotCost: 0.3 },
      outcome: {
        label: "Steps to the first look",
        guesses: LENGTH,
        measure: (settings, solver) => waitOf(planRobot(settings, solver).plan[0][0]) ?? Infinity,
      },
      why: "Nothing can go badly wrong in the corridor, and the walls show the robot where it is. So it saves its look for the holes.",
    },
  ],
};
