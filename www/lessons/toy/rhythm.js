/** Looking by the clock: the fog that gathers between looks, above the value of each rhythm. */

import { formatEvery, formatNumber } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { FOG, LOOK, VALUE } from "../../scene/colours.js";
import { cursor } from "../../scene/handles.js";
import { caption, label, path, rect } from "../../scene/shapes.js";
import { layOutAxes } from "../parts/axes.js";
import { closedForm, problemOf } from "./settings.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @type {Panel<Settings>} */
export const rhythmPanel = {
  id: "rhythm",
  title: "A look every m steps",
  extra: true,
  height: 22,
  compute(settings, solver) {
    const { every: m, observationCost, p } = settings;
    const { free, looks } = solver.wasm.fixedIntervals(problemOf(settings), 0, 1, Math.max(20, m));
    const values = free.map((earned, i) => earned - observationCost * looks[i]);
    const earned = free[m - 1];
    const value = values[m - 1];
    const best = closedForm(settings, solver, observationCost).interval === m ? " No other m does better." : "";
    return {
      headline: `A value of ${formatNumber(value)}${best && ": the best"}`,
      text: `Look ${formatEvery(m)}: the dish earns ${formatNumber(earned)} and the fees take ${formatNumber(earned - value)}, which leaves a value of ${formatNumber(value)}.${best}`,
      scene: { m, p, values },
      csv: {
        columns: ["steps between looks", "earnings", "value"],
        rows: free.map((one, i) => [i + 1, one, values[i]]),
      },
    };
  },
  draw(/** @type {{ m: number, p: number, values: number[] }} */ { m, p, values }, size) {
    const best = largest(values);
    const top = Math.max(1, 1.05 * best);
    // A bar far below zero is cut off, so that the others can be told apart.
    const lowest = Math.max(Math.min(0, smallest(values)), 2 * Math.min(0, best) - top / 5);
    const { grid, x, y, left, right, bottom } = layOutAxes(
      size,
      { label: "steps between looks m", ends: [0, values.length + 0.6], integer: true },
      { label: "value", ends: [lowest, top] },
      118,
    );
    const pitch = x(1) - x(0);
    /** @param {number} value */
    const level = (value) => y(Math.max(lowest, value));
    const strip = { top: 52, tall: 36 };
    const drag = { label: "Steps between looks", value: m, stops: range(1, values.length), at: x.invert, set: "every" };
    const fading = range(0, values.length - 1).map((time) => {
      const aligned = strip.tall * p ** (time % m);
      return [
        rect(x(time), strip.top, pitch - 1, strip.tall, { fill: FOG }),
        rect(x(time), strip.top + strip.tall - aligned, pitch - 1, aligned, { fill: VALUE, opacity: 0.55 }),
        (time + 1) % m === 0 && coin(x(time + 1), strip.top - 11, Math.min(9, (m * pitch) / 2)),
      ];
    });
    const bars = values.map((value, i) => [
      rect(x(i + 0.62), level(Math.max(0, value)), 0.76 * pitch, Math.abs(level(value) - y(0)), {
        fill: VALUE,
        opacity: i + 1 === m ? 1 : 0.3,
      }),
      value < lowest && label(x(i + 1), bottom + 8, "↓", { bold: true, fill: VALUE }),
    ]);
    return [
      grid,
      fading,
      bars,
      path(`M${left} ${level(values[m - 1])}H${right}`, VALUE, 1, { dash: "4 4" }),
      cursor(drag, { x: x(m), top: 14, bottom: level(Math.max(0, values[m - 1])), colour: LOOK }),
      caption(right, 99, "your belief that it is aligned, step by step", { halo: true, anchor: "end" }),
    ];
  },
};
