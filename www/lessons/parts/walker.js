/** The walker, and the home that it should stay near. Each stands on the place given. */

import { OUTLINE } from "../../scene/art.js";
import { EDGE, INK, PAPER, TINT, VALUE } from "../../scene/colours.js";
import { at, circle, filledPath, label, path } from "../../scene/shapes.js";

/** @import { Attributes, Drawing, Shape } from "../../scene/shapes.js" */

const WALKER = [
  path("M-4 -14V-1H-8M4 -14V-1H8M-8 -27L-13 -17M8 -27L13 -17", INK),
  filledPath("M-8 -13V-26Q-8 -33 0 -33Q8 -33 8 -26V-13Z", { ...OUTLINE, fill: TINT }),
  circle(0, -42, 10, OUTLINE),
  [-3.5, 3.5].map((eye) => circle(eye, -43.5, 1.4)),
  path("M-3 -38.5Q0 -36 3 -38.5", INK, 1.4),
];

/** @type {(x: number, y: number, attributes?: Attributes) => Shape} 52 high */
export const walker = (x, y, attributes) => at(x, y, { key: "walker", class: "glide", ...attributes }, WALKER);

/** @type {(x: number, y: number) => Shape} 78 high, and wide enough to stand in */
export const home = (x, y) => at(x, y, {}, path("M-22 0V-60M22 0V-60M-29 -54L0 -78L29 -54", EDGE));

/** @type {(x: number, foot: number, top: number) => Drawing} a flag that marks home, on a pole between those heights */
export const flag = (x, foot, top) => [
  path(`M${x} ${foot}V${top}`, VALUE, 1.5),
  filledPath(`M${x} ${top}h54l-6 9l6 9h-54Z`, { fill: VALUE }),
  label(x + 24, top + 8.5, "home", { bold: true, fill: PAPER }),
];
