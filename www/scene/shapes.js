/**
 * Scenes as data: SVG shapes that a panel's `draw` returns, and `stage.js` shows. Type is 14 units high.
 *
 * A colour is a variable of `styles/theme.css`. Four classes move a shape, unless the reader wants no motion: `glide`
 * eases its changes, `arrive` drops it in when its key is new, `sprout` swells it then, and `drift` sways it while it is on the screen.
 */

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
 * @typedef {object} Shape
 * @property {string} tag
 * @property {Attributes} attributes
 * @property {(Shape | string)[]} children
 * @property {Drag} [drag]
 * @property {{ label: string, set: Settings }} [press] makes it a button
 */

/** @typedef {Record<string, string | number | undefined>} Attributes a `key` tells a shape from its siblings as they come and go */
/** @typedef {Shape | string | false | undefined | Drawing[]} Drawing */
/** @typedef {{ width: number, height: number }} Size */

export const INK = "var(--ink)";
export const SOFT = "var(--soft)";
export const EDGE = "var(--edge)";
export const LINE = "var(--line)";
export const PAPER = "var(--paper)";
export const TINT = "var(--tint)";
export const FOG = "var(--fog)";
export const VALUE = "var(--value)";
export const LOOK = "var(--look)";
export const COIN = "var(--coin)";

/** @type {(action: number) => string} */
export const actionColour = (action) => `var(--action-${action % 8})`;

/** @type {(drawing: Drawing) => (Shape | string)[]} */
export const flattened = (drawing) => (Array.isArray(drawing) ? drawing.flatMap(flattened) : drawing ? [drawing] : []);

/** @type {(tag: string, attributes?: Attributes, ...children: Drawing[]) => Shape} */
export const shape = (tag, attributes = {}, ...children) => ({ tag, attributes, children: flattened(children) });

/** @type {(x: number, y: number, attributes: Attributes, ...children: Drawing[]) => Shape} a group with its origin there */
export const at = (x, y, attributes, ...children) =>
  shape("g", { ...attributes, transform: `translate(${x} ${y}) ${attributes.transform ?? ""}` }, children);

/** @type {(x: number, y: number, width: number, height: number, attributes?: Attributes) => Shape} */
export const rect = (x, y, width, height, attributes) =>
  shape("rect", { x, y, width: Math.max(0, width), height: Math.max(0, height), ...attributes });

/** @type {(cx: number, cy: number, r: number, attributes?: Attributes) => Shape} */
export const circle = (cx, cy, r, attributes) => shape("circle", { cx, cy, r, ...attributes });

/** @type {(d: string, stroke: string, width?: number, attributes?: Attributes) => Shape} */
export const path = (d, stroke, width = 2, attributes = {}) =>
  shape("path", { d, stroke, "stroke-width": width, fill: "none", ...attributes });

/** @type {(points: number[][]) => string} the `d` of straight lines through these */
export const through = (points) =>
  points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/**
 * Text, centred on its place unless `anchor` is `start` or `end`.
 * @param {number} x
 * @param {number} y
 * @param {string} words
 * @param {Attributes & { size?: number, anchor?: string, bold?: 1 }} [style]
 */
export const label = (x, y, words, { size = 14, anchor = "middle", bold, ...attributes } = {}) =>
  shape(
    "text",
    { x, y: y + 0.35 * size, "font-size": size, "text-anchor": anchor, "font-weight": bold && 600, ...attributes },
    words,
  );

/** @type {Attributes} keeps a label legible over lines */
export const HALO = { stroke: PAPER, "stroke-width": 4, "paint-order": "stroke" };

/** @type {(words: string, size?: number) => number} at least the room that they take in the page's type, near enough */
export function widthOf(words, size = 14) {
  /** @param {string} letter */
  const ems = (letter) =>
    /[ilj.,:;'’!|tfr ()/]/.test(letter)
      ? 0.34
      : /[mwMW%@…\u2e80-\u{10ffff}]/u.test(letter)
        ? 1
        : /\p{Lu}/u.test(letter)
          ? 0.74
          : 0.6;
  return size * [...words].reduce((total, letter) => total + ems(letter), 0);
}

/** @type {(words: string, width: number, size?: number) => string} cut short with an ellipsis if need be */
export function fitted(words, width, size = 14) {
  if (widthOf(words, size) <= width) return words;
  const letters = [...words].slice(0, width / 4);
  while (letters.length && widthOf(`${letters.join("")}…`, size) > width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

/** @type {(from: [number, number], to: [number, number]) => (value: number) => number} swap the two for its inverse */
export const scale =
  ([a, b], [c, d]) =>
  (value) =>
    c + ((value - a) / (b - a || 1)) * (d - c);

/** @type {(first: number, last: number, step?: number) => number[]} stops for a drag */
export const stops = (first, last, step = 1) =>
  Array.from({ length: Math.round((last - first) / step) + 1 }, (_, i) => Number((first + i * step).toFixed(10)));

/** @type {(drag: Drag, ...children: Drawing[]) => Shape} */
export const draggable = (drag, ...children) => ({ ...shape("g", { key: drag.label }, children), drag });

/** @type {(label: string, set: Settings, ...children: Drawing[]) => Shape} */
export const pressable = (label, set, ...children) => ({ ...shape("g", {}, children), press: { label, set } });
