/** The paper's Table 5.3: exact, as printed, and estimated from seeded runs. */

import { formatNumber } from "../../format.js";
import { largest, range, roundUp } from "../../numbers.js";
import { mapWithProgress, textSeries } from "../parts/views.js";
import { betaName, computeExpectations, PAPER_COSTS, PAPER_PRIORS } from "./problem.js";

/** @import { BayesWalkProblem } from "../../api-types.js" */
/** @import { Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The runs that the paper says it averaged. */
const STATED_RUNS = 5000;

/** @type {BayesWalkProblem[]} the table's cells, row by row */
const PROBLEMS = PAPER_PRIORS.flatMap((prior) =>
  PAPER_COSTS.map((observationCost) => ({ prior, observationCost, horizon: 50, reward: "target", trueTheta: 0.3 })),
);

/** In the order of `bayesSample`. `printed` are Reisinger and Tam's figures, in the order of `PROBLEMS`. */
const MEASURES = /** @type {const} */ ([
  {
    name: "looks",
    field: "expectedLooks",
    digits: 2,
    printed: [22.48, 22.2, 21.2, 17.55, 21.4, 20.97, 18.36, 11.27, 19.22, 17.3, 11.21, 3.34],
  },
  {
    name: "profit",
    field: "expectedProfit",
    digits: 2,
    printed: [20.622, 17.15, 11.26, 6.0375, 17.99, 14.6475, 8.92, 2.5775, 10.628, 7.55, 1.825, -0.835],
  },
  {
    name: "width",
    field: "expectedIntervalWidth",
    digits: 4,
    printed: [0.2341, 0.236, 0.2455, 0.2844, 0.2437, 0.2459, 0.2696, 0.3624, 0.2488, 0.2583, 0.3302, 0.5034],
  },
]);

/**
 * Each cell's exact figures, and its seeded averages with bars of two standard errors, by measure.
 * @param {Settings} settings
 * @param {Solver} solver
 */
const computeCells = ({ runs, seed }, solver) =>
  mapWithProgress(PROBLEMS, (problem, cell) => {
    // Each cell has its own random numbers, so that their errors are independent.
    const own = (seed * PROBLEMS.length + cell) % 2 ** 32;
    const { means, errors } = solver.memo(["sample", cell, own, runs], () =>
      solver.wasm.bayesSample(problem, own, runs),
    );
    const exact = computeExpectations(solver, problem);
    return MEASURES.map(({ field, printed }, i) => {
      return { exact: exact[field], paper: printed[cell], mean: means[i], bar: 2 * errors[i] };
    });
  });

/** @type {(text: string) => string} so that a narrow table scrolls instead of wrapping */
const preventWrapping = (text) => text.replaceAll(" ", "\u00a0");

/** @type {Panel<Settings>[]} */
export const tablePanels = [
  {
    id: "simulation",
    title: "How far Table 5.3 is from the exact averages",
    note: "Each line is a cell of the table: a prior, and a cost c. The paper states 5,000 runs, but its values scatter like averages of 100. Most err the same way, as they would if all twelve shared their random numbers.",
    wide: true,
    height: 26,
    *compute(settings, solver) {
      const index = MEASURES.findIndex(({ name }) => name === settings.measure);
      const cells = (yield* computeCells(settings, solver)).map((cell) => cell[index]);
      const spreads = yield* mapWithProgress(PROBLEMS, (problem, cell) => {
        const { errors } = solver.memo(["spread", cell], () => solver.wasm.bayesSample(problem, cell, STATED_RUNS));
        return errors[index] * Math.sqrt(STATED_RUNS);
      });
      const own = cells.map(({ mean, exact }, i) => (mean - exact) / spreads[i]);
      const printed = cells.map(({ paper, exact }, i) => (paper - exact) / spreads[i]);
      /** @type {(runs: number) => number} two standard errors, within which 19 averages in 20 fall */
      const reach = (runs) => 2 / Math.sqrt(runs);
      /** @type {(gaps: number[], runs?: number) => number} */
      const within = (gaps, runs = settings.runs) => gaps.filter((gap) => Math.abs(gap) <= reach(runs)).length;
      const y = range(0, cells.length - 1);
      const edge = roundUp(Math.max(0.29, 1.05 * largest([...own, ...printed].map(Math.abs))));
      /** @type {(runs: number) => Series} */
      const band = (runs) => ({ name: "", mark: "span", colour: "muted", x: [-reach(runs), reach(runs)] });
      return {
        text:
          `With ${settings.runs} runs, ${within(own)} of ${cells.length} fresh averages lie within two standard errors ` +
          `of the exact value, and so do ${within(printed) || "none"} of the paper's. The narrow band holds ${within(printed, STATED_RUNS) || "none"} of the paper's.`,
        figure: {
          x: { label: `error in ${settings.measure} ÷ spread of one run`, min: -edge, max: edge },
          y: {
            label: "prior (α, β) and cost",
            names: PROBLEMS.map(({ prior, observationCost }) => `(${prior[0]}, ${prior[1]}) ${observationCost}`),
            reverse: true,
            min: -1.6,
            max: cells.length - 0.5,
          },
          series: [
            band(100),
            band(STATED_RUNS),
            band(STATED_RUNS),
            textSeries(["100", `${STATED_RUNS} runs`, "100"], [-0.165, 0, 0.165], [-1, -1, -1]),
            { name: "fresh", mark: "dots", colour: "muted", x: own, y },
            { name: "paper", mark: "rings", colour: "reference", x: printed, y },
          ],
        },
      };
    },
  },
  {
    id: "table",
    title: "The paper's Table 5.3, exactly",
    note: "The paper's own setting, whatever the controls say: θ = 0.3, horizon 50, the target reward. Under each exact expectation is the paper's printed average. Beside it is the average of fresh seeded runs, ± two standard errors. Width is that of the final 95% range.",
    wide: true,
    plain: true,
    *compute(settings, solver) {
      const cells = yield* computeCells(settings, solver);
      const rows = PROBLEMS.map(({ prior, observationCost }, cell) => [
        { value: preventWrapping(`${betaName(prior)}, c = ${observationCost}`), aside: "paper" },
        ...cells[cell].flatMap(({ exact, paper, mean, bar }, i) => {
          /** @type {(value: number) => string} */
          const fixed = (value) => value.toFixed(MEASURES[i].digits).replace("-", "−");
          return [
            { value: fixed(exact), aside: formatNumber(paper, 6) },
            preventWrapping(`${fixed(mean)} ± ${fixed(bar)}`),
          ];
        }),
      ]);
      const gaps = MEASURES.map(({ name }, i) => {
        return `${formatNumber(largest(cells.map((cell) => Math.abs(cell[i].paper - cell[i].exact))), 2)} in ${name}`;
      });
      const columns = MEASURES.flatMap(({ name }) => [`exact ${name}`, `fresh ${name}`]);
      return {
        text: `The paper's averages are off by up to ${gaps[0]}, ${gaps[1]} and ${gaps[2]}.`,
        csv: {
          columns: [
            "prior",
            "cost",
            ...MEASURES.flatMap(({ name }) =>
              ["exact", "paper's", "fresh", "two standard errors of fresh"].map((kind) => `${kind} ${name}`),
            ),
          ],
          rows: PROBLEMS.map(({ prior, observationCost }, cell) => [
            betaName(prior),
            observationCost,
            ...cells[cell].flatMap(({ exact, paper, mean, bar }) => [exact, paper, mean, bar]),
          ]),
        },
        table: { columns: ["prior and cost", ...columns], rows, aside: "paper" },
      };
    },
  },
];
