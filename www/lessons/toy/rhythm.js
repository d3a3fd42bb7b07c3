/** Looking by the clock: the fog that gathers between looks, above the value of each rhythm. */

import { every, shown } from "../../format.js";
import { largest, range } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { EDGE, FOG, HALO, LOOK, label, path, rect, SOFT, scale, stops, VALUE } from "../../scene/shapes.js";
import { cursor } from "../parts/cursor.js";
import { closedForm, problemOf } from "./settings.js";

/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const SMALL = { size: 12, fill: SOFT };

/** @type {Panel<Settings>} */
export const rhythmPanel = {
  id: "rhythm",
  title: "A look every m steps",
  extra: true,
  height: 20,
  compute(settings, solver) {
    const { every: m, observationCost, p } = settings;
    const { free, looks } = solver.wasm.fixedIntervals(problemOf(settings), 0, 1, Math.max(20, m));
    const values = free.map((earned, i) => earned - observationCost * looks[i]);
    const earned = free[m - 1];
    const value = values[m - 1];
    const best = closedForm(settings, solver, observationCost).interval === m ? " No other m does better." : "";
    return {
      text: `Look ${every(m)}: the dish earns ${shown(earned)} and the fees take ${shown(earned - value)}, which leaves a value of ${shown(value)}.${best}`,
      scene: { m, p, free, values },
      csv: {
        columns: ["steps between looks", "earnings", "value"],
        rows: free.map((one, i) => [i + 1, one, values[i]]),
      },
    };
  },
  draw(/** @type {{ m: number, p: number, free: number[], values: number[] }} */ { m, p, free, values }, size) {
    const { width, height } = size;
    const x = scale([0, free.length + 0.6], [4, width]);
    const pitch = x(1) - x(0);
    const floor = height - 36;
    const y = scale([0, 1.04 * largest(free)], [floor, 142]);
    const strip = { top: 52, tall: 44 };
    const drag = {
      label: "Steps between looks",
      value: m,
      stops: stops(1, free.length),
      at: (/** @type {number} */ across) => (across - x(0)) / pitch,
      set: (/** @type {number} */ value) => ({ every: value }),
    };
    const fading = range(0, free.length - 1).map((time) => {
      const aligned = strip.tall * p ** (time % m);
      return [
        rect(x(time), strip.top, pitch - 1, strip.tall, { fill: FOG }),
        rect(x(time), strip.top + strip.tall - aligned, pitch - 1, aligned, { fill: VALUE, opacity: 0.55 }),
        (time + 1) % m === 0 && coin(x(time + 1), strip.top - 11, Math.min(9, (m * pitch) / 2)),
      ];
    });
    const bars = free.map((earned, i) => {
      const left = x(i + 1) - 0.38 * pitch;
      const split = y(Math.max(0, values[i]));
      const opacity = i + 1 === m ? 1 : 0.3;
      return [
        rect(left, y(earned), 0.76 * pitch, split - y(earned), { fill: LOOK, opacity }),
        rect(left, split, 0.76 * pitch, floor - split, { fill: VALUE, opacity }),
        (i + 1) % Math.ceil(24 / pitch) === 0 && label(x(i + 1), floor + 11, String(i + 1), SMALL),
      ];
    });
    return [
      fading,
      bars,
      path(`M0 ${floor}H${width}`, EDGE, 1),
      cursor(drag, { x: x(m), top: 14, bottom: y(free[m - 1]), colour: LOOK }),
      label(width - 4, 107, "the chance that it is aligned, step by step", { ...SMALL, ...HALO, anchor: "end" }),
      label(width - 4, 140, "fees", { anchor: "end", bold: 1, fill: LOOK, ...HALO }),
      label(width - 4, 158, "value", { anchor: "end", bold: 1, fill: VALUE, ...HALO }),
      label(width / 2, height - 8, "steps between looks m", { size: 13 }),
    ];
  },
};
