/** The figure `runs`: the reader's rule and the best one on the same luck, once and then many times. */

import { formatDuration, formatPeriod, periodOf } from "../advice/plans.js";
import { formatAmount, formatAsCost } from "../advice/units.js";
import { largest, range, roundUp, smallest, sum } from "../numbers.js";
import { LOOK } from "../scene/colours.js";
import { draggable, grip } from "../scene/handles.js";
import { at, path } from "../scene/shapes.js";
import { drawTimeline, timeScale } from "./lanes.js";
import { choosePace, findBestRule } from "./pace.js";
import { describeScore } from "./replay.js";
import { nextSeed } from "./settings.js";

/** @import { Plan, Rule } from "../api-types.js" */
/** @import { Panel, Series, Solver, View } from "../types.js" */
/** @import { Lab, Scenery, Source } from "./lab.js" */
/** @import { Timeline } from "./lanes.js" */

const MANY = 100;
const BINS = 36;
/** Above the timeline, for the handle. */
const HEAD = 30;

/** @type {(lab: Lab, best: Plan[][], every: number, solver: Solver) => Rule} the advice's actions, with looks by the clock */
function buildPeriodicRule({ setup }, best, every, { wasm }) {
  const { start, maxWait, horizon, ...problem } = setup;
  /** @type {(plan: Plan) => Plan} */
  const clocked = ({ actions, repeatFrom = actions.length - 1 }) => ({
    actions: range(0, every - 1).map(
      (step) => actions[step] ?? actions[repeatFrom + ((step - repeatFrom) % (actions.length - repeatFrom))],
    ),
  });
  const plan = best.map((row) => row.map(clocked));
  // A run to a horizon is played to its end, and needs no values.
  return { plan, value: horizon ? [] : wasm.evaluatePlans({ ...problem, plan }).value };
}

/**
 * Two heaps of scores, one above the axis and one below.
 * @param {Lab} lab
 * @param {{ scores: number[], value?: number }} best
 * @param {{ scores: number[], value?: number, name: string }} yours
 * @returns {View}
 */
function plotScores({ units }, best, yours) {
  const all = [...best.scores, ...yours.scores];
  const bin = roundUp(Math.max((largest(all) - smallest(all)) / BINS, 1e-6 * Math.abs(all[0]), 1e-9));
  /** @type {(scores: number[], way: number) => Pick<Series, "mark" | "x" | "y">} */
  const stackDots = (scores, way) => {
    const x = scores.map((score) => bin * Math.round(score / bin));
    const y = x.map((place, i) => way * x.slice(0, i + 1).filter((other) => other === place).length);
    return { mark: "dots", x, y };
  };
  /** @param {{ scores: number[], value?: number }} heap */
  function average({ scores, value }) {
    const mean = `${describeScore(sum(scores) / scores.length, units)} on average`;
    if (value === undefined) return mean;
    const paid = units.money && sum(scores) < 0;
    return `${mean} (the exact mean is ${paid ? formatAsCost(value, units) : formatAmount(value, units)})`;
  }
  const wins = yours.scores.filter((score, i) => score - best.scores[i] > 1e-9 * Math.abs(score)).length;
  /** @type {(value: number | undefined, colour: "value" | "reference") => Series[]} */
  const line = (value, colour) =>
    value === undefined ? [] : [{ name: "", mark: "rule", dash: "dashed", colour, x: [value] }];
  return {
    text:
      `Over ${best.scores.length} runs, each followed to its end, the best rule ${average(best)}, and your rule, ${yours.name}, ${average(yours)}. ` +
      `On the same luck, yours came out ahead in ${wins || "none"} of them.`,
    figure: {
      x: { label: "score of a whole run" },
      y: { label: "runs", hidden: true },
      series: [
        ...line(best.value, "value"),
        ...line(yours.value, "reference"),
        { name: "the best rule", ...stackDots(best.scores, 1) },
        { name: "your rule", colour: "reference", ...stackDots(yours.scores, -1) },
      ],
    },
  };
}

/**
 * @template {{ seed: number, every: number, runs: number }} S
 * @param {Source<S>} source
 * @param {{ rows?: Scenery["rows"], runs?: number }} [options] `runs` fixes their number
 * @returns {Panel<S>}
 */
export const runsPanel = (source, { rows, runs: fixed } = {}) => ({
  id: "runs",
  title: "Your rule against the best",
  note: "One run says little. Many show what a rule is worth.",
  height: 21,
  *compute(settings, solver) {
    const { wasm } = solver;
    const { seed } = settings;
    const lab = source(settings, solver);
    const { setup, states, actions, units } = lab;
    if (!lab.advice) throw new Error("The runs need the advice.");
    const advice = yield* lab.advice();
    const best = yield* findBestRule(lab);
    const { end } = yield* choosePace(lab);
    const written = lab.rule?.();
    const period = periodOf(advice.plan[0][setup.start]);
    const every = written
      ? 0
      : Math.min(settings.every || (period > 2 ? period >> 1 : period + 3), end, setup.maxWait ?? end);
    const rule = written ?? buildPeriodicRule(lab, advice.plan, every, solver);
    const name = written ? "as you wrote it" : `${units.look} ${formatPeriod(every, units)}`;
    const runs = fixed ?? settings.runs;
    const again = { label: "New luck", set: { seed: nextSeed(seed) }, primary: Boolean(fixed) };
    const other =
      runs > 1 ? { label: "Show one run", set: { runs: 1 } } : { label: `Run ${MANY} times`, set: { runs: MANY } };
    const buttons = fixed ? [again] : [{ ...other, primary: true }, again];

    if (runs > 1) {
      const [theirs, yours] = [best, rule].map((one) => [...wasm.scores({ ...setup, rule: one }, seed, runs)]);
      const value = setup.horizon ? undefined : rule.value[0][setup.start];
      const optimum = { scores: theirs, value: advice.value[0][setup.start] };
      return { ...plotScores(lab, optimum, { scores: yours, value, name }), buttons };
    }
    const [theirs, yours] = [best, rule].map((one) => wasm.follow({ ...setup, rule: one }, seed, end));
    const lanes = [
      { title: `Your rule: ${name}`, aside: describeScore(yours.score, units), run: yours },
      { title: "The best rule", aside: describeScore(theirs.score, units), run: theirs },
    ];
    return {
      text:
        `In ${formatDuration(end, units)} of the same luck, your rule ${describeScore(yours.score, units)}, and the best rule ${describeScore(theirs.score, units)}.` +
        (written
          ? ""
          : " Both choose the same actions on what they see. Drag the handle to change how often yours looks."),
      scene: { every, whole: { end, span: formatDuration(end, units), states, actions, lanes } },
      csv: {
        columns: ["step", "your state", "your action", "best rule's state", "best rule's action"],
        rows: range(0, end - 1).map((time) => [
          time,
          ...[yours, theirs].flatMap((run) => [states[run.path[time]], actions[run.actions[time]]]),
        ]),
      },
      buttons,
    };
  },
  draw(/** @type {{ every: number, whole: Timeline }} */ { every, whole }, { width, height }) {
    const x = timeScale(whole, width, rows);
    const drag = {
      label: "Steps between your looks",
      value: every,
      stops: range(1, whole.end),
      at: x.invert,
      set: "every",
    };
    return [
      at(0, HEAD, {}, drawTimeline(whole, { width, height: height - HEAD }, rows)),
      every > 0 && draggable(drag, path(`M${x(0)} 10v8m0 -4H${x(every)}`, LOOK), grip(x(every), 14, LOOK)),
    ];
  },
});
