/** The two-state chain of §2.5, whose closed form shows what the solver should find. */

import { formatEvery, formatNumber } from "../../format.js";
import { diagramPanel } from "../../lab/diagram.js";
import { gamePanel } from "../../lab/game.js";
import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { roundUp, spaceEvenly } from "../../numbers.js";
import { markerSeries, solvePolicy } from "../parts/views.js";
import { compareSimpleRules, WORTH } from "../parts/worth.js";
import { crossingPanel } from "./crossing.js";
import { DISH } from "./dish.js";
import { forcedWarning, valuePanel } from "./offers.js";
import { belief, openingPanel } from "./opening.js";
import { rhythmPanel } from "./rhythm.js";
import { routinePanel } from "./routine.js";
import { chainOf, closedForm, gameOf, parameters, problemOf } from "./settings.js";

/** @import { Outcome, Story } from "../../lab/predict.js" */
/** @import { Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(settings: Settings, solver: Solver) => number} a cost a little past the point where looking stops */
const topCost = (settings, solver) => roundUp(1.15 * Math.max(1, closedForm(settings, solver, 0).threshold));

const game = { ...gamePanel(gameOf, DISH), title: "Keep the dish earning", height: 21.1 };

/** @type {Outcome<Settings>} */
const wait = {
  label: "Steps between looks",
  guesses: LENGTH,
  measure(settings, { solve }) {
    const steps = solve(problemOf(settings)).wait[0][0];
    return steps < settings.maxWait ? steps : Number.POSITIVE_INFINITY;
  },
};

/** @type {Outcome<Settings>} */
const value = {
  label: "Value of a fresh start",
  guesses: AMOUNT,
  // Never looking is spared the forced look.
  measure: (settings, { solve, wasm }) =>
    Math.max(solve(problemOf(settings)).value[0][0], wasm.neverLooking(problemOf(settings), 0)),
};

/** @type {Story<Settings>} */
export const toy = {
  title: "Is it worth a look?",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const { wait, value } = solver.solve(problemOf(settings));
        const n = wait[0][0];
        const cost = settings.observationCost;
        const { interval, threshold } = closedForm(settings, solver, cost);
        const reason = threshold
          ? `a freshly aimed dish earns only ${formatNumber(threshold)} in all`
          : "the dish never slips";
        const advice = interval ? `it is best to look ${formatEvery(n)}` : `it is best never to look: ${reason}`;
        return {
          text: `When a look costs ${formatNumber(cost)}, ${advice}. The value just after a look, all your discounted earnings less fees, is ${formatNumber(value[0][0], 6)}.`,
          warning: forcedWarning(interval, settings.maxWait),
        };
      },
    },
    {
      ...diagramPanel(chainOf),
      id: "chain",
      title: "The dish as a Markov chain with two states",
      note: "The state is where the satellite lies, and your action is where you aim. You earn 1 at each step on which they agree. Only a look lets you change the action.",
    },
    valuePanel,
    game,
    {
      id: "interval",
      title: "The best wait, at every price",
      note: "Once a look costs more than a freshly aimed dish earns, none is worth taking. The dots are the solver's waits, where they are shorter than N.",
      compute(settings, solver) {
        const { p, discount, maxWait, observationCost } = settings;
        const top = topCost(settings, solver);
        const fine = spaceEvenly(top, 300);
        const coarse = spaceEvenly(top, 30);
        const { exact, computed } = solver.memo(["toy intervals", p, discount, maxWait], () => ({
          exact: fine.map((cost) => closedForm(settings, solver, cost).interval ?? Number.NaN),
          computed: coarse.map(
            (cost) => solvePolicy(solver, { ...problemOf(settings), observationCost: cost }).wait[0][0],
          ),
        }));
        const { threshold, interval } = closedForm(settings, solver, observationCost);
        const now = interval === undefined ? "never to look" : `to look ${formatEvery(interval)}`;
        return {
          text: `At c = ${formatNumber(observationCost)} it is best ${now}. Never looking wins from c = ${formatNumber(threshold)}.`,
          figure: {
            x: { label: "cost of a look c", min: 0, max: top },
            y: { label: "steps between looks", integer: true, min: 0 },
            series: [
              { name: "never look", mark: "span", colour: "muted", x: [threshold, top] },
              { name: "closed form", mark: "step", x: fine, y: exact },
              { name: "computed", mark: "dots", x: coarse, y: computed.map((n) => (n < maxWait ? n : Number.NaN)) },
              markerSeries("current c", observationCost),
            ],
          },
        };
      },
    },
    {
      ...WORTH,
      compute: (settings, solver) =>
        compareSimpleRules(solver, problemOf(settings), 0, spaceEvenly(topCost(settings, solver), 40)),
    },
    { ...game, id: "scene", extra: true },
    { ...game, compute: gamePanel(gameOf, DISH, "0").compute, id: "dish", extra: true },
    belief,
    openingPanel,
    rhythmPanel,
    crossingPanel,
    routinePanel,
  ],
  prompts: [
    {
      panel: "interval",
      ask: "Make the dish so steady that it almost never slips. Should you look more often, or less?",
      set: { p: 0.99 },
      answer:
        "Less often. What you last saw stays true for longer, so an early look would probably tell you nothing new.",
    },
    {
      panel: "value",
      ask: "Make a look cost three times what the dish earns in a step. Can looking still pay?",
      set: { observationCost: 3 },
      answer:
        "Yes, although you wait longer for it. A look buys a freshly aimed dish, which goes on earning for many steps before it slips.",
    },
    {
      panel: "worth",
      ask: "Raise the cost of a look. Why is the best fixed interval still exactly as good as the optimum?",
      set: { observationCost: 2 },
      answer:
        "Whatever a look shows, it leaves you with an aligned dish, so the best wait is the same every time. In the next lesson some states are safer than others, and the two lines part.",
    },
  ],
  questions: [
    {
      ask: "Looks get cheaper. What happens to the best wait between them?",
      from: { observationCost: 1 },
      to: { observationCost: 0.25 },
      outcome: wait,
      why: "The offer to look starts closer below the offer to wait, so they cross sooner.",
    },
    {
      ask: "A fairly steady dish is bolted down, and slips still less often. What happens to the best wait?",
      from: { observationCost: 1 },
      to: { p: 0.98 },
      outcome: wait,
      why: "The chance that it is aligned fades more slowly, so it takes longer for a look to be worth its fee.",
    },
    {
      ask: "Looks are expensive, and a gale makes the dish slip on most steps. What happens to the best wait?",
      from: { observationCost: 2 },
      to: { p: 0.4 },
      outcome: wait,
      why: "The dish would slip again before it had earned back the fee, so you give up on it and never look.",
    },
    {
      ask: "A look already costs more than a freshly aimed dish will earn. Now its price doubles. What happens to the value?",
      from: { observationCost: 8 },
      to: { observationCost: 16 },
      outcome: value,
      why: "You had already stopped looking, and a price that you never pay takes nothing from you.",
    },
  ],
};
