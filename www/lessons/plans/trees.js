/** The wood's numbers, and a tree for each of its states. */

import { FOREST } from "../../editor/starters.js";
import { sum } from "../../numbers.js";
import { OUTLINE } from "../../scene/art.js";
import { EDGE, INK, TINT } from "../../scene/colours.js";
import { at, circle, filledPath, path, shape } from "../../scene/shapes.js";

/** @import { Entry, Row } from "../../editor/draft.js" */
/** @import { Attributes, Drawing, Shape } from "../../scene/shapes.js" */

export const GROW = 0;
export const FELL = 1;

/** @type {(row: Row) => number[]} the starter's cells are numbers, the names of its parameters, or `rest` */
function numbersOf(row) {
  const numberOf = (/** @type {Entry} */ cell) =>
    Number(FOREST.draft.parameters?.find(({ name }) => name === cell)?.value ?? cell);
  const values = Array.from(row, (cell) => (cell === "rest" ? 0 : numberOf(cell)));
  return values.map((value, i) => (row[i] === "rest" ? 1 - sum(values) : value));
}

/** The editor's forest, in plain numbers. */
export const WOOD = {
  kind: /** @type {const} */ ("matrices"),
  states: FOREST.draft.states,
  actions: FOREST.draft.actions,
  transitions: FOREST.draft.matrices.map((matrix) => matrix.map(numbersOf)),
  rewards: FOREST.draft.rewards.map(numbersOf),
};

/** @type {(chances: number[], action: number) => number[]} a year later */
export const advanceBelief = (chances, action) =>
  chances.map((_, to) =>
    chances.reduce((total, chance, from) => total + chance * WOOD.transitions[action][from][to], 0),
  );

const CROWN = { ...OUTLINE, fill: TINT, "stroke-width": 1.6 };

/** @type {Drawing[]} */
const TREES = [
  [path("M0 0V-9", INK, 1.6), filledPath("M0 -7Q-8 -7 -7 -13Q0 -14 0 -7Q0 -16 7 -15Q8 -8 0 -7Z", CROWN)],
  [path("M0 0V-7", INK), filledPath("M0 -27L6 -17H3L9 -6H-9L-3 -17H-6Z", CROWN)],
  [
    path("M0 0V-7", INK, 3),
    filledPath("M0 -38L7 -27H4L10 -17H6L13 -6H-13L-6 -17H-10L-4 -27H-7Z", { ...CROWN, fill: EDGE }),
  ],
  [
    path("M0 0V-32M0 -10L-9 -17M0 -16L8 -23M0 -22L-6 -28", INK, 1.8),
    [circle(7, -7, 2.6), circle(-9, -26, 2), path("M3 -10l8 6m0 -6l-8 6M2 -7h10", INK, 0.8)],
  ],
];

/** @type {(x: number, y: number, state: number, attributes?: Attributes) => Shape} it stands there, at most 40 high */
export const tree = (x, y, state, attributes = {}) =>
  at(x, y, { class: "glide", ...attributes }, shape("g", { key: state, class: "sprout" }, TREES[state]));
