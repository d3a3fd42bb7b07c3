/** `memory.js DIST METHOD` solves the problem on standard input, and prints the megabytes that the wasm grew to. */

import { join } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";

/** A fresh instance of a build's module, and its memory. */
export async function loadWithMemory(dist) {
  let memory;
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memory = instance.exports.memory;
    return instance;
  };
  const { load } = await import(`${pathToFileURL(join(dist, "index.js"))}?fresh`);
  return { api: await load(), memory };
}

const [program, dist, method] = process.argv.slice(1);
if (program === fileURLToPath(import.meta.url)) {
  const { api, memory } = await loadWithMemory(dist);
  api[method](await json(process.stdin));
  console.log(memory.buffer.byteLength / 1e6);
}
