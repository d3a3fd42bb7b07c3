/** Keeps the user's work, in the browser or as a file. Where storage is forbidden, as in a sandboxed frame, nothing is kept. */

/** @import { WrittenModel } from "../api-types.js" */
/** @import { Settings } from "../types.js" */
/** @import { Grid } from "./grid.js" */

/** Models kept, the latest first. */
const KEPT = 8;

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function models() {
  database ??= (async () => {
    const request = indexedDB.open("obscost", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("models").createIndex("time", "time");
    return outcome(request);
  })();
  return (await database).transaction("models", "readwrite").objectStore("models");
}

/** A key for a new piece of work. */
export const newSlot = () => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

/** @type {(slot: string, grid: Grid, settings: Settings) => Promise<boolean>} whether it could be kept */
export async function remember(slot, grid, settings) {
  try {
    const store = await models();
    const done = new Promise((resolve) => {
      store.transaction.oncomplete = store.transaction.onabort = (event) => resolve(event.type === "complete");
    });
    store.put({ grid, settings, time: Date.now() }, slot);
    for (const old of (await outcome(store.index("time").getAllKeys())).slice(0, -KEPT)) store.delete(old);
    return await done;
  } catch {
    return false;
  }
}

/** @type {(slot: string) => Promise<{ grid: Grid, settings?: Settings } | undefined>} */
export async function recall(slot) {
  try {
    return await outcome((await models()).get(slot));
  } catch {
    return undefined;
  }
}

/**
 * Reads a short text that this tab keeps for this page, after writing it if one is given.
 * @param {string} name
 * @param {string} [text]
 */
export function tabText(name, text) {
  try {
    const key = `obscost ${location.pathname} ${name}`;
    if (text !== undefined) sessionStorage.setItem(key, text);
    return sessionStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

export const wasReloaded = () =>
  performance.getEntriesByType("navigation").some((entry) => "type" in entry && entry.type !== "navigate");

/**
 * JSON with each row on a line of its own. An infinity becomes a number too large to hold, and so reads back as one.
 * @param {unknown} value
 * @param {string} indent
 * @returns {string}
 */
function json(value, indent) {
  if (value === Infinity || value === -Infinity) return value > 0 ? "1e999" : "-1e999";
  if (typeof value !== "object" || !value) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    const fields = Object.entries(value).map(([key, field]) => `${inner}${JSON.stringify(key)}: ${json(field, inner)}`);
    return `{\n${fields.join(",\n")}\n${indent}}`;
  }
  const items = Array.from(/** @type {unknown[]} */ (value), (item) => json(item, inner));
  return items[0]?.startsWith("[") ? `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]` : `[${items.join(",")}]`;
}

/** @type {(model: WrittenModel, settings: Record<string, unknown>) => Blob} `crate/obscost/src/read/json.rs` reads it */
export const problemFile = (model, settings) =>
  new Blob([json({ format: "obscost-problem", version: 3, ...settings, model }, ""), "\n"], {
    type: "application/json",
  });
