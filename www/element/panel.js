/** Shows one panel: its words, figure, table and buttons, its progress, and its exports. */

import { button, download, h, say } from "../dom.js";
import { csvOf, tableOf } from "./data.js";
import { Plot, pngOf, svgOf } from "./plot.js";
import { createTable } from "./table.js";

/** @import { Host, Panel, View } from "../types.js" */
/** @import { Look } from "./plot.js" */

/** Work that ends sooner than this shows no progress bar. */
const QUIET_MS = 300;

export class PanelView {
  /** Where the panel's own controls go. */
  controls = h("div", { class: "local" });
  /** Where its prompts go. */
  prompts = h("div", { class: "prompts" });
  /** @type {View} */
  view = {};
  #panel;
  #host;
  #text = h("p", { class: "result", hidden: true });
  #warning = h("p", { class: "warning", hidden: true });
  #fault = h("p", { class: "fault", role: "alert", hidden: true });
  #buttons = h("div", { class: "buttons" });
  #bar = h("progress", { max: 1 });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #delay;

  /**
   * @param {Panel} panel
   * @param {{ host: Host, look: () => Look, file: string, start: () => void, cancel: () => void }} context
   *   `file` is the name of its exports
   */
  constructor(panel, { host, look, file, start, cancel }) {
    const { id, title, note, wide, plain } = panel;
    this.#panel = panel;
    this.#host = host;
    this.plot = new Plot(look);
    this.plot.node.hidden = !title || Boolean(plain);
    this.table = createTable(title ?? "Result");
    this.data = createTable(`Data of ${title}`);
    this.#bar.setAttribute("aria-label", `Progress of ${title ?? "the solution"}`);
    this.progress = h(
      "span",
      { class: "progress", hidden: true },
      this.#bar,
      button("Cancel", cancel, { class: "quiet" }),
    );
    this.starter = button("", start, { class: "start", hidden: true });

    /** @type {(label: string, click: () => void) => HTMLButtonElement} */
    const tool = (label, click) => button(label, click, { class: "quiet", "aria-label": `${label}: ${title}` });
    this.toggle = tool("Data", () => {
      this.toggle.setAttribute("aria-expanded", String(this.data.node.hidden));
      this.#showData();
    });
    this.toggle.setAttribute("aria-expanded", "false");
    this.images = h(
      "span",
      {},
      this.toggle,
      tool("PNG", async () => download(`${file}.png`, await pngOf(this.view.figure ?? {}))),
      tool("SVG", () => download(`${file}.svg`, svgOf(this.view.figure ?? {}))),
    );
    const csv = () => csvOf(this.view.table ?? tableOf(this.view.figure ?? {}));
    const save = tool("CSV", () => download(`${file}.csv`, new Blob([csv()], { type: "text/csv" })));
    this.exports = h("span", { class: "exports", hidden: true }, this.images, save);

    /** The nodes that show what was computed. */
    this.results = [this.plot.node, this.table.node, this.#text, this.data.node];
    if (!title) this.#text.setAttribute("aria-live", "polite");
    this.node = h(
      "div",
      { class: title ? `panel${wide ? " wide" : ""}` : "summary", "data-panel": id },
      title && h("div", { class: "head" }, h("h3", {}, title), note && h("p", { class: "note" }, note)),
      h("div", { class: "body" }, this.controls, this.plot.node, this.table.node, this.#buttons),
      h(
        "div",
        { class: "foot" },
        ...[this.#text, this.#warning, this.#fault, this.starter],
        h("div", { class: "tools" }, this.exports, this.progress),
        ...[this.data.node, this.prompts],
      ),
    );
  }

  /** @param {View} view */
  show(view) {
    const { text, warning, figure, table, buttons = [] } = view;
    this.view = view;
    this.plot.node.hidden = this.images.hidden = !figure;
    // Text on a canvas forces any pending layout, so the drawing comes before the words.
    if (figure) this.plot.show(figure, [this.#panel.title, text].filter(Boolean).join(". "));
    say(this.#text, text);
    say(this.#warning, warning);
    this.exports.hidden = !figure && !table;
    this.table.show(table);
    this.#showData();

    // Buttons are reused in place, so that the keyboard's focus stays among them.
    if (buttons.length) this.#text.setAttribute("aria-live", "polite");
    const nodes = [...this.#buttons.querySelectorAll("button")];
    const losing = nodes.slice(buttons.length).some((node) => node.matches(":focus"));
    for (const node of nodes.slice(buttons.length)) node.remove();
    buttons.forEach(({ label, primary }, index) => {
      const press = () => this.#host.set(this.view.buttons?.[index]?.set ?? {});
      const node = nodes[index] ?? this.#buttons.appendChild(button("", press));
      node.textContent = label;
      node.classList.toggle("primary", Boolean(primary));
    });
    if (losing) this.#buttons.querySelector("button")?.focus({ preventScroll: true });
  }

  /** @param {number} [fraction] how far the work has got, if that is known */
  working(fraction) {
    this.starter.hidden = true;
    if (fraction === undefined) this.#bar.removeAttribute("value");
    else this.#bar.value = fraction;
    this.#delay ??= setTimeout(() => {
      this.progress.hidden = false;
      this.node.classList.toggle("stale", !this.view.table);
    }, QUIET_MS);
  }

  /**
   * Ends the work. The last good view stays, dimmed if it no longer matches the settings.
   * @param {{ error?: string, offer?: string }} [outcome] `offer` labels a button that starts the work
   */
  rest({ error, offer } = {}) {
    clearTimeout(this.#delay);
    this.#delay = undefined;
    this.progress.hidden = true;
    this.node.classList.toggle("stale", Boolean(error || offer));
    say(this.#fault, error);
    say(this.starter, offer);
  }

  dispose() {
    clearTimeout(this.#delay);
    this.plot.dispose();
  }

  #showData() {
    const { figure } = this.view;
    this.data.show(figure && this.toggle.getAttribute("aria-expanded") === "true" ? tableOf(figure) : undefined);
  }
}
