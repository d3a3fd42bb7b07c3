/** Saves views as one page of HTML that needs no network: a handout, or a report. */

import { download, h } from "../dom.js";
import { EM } from "../scene/stage.js";
import { svgText } from "../scene/svg.js";
import { formatLongAttributes, readAttributes } from "./link.js";
import styles from "./page.css";
import { script } from "./snippets.js";
import { renderTable } from "./table.js";

/** @import { Page, Section } from "../types.js" */
/** @import { LessonView } from "./lesson-view.js" */

/** Scenes are drawn this wide, alone and side by side, and then scaled to their place. */
const WIDTH = { alone: 680, beside: 400 };

/** @type {(view: LessonView, figure: string) => HTMLElement} that figure with these settings, before any move */
function liveNode({ element, lesson, values }, figure) {
  const attributes = {
    ...Object.fromEntries(readAttributes(element, lesson)),
    ...formatLongAttributes(lesson, values),
  };
  // A document of its own has no custom elements, so this one does not wake.
  const node = document.implementation.createHTMLDocument().createElement("obscost-demo");
  const shown = { figures: figure, moves: "", controls: "none", prompts: "none", theme: "light", projector: "false" };
  for (const [name, text] of Object.entries({ ...attributes, ...shown })) node.setAttribute(name, text);
  for (const name of ["heading", "caption"]) node.removeAttribute(name);
  return node;
}

/** @type {(view: LessonView, section: Section) => HTMLElement} */
function sectionNode(view, { heading, parts, live, half, apart }) {
  const width = half || parts.filter(({ scene }) => scene).length > 1 ? WIDTH.beside : WIDTH.alone;
  const nodes = parts.map(({ text, warning, list, table, scene, height = 0, panel }) => {
    const { draw, measure } = view.lesson.panels.find(({ id }) => id === panel) ?? {};
    const size = { width, height: Math.round((scene ? measure?.(scene, width) : undefined) ?? height * EM) };
    const picture = scene && draw ? svgText(size, draw(scene, size), view.node) : undefined;
    return h(
      "div",
      { class: picture && "picture" },
      text && h("p", {}, text),
      picture && h("img", { src: `data:image/svg+xml,${encodeURIComponent(picture)}`, alt: `${heading}: ${text}` }),
      list && h("ol", {}, ...list.map((item) => h("li", {}, item))),
      table && renderTable(table),
      warning && h("p", { class: "warning" }, warning),
    );
  });
  const title = h("h2", {}, heading);
  const classes = [half && "half", live && "live"].filter(Boolean).join(" ");
  const section = apart ? h("details", {}, h("summary", {}, title)) : h("section", { class: classes }, title);
  section.append(h("div", { class: "parts" }, ...nodes));
  return section;
}

/**
 * @param {LessonView} view
 * @param {string} name of the file
 * @param {Page} page
 */
export function savePage(view, name, { title, lead, sections }) {
  const head = h(
    "head",
    {},
    h("meta", { charset: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("title", {}, title),
  );
  const body = sections.map(
    (section) => sectionNode(view, section).outerHTML + (section.live ? liveNode(view, section.live).outerHTML : ""),
  );
  const html = [
    `<!doctype html>\n<html lang="en">\n${head.innerHTML}\n<style>${styles}</style>`,
    `<main class="${name}">${h("header", {}, h("h1", {}, title), h("p", {}, lead)).outerHTML}`,
    ...body,
    `</main>${sections.some(({ live }) => live) ? `<script>${script()}</script>` : ""}\n</html>\n`,
  ];
  download(`${name}.html`, new Blob([html.join("\n")], { type: "text/html" }));
}
