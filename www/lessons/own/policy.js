/** The panels that give the advice: in words, as a table, and as a picture. */

import { advise, printAdvice } from "../../advice/advice.js";
import { findBestPolicy } from "../../advice/best.js";
import { drawTimelines, formatDuration, waitOf } from "../../advice/plans.js";
import { describeCaveat, tabulate, tabulateSchedule } from "../../advice/tables.js";
import { joinPresent } from "../../advice/words.js";
import { quote } from "../../format.js";
import { canDrawAdviceOnMap, drawAdviceOnMap, measureAdviceOnMap, viewAdviceOnMap } from "../../lab/map/advice.js";
import { largest } from "../../numbers.js";
import { runsUpward } from "../../scene/names.js";
import { labOf } from "./lab.js";
import { checkOnce, problemOf } from "./problem.js";

/** @import { Advice } from "../../advice/advice.js" */
/** @import { FiniteSolution } from "../../api-types.js" */
/** @import { Optimum } from "../../problem/methods/index.js" */
/** @import { Cells, Panel, View } from "../../types.js" */
/** @import { Settings } from "./lab.js" */

/** The most actions that the finite map's legend names. */
const NAMED = 8;

/** @type {Panel<Settings>} */
export const summary = {
  id: "summary",
  *compute(settings, solver) {
    const resolved = problemOf(settings, solver);
    const { notes = [] } = checkOnce(settings.model, solver);
    /** @type {(advice: Advice) => View} */
    const view = (advice) => {
      const { text, warning } = printAdvice(advice);
      return { text, warning: joinPresent([...notes, warning], "\n"), buttons: advice.remedies };
    };
    return view(yield* advise(resolved, solver, view));
  },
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

/** @type {(schedule: FiniteSolution) => View} the action and the wait, for a look at each time */
function drawSchedule({ states, actions, action, wait }) {
  const columns = action.length;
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
      y: { label: "state seen", names: states, reverse: !runsUpward(states) },
      cells: { x0: 0, y0: 0, columns, values, classes, numbers: { label: "steps to the next look", values: waits } },
    },
  };
}

/** @type {Panel<Settings>} */
export const map = {
  id: "map",
  title: "The policy map",
  note: "What to do on seeing each state, coloured by the action to take.",
  lead: true,
  height: 13,
  minHeight: 16,
  *compute(settings, solver) {
    const resolved = problemOf(settings, solver);
    const words = resolved.units;
    const before = settings.switchingCost ? ` The action before the look is ${quote(resolved.actions[0])}.` : "";
    const lab = labOf(settings, solver);
    /** @type {(advice: Optimum) => View} */
    const view = (advice) => {
      if (canDrawAdviceOnMap(lab)) {
        const shown = viewAdviceOnMap(lab, advice, settings.place, solver);
        const csv = advice.schedule ? tabulateSchedule(advice.schedule, resolved).csv : shown.csv;
        return { ...shown, text: shown.text + before, csv };
      }
      if (advice.schedule) {
        const { text, figure } = drawSchedule(advice.schedule);
        return { text: text + before, figure, csv: tabulateSchedule(advice.schedule, resolved).csv };
      }
      const all = advice.states.map((name, x) => ({ name, plan: advice.plan[0][x] }));
      const rows = all.filter((_, x) => !words.ended.includes(x) || x === resolved.start);
      const waits = rows.flatMap(({ plan }) => waitOf(plan) ?? []);
      const sentences = [
        waits.length && `At the coin, ${words.look}. The longest wait is ${formatDuration(largest(waits), words)}.`,
        waits.length < rows.length && "A bar with no coin goes on for ever.",
        (words.visible.length || words.tests.length) &&
          `A state that ${words.tests.length ? "is found" : "shows itself"} cuts any bar short, and begins its own.`,
      ];
      return {
        text: joinPresent(sentences) + before,
        figure: drawTimelines(rows, advice.actions, words, "", runsUpward(advice.states)),
        height: Math.max(13, Math.min(28, 7 + 1.7 * rows.length)),
      };
    };
    const advice = yield* findBestPolicy(resolved, solver, view);
    return { ...view(advice), warning: describeCaveat(advice, resolved) };
  },
  measure: measureAdviceOnMap,
  draw: drawAdviceOnMap,
};
