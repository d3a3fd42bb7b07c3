/** Lays out one lesson: as a board of panels beside their controls, or compactly if it has one figure. */

import { button, h, say, toggle } from "../dom.js";
import { toKebabCase } from "../format.js";
import { listChanges } from "../problem/document.js";
import { Board } from "./board.js";
import { addHelp } from "./controls.js";
import { foldAway, layOutStages, swapPanels } from "./path.js";
import { listPinnableSeries } from "./pin.js";
import { createPrompt } from "./prompt.js";
import { describeRefusal } from "./settings.js";
import { createSide, FEW } from "./side.js";
import { createUndo } from "./undo.js";

/** @import { Change, Control, Host, Lesson, Settings, View } from "../types.js" */
/** @import { Theme } from "./plot.js" */
/** @import { AttributeSettings } from "./settings.js" */

/**
 * @typedef {object} Sharing
 * @property {(figure: string) => void} present
 * @property {(name: string, view: View) => void} save
 * @property {(figure?: string) => void} embed with no figure, all that the element shows
 */

/** After a change that is slow to hand to the worker, the panels wait this long for the next key. */
const PAUSE_MS = 700;

export class LessonView {
  /** @type {Map<string, Control>} */
  #controls = new Map();
  /** @type {Map<string, string[]>} of the controls that are shown only in part */
  #parts = new Map();
  /** @type {Set<string>} the controls of a lone figure that stay hidden until it reads their settings */
  #unread = new Set();
  /** @type {string[]} */
  #notes = [];
  #notice = h("p", { class: "warning notice", role: "status", hidden: true });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;
  /** Whether the next change is part of a drag in a scene. */
  #dragging = false;
  /** Whether the author has left the choice of controls, and of figures, to the lesson. */
  #usual;
  #settings;

  /**
   * @param {HTMLElement} element
   * @param {{ name: string, lesson: Lesson, settings: AttributeSettings, theme: () => Theme, share: Sharing }} context
   */
  constructor(element, { name, lesson, settings, theme, share }) {
    this.element = element;
    this.lesson = lesson;
    this.#settings = settings;
    const ids = lesson.panels.map((panel) => panel.id);
    const figures = this.#chosen("figures", ids);
    const picked = lesson.panels.filter((panel) => figures?.includes(panel.id) ?? !panel.extra);
    /** The panels that have titles, which is all but the summary. */
    this.figures = picked.filter((panel) => panel.title).map((panel) => panel.id);
    const single = this.figures.length === 1;
    element.toggleAttribute("data-single", single);
    // The author's words replace those of a lone figure, and stand above several.
    const [heading, caption] = ["heading", "caption"].map((name) => element.getAttribute(name));
    const panels = picked.map((panel) =>
      single && panel.title ? { ...panel, title: heading || panel.title, note: caption ?? panel.note } : panel,
    );
    this.undo = createUndo(settings, () => this.announce(true));

    /** @type {Host} */
    const host = {
      set: (changes, how) => this.set(changes, how),
      drag: (on) => {
        this.#dragging = on;
        this.board.drag(on);
      },
      settings: () => settings.values,
      idle: () => this.board.state !== "solving",
    };
    const pin = toggle("Pin curves", "aria-pressed", (on) => this.board.pin(on));
    pin.hidden = single;
    /** @param {View} [view] */
    const changed = (view) => {
      for (const [name, last] of Object.entries(view?.ranges ?? {})) this.#controls.get(name)?.range?.(last);
      if (pin.hidden && listPinnableSeries(view?.figure).length) pin.hidden = false;
      if (this.#unread.size) this.#reveal();
      element.dataset.state = this.board.state;
    };
    /** @type {Board} */
    this.board = new Board({ name, lesson, panels, host, theme, share, changed });
    const faces = new Map(this.board.slots.map(({ panel, face }) => [panel.id, face]));
    const lone = single ? faces.get(this.figures[0]) : undefined;

    const parameters = Object.entries(lesson.parameters);
    const known = parameters.map(([name]) => toKebabCase(name));
    const divisible = parameters.flatMap(([name, { parts }]) => (parts ? `${toKebabCase(name)}:` : []));
    const named = this.#chosen("controls", known, divisible);
    this.#usual = { controls: !named, figures: !figures };
    const top = h("div", { class: "top", part: "top" });
    const shared = [];
    for (const [name, parameter] of parameters) {
      const { control, place, rare, keep } = parameter;
      // Where the controls stand above the picture, only the main ones may push it down.
      const minor = parameter.minor || ((rare || keep) && panels.some((panel) => panel.controlsFirst));
      const whole = named?.includes(toKebabCase(name));
      const parts = whole ? undefined : named?.flatMap((item) => item.split(`${toKebabCase(name)}:`)[1] ?? []);
      const home = place === "top" ? top : place && faces.get(place)?.[parameter.last ? "lastControls" : "controls"];
      // A panel's own control leaves with it, unless the author has asked for that control by name.
      if (!control || !(named ? whole || parts?.length : place ? home : !(lone && minor))) continue;
      const made = control(name, host, parameter, parts);
      if (parameter.help) addHelp(made.node, parameter.label, parameter.help);
      if (parts) this.#parts.set(name, parts);
      this.#controls.set(name, made);
      if (lone && !named && !home && !panels.some((panel) => panel.onRequest)) this.#unread.add(name);
      if (home || lone) (home || lone?.controls)?.append(made.node);
      else shared.push(made.node);
    }

    for (const prompt of this.#chosen("prompts", []) ? [] : lesson.prompts) {
      const face = faces.get(prompt.panel);
      const apply = (/** @type {Settings} */ changes) => this.set(changes, { discard: true });
      face?.prompts.append(createPrompt(prompt, { name, lesson, settings, apply }));
    }

    const history = this.#controls.size ? this.undo.nodes : [];
    const actions = this.#controls.size ? [pin] : [];
    const foldedIds = (!figures && !single && element.dataset.folded?.split(" ")) || [];
    const folded = foldedIds.flatMap((id) => faces.get(id)?.node ?? []);
    /** @param {boolean} lead */
    const titled = (lead) =>
      panels
        .flatMap((panel) => (panel.title && Boolean(panel.lead) === lead && faces.get(panel.id)?.node) || [])
        .filter((node) => !folded.includes(node));
    const summaries = [...faces].flatMap(([id, face]) => (this.figures.includes(id) ? [] : face.node));
    /** @type {(group: (nodes: HTMLElement[]) => HTMLElement[]) => HTMLElement[]} */
    const arranged = (group) => [
      ...(lesson.panels.some((panel) => panel.lead)
        ? [...summaries, ...group(titled(true)), top]
        : [top, ...summaries]),
      ...group(titled(false)),
    ];
    if (lone) {
      pin.setAttribute("part", "aside");
      for (const action of [...history, ...actions]) action.className = "quiet";
      lone.tools.prepend(...history, ...actions);
      this.node = h("div", { class: "lesson single" }, this.#notice, ...arranged((nodes) => nodes));
    } else {
      const nodes = new Map([["top", top]]);
      for (const [id, face] of faces) nodes.set(id, face.node);
      const main =
        lesson.path && !figures
          ? layOutStages(lesson.path, nodes)
          : arranged((nodes) => (nodes.length ? [h("div", { class: "panels" }, ...nodes)] : []));
      if (folded.length) main.push(foldAway("Figures from the lesson above, with the sandbox's settings", folded));
      this.node = h(
        "div",
        { class: shared.length > FEW ? "lesson sided" : "lesson" },
        this.#notice,
        Boolean(heading || caption) &&
          h("div", { class: "head" }, heading ? h("h3", {}, heading) : "", h("p", { class: "note" }, caption ?? "")),
        createSide(shared, history, [...actions, button("Embed", () => share.embed(), { part: "share" })]),
        h("div", { class: "main" }, ...main),
      );
    }
    this.undo.watch(this.node);
  }

  get values() {
    return this.#settings.values;
  }

  /**
   * Brings the controls, notes and panels up to the settings.
   * @param {boolean} [discard] whether to discard unfinished text
   * @param {boolean} [slow] whether the panels wait for a pause
   */
  update(discard = false, slow = false) {
    clearTimeout(this.#pause);
    // The worker starts first, and the controls catch up meanwhile.
    if (slow) this.#pause = setTimeout(() => this.board.update(), PAUSE_MS);
    else this.board.update();
    const { values, notes } = this.#settings;
    for (const [name, control] of this.#controls) control.show(values[name], discard);
    this.#reveal();
    this.undo.update();
    say(this.#notice, [...this.#notes, ...notes.values()].join("\n"));
  }

  /**
   * Changes settings as the reader would.
   * @param {Settings} changes
   * @param {Change} [how]
   */
  set(changes, how = {}) {
    const names = listChanges(this.values, changes);
    // Playing or stepping through a figure is one step, as a drag is.
    const isView = names.every((name) => this.lesson.parameters[name].belongs === "view");
    const gesture = how.gesture ?? this.undo.findGesture() ?? (isView ? names.join() : this.#dragging);
    this.#dragging = false;
    this.#settings.write(changes, { ...how, gesture });
    this.announce(how.discard || how.afresh, how.slow);
  }

  /**
   * Takes another element's settings as its own starting point.
   * @param {Settings} values
   */
  adopt(values) {
    this.#settings.adopt(values);
    this.update(true);
  }

  /**
   * The controls here that belong with a figure, by attribute name.
   * @param {string} [figure] by default, all of them
   * @returns {string[] | undefined} `undefined` while it is not known which settings the figure reads
   */
  controlsOf(figure) {
    const names = [...this.#controls.keys()];
    /** @param {string} name */
    const written = (name) => this.#parts.get(name)?.map((part) => `${toKebabCase(name)}:${part}`) ?? toKebabCase(name);
    if (!figure) return names.flatMap(written);
    const chosen = this.figures.length === 1 && this.element.hasAttribute("controls");
    const used = chosen ? names : this.board.slots.find(({ panel }) => panel.id === figure)?.used;
    if (!used) return;
    /** @param {string} name */
    const belongs = (name) => {
      const { place, minor, rare } = this.lesson.parameters[name];
      return place === figure || (place !== "top" && (chosen || !(minor || rare)) && used.includes(name));
    };
    return names.filter(belongs).flatMap(written);
  }

  /** Stops all work and playing, as the element has left the page. */
  pause() {
    for (const control of this.#controls.values()) control.stop?.();
    this.node.querySelector("dialog")?.close();
    this.board.detach();
  }

  dispose() {
    this.pause();
    this.board.dispose();
  }

  /** @type {LessonView["update"]} shows a change that the reader has made, and tells the page */
  announce(discard, slow) {
    this.update(discard, slow);
    this.element.dispatchEvent(new Event("obscost-change"));
  }

  /** Shows the controls that have a bearing on what is shown, and the panels that have something to show. */
  #reveal() {
    for (const { used = [] } of this.board.slots) for (const name of used) this.#unread.delete(name);
    for (const [name, { node }] of this.#controls) {
      const { when, rare, keep, default: usual } = this.lesson.parameters[name];
      node.toggleAttribute("hidden", this.#unread.has(name) || when?.(this.values) === false);
      if (!rare || !this.#usual.controls) continue;
      node.classList.add("rare");
      node.classList.toggle("used", !keep && this.values[name] !== usual);
    }
    for (const { panel, face } of this.#usual.figures ? this.board.slots : []) {
      face.node.toggleAttribute("hidden", panel.when?.(this.values) === false);
    }
    swapPanels(this.lesson.path ?? [], this.node, this.values);
  }

  /**
   * The names that a list attribute picks, or `undefined` for the usual ones.
   * @param {string} attribute
   * @param {string[]} known
   * @param {string[]} [prefixes] a name that begins with one of these is known too
   */
  #chosen(attribute, known, prefixes = []) {
    const names = this.element
      .getAttribute(attribute)
      ?.split(/[\s,]+/)
      .filter(Boolean);
    const unknown = names?.find(
      (name) => name !== "none" && !known.includes(name) && !prefixes.some((prefix) => name.startsWith(prefix)),
    );
    if (unknown === undefined) return names;
    const expects = known.length ? `none, or some of ${known.join(", ")}` : "none";
    this.#notes.push(describeRefusal(attribute, unknown, expects, "All are shown."));
  }
}
