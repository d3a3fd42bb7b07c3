/** The penalty method of §3 on the walk: its iterations, its error, and how their number depends on the costs. */

import { formatCount, formatNumber } from "../../format.js";
import { AMOUNT, COUNT } from "../../lab/predict.js";
import { solverPanel } from "../../lab/solver/panel.js";
import { buildMachineLab, MACHINE } from "../parts/machine.js";
import { buildShortWalkLab } from "../parts/short-walk.js";
import { convergenceWarning } from "../parts/views.js";
import { cartsPanel } from "./carts.js";
import { activePanel, dipPanel, guessPanel, iteratePanel, residualPanel } from "./iterations.js";
import { countPanels, errorPanel, orderPanel } from "./penalties.js";
import { buildExactProblem, buildPenaltyProblem, parameters } from "./settings.js";
import { singularPanel } from "./singular.js";
import { scenePanel, tangentPanel } from "./spring.js";
import { tablePanel } from "./table.js";

/** @import { Outcome, Story } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {import("../../lab/lab.js").Source<Settings>} */
const chooseExample = (settings, solver) =>
  settings.example === "machine"
    ? buildMachineLab({ ...MACHINE, maxWait: Math.min(settings.maxWait, MACHINE.maxWait) }, solver)
    : buildShortWalkLab(settings, solver);

/** @type {Outcome<Settings>} */
const iterations = {
  label: "Iterations",
  guesses: COUNT,
  measure: (settings, { solve }) => solve(buildPenaltyProblem(settings)).iterations,
};

/** @type {Story<Settings>} */
export const newton = {
  title: "The penalty and Newton's method",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const [solution, exact] = [buildPenaltyProblem(settings), buildExactProblem(settings)].map((problem) =>
          solver.solve(problem),
        );
        const error = solver.wasm.distance(solution.values, exact.values);
        return {
          text:
            `On the walk with c = ${formatNumber(settings.observationCost)} and ρ = ${formatNumber(settings.penalty)}, Newton's method takes ` +
            `${formatCount(solution.iterations, "iteration")}, and ends within ${formatNumber(error, 3)} of the exact solution.`,
          warning: convergenceWarning(solution),
        };
      },
    },
    iteratePanel,
    activePanel,
    residualPanel,
    errorPanel,
    ...countPanels,
    tablePanel,
    guessPanel,
    dipPanel,
    scenePanel,
    tangentPanel,
    orderPanel,
    singularPanel,
    cartsPanel,
    { ...solverPanel(chooseExample), extra: true },
  ],
  prompts: [
    {
      panel: "iterate",
      ask: "Take just one iteration. How much of the gap has closed?",
      set: { step: 1 },
      answer:
        "Most of it. The first active set is too eager, but looks are cheap here, so that costs little. The later iterations only move the boundary.",
    },
    {
      panel: "error",
      ask: "Make the penalty weak. On which side of the exact solution does the result fall?",
      set: { penalty: 0.1, step: 60 },
      answer:
        "Below it, and never above. Looks that arrive late can only lose value, and the solution rises toward the exact one as ρ grows.",
    },
    {
      panel: "steps-by-penalty",
      ask: "Make the penalty a thousand times stronger. What does the extra accuracy cost?",
      set: { penalty: 1e6 },
      answer:
        "Nothing. The iterations go into finding the active set, and once ρ is large that set hardly depends on it.",
    },
  ],
  questions: [
    {
      ask: "The penalty is made weak. What happens to the value that the method finds?",
      to: { penalty: 1 },
      outcome: {
        label: "Value at the origin",
        guesses: AMOUNT,
        measure: (settings, { solve }) => solve(buildPenaltyProblem(settings)).value[0][settings.halfWidth],
      },
      why: "Softer springs let the values sink further past the obstacle. It is as if some of the looks that you ask for never happened.",
    },
    {
      ask: "The penalty is made a thousand times stronger, for three more correct digits. How many iterations does that take?",
      to: { penalty: 1e6 },
      outcome: iterations,
      why: "The iterations go into finding where to look, and once the penalty is strong that hardly depends on it.",
    },
    {
      ask: "Looks become free. How many iterations does that take?",
      to: { observationCost: 0 },
      outcome: iterations,
      why: "A free look never hurts, so the eager first guess is already right. One iteration values it, and one confirms it.",
    },
    {
      ask: "The line is made twice as long, which doubles the number of unknown values. How many iterations does that take?",
      to: { halfWidth: 100 },
      outcome: iterations,
      why: "Each iteration has more work to do, but it corrects every cell of the map at once.",
    },
  ],
};
