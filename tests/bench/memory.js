/** Runs one case in a fresh module, and prints the megabytes of wasm memory that it grew to. */

import { load } from "../../dist/index.js";
import { cases } from "./cases.js";

let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...args) => {
  const instance = await instantiate(...args);
  memory = instance.exports.memory;
  return instance;
};
cases[process.argv[2]](await load());
console.log(memory.buffer.byteLength / 1e6);
