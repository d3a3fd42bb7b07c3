/** From the Markov decision process of a first course to the paper's equation, by value iteration and policy iteration. */

import { formatCount, formatNumber } from "../../format.js";
import { diagramPanel } from "../../lab/diagram.js";
import { AMOUNT, COUNT, LENGTH } from "../../lab/predict.js";
import { solverPanel } from "../../lab/solver/panel.js";
import { largest } from "../../numbers.js";
import { buildMachine, buildMachineLab, MACHINE_NAMES } from "../parts/machine.js";
import { fogPanel } from "./fog.js";
import { freePanel } from "./free.js";
import { parameters } from "./settings.js";

/** @import { Story } from "../../lab/predict.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(settings: Settings, solver: Solver, method: "value" | "policy") => number} until the error is under 1% of the values */
function countSteps(settings, { solve, wasm }, method) {
  const problem = buildMachine(settings);
  const exact = solve(problem).values;
  const { values } = wasm.iterates({ ...problem, method, steps: 1000 });
  return values.findIndex((table) => wasm.distance(table, exact) < 0.01 * largest(exact));
}

/** @type {import("../../lab/lab.js").Source<Settings>} */
const buildLab = buildMachineLab;

/** @type {Story<Settings>} */
export const bellman = {
  title: "The Bellman equation, one cell at a time",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, { solve }) {
        const { action, wait, value } = solve(buildMachine(settings));
        const rules = MACHINE_NAMES.states.map((state, x) => {
          const a = action[0][x];
          const rule = `${MACHINE_NAMES.actions[a]} it, and look after ${formatCount(wait[a][x], "step")}`;
          return `If the machine is ${state}, ${rule}: that is worth ${formatNumber(value[0][x])}.`;
        });
        return { text: rules.join(" ") };
      },
    },
    solverPanel(buildLab),
    { ...diagramPanel(buildLab), extra: true },
    freePanel,
    fogPanel,
  ],
  prompts: [
    {
      panel: "solver",
      ask: "Twenty sweeps leave a gap to the solution. Make the future count for more. How large is the gap now?",
      from: { iteration: 20 },
      set: { discount: 0.99 },
      answer:
        "Far larger. The values are about ten times as large, and twenty sweeps have added up only the first twenty steps of them. Switch to policy iteration, which still needs only a few steps.",
    },
  ],
  questions: [
    {
      ask: "The future is made to count for more. How many sweeps does value iteration need to come within 1% of the solution?",
      to: { discount: 0.99 },
      outcome: {
        label: "Sweeps",
        guesses: COUNT,
        measure: (settings, solver) => countSteps(settings, solver, "value"),
      },
      why: "Each sweep sees one step further ahead, and now about ten times as many steps matter.",
    },
    {
      ask: "Looks become dearer. How far down the column for a good, running machine is the first orange cell?",
      to: { observationCost: 4 },
      outcome: {
        label: "Steps to the look",
        guesses: LENGTH,
        measure: (settings, { solve }) => solve(buildMachine(settings)).wait[0][0],
      },
      why: "The cost comes straight off every offer to look, so the fog must grow thicker before that offer wins.",
    },
    {
      ask: "The table is given five times as many rows. What happens to the value of a good machine?",
      to: { maxWait: 20 },
      outcome: {
        label: "w(good)",
        guesses: AMOUNT,
        measure: (settings, { solve }) => solve(buildMachine(settings)).value[0][0],
      },
      why: "The best rule already looked before the last row forced it to, so it never reaches the new rows.",
    },
  ],
};
