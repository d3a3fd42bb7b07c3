/** Unpacks and starts the wasm that the build embeds as text. */

import init from "../build/obscost.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let started;

/**
 * Compiles and starts the module, once.
 * @param {string} packed the gzipped wasm, in base64
 * @returns {Promise<WebAssembly.Module>}
 */
export function start(packed) {
  started ??= (async () => {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
    await init({ module_or_path: module });
    return module;
  })();
  return started;
}
