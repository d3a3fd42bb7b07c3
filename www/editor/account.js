/** Shows how files were read, and asks what they leave open. */

import { button, h, say } from "../dom.js";

/** @import { Fix } from "../api-types.js" */
/** @import { Import } from "./import.js" */

/** @typedef {{ message: string, fixes?: Fix[] }} Question */

/**
 * A sentence with a button for each of its fixes.
 * @param {(fix: Fix) => void} answer
 * @param {HTMLElement[]} more buttons that follow those
 */
export function createQuestion(answer, ...more) {
  const [text, buttons] = [h("p", { class: "fault", role: "alert" }), h("div", { class: "buttons" })];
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

/**
 * @param {(fix: Fix) => void} answer
 * @param {() => void} undo
 */
export function createAccount(answer, undo) {
  const [tables, notes] = [h("ul"), h("ul", { class: "assumed" })];
  const head = h("div", { class: "buttons" }, h("b", {}, "How it was read"), button("Undo the import", undo));
  const node = h("div", { class: "account", role: "group", "aria-label": "How it was read", hidden: true });
  node.append(head, h("div", { class: "lists", tabindex: 0 }, tables, notes));
  /** @type {(remark: Question) => HTMLElement} */
  const item = ({ message, fixes = [] }) =>
    h("li", {}, message, ...fixes.map((fix) => button(fix.label, () => answer(fix))));
  return {
    node,
    /** @param {Import} [found] */
    show(found) {
      const read = found?.tables.length ? found : { tables: [], details: [] };
      node.hidden = !read.tables.length;
      tables.replaceChildren(...read.tables.map(item));
      notes.replaceChildren(...read.details.map(item));
    },
  };
}
