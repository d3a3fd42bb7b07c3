/** The random walk of §4.1: where the best wait depends on what was last seen. */

import { describeChange, formatCount, formatNumber, formatRange } from "../../format.js";
import { AMOUNT, LENGTH } from "../../lab/predict.js";
import { pairSheetWithWorking, showSolver } from "../../lab/solver/panel.js";
import { largest, range, roundUp, spaceEvenly } from "../../numbers.js";
import { PUSHES, walkProblem } from "../parts/common.js";
import { buildShortWalkLab, SHORT_WALK } from "../parts/short-walk.js";
import {
  convergenceWarning,
  entryAt,
  fillCells,
  LOOK_CLASSES,
  mapWithProgress,
  SEEN_AXIS,
  SINCE_AXIS,
  solvePolicy,
  WAIT_AXIS,
  waitAt,
  waitsOf,
  warnOfCap,
} from "../parts/views.js";
import { compareSimpleRules, WORTH } from "../parts/worth.js";
import { cloudPanels } from "./cloud.js";
import { game, playPanels } from "./play.js";
import { schedulePanels } from "./schedules.js";
import { parameters } from "./settings.js";

/** @import { Problem, Solution } from "../../api-types.js" */
/** @import { Outcome, Story } from "../../lab/predict.js" */
/** @import { Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {(settings: Settings) => number[]} the positions that the figures show */
function listPositions({ zoom, halfWidth }) {
  const reach = Math.min(zoom, halfWidth);
  return range(-reach, reach);
}

/** @type {(settings: Settings, solver: Solver) => { solution: Solution, x: number[], waits: number[] }} */
function solveShownStates(settings, solver) {
  const solution = solver.solve(walkProblem(settings));
  const x = listPositions(settings);
  return { solution, x, waits: x.map((position) => waitAt(solution, position + settings.halfWidth)) };
}

/**
 * One panel of Figure 4.2: the waits as one cost varies and the other stays at 0.25.
 * @type {(symbol: string, name: keyof Problem, costs: number[]) => Panel<Settings>["compute"]}
 */
const waitFamily = (symbol, name, costs) =>
  function* (settings, solver) {
    const x = listPositions(settings);
    const varied = costs.map((cost) => ({ observationCost: 0.25, switchingCost: 0.25, [name]: cost }));
    const [free, ...curves] = yield* mapWithProgress([{ observationCost: 0, switchingCost: 0 }, ...varied], (fixed) => {
      const waits = waitsOf(solvePolicy(solver, walkProblem(settings, fixed)));
      return x.map((position) => waits[position + settings.halfWidth]);
    });
    /** @type {Series[]} */
    const series = curves.map((y, i) => ({ name: `${symbol} = ${costs[i]}`, colour: i / (costs.length - 1), x, y }));
    const [first, last] = [curves[0], curves[curves.length - 1]].map((waits) => waits[x.indexOf(0)]);
    return {
      text: `As ${symbol} goes from ${costs[0]} to ${costs.at(-1)}, the wait at the origin ${describeChange(first, last, "step")}.`,
      warning: warnOfCap([...free, ...curves.flat()], settings.maxWait),
      figure: {
        x: SEEN_AXIS,
        y: WAIT_AXIS,
        series: [...series, { name: "no costs", colour: "reference", dash: "dotted", x, y: free }],
      },
    };
  };

/** @type {(x: number) => Outcome<Settings>} */
const waitFrom = (x) => ({
  label: `Steps to the next look, from x = ${formatNumber(x)}`,
  guesses: LENGTH,
  measure: (settings, { solve }) => waitAt(solve(walkProblem(settings)), x + settings.halfWidth),
});

/** @type {Story<Settings>} */
export const walk = {
  title: "Where you are decides when to look",
  parameters,
  panels: [
    {
      id: "summary",
      compute(settings, solver) {
        const { solution, x, waits } = solveShownStates(settings, solver);
        const origin = waits[x.indexOf(0)];
        const edge = waits[waits.length - 1];
        const further = x.length > 1 ? `; at x = ${x.at(-1)}, after ${formatCount(edge, "step")}` : "";
        return {
          text:
            `When a look costs ${formatNumber(settings.observationCost)}: on seeing the walker at the origin, look again after ` +
            `${formatCount(origin, "step")}${further}. The value at the origin is ${formatNumber(solution.value[0][settings.halfWidth], 6)}.`,
          warning: convergenceWarning(solution) ?? warnOfCap([origin, edge], settings.maxWait),
        };
      },
    },
    {
      id: "map",
      title: "When to look, from each position",
      note: "Find the column of the position that you last saw. Time runs up the page: look at the first coloured cell. The edge is ragged because the walker can be at the origin only on every other step.",
      compute(settings, solver) {
        const { solution, x, waits } = solveShownStates(settings, solver);
        const steps = Math.min(settings.maxWait, roundUp(Math.max(10, 1.2 * largest(waits))));
        const states = x.map((position) => position + settings.halfWidth);
        const values = fillCells(
          steps,
          states,
          (level, state) => solution.looks[entryAt(solution, level, solution.action[0][state], state)],
        );
        return {
          text: `In the states shown, the next look comes after ${formatRange(Math.min(...waits), largest(waits), "step")}.`,
          warning: warnOfCap(waits, settings.maxWait),
          figure: {
            x: SEEN_AXIS,
            y: SINCE_AXIS,
            cells: { x0: x[0], y0: 1, columns: x.length, values, classes: LOOK_CLASSES },
            series: [{ name: "first look", mark: "step", x, y: waits.map((wait) => wait - 0.5) }],
          },
        };
      },
    },
    {
      id: "policy",
      title: "Which way to push, and for how long",
      note: "The whole policy: which way to push on seeing each state, and how long to keep pushing unseen.",
      compute(settings, solver) {
        const { solution, x, waits } = solveShownStates(settings, solver);
        const actions = x.map((position) => solution.action[0][position + settings.halfWidth]);
        const { halfWidth, switchingCost } = settings;
        const left = range(-halfWidth, halfWidth).filter((_, i) => solution.action[0][i] === 1);
        const where =
          left.length > 1
            ? `from x = ${formatNumber(left[0])} to ${formatNumber(largest(left))}`
            : `at x = ${formatNumber(left[0])}`;
        const turn = ` If you were pushing right, it ${left.length ? `pays to switch to left ${where}` : "never pays to switch"}.`;
        const further = x.length > 1 ? `; at ${x.at(-1)}, after ${formatCount(waits[x.length - 1], "step")}` : "";
        return {
          text: `If you see the walker at the origin, look again after ${formatCount(waits[x.indexOf(0)], "step")}${further}.${switchingCost ? turn : ""}`,
          warning: warnOfCap(waits, settings.maxWait),
          figure: {
            x: SEEN_AXIS,
            y: { ...WAIT_AXIS, max: roundUp(Math.max(40, largest(waits))) },
            series: PUSHES.map((way, action) => {
              const y = waits.map((n, i) => (actions[i] === action ? n : Number.NaN));
              return { name: `push ${way}`, mark: "bars", colour: { action }, x, y };
            }),
          },
        };
      },
    },
    game,
    {
      id: "value",
      title: "The value of each position",
      note: "All that you can expect to earn, less costs, from the moment you see the walker at x.",
      compute(settings, solver) {
        const { solution, x } = solveShownStates(settings, solver);
        /** @type {(name: string, values: number[]) => Series} */
        const curve = (name, values) => ({ name, x, y: x.map((position) => values[position + settings.halfWidth]) });
        const freely = walkProblem(settings, { observationCost: 0, switchingCost: 0, maxWait: 1 });
        const free = solvePolicy(solver, freely).value[0];
        const series = settings.switchingCost
          ? PUSHES.map((way, action) => ({
              ...curve(`was pushing ${way}`, solution.value[action]),
              colour: { action },
            }))
          : [curve("optimal", solution.value[0])];
        const loss = free[settings.halfWidth] - solution.value[0][settings.halfWidth];
        return {
          text: `At the origin, the costs take ${loss > 2 * solution.errorBound ? formatNumber(loss) : "nothing"} from the value. The solver's error is at most ${formatNumber(solution.errorBound, 2)}.`,
          figure: {
            x: SEEN_AXIS,
            y: { label: "value" },
            series: [{ ...curve("no costs", free), colour: "reference", dash: "dotted" }, ...series],
          },
        };
      },
    },
    {
      ...WORTH,
      compute: (settings, solver) =>
        compareSimpleRules(solver, walkProblem(settings), settings.halfWidth, spaceEvenly(6, 24)),
    },
    {
      id: "switching-costs",
      title: "The waits at four switching costs",
      note: "The left panel of the paper's Figure 4.2, with c = 0.25, for a walker that was being pushed right.",
      compute: waitFamily("g", "switchingCost", [0, 0.5, 1, 2]),
    },
    {
      id: "observation-costs",
      title: "The waits at four costs of a look",
      note: "The right panel of Figure 4.2, with g = 0.25. Widen “States shown” to see the whole walk.",
      compute: waitFamily("c", "observationCost", [0.125, 0.5, 1, 2]),
    },
    {
      id: "solver",
      title: "The equation behind each cell of the map",
      note: `Choose a cell to see its two offers. To fit, the walk is cut to ±${SHORT_WALK.halfWidth} and the waits to ${SHORT_WALK.maxWait} steps, so the values differ from those of a longer walk.`,
      wide: true,
      compute: (settings, solver) =>
        showSolver(
          buildShortWalkLab(settings, solver),
          { cell: settings.cell, detail: "solution", iteration: 0, answer: "" },
          solver,
        ),
      ...pairSheetWithWorking,
    },
    ...schedulePanels,
    ...playPanels,
    ...cloudPanels,
  ],
  prompts: [
    {
      panel: "map",
      ask: "Make looks free. Why does the policy still wait when the walker is far from home?",
      set: { observationCost: 0 },
      answer:
        "Until the walker could have passed home, nothing that you saw would change your push. Even a free look gains nothing before then, and when the two offers tie, the solver waits.",
    },
    {
      panel: "value",
      ask: "Make every push work, so that you always know where the walker is. Do the fees still cost you anything?",
      set: { theta: 1 },
      answer:
        "Yes. A look now tells you nothing, but it is still the only moment at which you may turn the push round. Schedules, below, remove that need.",
    },
    {
      panel: "schedule-waits",
      ask: "Make looks expensive. Do schedules matter more, or less?",
      set: { observationCost: 2 },
      answer:
        "Much more. A constant push carries the walker past home, and only a look can stop it. A schedule can push to and fro to keep the walker near home, so it can wait far longer before it pays.",
    },
  ],
  questions: [
    {
      ask: "You see the walker 8 places to the left. Pushes become more reliable. What happens to the wait for your next look?",
      from: { observationCost: 1 },
      to: { theta: 0.95 },
      outcome: waitFrom(-8),
      why: "The walker reaches the origin sooner, and from then on every unseen push carries it further away.",
    },
    {
      ask: "You see the walker at the origin. The cost of a look doubles. What happens to the wait?",
      from: { observationCost: 1 },
      to: { observationCost: 2 },
      outcome: waitFrom(0),
      why: "You let the walker drift further off, until turning it round is worth the higher fee.",
    },
    {
      ask: "You see the walker 3 places to the left. Looks were cheap, and now they become free. What happens to the longest that you can wait without losing anything?",
      to: { observationCost: 0 },
      outcome: waitFrom(-3),
      why: "Until the walker could have passed the origin, nothing that you saw would change your push. Even a free look gains nothing.",
    },
    {
      ask: "Looks are expensive, and now every push works. What happens to the value?",
      from: { observationCost: 2 },
      to: { theta: 1 },
      outcome: {
        label: "Value at the origin",
        guesses: AMOUNT,
        measure: (settings, { solve }) => solve(walkProblem(settings)).value[0][settings.halfWidth],
      },
      why: "A sure push sweeps the walker past the origin at full speed, and only an expensive look can turn it. Failed pushes let it linger there.",
    },
  ],
};
