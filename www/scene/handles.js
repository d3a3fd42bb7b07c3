/** The parts of a scene that answer the mouse, touch and keys. */

import { INK, PAPER, VALUE } from "./colours.js";
import { at, circle, path, rect, shape } from "./shapes.js";

/** @import { Settings } from "../types.js" */
/** @import { Drag, Drawing, Shape } from "./shapes.js" */

/** @typedef {Omit<Drag, "set"> & { set: Drag["set"] | string }} Handle `set` may be just the name of its setting */

/** @type {(handle: Handle, ...children: Drawing[]) => Shape} */
export const draggable = ({ set, ...drag }, ...children) => ({
  ...shape("g", { key: drag.label }, children),
  drag: { ...drag, set: typeof set === "string" ? (value) => ({ [set]: value }) : set },
});

/** @type {(label: string, set: Settings, ...children: Drawing[]) => Shape} */
export const pressable = (label, set, ...children) => ({ ...shape("g", {}, children), press: { label, set } });

/** @type {(x: number, y: number, width: number, height: number) => Shape} unseen room for a finger */
export const target = (x, y, width, height) => rect(x, y, width, height, { fill: "transparent" });

/** @type {(x: number, y: number, colour?: string, upright?: boolean) => Shape} the mark of what can be dragged */
export const grip = (x, y, colour = VALUE, upright = false) =>
  at(
    x,
    y,
    { transform: upright ? "rotate(90)" : undefined },
    target(-22, -22, 44, 44),
    circle(0, 0, 12, { fill: PAPER, stroke: colour, "stroke-width": 2.5 }),
    path("M-3 -4L-7 0L-3 4M3 -4L7 0L3 4", colour, 2),
  );

/** @type {(handle: Handle, place: { x: number, top: number, bottom: number, colour?: string }, ...carried: Drawing[]) => Shape} a line down a chart, with its grip at the top */
export function cursor(handle, { x, top, bottom, colour = INK }, ...carried) {
  const line = path(`M${x} ${top}V${bottom}`, colour, 1.5, { dash: "1 5" });
  return draggable(handle, target(x - 10, top, 20, bottom - top), line, carried, grip(x, top, colour));
}
