/** The paper's Table 4.1, computed afresh and set beside the printed figures. */

import { formatCount } from "../../format.js";
import { measureConvergence, PAPER_PENALTIES } from "../parts/penalty.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Cell, Panel, View } from "../../types.js" */

/** @type {Omit<Problem, "observationCost">} */
const PROBLEM = {
  model: { kind: "walk", theta: 0.75, halfWidth: 50 },
  discount: 0.99,
  maxWait: 500,
  rewardTiming: "end",
};

/** Reisinger and Tam's figures as printed: the count, which is the same along each row, and the increments × 10⁷. */
const PRINTED = [
  { cost: 0, count: 2, increments: [63278, 31650, 15828, 7915, 3957, 1979] },
  { cost: 0.125, count: 5, increments: [48459, 24240, 12123, 6062, 3031, 1516] },
  { cost: 0.25, count: 6, increments: [33831, 16926, 8466, 4234, 2117, 1059] },
  { cost: 0.5, count: 6, increments: [15376, 7691, 3846, 1923, 962, 481] },
  { cost: 1, count: 7, increments: [6210, 3105, 1553, 776, 388, 194] },
  { cost: 2, count: 8, increments: [2077, 1038, 519, 260, 130, 65] },
  { cost: 4, count: 7, increments: [852, 426, 213, 157, 53, 27] },
  { cost: 6, count: 6, increments: [307, 154, 77, 38, 19, 10] },
];

/** The one entry that is known to be misprinted, and what should stand there: half of its neighbour. */
const MISPRINT = { cost: 4, penalty: 8000, right: "0.0000107" };

/**
 * @param {{ counts: number[], increments: number[] }[]} found the rows computed so far
 * @returns {View}
 */
export function compareWithPaper(found) {
  const same = { counts: 0, increments: 0 };
  let misprint = "";
  let unexplained = 0;
  const rows = PRINTED.map(({ cost, count, increments }, row) => {
    /** @type {Cell[]} */
    const cells = PAPER_PENALTIES.map((penalty, column) => {
      const printed = (increments[column] / 1e7).toFixed(7);
      const aside = `${count} (${printed})`;
      if (!found[row]) return { value: "…", aside };
      const iterations = found[row].counts[column];
      const increment = found[row].increments[column].toFixed(7);
      same.counts += Number(iterations === count);
      same.increments += Number(increment === printed);
      const known = cost === MISPRINT.cost && penalty === MISPRINT.penalty && increment === MISPRINT.right;
      if (known)
        misprint = ` At c = ${cost}, ρ = ${penalty} the paper's ${printed} is a misprint for ${increment}, which is half its neighbour, as in every other row.`;
      if (iterations !== count || (increment !== printed && !known)) unexplained++;
      return { value: `${iterations} (${increment})`, aside, marked: iterations !== count || increment !== printed };
    });
    return [{ value: `c = ${cost}`, aside: "paper" }, ...cells];
  });
  const total = found.length * PAPER_PENALTIES.length;
  return {
    text: `${same.counts} of ${total} counts and ${same.increments} of ${total} increments match the paper to the last digit.${misprint}`,
    warning: unexplained
      ? `This page and the paper differ in ${formatCount(unexplained, "marked cell")}, for no known reason.`
      : undefined,
    table: { columns: ["cost", ...PAPER_PENALTIES.map((penalty) => `ρ = ${penalty}`)], rows, aside: "paper" },
  };
}

/** @type {Panel<unknown>} */
export const tablePanel = {
  id: "table",
  title: "The paper's Table 4.1, live",
  note: "Your browser solves the paper's own setting, whatever the controls say. Each entry is the iterations, with the increment in brackets, above the paper's own. The paper's equations pay a reward at the start of a step, but its table comes from paying at the end, which multiplies every reward by γ; so does this one.",
  wide: true,
  plain: true,
  *compute(_, solver) {
    const found = [];
    for (const [row, { cost }] of PRINTED.entries()) {
      const from = row / PRINTED.length;
      const to = (row + 1) / PRINTED.length;
      yield { progress: from, view: compareWithPaper(found) };
      found.push(yield* measureConvergence(solver, { ...PROBLEM, observationCost: cost }, [from, to]));
    }
    return compareWithPaper(found);
  },
};
