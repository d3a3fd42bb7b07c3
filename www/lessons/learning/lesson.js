/** Section 5: when the dynamics are unknown, a look also teaches. */

import { formatNumber } from "../../format.js";
import { AMOUNT, COUNT } from "../../lab/predict.js";
import { candidatePanels } from "./candidates.js";
import { confidencePanel } from "./confidence.js";
import { explorePanel } from "./explore.js";
import { learnerPanel } from "./learner.js";
import { scenePanel } from "./play.js";
import { bayesProblem, betaName, computeExpectations, informedProfit } from "./problem.js";
import { regretPanels } from "./regret.js";
import { runPanels } from "./run.js";
import { parameters } from "./settings.js";
import { tablePanels } from "./table.js";

/** @import { Outcome, Story } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(label: string, field: "expectedLooks" | "expectedProfit" | "expectedIntervalWidth", guesses: string[]) => Outcome<Settings>} */
const average = (label, field, guesses) => ({
  label,
  guesses,
  measure: (settings, solver) => computeExpectations(solver, bayesProblem(settings))[field],
});
const profit = average("Average profit", "expectedProfit", AMOUNT);

/** @type {Story<Settings>} */
export const learning = {
  title: "Looking in order to learn",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const problem = bayesProblem(settings);
        const { value, expectedProfit, expectedLooks } = computeExpectations(solver, problem, solver.progress);
        return {
          text:
            `The learner starts as if ${formatNumber(settings.priorAlpha)} pushes had worked and ${formatNumber(settings.priorBeta)} had failed: the prior ${betaName(problem.prior)}. ` +
            `It expects a profit of ${formatNumber(value, 3)}. As θ is really ` +
            `${formatNumber(problem.trueTheta)}, it averages ${formatNumber(expectedProfit, 3)}, with ${formatNumber(expectedLooks, 3)} looks. ` +
            `Knowing θ, it would average ${formatNumber(informedProfit(solver, settings), 3)}.`,
        };
      },
    },
    ...runPanels,
    confidencePanel,
    ...regretPanels,
    ...tablePanels,
    ...candidatePanels,
    scenePanel,
    explorePanel,
    learnerPanel,
  ],
  prompts: [
    {
      panel: "posterior",
      ask: "Keep the same wrong guess, but be ten times as sure of it. Has the learner found the truth by the end?",
      set: { priorAlpha: 50, priorBeta: 20 },
      answer:
        "No. Its final 95% range no longer holds the true θ, and its guess is still above one half. It blames bad luck when its pushes drive the walker away. On average it looks about half as often as before, and earns just over a third as much.",
    },
    {
      panel: "simulation",
      ask: "Use the 5,000 runs that the paper states. Could noise of that size explain its values?",
      set: { runs: 5000 },
      answer:
        "No. The fresh averages close in to the narrow band, and the paper's stay outside it. The paper's mean rewards, profit plus the cost of the looks, are also all multiples of 0.01, just as averages of 100 whole numbers would be.",
    },
    {
      panel: "candidate-wait",
      ask: "Make looks expensive. If p were known to be 0.6, you would not look at all. How much doubt does it take to start?",
      set: { observationCost: 2.5 },
      answer:
        "Very little. With a 3% chance that p is 0.95, a look already pays before the forced one, and at 20% the wait is close to that of someone who is sure of 0.95. Aiming the dish again would be worth a great deal if it then stayed aligned, and looking is the only way to find out.",
    },
  ],
  questions: [
    {
      ask: "The learner keeps its wrong guess, but is ten times as sure of it. How many looks does it take?",
      to: { priorAlpha: 50, priorBeta: 20 },
      outcome: average("Average number of looks", "expectedLooks", COUNT),
      why: "Sure of which way to push, it blames bad luck, and sees little reason to check.",
    },
    {
      ask: "The learner has an open mind, and its pushes used to backfire most of the time. Now they work half of the time. What happens to its profit?",
      from: { priorAlpha: 1, priorBeta: 1 },
      to: { trueTheta: 0.5 },
      outcome: profit,
      why: "A push that mostly backfires steers well, once you know it. One that works half of the time does not steer at all.",
    },
    {
      ask: "The learner has an open mind. Its pushes used to backfire 7 times in 10, and now they work 7 times in 10. What happens to the profit?",
      from: { priorAlpha: 1, priorBeta: 1 },
      to: { trueTheta: 0.7 },
      outcome: profit,
      why: "The two worlds are mirror images, and an open mind favours neither.",
    },
    {
      ask: "Looks become more expensive. What happens to the 95% range of the learner's last belief?",
      to: { observationCost: 1 },
      outcome: average("Average width of that range", "expectedIntervalWidth", ["Narrower", "The same", "Wider"]),
      why: "One look counts every push since the last. But with expensive looks the last one comes earlier, and the pushes after it teach nothing.",
    },
  ],
};
