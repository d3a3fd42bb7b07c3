/** Shows one panel: its words, figure, table and buttons, its progress, and its exports. */

import { assign, button, h, say } from "../dom.js";
import { actionColour } from "../scene/shapes.js";
import { Stage } from "../scene/stage.js";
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
  /** Where its prompts go. */
  prompts = h("div", { class: "prompts" });
  /** @type {View} */
  view = {};
  #panel;
  #host;
  #sharing;
  #text = h("p", { class: "result", hidden: true });
  #warning = h("p", { class: "warning", hidden: true });
  #fault = h("p", { class: "fault", role: "alert", hidden: true });
  #buttons = h("div", { class: "buttons" });
  #bar = h("progress", { max: 1 });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #delay;

  /**
   * @param {Panel} panel
   * @param {{ host: Host, theme: () => Theme, share: Sharing, file: string, start: () => void, cancel: () => void }} context
   *   `file` is the name of its exports
   */
  constructor(panel, { host, theme, share, file, start, cancel }) {
    const { id, title, note, wide, plain, height, draw } = panel;
    this.#panel = panel;
    this.#host = host;
    this.plot = new Plot(theme);
    this.plot.node.hidden = !title || Boolean(plain || draw);
    this.stage = draw && new Stage(host);
    this.stage?.node.style.setProperty("--height", `${height ?? HEIGHT}em`);
    if (height) this.plot.node.style.setProperty("--height", `${height}em`);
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
        // A sentence leads into a table, and follows a picture.
        plain && this.#text,
        this.stage?.node,
        this.plot.node,
        // A scene's buttons play it, so no controls come between them.
        ...(draw ? [this.#buttons, this.controls, this.table.node] : [this.controls, this.table.node, this.#buttons]),
      ),
      h(
        "div",
        { class: "foot" },
        !plain && this.#text,
        this.#warning,
        this.#fault,
        this.starter,
        this.tools,
        this.exports.data,
        this.prompts,
      ),
    );
  }

  /** Brings the panel into view, with the focus. */
  visit() {
    this.#sharing.querySelector("button")?.focus({ preventScroll: true });
    this.node.scrollIntoView({ block: "center" });
  }

  /** @param {View} view */
  show(view) {
    const { text, warning, figure, scene, table, buttons = [] } = view;
    const { title, draw, height = HEIGHT } = this.#panel;
    const description = [title, text].filter(Boolean).join(". ");
    this.view = view;
    this.stage?.node.toggleAttribute("hidden", !scene);
    if (scene) this.stage?.show((size) => draw?.(scene, size), view.height ?? height, description);
    this.plot.node.hidden = !figure;
    // Text on a canvas forces any pending layout, so the drawing comes before the words.
    if (figure) this.plot.show(figure, description);
    say(this.#text, text);
    say(this.#warning, warning);
    this.table.show(table);
    this.exports.show(view);

    // Buttons are reused in place, so that the keyboard's focus stays among them.
    if (buttons.length || scene) this.#text.setAttribute("aria-live", "polite");
    const nodes = [...this.#buttons.querySelectorAll("button")];
    const losing = nodes.slice(buttons.length).some((node) => node.matches(":focus"));
    for (const node of nodes.slice(buttons.length)) node.remove();
    buttons.forEach(({ label, set, primary, pressed, action, coin }, index) => {
      const press = () => this.#host.set(this.view.buttons?.[index]?.set ?? {});
      const node = nodes[index] ?? this.#buttons.appendChild(button("", press));
      node.textContent = label;
      node.className = primary ? "primary" : coin ? "coin" : action === undefined ? "" : "action";
      node.style.setProperty("--action", actionColour(action ?? 0));
      // Unlike `disabled`, this keeps the focus.
      node.setAttribute("aria-disabled", String(!set));
      assign(node, "aria-pressed", pressed?.toString());
    });
    if (losing) this.#buttons.querySelector("button")?.focus({ preventScroll: true });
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
