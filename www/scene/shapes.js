/**
 * Scenes as data: SVG shapes that a panel's `draw` returns, and `stage.js` shows. Every label is at least
 * `TYPE` units high, so that all of them grow together with the element's type.
 *
 * Four classes move a shape, unless the reader wants no motion: `glide` eases its changes, `arrive` drops it in when
 * its key is new, `sprout` swells it then, and `drift` sways it while it is on the screen.
 */

import { PAPER, SOFT } from "./colours.js";

export * from "./colours.js";

/** @import { Settings } from "../types.js" */

/**
 * Makes a shape a slider, for the pointer and the arrow keys.
 * @typedef {object} Drag
 * @property {string} label
 * @property {number} value
 * @property {number[]} stops where it can rest, in rising order
 * @property {(x: number, y: number) => number} at the value under the pointer, which goes to the nearest stop
 * @property {(value: number) => Settings} set
 */

/**
 * Makes a shape a button. With `at` and `keys`, one button serves a whole grid of cells.
 * @typedef {object} Press
 * @property {string} label
 * @property {Settings} set
 * @property {(x: number, y: number) => Settings | undefined} [at] what a press there sets, in place of `set`. The place is in the shape's own coordinates.
 * @property {Record<string, Settings>} [keys] what other keys set, by `event.key`
 */

/**
 * @typedef {object} Shape
 * @property {string} tag
 * @property {Attributes} attributes
 * @property {(Shape | string)[]} children
 * @property {Drag} [drag]
 * @property {Press} [press]
 */

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes a `key` tells a shape from its siblings as they come and go */
/** @typedef {Shape | string | false | undefined | Drawing[]} Drawing */
/** @typedef {{ width: number, height: number }} Size */

/** @type {(drawing: Drawing, into?: (Shape | string)[]) => (Shape | string)[]} */
export function flatten(drawing, into = []) {
  if (Array.isArray(drawing)) for (const part of drawing) flatten(part, into);
  else if (drawing) into.push(drawing);
  return into;
}

/** @type {(tag: string, attributes?: Attributes, ...children: Drawing[]) => Shape} */
export const shape = (tag, attributes = {}, ...children) => ({ tag, attributes, children: flatten(children) });

/** @type {(x: number, y: number, attributes: Attributes, ...children: Drawing[]) => Shape} a group with its origin there */
export const at = (x, y, attributes, ...children) =>
  shape("g", { ...attributes, transform: `translate(${x} ${y}) ${attributes.transform ?? ""}` }, children);

/** @type {(x: number, y: number, width: number, height: number, attributes?: Attributes) => Shape} */
export const rect = (x, y, width, height, attributes) =>
  shape("rect", { x, y, width: Math.max(0, width), height: Math.max(0, height), ...attributes });

/** @type {(cx: number, cy: number, r: number, attributes?: Attributes) => Shape} */
export const circle = (cx, cy, r, attributes) => shape("circle", { cx, cy, r, ...attributes });

/** @type {(d: string, attributes?: Attributes) => Shape} */
export const filledPath = (d, attributes) => shape("path", { d, ...attributes });

/** @type {(d: string, stroke: string, width?: number, attributes?: Attributes) => Shape} `dash` is its `stroke-dasharray` */
export const path = (d, stroke, width = 2, { dash, ...attributes } = {}) =>
  filledPath(d, { stroke, "stroke-width": width, "stroke-dasharray": dash, fill: "none", ...attributes });

/** @type {(points: number[][]) => string} the `d` of straight lines through these */
export const through = (points) =>
  points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/** The element's usual size of type, at which a unit is a pixel. */
export const EM = 15;
/** The size of a label, in scenes and in charts. */
export const TYPE = 14;
const HALO = { stroke: PAPER, "stroke-width": 4, "paint-order": "stroke" };

/**
 * Text, centred on its place unless `anchor` is `start` or `end`. It may be `bold`, and a `halo` keeps it legible over lines.
 * @type {(x: number, y: number, words: string, style?: Attributes & { size?: number }) => Shape}
 */
export function label(x, y, words, { size: wanted = TYPE, anchor = "middle", bold, halo, ...attributes } = {}) {
  const size = Math.max(TYPE, wanted);
  const type = { "font-size": size, "text-anchor": anchor, "font-weight": bold ? 600 : undefined };
  return shape("text", { x, y: y + 0.35 * size, ...type, ...(halo && HALO), ...attributes }, words);
}

/** @type {typeof label} in a soft colour */
export const caption = (x, y, words, style) => label(x, y, words, { fill: SOFT, ...style });

/** @type {(words: string, size?: number) => number} at least the room that they take in the page's type, near enough */
export function widthOf(words, size = TYPE) {
  /** @param {string} letter */
  const ems = (letter) =>
    /[ilj.,:;'’!|tfr ()/]/.test(letter)
      ? 0.34
      : /[mwMW%@…\u2e80-\u{10ffff}]/u.test(letter)
        ? 1
        : /\p{Lu}/u.test(letter)
          ? 0.74
          : 0.6;
  return size * [...words.replace(/\p{Cf}/gu, "")].reduce((total, letter) => total + ems(letter), 0);
}

/** @type {(words: string, width: number, size?: number) => string} cut short with an ellipsis if need be */
export function fitText(words, width, size = TYPE) {
  if (widthOf(words, size) <= width) return words;
  const letters = [...words].slice(0, width / 4);
  while (letters.length && widthOf(`${letters.join("")}…`, size) > width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

/** @typedef {((value: number) => number) & { invert: (place: number) => number }} Scale */

/** @type {(from: number[], to: number[]) => Scale} the straight line that takes one pair of ends to the other */
export function scale(from, to) {
  /** @type {(from: number[], to: number[], value: number) => number} */
  const along = ([a, b], [c, d], value) => c + ((value - a) / (b - a || 1)) * (d - c);
  return Object.assign(along.bind(null, from, to), { invert: along.bind(null, to, from) });
}

/** @type {(first: number, last: number, step?: number) => number[]} stops for a drag */
export const stops = (first, last, step = 1) =>
  Array.from({ length: Math.round((last - first) / step) + 1 }, (_, i) => Number((first + i * step).toFixed(10)));
