/** The Beta belief, one seeded run of the learner, and its belief along the way: the paper's Figure 5.1. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, roundUp } from "../../numbers.js";
import { PUSHES } from "../parts/common.js";
import { bayesProblem, betaName } from "./problem.js";

/** @import { Figure, Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** Where densities are drawn. It avoids 0 and 1, where one may be infinite. */
export const THETAS = Float64Array.from(range(0, 249), (i) => (i + 0.5) / 250);
/** No more of the earlier posteriors than this are drawn. */
const MOST_EARLIER = 24;

/**
 * The run, the time shown, and the index of the latest look by then.
 * @param {Settings} settings
 * @param {Solver} solver
 */
export function simulateLearner(settings, { memo, wasm, progress }) {
  const problem = bayesProblem(settings);
  const { seed } = settings;
  const run = memo(["run", problem, seed], () => wasm.bayesRun(problem, seed, progress));
  const time = Math.min(settings.time, problem.horizon);
  return { run, time, latest: run.times.filter((at) => at <= time).length - 1 };
}

/** @type {(ends: number[]) => string} the 95% region, which may be in two parts */
export const describeCredibleRegion = (ends) =>
  range(0, ends.length / 2 - 1)
    .map((i) => `from ${ends[2 * i].toFixed(2)} to ${ends[2 * i + 1].toFixed(2)}`)
    .join(" and ");

/** @type {(densities: number[][], least: number) => Pick<Figure, "x" | "y">} they reach at least `least`, and ignore a spike at 0 or 1 */
function axesFor(densities, least) {
  const max = roundUp(Math.max(least, ...densities.map((one) => largest(one.slice(2, -2)))));
  return {
    x: { label: "chance a push works θ", min: 0, max: 1 },
    y: { label: "how plausible (density)", min: 0, max },
  };
}

/** @type {Panel<Settings>[]} */
export const runPanels = [
  {
    id: "belief",
    title: "A belief about θ",
    note: "The band is the shortest range that holds 95% of the belief.",
    extra: true,
    compute({ priorAlpha, priorBeta }, { wasm }) {
      const { density, ends } = wasm.betaCurve(priorAlpha, priorBeta, THETAS);
      return {
        text: `Your guess, the curve's average, is θ = ${formatNumber(priorAlpha / (priorAlpha + priorBeta), 2)}, and you are 95% sure that it lies ${describeCredibleRegion(ends)}.`,
        figure: {
          ...axesFor([density], 5),
          series: [
            { name: "95%", mark: "span", x: ends },
            { name: "belief", mark: "area", x: THETAS, y: density },
          ],
        },
      };
    },
  },
  {
    id: "run",
    title: "One run of the best learner",
    note: "The aim is to stay near 0. You see the whole path; the learner sees only the dots, and holds its push from one to the next.",
    compute(settings, solver) {
      const { run, time, latest } = simulateLearner(settings, solver);
      const looks = run.times.slice(1, latest + 1);
      /** @type {Series[]} */
      const path = PUSHES.map((direction, action) => {
        // Each stretch ends with a gap, so that one series holds all those with this push.
        const x = range(0, latest)
          .filter((look) => run.actions[look] === action)
          .flatMap((look) => [...range(run.times[look], look < latest ? run.times[look + 1] : time), Number.NaN]);
        const y = x.map((t) => run.positions[t] ?? Number.NaN);
        return { name: `pushing ${direction}`, colour: { action }, x, y };
      });
      const reach = Math.max(3, largest(run.positions.map(Math.abs))) + 0.5;
      const guess = run.alphas[latest] / (run.alphas[latest] + run.betas[latest]);
      const next = run.times[latest + 1];
      const plan = next ? `will look at time ${next}` : "will not look again";
      const doing = time < settings.horizon ? ` It is pushing ${PUSHES[run.actions[latest]]}, and ${plan}.` : "";
      return {
        text: `By time ${time} the learner has paid for ${formatCount(latest, "look")}, and its profit is ${formatNumber(run.profits[time])}.${doing} Its guess at θ is ${formatNumber(guess, 2)}.`,
        ranges: { time: settings.horizon },
        figure: {
          x: { label: "time", integer: true, min: 0, max: settings.horizon },
          y: { label: "position, to the right of home", integer: true, min: -reach, max: reach },
          series: [
            ...path,
            { name: "look", mark: "coins", colour: "look", x: looks, y: looks.map((t) => run.positions[t]) },
          ],
        },
      };
    },
  },
  {
    id: "posterior",
    title: "The learner's belief, look by look",
    note: "Beta(α, β) is the belief with α pushes counted as working and β as failing. Grey curves are earlier beliefs, and the band is the shortest range that holds 95% of the latest. With the run, this is the paper's Figure 5.1.",
    compute(settings, solver) {
      const { run, time, latest } = simulateLearner(settings, solver);
      const curves = run.alphas.map((alpha, look) =>
        solver.memo(["beta", alpha, run.betas[look]], () => solver.wasm.betaCurve(alpha, run.betas[look], THETAS)),
      );
      const { density, ends, width } = curves[latest];
      const densities = curves.map((curve) => curve.density);
      const stride = Math.ceil(run.times.length / MOST_EARLIER);
      /** @type {Series[]} */
      const earlier = range(1, latest - 1)
        .filter((look) => look % stride === 0)
        .map((look) => ({
          name: `at time ${run.times[look]}`,
          colour: "muted",
          faint: true,
          x: THETAS,
          y: densities[look],
        }));
      return {
        text:
          `At time ${time} the belief is ${betaName([run.alphas[latest], run.betas[latest]])}. ` +
          `It puts 95% on θ ${describeCredibleRegion(ends)}, a width of ${formatNumber(width, 2)}.`,
        ranges: { time: settings.horizon },
        figure: {
          // The axes suit the whole run, so that they hold still during play.
          ...axesFor(densities, 1.5),
          series: [
            { name: "95%", mark: "span", x: ends },
            ...earlier,
            { name: "prior", colour: "muted", dash: "dashed", x: THETAS, y: densities[0] },
            { name: "now", mark: "area", x: THETAS, y: density },
            { name: "true θ", mark: "rule", colour: "reference", dash: "dotted", x: [settings.trueTheta] },
          ],
        },
      };
    },
  },
];
