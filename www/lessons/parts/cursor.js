/** A line down a chart-like scene, which the reader drags from side to side. */

import { grip } from "../../scene/art.js";
import { draggable, INK, path, rect } from "../../scene/shapes.js";

/** @import { Drag, Drawing, Shape } from "../../scene/shapes.js" */

/** @type {(drag: Drag, place: { x: number, top: number, bottom: number, colour?: string }, ...carried: Drawing[]) => Shape} its grip is at the top */
export const cursor = (drag, { x, top, bottom, colour = INK }, ...carried) =>
  draggable(
    drag,
    rect(x - 10, top, 20, bottom - top, { fill: "transparent" }),
    path(`M${x} ${top}V${bottom}`, colour, 1.5, { "stroke-dasharray": "1 5" }),
    carried,
    grip(x, top, colour),
  );
