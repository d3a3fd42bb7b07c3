/** A map that is painted with the mouse, a finger or the keys. */

import { button, h, say } from "../dom.js";
import { INK } from "../scene/colours.js";
import { fitMapHeight, layOutMap, nameColumn, parseMap, STEPS } from "../scene/floor.js";
import { drawMap, inCell, LANDMARKS, robot } from "../scene/map.js";
import { at, flatten, rect } from "../scene/shapes.js";
import { Stage } from "../scene/stage.js";
import { patch, picture, svgNode } from "../scene/svg.js";
import { paintCell } from "./map.js";

/** @import { Frame } from "../scene/floor.js" */
/** @import { Drawing } from "../scene/shapes.js" */
/** @import { Place, Rows } from "./map.js" */

/** @type {Record<string, [name: string, art?: Drawing]>} by their marks */
const BRUSHES = {
  "#": ["Wall"],
  ".": ["Floor"],
  H: ["Hole", LANDMARKS.hole],
  G: ["Goal", LANDMARKS.goal],
  S: ["Start", robot()],
};
export const KEYS = "On the map, the arrow keys move and Space paints.";

/** @type {(mark: string) => Element} */
function drawSwatch(mark) {
  const node = svgNode("svg");
  const tile = rect(-30, -30, 60, 60, { rx: 8, fill: mark === "#" ? "var(--wall)" : "var(--tile)" });
  patch(
    node,
    picture({ width: 60, height: 60 }, flatten(at(30, 30, {}, tile, BRUSHES[mark][1])), { "aria-hidden": "true" }),
  );
  return node;
}

/** @type {(from: Place, to: Place) => Place[]} the cells after the first on a line, as a quick pointer skips some */
function listCellsBetween(from, to) {
  const count = Math.max(Math.abs(to.column - from.column), Math.abs(to.row - from.row));
  return Array.from({ length: count }, (_, i) => ({
    column: Math.round(from.column + ((to.column - from.column) * (i + 1)) / count),
    row: Math.round(from.row + ((to.row - from.row) * (i + 1)) / count),
  }));
}

/**
 * @param {() => Rows} findMap
 * @param {(map: Rows, gesture?: object) => void} change All the changes of one stroke have the same gesture.
 */
export function createPainter(findMap, change) {
  let brush = "#";
  /** @type {Place} the cell that the keys paint */
  let cursor = { column: 0, row: 0 };
  /** @type {{ mark: string, last: Place } | undefined} */
  let stroke;
  /** @type {Frame | undefined} */
  let frame;
  const stage = new Stage({ set() {}, drag() {}, settings: () => ({}), idle: () => true });
  const status = h("span", { class: "spoken", role: "status" });
  const attributes = {
    class: "canvas",
    tabindex: 0,
    role: "application",
    "data-keys": "",
    "aria-label": `Map. ${KEYS}`,
  };
  const canvas = h("div", attributes, stage.node, status);
  const brushes = Object.entries(BRUSHES).map(([mark, [name]]) => {
    const node = button(name, () => {
      brush = mark;
      show();
    });
    node.prepend(drawSwatch(mark));
    return { mark, node };
  });

  /** @type {(place: Place) => string} */
  const findMark = ({ column, row }) => findMap()[row]?.[column] ?? "#";
  /** @type {(place: Place) => boolean} */
  const isOnMap = ({ column, row }) =>
    row in findMap() && column >= 0 && findMap().some((marks) => column < marks.length);
  /** @type {(place: Place) => string} A brush takes away what it has put there. */
  const chooseMark = (place) => (findMark(place) === brush && brush !== "S" ? "." : brush);

  /** @type {(places: Place[], mark: string) => void} */
  function paint(places, mark) {
    const cells = places.filter(isOnMap);
    cursor = cells.at(-1) ?? cursor;
    const map = cells.reduce((map, place) => paintCell(map, place, mark), findMap());
    if (String(map) !== String(findMap())) change(map, stroke);
    show();
  }

  /** @param {PointerEvent} event */
  function locate({ clientX, clientY }) {
    const toScene = stage.node.querySelector("svg")?.getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toScene);
    return frame?.locate(x, y) ?? cursor;
  }
  canvas.addEventListener("pointerdown", (event) => {
    const place = locate(event);
    if (event.button || !event.isPrimary || !isOnMap(place)) return;
    canvas.setPointerCapture(event.pointerId);
    // A move of the focus ends a step of Undo, so it must come before the stroke's first cell.
    canvas.focus(Object({ preventScroll: true, focusVisible: false }));
    stroke = { mark: chooseMark(place), last: place };
    paint([place], stroke.mark);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!stroke || !event.isPrimary) return;
    const places = listCellsBetween(stroke.last, locate(event));
    stroke.last = places.at(-1) ?? stroke.last;
    if (places.length) paint(places, stroke.mark);
  });
  canvas.addEventListener("lostpointercapture", () => {
    stroke = undefined;
  });
  // A finger on the map paints, and beside it scrolls the page.
  canvas.addEventListener("touchstart", (event) => stroke && event.preventDefault(), { passive: false });
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey) return;
    const step = Object(STEPS)[event.key];
    const mark = [" ", "Enter"].includes(event.key) ? chooseMark(cursor) : event.key.toUpperCase();
    if (step) {
      const next = { column: cursor.column + step[0], row: cursor.row + step[1] };
      if (isOnMap(next)) cursor = next;
    } else if (mark in BRUSHES) paint([cursor], mark);
    else return;
    event.preventDefault();
    show();
    say(status, `${nameColumn(cursor.column)}${cursor.row + 1}: ${BRUSHES[findMark(cursor)]?.[0] ?? "Floor"}`);
  });

  function show() {
    const floor = parseMap(findMap());
    cursor = { column: Math.min(cursor.column, floor.columns - 1), row: Math.min(cursor.row, floor.rows - 1) };
    for (const { mark, node } of brushes) node.setAttribute("aria-pressed", String(mark === brush));
    const start = floor.cells.find(({ kind }) => kind === "start");
    const ring = rect(-28.5, -28.5, 57, 57, { rx: 7, fill: "none", stroke: INK, "stroke-width": 3 });
    stage.show({
      description: `A map of ${floor.columns} columns and ${floor.rows} rows`,
      measure: (width) => fitMapHeight(floor, width),
      draw(size) {
        frame = layOutMap(floor, size);
        return [
          drawMap(floor, frame),
          start && inCell(frame, start, { key: "robot", class: "glide" }, robot()),
          inCell(frame, cursor, { key: "cursor", class: "cursor" }, ring),
        ];
      },
    });
  }

  const palette = h(
    "div",
    { class: "buttons brushes", role: "group", "aria-label": "Brush" },
    ...brushes.map(({ node }) => node),
  );
  return { nodes: [palette, canvas], show };
}
