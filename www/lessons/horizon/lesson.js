/** Two kinds of ending, on the walk: a finite horizon (§2.1), and the forced look that truncates the discounted problem (§2.3). */

import { gamePanel } from "../../lab/game.js";
import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { solverPanel } from "../../lab/solver/panel.js";
import { LINE } from "../parts/line.js";
import { capPanels, solveWithCap } from "./cap.js";
import { buildGame, buildWalkLab, endingPanels, solveToDeadline } from "./ending.js";
import { parameters } from "./settings.js";

/** @import { Outcome, Story } from "../../lab/predict.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Outcome<Settings>} */
const cappedValue = {
  label: "Value at 0",
  guesses: AMOUNT,
  measure: (settings, solver) => solveWithCap(settings, solver, settings.maxWait).value,
};

/** @type {Story<Settings>} */
export const horizon = {
  title: "When time runs out",
  parameters,
  panels: [
    ...endingPanels,
    ...capPanels,
    {
      ...gamePanel(buildGame, LINE),
      title: "Keep the walker near home until the deadline",
      height: 22.65,
      extra: true,
    },
    { ...solverPanel(buildWalkLab), title: "The table, filled backward", extra: true },
  ],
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
      ask: "Raise the cap until it cuts no wait short, so that no bar is orange. Which bars grow?",
      set: { maxWait: 50 },
      answer:
        "Only the outer ones. A walker far from home needs many pushes in the same direction, so only there was the best wait longer than the cap.",
    },
  ],
  questions: [
    {
      ask: "Looks become dearer. What happens to the last stretch of the walk, in which no look is taken?",
      to: { observationCost: 2 },
      outcome: {
        label: "Steps in that stretch",
        guesses: LENGTH,
        measure: (settings, solver) => settings.horizon - solveToDeadline(settings, solver).latest,
      },
      why: "A look is repaid out of the rewards still to come, so a dearer one needs more time left.",
    },
    {
      ask: "The walk is made twice as long. What happens to the wait for the very first look?",
      to: { horizon: 80 },
      outcome: {
        label: "Steps to the first look",
        guesses: LENGTH,
        measure: (settings, solver) => solveToDeadline(settings, solver).waits[0][settings.halfWidth] || Infinity,
      },
      why: "The end was already too far off to matter. Only the last few looks feel it.",
    },
    {
      ask: "The walk has no end, and the solver must now look every other step. What happens to the value?",
      to: { maxWait: 2 },
      outcome: cappedValue,
      why: "You pay for looks that you would not have chosen. A tighter cap only takes choices away.",
    },
    {
      ask: "A generous cap is made ten times as generous. What happens to the value, to five digits?",
      from: { maxWait: 50 },
      to: { maxWait: 500 },
      outcome: cappedValue,
      why: "No best wait reached the old cap, so it forced nothing.",
    },
  ],
};
