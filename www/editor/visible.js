/** The section that says which states show themselves. */

import { h } from "../dom.js";
import { listFirstNames } from "../problem/names.js";
import { fillInNames, manageRows, note } from "./boxes.js";
import { createSection } from "./section.js";

/** @type {(editor: import("./section.js").Editor, shape: import("./shape.js").Shape) => import("./section.js").Section} */
export function visibleSection(editor, shape) {
  const list = h("div", { class: "ticks" });
  const rows = manageRows(list, (x) => {
    /** @type {HTMLInputElement} */
    const box = h("input", { type: "checkbox", change: () => shape.setVisible(x, box.checked) });
    const name = h("span");
    return { node: h("label", {}, box, name), box, name };
  });
  return createSection({
    name: "visible",
    nodes: [list, note("A state that shows itself is seen as soon as it comes, with no look to pay for.")],
    heading() {
      const flags = shape.listVisible();
      return [
        "Seen without a look",
        listFirstNames(editor.draft().states.filter((_, x) => flags[x])) || "none of the states",
      ];
    },
    render() {
      const states = fillInNames(editor.draft().states, "state");
      const flags = shape.listVisible();
      rows(states.length).forEach(({ box, name }, x) => {
        box.checked = flags[x];
        box.setAttribute("aria-label", `${states[x]} shows itself`);
        name.textContent = states[x];
      });
    },
  });
}
