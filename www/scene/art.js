/** What every scene draws in the same way: flat shapes with round ink outlines, fog for "not known", a coin for a look. */

import { formatPercent } from "../format.js";
import { COIN, FOG, INK, LOOK, PAPER } from "./colours.js";
import { at, circle, filledPath, path, shape } from "./shapes.js";

/** @import { Attributes, Shape } from "./shapes.js" */

/** @type {Attributes} for a thing that is drawn */
export const OUTLINE = { stroke: INK, "stroke-width": 2, fill: PAPER };

/** @type {(chance: number) => string} for a label, which has no room for "under 1%" */
export const formatShortPercent = (chance) => formatPercent(chance).replace("under ", "<").replace("over ", ">");

const FACE = [
  circle(0, 0, 10, { fill: COIN, stroke: LOOK, "stroke-width": 1.5 }),
  path("M-6 0Q0 -6.5 6 0Q0 6.5 -6 0Z", "#5c2700", 1.2),
  circle(0, 0, 1.8, { fill: "#5c2700" }),
];

/** @type {(x: number, y: number, r?: number, attributes?: Attributes) => Shape} a look, paid for: a coin that bears an eye */
export const coin = (x, y, r = 10, attributes = {}) =>
  at(x, y, { key: attributes.key, transform: `scale(${r / 10})` }, shape("g", attributes, FACE));

/** @type {(x: number, y: number, count: number, most?: number) => Shape[]} the coins spent, in a row from there */
export const coinRow = (x, y, count, most = 12) =>
  Array.from({ length: Math.min(count, most) }, (_, i) =>
    coin(x + 9 * i, y, 10, { key: `coin ${i}`, class: "arrive" }),
  );

/**
 * A cloud that fills this box.
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 * @param {number} [density] from 0, lifted, to 1
 */
export function fog(x, y, width, height, density = 1) {
  const puff = Math.min(34, height / 3, width / 3);
  const count = Math.max(8, Math.round((width + height) / (1.25 * puff)));
  const rim = Array.from({ length: count + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.22 * Math.sin(2.4 * (i % count)))) / count;
    // The power squares the ellipse off, so that the corners are covered too.
    const [across, down] = [Math.cos(angle), Math.sin(angle)].map((part) => Math.sign(part) * Math.abs(part) ** 0.72);
    return [x + width / 2 + across * (width / 2 - 0.45 * puff), y + height / 2 + down * (height / 2 - 0.45 * puff)];
  });
  const d = rim.map(([px, py], i) => {
    const r = i && 0.62 * Math.hypot(px - rim[i - 1][0], py - rim[i - 1][1]);
    return `${i ? `A${r.toFixed(1)} ${r.toFixed(1)} 0 0 1 ` : "M"}${px.toFixed(1)} ${py.toFixed(1)}`;
  });
  const cloud = filledPath(d.join(""), { fill: FOG, class: "drift" });
  return shape("g", { key: "fog", opacity: density, class: "glide", "pointer-events": "none" }, cloud);
}

/** @type {(x: number, y: number, angle: number, size: number, fill: string) => Shape} its tip is there; the angle is in radians */
export const arrowhead = (x, y, angle, size, fill) =>
  at(x, y, { transform: `rotate(${(180 * angle) / Math.PI}) scale(${size})` }, filledPath("M0 0L-1 .5V-.5Z", { fill }));

/** @type {(x1: number, y1: number, x2: number, y2: number, colour: string, width?: number) => Shape} */
export function arrow(x1, y1, x2, y2, colour, width = 3) {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const head = Math.min(5 + 2 * width, Math.hypot(x2 - x1, y2 - y1));
  const shaft = `M${x1} ${y1}L${x2 - 0.9 * head * Math.cos(angle)} ${y2 - 0.9 * head * Math.sin(angle)}`;
  return shape("g", {}, path(shaft, colour, width), arrowhead(x2, y2, angle, head, colour));
}
