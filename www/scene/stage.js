/** Shows a scene at the size of its box, and answers the pointer and the keys on its handles. */

import { h } from "../dom.js";
import { EM, flatten } from "./shapes.js";
import { patch, picture, shapes, svgNode, svgText } from "./svg.js";

/** @import { Host } from "../types.js" */
/** @import { Drag, Drawing, Shape, Size } from "./shapes.js" */

export { EM };

/** In a box that is narrower than this, or lower than this share of the scene's own height, the scene is shrunk, labels and all. */
const LEAST = { width: 320, height: 0.85 };
const EXPORT_WIDTH = 640;
/** @type {Record<string, number | undefined>} */
const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -Infinity, End: Infinity };

/** @type {(item: Shape | string) => boolean} */
const hasHandle = (item) =>
  typeof item !== "string" && Boolean(item.drag || item.press || item.children.some(hasHandle));

/** @type {(stops: number[], value: number) => number} */
const nearest = (stops, value) => stops.reduce((a, b) => (Math.abs(b - value) < Math.abs(a - value) ? b : a));

/** @type {(event: MouseEvent, node: Element) => DOMPoint} the pointer, in the node's coordinates */
const locate = ({ clientX, clientY }, node) =>
  new DOMPoint(clientX, clientY).matrixTransform(/** @type {SVGGraphicsElement} */ (node).getScreenCTM()?.inverse());

/**
 * Lengths are in the scene's units.
 * @typedef {object} Scene
 * @property {(size: Size) => Drawing} draw
 * @property {(width: number) => number} measure the height that it wants
 * @property {number} [least] the height that it can fit itself into when it is wide, if that is less than most can
 * @property {string} description
 */

export class Stage {
  #svg = svgNode("svg");
  node = h("div", { class: "scene" }, this.#svg);
  /** @type {Scene | undefined} */
  #scene;
  #host;
  /** @type {{ node: Element, value: number } | undefined} the latest value of a handle, which its drawing lags behind */
  #moved;
  /** @type {Size | undefined} of the box, in the scene's units. To measure it is to lay out the page, so it is kept. */
  #size;
  /** The width for which the scene was last measured, and the height that it wanted. */
  #width = 0;
  #height = 0;
  /** A new width may change the height, and an observer may not resize what it observes, so it looks away for a frame. */
  #resizing = new ResizeObserver(() => {
    const before = this.#height;
    this.#redraw();
    if (this.#height === before) return;
    this.#resizing.unobserve(this.node);
    requestAnimationFrame(() => this.#scene && this.#resizing.observe(this.node));
  });
  #sight = new IntersectionObserver((entries) =>
    this.node.classList.toggle("resting", !entries.at(-1)?.isIntersecting),
  );

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#resizing.observe(this.node);
    this.#sight.observe(this.node);
    /** @param {Event} event */
    const handleOf = ({ target }) => {
      const node = /** @type {Element} */ (target).closest("[role=slider], [role=button]") ?? this.#svg;
      return { node, ...shapes.get(node) };
    };
    /** @param {Event} event keeps the page from scrolling, and a slide deck from turning */
    const claim = (event) => {
      event.preventDefault();
      event.stopPropagation();
    };
    this.#svg.addEventListener("touchstart", (event) => handleOf(event).drag && claim(event), { passive: false });
    this.#svg.addEventListener("pointerdown", (event) => {
      const { node, drag } = handleOf(event);
      if (!drag || event.button) return;
      event.stopPropagation();
      node.setPointerCapture(event.pointerId);
    });
    this.#svg.addEventListener("pointermove", (event) => {
      const { node, drag } = handleOf(event);
      if (!drag || !node.hasPointerCapture(event.pointerId)) return;
      const { x, y } = locate(event, this.#svg);
      this.node.classList.add("dragged");
      host.drag(true);
      this.#move(node, drag, nearest(drag.stops, drag.at(x, y)));
    });
    this.#svg.addEventListener("lostpointercapture", () => {
      this.node.classList.remove("dragged");
      host.drag(false);
    });
    this.#svg.addEventListener("click", (event) => {
      const { node, press } = handleOf(event);
      const { x, y } = locate(event, node);
      // A screen reader's click has no place.
      const changes = press?.at && event.detail ? press.at(x, y) : press?.set;
      if (changes) host.set(changes);
    });
    this.#svg.addEventListener("keydown", (event) => {
      const { node, drag, press } = handleOf(event);
      const way = KEYS[event.key];
      if (press && ["Enter", " "].includes(event.key)) host.set(press.set);
      else if (press?.keys?.[event.key]) host.set(press.keys[event.key]);
      else if (drag && way) {
        const index = drag.stops.indexOf(nearest(drag.stops, this.#valueOf(node, drag))) + way;
        this.#move(node, drag, drag.stops[Math.max(0, Math.min(index, drag.stops.length - 1))]);
      } else return;
      event.preventDefault();
    });
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    this.#redraw(this.#size && scene.measure(this.#width) === this.#height ? this.#size : undefined);
  }

  /** The scene as an SVG file, light, and the same size on every screen. */
  exported() {
    const size = { width: EXPORT_WIDTH, height: Math.round(this.#scene?.measure(EXPORT_WIDTH) ?? 0) };
    return svgText(size, this.#scene?.draw(size), this.node);
  }

  dispose() {
    this.#scene = undefined;
    this.#resizing.disconnect();
    this.#sight.disconnect();
  }

  /** @type {(node: Element, drag: Drag) => number} */
  #valueOf(node, drag) {
    return this.#moved?.node === node && !this.#host.idle() ? this.#moved.value : drag.value;
  }

  /** @type {(node: Element, drag: Drag, value: number) => void} */
  #move(node, drag, value) {
    if (value === this.#valueOf(node, drag)) return;
    this.#moved = { node, value };
    this.#host.set(drag.set(value));
  }

  /** @returns {Size | undefined} what the box has room for, once it has been asked to be as high as the scene wants */
  #measure() {
    if (!this.#scene) return;
    const { clientWidth } = this.node;
    const type = Number.parseFloat(getComputedStyle(this.node).fontSize) / EM;
    const whole = Math.min(Math.max(1, type), clientWidth / LEAST.width);
    this.#width = Math.round(clientWidth / whole) || EXPORT_WIDTH;
    this.#height = this.#scene.measure(this.#width);
    this.node.style.setProperty("--height", `${this.#height / EM}em`);
    const { clientHeight } = this.node;
    if (!clientWidth || !clientHeight) return;
    const least = (this.#width >= EXPORT_WIDTH && this.#scene.least) || Infinity;
    const unit = Math.min(whole, clientHeight / Math.min(LEAST.height * this.#height, least));
    return { width: Math.round(clientWidth / unit), height: Math.round(clientHeight / unit) };
  }

  #redraw(size = this.#measure()) {
    this.#size = size;
    if (!this.#scene || !size) return;
    const { draw, description } = this.#scene;
    const drawing = flatten(draw(size));
    const role = drawing.some(hasHandle) ? "group" : "img";
    patch(this.#svg, picture(size, drawing, { role, "aria-label": description }));
  }
}
