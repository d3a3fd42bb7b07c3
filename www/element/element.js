/** Defines `<obscost-demo>`: its life in a host page, from first sight to removal. */

import { h } from "../dom.js";
import { messageOf } from "../format.js";
import ownStyles from "../styles/element.css";
import { beforeTheWorker, engine } from "../work/engine.js";
import { embed } from "./embed.js";
import { joinGroup } from "./group.js";
import { LessonView } from "./lesson-view.js";
import { isOn, listAttributes } from "./link.js";
import { saveFiles } from "./page.js";
import { present } from "./present.js";
import { AttributeSettings, describeRefusal } from "./settings.js";
import { createProbe, roomOnSlide } from "./surroundings.js";
import { readUndoKeys } from "./undo.js";

/** @import { Origin } from "./snippets.js" */

/** A change to one of these needs the lesson laid out again. The site lists in `data-folded` the figures to fold away. */
const STRUCTURE = ["lesson", "figures", "controls", "prompts", "heading", "caption", "data-folded"];
/** An element solves once it is this near to the screen, though it lets those on the screen go first for a while. */
const AHEAD_PX = 400;
const OFF_SCREEN_DELAY_MS = 200;

/**
 * @param {import("../types.js").Lessons} lessons
 * @param {string} styles those that the lessons bring
 * @param {Origin} origin
 */
export function defineElement(lessons, styles, origin) {
  if (customElements.get("obscost-demo")) return;
  let printing = false;
  /** @type {Element | undefined} the one that the reader changed last */
  let latest;
  /** @type {WeakMap<Document, CSSStyleSheet>} a sheet serves only the document that it was made in */
  const sheets = new WeakMap();

  class Demo extends HTMLElement {
    static observedAttributes = [
      ...new Set([...STRUCTURE, "group", ...Object.values(lessons).flatMap(listAttributes)]),
    ];

    #root = h("div", { class: "obscost", part: "frame" });
    #notice = h("p", { class: "warning notice", role: "status" });
    #onDark = false;
    #probe = createProbe(() => {
      if (!this.isConnected) return;
      this.#onDark = this.#probe.isDark();
      this.#restyle();
      const room = roomOnSlide(this);
      if (room) this.#root.style.setProperty("--room", `${room}px`);
      this.#root.classList.toggle("on-slide", Boolean(room));
    });
    /** @type {LessonView | undefined} */
    #view;
    /** @type {{ name: string, settings: AttributeSettings } | undefined} */
    #current;
    /** @type {{ key: string, leave: () => void } | undefined} */
    #group;
    #structure = "";
    #pending = false;
    #seen = false;
    #theme = { dark: false, projector: false };
    #drawnFor = "";
    /** @type {AbortController | undefined} */
    #listening;
    #sight = new IntersectionObserver(
      (entries) => {
        const box = entries.find((entry) => entry.isIntersecting)?.boundingClientRect;
        if (box) this.#wake(box.top >= innerHeight || box.bottom <= 0);
      },
      { rootMargin: `${AHEAD_PX}px` },
    );

    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      this.adoptedCallback();
      shadow.append(this.#probe.node, this.#root);
      this.addEventListener("obscost-change", () => {
        latest = this;
      });
      // Slide decks and notebooks take keys and swipes that are meant for a control.
      for (const type of ["keydown", "keyup", "keypress"])
        shadow.addEventListener(type, (event) => event.stopPropagation());
      for (const type of ["pointerdown", "touchstart"]) {
        /** @param {Event} event */
        const hold = (event) => event.target instanceof HTMLInputElement && event.stopPropagation();
        shadow.addEventListener(type, hold, { passive: true });
      }
    }

    /** An adopted sheet is parsed once, and passes a content policy that forbids inline styles. */
    adoptedCallback() {
      const { ownerDocument, shadowRoot } = this;
      if (!ownerDocument.defaultView || !shadowRoot?.adoptedStyleSheets) return;
      const sheet = sheets.get(ownerDocument) ?? new ownerDocument.defaultView.CSSStyleSheet();
      if (!sheets.has(ownerDocument)) sheet.replaceSync(ownStyles + styles);
      sheets.set(ownerDocument, sheet);
      shadowRoot.adoptedStyleSheets = [sheet];
    }

    connectedCallback() {
      this.#listening = new AbortController();
      const { signal } = this.#listening;
      for (const type of ["beforeprint", "afterprint", "resize"]) {
        const listen = () => {
          if (type !== "resize") printing = type === "beforeprint";
          this.#restyle();
          if (type === "beforeprint" && this.getClientRects().length) this.#view?.board.finish();
        };
        this.ownerDocument.defaultView?.addEventListener(type, listen, { signal });
      }
      /** @param {KeyboardEvent} event The keys work with nothing in focus too, as after a click in Safari. */
      const undo = (event) => {
        const direction = latest === this && event.target === this.ownerDocument.body && readUndoKeys(event);
        if (!direction) return;
        event.preventDefault();
        this.#view?.undo.move(direction);
      };
      this.ownerDocument.addEventListener("keydown", undo, { signal });
      this.#sync();
      if (this.hasAttribute("data-first")) this.#lead();
      this.#sight.observe(this);
    }

    disconnectedCallback() {
      this.#listening?.abort();
      this.#listening = undefined;
      this.#leaveGroup();
      this.#sight.disconnect();
      this.#seen = false;
      this.#view?.pause();
    }

    attributeChangedCallback() {
      if (!this.#listening || this.#pending) return;
      // Several attributes often change together, and are then solved for once.
      this.#pending = true;
      this.dataset.state = "solving";
      queueMicrotask(() => {
        this.#pending = false;
        this.#sync();
      });
    }

    #restyle() {
      const theme = this.getAttribute("theme");
      const dark = !printing && (theme === "dark" || (theme !== "light" && this.#onDark));
      const projector = !printing && isOn(this.getAttribute("projector"));
      this.#theme = { dark, projector };
      const drawnFor = `${dark} ${projector} ${devicePixelRatio}`;
      if (drawnFor === this.#drawnFor) return;
      this.#drawnFor = drawnFor;
      this.#root.dataset.theme = dark ? "dark" : "light";
      this.#root.classList.toggle("projector", projector);
      for (const { face } of this.#view?.board.slots ?? []) face.plot.redraw();
    }

    /** @param {string} message */
    #fail(message) {
      this.#view?.dispose();
      this.#view = undefined;
      this.#root.replaceChildren(h("p", { class: "fault", role: "alert" }, message));
      this.dataset.state = "error";
    }

    #leaveGroup() {
      this.#group?.leave();
      this.#group = undefined;
    }

    #sync() {
      this.#restyle();
      const name = this.getAttribute("lesson") ?? "toy";
      const key = this.isConnected && this.getAttribute("group") && `${name} ${this.getAttribute("group")}`;
      if (key !== this.#group?.key) this.#leaveGroup();
      if (!Object.hasOwn(lessons, name)) {
        return this.#fail(describeRefusal("lesson", name, `one of ${Object.keys(lessons).join(", ")}`, ""));
      }
      const lesson = lessons[name];
      if (this.#current?.name !== name) this.#current = { name, settings: new AttributeSettings(this, lesson) };
      const { settings } = this.#current;
      settings.read();
      /** @param {boolean} byReader */
      const show = (byReader) => (byReader ? this.#view?.announce(true) : this.#view?.update(true));
      if (key) this.#group ??= { key, leave: joinGroup(key, { element: this, lesson, settings, show }) };

      const structure = JSON.stringify(STRUCTURE.map((attribute) => this.getAttribute(attribute)));
      if (!this.#view || structure !== this.#structure) {
        this.#structure = structure;
        this.#view?.dispose();
        /** @param {Element} element */
        const viewOf = (element) => (#view in element ? element.#view : undefined);
        /** @type {import("./lesson-view.js").Sharing} */
        const share = {
          present: (figure) => present(view, figure, viewOf),
          embed: (figure) => embed(view, figure, { origin, dark: this.#theme.dark, viewOf }),
          save: (name, files) => saveFiles(view, name, files),
        };
        const view = new LessonView(this, { name, lesson, settings, share, theme: () => this.#theme });
        this.#view = view;
        this.#root.replaceChildren(view.node);
        if (this.#seen) this.#wake();
      }
      const theme = this.getAttribute("theme") ?? "auto";
      this.#notice.textContent = describeRefusal("theme", theme, "light, dark or auto", "The default, auto, is used.");
      if (["light", "dark", "auto"].includes(theme)) this.#notice.remove();
      else this.#root.prepend(this.#notice);
      this.#view.update();
    }

    /** The site's first figure is light, so it is on the screen before a worker could have started. */
    async #lead() {
      await beforeTheWorker(async () => {
        const panel = this.#root.querySelector(".panel");
        this.#view?.board.finish(({ face }) => face.node === panel);
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve))));
      });
      this.removeAttribute("data-first");
    }

    /** @param {boolean} [offScreen] */
    async #wake(offScreen) {
      this.#seen = true;
      this.#sight.disconnect();
      try {
        const client = await engine();
        if (offScreen) await new Promise((resolve) => setTimeout(resolve, OFF_SCREEN_DELAY_MS));
        if (this.#seen) this.#view?.board.attach(client);
      } catch (error) {
        this.#fail(messageOf(error));
      }
    }
  }
  customElements.define("obscost-demo", Demo);
}
