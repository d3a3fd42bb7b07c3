/** What the reader predicts about the walk. */

import { shown } from "../../format.js";
import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { walkProblem } from "../parts/common.js";
import { waitAt } from "../parts/views.js";

/** @import { Outcome, Question } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(x: number) => Outcome<Settings>} */
const waitFrom = (x) => ({
  label: `Steps to the next look, from x = ${shown(x)}`,
  guesses: LENGTH,
  measure: (settings, { solve }) => waitAt(solve(walkProblem(settings)), x + settings.halfWidth),
});

/** @type {Question<Settings>[]} */
export const questions = [
  {
    ask: "You see the walker 8 places to the left. Pushes become more reliable. What happens to the wait for your next look?",
    to: { theta: 0.95 },
    outcome: waitFrom(-8),
    why: "The walker reaches the origin sooner, and from then on every unseen push carries it further away.",
  },
  {
    ask: "You see the walker at the origin. Looks become dearer. What happens to the wait?",
    to: { observationCost: 2 },
    outcome: waitFrom(0),
    why: "You let the walker drift further off, until turning it round is worth the higher fee.",
  },
  {
    ask: "You see the walker 3 places to the left. Looks become free. How long can you now wait without losing anything?",
    to: { observationCost: 0 },
    outcome: waitFrom(-3),
    why: "Until the walker could have passed the origin, nothing that you saw would change your push. Even a free look gains nothing.",
  },
  {
    ask: "Looks are dear, and now every push works. What happens to the value?",
    from: { observationCost: 2 },
    to: { theta: 1 },
    outcome: {
      label: "Value at the origin",
      guesses: AMOUNT,
      measure: (settings, { solve }) => solve(walkProblem(settings)).value[0][settings.halfWidth],
    },
    why: "A sure push sweeps the walker past the origin at full speed, and only a dear look can turn it. Failed pushes let it linger there. The next lesson is about that.",
  },
];
