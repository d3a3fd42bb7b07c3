/** The figure `runs`: the reader's rule and the best one on the same luck, once and then many times. */

import { formatDuration, formatPeriod, periodOf } from "../advice/plans.js";
import { formatAmount, formatAsCost } from "../advice/units.js";
import { joinPresent } from "../advice/words.js";
import { isolate } from "../format.js";
import { largest, range, roundUp, smallest, sum } from "../numbers.js";
import { LOOK } from "../scene/colours.js";
import { draggable, grip } from "../scene/handles.js";
import { at, path } from "../scene/shapes.js";
import { findFloor } from "./chain.js";
import { listTests, offersLook } from "./findings.js";
import { drawTimeline, layOutLanes, measureTimeline } from "./lanes.js";
import { LOWEST } from "./network.js";
import { choosePace, findBestRule, unrollPlan } from "./pace.js";
import { describeScore } from "./replay.js";
import { nextSeed } from "./settings.js";

/** @import { Plan, Rule, Run } from "../api-types.js" */
/** @import { Panel, Series, Solver, Table, View } from "../types.js" */
/** @import { Lab, Scenery, Source } from "./lab.js" */
/** @import { Timeline } from "./lanes.js" */

const MANY = 100;
const BINS = 36;
/** Above the timeline, for the handle. */
const HEAD = 30;

/**
 * The advice's actions, with looks by the clock. If no look is on offer, the first test takes its place, and no other is made.
 * @type {(lab: Lab, best: Plan[][], every: number, steady: number, solver: Solver) => Rule}
 */
function buildPeriodicRule(lab, best, every, steady, { wasm }) {
  const { start, maxWait, horizon, prizes, ...problem } = lab.setup;
  const tests = listTests(lab);
  /** @type {(plan: Plan) => Plan} */
  function clocked(plan) {
    const actions = unrollPlan(plan, every);
    if (offersLook(lab)) return { actions };
    const [first, cycle] = [actions, actions.map(() => steady)].map((round) =>
      round.map((action, step) => (step === every - 1 ? tests[0] : tests.includes(action) ? steady : action)),
    );
    return { actions: [...first, ...cycle], repeatFrom: every };
  }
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
  /** @type {(scores: number[], way: number) => Pick<Series, "mark"> & { x: number[], y: number[] }} */
  const stackDots = (scores, way) => {
    const x = scores.map((score) => bin * Math.round(score / bin));
    const y = x.map((place, i) => way * x.slice(0, i + 1).filter((other) => other === place).length);
    return { mark: "dots", x, y };
  };
  const above = stackDots(best.scores, 1);
  const below = stackDots(yours.scores, -1);
  /** @param {{ scores: number[], value?: number }} heap */
  function describeMean({ scores, value }) {
    const mean = `${describeScore(sum(scores) / scores.length, units)} on average`;
    if (value === undefined) return mean;
    const paid = units.money && sum(scores) < 0;
    return `${mean} (the exact mean is ${paid ? formatAsCost(value, units) : formatAmount(value, units)})`;
  }
  const runs = best.scores.length;
  const wins = yours.scores.filter((score, i) => score - best.scores[i] > 1e-9 * Math.abs(score)).length;
  const [theirs, mine] = [best, yours].map(
    ({ scores, value }) => (yours.value === undefined ? undefined : value) ?? sum(scores) / runs,
  );
  const shortfall = Math.abs(theirs - mine) > 1e-6 * Math.abs(theirs) ? theirs - mine : 0;
  const verdict = shortfall
    ? `does ${formatAmount(Math.abs(shortfall), units, 3)} ${shortfall > 0 ? "worse" : "better"}`
    : "does as well as the best";
  /** @type {(value: number | undefined, colour: "value" | "reference") => Series[]} */
  const markMean = (value, colour) =>
    value === undefined ? [] : [{ name: "", mark: "rule", dash: "dashed", colour, x: [value] }];
  return {
    headline: `Your rule came out ahead in ${wins || "none"} of ${runs} runs. On average it ${verdict}.`,
    text:
      `Over ${runs} runs, the best rule ${describeMean(best)}, and your rule, ${yours.name}, ${describeMean(yours)}. ` +
      "The rings mark the first run, which is the one that is shown alone.",
    figure: {
      x: { label: "score of a whole run" },
      y: { label: "runs", hidden: true },
      series: [
        ...markMean(best.value, "value"),
        ...markMean(yours.value, "reference"),
        { name: "the best rule", ...above },
        { name: "your rule", colour: "reference", ...below },
        { name: "", mark: "rings", colour: "reference", size: 1.3, x: [above.x[0], below.x[0]], y: [1, -1] },
      ],
    },
    csv: {
      columns: ["run", "your score", "best rule's score"],
      rows: yours.scores.map((score, i) => [i + 1, score, best.scores[i]]),
    },
  };
}

/** @type {(lab: Lab, runs: Run[], totals: number[]) => Table} what your rule and the best one did at each step, and scored */
function tabulateRuns({ states, actions }, runs, totals) {
  const parts = ["state", "looks", "action", "score so far"];
  const rows = range(0, largest(runs.map((run) => run.actions.length)) - 1).map((time) => [
    time,
    ...runs.flatMap(({ path, looks, actions: taken, tally }) =>
      time < taken.length
        ? [states[path[time]], Number(looks.includes(time)), actions[taken[time]], tally[time]]
        : ["", "", "", ""],
    ),
  ]);
  return {
    columns: ["step", ...["your", "best rule's"].flatMap((whose) => parts.map((part) => `${whose} ${part}`))],
    rows: [...rows, ["whole run", ...totals.flatMap((total) => ["", "", "", total])]],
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
  minHeight: LOWEST,
  *compute(settings, solver) {
    const { wasm } = solver;
    const { seed } = settings;
    const lab = source(settings, solver);
    const { setup, states, actions, units } = lab;
    if (!lab.advice) throw new Error("The runs need the advice.");
    const advice = yield* lab.advice();
    const best = yield* findBestRule(lab);
    const { end, steady } = yield* choosePace(lab);
    const written = lab.rule?.();
    const probe = offersLook(lab) ? units.look : actions[listTests(lab)[0]];
    if (!written && !probe)
      return { text: "With no look and no test, write a rule of your own to set against the best." };
    const period = periodOf(advice.plan[0][setup.start]);
    const every = written
      ? 0
      : Math.min(settings.every || (period > 2 ? period >> 1 : period + 3), end, setup.maxWait ?? end);
    const rule = written ?? buildPeriodicRule(lab, advice.plan, every, steady[0] ?? units.usual ?? 0, solver);
    const name = written ? "as you wrote it" : `${isolate(probe)} ${formatPeriod(every, units)}`;
    const runs = fixed ?? settings.runs;
    const again = { label: "New luck", set: { seed: nextSeed(seed) }, primary: Boolean(fixed) };
    const other =
      runs > 1 ? { label: "Show one run", set: { runs: 1 } } : { label: `Run ${MANY} times`, set: { runs: MANY } };
    const buttons = fixed ? [again] : [{ ...other, id: "runs", primary: true }, again];

    // One run or many, a score is that of the whole run, of which the timeline shows the start.
    const setups = [rule, best].map((one) => ({ ...setup, rule: one }));
    const [yours, theirs] = setups.map((one) => [...wasm.scores(one, seed, Math.max(1, runs))]);
    if (runs > 1) {
      const value = setup.horizon ? undefined : rule.value[0][setup.start];
      const optimum = { scores: theirs, value: advice.value[0][setup.start] };
      return { ...plotScores(lab, optimum, { scores: yours, value, name }), buttons };
    }
    // If the best rule's run is soon over, the picture is cut to suit. It does not depend on yours, so a drag is steady.
    const lasted = wasm.follow(setups[1], seed, end).actions.length;
    const shown = Math.min(end, Math.max(every, Math.ceil(roundUp(2 * lasted))));
    const played = setups.map((one) => wasm.follow(one, seed, shown));
    const totals = [yours[0], theirs[0]];
    const [mine, optimal] = totals.map((total) => describeScore(total, units));
    const goesOn = !setup.horizon && played.some((run) => run.actions.length === shown);
    const lanes = [`Your rule: ${name}`, "The best rule"].map((title, i) => ({
      title,
      aside: `${[mine, optimal][i]}${goesOn ? " in all" : ""}`,
      run: played[i],
    }));
    const span = `${goesOn ? "the first " : ""}${formatDuration(shown, units)}`;
    return {
      text: joinPresent([
        `On the same luck, your rule ${mine}, and the best rule ${optimal}.`,
        goesOn && `These scores are for the whole run, of which the picture shows ${span}.`,
        !written && offersLook(lab) && "Both choose the same actions on what they see.",
        !written && `Drag the handle to change how often yours ${offersLook(lab) ? "looks" : "tests"}.`,
      ]),
      scene: { every, whole: { end: shown, span, states, actions, lanes, floor: findFloor(lab) } },
      csv: tabulateRuns(lab, played, totals),
      buttons,
    };
  },
  measure: (/** @type {{ whole: Timeline }} */ { whole }, width) => HEAD + measureTimeline(whole, width, rows),
  draw(/** @type {{ every: number, whole: Timeline }} */ { every, whole }, { width, height }) {
    const size = { width, height: height - HEAD };
    const { x } = layOutLanes(whole, size, rows);
    const drag = {
      label: "Steps between your looks",
      value: every,
      stops: range(1, whole.end),
      at: x.invert,
      set: "every",
    };
    return [
      at(0, HEAD, {}, drawTimeline(whole, size, rows)),
      every > 0 && draggable(drag, path(`M${x(0)} 10v8m0 -4H${x(every)}`, LOOK), grip(x(every), 14, LOOK)),
    ];
  },
});
