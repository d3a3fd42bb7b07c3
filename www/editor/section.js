/** What the editor's sections share: each folds away, and shows its part of the draft and of the fault. */

import { button, h, say } from "../dom.js";
import { isRest } from "../problem/formulas.js";
import { buttonRow } from "./boxes.js";
import { evaluateEntry, evaluateParameters } from "./numbers.js";

/** @import { CellPlace, Fix } from "../api-types.js" */
/** @import { Document, Draft, Entry } from "./draft.js" */
/** @import { LocatedFault } from "./numbers.js" */

/**
 * The editor, as a section sees it.
 * @typedef {object} Editor
 * @property {() => Draft} draft
 * @property {() => LocatedFault | undefined} fault
 * @property {() => Document} settings
 * @property {import("./editor.js").Session["change"]} change
 * @property {(text: string, action: number, inRewards: boolean) => void} read reads pasted text as a file
 * @property {(error: unknown) => void} fail
 */

/**
 * @typedef {object} Contents
 * @property {string} name the class of its node
 * @property {HTMLElement[]} nodes
 * @property {() => [title: string, gist?: string] | undefined} heading nothing if it has no bearing on this draft
 * @property {() => void} render
 * @property {(fault: LocatedFault) => (() => void) | undefined} [find] how to focus the box at fault, if it is here
 */

/** @typedef {ReturnType<typeof createSection>} Section */

/** @param {Contents} contents */
export function createSection({ name, nodes, heading, render, find }) {
  const title = h("b");
  const gist = h("span");
  const body = h("div", { class: "inside" }, ...nodes);
  const node = h("details", { class: `section ${name}` }, h("summary", {}, title, " ", gist), body);
  function show() {
    const words = heading();
    node.hidden = !words;
    say(title, words?.[0]);
    say(gist, words?.[1]);
    if (words && node.open) render();
  }
  return { node, body, show, find };
}

/** @type {(fault: LocatedFault) => CellPlace | undefined} the cell or the row that it is about */
export function locateFault({ place, action, state, inRewards }) {
  if (place || action === undefined || state === undefined) return place;
  return { table: inRewards ? "rewards" : "matrices", action, state };
}

/**
 * Why a cell is wrong, if it is. The model's check finds only the first fault, so each cell is also tried alone.
 * @param {Editor} editor
 * @returns {(entry: Entry, place: CellPlace) => string | undefined}
 */
export function createCellCheck(editor) {
  const parameters = evaluateParameters(editor.draft());
  const { place: found, message } = editor.fault() ?? {};
  return (entry, { table, action, state, to }) => {
    if (found?.table === table && found.action === action && found.state === state && found.to === to) return message;
    if (to !== undefined && isRest(entry)) return;
    const { value, fault } = evaluateEntry(entry, parameters);
    return fault ?? (Number.isFinite(value) ? undefined : "This is not a finite number.");
  };
}

/** @typedef {{ message: string, fixes?: Fix[] }} Question */

/**
 * A sentence with a button for each of its fixes.
 * @param {(fix: Fix) => void} answer
 * @param {HTMLElement[]} more buttons that follow those
 */
export function createQuestion(answer, ...more) {
  const text = h("p", { class: "fault", role: "alert" });
  const buttons = buttonRow();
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
