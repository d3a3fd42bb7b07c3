/** The panels that give the advice: in words, as a table, and as a picture. */

import { findBestPolicy } from "../../advice/best.js";
import { drawTimelines, formatDuration, waitOf } from "../../advice/plans.js";
import { solveFiniteOnce } from "../../advice/search.js";
import { describeCaveat, summarise, tabulate } from "../../advice/summary.js";
import { joinPresent } from "../../advice/words.js";
import { largest } from "../../numbers.js";
import { checkOnce, problemOf } from "./problem.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Advice } from "../../advice/words.js" */
/** @import { Cells, Panel, Solver, View } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

/** The most actions that the finite map's legend names. */
const NAMED = 8;

/** @type {Panel<Settings>} */
export const summary = {
  id: "summary",
  compute: (settings, solver) =>
    summarise(problemOf(settings, solver), solver, checkOnce(settings.model, solver).notes),
};

/** @type {Panel<Settings>} */
export const table = {
  id: "policy",
  title: "What to do",
  note: "Each amount is for all that you can then expect to earn and to pay.",
  lead: true,
  plain: true,
  *compute(settings, solver) {
    const resolved = problemOf(settings, solver);
    const advice = yield* findBestPolicy(resolved, solver, (sofar) => tabulate(sofar, resolved));
    return { ...tabulate(advice, resolved), warning: describeCaveat(advice, resolved) };
  },
};

/** @type {(resolved: Resolved, solver: Solver) => View} the action and the wait, for a look at each time */
function drawSchedule(resolved, solver) {
  const { states, actions, action, wait } = solveFiniteOnce(resolved, solver);
  const columns = Number(resolved.terms.horizon);
  /** An action's class is its index, and its class with no more looks comes after them all. */
  const values = new Uint8Array(states.length * columns);
  const waits = new Float64Array(values.length);
  values.forEach((_, at) => {
    const x = Math.floor(at / columns);
    const n = at % columns;
    const chosen = action[n][0][x];
    waits[at] = wait[n][chosen][x] || Number.NaN;
    values[at] = waits[at] ? chosen : actions.length + chosen;
  });
  const used = new Set(values);
  /** @type {(offset: number, suffix: string, opacity: number) => Cells["classes"]} */
  const byAction = (offset, suffix, opacity) =>
    actions.map((name, action) => {
      const named = used.has(offset + action) && (used.size <= NAMED || action < NAMED / 2);
      return { name: named ? name + suffix : undefined, colour: { action }, opacity };
    });
  const classes = [...byAction(0, "", 0.7), ...byAction(actions.length, ", no more looks", 0.22)];
  return {
    text: "Where the colour is faint, no further look repays its cost.",
    figure: {
      x: { label: "time of this look", integer: true },
      y: { label: "state seen", names: states, reverse: true },
      cells: { x0: 0, y0: 0, columns, values, classes, numbers: { label: "steps to the next look", values: waits } },
    },
  };
}

/** @type {Panel<Settings>} */
export const map = {
  id: "map",
  title: "The policy map",
  note: "A row for each state that a look can show, coloured by the action to take.",
  lead: true,
  height: 13,
  *compute(settings, solver) {
    const resolved = problemOf(settings, solver);
    const words = resolved.units;
    const before = settings.switchingCost ? ` The action before the look is “${settings.model.actions[0]}”.` : "";
    if (settings.objective === "finite") {
      const { text, figure } = drawSchedule(resolved, solver);
      return { text: text + before, figure };
    }
    /** @type {(advice: Advice) => View} */
    const view = (advice) => {
      const all = advice.states.map((name, x) => ({ name, plan: advice.plan[0][x] }));
      const rows = all.filter((_, x) => !words.ended.includes(x) || x === resolved.start);
      const waits = rows.flatMap(({ plan }) => waitOf(plan) ?? []);
      const sentences = [
        waits.length && `At the dot, ${words.look}. The longest wait is ${formatDuration(largest(waits), words)}.`,
        waits.length < rows.length && "A bar with no dot goes on for ever.",
        words.visible.length && "A state that shows itself cuts any bar short, and begins its own.",
      ];
      return { text: joinPresent(sentences) + before, figure: drawTimelines(rows, advice.actions, words) };
    };
    const advice = yield* findBestPolicy(resolved, solver, view);
    return { ...view(advice), warning: describeCaveat(advice, resolved) };
  },
};
