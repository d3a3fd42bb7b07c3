/** Starts the wasm module and the worker for the first element that needs them, or says why they cannot run. */

import { start } from "../wasm.js";
import { Client } from "./client.js";

/** @import { Lessons } from "../types.js" */

/** @type {Promise<Client> | undefined} */
let client;
/** @type {Lessons} as the entry point supplies them, for when there can be no worker */
let lessons = {};
let first = Promise.resolve();

/** @type {(all: Lessons) => void} */
export function supply(all) {
  lessons = all;
}

/**
 * Does some light work with this thread's wasm, and keeps the worker from starting, and from taking a core, till it ends.
 * @param {() => Promise<void>} work is not done if the wasm cannot start
 */
export function beforeTheWorker(work) {
  first = start(obscostPacked, true).then(work, () => {});
  return first;
}

async function begin() {
  await first;
  const advice = "Chrome 117, Firefox 121, Safari 16.4 or a later version will run it.";
  if (typeof WebAssembly !== "object") {
    throw new Error(`This lesson needs WebAssembly, which this browser lacks or has turned off. ${advice}`);
  }
  try {
    const module = start(obscostPacked);
    const client = new Client(module, lessons);
    await module;
    return client;
  } catch (error) {
    if (/content.security|\bCSP\b|unsafe-eval/i.test(String(error))) {
      throw new Error("This site's content security policy forbids WebAssembly. It must allow 'wasm-unsafe-eval'.");
    }
    throw new Error(`This lesson needs WebAssembly with SIMD, which this browser could not start. ${advice}`);
  }
}

/** @returns {Promise<Client>} */
export function engine() {
  client ??= begin();
  return client;
}
