/** What the reader predicts about the penalty method. */

import { AMOUNT } from "../../lab/predict.js";
import { penalised } from "./settings.js";

/** @import { Outcome, Question } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Outcome<Settings>} */
const iterations = {
  label: "Iterations",
  guesses: ["Fewer", "The same", "More"],
  measure: (settings, { solve }) => solve(penalised(settings)).iterations,
};

/** @type {Question<Settings>[]} */
export const questions = [
  {
    ask: "The penalty is made weak. What happens to the value that the method finds?",
    to: { penalty: 1 },
    outcome: {
      label: "Value at the origin",
      guesses: AMOUNT,
      measure: (settings, { solve }) => solve(penalised(settings)).value[0][settings.halfWidth],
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
];
