/** A canvas that keeps its figure sharp at any size, answers the pointer, and exports itself. */

import { draw, svg } from "../../build/obscost.js";
import { h } from "../dom.js";
import { fitNames, LEADING } from "../scene/names.js";
import { TYPE } from "../scene/shapes.js";
import { EM } from "../scene/stage.js";
import { readOut } from "./readout.js";

/** @import { Figure, Frame, Style } from "../types.js" */
/** @typedef {{ dark: boolean, projector: boolean }} Theme */

/** Exports are light, and the same size on every screen. */
const EXPORT = { width: 560, height: 360, font: TYPE, dark: false };
/** A PNG's pixels to each of those. */
const SHARPNESS = 3;
/** The room for a name: on the x axis in a scene's units, and on the y axis as a share of the width. */
const NAME_ROOM = { x: 120, y: 0.29 };

/** @type {(figure: Figure, style: Style) => Figure} with the names on its axes wrapped or shortened, as in a scene */
function fitAxisNames({ x, y, ...figure }, { width, height, font }) {
  const unit = font / TYPE;
  /** @type {(axis: Figure["x"], room: number, most: number) => Figure["x"]} */
  const fit = (axis, room, most) =>
    axis?.names ? { ...axis, names: fitNames(axis.names, room, most).map((lines) => lines.join("\n")) } : axis;
  const pitch = (height / unit - 7 * TYPE) / (y?.names?.length ?? 1);
  return { ...figure, x: fit(x, NAME_ROOM.x, 1), y: fit(y, (NAME_ROOM.y * width) / unit, pitch > 2 * LEADING ? 2 : 1) };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Figure} figure
 * @param {Style} style
 * @param {number} scale canvas pixels to a CSS pixel
 * @returns {Frame | undefined}
 */
function paint(canvas, figure, style, scale) {
  const width = Math.round(style.width * scale);
  const height = Math.round(style.height * scale);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d", { alpha: false });
  if (context) context.lineJoin = "round";
  return draw(canvas, fitAxisNames(figure, style), style);
}

/** @param {Figure | string} picture a figure, or an SVG document */
export const renderSvg = (picture) =>
  typeof picture === "string" ? picture : svg(fitAxisNames(picture, EXPORT), EXPORT);

/**
 * @param {Figure | string} picture a figure, or an SVG document
 * @returns {Promise<Blob>}
 */
export async function renderPng(picture) {
  const canvas = h("canvas");
  if (typeof picture === "string") {
    const image = h("img", { src: `data:image/svg+xml,${encodeURIComponent(picture)}` });
    await image.decode();
    Object.assign(canvas, { width: SHARPNESS * image.width, height: SHARPNESS * image.height });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  } else paint(canvas, picture, EXPORT, SHARPNESS);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())));
}

export class Plot {
  #canvas = h("canvas", { role: "img", hidden: true });
  #cursor = h("div", { class: "cursor", hidden: true });
  #readout = h("div", { class: "readout", hidden: true, "aria-hidden": "true" });
  node = h("div", { class: "plot" }, this.#canvas, this.#cursor, this.#readout);
  /** @type {Figure | undefined} */
  #figure;
  /** @type {Frame | undefined} */
  #frame;
  #size = { width: 0, height: 0 };
  #theme;
  #observer = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect.width, contentRect.height));

  /** @param {() => Theme} theme */
  constructor(theme) {
    this.#theme = theme;
    this.#canvas.addEventListener("pointermove", (event) => this.#point(event));
    this.#canvas.addEventListener("pointerdown", (event) => this.#point(event));
    // A finger leaves as it lifts; its read-out stays until the next touch or drawing.
    this.#canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.#point());
    this.#observer.observe(this.node);
  }

  /**
   * @param {Figure} figure
   * @param {string} description
   */
  show(figure, description) {
    this.#figure = figure;
    this.#canvas.setAttribute("aria-label", description);
    if (this.#size.width) this.redraw();
    else this.#resize(this.node.clientWidth, this.node.clientHeight);
  }

  redraw() {
    const { width, height } = this.#size;
    if (!this.#figure || !width) return;
    const { dark, projector } = this.#theme();
    // On a projector the figure's type follows the element's, as a scene's does.
    const enlarge = () => Math.min((TYPE / EM) * Number.parseFloat(getComputedStyle(this.node).fontSize), width / 25);
    const font = projector ? Math.max(TYPE, Math.round(enlarge())) : TYPE;
    // plotters takes whole coordinates, so even a plain screen gets two to a pixel.
    this.#frame = paint(this.#canvas, this.#figure, { width, height, font, dark }, Math.max(2, devicePixelRatio));
    this.#canvas.hidden = false;
    this.#point();
  }

  dispose() {
    this.#observer.disconnect();
  }

  /** @type {(width: number, height: number) => void} */
  #resize(width, height) {
    // A hidden slide has no size. The last drawing stays, for printing.
    if (width < 1 || height < 1) return;
    const size = { width: Math.round(width), height: Math.round(height) };
    if (size.width === this.#size.width && size.height === this.#size.height) return;
    this.#size = size;
    this.redraw();
  }

  /** @param {PointerEvent} [event] none hides the read-out */
  #point(event) {
    const found =
      event && this.#figure && this.#frame && readOut(this.#figure, this.#frame, event.offsetX, event.offsetY);
    this.#readout.hidden = this.#cursor.hidden = !found;
    if (!found || !this.#frame) return;
    const { from, to } = this.#frame.y;
    const top = `${Math.min(from, to)}px`;
    const height = `${Math.abs(from - to)}px`;
    Object.assign(this.#cursor.style, { left: `${found.left}px`, top, height });
    this.#readout.replaceChildren(...found.lines.slice(0, 12).map((line) => h("div", {}, line)));
    const room = this.#size.width - this.#readout.offsetWidth;
    const left = found.left + 12 <= room ? found.left + 12 : Math.max(0, found.left - 12 - this.#readout.offsetWidth);
    Object.assign(this.#readout.style, { left: `${left}px`, top });
  }
}
