/** Lays out one lesson: the controls, the panels with their prompts, and the buttons that act on them all. */

import { button, h, say } from "../dom.js";
import { kebab } from "../format.js";
import { Board } from "./board.js";
import { createEmbedSheet } from "./embed.js";
import { refusal } from "./settings.js";

/** @import { Control, Host, Lesson, Prompt, Settings } from "../types.js" */
/** @import { Origin } from "./embed.js" */
/** @import { Look } from "./plot.js" */
/** @import { AttributeSettings } from "./settings.js" */

export class LessonView {
  /** @type {Map<string, Control>} */
  #controls = new Map();
  /** @type {string[]} */
  #notes = [];
  #notice = h("p", { class: "warning notice", role: "status", hidden: true });
  #element;
  #lesson;
  #settings;

  /**
   * @param {HTMLElement} element
   * @param {{ name: string, lesson: Lesson, settings: AttributeSettings, origin: Origin, look: () => Look }} context
   */
  constructor(element, { name, lesson, settings, origin, look }) {
    this.#element = element;
    this.#lesson = lesson;
    this.#settings = settings;
    const figures = this.#chosen(
      "figures",
      lesson.panels.map((panel) => panel.id),
    );
    const controls = this.#chosen("controls", Object.keys(lesson.parameters).map(kebab));
    /** @type {Host} */
    const host = {
      set: (changes) => this.#set(changes, false),
      drag: (on) => this.board.drag(on),
      settings: () => settings.values,
      idle: () => this.board.state !== "solving",
    };
    const panels = lesson.panels.filter((panel) => figures?.includes(panel.id) ?? true);
    /** @type {Board} */
    this.board = new Board({
      ...{ name, lesson, panels, host, look },
      changed: (view) => {
        for (const [name, last] of Object.entries(view?.ranges ?? {})) this.#controls.get(name)?.range?.(last);
        element.dataset.state = this.board.state;
      },
    });
    const faces = new Map(this.board.slots.map(({ panel, face }) => [panel.id, face]));

    const top = h("div", { class: "top" });
    const side = [];
    for (const [name, { control, place }] of Object.entries(lesson.parameters)) {
      const home = place === "top" ? top : place && faces.get(place)?.controls;
      // A panel's own control leaves with it, unless the author has asked for that control by name.
      if (!control || !(controls?.includes(kebab(name)) ?? (!place || home))) continue;
      const made = control(name, host, lesson.parameters[name]);
      this.#controls.set(name, made);
      if (home) home.append(made.node);
      else side.push(made.node);
    }
    if (!this.#chosen("prompts", [])) {
      for (const prompt of lesson.prompts) faces.get(prompt.panel)?.prompts.append(this.#prompt(prompt));
    }

    this.sheet = createEmbedSheet(element, { lesson, host, origin, figures, controls });
    const nodes = this.board.slots.map(({ panel, face }) => ({ leads: !panel.title, node: face.node }));
    this.node = h(
      "div",
      { class: side.length > 3 ? "lesson sided" : "lesson" },
      this.#notice,
      this.#sideBar(side),
      h(
        "div",
        { class: "main" },
        ...[this.sheet.node, top, ...nodes.filter(({ leads }) => leads).map(({ node }) => node)],
        h("div", { class: "panels" }, ...nodes.filter(({ leads }) => !leads).map(({ node }) => node)),
      ),
    );
  }

  /**
   * Brings the controls, notes and panels up to the settings.
   * @param {boolean} [force] whether to discard unfinished text
   */
  update(force = false) {
    const { values, notes } = this.#settings;
    for (const [name, control] of this.#controls) {
      control.show(values[name], force);
      control.node.hidden = this.#lesson.parameters[name].when?.(values) === false;
    }
    say(this.#notice, [...this.#notes, ...notes.values()].join("\n"));
    if (!this.sheet.node.hidden) this.sheet.update();
    this.board.update();
  }

  /** Stops all work and playing, as the element has left the page. */
  pause() {
    for (const control of this.#controls.values()) control.stop?.();
    this.board.detach();
  }

  /**
   * @param {Settings} changes
   * @param {boolean} force
   */
  #set(changes, force) {
    this.#settings.write(changes);
    this.update(force);
    this.#element.dispatchEvent(new Event("obscost-change"));
  }

  /**
   * The names that a list attribute picks, or `undefined` for all.
   * @param {string} attribute
   * @param {string[]} known
   */
  #chosen(attribute, known) {
    const names = this.#element
      .getAttribute(attribute)
      ?.split(/[\s,]+/)
      .filter(Boolean);
    const unknown = names?.find((name) => name !== "none" && !known.includes(name));
    if (unknown === undefined) return names;
    const expects = known.length ? `none, or some of ${known.join(", ")}` : "none";
    this.#notes.push(refusal(attribute, unknown, expects, "All are shown."));
  }

  /** @param {Prompt} prompt */
  #prompt({ ask, set, answer }) {
    const apply = () =>
      this.#set(
        typeof set === "function" ? set(this.#settings.values) : { ...this.#settings.defaults(), ...set },
        true,
      );
    return h(
      "div",
      { class: "prompt" },
      h("p", {}, button("Try this", apply), " ", ask),
      h("details", {}, h("summary", {}, "Answer"), h("p", {}, answer)),
    );
  }

  /** @param {HTMLElement[]} controls */
  #sideBar([first, ...rest]) {
    /** @type {(label: string, state: string, act: (on: boolean) => void) => HTMLButtonElement} */
    const toggle = (label, state, act) => {
      const node = button(label, () => {
        const on = node.getAttribute(state) !== "true";
        node.setAttribute(state, String(on));
        act(on);
      });
      node.setAttribute(state, "false");
      return node;
    };
    const others = h("div", { class: rest.length > 2 ? "others folded" : "others" }, ...rest);
    const unfold = toggle("More settings", "aria-expanded", (on) => others.classList.toggle("folded", !on));
    unfold.className = "unfold";
    const adjustable = this.#controls.size > 0;
    const actions = h(
      "div",
      { class: "actions" },
      rest.length > 2 && unfold,
      adjustable && button("Reset", () => this.#set(this.#settings.defaults(), true)),
      adjustable && toggle("Pin curves", "aria-pressed", (on) => this.board.pin(on)),
      toggle("Embed", "aria-expanded", (on) => {
        this.sheet.node.hidden = !on;
        this.sheet.update();
      }),
    );
    return h("div", { class: "side" }, first && h("div", { class: "first" }, first), others, actions);
  }
}
