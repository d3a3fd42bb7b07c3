/** The panels that show which parameter matters, and where the advice changes with one. */

import { describeCase } from "../../advice/plans.js";
import { computeSweep, computeTornado, findRanges } from "../../advice/sensitivity.js";
import { withSettings } from "../../advice/tables.js";
import { formatAmount, formatPlain } from "../../advice/units.js";
import { chooseSign, describePolicy, toleranceOf } from "../../advice/words.js";
import { quote, stripMarks } from "../../format.js";
import { largest, range } from "../../numbers.js";
import { EDGE, INK, VALUE } from "../../scene/colours.js";
import { at, caption, fitText, label, path, rect, scale, widthOf } from "../../scene/shapes.js";
import { dashedSeries, markerSeries } from "../parts/views.js";
import { computeComparison } from "./compare.js";
import { hasParameters } from "./sliders.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Trial } from "../../advice/sensitivity.js" */
/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel, Solver, Table, View, Work } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

/** @typedef {{ at: string, change: number, changeText: string, loss: number, lossText: string }} Bar */
/** @typedef {{ headings: string[], rows: { label: string, bars: Bar[] }[] }} Tornado */

/** @type {View} */
const UNNAMED = { text: "This needs a model with named parameters. Start from the pump to see one." };
/** The most parameters drawn. The CSV file has them all. */
const DRAWN = 12;
/** The most lines of advice in a row of the sweep's table. */
const LINES = 5;
/** The rows of that table, where the advice changes too often to have one for each change. */
const SAMPLES = 5;
/** Advice that holds over less than this share of the sweep is passed over, as one change on the way to the next. */
const NARROW = 0.02;
/** The heights of the tornado's headings, of a parameter's name and of each of its bars. */
const HEAD = 40;
const NAME = 20;
const BAR = 16;
const ROW = NAME + 2 * BAR + 4;

/** @type {(rows: { label: string, low: number, high: number, fault?: string }[], trials: Trial[], resolved: Resolved) => string} */
function warnOfLimits(rows, trials, { units }) {
  const gap = largest(trials.map(({ gap }) => gap));
  const cuts = rows.flatMap(({ label, low, high, fault }) =>
    fault ? `${quote(label)} was tried only from ${formatPlain(low)} to ${formatPlain(high)}. ${fault}` : [],
  );
  const short =
    gap > 0
      ? [`Some searches were cut short, and may miss up to ${formatAmount(gap * units.level, units, 2)} ${units.each}.`]
      : [];
  return [...cuts.slice(0, 3), ...short].join("\n");
}

/** @type {(scene: Tornado, size: Size) => Drawing} */
function drawTornado({ headings, rows: all }, { width, height }) {
  // In a short frame, those that matter least are left out.
  const rows = all.slice(0, Math.max(1, (height - HEAD) / (NAME + 2 * BAR - 2)));
  const bars = rows.flatMap((row) => row.bars);
  /** @param {(bar: Bar) => string} text */
  const room = (text) => 6 + largest(bars.map((bar) => widthOf(text(bar))));
  const left = room((bar) => bar.at) + 4;
  const split = left + 0.62 * (width - left);
  const changes = [0, ...bars.map(({ change }) => change)];
  const below = room((bar) => (bar.change < 0 ? bar.changeText : ""));
  const above = room((bar) => (bar.change < 0 ? "" : bar.changeText));
  const x = scale([Math.min(...changes), Math.max(...changes)], [left + below, split - above - 8]);
  const lost = scale([0, largest(bars.map(({ loss }) => loss))], [split, width - room((bar) => bar.lossText)]);
  /** @type {(from: number, to: number, y: number, text: string, fill: string, end: number) => Drawing} */
  const bar = (from, to, y, text, fill, end) => [
    rect(Math.min(from, to), y + 2, Math.abs(to - from), BAR - 4, { rx: 2, fill, opacity: end ? 1 : 0.5 }),
    label(to + (to < from ? -4 : 4), y + BAR / 2, text, { anchor: to < from ? "end" : "start" }),
  ];
  const pitch = (height - HEAD) / rows.length;
  return [
    headings.map((text, i) => {
      const from = i < 2 ? 0 : split;
      const to = i < 2 ? split - 8 : width;
      return caption(from, 8 + 15 * (i % 2), fitText(text, to - from), { anchor: "start" });
    }),
    rows.map((row, index) =>
      at(
        0,
        HEAD + index * pitch,
        { key: index },
        label(0, NAME / 2 - 1, fitText(row.label, width, 13), { size: 13, anchor: "start", bold: true }),
        path(`M${x(0)} ${NAME}v${2 * BAR}M${split} ${NAME}v${2 * BAR}`, EDGE, 1),
        row.bars.map((one, end) => {
          const y = NAME + end * BAR;
          return [
            caption(0, y + BAR / 2, one.at, { anchor: "start" }),
            bar(x(0), x(one.change), y, one.changeText, VALUE, end),
            bar(split, lost(one.loss), y, one.lossText, INK, end),
          ];
        }),
      ),
    ),
  ];
}

/** @type {(resolved: Resolved, solver: Solver, most: number) => Work<View>} with bars for at most this many parameters */
export function* tornadoView(resolved, solver, most) {
  const { units } = resolved;
  const { value, rows } = yield* computeTornado(resolved, solver);
  if (!rows.length) return UNNAMED;
  const { sign, noun } = chooseSign([value]);
  const trials = rows.flatMap(({ ends }) => ends);
  const slack = toleranceOf(trials[0].advice);
  /** @param {number} sum */
  const yearly = (sum) => (Math.abs(sum) > slack ? formatAmount(sum * units.level, units, 3) : "0");
  /** @type {(trial: Trial) => Bar} */
  const barOf = (trial) => {
    const change = Math.abs(trial.value - value) > slack ? sign * (trial.value - value) : 0;
    const loss = trial.loss > slack ? trial.loss : 0;
    const changeText = (change > 0 ? "+" : "") + yearly(change);
    return { at: `at ${formatPlain(trial.at)}`, change, changeText, loss, lossText: yearly(loss) };
  };
  const drawn = rows.slice(0, most).map(({ label, ends }) => ({ label, bars: ends.map(barOf) }));
  const worst = trials.reduce((most, trial) => (trial.loss > most.loss ? trial : most));
  const doubtful = rows.find(({ ends }) => ends.includes(worst))?.label;
  const verdict =
    worst.loss > slack
      ? `${doubtful === rows[0].label ? "It is also" : `${quote(doubtful ?? "")} is`} the one most worth knowing better: if it is really ${formatPlain(worst.at)}, keeping this advice loses ${yearly(worst.loss)} ${units.each}.`
      : "The advice stays best at both ends of every range.";
  const columns = ["parameter", "label", "end", "set to", "value", "change in value", "lost by keeping the advice"];
  columns.push(`change ${units.per}`, `lost ${units.per}`);
  const numbered = rows.flatMap(({ name, label, ends }) =>
    ends.map((end, i) => {
      const sums = [end.value - value, end.loss];
      return [name, label, i ? "high" : "low", end.at, end.value, ...sums, ...sums.map((sum) => sum * units.level)];
    }),
  );
  return {
    text: `${quote(rows[0].label)} moves the ${noun} most. ${verdict}${rows.length > most ? ` The first ${most} of ${rows.length} are drawn.` : ""}`,
    warning: warnOfLimits(rows, trials, resolved),
    scene: { headings: [`Change in ${noun}`, units.per, "Lost by keeping", "this advice"], rows: drawn },
    height: (HEAD + ROW * drawn.length) / 14,
    csv: withSettings({ columns, rows: numbered }, resolved),
  };
}

/** @type {Panel<Settings>} */
export const tornado = {
  id: "tornado",
  title: "Which number matters",
  note: "Each parameter at its low and its high. A number is worth measuring better only if being wrong about it loses something.",
  when: hasParameters,
  draw: drawTornado,
  compute: computeComparison((resolved, solver) => tornadoView(resolved, solver, DRAWN)),
};

/** @type {(segments: Trial[][], edges: string[], start: number) => Table} for each range, the lines that are new */
function tabulateSegments(segments, edges, start) {
  /** @param {Trial} trial */
  const describe = ({ advice, units }) =>
    describePolicy(advice, units, { start, most: advice.states.length * advice.actions.length });
  /** @type {(trial: Trial, before?: Trial) => string} */
  function listNewLines(trial, before) {
    const old = new Set(before && describe(before));
    const lines = describe(trial).filter((line) => !old.has(line));
    return [...lines.slice(0, LINES), ...(lines.length > LINES ? ["…"] : [])].join(" ");
  }
  const rows = segments.map((segment, i) => {
    const drift = listNewLines(segment[segment.length - 1], segment[0]);
    const value = listNewLines(segment[0], segments[i - 1]?.at(-1));
    return [`${edges[i]} to ${edges[i + 1]}`, { value, aside: drift && `By ${edges[i + 1]} it is: ${drift}` }];
  });
  return { columns: ["range", "the advice, and what is new in it"], rows };
}

/** @type {(trials: Trial[], resolved: Resolved) => Table} the plan from the starting state, at a few of the values */
function tabulateSamples(trials, { states, actions, start }) {
  const rows = range(0, SAMPLES - 1).map((sample) => {
    const { at, advice, units } = trials[Math.round((sample * (trials.length - 1)) / (SAMPLES - 1))];
    return [formatPlain(at, 3), describeCase(advice.plan[0][start], start, actions, { ...units, most: 6 })];
  });
  return { columns: ["at", `the advice from ${quote(states[start])}`], rows };
}

/** @type {(exact: boolean | undefined, places: string) => string} */
function describeChanges(exact, places) {
  if (exact === undefined) return "the advice changes too often to list";
  if (exact) return places ? `the advice changes near ${places}` : "the advice stays the same";
  return `the advice's lengths of time change bit by bit${places ? `, and its actions near ${places}` : ", but not its actions"}`;
}

/** @type {Panel<Settings>} */
export const sweep = {
  id: "sweep",
  title: "Where the advice changes",
  note: "One parameter goes from its low to its high. The gap between the curves is what keeping the present advice would lose.",
  when: hasParameters,
  height: 15,
  compute: computeComparison(function* (resolved, solver, { vary }) {
    const { units, start } = resolved;
    const ranges = findRanges(resolved);
    if (!ranges.length) return UNNAMED;
    const ranged = ranges.find(({ name }) => name === vary) ?? ranges[0];
    const swept = yield* computeSweep(resolved, ranged, solver);
    const { label, low, high, exact, segments: all } = swept;
    const trials = all.flat();
    const segments = all.filter(
      (_, i) => !all[i - 1] || !all[i + 1] || all[i + 1][0].at - Number(all[i - 1].at(-1)?.at) > NARROW * (high - low),
    );
    const passed = segments.length < all.length ? " Advice that holds only over a very narrow range is left out." : "";
    const { sign, noun } = chooseSign(trials.map(({ value }) => value));
    const changes = segments.slice(1).map(([first], i) => (first.at + segments[i][segments[i].length - 1].at) / 2);
    const edges = [low, ...changes, high].map((edge) => formatPlain(edge, 3));
    const x = trials.map((trial) => trial.at);
    const verdict = describeChanges(exact, edges.slice(1, -1).join("; "));
    const best = trials.map(({ value }) => sign * value * units.level);
    const kept = trials.map(({ value, loss }) => sign * (value - loss) * units.level);
    const [first, last] = [best[0], best[best.length - 1]].map((value) => formatAmount(value, units));
    return {
      text: `As ${quote(label)} goes from ${formatPlain(low)} to ${formatPlain(high)}, the ${noun} goes from ${first} to ${last} ${units.each}, and ${verdict}.${passed}`,
      warning: warnOfLimits([swept], trials, resolved),
      figure: {
        x: { label },
        y: { label: `${noun} ${units.per}` },
        series: [
          { name: "best advice", x, y: best },
          dashedSeries("present advice", x, kept),
          { name: "advice changes", mark: "rule", colour: "muted", x: changes },
          markerSeries("now", ranged.value),
        ],
      },
      table: exact === undefined ? tabulateSamples(trials, resolved) : tabulateSegments(segments, edges, start),
      csv: {
        columns: [ranged.name, "value", `value ${units.per}`, "lost by keeping the advice", "advice"],
        rows: trials.map((trial) => [
          trial.at,
          trial.value,
          trial.value * trial.units.level,
          trial.loss,
          stripMarks(describePolicy(trial.advice, trial.units, { start }).join(" ")),
        ]),
      },
    };
  }),
};
