/** Unpacks and starts the wasm that the build embeds as text. */

import init from "../build/obscost.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let started;

/** @param {string} base64 */
function decodeBase64(base64) {
  const { fromBase64 } = /** @type {{ fromBase64?: (text: string) => Uint8Array<ArrayBuffer> }} */ (Uint8Array);
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * A `Response` would gather the pieces too, but would let a frame come first.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
async function gunzip(bytes) {
  const { writable, readable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  writer.write(bytes);
  writer.close();
  // A gzip file ends with its unpacked length.
  const whole = new Uint8Array(new DataView(bytes.buffer).getUint32(bytes.length - 4, true));
  const reader = readable.getReader();
  for (let length = 0, piece = await reader.read(); !piece.done; piece = await reader.read()) {
    whole.set(piece.value, length);
    length += piece.value.length;
  }
  return whole;
}

/** @param {BufferSource} bytes */
function compileAtOnce(bytes) {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    // Chrome before 115 refuses to block its main thread.
    return WebAssembly.compile(bytes);
  }
}

/**
 * Compiles and starts the module, once.
 * @param {string} packed the wasm, compressed with gzip, in base64
 * @param {boolean} [urgent] whether to block this thread, so that no frame comes first
 * @returns {Promise<WebAssembly.Module>}
 */
export function start(packed, urgent = false) {
  started ??= (async () => {
    const bytes = await gunzip(decodeBase64(packed));
    const module = await (urgent ? compileAtOnce(bytes) : WebAssembly.compile(bytes));
    await init({ module_or_path: module });
    return module;
  })();
  return started;
}
