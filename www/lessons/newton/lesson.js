/** The penalty method of §3 on the walk: its iterations, its error, and how their number depends on the costs. */

import { between, counted, goes, shown } from "../../format.js";
import { withPredictions } from "../../lab/predict.js";
import { largest, range, spaced } from "../../numbers.js";
import { convergenceWarning, each, marker } from "../parts/views.js";
import { dipPanel } from "./dip.js";
import { activePanel, guessPanel, iteratePanel, residualPanel } from "./iterations.js";
import { questions } from "./questions.js";
import { exactProblem, parameters, penalised, REACH } from "./settings.js";
import { tablePanel } from "./table.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Axis, Lesson, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The penalties that the last figures run through. */
const PENALTIES = [0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** The penalties whose errors stand beside the current one's. */
const RUNGS = [10, 100, 1000];
/** The order is fitted from here on, where the error has settled to its asymptote. */
const FIT_FROM = PENALTIES.indexOf(100);

/** @type {(counts: number[]) => Axis} */
const countAxis = (counts) => ({ label: "iterations", integer: true, min: 0, max: Math.max(10, largest(counts) + 1) });

/**
 * The count and the increment at each of PENALTIES.
 * @param {Settings} settings
 * @param {Solver} solver
 */
const byPenalty = (settings, { memo, wasm }) =>
  each(PENALTIES, (penalty) => {
    const problem = penalised(settings, { penalty });
    return memo(["increment", problem], () => {
      const [solution, doubled] = [problem, { ...problem, penalty: 2 * penalty }].map(wasm.solve);
      return { count: solution.iterations, increment: wasm.distance(solution.values, doubled.values) };
    });
  });

/** @type {Lesson<Settings>} */
const lesson = {
  title: "How the solver finds the answer",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const [solution, exact] = [penalised(settings), exactProblem(settings)].map((problem) => solver.solve(problem));
        const error = solver.wasm.distance(solution.values, exact.values);
        return {
          text:
            `On the walk with c = ${shown(settings.observationCost)} and ρ = ${shown(settings.penalty)}, Newton's method takes ` +
            `${counted(solution.iterations, "iteration")}, and ends within ${shown(error, 3)} of the exact solution.`,
          warning: convergenceWarning(solution),
        };
      },
    },
    iteratePanel,
    activePanel,
    residualPanel,
    {
      id: "error",
      title: "Ten times the penalty leaves a tenth of the error",
      note: "A finite penalty lets the value sag below the obstacle, as if each look that you ask for arrived only with probability ρ/(1 + ρ).",
      *compute(settings, solver) {
        const { halfWidth, penalty } = settings;
        const x = range(-Math.min(REACH, halfWidth), Math.min(REACH, halfWidth));
        /** @type {(problem: Problem) => number[]} */
        const valuesOf = (problem) =>
          solver.memo(["values in reach", problem], () => {
            const { value } = solver.wasm.solve({ ...problem, tables: false });
            return x.map((position) => value[0][position + halfWidth]);
          });
        const [y, best] = [penalised(settings), exactProblem(settings)].map(valuesOf);
        /** @type {(values: number[]) => number[]} */
        const below = (values) => best.map((value, i) => Math.max(0, value - values[i]));
        const errors = below(y);
        const ladder = yield* each(RUNGS, (penalty) => below(valuesOf(penalised(settings, { penalty }))));
        /** @type {Series[]} */
        const rungs = ladder.flatMap((y, i) => [
          { name: `ρ = ${RUNGS[i]}`, colour: "muted", faint: true, x, y },
          { name: "", mark: "text", colour: "muted", labels: [`ρ = ${RUNGS[i]}`], x: [0.7 * x[0]], y: [2.5 * y[0]] },
        ]);
        return {
          text: `At the origin the penalised value is ${shown(y[x.indexOf(0)], 7)}, and the exact one ${shown(best[x.indexOf(0)], 7)}: an error of ${shown(errors[x.indexOf(0)], 2)}.`,
          figure: {
            x: { label: "position last seen x", integer: true },
            y: {
              label: "error in the value",
              log: true,
              min: Math.min(1e-6, largest(errors) / 10 || 1),
              max: Math.max(100, 2 * largest(errors)),
            },
            series: [...rungs, { name: `ρ = ${shown(penalty)}`, x, y: errors }],
          },
        };
      },
    },
    {
      id: "steps-by-cost",
      title: "A few iterations are enough, whatever a look costs",
      note: "Every count includes the last iteration, which only confirms that nothing moves.",
      *compute(settings, { memo, wasm }) {
        const x = spaced(6, 24);
        /** @type {(problem: Problem) => number} */
        const count = (problem) => memo(["count", problem], () => wasm.solve({ ...problem, tables: false }).iterations);
        const y = yield* each(x, (observationCost) => count(penalised(settings, { observationCost })));
        return {
          text: `For costs from 0 to ${x.at(-1)} and ρ = ${shown(settings.penalty)}, Newton takes ${between(Math.min(...y), Math.max(...y), "iteration")}.`,
          figure: {
            x: { label: "cost of a look c" },
            y: countAxis(y),
            series: [{ name: "count", mark: "dots", x, y }, marker("current c", settings.observationCost)],
          },
        };
      },
    },
    {
      id: "steps-by-penalty",
      title: "A stronger penalty takes hardly more iterations",
      note: "A larger ρ is more accurate, and you might expect it to be harder.",
      *compute(settings, solver) {
        const y = (yield* byPenalty(settings, solver)).map(({ count }) => count);
        return {
          text: `As ρ goes from ${PENALTIES[0]} to ${shown(PENALTIES[PENALTIES.length - 1])}, the count ${goes(y[0], y[y.length - 1], "iteration")}.`,
          figure: {
            x: { label: "penalty ρ", log: true },
            y: countAxis(y),
            series: [{ name: "count", mark: "dots", x: PENALTIES, y }, marker("current ρ", settings.penalty)],
          },
        };
      },
    },
    {
      id: "increments",
      title: "The increment falls like 1/ρ",
      note: "The increment is the largest change in the solution when ρ doubles. On log axes, an error like 1/ρ is a line of slope −1.",
      wide: true,
      *compute(settings, solver) {
        const y = (yield* byPenalty(settings, solver)).map(({ increment }) => increment);
        const [tail, tailY] = [PENALTIES.slice(FIT_FROM), y.slice(FIT_FROM)];
        const fit = solver.wasm.powerLaw(tail, tailY);
        return {
          text: fit
            ? `The order fitted from ρ = ${tail[0]} on is ${fit.order.toFixed(3)}.`
            : "The solution does not change with ρ, as no look pays before the forced one.",
          figure: {
            x: { label: "penalty ρ", log: fit !== undefined },
            y: { label: "increment", log: fit !== undefined },
            series: [
              { name: "fitted", colour: "reference", dash: "dashed", x: fit ? tail : [], y: fit?.values },
              { name: "increment", mark: "dots", x: PENALTIES, y },
              marker("current ρ", settings.penalty),
            ],
          },
        };
      },
    },
    tablePanel,
    guessPanel,
    dipPanel,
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
        "Below it, always. Looks that arrive late can only lose value, and the solution rises toward the exact one as ρ grows.",
    },
    {
      panel: "steps-by-penalty",
      ask: "Make the penalty a thousand times stronger. What does the extra accuracy cost?",
      set: { penalty: 1e6 },
      answer:
        "Nothing. The iterations go into finding the active set, and once ρ is large that set hardly depends on it.",
    },
  ],
};

export const newton = withPredictions(lesson, questions);
