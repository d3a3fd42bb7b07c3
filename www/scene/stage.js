/** Shows a scene at the size of its box, and answers the pointer and the keys on its handles. */

import { h } from "../dom.js";
import { flatten } from "./shapes.js";
import { patch, picture, shapes, svgNode, svgText } from "./svg.js";

/** @import { Host } from "../types.js" */
/** @import { Drag, Drawing, Shape, Size } from "./shapes.js" */

/** The element's usual size of type, at which a unit is a pixel. */
export const EM = 15;
/** In a box that is narrower than this, or lower than this share of the scene's own height, the scene is shrunk. */
const LEAST = { width: 320, height: 0.85 };
const EXPORT_WIDTH = 640;
/** @type {Record<string, number | undefined>} */
const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -Infinity, End: Infinity };

/** @type {(item: Shape | string) => boolean} */
const hasHandle = (item) =>
  typeof item !== "string" && Boolean(item.drag || item.press || item.children.some(hasHandle));

/** @type {(stops: number[], value: number) => number} */
const nearest = (stops, value) => stops.reduce((a, b) => (Math.abs(b - value) < Math.abs(a - value) ? b : a));

export class Stage {
  #svg = svgNode("svg");
  node = h("div", { class: "scene" }, this.#svg);
  /** @type {{ draw: (size: Size) => Drawing, height: number, description: string } | undefined} */
  #scene;
  #host;
  /** @type {{ node: Element, value: number } | undefined} the latest value of a handle, which its drawing lags behind */
  #moved;
  /** @type {Size | undefined} of the box, in the scene's units. To measure it is to lay out the page, so it is kept. */
  #size;
  #resizing = new ResizeObserver(() => this.#redraw());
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
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.#svg.getScreenCTM()?.inverse());
      this.node.classList.add("dragged");
      host.drag(true);
      this.#move(node, drag, nearest(drag.stops, drag.at(x, y)));
    });
    this.#svg.addEventListener("lostpointercapture", () => {
      this.node.classList.remove("dragged");
      host.drag(false);
    });
    this.#svg.addEventListener("click", (event) => {
      const { press } = handleOf(event);
      if (press) host.set(press.set);
    });
    this.#svg.addEventListener("keydown", (event) => {
      const { node, drag, press } = handleOf(event);
      const way = KEYS[event.key];
      if (press && ["Enter", " "].includes(event.key)) host.set(press.set);
      else if (drag && way) {
        const index = drag.stops.indexOf(nearest(drag.stops, this.#valueOf(node, drag))) + way;
        this.#move(node, drag, drag.stops[Math.max(0, Math.min(index, drag.stops.length - 1))]);
      } else return;
      event.preventDefault();
    });
  }

  /**
   * @param {(size: Size) => Drawing} draw
   * @param {number} height in em
   * @param {string} description
   */
  show(draw, height, description) {
    const size = this.#scene?.height === height * EM ? this.#size : undefined;
    this.#scene = { draw, height: height * EM, description };
    this.node.style.setProperty("--height", `${height}em`);
    this.#redraw(size);
  }

  /** The scene as an SVG file, light, and the same size on every screen. */
  exported() {
    const size = { width: EXPORT_WIDTH, height: this.#scene?.height ?? 0 };
    return svgText(size, this.#scene?.draw(size), this.node);
  }

  dispose() {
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

  /** @returns {Size | undefined} */
  #measure() {
    const { clientWidth, clientHeight } = this.node;
    if (!this.#scene || !clientWidth || !clientHeight) return;
    const type = Number.parseFloat(getComputedStyle(this.node).fontSize) / EM;
    const unit = Math.min(
      Math.max(1, type),
      clientWidth / LEAST.width,
      clientHeight / (LEAST.height * this.#scene.height),
    );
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
