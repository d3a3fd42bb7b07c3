/** A lesson's own problem as the lab takes it, counted in plain steps. */

import { convertHeldPolicy } from "../problem/methods/held.js";
import { unitsOf } from "../problem/time.js";

/** @import { FiniteProblem, Problem } from "../api-types.js" */
/** @import { Solver } from "../types.js" */
/** @import { Lab } from "./lab.js" */

/**
 * @param {Problem | FiniteProblem} given with the action held
 * @param {Pick<Lab, "states" | "actions" | "steps"> & { start: number }} rest
 * @param {Solver} solver
 * @returns {Lab}
 */
export function heldLab(given, { start, ...names }, { solve }) {
  const setup = { discount: 1, ...given, start };
  const units = unitsOf(setup, {});
  const numbers = "transitions" in given.model ? given.model : undefined;
  if ("horizon" in given) return { ...names, setup, units, numbers };
  function* advice() {
    yield 0;
    return convertHeldPolicy(solve({ .../** @type {Problem} */ (given), tables: false }));
  }
  return { ...names, setup, units, numbers, advice };
}
