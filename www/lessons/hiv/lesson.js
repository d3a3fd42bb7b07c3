/** HIV treatment (§4.2): which drug to take, and when to test again. */

import { formatCount, formatNumber } from "../../format.js";
import { LENGTH } from "../../lab/predict.js";
import { convergenceWarning, warnOfCap } from "../parts/views.js";
import { advicePanel } from "./advice.js";
import { coursePanels } from "./course.js";
import { hivNumerics, tableSolve } from "./numerics.js";
import { adviceOf, DEAD, stateName, TREATMENTS } from "./patient.js";
import { racePanel } from "./race.js";
import { resultPanels } from "./results.js";
import { parameters } from "./settings.js";
import { strainsPanel } from "./strains.js";
import { scenePanel } from "./year.js";

/** @import { Outcome, Story } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Outcome<Settings>} */
const nextTest = {
  label: "Days to the next test",
  guesses: LENGTH,
  measure: (settings, solver) => adviceOf(settings, solver).wait,
};

/** @type {Story<Settings>} */
export const hiv = {
  title: "When to test again",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const { solution, state, action, wait } = adviceOf(settings, solver);
        const advice = state
          ? `After a test that shows ${stateName(state)}, the model chooses ${TREATMENTS[action]}, and a test in ${formatCount(wait, "day")}. ` +
            `The expected discounted cost is ${formatNumber(-solution.value[0][state], 5)} USD.`
          : DEAD;
        return {
          text: `${advice} This is a teaching model with the parameters of Duwal et al. (2015). It is not medical advice.`,
          warning: convergenceWarning(solution) ?? (state ? warnOfCap([wait], settings.maxWait) : undefined),
        };
      },
    },
    ...resultPanels,
    ...coursePanels,
    ...hivNumerics,
    strainsPanel,
    racePanel,
    scenePanel,
    advicePanel,
  ],
  tasks: { tableSolve },
  prompts: [
    {
      panel: "treatments",
      ask: "Make both drugs expensive. Who is still treated?",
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
  questions: [
    {
      ask: "A patient has only the wild type. A test finds its level mid instead of low. What happens to the wait for the next test?",
      to: { wt: "m" },
      outcome: nextTest,
      why: "Mutants come only from a strain that has grown past low, so the result goes stale sooner.",
    },
    {
      ask: "Drug 2, which this patient is not taking, becomes much more expensive. What happens to the wait for the next test?",
      to: { drug2Cost: 3 },
      outcome: nextTest,
      why: "A test is bought for the chance to switch to drug 2. A higher price makes that switch worth less.",
    },
    {
      ask: "Another patient has R1, and so takes drug 2. Tests are cheap. What happens to the wait if drug 2 becomes much more expensive?",
      from: { r1: "l", observationCost: 20 },
      to: { drug2Cost: 3 },
      outcome: nextTest,
      why: "If a test finds HR, drug 2 has failed, and the patient can stop paying for it. The more it costs, the more that news saves.",
    },
  ],
};
