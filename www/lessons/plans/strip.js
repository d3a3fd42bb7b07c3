/** A plan that the reader writes: a strip of actions, over the woods that may follow from it. */

import { describePlan } from "../../advice/plans.js";
import { formatCount, formatNumber } from "../../format.js";
import { largest, quantiles, range } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, EDGE, FOG, INK, LINE, LOOK, PAPER, SOFT, VALUE } from "../../scene/colours.js";
import { draggable, grip, pressable, target } from "../../scene/handles.js";
import { at, label, path, rect, scale } from "../../scene/shapes.js";
import { bestPlans, forestProblem, WORDS } from "./forest.js";
import { actionInYear } from "./rules.js";
import { YEARS } from "./settings.js";
import { warnIfUnproved } from "./solutions.js";
import { advanceBelief, FELL, GROW, tree, WOOD } from "./trees.js";

/** @import { Plan } from "../../api-types.js" */
/** @import { Attributes, Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ plan: Plan, beliefs: number[][], yours: number, best: number }} Strip */

/** So many equally likely woods are drawn for each year. */
const WOODS = 5;
const STRIP = { top: 34, tall: 40 };
const SCORES = 46;

/** @type {(text: string) => Plan} */
function parsePlan(text) {
  const actions = [...text.slice(0, -1)].map((letter) => (letter === "f" ? FELL : GROW));
  return text.endsWith("r") ? { actions, repeatFrom: 0 } : { actions };
}

/** @type {(plan: Plan) => { plan: string }} */
const formatPlan = ({ actions, repeatFrom }) => ({
  plan: actions.map((action) => (action === FELL ? "f" : "g")).join("") + (repeatFrom === undefined ? "s" : "r"),
});

/** @type {(strip: Strip, x: (year: number) => number, size: Size) => Drawing} a column for each year, in fog unless it is known */
function drawWoods({ plan, beliefs }, x, { height }) {
  const top = STRIP.top + STRIP.tall + 4;
  const rise = (height - SCORES - top - 10) / WOODS;
  const pitch = x(1) - x(0);
  const size = Math.min(rise / 44, pitch / 25);
  const known = beliefs.map((belief, year) => largest(belief) > 1 - 1e-9 || actionInYear(plan, year) === undefined);
  const banks = known.flatMap((clear, year) => {
    if (clear || !known[year - 1]) return [];
    const end = [...known, true].indexOf(true, year);
    return rect(x(year), top, x(end) - x(year), WOODS * rise + 6, { rx: 14, fill: FOG, opacity: 0.7, class: "glide" });
  });
  const trees = beliefs.map((belief, year) => {
    const felled = actionInYear(plan, year) === FELL;
    const transform = `rotate(${felled ? 62 : 0}) scale(${size})`;
    return quantiles(belief, WOODS).map((state, row) =>
      tree(x(year + 0.5) - (felled ? 14 * size : 0), top + (WOODS - row) * rise - 2, state, {
        key: `${year} ${row}`,
        transform,
      }),
    );
  });
  return [banks, trees];
}

/** @type {(strip: Strip, size: Size) => Drawing} */
function drawScores({ yours, best }, { width, height }) {
  const length = scale([0, Math.max(best, 1e-9)], [0, width - 128]);
  /** @type {(y: number, name: string, value: number, fill: string) => Drawing} */
  const bar = (y, name, value, fill) => [
    label(0, y, name, { anchor: "start", fill }),
    rect(72, y - 5, length(best), 10, { rx: 5, fill: LINE }),
    rect(72, y - 5, length(value), 10, { rx: 5, fill, class: "glide" }),
    label(width - 2, y, formatNumber(value), { anchor: "end", bold: true, fill }),
  ];
  return [bar(height - 32, "your plan", yours, INK), bar(height - 11, "best plan", best, VALUE)];
}

/** @type {(strip: Strip, size: Size) => Drawing} */
function draw(strip, size) {
  const { plan } = strip;
  const { actions } = plan;
  const x = scale([0, YEARS + 1], [0, size.width]);
  const pitch = x(1) - x(0);
  const middle = STRIP.top + STRIP.tall / 2;
  const surveys = plan.repeatFrom === undefined;
  const cells = range(0, YEARS).map((year) => {
    const action = actionInYear(plan, year);
    const box = (/** @type {Attributes} */ style) =>
      rect(x(year) + 1, STRIP.top, pitch - 2, STRIP.tall, { rx: 6, ...style });
    if (action === undefined) return year > actions.length && box({ fill: "none", stroke: LINE });
    const name = WOOD.actions[action];
    const own = year < actions.length;
    const cell = [
      box({ fill: actionColour(action), opacity: own ? 1 : 0.4 }),
      at(
        x(year + 0.5),
        middle,
        { transform: pitch > 40 ? "" : "rotate(-90)" },
        label(0, 0, name, { bold: true, fill: PAPER }),
      ),
    ];
    const changed = actions.map((one, i) => (i === year ? GROW + FELL - one : one));
    return own ? pressable(`Year ${year + 1}: ${name}`, formatPlan({ ...plan, actions: changed }), cell) : cell;
  });
  const drag = {
    label: "Years in the plan",
    value: actions.length,
    stops: range(1, YEARS),
    at: scale([0, 1], [x(0.5), x(1.5)]).invert,
    set: (/** @type {number} */ years) =>
      formatPlan({ ...plan, actions: range(0, years - 1).map((year) => actions[year] ?? GROW) }),
  };
  const end = x(actions.length + 0.5);
  const before = end > size.width / 2;
  const style = { anchor: before ? "end" : "start", fill: surveys ? LOOK : SOFT };
  const colour = surveys ? LOOK : INK;
  const words = `${surveys ? "survey" : "repeat"} after ${formatCount(actions.length, "year")}`;
  return [
    drawWoods(strip, x, size),
    cells,
    draggable(
      drag,
      target(end - pitch / 2, 0, pitch, STRIP.top + STRIP.tall),
      path(`M${end} 20V${STRIP.top + (surveys ? 6 : 0)}`, surveys ? LOOK : EDGE),
      surveys && coin(end, middle, Math.min(14, pitch / 2 - 1)),
      grip(end, 15, colour),
    ),
    label(end + (before ? -19 : 19), 15, words, style),
    drawScores(strip, size),
  ];
}

/** @type {Panel<Settings>} */
export const stripPanel = {
  id: "scene",
  title: "Write a plan for the wood",
  extra: true,
  height: 19.5,
  compute(settings, solver) {
    const { found, observationCost } = settings;
    const state = WOOD.states.indexOf(found);
    const plan = parsePlan(settings.plan);
    const solution = bestPlans(settings, solver);
    const rule = solution.plan.map((row) => row.map((other, x) => (x === state ? plan : other)));
    const yours = solver.wasm.evaluatePlans({ ...forestProblem(settings, observationCost), plan: rule }).value[0][
      state
    ];
    const best = solution.value[0][state];
    const beliefs = [WOOD.states.map((_, x) => Number(x === state))];
    for (const year of range(0, YEARS - 1)) {
      const action = actionInYear(plan, year);
      if (action !== undefined) beliefs.push(advanceBelief(beliefs[year], action));
    }
    const shortfall = best - yours;
    const perfect = shortfall <= solution.errorBound + 1e-9 * Math.abs(best);
    const advice = solution.plan[0][state];
    const fits = advice.actions.length <= YEARS && !advice.repeatFrom;
    const surveys = plan.repeatFrom === undefined;
    const swapped = formatPlan({ ...plan, repeatFrom: surveys ? 0 : undefined });
    return {
      headline: perfect ? "You have found the best plan" : `${formatNumber(shortfall, 3)} short of the best plan`,
      text:
        `On finding the wood ${found}, you ${describePlan(plan, WOOD.actions, { ...WORDS, most: 4 })}. ` +
        (perfect ? "No plan does better." : `That is worth ${formatNumber(shortfall, 3)} less than the best plan.`),
      warning: warnIfUnproved([solution]),
      scene: { plan, beliefs, yours, best },
      csv: {
        columns: ["year", ...WOOD.states, "value of your plan", "value of the best plan"],
        rows: beliefs.map((belief, year) => [year, ...belief, yours, best]),
      },
      buttons: [
        { label: "Never survey", pressed: !surveys, set: swapped },
        { label: "Show the best plan", quiet: true, set: fits && !perfect ? formatPlan(advice) : undefined },
      ],
    };
  },
  draw,
};
