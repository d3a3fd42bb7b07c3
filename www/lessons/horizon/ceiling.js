/** Draws the waits as bars under the cap, a ceiling that can be dragged. */

import { largest, range, roundUp } from "../../numbers.js";
import { grip } from "../../scene/art.js";
import { draggable, EDGE, HALO, INK, LOOK, label, path, rect, VALUE } from "../../scene/shapes.js";
import { axes } from "../parts/axes.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @typedef {{ maxWait: number, waits: number[], free: number[], cut: boolean[] }} Scene by position; `free` has no cap in reach */

/** @type {(scene: Scene, size: Size) => Drawing} */
export function drawCeiling({ maxWait, waits, free, cut }, size) {
  const reach = (waits.length - 1) / 2;
  // It does not depend on the cap, so that it stays still under a drag.
  const most = Math.ceil(roundUp(largest(free) + 1));
  const { grid, x, y, yAt, left, right, bottom } = axes(
    size,
    { label: "position last seen x", ends: [-reach - 0.5, reach + 0.5], integer: true },
    { label: "steps to the next look", ends: [0, most], integer: true },
    24,
  );
  const width = 0.76 * (x(1) - x(0));
  /** @type {(state: number, wait: number) => [number, number, number, number]} */
  const bar = (state, wait) => [x(state - reach) - width / 2, y(wait), width, bottom - y(wait)];
  const ceiling = y(Math.min(maxWait, most));
  return [
    grid,
    waits.map((wait, state) => [
      rect(...bar(state, Math.min(wait, most)), { rx: 2, fill: cut[state] ? LOOK : VALUE }),
      rect(...bar(state, free[state]), { rx: 2, fill: "none", stroke: EDGE, "stroke-dasharray": "3 3" }),
    ]),
    draggable(
      {
        label: "Longest wait",
        value: maxWait,
        stops: range(1, most),
        at: (_, down) => yAt(down),
        set: (maxWait) => ({ maxWait }),
      },
      path(`M${left} ${ceiling}H${right}`, "transparent", 20),
      path(`M${left} ${ceiling}H${right}`, INK, 3, { "stroke-dasharray": maxWait > most ? "2 8" : undefined }),
      grip(x(0), ceiling, INK, true),
      label(x(0) + 16, ceiling - 13, `cap N = ${maxWait}${maxWait > most ? " ↑" : ""}`, {
        ...HALO,
        anchor: "start",
        bold: 1,
      }),
    ),
  ];
}
