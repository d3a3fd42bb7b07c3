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
/** If no view answers a press in this time, the presses that followed it are dropped. */
const ANSWER_MS = 2000;

/** @type {(button?: Button) => string | undefined} */
const identify = (button) => button?.id ?? button?.label;

export class ButtonRow {
  node = h("div", { class: "buttons", tabindex: -1 });
  /** @type {Button[]} */
  #buttons = [];
  /** @type {{ id?: string, time: number, x: number, y: number } | undefined} the last press of a mouse or a finger */
  #last;
  /** @type {{ key: string, time: number } | undefined} the last key that was taken as a move */
  #lastKey;
  /** @type {(string | undefined)[]} the buttons that were pressed before the view had answered the last one */
  #queue = [];
  /** @type {{ id?: string, until: number } | undefined} the press that the buttons on show do not yet reflect */
  #unanswered;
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
    if (this.#unanswered) queueMicrotask(() => this.#pressQueued());
    if (focused === undefined) return;
    // If the button with the focus has gone, the row takes the focus: Enter then does nothing, and Tab goes on from here.
    (nodes[buttons.findIndex((one) => identify(one) === focused)] ?? this.node).focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event presses the button that has this key */
  pressKey(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const key = event.key.toLowerCase();
    const pressed = this.#buttons.find((one) => one.key?.toLowerCase() === key);
    const repeats = key === this.#lastKey?.key && event.timeStamp - this.#lastKey.time < REPEAT.ms;
    if (!pressed && !repeats) return;
    // Even a move that is not allowed now, or one too many after the round, must not scroll the page or turn a slide.
    event.preventDefault();
    event.stopPropagation();
    this.#lastKey = { key, time: event.timeStamp };
    if (pressed) this.#press(pressed, this.#isWaiting(), event.repeat);
  }

  #isWaiting() {
    return performance.now() < (this.#unanswered?.until ?? 0);
  }

  /** @type {(button: Button, mustWait: boolean, isHeld?: boolean) => void} A key that is held down does not queue. */
  #press(button, mustWait, isHeld) {
    if (mustWait && isHeld) return;
    this.#queue = [...(mustWait ? this.#queue : []), identify(button)];
    if (!mustWait) this.#pressQueued();
  }

  /** Presses the first button in the queue that is allowed. */
  #pressQueued() {
    this.#unanswered = undefined;
    while (this.#queue.length && !this.#unanswered) {
      const id = this.#queue.shift();
      const set = this.#buttons.find((one) => one.set && identify(one) === id)?.set;
      if (!set) continue;
      this.#unanswered = { id, until: performance.now() + ANSWER_MS };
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
    // The same button again would repeat the change that is under way, and so be lost.
    const mustWait = this.#isWaiting() && id === this.#unanswered?.id && !pressed.pressed;
    if (id === identify(pressed)) this.#press(pressed, mustWait);
  }
}
