/** The profit by the prior's guess and weight, with the reader's own prior to drag. */

import { formatNumber } from "../../format.js";
import { range } from "../../numbers.js";
import { INK, VALUE } from "../../scene/colours.js";
import { draggable, grip } from "../../scene/handles.js";
import { label, path } from "../../scene/shapes.js";
import { layOutAxes, padRange } from "../parts/axes.js";
import { mapWithProgress } from "../parts/views.js";
import { bayesProblem, computeExpectations, informedProfit } from "./problem.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ curves: number[][], informed: number, truth: number, mean: number, weight: number, profit: number }} Scene */

/** Each α + β, which is how many pushes' worth of evidence a prior counts for. */
const WEIGHTS = [2, 10, 50];
const DASHES = ["0.1 6", "8 7", undefined];
const MEANS = range(1, 19).map((i) => i / 20);

/** @type {(mean: number, weight: number) => { priorAlpha: number, priorBeta: number }} within the settings' range */
function priorOf(mean, weight) {
  const [priorAlpha, priorBeta] = [mean, 1 - mean].map((share) =>
    Math.max(0.01, Math.min(1000, Number((share * weight).toPrecision(6)))),
  );
  return { priorAlpha, priorBeta };
}

/** @type {(one: number, weight: number) => boolean} */
const isWeight = (one, weight) => Math.abs(one - weight) < 1e-3;

/** @type {(scene: Scene, size: Size) => Drawing} */
function draw({ curves, informed, truth, mean, weight, profit }, size) {
  const top = 28;
  const { grid, x, y, curve, level, left, right, bottom } = layOutAxes(
    size,
    { label: "the prior's guess at θ", ends: [0, 1] },
    { label: "average profit", ends: padRange([...curves.flat(), informed, profit], 0.12) },
    top,
  );
  const width = Math.min(130, (size.width - left) / WEIGHTS.length);
  const below = y(profit) > bottom - 36 ? -23 : 23;
  const side = truth < 0.5 ? 1 : -1;
  return [
    grid,
    path(level(informed), INK, 1.2),
    label(x(0.5 + side / 2), y(informed) - 10, "knowing θ", { anchor: side > 0 ? "end" : "start" }),
    path(`M${x(truth)} ${top + 20}V${bottom}`, INK, 1.2, { dash: "2 4" }),
    label(x(truth) + 5 * side, bottom - 11, "true θ", { halo: true, anchor: side > 0 ? "start" : "end" }),
    WEIGHTS.map((one, i) => {
      const on = isWeight(one, weight);
      const dash = { dash: DASHES[i] };
      return [
        path(curve(MEANS, curves[i]), VALUE, on ? 3.5 : 2.2, dash),
        path(`M${left + i * width} 10h26`, VALUE, on ? 3.5 : 2.2, dash),
        label(left + i * width + 31, 10, `weight ${one}`, { anchor: "start", fill: VALUE }),
      ];
    }),
    draggable(
      { label: "The prior's guess", value: mean, stops: MEANS, at: x.invert, set: (mean) => priorOf(mean, weight) },
      grip(x(mean), y(profit), INK),
      label(Math.min(x(mean), right - 20), y(profit) + below, "your prior", { halo: true, bold: true }),
    ),
  ];
}

/** @type {Panel<Settings>} */
export const confidencePanel = {
  id: "confidence",
  title: "The profit, by the prior's guess and weight",
  note: "A prior's weight is α + β, the pushes that it counts as already seen. A heavy one takes long to unlearn.",
  height: 21,
  *compute(settings, solver) {
    const own = bayesProblem(settings);
    /** @type {(mean: number, weight: number) => number} */
    function profitAt(mean, weight) {
      const { priorAlpha, priorBeta } = priorOf(mean, weight);
      return computeExpectations(solver, { ...own, prior: [priorAlpha, priorBeta] }).expectedProfit;
    }
    const rows = yield* mapWithProgress(MEANS, (mean) => WEIGHTS.map((weight) => profitAt(mean, weight)));
    const informed = informedProfit(solver, settings);
    const profit = computeExpectations(solver, own).expectedProfit;
    const weight = settings.priorAlpha + settings.priorBeta;
    const mean = settings.priorAlpha / weight;
    const curves = WEIGHTS.map((_, i) => rows.map((row) => row[i]));
    return {
      text:
        `Your prior guesses θ = ${formatNumber(mean, 2)} with a weight of ${formatNumber(weight)}, and earns ${formatNumber(profit, 3)}. ` +
        `An open mind earns ${formatNumber(profitAt(0.5, 2), 3)}, and knowing θ earns ${formatNumber(informed, 3)}.`,
      scene: { curves, informed, truth: settings.trueTheta, mean, weight, profit },
      buttons: WEIGHTS.map((one) => ({
        label: `Weight ${one}`,
        pressed: isWeight(one, weight),
        set: priorOf(mean, one),
      })),
      csv: {
        columns: ["guess at θ", ...WEIGHTS.map((weight) => `profit with weight ${weight}`)],
        rows: rows.map((row, i) => [MEANS[i], ...row]),
      },
    };
  },
  draw,
};
