/** The figure `singular`: two values, each the other's obstacle. With walls, one guess gives two lines that never cross. */

import { formatNumber } from "../../format.js";
import { pairWithWorking } from "../../lab/solver/panel.js";
import { soft, strong } from "../../lab/solver/working.js";
import { actionColour, INK, PAPER } from "../../scene/colours.js";
import { circle, label, path, through } from "../../scene/shapes.js";
import { layOutAxes } from "../parts/axes.js";

/** @import { Pane } from "../../lab/solver/panel.js" */
/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ constant: number, slope: number }} Linear one job's value, in terms of the other's */
/** @typedef {Pane & { lines: Linear[], crossing?: number[] }} Scene */

const JOBS = ["A", "B"];
/** What it is worth to keep each job. */
const KEEP = [3, 6];
const SWAP_COST = 1;
const REACH = 9;
const HEIGHT = 290;

/** @type {(scene: Scene, width: number) => { draw: () => Drawing, height: number }} */
function layOutLines({ lines, crossing }, width) {
  function draw() {
    const [across, up] = JOBS.map((job) => ({ label: `value of job ${job}`, ends: [0, REACH], integer: true }));
    const { grid, x, y } = layOutAxes({ width, height: HEIGHT }, across, up, 10);
    const drawn = lines.map(({ constant, slope }, job) => {
      /** @param {number} other */
      const locate = (other) =>
        job ? [x(other), y(constant + slope * other)] : [x(constant + slope * other), y(other)];
      const [left, top] = locate(job ? 7.6 : 8.2);
      return [
        path(through([constant < 0 ? -constant / slope : 0, REACH].map(locate)), actionColour(job), 3, {
          class: "glide",
        }),
        label(left + (job ? 10 : -12), top + (job ? 14 : -4), JOBS[job], {
          bold: true,
          halo: true,
          fill: actionColour(job),
        }),
      ];
    });
    const mark = crossing?.every((value) => value >= 0)
      ? circle(x(crossing[0]), y(crossing[1]), 6, { fill: PAPER, stroke: INK, "stroke-width": 2.5, class: "glide" })
      : label(x(REACH), y(1), crossing ? "↙ they cross further down" : "they never cross", {
          anchor: "end",
          bold: true,
          halo: true,
        });
    return [grid, drawn, mark];
  }
  return { draw, height: HEIGHT };
}

/** @type {Panel<Settings>} */
export const singularPanel = {
  id: "singular",
  title: "Each guess gives two lines",
  note: "Each of two jobs can be kept, or swapped for the other. Guess which is better in each, and the values lie where two lines cross.",
  extra: true,
  compute(settings) {
    const swaps = [...settings.swaps].map((digit) => digit === "1");
    const softened = settings.obstacle === "spring" ? 1 / (1 + settings.penalty) : 0;
    const shares = swaps.map((swap) => (swap ? softened : 1));
    const lines = shares.map((share, job) => ({
      constant: share * KEEP[job] - (1 - share) * SWAP_COST,
      slope: 1 - share,
    }));
    const determinant = 1 - lines[0].slope * lines[1].slope;
    const crossing = determinant
      ? lines.map(({ constant, slope }, job) => (constant + slope * lines[1 - job].constant) / determinant)
      : undefined;
    const equations = JOBS.map((name, job) => {
      const [share, swap] = [shares[job], `${JOBS[1 - job]} − ${SWAP_COST}`];
      const right =
        share === 1
          ? KEEP[job]
          : share
            ? `${formatNumber(share)} × ${KEEP[job]} + ${formatNumber(1 - share, 6)} × (${swap})`
            : swap;
      return {
        lines: [[strong(`Job ${name}`), soft(`: guess “${swaps[job] ? "swap" : "keep"}”`)], [`${name} = ${right}`]],
        tone: job,
      };
    });
    let text =
      "Each equation asks its value to be 1 below the other. No two numbers can do that, so the system is singular, and there is no next guess.";
    if (crossing) {
      const better = JOBS.map((_, job) => crossing[1 - job] - SWAP_COST > KEEP[job]);
      const verdict = better.every((swap, job) => swap === swaps[job])
        ? "Comparing the offers there gives the same guess, so this is the answer."
        : `Comparing the offers there gives the next guess: ${JOBS.map((name, job) => `${better[job] ? "swap" : "keep"} in ${name}`).join(", and ")}.`;
      text = `The lines cross at ${JOBS.map((name, job) => `${name} = ${formatNumber(crossing[job])}`).join(" and ")}. ${verdict}`;
    }
    const problem = JOBS.map((name, job) => [`${name} = max(${KEEP[job]}, ${JOBS[1 - job]} − ${SWAP_COST})`]);
    const outcome = crossing ? JOBS.map((name, job) => `${name} = ${formatNumber(crossing[job])}`).join(", ") : "none";
    return {
      text,
      scene: {
        lines,
        crossing,
        room: 8,
        blocks: [
          { lines: [[strong("The problem")], ...problem] },
          ...equations,
          { lines: [[strong("Solution"), `: ${outcome}`]] },
        ],
      },
      csv: {
        columns: ["job", "constant", "weight of the other job"],
        rows: lines.map(({ constant, slope }, job) => [JOBS[job], constant, slope]),
      },
      buttons: JOBS.map((name, job) => ({
        label: `Guess “swap” in ${name}`,
        action: job,
        pressed: swaps[job],
        set: { swaps: swaps.map((swap, other) => Number(swap !== (other === job))).join("") },
      })),
    };
  },
  ...pairWithWorking(layOutLines, () => 340),
};
