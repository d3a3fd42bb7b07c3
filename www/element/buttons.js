/** The row of buttons of a view. A press that was meant for one button never reaches another that has taken its place. */

import { assign, button, h } from "../dom.js";
import { actionColour } from "../scene/colours.js";

/** @import { Settings } from "../types.js" */

/**
 * @typedef {object} Button
 * @property {string} label
 * @property {string} [id] marks it as the same button although its label changes, as from "Play" to "Pause"
 * @property {Settings} [set] the settings that it changes. Without any, it is disabled.
 * @property {boolean} [primary]
 * @property {boolean} [pressed]
 * @property {boolean} [quiet] set if it is not a move: it then stands at the far end of the row, as plain text unless it is primary
 * @property {number} [action] the action whose colour it bears
 * @property {boolean} [coin] set if it pays for a look
 * @property {string} [key] presses it while the focus is in its figure, such as "ArrowUp"
 */

/** A press repeats the last one if it comes this soon after it, and this near. */
const REPEAT = { ms: 1500, pixels: 10 };
/** If no view answers a key in this time, the keys that followed it are dropped. */
const ANSWER_MS = 2000;

/** @type {(button?: Button) => string | undefined} */
const identify = (button) => button?.id ?? button?.label;

export class ButtonRow {
  node = h("div", { class: "buttons", tabindex: -1 });
  /** @type {Button[]} */
  #buttons = [];
  /** @type {{ id?: string, time: number, x: number, y: number } | undefined} the last press of a mouse or a finger */
  #last;
  /** @type {string[]} keys that were pressed before the view had answered the last one */
  #queue = [];
  /** Until this time, or the next view, the buttons are those from before the last key. */
  #outdatedUntil = 0;
  #set;

  /** @param {(changes: Settings) => void} set */
  constructor(set) {
    this.#set = set;
  }

  /** Whether any button has a key. */
  get hasKeys() {
    return this.#buttons.some(({ key }) => key);
  }

  /** @param {Button[]} buttons */
  show(buttons) {
    const nodes = [...this.node.querySelectorAll("button")];
    const focused = identify(this.#buttons[nodes.findIndex((node) => node.matches(":focus"))]);
    this.#buttons = buttons;
    for (const node of nodes.slice(buttons.length)) node.remove();
    buttons.forEach(({ label, set, primary, pressed, quiet, action, coin, key }, index) => {
      nodes[index] ??= this.node.appendChild(button("", (event) => this.#click(index, event)));
      const node = nodes[index];
      node.textContent = label;
      node.className = primary ? "primary" : coin ? "coin" : action === undefined ? "" : "action";
      node.classList.toggle("aside", Boolean(quiet));
      node.style.setProperty("--action", actionColour(action ?? 0));
      // Unlike `disabled`, this keeps the focus.
      node.setAttribute("aria-disabled", String(!set));
      assign(node, "aria-pressed", pressed?.toString());
      assign(node, "aria-keyshortcuts", key);
    });
    this.node.toggleAttribute("data-keys", this.hasKeys);
    if (this.#outdatedUntil) queueMicrotask(() => this.#pressQueued());
    if (focused === undefined) return;
    // If the button with the focus has gone, the row takes the focus: Enter then does nothing, and Tab goes on from here.
    (nodes[buttons.findIndex((one) => identify(one) === focused)] ?? this.node).focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event presses the button that has this key */
  pressKey(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const key = event.key.toLowerCase();
    if (!this.#buttons.some((one) => one.key?.toLowerCase() === key)) return;
    // Even a move that is not allowed now must not scroll the page, or turn a slide.
    event.preventDefault();
    event.stopPropagation();
    if (performance.now() > this.#outdatedUntil) {
      this.#queue = [key];
      this.#pressQueued();
    } else if (!event.repeat) this.#queue.push(key);
  }

  /** Presses the first key in the queue whose move is allowed. */
  #pressQueued() {
    this.#outdatedUntil = 0;
    while (this.#queue.length && !this.#outdatedUntil) {
      const key = this.#queue.shift();
      const set = this.#buttons.find((one) => one.set && one.key?.toLowerCase() === key)?.set;
      if (!set) continue;
      this.#outdatedUntil = performance.now() + ANSWER_MS;
      this.#set(set);
    }
  }

  /** @type {(index: number, event: Event) => void} */
  #click(index, event) {
    const { detail: byPointer, timeStamp: time, clientX: x, clientY: y } = /** @type {MouseEvent} */ (event);
    const pressed = this.#buttons[index];
    const last = this.#last;
    const repeats =
      byPointer && last && time - last.time < REPEAT.ms && Math.hypot(x - last.x, y - last.y) < REPEAT.pixels;
    const id = repeats ? last.id : identify(pressed);
    this.#last = byPointer ? { id, time, x, y } : undefined;
    if (pressed.set && id === identify(pressed)) this.#set(pressed.set);
  }
}
