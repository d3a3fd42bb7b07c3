/** Shows one panel: its words, figure, table and buttons, its progress, and its exports. */

import { assign, button, h, say } from "../dom.js";
import { EM, Stage } from "../scene/stage.js";
import { ButtonRow } from "./buttons.js";
import { createExports } from "./exports.js";
import { Plot } from "./plot.js";
import { createTable } from "./table.js";

/** @import { Host, Panel, View } from "../types.js" */
/** @import { Sharing } from "./lesson-view.js" */
/** @import { Theme } from "./plot.js" */

/** Work that ends sooner than this shows no progress bar. */
const QUIET_MS = 300;
/** The usual height of a picture, in em. */
const HEIGHT = 19;

export class PanelView {
  /** Where the panel's own controls go. */
  controls = h("div", { class: "local" });
  /** Where those go that follow the picture, even if the others lead it. */
  lastControls = h("div", { class: "local" });
  /** Where its prompts go. */
  prompts = h("div", { class: "prompts" });
  /** @type {View} */
  view = {};
  #panel;
  #sharing;
  #headline = h("p", { class: "headline", hidden: true });
  #text = h("p", { class: "result", hidden: true });
  #remark = h("p", { class: "note remark", hidden: true });
  #warning = h("p", { class: "warning", hidden: true });
  #fault = h("p", { class: "fault", role: "alert", hidden: true });
  #buttons;
  #bar = h("progress", { max: 1 });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #delay;

  /**
   * @param {Panel} panel
   * @param {{ host: Host, theme: () => Theme, share: Sharing, file: string, start: () => void, cancel: () => void }} context
   *   `file` is the name of its exports
   */
  constructor(panel, { host, theme, share, file, start, cancel }) {
    const { id, title, note, wide, plain, height, draw, controlsFirst } = panel;
    this.#panel = panel;
    this.#buttons = new ButtonRow((changes) => host.set(changes));
    this.plot = new Plot(theme);
    this.plot.node.hidden = !title || Boolean(plain || draw);
    this.stage = draw && new Stage(host);
    this.stage?.node.style.setProperty("--height", `${height ?? HEIGHT}em`);
    this.plot.node.style.setProperty("--height", `${height ?? HEIGHT}em`);
    this.table = createTable(title ?? "Result");
    this.exports = createExports(title ?? "Result", file, this.stage);
    this.#bar.setAttribute("aria-label", `Progress of ${title ?? "the solution"}`);
    const stop = button("Cancel", cancel, { class: "quiet" });
    this.progress = h("span", { class: "progress", hidden: true }, this.#bar, stop);
    this.starter = button("", start, { class: "start", hidden: true });

    /** @type {(label: string, act: (figure: string) => void) => HTMLButtonElement} */
    const tool = (label, act) => button(label, () => act(id), { class: "quiet", "aria-label": `${label}: ${title}` });
    const sharing =
      title && !panel.saves ? [tool("Present", share.present), tool("Embed", share.embed), this.exports.node] : [];
    this.#sharing = h("div", { class: "share", part: "share" }, ...sharing);
    /** The row of small buttons. */
    this.tools = h("div", { class: "tools" }, this.progress, this.#sharing);

    if (!title) this.#text.setAttribute("aria-live", "polite");
    this.node = h(
      "div",
      { class: title ? `panel${wide ? " wide" : ""}` : "summary", "data-panel": id },
      title &&
        h("div", { class: "head" }, h("h3", {}, title), note && h("p", { class: "note", part: "aside note" }, note)),
      h(
        "div",
        { class: "body" },
        this.#headline,
        // A sentence leads into a table, and follows a picture.
        plain && this.#text,
        controlsFirst && this.controls,
        this.stage?.node,
        this.plot.node,
        this.lastControls,
        // A scene's buttons play it, so no controls come between them.
        ...(draw
          ? [this.#buttons.node, !controlsFirst && this.controls, this.table.node]
          : [this.controls, this.table.node, this.#buttons.node]),
      ),
      h(
        "div",
        { class: "foot" },
        !plain && this.#text,
        this.#remark,
        this.#warning,
        this.#fault,
        this.starter,
        this.tools,
        this.exports.data,
        this.prompts,
      ),
    );
    // The buttons' keys work once the figure has been pressed, or while one of the buttons has the focus.
    this.#buttons.node.addEventListener("keydown", (event) => this.#buttons.pressKey(event));
    this.stage?.node.addEventListener("click", () => {
      if (this.#buttons.hasKeys) this.#buttons.node.focus({ preventScroll: true });
    });
  }

  /** Brings the panel into view, with the focus. */
  visit() {
    this.#sharing.querySelector("button")?.focus({ preventScroll: true });
    this.node.scrollIntoView({ block: "center" });
  }

  /** @param {View} view */
  show(view) {
    const { headline, text, warning, figure, scene, table, buttons = [] } = view;
    const { title, draw, measure, height = HEIGHT, minHeight } = this.#panel;
    const description = [title && `${title}.`, headline, text].filter(Boolean).join(" ");
    this.view = view;
    this.stage?.node.toggleAttribute("hidden", !scene);
    if (scene) {
      this.stage?.show({
        draw: (size) => draw?.(scene, size),
        measure: (width) => measure?.(scene, width) ?? EM * (view.height ?? height),
        least: minHeight && EM * minHeight,
        description,
      });
    }
    this.plot.node.hidden = !figure;
    if (figure) this.plot.node.style.setProperty("--height", `${view.height ?? height}em`);
    // Text on a canvas forces any pending layout, so the drawing comes before the words.
    if (figure) this.plot.show(figure, description);
    say(this.#headline, headline);
    say(this.#text, text);
    say(this.#remark, view.remark);
    say(this.#warning, warning);
    this.table.show(table);
    this.exports.show(view);

    if (buttons.length || scene)
      for (const node of [this.#headline, this.#text]) node.setAttribute("aria-live", "polite");
    this.#buttons.show(buttons);
  }

  /** @param {number} [fraction] how far the work has got, if that is known */
  working(fraction) {
    this.starter.hidden = true;
    assign(this.#bar, "value", fraction?.toString());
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
    this.stage?.dispose();
  }
}
