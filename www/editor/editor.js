/** The control for a user's own model: where it comes from and goes to, its history, and its sections. */

import { fileLimit } from "../../build/obscost.js";
import { button, download, h, say } from "../dom.js";
import { formatCount, messageOf } from "../format.js";
import { formatProblem, readSettings, writeSettings } from "../problem/file.js";
import { formatNames, parseNames } from "../problem/names.js";
import { engine } from "../work/engine.js";
import { createTask } from "../work/task.js";
import { formatInFull } from "./attribute.js";
import { countCells, revise } from "./draft.js";
import { PASTED } from "./import.js";
import { checkDraft, keepAutoStep, parseCellKeepingFraction, parseDraft, toNumber } from "./numbers.js";
import { createReading } from "./reading.js";
import { createQuestion } from "./section.js";
import { createSections } from "./sections.js";
import { EMPTY, STARTERS } from "./starters.js";
import { newSlot, recall, remember, tabText, wasReloaded } from "./store.js";

/** @import { Control, Host, Settings } from "../types.js" */
/** @import { Draft } from "./draft.js" */
/** @import { LocatedFault } from "./numbers.js" */
/** @import { Import, Request } from "./import.js" */

/** @typedef {{ request: Request, found: Import }} Report what was read, and with what outcome */

const MOST_UNDONE = 30;
/** A draft with more cells than this is solved only at a pause in the typing. */
const SLOW_TO_COPY = 500_000;
const PAUSE_MS = 700;

/** Editors made so far, which tells those on one page apart. */
let editors = 0;

/** @type {WeakMap<Host, (draft: Draft, cell: string, others: Settings) => void>} for other controls, to make an edit that is stored and can be undone */
export const edits = new WeakMap();

/** @type {(name: string, host: Host) => Control} */
export function editorControl(name, host) {
  const key = `editor ${editors++}`;
  edits.set(host, change);
  /** @type {(input: { draft: Draft }) => Promise<{ fault?: LocatedFault }>} */
  const check = createTask("own", "check");
  /** @type {(request: Request) => Promise<Import>} */
  const read = createTask("own", "read");
  /** @type {Draft} */
  let draft;
  /** @type {Draft} the one that the lesson has */
  let published;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let pause;
  /** @type {{ draft: Draft, settings?: Settings, report?: Report, replaced?: boolean }[]} with the settings that went with it */
  const history = [];
  /** @type {Report | undefined} of the latest import, until the draft is edited */
  let report;
  /** The box last typed in. A run of keys in one box is undone as one. */
  let typing = "";
  let awake = false;
  let storing = Promise.resolve();

  const about = h("p", { class: "note", role: "status", hidden: true });
  /** @type {(fix: { id: string }) => void} reads the same files again */
  const answer = ({ id }) => void (report && take({ ...report.request, fixes: [...report.request.fixes, id] }));
  const question = createQuestion(answer);
  const reading = createReading(answer, undoImport);
  const unkept = h("p", { class: "warning", role: "status", hidden: true });
  /** @param {unknown} error */
  const fail = (error) => question.show({ message: messageOf(error) });

  /** The other settings, as they go into a file or the browser's storage. */
  function saved() {
    const settings = /** @type {Parameters<typeof writeSettings>[0] & Settings} */ (host.settings());
    const { step = 1 } = /** @type {Draft} */ (settings[name]);
    return writeSettings(settings, step === "auto" ? 1 : toNumber(step));
  }

  /** @param {Report} [next] */
  function tell(next) {
    report = next;
    question.show(next?.found.question);
    reading.show(next?.found, String(host.settings().money ?? ""));
    if (!next) return say(about, STARTERS.find((starter) => starter.draft === draft)?.about);
    const { draft: made, tables, details } = next.found;
    const size = `${formatCount(draft.states.length, "state")} and ${formatCount(draft.actions.length, "action")}`;
    // A fix to the draft has no tables, and so its notes go here.
    const done = tables.length ? [] : details.map((note) => note.message);
    say(about, [made ? `The model has ${size}.` : "The model is unchanged.", ...done].join(" "));
  }

  /** @param {boolean} [reveal] whether the model is a new one */
  async function refresh(reveal = false) {
    if (!awake) return;
    if (reveal) sections.arrange();
    sections.show();
    const asked = draft;
    // If the check itself fails, the lesson says why.
    const { fault } = await check({ draft }).catch(() => ({ fault: undefined }));
    if (asked === draft) sections.mark(fault, reveal, Boolean(report?.found.draft && report.found.question));
  }

  /** @type {(slot: string, others?: Settings, reveal?: boolean) => void} hands the draft to the lesson and to the browser's storage */
  function publish(slot, others, reveal) {
    const latest = draft;
    published = draft;
    tabText(key, slot);
    // One write at a time, and only of the latest draft, as a large one is slow to store.
    storing = storing.then(async () => {
      if (draft !== latest) return;
      const safe = (await remember(slot, latest, saved())) || !latest.slot;
      say(unkept, safe ? "" : "This page may not use the browser's storage. Save your model before you leave.");
    });
    host.set({ ...others, [name]: draft });
    refresh(reveal);
  }

  /** @type {(next: Draft, others?: Settings, reveal?: boolean) => void} */
  function adopt(next, others, reveal) {
    const starter = STARTERS.find((starter) => starter.draft === next);
    const slot = next.slot ?? starter?.draft.id ?? newSlot();
    draft = starter ? next : { ...next, slot };
    tell();
    undo.disabled = !history.length;
    clearTimeout(pause);
    const alone = Object.entries(others ?? {}).every(([key, value]) => host.settings()[key] === value);
    if (!typing || !alone || countCells(draft) <= SLOW_TO_COPY) return publish(slot, others, reveal);
    sections.show();
    pause = setTimeout(() => publish(slot), PAUSE_MS);
  }

  /** @type {(next: Draft, cell?: string, others?: Settings, reveal?: boolean) => void} */
  function change(next, cell = "", others = undefined, reveal = false) {
    const settings = others && Object.fromEntries(Object.keys(others).map((key) => [key, host.settings()[key]]));
    if (!cell || cell !== typing)
      history.push({ draft, settings, report: report?.found.draft && report, replaced: reveal });
    history.splice(0, history.length - MOST_UNDONE);
    typing = cell;
    adopt(next, others, reveal);
  }

  function back() {
    const last = history.pop();
    typing = "";
    if (!last) return;
    adopt(last.draft, last.settings, last.replaced);
    tell(last.report);
  }

  /** Goes back past each answer to before the files were read. */
  function undoImport() {
    const { files } = report?.request ?? {};
    while (history.length && report && report.request.files === files) back();
    undo.focus();
  }

  /** @type {(request: Request) => Promise<boolean>} whether it changed the model */
  async function take(request) {
    say(about, "Reading…");
    const answered = question.node.contains(focused()) || reading.node.contains(focused());
    /** @type {Import} */
    const found = await read(request).catch((error) => ({
      ...{ settings: {}, tables: [], details: [] },
      question: { kind: "invalid", message: messageOf(error), fixes: [] },
    }));
    if (found.draft) {
      /** @type {string[]} */
      const notes = [];
      const whole = request.files.length > 0 && request.action === undefined && found.draft.matrices !== draft.matrices;
      // What names the old model's states and parameters does not pass to a new one.
      const { states } = found.draft;
      const visible = parseNames(String(host.settings().visible)).filter((state) => states.includes(state));
      const carried = whole ? { visible: "", set: "" } : { visible: formatNames(visible) };
      change(revise(found.draft), "", { ...carried, ...readSettings(found.settings, notes) }, whole);
      for (const message of notes) found.details.push({ kind: "skipped", message, fixes: [] });
      const { timeUnit } = host.settings();
      if (timeUnit && !found.settings.timeUnit && request.action === undefined) {
        const message = `The files name no unit of time, so it is still “${timeUnit}”. Change it if theirs is another.`;
        found.details.unshift({ kind: "assumed", message, fixes: [] });
      }
    }
    tell({ request, found });
    // The button that was pressed has gone.
    if (answered && !reading.node.contains(focused())) (question.node.querySelector("button") ?? undo).focus();
    return Boolean(found.draft);
  }

  const focused = () => /** @type {Document | ShadowRoot} */ (node.getRootNode()).activeElement;

  /** @type {(bytes: string, action: number, inRewards?: boolean) => Promise<boolean>} */
  const paste = (bytes, action, inRewards) =>
    take({ draft, files: [{ name: PASTED, bytes }], fixes: [], action, inRewards });

  /** @param {FileList | null} list */
  async function open(list) {
    if (!list?.length) return;
    const chosen = [...list];
    say(about, "Reading…");
    try {
      await engine();
      // Files past the limit are cut just beyond it, so that they are refused without being loaded.
      let room = fileLimit() + 1;
      const loading = chosen.map(async (file) => {
        const part = file.slice(0, room);
        room -= part.size;
        return { name: file.name, bytes: await part.arrayBuffer() };
      });
      const files = await Promise.all(loading);
      await take({ draft, files, fixes: [] });
    } catch (error) {
      say(about, "The model is unchanged.");
      fail(error);
    }
  }

  const text = h("textarea", { rows: 6, spellcheck: "false", "aria-label": "Text of a model" });
  text.addEventListener("input", () => tabText(`${key} text`, text.value));
  text.placeholder = "A long table, JSON, a .mdp or .pomdp file, or a matrix for the action shown";
  text.value = tabText(`${key} text`);
  const readText = button("Read", () => paste(text.value, sections.action()), { class: "primary" });
  const pasting = h("div", { class: "pasting" }, text, readText);
  /** @param {boolean} on */
  const showText = (on) => {
    pasting.hidden = !on;
    toggle.setAttribute("aria-expanded", String(on));
  };
  const toggle = button("Paste text", () => showText(Boolean(pasting.hidden)));
  showText(false);

  const sections = createSections({
    draft: () => draft,
    settings: host.settings,
    change,
    fail,
    mend: ({ id }) => take({ draft, files: [], fixes: [id] }),
    async read(bytes, action, inRewards) {
      if ((await paste(bytes, action, inRewards)) || text.value) return;
      // The line numbers in the error are of this text.
      text.value = bytes;
      showText(true);
    },
  });

  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    open(picker.files);
    picker.value = "";
  });
  const browse = button("Open files", () => picker.click());
  const undo = button("Undo", back, { disabled: true });
  const save = button("Save", () => {
    // A row with the wrong sum can be saved, and mended later. A file with a wrong name could not be opened.
    const { fault, notes } = checkDraft(draft);
    // A row with a formula is never repaired, so fractions stay as written only where all is well.
    const { model } = parseDraft(draft, fault || notes.length ? undefined : parseCellKeepingFraction);
    if (!model || fault?.kind === "name" || fault?.kind === "invalid") {
      return fail(`The model cannot be saved yet. ${fault?.message}`);
    }
    const file = new Blob([formatProblem(keepAutoStep(draft, model), saved())], { type: "application/json" });
    if (file.size > fileLimit()) fail("The saved file is too large for this page to open. Keep your own files too.");
    download("problem.json", file);
  });
  const starters = [
    ...STARTERS.map(({ title, draft, settings }) => button(title, () => change(draft, "", settings, true))),
    button("Empty", () => change(EMPTY.draft, "", EMPTY.settings, true)),
  ];
  /** @type {(extension: string, starter: (typeof STARTERS)[number]) => HTMLElement} */
  function template(extension, starter) {
    const name = `${starter.draft.id}.${extension}`;
    async function offer() {
      // It is in the same script, and is started only now because its ZIP writer spends 10 ms on tables.
      const { writeCsvTemplate, writeWorkbookTemplate } = await import("./export.js");
      download(name, (extension === "csv" ? writeCsvTemplate : writeWorkbookTemplate)(starter));
    }
    return button(name, offer, { class: "quiet" });
  }

  const node = h(
    "div",
    { class: "editor", role: "group", "aria-label": "Model" },
    h("div", { class: "buttons sources starters" }, h("span", {}, "Start from"), ...starters),
    h("div", { class: "buttons sources" }, browse, toggle, save, undo, picker),
    pasting,
    about,
    question.node,
    reading.node,
    unkept,
    sections.node,
    h(
      "details",
      { class: "note hint" },
      h("summary", {}, "From a spreadsheet"),
      "Paste into the tables, or drop a workbook or other files here. Templates: ",
      ...["xlsx", "csv"].flatMap((extension) => STARTERS.map((starter) => template(extension, starter))),
    ),
  );
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    node.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      node.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files);
    });
  }

  // The cells are parsed by the wasm module, which starts only once an element is in view.
  const sight = new IntersectionObserver(
    async (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      sight.disconnect();
      // If it cannot start, the element says why.
      awake = await engine().then(Boolean, () => false);
      refresh(true);
    },
    { rootMargin: "200px" },
  );
  sight.observe(node);

  /** @param {string} slot */
  async function restore(slot) {
    const before = draft;
    const kept = await recall(slot);
    if (!kept || draft !== before) return;
    const restored = STARTERS.find((starter) => starter.draft.id === kept.grid.id)?.draft ?? revise(kept.grid);
    // A link that names only the slot has the latest settings itself. An embed's page has its author's.
    const settings = draft.states.length ? readSettings(kept.settings ?? {}, []) : {};
    if (!formatInFull(restored) || formatInFull(restored) !== formatInFull(draft)) adopt(restored, settings, true);
  }

  return {
    node,
    /** @param {Draft} next */
    show(next) {
      // A slider or a link may have changed a setting that the sections show.
      if (next === published) return void (awake && sections.show());
      clearTimeout(pause);
      // The draft comes from outside: from the link, or from the page that holds the element.
      const working = !draft && wasReloaded() ? tabText(key) : "";
      if (draft?.states.length) history.push({ draft });
      draft = published = next;
      typing = "";
      undo.disabled = !history.length;
      tell();
      const slot = tabText(key, working) || (draft.states.length ? "" : draft.slot);
      if (slot) restore(slot);
      refresh(true);
    },
  };
}
