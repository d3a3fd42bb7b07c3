/**
 * The penalty method with one unknown. A band pulls a cart's place `v` toward `WAIT`, and a spring of stiffness ρ pushes
 * back once it passes `look`. It rests at the root of `G(v) = v − wait − ρ max(look − v, 0)`.
 */

import { formatNumber } from "../../format.js";
import { drawCart } from "./cart.js";

/** @import { Panel, View } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ wait: number, look: number, penalty: number }} Cell */

const WAIT = 3;
/** A spring as stiff as this is called a wall. */
const WALL = 1e12;

/** @type {(cell: Cell, v: number) => number} G(v), the net pull to the left */
const computePull = ({ wait, look, penalty }, v) => v - wait - penalty * Math.max(look - v, 0);

/** @type {(cell: Cell, v: number) => number} where the tangent at `v` crosses zero */
const takeNewtonStep = ({ wait, look, penalty }, v) => (look > v ? look - (look - wait) / (1 + penalty) : wait);

/** @type {(cell: Cell) => number} */
export const findRoot = (cell) => takeNewtonStep(cell, cell.wait);

/** @type {(cell: Cell) => string} */
function describeRest(cell) {
  const { wait, look, penalty } = cell;
  if (look <= wait)
    return `Waiting is worth as much or more, so the cart rests at the peg, v = ${wait}, whatever ρ is.`;
  if (penalty >= WALL) return `Looking is worth more, so the wall stops the cart at v = ${formatNumber(look)}.`;
  const depth = ((look - wait) / (1 + penalty)).toLocaleString("en", { maximumSignificantDigits: 2 });
  return `Looking is worth more, so the exact value is ${formatNumber(look)}. The cart sinks ${depth} past that: the error.`;
}

/** @type {(cell: Cell, v: number) => Pick<View, "text" | "buttons">} */
function describeStep(cell, v) {
  const next = takeNewtonStep(cell, v);
  if (Math.abs(v - findRoot(cell)) < 1e-9) {
    return {
      text: `At v = ${formatNumber(v, 7)} the pulls balance: G is 0, and the equation is solved. Try another start, or another ρ.`,
      buttons: [{ label: "Start again", set: { estimate: 9 } }],
    };
  }
  const ending =
    next === findRoot(cell)
      ? "The root is on this straight piece, so one step lands on it."
      : "The root is on the other piece, so this step misses it.";
  return {
    text: `At v = ${formatNumber(v)} the spring is ${cell.look > v ? "squeezed" : "not squeezed"}, and the tangent crosses zero at ${formatNumber(next, 7)}. ${ending}`,
    buttons: [{ label: "Take a Newton step", set: { estimate: next }, primary: true }],
  };
}

/** @type {(settings: Settings) => Cell} */
const readCell = ({ lookOffer, penalty }) => ({ wait: WAIT, look: lookOffer, penalty });

/** @type {(cell: Cell, v: number, next?: number) => View} */
const showCart = (cell, v, next) => ({
  scene: { ...cell, v, pull: computePull(cell, v), next },
  csv: { columns: ["v", "G(v)"], rows: [0, cell.look, 10].map((at) => [at, computePull(cell, at)]) },
});

/** @type {Panel<Settings>} */
export const scenePanel = {
  id: "scene",
  title: "One value, as a cart",
  note: "The cart's place is the value v. An elastic band pulls it toward what waiting is worth, and a spring of stiffness ρ holds it near what looking is worth.",
  extra: true,
  height: 10,
  compute(settings) {
    const cell = readCell(settings);
    return { text: describeRest(cell), ...showCart(cell, findRoot(cell)) };
  },
  draw: drawCart,
};

/** @type {Panel<Settings>} */
export const tangentPanel = {
  ...scenePanel,
  id: "tangent",
  title: "Follow the tangent to zero",
  height: 20,
  compute(settings) {
    const cell = readCell(settings);
    const v = settings.estimate;
    return { ...describeStep(cell, v), ...showCart(cell, v, takeNewtonStep(cell, v)) };
  },
};
