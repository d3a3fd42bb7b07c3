/** Which way each action moves on a map. */

import { STEPS } from "../../scene/floor.js";
import { listEntries } from "../chain.js";

/** @import { Floor } from "../../scene/floor.js" */
/** @import { Lab } from "../lab.js" */

/** @typedef {keyof typeof STEPS} Heading named by its arrow key */

/** @type {[Heading, RegExp][]} */
const NAMES = [
  ["ArrowLeft", /\b(west|left)$/i],
  ["ArrowUp", /\b(north|up)$/i],
  ["ArrowDown", /\b(south|down)$/i],
  ["ArrowRight", /\b(east|right)$/i],
];
/** The share of an action's movement that must go one way for that to be its heading. */
const CLEAR = 0.5;

/** @type {(lab: Lab, floor: Floor) => (Heading | undefined)[]} from an action's name, or else from where it mostly leads */
export function findHeadings({ actions, numbers }, { cells }) {
  return actions.map((name, action) => {
    const named = NAMES.find(([, pattern]) => pattern.test(name));
    if (named || !numbers) return named?.[0];
    const drift = { right: 0, down: 0, all: 0 };
    for (const { from, to, value } of listEntries(
      (numbers.kind === "rates" ? numbers.generators : numbers.transitions)[action],
    )) {
      const right = cells[to].column - cells[from].column;
      const down = cells[to].row - cells[from].row;
      drift.right += value * right;
      drift.down += value * down;
      drift.all += value * (Math.abs(right) + Math.abs(down));
    }
    return NAMES.find(([key]) => STEPS[key][0] * drift.right + STEPS[key][1] * drift.down > CLEAR * drift.all)?.[0];
  });
}
