/** Unpacks and starts the wasm that the build embeds as text. */

import init from "../build/obscost.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let started;

/** @param {string} base64 */
function bytesOf(base64) {
  const { fromBase64 } = /** @type {{ fromBase64?: (text: string) => Uint8Array<ArrayBuffer> }} */ (Uint8Array);
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function unpacked(bytes) {
  // Unlike a Blob's, a Response's bytes never leave this process.
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/**
 * Compiles and starts the module, once.
 * @param {string} packed the wasm, compressed with gzip, in base64
 * @returns {Promise<WebAssembly.Module>}
 */
export function start(packed) {
  started ??= (async () => {
    const module = await WebAssembly.compile(await unpacked(bytesOf(packed)));
    await init({ module_or_path: module });
    return module;
  })();
  return started;
}
