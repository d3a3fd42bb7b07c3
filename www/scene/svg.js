/** Turns shapes into SVG nodes. Nodes are kept from one drawing to the next, so that they can glide and hold the focus. */

import { INK } from "./colours.js";
import { flatten, shape } from "./shapes.js";

/** @import { Attributes, Drawing, Shape, Size } from "./shapes.js" */

/** @type {WeakMap<Node, Shape>} what each node last showed */
export const shapes = new WeakMap();

const HANDLED = "[role=slider], :has([role=slider]), :focus-within";

/** @param {string} tag */
export const svgNode = (tag) =>
  /** @type {SVGSVGElement} */ (document.createElementNS("http://www.w3.org/2000/svg", tag));

/** @type {(size: Size, drawing: Drawing, attributes?: Attributes) => Shape} */
export const picture = ({ width, height }, drawing, attributes) =>
  shape(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      fill: INK,
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
      ...attributes,
    },
    drawing,
  );

/** @type {(shape: Shape) => Attributes} with those that tell a screen reader what it does */
function attributesOf({ tag, attributes, drag, press }) {
  if (press)
    return { ...attributes, role: "button", tabindex: 0, "aria-label": press.label, "data-keys": press.keys && "" };
  if (!drag) return tag === "text" ? { ...attributes, "aria-hidden": "true" } : attributes;
  return {
    ...attributes,
    role: "slider",
    tabindex: 0,
    "aria-label": drag.label,
    "aria-valuenow": drag.value,
    "aria-valuemin": Math.min(drag.value, ...drag.stops),
    "aria-valuemax": Math.max(drag.value, ...drag.stops),
  };
}

/** @type {(child: Shape | string) => string} */
const kindOf = (child) => (typeof child === "string" ? "" : `${child.tag} ${child.attributes.key}`);

/** @type {(node: Element, next: Shape) => void} */
export function patch(node, next) {
  const last = shapes.get(node);
  if (last === next) return;
  shapes.set(node, next);
  const before = last ? attributesOf(last) : {};
  const after = attributesOf(next);
  for (const name in before) if (after[name] === undefined && before[name] !== undefined) node.removeAttribute(name);
  for (const name in after) {
    if (name !== "key" && after[name] !== undefined && after[name] !== before[name])
      node.setAttribute(name, String(after[name]));
  }

  const old = last?.children ?? [];
  const alike =
    old.length === next.children.length && old.every((child, i) => kindOf(child) === kindOf(next.children[i]));
  if (!alike) arrange(node, old, next.children);
  let kept = node.firstChild;
  for (const child of next.children) {
    if (typeof child !== "string") patch(/** @type {Element} */ (kept), child);
    else if (kept && kept.nodeValue !== child) kept.nodeValue = child;
    kept = kept?.nextSibling ?? null;
  }
}

/** @type {(node: Element, old: Shape["children"], next: Shape["children"]) => void} gives each child the next old node of its kind, or a new one */
function arrange(node, old, next) {
  /** @type {Map<string, ChildNode[]>} */
  const known = new Map(old.map((child) => [kindOf(child), []]));
  for (const [i, child] of old.entries()) known.get(kindOf(child))?.push(node.childNodes[i]);
  const children = next.map(
    (child) => known.get(kindOf(child))?.shift() ?? (typeof child === "string" ? new Text() : svgNode(child.tag)),
  );
  for (const stale of [...known.values()].flat()) stale.remove();
  children.forEach((child, i) => {
    if (node.childNodes[i] === child) return;
    // A node that is moved loses the pointer and the focus, so what stands before a handle makes way, and is put back in its turn.
    if (child.parentNode === node && child instanceof Element && child.matches(HANDLED)) {
      while (node.childNodes[i] !== child) node.childNodes[i].remove();
    } else node.insertBefore(child, node.childNodes[i] ?? null);
  });
}

/**
 * A drawing as a file of its own, in the light theme, with nothing to press.
 * @param {Size} size
 * @param {Drawing} drawing
 * @param {Element} within an element under the theme's styles
 */
export function svgText(size, drawing, within) {
  /** @type {(item: Shape | string) => Shape | string} */
  const still = (item) =>
    typeof item === "string" ? item : shape(item.tag, item.attributes, item.children.map(still));
  const node = svgNode("svg");
  const ground = shape("rect", { ...size, fill: "var(--paper)" });
  const attributes = {
    ...size,
    class: "obscost",
    "data-theme": "light",
    "font-family": "Helvetica, Arial, sans-serif",
  };
  patch(node, picture(size, flatten([ground, drawing]).map(still), attributes));
  within.append(node);
  const theme = getComputedStyle(node);
  for (const { attributes } of [node, ...node.querySelectorAll("*")]) {
    for (const one of attributes)
      one.value = one.value.replace(/var\((--[\w-]+)\)/g, (_, name) => theme.getPropertyValue(name).trim());
  }
  node.remove();
  // XML has no way to write most control characters.
  return new XMLSerializer().serializeToString(node).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}
