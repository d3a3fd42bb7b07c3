/** Keeps the user's work, in the browser or as a file. Where storage is forbidden, as in a sandboxed frame, nothing is kept. */

/** @import { Settings } from "../types.js" */
/** @import { Draft } from "./draft.js" */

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

/** @type {(slot: string, draft: Draft, settings: Settings) => Promise<boolean>} whether it could be kept */
export async function remember(slot, draft, settings) {
  try {
    const store = await models();
    const done = new Promise((resolve) => {
      store.transaction.oncomplete = store.transaction.onabort = (event) => resolve(event.type === "complete");
    });
    store.put({ grid: draft, settings, time: Date.now() }, slot);
    for (const old of (await outcome(store.index("time").getAllKeys())).slice(0, -KEPT)) store.delete(old);
    return await done;
  } catch {
    return false;
  }
}

/** @type {(slot: string) => Promise<{ grid: Draft, settings?: Settings } | undefined>} */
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
