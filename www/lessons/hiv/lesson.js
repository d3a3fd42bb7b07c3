/** HIV treatment (§4.2): which drug to take, and when to test again. */

import { counted, shown } from "../../format.js";
import { withPredictions } from "../../lab/predict.js";
import { capWarning, convergenceWarning, waitAt } from "../parts/views.js";
import { advicePanel } from "./advice.js";
import { coursePanels } from "./course.js";
import { hivNumerics, tableSolve } from "./numerics.js";
import { DEAD, hivProblem, patient, stateName, TREATMENTS } from "./patient.js";
import { questions } from "./questions.js";
import { resultPanels } from "./results.js";
import { parameters } from "./settings.js";
import { scenePanel } from "./year.js";

/** @import { Lesson } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Lesson<Settings>} */
const lesson = {
  title: "When to test again",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const solution = solver.solve(hivProblem(settings));
        const state = patient(settings);
        const action = solution.action[0][state];
        const wait = waitAt(solution, state);
        const advice = state
          ? `After a test that shows ${stateName(state)}, the model chooses ${TREATMENTS[action]}, and a test in ${counted(wait, "day")}. ` +
            `The expected discounted cost is ${shown(-solution.value[0][state], 5)} USD.`
          : DEAD;
        return {
          text: `${advice} This is a teaching model with the parameters of Duwal et al. (2015). It is not medical advice.`,
          warning: convergenceWarning(solution) ?? (state ? capWarning([wait], settings.maxWait) : undefined),
        };
      },
    },
    ...resultPanels,
    ...coursePanels,
    ...hivNumerics,
    scenePanel,
    advicePanel,
  ],
  tasks: { tableSolve },
  prompts: [
    {
      panel: "treatments",
      ask: "Make both drugs dear. Who is still treated?",
      set: { drug1Cost: 8, drug2Cost: 8 },
      answer:
        "Mostly those whose strains one drug can still hold down. Once the virus resists both, a drug helps a little at best, and that little no longer covers its price.",
    },
    {
      panel: "days",
      ask: "Make a test cheap. What changes for this patient, and for the others?",
      set: { observationCost: 20 },
      answer:
        "This patient keeps the same drug and is tested sooner. Many others, for whom no test was worth its price, are now tested too.",
    },
    {
      panel: "value",
      ask: "Give drug 1 to a patient whose strain resists it. Does a test only ever grow more urgent?",
      set: { wt: "0", r1: "l", treatment: "drug1" },
      answer:
        "No: the days for testing come to an end. At first a test is urgent, as it is the only way to change drugs. Later the virus has probably come to resist both, and a test no longer repays its price. So the solver never assumes that once looking pays, it always will.",
    },
  ],
};

export const hiv = withPredictions(lesson, questions);
