/** A panel's one menu of exports: its numbers as a table, and files of its picture and of its numbers. */

import { button, download, h } from "../dom.js";
import { chooseForCsv, chooseForLatex, tabulatePicture, writeCsv } from "./data.js";
import { writeLatex } from "./latex.js";
import { renderPng, renderSvg } from "./plot.js";
import { addHeading, nameFile } from "./subject.js";
import { createTable } from "./table.js";

/** @import { View } from "../types.js" */

/**
 * @param {string} title the panel's
 * @param {string} file the name of its files
 * @param {import("../scene/stage.js").Stage} [stage] where its scenes are shown
 */
export function createExports(title, file, stage) {
  /** @type {View} */
  let view = {};
  let tabled = false;
  /** @type {AbortController | undefined} set while the menu is open */
  let listening;
  const data = createTable(`Data of ${title}`);
  const showData = () => data.show(tabled ? tabulatePicture(view) : undefined);
  function drawPicture() {
    const picture = view.scene && stage ? stage.exported() : (view.figure ?? {});
    return view.subject ? addHeading(renderSvg(picture), view.subject) : picture;
  }
  /** @type {(name: string, type: string, content: BlobPart) => void} */
  const save = (name, type, content) => download(name, new Blob([content], { type }));
  /** @param {string} extension */
  const namePicture = (extension) => `${nameFile(file, view.subject)}.${extension}`;

  /** @type {(label: string, hint: string, act: () => unknown) => HTMLButtonElement} */
  const item = (label, hint, act) => h("button", { type: "button", click: act }, label, " ", h("small", {}, hint));
  const toggle = item("Data", "as a table, here", () => {
    tabled = !tabled;
    toggle.setAttribute("aria-pressed", String(tabled));
    showData();
  });
  toggle.setAttribute("aria-pressed", "false");
  const pictures = [
    item("PNG", "for slides", async () => save(namePicture("png"), "image/png", await renderPng(drawPicture()))),
    item("SVG", "for print", () => save(namePicture("svg"), "image/svg+xml", renderSvg(drawPicture()))),
  ];
  const csv = item("CSV", "with every digit", () => save(`${file}.csv`, "text/csv", writeCsv(chooseForCsv(view))));
  const latex = item("LaTeX", "as a table for a page", () =>
    save(`${file}.tex`, "application/x-tex", writeLatex(chooseForLatex(view))),
  );

  /** @param {boolean} open */
  function unfold(open) {
    items.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
    listening?.abort();
    if (!open) return;
    listening = new AbortController();
    /** @param {Event} event */
    const leave = (event) => event.composedPath().includes(node) || unfold(false);
    document.addEventListener("pointerdown", leave, { capture: true, signal: listening.signal });
    node.getRootNode().addEventListener("focusin", leave, { signal: listening.signal });
  }
  const close = () => {
    unfold(false);
    opener.focus({ preventScroll: true });
  };
  const items = h("div", { class: "items", hidden: true, click: close }, toggle, ...pictures, csv, latex);
  const opener = button("Export", () => unfold(Boolean(items.hidden)), {
    class: "quiet",
    "aria-label": `Export: ${title}`,
    "aria-expanded": "false",
  });
  const node = h("div", { class: "menu", hidden: true }, opener, items);
  node.addEventListener("keydown", ({ key }) => key === "Escape" && close());

  return {
    node,
    /** The figure's numbers, once they are asked for. */
    data: data.node,
    /** @param {View} next */
    show(next) {
      view = next;
      // A table with buttons is a quiz or an offer, not a result.
      const drawn = view.figure || view.scene;
      node.hidden = !drawn && (!view.table || Boolean(view.buttons?.length));
      for (const item of pictures) item.hidden = !drawn;
      toggle.hidden = !view.figure && !(view.scene && view.csv);
      csv.hidden = latex.hidden = !(view.figure || view.table || view.csv);
      showData();
    },
  };
}
