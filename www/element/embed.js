/** The Embed sheet: a live preview, a choice of what it shows, and the ways to take it away. */

import { assign, button, download, h, say } from "../dom.js";
import { toKebabCase } from "../format.js";
import { openDialog } from "./dialog.js";
import { isOn, readAttributes } from "./link.js";
import {
  WIDGET,
  warnIfUnreachable,
  widgetFile,
  writeSnippets,
  writeStandalonePage,
  writeWidgetSnippets,
} from "./snippets.js";

/** @import { LessonView } from "./lesson-view.js" */
/** @import { Origin } from "./snippets.js" */

/** The height of an iframe, in pixels. */
const HEIGHT = { figure: 600, board: 720 };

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
function snippet(label) {
  const text = h("textarea", { readonly: true, rows: 2, spellcheck: "false", "aria-label": label });
  const copy = button("Copy", async () => {
    text.select();
    // A sandboxed frame has no clipboard. The text is selected, so the keys still copy it.
    const copied = await navigator.clipboard?.writeText(text.value).then(
      () => true,
      () => false,
    );
    copy.textContent = copied ? "Copied" : "Press Ctrl+C";
    setTimeout(() => say(copy, "Copy"), 2000);
  });
  return { label, text, node: h("div", { class: "snippet" }, h("strong", {}, label), text, copy) };
}

/**
 * @param {LessonView} view
 * @param {string | undefined} figure one of its figures, or all that it shows
 * @param {Origin} origin
 */
export function embed(view, figure, origin) {
  const { element, lesson } = view;
  const parameters = Object.entries(lesson.parameters);
  const title = lesson.panels.find((panel) => panel.id === figure)?.title ?? lesson.title;
  const figures = figure ? [figure] : view.board.slots.map(({ panel }) => panel.id);
  const controls = view.controlsOf(figure) ?? view.controlsOf() ?? [];

  // The preview is the very element that the snippets describe, and they are read from it.
  const preview = h("obscost-demo", {
    ...Object.fromEntries(readAttributes(element, lesson)),
    "obscost-change": update,
  });
  /** @type {Map<string, string>} the short text for each long one, which a link has no room for */
  const short = new Map();
  for (const [name, { unlinkable, whole, format }] of parameters) {
    const text = unlinkable?.(view.values[name]) && whole?.(view.values[name]);
    if (!text) continue;
    preview.setAttribute(toKebabCase(name), text);
    short.set(text, format(view.values[name]));
  }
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

  const forPages = ["Link", "Iframe", "Element"].map(snippet);
  const forNotes = ["MyST", "marimo"].map(snippet);
  const warning = h("p", { class: "warning" });
  const unlinkable = parameters.map(([name, { unlinkable }]) => unlinkable?.(view.values[name]));
  say(warning, [...unlinkable, warnIfUnreachable(origin)].filter(Boolean).join("\n"));
  function update() {
    const height = preview.getAttribute("figures")?.includes(",") === false ? HEIGHT.figure : HEIGHT.board;
    /** @type {[string, string][]} */
    const pairs = readAttributes(preview, lesson).map(([name, text]) => [name, short.get(text) ?? text]);
    /** @type {Record<string, string>} */
    const texts = {
      ...writeSnippets(pairs, { origin, title, height }),
      ...writeWidgetSnippets(readAttributes(preview, lesson)),
    };
    for (const { label, text } of [...forPages, ...forNotes]) text.value = texts[label];
  }
  const name = [element.getAttribute("lesson") ?? "obscost", figure].filter(Boolean).join("-");
  const save = () => download(`${name}.html`, writeStandalonePage(readAttributes(preview, lesson), title));

  const choices = h(
    "div",
    { class: "choices", change: update, click: update },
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
  const left = unlinkable.filter(Boolean).length;
  const holds = left ? (left > short.size ? ", but has no room for the model" : ", and holds the model") : "";
  const ways = h(
    "div",
    { class: "ways" },
    h("p", {}, button("Download as one file", save, { class: "primary" }), ` It works offline${holds}.`),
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
  update();
}
