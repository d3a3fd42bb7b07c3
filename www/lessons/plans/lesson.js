/** Plans between looks: the action may change unseen. */

import { withPredictions } from "../../lab/predict.js";
import { forestPanels } from "./forest.js";
import { keyPanel } from "./key.js";
import { pricesPanel } from "./prices.js";
import { proofPanel } from "./proof.js";
import { pruningPanel } from "./pruning.js";
import { questions } from "./questions.js";
import { parameters } from "./settings.js";
import { stripPanel } from "./strip.js";
import { walkPanels } from "./walk.js";

/** @import { Lesson } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Lesson<Settings>} */
const lesson = {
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
};

export const plans = withPredictions(lesson, questions);
