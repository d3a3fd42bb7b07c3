/** Changes to the map of a grid, with the settings that must follow them. */

import { followNames } from "../problem/document.js";
import { formatNames, parseNames } from "../problem/names.js";
import { SETTINGS } from "../problem/settings.js";
import { findStart } from "../problem/start.js";
import { findState, parseMap, STEPS } from "../scene/floor.js";
import { listNames, nameCells, replaceAt, revise } from "./draft.js";

/** @import { Document, Draft } from "./draft.js" */

/** @typedef {{ column: number, row: number }} Place */
/** @typedef {readonly string[]} Rows */

/** @type {(map: Rows, place: Place, mark: string) => Rows} A new start takes the place of the old one. */
export function paintCell(map, { column, row }, mark) {
  const rows = mark === "S" ? map.map((marks) => marks.replaceAll("S", ".")) : map;
  return replaceAt(rows, row, replaceAt([...rows[row].padEnd(column, "#")], column, mark).join(""));
}

/** @type {(map: Rows, columns: number, rows: number) => Rows} cut, or filled with floor, at the right and the bottom */
export const resizeMap = (map, columns, rows) =>
  Array.from({ length: rows }, (_, row) => (map[row] ?? "").padEnd(columns, ".").slice(0, columns));

/** @type {(map: Rows, start: number | "") => string | undefined} what is odd about a map, though it can be solved */
export function warnOfMap(map, start) {
  const floor = parseMap(map);
  const first = floor.cells[findStart(start, map)];
  if (!first) return;
  const reached = new Set([first]);
  for (const { column, row, kind } of reached) {
    for (const [right, down] of kind === "hole" ? [] : Object.values(STEPS)) {
      const next = floor.cells[findState(floor, column + right, row + down)];
      if (next) reached.add(next);
    }
  }
  const hasStart = start || first.kind === "start";
  const hasGoal = [...reached].some(({ kind }) => kind === "goal");
  return [
    hasStart ? "" : `The map has no start, so the robot begins at ${first.name}.`,
    hasGoal ? "" : `No goal can be reached from ${first.name}.`,
  ]
    .join(" ")
    .trim();
}

/**
 * The states that show themselves. A new goal does if all the goals did, and likewise a hole. The first of its kind
 * goes by the other kind.
 * @type {(before: Rows, after: Rows, visible: string) => string}
 */
function keepVisible(before, after, visible) {
  const names = new Set(parseNames(visible));
  const old = new Map(parseMap(before).cells.map(({ name, kind }) => [name, kind === "start" ? undefined : kind]));
  /** @type {(kind: string) => boolean} */
  function areVisible(kind) {
    const ends = [...old].filter(([, other]) => other);
    const alike = ends.filter(([, other]) => other === kind);
    return (alike.length ? alike : ends).every(([name]) => names.has(name));
  }
  const shown = parseMap(after).cells.filter(({ name, kind }) => {
    const end = kind === "start" ? undefined : kind;
    return end === old.get(name) ? names.has(name) : end && areVisible(end);
  });
  return formatNames(shown.map(({ name }) => name));
}

/** @type {(document: Document, map: Rows) => { draft: Draft, settings: import("../types.js").Settings }} */
export function replaceMap(document, map) {
  const { model, visible } = document;
  const before = model.grid?.map ?? [];
  const draft = revise(model, { grid: { ...model.grid, map }, states: nameCells(map) });
  const followed = followNames(SETTINGS, document, { before: listNames(model), after: listNames(draft) });
  /** @param {Rows} rows */
  const findMark = (rows) => parseMap(rows).cells.find(({ kind }) => kind === "start")?.name;
  const start = findMark(before) === findMark(map) ? followed.start : "";
  return { draft, settings: { ...followed, start, visible: keepVisible(before, map, visible) } };
}
