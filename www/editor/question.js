/** Asks what files or a grid leave open. */

import { button, h, say } from "../dom.js";

/** @import { Fix } from "../api-types.js" */

/** @typedef {{ message: string, fixes?: Fix[] }} Question */

/**
 * A sentence with a button for each of its fixes.
 * @param {(fix: Fix) => void} answer
 * @param {HTMLElement[]} more buttons that follow those
 */
export function createQuestion(answer, ...more) {
  const text = h("p", { class: "fault", role: "alert" });
  const buttons = h("div", { class: "buttons" });
  const node = h("div", { class: "question", hidden: true }, text, buttons);
  return {
    node,
    /** @param {Question} [question] */
    show(question) {
      node.hidden = !question;
      say(text, question?.message);
      const fixes = question?.fixes ?? [];
      const style = fixes.length === 1 ? { class: "primary" } : {};
      buttons.replaceChildren(...fixes.map((fix) => button(fix.label, () => answer(fix), style)), ...more);
    },
  };
}
