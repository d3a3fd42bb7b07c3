/** Saves what a panel has made: pages of HTML that need no network, such as a handout, or a zip file. */

import { strToU8, zipSync } from "fflate";
import { download, h } from "../dom.js";
import { EM } from "../scene/stage.js";
import { svgText } from "../scene/svg.js";
import { formatLongAttributes, readAttributes } from "./link.js";
import styles from "./page.css";
import { script } from "./snippets.js";
import { renderTable } from "./table.js";

/** @import { Page, Section, View } from "../types.js" */
/** @import { LessonView } from "./lesson-view.js" */

/** Scenes are drawn this wide, alone and side by side, and then scaled to their place. */
const WIDTH = { alone: 680, beside: 400 };
/** Some browsers drop a download if another begins at once. */
const BETWEEN_FILES_MS = 400;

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
function sectionNode(view, { heading, parts, live, half }) {
  const width = half || parts.filter(({ scene }) => scene).length > 1 ? WIDTH.beside : WIDTH.alone;
  const nodes = parts.map(({ text, warning, list, table, scene, height = 0, panel }) => {
    const { draw, measure } = view.lesson.panels.find(({ id }) => id === panel) ?? {};
    const size = { width, height: Math.round((scene ? measure?.(scene, width) : undefined) ?? height * EM) };
    const picture = scene && draw ? svgText(size, draw(scene, size), view.node) : undefined;
    return h(
      "div",
      { class: picture ? "picture" : table && "table" },
      text && h("p", {}, text),
      picture && h("img", { src: `data:image/svg+xml,${encodeURIComponent(picture)}`, alt: `${heading}: ${text}` }),
      list && h("ol", {}, ...list.map((item) => h("li", {}, item))),
      table && renderTable(table),
      warning && h("p", { class: "warning" }, warning),
    );
  });
  const title = h("h2", {}, heading);
  const classes = [half && "half", live && "live"].filter(Boolean).join(" ");
  const section = h("section", { class: classes }, title);
  section.append(h("div", { class: "parts" }, ...nodes));
  return section;
}

/**
 * @param {LessonView} view
 * @param {string} name of the file
 * @param {Page} page
 */
function writePage(view, name, { title, lead, sections }) {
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
  return new Blob([html.join("\n")], { type: "text/html" });
}

/** @type {(view: LessonView, name: string, made: View) => void} */
export function saveFiles(view, name, { pages = {}, archive }) {
  Object.entries(pages).forEach(([name, page], index) => {
    const file = writePage(view, name, page);
    setTimeout(() => download(`${name}.html`, file), index * BETWEEN_FILES_MS);
  });
  if (!archive) return;
  const zip = zipSync(Object.fromEntries(Object.entries(archive).map(([path, text]) => [path, strToU8(text)])));
  download(`${name}.zip`, new Blob([Uint8Array.from(zip)], { type: "application/zip" }));
}
