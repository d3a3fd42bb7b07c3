/** The package's module. What `load` returns here is the whole public interface. */

import init, * as wasm from "../build/obscost.js";
import { compile } from "./wasm.js";

/** @type {Promise<unknown> | undefined} */
let started;

/** @type {typeof import("./api-types.js").load} */
export async function load() {
  started ??= init({ module_or_path: compile() });
  await started;
  return {
    solve: wasm.solve,
    solveFinite: wasm.solveFinite,
  };
}
