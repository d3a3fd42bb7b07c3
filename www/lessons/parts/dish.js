/** The dish, its satellite, and the telescope that takes a coin. */

import { OUTLINE } from "../../scene/art.js";
import { INK, TINT } from "../../scene/colours.js";
import { at, circle, filledPath, path, rect } from "../../scene/shapes.js";

/** @import { Attributes, Shape } from "../../scene/shapes.js" */

/** @type {(x: number, y: number) => Shape} what a bowl turns on, 44 high below there */
export const mount = (x, y) =>
  at(x, y, {}, filledPath("M-4 0L-16 44H16L4 0Z", OUTLINE), path("M-9 20L13 33M9 20L-13 33", INK, 1.2));

/** @type {(x: number, y: number, degrees: number, attributes?: Attributes) => Shape} it faces right at 0, and turns clockwise */
export const bowl = (x, y, degrees, attributes = {}) =>
  at(
    x,
    y,
    { class: "glide", transform: `rotate(${degrees})`, ...attributes },
    path("M22 -24L44 0L22 24", INK, 1.5),
    filledPath("M22 -34Q-18 0 22 34Z", { ...OUTLINE, fill: TINT }),
    circle(44, 0, 3.5),
    circle(0, 0, 5, OUTLINE),
  );

/** @type {(x: number, y: number, degrees: number) => Shape} it faces left at 0 */
export const satellite = (x, y, degrees) =>
  at(
    x,
    y,
    { transform: `rotate(${degrees})` },
    path("M0 -14V14M-8 0H-15", INK),
    [-32, 12].map((top) => [
      rect(-7, top, 14, 20, { ...OUTLINE, fill: TINT, rx: 1.5 }),
      path(`M0 ${top}v20M-7 ${top + 10}h14`, INK, 1),
    ]),
    rect(-9, -8, 18, 16, { ...OUTLINE, rx: 4 }),
    path("M-18 -6Q-11 0 -18 6", INK),
  );

/** @type {(x: number, y: number) => Shape} it stands there, and points right */
export const telescope = (x, y) =>
  at(
    x,
    y,
    {},
    path("M-9 0H9M0 0V-40", INK),
    rect(-7, -28, 14, 16, { ...OUTLINE, rx: 3 }),
    path("M0 -23V-17", INK),
    at(0, -43, { transform: "rotate(-6)" }, filledPath("M-14 -4L20 -7V7L-14 4Z", { ...OUTLINE, fill: TINT })),
  );
