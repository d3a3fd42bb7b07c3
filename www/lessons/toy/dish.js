/** The story's pictures of the two-state chain as a dish that slips: played by hand, by the clock, and at its best. */

import { counted, every, percent, shown } from "../../format.js";
import { range } from "../../numbers.js";
import { nextRound } from "../parts/game.js";
import { closedForm, problemOf } from "./settings.js";

/** @import { Figure, Panel, Series } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const STEPS = 20;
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
  id: "dish",
  title: "The longer you wait, the less likely it is still aligned",
  extra: true,
  height: 17,
  compute({ p, observationCost, seed, moves }, { wasm }) {
    /** The dish starts aimed at state 0. After that, a look comes with the move that matches what it shows. */
    const round = wasm.play({ model: { kind: "toy", p }, horizon: STEPS, observationCost }, 0, seed, `0${moves}`);
    const { turn, held, beliefs, believed, player, optimal } = round;
    const { path, looks, score } = player;
    const now = path.length - 1;
    /** @type {(time: number) => boolean} */
    const slipped = (time) => path[time] !== path[lastLook(looks, time)];
    const figure = fading(p, looks, { now, last: STEPS });
    const labels = looks.map((time) => (slipped(time) ? "✗" : "✓"));
    figure.series.push({ name: "", mark: "text", colour: "look", x: looks, y: looks.map(() => 1.08), labels });

    if (turn === "over") {
      const off = range(1, STEPS).filter((time) => slipped(time) && !looks.includes(time));
      figure.series.push({
        name: "was off, and earned nothing",
        mark: "dots",
        colour: "reference",
        x: off,
        y: off.map(() => 1.08),
      });
      return {
        figure,
        text:
          `You scored ${shown(score)} of a possible ${STEPS + 1}: you paid for ${counted(looks.length, "look")}, and the dish was off for ` +
          `${counted(off.length, "step")}. With the same luck, the best rule for looking scores ${shown(optimal.score)}.`,
        buttons: [nextRound(seed)],
      };
    }
    if (now < STEPS - 5) {
      const y = [Math.min(1.08, p ** (STEPS - 5 - lastLook(looks, now)) + 0.08)];
      figure.series.push({ name: "", mark: "text", colour: "muted", labels: ["if you wait"], x: [STEPS - 3], y });
    }
    const finding = slipped(now - 1) ? "✗ It had slipped, and is aimed again. " : "✓ It was still aligned. ";
    return {
      figure,
      text:
        `${looks.includes(now - 1) ? finding : ""}At time ${now} it is aligned with chance ${percent(beliefs[now][held])}. ` +
        `Expected score before this step: ${shown(believed, 3)}.`,
      buttons: [
        { label: "Wait", set: { moves: `${moves}w` }, primary: true },
        { label: `Look (costs ${shown(observationCost)})`, set: { moves: `${moves}l${path[now]}` }, primary: true },
      ],
    };
  },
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
