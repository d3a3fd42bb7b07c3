/** The buttons and keys for Undo, Redo and Reset, and the rule for what one step is. */

import { button } from "../dom.js";
import { listChanges } from "../problem/document.js";

/** @import { AttributeSettings } from "./settings.js" */

/** @type {(event: KeyboardEvent) => -1 | 1 | undefined} back for Undo, or on for Redo */
export function readUndoKeys({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return;
  if (key.toLowerCase() === "z") return shiftKey ? 1 : -1;
  if (key.toLowerCase() === "y" && ctrlKey) return 1;
}

/**
 * @param {AttributeSettings} settings
 * @param {() => void} show shows a document that has replaced the present one
 */
export function createUndo(settings, show) {
  /** @type {EventTarget | null} the box or slider whose `input` event is being handled */
  let source = null;
  /** @type {{ box: HTMLElement, document: unknown } | undefined} the box last typed in, and the document that it found */
  let visit;
  /** The box whose text, as typed on this visit, has not reached the document. */
  const findUnfinished = () => (visit?.document === settings.values ? visit.box : undefined);

  /** @param {-1 | 1} direction */
  function move(direction) {
    // An entry that was refused is the last thing that the reader did, so Undo takes back only that.
    if (direction > 0 || !findUnfinished()?.matches("[aria-invalid=true]")) settings.move(direction);
    visit = undefined;
    show();
  }
  const undo = button("Undo", () => move(-1), { title: "Ctrl+Z" });
  const redo = button("Redo", () => move(1), { title: "Ctrl+Shift+Z" });
  const reset = button("Reset", () => {
    settings.write(settings.findStart());
    show();
  });

  return {
    nodes: [undo, redo, reset],
    move,
    /** All that is entered in one visit to a box, or in one drag of a slider, is one step. */
    findGesture: () => source,
    update() {
      // Unlike `disabled`, this keeps the focus after the last step.
      undo.setAttribute("aria-disabled", String(!settings.history.canMove(-1)));
      redo.setAttribute("aria-disabled", String(!settings.history.canMove(1)));
      const untouched = !listChanges(settings.values, settings.findStart()).length;
      const unused = untouched && !settings.history.canMove(-1) && !settings.history.canMove(1);
      for (const node of [undo, redo, reset]) node.classList.toggle("needless", unused);
    },
    /** @param {HTMLElement} node holds all the controls */
    watch(node) {
      for (const type of ["focusin", "pointerdown"]) {
        node.addEventListener(type, () => settings.history.endGesture(), { capture: true });
      }
      /** @param {Event} event */
      const begin = ({ target }) => {
        source = target;
        if (target instanceof HTMLElement && target !== visit?.box) visit = { box: target, document: settings.values };
      };
      node.addEventListener("input", begin, { capture: true });
      for (const type of ["input", "change", "focusout"]) {
        node.addEventListener(type, () => {
          source = null;
          if (type === "focusout" && !findUnfinished()?.matches("[aria-invalid=true]")) visit = undefined;
        });
      }
      node.addEventListener("keydown", (event) => {
        const direction = readUndoKeys(event);
        // Text that is in no document, such as a model that is yet to be read, keeps the browser's own Undo.
        const isOwnText = findUnfinished() === event.target && event.target instanceof HTMLTextAreaElement;
        if (!direction || isOwnText || node.querySelector("dialog")) return;
        event.preventDefault();
        move(direction);
      });
    },
  };
}
