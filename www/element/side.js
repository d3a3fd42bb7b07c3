/**
 * The controls that a board's panels share. They stay in view: beside the panels if there is room, with the rare ones
 * folded away, and otherwise above them, folded down to the one that was last used.
 */

import { h, toggle } from "../dom.js";

/** This many controls or fewer need neither a side bar nor folding. */
export const FEW = 2;

/**
 * @param {HTMLElement[]} controls
 * @param {HTMLElement[]} history Undo, Redo and Reset, which stay in view too
 * @param {HTMLElement[]} actions the other buttons that act on the whole board
 */
export function createSide(controls, history, actions) {
  const list = h("div", { class: "list" }, ...controls);
  /** @param {Event} event */
  const keep = ({ target }) => {
    // One of the controls may be a group of several.
    const kept = target instanceof Element && target.closest(".control, .list > *");
    if (!kept || kept.matches(".kept") || kept.querySelector(".control")) return;
    for (const control of list.querySelectorAll(".kept")) control.classList.remove("kept");
    kept.classList.add("kept");
  };
  for (const type of ["focusin", "input"]) list.addEventListener(type, keep);
  controls[0]?.classList.add("kept");
  const unfold = toggle("More settings", "aria-expanded", (on) => list.classList.toggle("folded", !on));
  unfold.className = "quiet unfold";
  list.classList.toggle("folded", controls.length > FEW);
  return h(
    "div",
    { class: "side" },
    controls.length > 0 &&
      h(
        "div",
        { class: "settings" },
        h("div", { class: "actions" }, ...history),
        list,
        controls.length > FEW && unfold,
      ),
    h("div", { class: "actions" }, ...(controls.length ? [] : history), ...actions),
  );
}
