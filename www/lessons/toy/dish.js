/** The story's pictures of the two-state chain as a dish that slips: played by hand, by the clock, and at its best. */

import { every, percent, shown } from "../../format.js";
import { gamePanel } from "../../lab/game.js";
import { NETWORK } from "../../lab/network.js";
import { range } from "../../numbers.js";
import { closedForm, gameOf, problemOf } from "./settings.js";

/** @import { Figure, Panel, Series } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The dish that the best routine is compared with, and how long both are followed. */
const ROUTINE = { p: 0.9, steps: 36 };

/** @type {(looks: number[], time: number) => number} the last before `time`, or 0 */
const lastLook = (looks, time) => looks.filter((look) => look < time).at(-1) ?? 0;

/**
 * The chance that the dish is aligned at each time up to `last`, and what each look restores.
 * @param {number} p
 * @param {number[]} looks
 * @param {{ now: number, last: number }} times those after `now` are pale
 * @returns {Figure & { series: Series[] }}
 */
function fading(p, looks, { now, last }) {
  /** @type {(x: number[]) => { x: number[], y: number[] }} */
  const chances = (x) => ({ x, y: x.map((t) => p ** (t - lastLook(looks, t))) });
  return {
    x: { label: "time, in steps", integer: true },
    y: { label: "chance that it is aligned", min: 0, max: 1.15 },
    series: [
      { name: "restored by a look", mark: "bars", colour: "look", x: looks, y: looks.map(() => 1) },
      { name: "", mark: "bars", ...chances(range(0, now)) },
      { name: "", mark: "bars", colour: "muted", faint: true, ...chances(range(now + 1, last)) },
    ],
  };
}

/** @type {Panel<Settings>} */
export const dishPanel = {
  ...gamePanel(gameOf, { ...NETWORK, choose: (state) => state }, "0"),
  id: "dish",
  extra: true,
};

/** @type {Panel<Settings>} */
export const rhythmPanel = {
  id: "rhythm",
  title: "Too often wastes fees, too seldom loses earnings",
  extra: true,
  compute(settings, solver) {
    const { every: m, observationCost } = settings;
    const x = range(1, Math.max(20, m));
    const { free, looks } = solver.wasm.fixedIntervals(problemOf(settings), 0, 1, x.length);
    const values = x.map((_, i) => free[i] - observationCost * looks[i]);
    const [earned, value] = [free[m - 1], values[m - 1]];
    const best = closedForm(settings, solver, observationCost).interval === m ? " No other m does better." : "";
    return {
      text: `Look ${every(m)}: the dish earns ${shown(earned)} and the fees take ${shown(earned - value)}, which leaves a value of ${shown(value)}.${best}`,
      figure: {
        x: { label: "steps between looks m", integer: true, min: 0.5, max: x.length + 0.5 },
        y: { label: "total over all time" },
        series: [
          { name: "fees", mark: "bars", colour: "look", x: [m], y: [earned] },
          { name: "", mark: "bars", x: [m], y: [value] },
          { name: "earnings", colour: "muted", dash: "dashed", x, y: free },
          { name: "value", x, y: values },
        ],
      },
    };
  },
};

/** @type {Panel<Settings>} */
export const routinePanel = {
  id: "routine",
  title: "A steadier dish fades more slowly, so its looks spread out",
  extra: true,
  height: 17,
  compute({ p, discount, observationCost }, solver) {
    const [{ interval, threshold }, other] = [p, ROUTINE.p].map((p) =>
      closedForm({ p, discount }, solver, observationCost),
    );
    /** @type {(interval: number | undefined) => number[]} */
    const looksAt = (interval) => range(1, ROUTINE.steps).filter((time) => interval && time % interval === 0);
    const figure = fading(p, looksAt(interval), { now: ROUTINE.steps, last: ROUTINE.steps });
    const x = looksAt(other.interval);
    figure.series.push({
      name: `the looks when p = ${ROUTINE.p}`,
      mark: "rings",
      colour: "look",
      x,
      y: x.map(() => 1.08),
    });
    const reason = threshold ? `a freshly aimed dish earns only ${shown(threshold)} in all` : "the dish never slips";
    return {
      text: interval
        ? `It is best to look ${every(interval)}, by when the chance has faded to ${percent(p ** interval)}.`
        : `It is best never to look: ${reason}.`,
      figure,
    };
  },
};
