/** The Embed sheet: a live preview, a choice of what it shows, and the ways to take it away. */

import { assign, button, download, h, say } from "../dom.js";
import { toKebabCase } from "../format.js";
import { openDialog } from "./dialog.js";
import { formatLongAttributes, isOn, readAttributes } from "./link.js";
import {
  WIDGET,
  warnIfUnreachable,
  widgetFile,
  writeElementSnippets,
  writeLinkSnippets,
  writeStandalonePage,
} from "./snippets.js";

/** @import { LessonView } from "./lesson-view.js" */
/** @import { Origin } from "./snippets.js" */

/** An iframe is this much higher than the preview, in pixels, for its row of tools and for words that grow in play. */
const SPARE_HEIGHT = 130;
/** A text box that holds more characters than this makes the sheet slow. */
const LONGEST_SHOWN = 50_000;
const UNLINKABLE =
  "This model is too large to travel in a link or an iframe. The file, the element and the widget hold it.";

/**
 * @param {string} legend
 * @param {[id: string, label: string][]} options
 * @param {string[]} chosen
 * @param {(ticked: string[]) => void} change
 */
function checklist(legend, options, chosen, change) {
  const report = () => change(boxes.filter((box) => box.checked).map((box) => box.value));
  const boxes = options.map(([value]) => h("input", { type: "checkbox", value, checked: chosen.includes(value) }));
  const labels = boxes.map((box, index) => h("label", {}, box, options[index][1]));
  const clear = () => {
    for (const box of boxes) box.checked = false;
    report();
  };
  const none = boxes.length > 2 && button("Untick all", clear, { class: "quiet" });
  return h("fieldset", { change: report }, h("legend", {}, legend, none), ...labels);
}

/** @param {string} label */
function createSnippet(label) {
  const box = h("textarea", { readonly: true, rows: 2, spellcheck: "false", "aria-label": label });
  let whole = "";
  const copy = button("Copy", async () => {
    const copied = await navigator.clipboard?.writeText(whole).then(
      () => true,
      () => false,
    );
    // A sandboxed frame has no clipboard. The text is selected, so the keys still copy it.
    if (!copied) box.value = whole;
    box.select();
    copy.textContent = copied ? "Copied" : "Press Ctrl+C";
    setTimeout(() => say(copy, "Copy"), 2000);
  });
  const node = h("div", { class: "snippet" }, h("strong", {}, label), box, copy);
  return {
    node,
    /** @param {Record<string, string>} texts by label */
    show({ [label]: text = "" }) {
      if (text === whole && text) return;
      whole = text;
      node.hidden = !text;
      box.value = text.length > LONGEST_SHOWN ? "This is too long to show. Press Copy." : text;
    },
  };
}

/** @type {(label: string, value: string | null, hint: string, change: (text?: string) => void) => HTMLElement} */
function createField(label, value, hint, change) {
  const box = h("input", { type: "text", value: value ?? undefined, placeholder: hint });
  box.addEventListener("input", () => change(box.value.trim() || undefined));
  return h("label", { class: "field" }, label, box);
}

/**
 * @param {LessonView} view
 * @param {string | undefined} figure one of its figures, or all that it shows
 * @param {{ origin: Origin, dark: boolean, viewOf: (element: Element) => LessonView | undefined }} context
 */
export function embed(view, figure, { origin, dark, viewOf }) {
  const { element, lesson } = view;
  const parameters = Object.entries(lesson.parameters);
  const panel = lesson.panels.find(({ id }) => id === figure);
  const title = panel?.title ?? lesson.title;
  const figures = figure ? [figure] : view.board.slots.map(({ panel }) => panel.id);
  const controls = view.controlsOf(figure) ?? view.controlsOf() ?? [];

  // The preview is the very element that the snippets describe, and they are read from it.
  const preview = h("obscost-demo", {
    ...Object.fromEntries(readAttributes(element, lesson)),
    ...formatLongAttributes(lesson, view.values),
    "obscost-change": update,
  });
  // The words over several figures do not describe one of them.
  if (figure && view.figures.length > 1) for (const name of ["heading", "caption"]) preview.removeAttribute(name);
  // The preview stays out of the group, so that setting it up leaves the page alone.
  let group = element.getAttribute("group") ?? undefined;
  /** @type {(attribute: string) => (names: string[]) => void} */
  const list = (attribute) => (names) => preview.setAttribute(attribute, names.join() || "none");
  if (figure) {
    list("figures")(figures);
    list("controls")(controls);
    list("prompts")([]);
  }
  /** @param {string[]} ticked */
  const setOptions = (ticked) => {
    assign(preview, "prompts", ticked.includes("prompts") ? undefined : "none");
    assign(preview, "projector", ticked.includes("projector") ? "" : undefined);
  };
  const options = [
    preview.getAttribute("prompts") === "none" ? "" : "prompts",
    isOn(preview.getAttribute("projector")) ? "projector" : "",
  ];

  const forPages = ["Link", "Iframe", "Element"].map(createSnippet);
  const forNotes = ["MyST", "marimo"].map(createSnippet);
  const warning = h("p", { class: "warning" });
  /** The preview's attributes, and whether a link has room for them. Its model may have been edited there. */
  function describe() {
    const long = formatLongAttributes(lesson, viewOf(preview)?.values ?? view.values);
    const pairs = Object.entries({ ...Object.fromEntries(readAttributes(preview, lesson)), ...long });
    return { pairs, isLinkable: !Object.keys(long).length, title: preview.getAttribute("heading") || title };
  }
  function update() {
    const { pairs, isLinkable, title } = describe();
    const height = preview.offsetHeight + SPARE_HEIGHT;
    const texts = {
      ...(isLinkable && writeLinkSnippets(pairs, { origin, title, height, theme: dark ? "dark" : "light" })),
      ...writeElementSnippets(group ? [...pairs, ["group", group]] : pairs, origin),
    };
    for (const snippet of [...forPages, ...forNotes]) snippet.show(texts);
    say(warning, [!isLinkable && UNLINKABLE, warnIfUnreachable(origin)].filter(Boolean).join("\n"));
  }
  const name = [element.getAttribute("lesson") ?? "obscost", figure].filter(Boolean).join("-");
  function save() {
    const { pairs, title } = describe();
    download(`${name}.html`, writeStandalonePage(pairs, title));
  }
  /** @type {(label: string, attribute: string, hint?: string) => HTMLElement} */
  const words = (label, attribute, hint = "") =>
    createField(label, preview.getAttribute(attribute), hint, (text) => assign(preview, attribute, text));

  const choices = h(
    "div",
    { class: "choices", input: update, change: update, click: update },
    words("Heading", "heading", panel?.title),
    words("Caption", "caption", panel?.note),
    createField("Group", group ?? null, "Figures of one group share their settings", (text) => {
      group = text;
    }),
    checklist(
      "Controls",
      parameters.filter(([, { control }]) => control).map(([name, { label }]) => [toKebabCase(name), label]),
      controls,
      list("controls"),
    ),
    checklist(
      "Also",
      [
        ["prompts", "“Try this” prompts"],
        ["projector", "Large type, for a projector"],
      ],
      options,
      setOptions,
    ),
    h(
      "details",
      { open: !figure },
      h("summary", {}, figure ? "Add other figures" : "Choose the figures"),
      checklist(
        "Figures",
        lesson.panels.map(({ id, title }) => [id, title ?? "Result in words"]),
        figures,
        list("figures"),
      ),
    ),
  );
  const ways = h(
    "div",
    { class: "ways" },
    h("p", {}, button("Download as one file", save, { class: "primary" }), " It works offline."),
    warning,
    ...forPages.map(({ node }) => node),
    h(
      "p",
      { class: "for-notes" },
      button("Download the widget", () => download(WIDGET, widgetFile())),
      " Put it beside your notes, and paste one of these. They need no server.",
    ),
    ...forNotes.map(({ node }) => node),
    choices,
  );
  const close = button("Close", () => dialog.close());
  const dialog = openDialog(
    view.node,
    { class: "sheet", "aria-label": `Embed: ${title}` },
    h("div", { class: "heading" }, h("h3", {}, `Embed “${title}”`), close),
    h("div", { class: "preview", role: "group", "aria-label": "Preview" }, preview),
    ways,
  );
  const resizing = new ResizeObserver(update);
  resizing.observe(preview);
  dialog.addEventListener("close", () => resizing.disconnect());
  update();
}
