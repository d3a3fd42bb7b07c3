/** The browser's storage. Where it is forbidden, as in a sandboxed frame, nothing is kept. */

/** @import { Settings } from "../types.js" */
/** @import { Draft } from "./draft.js" */

/**
 * One tab's work on one model. Only that tab writes to it: another that opens it goes on in a slot of its own.
 * @typedef {object} StoredModel
 * @property {string} slot its key
 * @property {Draft} grid
 * @property {Settings} [settings] as a saved problem has them
 * @property {number} time
 * @property {string} [signature] stands for the model and its settings
 * @property {string} [origin] the signature of what the work started from
 */

/** How many models the list keeps, and how many earlier versions of them stay for other tabs and old links. */
const KEPT = { listed: 20, superseded: 12 };

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const settle = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function openStore() {
  database ??= (async () => {
    const request = indexedDB.open("obscost", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("models").createIndex("time", "time");
    return settle(request);
  })();
  return (await database).transaction("models", "readwrite").objectStore("models");
}

/** @type {(model: Omit<StoredModel, "time">) => Promise<boolean>} whether it could be kept */
export async function remember({ slot, ...model }) {
  try {
    const store = await openStore();
    const done = new Promise((resolve) => {
      store.transaction.oncomplete = store.transaction.onabort = (event) => resolve(event.type === "complete");
    });
    store.put({ ...model, time: Date.now() }, slot);
    store.transaction.commit();
    return await done;
  } catch {
    return false;
  }
}

/** @type {(slot: string) => Promise<StoredModel | undefined>} */
export async function recall(slot) {
  try {
    const model = await settle((await openStore()).get(slot));
    return model && { ...model, slot };
  } catch {
    return undefined;
  }
}

/** @returns {Promise<{ listed: StoredModel[], superseded: StoredModel[] }>} each with the latest first */
async function sortModels() {
  const store = await openStore();
  const [slots, models] = await Promise.all([settle(store.getAllKeys()), settle(store.getAll())]);
  /** @type {StoredModel[]} */
  const all = models.map((model, index) => ({ ...model, slot: slots[index] })).sort((a, b) => b.time - a.time);
  // A model is superseded once later work has started from it, or holds the very same.
  const superseded = all.filter(
    ({ signature }, index) =>
      signature && all.slice(0, index).some((later) => [later.origin, later.signature].includes(signature)),
  );
  return { listed: all.filter((model) => !superseded.includes(model)), superseded };
}

/** @type {() => Promise<StoredModel[]>} */
export const listRecent = () =>
  sortModels().then(
    ({ listed }) => listed,
    () => [],
  );

/** @type {(choose: (models: Awaited<ReturnType<typeof sortModels>>) => StoredModel[]) => Promise<void>} */
async function remove(choose) {
  try {
    const unwanted = choose(await sortModels());
    const store = await openStore();
    await Promise.all(unwanted.map(({ slot }) => settle(store.delete(slot))));
  } catch {
    // Nothing was kept.
  }
}

export const dropOldest = () =>
  remove(({ listed, superseded }) => [...listed.slice(KEPT.listed), ...superseded.slice(KEPT.superseded)]);

/** @param {StoredModel} model It goes with its earlier versions, which would otherwise be listed in its place. */
export const forget = (model) =>
  remove(({ superseded }) => {
    const chain = [model];
    for (const earlier of superseded) {
      if (chain.some(({ origin, signature }) => [origin, signature].includes(earlier.signature))) chain.push(earlier);
    }
    return chain;
  });
