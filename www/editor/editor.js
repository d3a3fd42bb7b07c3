/** The control for a user's own model. It shows the element's document, and keeps no model or history of its own. */

import { fileLimit } from "../../build/obscost.js";
import { button, download, h, say } from "../dom.js";
import { formatProblem } from "../problem/file.js";
import { engine } from "../work/engine.js";
import { createTask } from "../work/task.js";
import { createAutosave } from "./autosave.js";
import { countCells, hasRates } from "./draft.js";
import { createImporter } from "./importer.js";
import { checkDraft, describeSettings, keepAutoStep, parseCellKeepingFraction, parseDraft } from "./numbers.js";
import { createSections } from "./sections.js";
import { createSources, createTemplates } from "./sources.js";
import { STARTERS } from "./starters.js";

/** @import { Change, Control, Host, Settings } from "../types.js" */
/** @import { Document, Draft } from "./draft.js" */
/** @import { LocatedFault } from "./numbers.js" */

/**
 * What the parts of the editor can do to the document.
 * @typedef {object} Session
 * @property {() => Document} settings
 * @property {(draft: Draft, others?: Settings, how?: Change) => void} change edits the present model
 * @property {(draft: Draft, settings: Settings) => void} open replaces it with another
 */

/** A draft with more cells than this is solved only at a pause in the typing. */
const SLOW_TO_COPY = 500_000;

/** Editors made so far, which tells those on one page apart. */
let editors = 0;

/** @type {(settings: Document) => Blob} @throws if the file could not be opened again */
function saveProblem(settings) {
  // A row with the wrong sum can be saved, and mended later. A file with a wrong name could not be opened.
  const { fault, notes } = checkDraft(settings.model);
  // A row with a formula is never repaired, so fractions stay as written only where all is well.
  const { model } = parseDraft(settings.model, fault || notes.length ? undefined : parseCellKeepingFraction);
  if (!model || fault?.kind === "name" || fault?.kind === "invalid") {
    throw new Error(`The model cannot be saved yet. ${fault?.message}`);
  }
  const text = formatProblem(keepAutoStep(settings.model, model), describeSettings(settings));
  return new Blob([text], { type: "application/json" });
}

/** @type {(node: HTMLElement, wake: () => void) => void} Cells are parsed by the wasm, which starts once an element is in view. */
function wakeWhenSeen(node, wake) {
  const sight = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      sight.disconnect();
      // If it cannot start, the element says why.
      engine().then(wake, () => {});
    },
    { rootMargin: "200px" },
  );
  sight.observe(node);
}

/** @type {(draft?: Draft) => string} which sections suit it */
const classify = (draft) =>
  draft?.states.length ? `${hasRates(draft)} ${Boolean(draft.grid)} ${Boolean(draft.parameters?.length)}` : "";

/** @type {(name: string, host: Host) => Control} */
export function editorControl(_, host) {
  const key = `editor ${editors++}`;
  /** @type {(input: { draft: Draft }) => Promise<{ fault?: LocatedFault }>} */
  const check = createTask("own", "check");
  const settings = () => /** @type {Document} */ (host.settings());
  /** @type {Draft | undefined} the draft on show, once the wasm has started */
  let shown;
  /** @type {"edited" | "opened" | undefined} set while a change that was made here is being shown */
  let cause;
  let awake = false;

  /** @type {(reason: typeof cause, changes: Settings, how?: Change) => void} */
  function write(reason, changes, how) {
    cause = reason;
    host.set(changes, how);
    cause = undefined;
  }
  /** @type {Session} */
  const session = {
    settings,
    change(draft, others, how) {
      const model = draft === settings().model ? draft : autosave.giveSlot(draft);
      write("edited", { ...others, model }, { ...how, slow: countCells(draft) > SLOW_TO_COPY });
    },
    open(draft, others) {
      autosave.beginWork();
      write("opened", { ...others, model: draft }, { afresh: true });
    },
  };
  const autosave = createAutosave(key, host);
  const importer = createImporter(key, session, () => sections.action());
  const sections = createSections({ ...session, ...importer.forSections, draft: () => settings().model });

  async function render() {
    const draft = settings().model;
    const isNew = cause === "opened" || (!cause && classify(draft) !== classify(shown));
    const isChecked = draft === shown;
    shown = draft;
    if (isNew) sections.arrange();
    sections.show();
    if (isChecked) return;
    // If the check itself fails, the lesson says why.
    const { fault } = await check({ draft }).catch(() => ({ fault: undefined }));
    if (draft === shown) sections.mark(fault, isNew, importer.isAsking());
  }

  function save() {
    try {
      const file = saveProblem(settings());
      download("problem.json", file);
      if (file.size <= fileLimit()) return;
      importer.fail("The saved file is too large for this page to open. Keep your own files too.");
    } catch (error) {
      importer.fail(error);
    }
  }

  const about = h("p", { class: "note", role: "status", hidden: true });
  const node = h(
    "div",
    { class: "editor", role: "group", "aria-label": "Model" },
    ...createSources(session, importer.fail, [...importer.buttons, button("Save", save)]),
    about,
    ...importer.nodes,
    autosave.warning,
    sections.node,
    createTemplates(),
  );
  importer.acceptDrops(node);
  wakeWhenSeen(node, () => {
    awake = true;
    render();
  });

  return {
    node,
    show() {
      say(about, STARTERS.find((starter) => starter.draft.id === settings().model.id)?.about);
      importer.show();
      autosave.follow();
      if (awake) render();
    },
  };
}
