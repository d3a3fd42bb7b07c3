/** The HIV lesson's panels on the numerical method: the counterparts of Figures 4.3 and 4.4 and Table 4.5. */

import { formatNumber, formatRange } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { collectIterates, PAPER_PENALTIES, solveByPenalty } from "../parts/penalty.js";
import { dashedSeries, readOverTime } from "../parts/views.js";
import { CONVENTIONS, chooseTreatment, DAILY_DISCOUNT, HIV, hivProblem, STATES, TREATMENTS } from "./patient.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Cells, Panel, Solver, Task, View, Work } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The rows of Table 4.5. */
const CASES = [150, 300, 600].flatMap((maxWait) =>
  [200, 400, 800].map((observationCost) => ({ maxWait, observationCost })),
);
/** The lower ends of the sparsity figure's shades. */
const SIZES = [0, 1e-8, 1e-3];

/** Each row's solves: the increment at a penalty needs the solution at twice that penalty. */
const PENALTIES = [...PAPER_PENALTIES, 2 * largest(PAPER_PENALTIES)];

/** @typedef {{ count: number, values: Float64Array }} Solved */

/** @type {Task<Problem, Solved>} */
export const tableSolve = (problem, solver) => solveByPenalty(solver, problem, 0);

/**
 * Table 4.5. Its rows differ thirtyfold in work, so the workers share single solves.
 * @param {Solver} solver
 * @returns {Work<View>}
 */
function* computeTable(solver) {
  const paper = { model: HIV, discount: DAILY_DISCOUNT, ...CONVENTIONS.paper };
  const problems = CASES.flatMap((terms) => PENALTIES.map((penalty) => ({ ...paper, ...terms, penalty })));
  /** @type {string[][]} */
  const cells = CASES.map(() => []);

  /** @type {(found: (Solved | undefined)[]) => View} */
  function view(found) {
    const counts = /** @type {number[]} */ ([]);
    const rows = CASES.map(({ maxWait, observationCost }, row) => {
      const solves = found.slice(row * PENALTIES.length, (row + 1) * PENALTIES.length);
      const entries = PAPER_PENALTIES.map((_, i) => {
        const [one, doubled] = solves.slice(i);
        if (!one || !doubled) return "…";
        counts.push(one.count);
        cells[row][i] ??= `${one.count} · ${solver.wasm.distance(one.values, doubled.values).toFixed(4)}`;
        return cells[row][i];
      });
      // A finished row gives up its solutions, which take megabytes each.
      if (solves.every((one) => one !== undefined)) for (const one of solves) one.values = new Float64Array();
      return [`N = ${maxWait}, c = ${observationCost}`, ...entries];
    });
    return {
      text: counts.length ? `Newton takes ${formatRange(smallest(counts), largest(counts), "iteration")}.` : undefined,
      table: { columns: ["iterations · increment", ...PAPER_PENALTIES.map((penalty) => `ρ = ${penalty}`)], rows },
    };
  }
  return view(yield* solver.sweep(tableSolve, problems, view));
}

/** @type {Panel<Settings>[]} */
export const hivNumerics = [
  {
    id: "sparsity",
    title: "In one day, most moves are impossible",
    note: "After Figure 4.3, with no treatment. No strain dies out, which empties whole blocks, and the solver skips them. The first column is death.",
    compute(_, { wasm }) {
      const matrix = wasm.transitionMatrix(HIV, 0);
      const values = Uint8Array.from(matrix, (p) => SIZES.filter((size) => p > size).length);
      const share = values.filter(Boolean).length / values.length;
      /** @type {Cells["classes"]} */
      const classes = [
        { opacity: 0 },
        { name: `up to ${formatNumber(SIZES[1])}`, colour: "reference", opacity: 0.18 },
        { name: `up to ${formatNumber(SIZES[2])}`, colour: "reference", opacity: 0.5 },
        { name: "larger", colour: "reference", opacity: 1 },
      ];
      return {
        text: `${formatNumber(100 * share, 2)}% of the entries are not zero, once those below rounding are dropped.`,
        figure: {
          x: { label: "to state", integer: true },
          y: { label: "from state", integer: true, reverse: true },
          cells: { x0: 0, y0: 0, columns: STATES, values, classes },
        },
      };
    },
  },
  {
    id: "iterates",
    title: "Newton's iterations climb towards the answer",
    note: "After Figure 4.4, for this patient and treatment, with the penalty ρ = 1000. The paper's patient has only R2, low, and no treatment.",
    *compute(settings, solver) {
      const problem = hivProblem(settings);
      const solution = solver.solve(problem);
      const where = chooseTreatment(settings, solver);
      yield 0.3;
      const all = collectIterates(solver, problem, { ...where, most: 2 });
      const x = range(1, settings.maxWait);
      const exact = readOverTime(solution, "values", { ...where, steps: settings.maxWait });
      const gaps = all.map(({ values }) => formatNumber(solver.wasm.distance(values, Float64Array.from(exact)), 3));
      const names = ["first guess", "iteration 1", "iteration 2"];
      return {
        text: `Under ${TREATMENTS[where.action]}, the gap to the exact curve is ${gaps.join(", then ")} USD.`,
        figure: {
          x: { label: "days since the last test", integer: true },
          y: { label: "value, USD" },
          series: [
            ...all.map(({ values }, i) => ({ name: names[i], colour: i / 2, x, y: values })),
            dashedSeries("exact", x, exact),
          ],
        },
      };
    },
  },
  {
    id: "table",
    title: "Doubling the penalty halves the increment",
    note: "After Table 4.5, with the paper's accounting and the published prices. The paper's parameters differ from these and are not printed, so its numbers are not expected.",
    wide: true,
    plain: true,
    onRequest: "Compute the table",
    compute: (_, solver) => computeTable(solver),
  },
];
