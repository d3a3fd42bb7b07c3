/** The package's module. What `load` returns here is the whole public interface, and `index.d.ts` follows it. */

import * as wasm from "../build/obscost.js";
import packed from "../build/packed.js";
import { start } from "./wasm.js";

export async function load() {
  await start(packed);
  return {
    solve: wasm.solve,
    iterates: wasm.iterates,
    solveFinite: wasm.solveFinite,
    solvePlans: wasm.solvePlans,
    evaluatePlans: wasm.evaluatePlans,
    readModel: wasm.readModel,
    solveBayesWalk: wasm.solveBayesWalk,
    solveUncertain: wasm.solveUncertain,
  };
}
