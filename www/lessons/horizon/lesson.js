/** Two kinds of ending, on the walk: a finite horizon (§2.1), and the forced look that truncates the discounted problem (§2.3). */

import { withPredictions } from "../../lab/predict.js";
import { capPanels } from "./cap.js";
import { endingPanels } from "./ending.js";
import { questions } from "./questions.js";
import { parameters } from "./settings.js";

/** @import { Lesson } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Lesson<Settings>} */
const lesson = {
  title: "When time runs out",
  parameters,
  panels: [...endingPanels, ...capPanels],
  prompts: [
    {
      panel: "map",
      ask: "Make looks dearer. Which way does the grey region move?",
      set: { observationCost: 2 },
      answer:
        "It spreads back from the end. A look is repaid out of the rewards still to come, so a dearer one needs more time left.",
    },
    {
      panel: "truncation",
      ask: "Force a look every few steps. Is the loss as large as the bound allows?",
      set: { maxWait: 3 },
      answer:
        "No. The bound counts each forced look as wasted, but you use what it shows, and you would soon have paid for one anyway.",
    },
    {
      panel: "cap",
      ask: "Raise the cap until no bar is grey. Did the value at 0 gain much?",
      set: { maxWait: 50 },
      answer: "Hardly. The cap only mattered in distant positions, which a walker steered from 0 rarely reaches.",
    },
  ],
};

export const horizon = withPredictions(lesson, questions);
