/** What a stronger penalty buys, and what it costs: the error, the increment and the count of iterations. */

import { formatNumber, formatRange } from "../../format.js";
import { largest, range, smallest, spaceEvenly } from "../../numbers.js";
import { dashedSeries, mapWithProgress, markerSeries, SEEN_AXIS, solvePolicy, textSeries } from "../parts/views.js";
import { buildExactProblem, buildPenaltyProblem, REACH } from "./settings.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Axis, Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The penalties that these figures run through. */
const PENALTIES = [0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** The penalties whose errors stand beside the current one's. */
const COMPARED_PENALTIES = [10, 100, 1000];
/** From here on a penalty is strong: the error has settled to its asymptote. */
const STRONG = PENALTIES.indexOf(100);
/** A gap below this share of the values is rounding. */
const ROUNDING = 1e-12;

const PENALTY_AXIS = { label: "penalty ρ", log: true };
/** @type {(counts: number[]) => Axis} */
const buildCountAxis = (counts) => ({
  label: "iterations",
  integer: true,
  min: 0,
  max: Math.max(12, largest(counts) + 1),
});

/**
 * At each of `PENALTIES`, the largest gap between the penalised values and some others.
 * @param {Settings} settings
 * @param {Solver} solver
 * @param {(penalty: number) => Problem} other
 */
const measureGaps = (settings, { memo, solve, wasm }, other) =>
  mapWithProgress(PENALTIES, (penalty) => {
    const problem = buildPenaltyProblem(settings, { penalty });
    return memo(["gap", problem, other(penalty)], () => {
      const { values, value } = solve(other(penalty));
      const gap = wasm.distance(wasm.solve(problem).values, values);
      return gap > ROUNDING * largest(value[0].map(Math.abs)) ? gap : 0;
    });
  });

/**
 * Gaps against the penalty on log axes, with a line fitted to those of the strong penalties.
 * @param {Solver} solver
 * @param {string} name
 * @param {number[]} y
 */
function plotPowerLaw({ wasm }, name, y) {
  const strong = PENALTIES.slice(STRONG);
  const fit = wasm.powerLaw(strong, y.slice(STRONG));
  /** @type {Series[]} */
  const series = [{ name, mark: "dots", size: 1.4, x: PENALTIES, y }];
  if (fit) series.unshift(dashedSeries(`slope ${formatNumber(-fit.order, 3)}`, strong, fit.values));
  const axis = fit ? { label: name, log: true } : { label: name, min: 0 };
  return { order: fit?.order, figure: { x: PENALTY_AXIS, y: axis, series } };
}

const NO_ERROR = "A strong penalty leaves no gap beyond rounding, as looking hardly ever beats waiting here.";

/** @type {Panel<Settings>} */
export const errorPanel = {
  id: "error",
  title: "The error, position by position",
  note: "A finite penalty lets the value sag below the obstacle, as if each look that you ask for arrived only with probability ρ/(1 + ρ).",
  *compute(settings, solver) {
    const { halfWidth, penalty } = settings;
    const x = range(-Math.min(REACH, halfWidth), Math.min(REACH, halfWidth));
    /** @type {(problem: Problem) => number[]} */
    const valuesOf = (problem) => solvePolicy(solver, problem).value[0].slice(halfWidth + x[0], halfWidth - x[0] + 1);
    const y = valuesOf(buildPenaltyProblem(settings));
    const best = valuesOf(buildExactProblem(settings));
    /** @type {(values: number[]) => number[]} */
    const below = (values) => best.map((value, i) => Math.max(0, value - values[i]));
    const errors = below(y);
    const ladder = yield* mapWithProgress(COMPARED_PENALTIES, (penalty) =>
      below(valuesOf(buildPenaltyProblem(settings, { penalty }))),
    );
    /** @type {Series[]} */
    const rungs = ladder.flatMap((y, i) => [
      { name: `ρ = ${COMPARED_PENALTIES[i]}`, colour: "muted", faint: true, x, y },
      textSeries([`ρ = ${COMPARED_PENALTIES[i]}`], [0.7 * x[0]], [2.5 * y[0]], "muted"),
    ]);
    const origin = x.indexOf(0);
    return {
      text: `At the origin the penalised value is ${formatNumber(y[origin], 7)}, and the exact one ${formatNumber(best[origin], 7)}: an error of ${formatNumber(errors[origin], 2)}.`,
      figure: {
        x: SEEN_AXIS,
        y: {
          label: "error in the value",
          log: true,
          min: Math.min(1e-6, largest(errors) / 10 || 1),
          max: Math.max(100, 2 * largest(errors)),
        },
        series: [...rungs, { name: `ρ = ${formatNumber(penalty)}`, x, y: errors }],
      },
    };
  },
};

/** @type {Panel<Settings>} */
export const orderPanel = {
  id: "order",
  title: "The error, as the penalty grows",
  note: "The error is the largest gap to the exact values. On log axes, an error like 1/ρ is a line of slope −1.",
  extra: true,
  height: 16,
  *compute(settings, solver) {
    const y = yield* measureGaps(settings, solver, () => buildExactProblem(settings));
    const { order, figure } = plotPowerLaw(solver, "error", y);
    const [weaker, stronger] = [STRONG, STRONG + 1].map((i) => `${formatNumber(y[i], 3)} at ρ = ${PENALTIES[i]}`);
    return {
      text:
        order === undefined
          ? NO_ERROR
          : `The error is ${weaker}, and ${stronger}. The slope is ${formatNumber(-order, 3)}.`,
      figure: order === undefined ? figure : { ...figure, y: { ...figure.y, max: Math.max(100, 2 * largest(y)) } },
    };
  },
};

/** @type {Panel<Settings>[]} */
export const countPanels = [
  {
    id: "steps-by-cost",
    title: "The iterations, as a look grows dearer",
    note: "Every count includes the last iteration, which only confirms that nothing moves.",
    *compute(settings, solver) {
      const x = spaceEvenly(6, 24);
      const y = yield* mapWithProgress(
        x,
        (observationCost) => solvePolicy(solver, buildPenaltyProblem(settings, { observationCost })).iterations,
      );
      return {
        text: `For costs from 0 to ${x.at(-1)} and ρ = ${formatNumber(settings.penalty)}, Newton takes ${formatRange(smallest(y), largest(y), "iteration")}.`,
        figure: {
          x: { label: "cost of a look c" },
          y: buildCountAxis(y),
          series: [{ name: "count", mark: "dots", x, y }, markerSeries("current c", settings.observationCost)],
        },
      };
    },
  },
  {
    id: "steps-by-penalty",
    title: "The iterations, as the penalty grows",
    note: "A larger ρ is more accurate, and you might expect it to be harder.",
    height: 13,
    *compute(settings, solver) {
      const y = yield* mapWithProgress(
        PENALTIES,
        (penalty) => solvePolicy(solver, buildPenaltyProblem(settings, { penalty })).iterations,
      );
      const strong = y.slice(STRONG);
      return {
        text: `From ρ = ${PENALTIES[STRONG]} to ρ = ${PENALTIES.at(-1)}, Newton takes ${formatRange(smallest(strong), largest(strong), "iteration")}.`,
        figure: {
          x: PENALTY_AXIS,
          y: buildCountAxis(y),
          series: [{ name: "count", mark: "dots", size: 1.4, x: PENALTIES, y }],
        },
      };
    },
  },
  {
    id: "increments",
    title: "The increment, as the penalty grows",
    note: "The increment is the largest change in the solution when ρ doubles. On log axes, an error like 1/ρ is a line of slope −1.",
    wide: true,
    *compute(settings, solver) {
      const y = yield* measureGaps(settings, solver, (penalty) =>
        buildPenaltyProblem(settings, { penalty: 2 * penalty }),
      );
      const { order, figure } = plotPowerLaw(solver, "increment", y);
      return {
        text:
          order === undefined ? NO_ERROR : `The order fitted from ρ = ${PENALTIES[STRONG]} on is ${order.toFixed(3)}.`,
        figure: { ...figure, series: [...figure.series, markerSeries("current ρ", settings.penalty)] },
      };
    },
  },
];
