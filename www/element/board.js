/** The panels of one element, and which of them must be computed again when a setting changes. */

import { createSolver } from "../work/solver.js";
import { asWork } from "../work/sweep.js";
import { PanelView } from "./panel.js";
import { addPinnedSeries, namePinnedSeries } from "./pin.js";

/** @import { Figure, Host, Lesson, Panel, Reply, Settings, View } from "../types.js" */
/** @import { Client } from "../work/client.js" */
/** @import { Sharing } from "./lesson-view.js" */
/** @import { Theme } from "./plot.js" */

/**
 * @typedef {object} Slot
 * @property {Panel} panel
 * @property {PanelView} face
 * @property {number} serial of the latest request
 * @property {boolean} busy
 * @property {Settings} [asked] the settings of the latest request
 * @property {string[]} [used] the settings that it reads, once known
 * @property {string} [error]
 * @property {View} [view] without pinned curves
 * @property {{ figure: Figure, settings: Settings }} [pinned]
 */

/** A slider that has been still for this long is no longer being dragged. */
const STILL_MS = 150;

let owners = 0;

/** @param {Slot[]} slots */
const idsOf = (slots) => slots.map((slot) => slot.panel.id);

export class Board {
  #owner = ++owners;
  #serial = 0;
  /** @type {Client | undefined} set while the element is in view */
  #client;
  #context;
  /** @type {Set<Slot>} those that the reader started before there was a client */
  #early = new Set();
  /** @type {ReturnType<typeof setTimeout> | undefined} set while a slider is being dragged */
  #dragging;
  /** @type {Set<Element>} */
  #offScreen = new Set();
  #sight = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) this.#offScreen[isIntersecting ? "delete" : "add"](target);
    this.update();
  });

  /**
   * @param {object} context
   * @param {string} context.name
   * @param {Lesson} context.lesson
   * @param {Panel[]} context.panels those to show
   * @param {Host} context.host
   * @param {() => Theme} context.theme
   * @param {Sharing} context.share
   * @param {(view?: View) => void} context.changed called with each new view, and whenever `state` may have changed
   */
  constructor(context) {
    this.#context = context;
    const { name, panels, host, theme, share } = context;
    /** @type {Slot[]} */
    this.slots = panels.map((panel, index) => {
      const start = () => (this.#client ? this.#ask([this.slots[index]]) : this.#early.add(this.slots[index]));
      const cancel = () => this.#cancel();
      const face = new PanelView(panel, { host, theme, share, file: `${name}-${panel.id}`, start, cancel });
      face.rest({ offer: panel.onRequest });
      if (panel.title) this.#sight.observe(face.node);
      return { panel, face, serial: 0, busy: false };
    });
  }

  /** @returns {"solving" | "ready" | "error"} */
  get state() {
    if (this.slots.some((slot) => slot.busy) || this.#unfinished().length) return "solving";
    return this.slots.some((slot) => slot.error) ? "error" : "ready";
  }

  /** @param {Client} client */
  attach(client) {
    this.#client = client;
    this.update();
    this.#ask([...this.#early]);
    this.#early.clear();
  }

  /** Stops all work, until the next `attach`. */
  detach() {
    for (const slot of this.#stop(this.slots)) slot.asked = undefined;
    this.#client = undefined;
  }

  dispose() {
    this.#sight.disconnect();
    for (const { face } of this.slots) face.dispose();
  }

  /** Asks for the panels that the current settings have outdated: first those on the screen, and then the others. */
  update() {
    const outdated = this.slots.filter((slot) => this.#outdated(slot));
    const waiting = outdated.filter((slot) => slot.panel.onRequest && slot.asked);
    this.#stop(waiting);
    for (const slot of waiting) {
      slot.error = slot.asked = undefined;
      slot.face.rest({ offer: slot.panel.onRequest });
    }
    const due = outdated.filter((slot) => !slot.panel.onRequest);
    /** @param {Slot} slot */
    const seen = (slot) => !this.#offScreen.has(slot.face.node);
    const pressing = due.some(seen) || this.slots.some((slot) => slot.busy && seen(slot) && !slot.panel.onRequest);
    if (pressing) for (const slot of this.#stop(due.filter((slot) => !seen(slot)))) slot.asked = undefined;
    this.#ask(pressing ? due.filter(seen) : due);
  }

  /**
   * While a slider is being dragged, the panels off the screen wait, so that those on it keep up.
   * @param {boolean} on
   */
  drag(on) {
    clearTimeout(this.#dragging);
    this.#dragging = on ? setTimeout(() => this.drag(false), STILL_MS) : undefined;
    if (!on) this.update();
  }

  /**
   * Computes here and now the panels that are not yet shown, when there is no time to wait for the worker.
   * @param {(slot: Slot) => boolean} [wanted]
   */
  finish(wanted = () => true) {
    const solver = createSolver(() => {});
    for (const slot of this.#unfinished().filter(wanted)) {
      try {
        const work = asWork(slot.panel.compute(this.#context.host.settings(), solver));
        let step = work.next();
        while (!step.done) step = work.next();
        slot.view = step.value;
        this.#show(slot);
        this.#context.changed(slot.view);
      } catch {
        // It stays empty. The worker will say what is wrong once the panel is seen.
      }
    }
  }

  /** @param {boolean} on */
  pin(on) {
    for (const slot of this.slots) {
      const figure = slot.view?.figure;
      slot.pinned = on && figure ? { figure, settings: this.#context.host.settings() } : undefined;
      this.#show(slot);
    }
  }

  /** @param {Slot} slot */
  #outdated({ asked, used, face }) {
    if (this.#dragging && this.#offScreen.has(face.node)) return false;
    const now = this.#context.host.settings();
    return !asked || (used ?? Object.keys(now)).some((name) => asked[name] !== now[name]);
  }

  /** The panels that compute unasked, and do not yet show the current settings. */
  #unfinished() {
    return this.slots.filter((slot) => !slot.panel.onRequest && (slot.busy || this.#outdated(slot)));
  }

  /** @param {Slot[]} slots */
  #ask(slots) {
    if (this.#client && slots.length) {
      const settings = this.#context.host.settings();
      const serial = ++this.#serial;
      for (const slot of slots) {
        Object.assign(slot, { serial, busy: true, asked: settings });
        slot.face.working();
      }
      const request = { owner: this.#owner, serial, lesson: this.#context.name, settings, panels: idsOf(slots) };
      this.#client.run(request, (reply) => this.#hear(reply));
    }
    this.#context.changed();
  }

  /**
   * @param {Slot[]} slots
   * @returns {Slot[]} those that were busy
   */
  #stop(slots) {
    const busy = slots.filter((slot) => slot.busy);
    this.#client?.drop(this.#owner, idsOf(busy));
    for (const slot of busy) {
      slot.busy = false;
      slot.face.rest({ offer: slot.panel.onRequest });
    }
    return busy;
  }

  /** Panels share their solutions, so one is not cancelled without the others. */
  #cancel() {
    const queued = this.slots.filter((slot) => !slot.panel.onRequest && this.#outdated(slot));
    for (const slot of queued) slot.asked = this.#context.host.settings();
    for (const { face, panel } of [...this.#stop(this.slots), ...queued]) {
      face.rest({ offer: panel.onRequest ?? "Cancelled. Compute again" });
    }
    this.#context.changed();
  }

  /** @param {Reply} reply */
  #hear({ panel, serial, used, done, progress, view, error }) {
    const slot = this.slots.find((slot) => slot.panel.id === panel);
    // During a drag an overtaken result is still the newest that there is, so it is shown.
    if (!slot || (serial !== slot.serial && !(done && view))) return;
    if (view) {
      slot.view = view;
      this.#show(slot, used);
    }
    if (serial === slot.serial) {
      slot.used = done ? used : [...new Set([...(slot.used ?? []), ...used])];
      if (done) {
        Object.assign(slot, { busy: false, error });
        // Panels that fail for one reason say so once.
        const repeated = this.slots.some((other) => other !== slot && other.error === error && !other.busy);
        const offer = slot.panel.saves ? slot.panel.onRequest : undefined;
        slot.face.rest({ error: error && repeated && slot.panel.title ? "Not computed." : error, offer });
        if (view && slot.panel.saves) this.#context.share.save(panel, view);
      } else slot.face.working(progress);
      // Others may be waiting for it, or it may by now have read a setting that changed after it began.
      if (done || this.#outdated(slot)) this.update();
    }
    this.#context.changed(view);
  }

  /**
   * @param {Slot} slot
   * @param {string[]} [used]
   */
  #show(slot, used = slot.used ?? []) {
    const { view, pinned, face } = slot;
    if (!view) return;
    if (!pinned || !view.figure) return face.show(view);
    const name = namePinnedSeries(this.#context.lesson, used, pinned.settings, this.#context.host.settings());
    face.show({ ...view, figure: addPinnedSeries(view.figure, pinned.figure, name) });
  }
}
