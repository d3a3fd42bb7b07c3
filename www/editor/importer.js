/** Files and pasted text on their way into the document, with the account of how they were read. */

import { fileLimit } from "../../build/obscost.js";
import { button, h, say } from "../dom.js";
import { formatCount, messageOf } from "../format.js";
import { followNames, listChanges, selectSettings } from "../problem/document.js";
import { isWhole, readSettings } from "../problem/file.js";
import { DEFAULTS, SETTINGS } from "../problem/settings.js";
import { tabText } from "../tab.js";
import { engine } from "../work/engine.js";
import { createTask } from "../work/task.js";
import { createKey, listNames, revise } from "./draft.js";
import { PASTED } from "./import.js";
import { createReading } from "./reading.js";
import { createQuestion } from "./section.js";
import { createDisclosure } from "./sources.js";

/** @import { Fix } from "../api-types.js" */
/** @import { Settings } from "../types.js" */
/** @import { Document, Draft } from "./draft.js" */
/** @import { Session } from "./editor.js" */
/** @import { Import, Request } from "./import.js" */

/**
 * What was read, and with what outcome.
 * @typedef {object} Report
 * @property {Request} request
 * @property {Import} found
 * @property {Document} before the document that the files first met
 */

/** @type {WeakMap<Draft, Report>} by the draft that was read, so that it lasts until an edit, and returns with Undo */
const reports = new WeakMap();

/** @type {(list: FileList) => Promise<Request["files"]>} Files past the limit are cut just beyond it, and so refused unread. */
async function loadFiles(list) {
  const chosen = [...list];
  await engine();
  let room = fileLimit() + 1;
  const loading = chosen.map(async (file) => {
    const part = file.slice(0, room);
    room -= part.size;
    return { name: file.name, bytes: await part.arrayBuffer() };
  });
  return Promise.all(loading);
}

/**
 * The settings that go with a draft that has been read. Any remark on them joins the import's notes.
 * @param {Report} report
 * @param {Document} now
 * @param {{ isNewModel: boolean, earlier?: Import }} context `earlier` is the last reading of the same files
 * @returns {Settings}
 */
function mergeSettings({ request, found }, now, { isNewModel, earlier }) {
  /** @type {string[]} */
  const notes = [];
  const given = readSettings(found.settings, notes);
  for (const message of notes) found.details.push({ kind: "skipped", message, fixes: [] });
  // The length of a year in the old unit says nothing of the new one.
  if (given.timeUnit && given.timeUnit !== now.timeUnit) given.unitsPerYear ??= "";
  if (now.timeUnit && !given.timeUnit && !isWhole(found.settings) && request.action === undefined) {
    const message = `The files name no unit of time, so it is still “${now.timeUnit}”. Change it if theirs is another.`;
    found.details.unshift({ kind: "assumed", message, fixes: [] });
  }
  if (isNewModel) {
    // What names the old model's states and parameters does not pass to a new one. Without its tests, it needs looks.
    const cleared = selectSettings(SETTINGS, DEFAULTS, (row) => row.follow || isWhole(found.settings));
    return {
      ...cleared,
      ...(now.observationCost === Infinity && { observationCost: DEFAULTS.observationCost }),
      ...given,
    };
  }
  // What the user has set since the files were first read stays, unless the new reading says something new of it.
  const news = listChanges(earlier ? readSettings(earlier.settings, []) : {}, given);
  const followed = followNames(SETTINGS, now, {
    before: listNames(now.model),
    after: listNames(found.draft ?? now.model),
  });
  return { ...followed, ...Object.fromEntries(news.map((name) => [name, given[name]])) };
}

/** @type {(found: Import) => string} */
function describeOutcome({ draft, tables, details }) {
  const size =
    draft && `${formatCount(draft.states.length, "state")} and ${formatCount(draft.actions.length, "action")}`;
  // A fix to the draft has no tables, and so its notes go here.
  const done = tables.length ? [] : details.map((note) => note.message);
  return [size ? `The model has ${size}.` : "The model is unchanged.", ...done].join(" ");
}

/** @type {(key: string, read: (text: string) => void) => { node: HTMLElement, box: HTMLTextAreaElement }} its text outlasts a reload */
function createPasteBox(key, read) {
  const box = h("textarea", { rows: 6, spellcheck: "false", "aria-label": "Text of a model" });
  box.addEventListener("input", () => tabText(key, box.value));
  box.placeholder = "A long table, JSON, a .mdp or .pomdp file, or a matrix for the action shown";
  box.value = tabText(key);
  const confirm = button("Read", () => read(box.value), { class: "primary" });
  return { node: h("div", { class: "pasting" }, box, confirm), box };
}

/**
 * @param {string} key the editor's, in the tab's storage
 * @param {Session} session
 * @param {() => number} findAction the one whose matrix is shown
 */
export function createImporter(key, session, findAction) {
  /** @type {(request: Request) => Promise<Import>} */
  const read = createTask("own", "read");
  const draft = () => session.settings().model;
  /** @type {{ report: Report, draft: Draft } | undefined} files that could not be read, and the draft that they left alone */
  let refused;
  /** @type {Report | undefined} */
  let shown;
  const findReport = () => (refused?.draft === draft() ? refused.report : reports.get(draft()));

  const status = h("p", { class: "note", role: "status", hidden: true });
  /** @type {(fix: { id: string }) => void} reads the same files again */
  const answer = ({ id }) => void (shown && take({ ...shown.request, fixes: [...shown.request.fixes, id] }, shown));
  const question = createQuestion(answer);
  const reading = createReading(answer, () => {
    if (shown) session.open(shown.before.model, shown.before);
    browse.focus();
  });
  /** @param {unknown} error */
  const fail = (error) => question.show({ message: messageOf(error) });
  /** @type {Draft | undefined} */
  let shownFor;

  function show() {
    if (shown === findReport() && shownFor === draft()) return;
    shown = findReport();
    shownFor = draft();
    question.show(shown?.found.question);
    reading.show(shown?.found, session.settings().money);
    say(status, shown && describeOutcome(shown.found));
  }

  /** @type {(request: Request, earlier?: Report) => Promise<boolean>} whether it changed the model */
  async function take(request, earlier) {
    say(status, "Reading…");
    const hadFocus = [question, reading].some(({ node }) => node.matches(":focus-within"));
    /** @type {Import} */
    const found = await read({ ...request, timeUnit: session.settings().timeUnit }).catch((error) => ({
      ...{ settings: {}, tables: [], details: [] },
      question: { kind: "invalid", message: messageOf(error), fixes: [] },
    }));
    const now = session.settings();
    const report = { request, found, before: earlier?.before ?? now };
    refused = found.draft ? undefined : { report, draft: now.model };
    if (found.draft) {
      const isNewModel = Boolean(found.isWhole && !earlier?.found.draft);
      const settings = mergeSettings(report, now, { isNewModel, earlier: earlier?.found.draft && earlier.found });
      const model = revise(found.draft, { slot: isNewModel ? createKey() : now.model.slot });
      (isNewModel ? session.open : session.change)(model, settings);
      reports.set(draft(), report);
    }
    show();
    // The button that was pressed has gone.
    if (hadFocus && !reading.node.matches(":focus-within")) (question.node.querySelector("button") ?? browse).focus();
    return Boolean(found.draft);
  }

  /** @type {(bytes: string, action: number, inRewards?: boolean) => Promise<boolean>} */
  const paste = (bytes, action, inRewards) =>
    take({ draft: draft(), files: [{ name: PASTED, bytes }], fixes: [], action, inRewards });

  /** @param {FileList | null} list */
  async function open(list) {
    if (!list?.length) return;
    say(status, "Reading…");
    try {
      const files = await loadFiles(list);
      await take({ draft: draft(), files, fixes: [] });
    } catch (error) {
      say(status, "The model is unchanged.");
      fail(error);
    }
  }

  const pasting = createPasteBox(`${key} text`, (text) => paste(text, findAction()));
  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    open(picker.files);
    picker.value = "";
  });
  const browse = button("Open files", () => picker.click());

  return {
    buttons: [browse, createDisclosure("Paste text", pasting.node), picker],
    nodes: [pasting.node, status, question.node, reading.node],
    show,
    fail,
    /** Whether the draft's fault is already being asked about here. */
    isAsking: () => Boolean(shown?.found.draft && shown.found.question),
    forSections: {
      fail,
      /** @param {Fix} fix */
      mend: ({ id }) => take({ draft: draft(), files: [], fixes: [id] }),
      /** @type {(text: string, action: number, inRewards: boolean) => Promise<void>} */
      async read(text, action, inRewards) {
        if ((await paste(text, action, inRewards)) || pasting.box.value) return;
        // The line numbers in the error are of this text.
        pasting.box.value = text;
        pasting.node.hidden = false;
      },
    },
    /** @param {HTMLElement} node */
    acceptDrops(node) {
      for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
        node.addEventListener(type, (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          event.stopPropagation();
          node.classList.toggle("dropping", type === "dragover");
          if (type === "drop") open(event.dataTransfer.files);
        });
      }
    },
  };
}
