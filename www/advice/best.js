/** The best advice for a problem. All who want the same advice share one search. */

import { isLimit, searched, shared, watched } from "./search.js";
import { betterOf, heldAdvice } from "./words.js";

/** @import { FiniteSolution } from "../api-types.js" */
/** @import { Solver, View, Work } from "../types.js" */
/** @import { Posed } from "./problem.js" */
/** @import { Search } from "./search.js" */
/** @import { Advice } from "./words.js" */

/** @type {(posed: Posed, solver: Solver, workLimit?: number) => Search<Advice>} */
export const planned = ({ problem, key }, solver, workLimit) =>
  shared(solver.keep, ["plans", key, problem.observationCost, workLimit], () =>
    searched(solver, { ...problem, workLimit }),
  );

/** @type {(posed: Posed, solver: Solver) => Advice} */
export const held = ({ problem, key, terms }, { wasm, keep }) =>
  keep(["held", key, problem.observationCost, terms.maxWait], () =>
    heldAdvice(wasm.solve({ ...problem, maxWait: Number(terms.maxWait), tables: false })),
  );

/** @type {(posed: Posed, solver: Solver) => FiniteSolution} */
export function finiteOf({ problem, key, terms }, { wasm, keep }) {
  const { model, observationCost, switchingCost, rewardTiming } = problem;
  const horizon = Number(terms.horizon);
  return keep(["finite", key, observationCost, horizon], () =>
    wasm.solveFinite({ model, observationCost, switchingCost, rewardTiming, horizon }),
  );
}

/**
 * For a finite horizon it is the advice at time 0.
 * @param {Posed} posed
 * @param {Solver} solver
 * @param {(sofar: Advice) => View} [interim] what to show of a long search
 * @returns {Work<Advice>}
 */
export function* bestAdvice(posed, solver, interim) {
  if (posed.terms.horizon !== undefined) {
    const { states, actions, value, action, wait } = finiteOf(posed, solver);
    return heldAdvice({ states, actions, value, action: action[0], wait: wait[0] });
  }
  if (posed.terms.betweenLooks === "hold") return held(posed, solver);
  /** @type {(found: Advice) => Advice} a search that is cut short may not yet have matched the held action */
  const better = (found) => {
    try {
      return found.converged || posed.problem.visible ? found : betterOf(found, held(posed, solver));
    } catch (error) {
      if (isLimit(error)) return found;
      throw error;
    }
  };
  return better(yield* watched(planned(posed, solver), interim && ((sofar) => interim(better(sofar)))));
}
