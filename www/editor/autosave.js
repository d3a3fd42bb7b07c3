/** Keeps the document in the browser's storage as it changes, and brings it back where a link or an embed cannot. */

import { h, say } from "../dom.js";
import { messageOf } from "../format.js";
import { readSettings } from "../problem/file.js";
import { DEFAULTS, ROWS } from "../problem/settings.js";
import { readArrival, tabText } from "../tab.js";
import { formatInFull, hasShape } from "./attribute.js";
import { createKey, toModel } from "./draft.js";
import { describeSettings } from "./numbers.js";
import { STARTERS } from "./starters.js";
import { dropOldest, recall, remember } from "./store.js";

/** @import { Host, Settings } from "../types.js" */
/** @import { Document, Draft } from "./draft.js" */
/** @import { StoredModel } from "./store.js" */

/** A change of settings alone is stored once the sliders have rested for this long. */
const REST_MS = 200;

/** @type {(document: Document & Settings) => string} equal for equal problems, in any tab */
const signDocument = (document) =>
  JSON.stringify([
    formatInFull(document.model) ?? document.model.id,
    ...ROWS.map(([name, row]) => row.format(document[name])),
  ]);

/** @type {(stored: StoredModel, slot?: string) => Document} @throws if it is damaged */
export function restoreDocument({ grid, settings = {}, signature }, slot = createKey()) {
  try {
    if (!hasShape(Object(toModel(grid)))) throw new TypeError();
  } catch {
    throw new Error("This stored model is damaged, and cannot be opened. Your present model is unchanged.");
  }
  // Before there were signatures, an id was only a count, which another model may share.
  const copy = { ...grid, slot, id: signature ? grid.id : createKey() };
  const model = STARTERS.find(({ draft }) => draft.id === grid.id)?.draft ?? copy;
  return { ...DEFAULTS, ...readSettings(settings, []), model };
}

/**
 * @param {string} key the editor's, in the tab's storage
 * @param {Host} host
 */
export function createAutosave(key, host) {
  const settings = () => /** @type {Document} */ (host.settings());
  const warning = h("p", { class: "warning", role: "status", hidden: true });
  /** @type {Map<string, { origin: string, stored?: string }>} by slot, the signatures of what was opened and last stored */
  const works = new Map();
  /** The slot of a draft that has none of its own yet, such as a starter. */
  let spare = createKey();
  /** @type {Draft | undefined} as last seen */
  let seen;
  /** The signature of the document that this page was loaded with. */
  let loaded = "";
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let rest;
  /** @type {(() => void) | undefined} stores a change that is waiting for that rest */
  let pending;
  /** @type {Map<string, Omit<StoredModel, "time">>} the latest of each slot, while an earlier write is under way */
  const queue = new Map();
  let storing = Promise.resolve();

  /** @type {(slot: string, document: Document) => void} */
  function store(slot, document) {
    const signature = signDocument(document);
    const work = works.get(slot);
    if (!work || work.stored === signature) return;
    const isFirst = !work.stored;
    work.stored = signature;
    tabText(key, JSON.stringify({ slot, loaded }));
    queue.set(slot, {
      slot,
      grid: document.model,
      settings: describeSettings(document),
      signature,
      origin: work.origin,
    });
    // One write at a time, as a large model is slow to store.
    storing = storing.then(async () => {
      const latest = queue.get(slot);
      queue.delete(slot);
      const isSafe = !latest || (await remember(latest)) || !latest.grid.slot;
      if (latest)
        say(warning, isSafe ? "" : "This page may not use the browser's storage. Save your model before you leave.");
      if (isFirst) await dropOldest();
    });
  }

  function flush() {
    clearTimeout(rest);
    pending?.();
    pending = undefined;
  }

  /** @type {(slot: string, isLinked: boolean) => Promise<void>} `isLinked` if the link names the slot, and so has the settings itself */
  async function restore(slot, isLinked) {
    const before = settings().model;
    const stored = await recall(slot);
    if (!stored || settings().model !== before) return;
    try {
      // After a reload this is the tab that wrote it. Any other goes on in a copy, so that each keeps its own.
      const isOwn = works.has(slot) || (readArrival() === "reload" && tabText(key).includes(slot));
      const document = restoreDocument(stored, isOwn ? slot : undefined);
      if (document.model.slot)
        works.set(document.model.slot, { origin: (isOwn && stored.origin) || (stored.signature ?? "") });
      host.set(isLinked ? { model: document.model } : document, { amend: isLinked });
    } catch (error) {
      say(warning, messageOf(error));
    }
  }

  /** Called for each new document. */
  function follow() {
    const document = settings();
    const { model } = document;
    const isEdited = model !== seen;
    if (!seen) {
      loaded = signDocument(document);
      // An embed comes back with its author's attributes, so the reader's work must be fetched.
      const last = readArrival() === "navigate" ? undefined : JSON.parse(tabText(key).replace(/^\w*$/, "null"));
      if (last?.loaded === loaded && model.states.length) restore(last.slot, false);
    } else if (isEdited && !model.slot) beginWork();
    seen = model;
    if (!model.states.length) return void (isEdited && model.slot && restore(model.slot, true));

    const slot = model.slot ?? spare;
    const work = works.get(slot) ?? { origin: signDocument(document) };
    works.set(slot, work);
    clearTimeout(rest);
    // A starter, or a model in a link, is not the user's work until they change something.
    pending = () => (model.slot || work.stored || signDocument(document) !== work.origin) && store(slot, document);
    if (isEdited) flush();
    else rest = setTimeout(flush, REST_MS);
  }

  /** What follows is another model, which must not be stored over the last. */
  function beginWork() {
    flush();
    spare = createKey();
    tabText(key, "");
  }
  addEventListener("pagehide", flush);

  return {
    warning,
    follow,
    beginWork,
    /** @type {(draft: Draft) => Draft} */
    giveSlot: (draft) => (draft.slot ? draft : { ...draft, slot: spare }),
  };
}
