/** An editable table. A large one is seen through a window, which sliders and the arrow keys move. */

import { button, h, say } from "../dom.js";
import { range } from "../numbers.js";
import { choiceBox, textBox } from "./boxes.js";

/** @import { Box, Shown } from "./boxes.js" */

/** The most rows and columns in the window. */
const WINDOW = [12, 8];

/**
 * @typedef {object} Contents
 * @property {string} caption
 * @property {readonly string[]} rows
 * @property {readonly string[]} columns
 * @property {(row: number, column: number) => Shown} cell
 * @property {(first: number, count: number) => { text: string, level: string }[]} [sums] of the rows in view
 */

/**
 * @param {object} options
 * @param {string} options.name the class of its node
 * @param {string} options.corner
 * @param {[string, string]} options.nouns what a row and a column are
 * @param {0 | 1} [options.renames] whether the rows' names or the columns' can be edited here
 * @param {(index: number, text: string) => void} [options.rename]
 * @param {(index: number) => void} [options.remove]
 * @param {(row: number, column: number, text: string) => void} options.edit
 * @param {(row: number, column: number, text: string) => void} [options.paste] called for more than one cell
 * @param {number} [options.choices] a column whose cells are chosen from a list
 */
export function createSheet({ name, corner, nouns, renames, rename, remove, edit, paste, choices }) {
  /** @type {Contents} */
  let contents;
  /** The first row and column in the window. */
  const first = [0, 0];
  let shape = "";
  /** @type {Box[][]} */
  let cells = [];
  /** @type {HTMLElement[][]} the rows' and the columns' */
  let heads = [];
  /** @type {Box[]} */
  let nameBoxes = [];
  /** @type {HTMLElement[]} */
  let sums = [];
  const table = h("table");
  const caption = h("caption");
  const sliders = [0, 1].map((axis) => {
    const input = h("input", { type: "range", min: 0 });
    input.addEventListener("input", () => {
      first[axis] = input.valueAsNumber;
      render();
    });
    const text = h("span");
    return { input, text, node: h("label", { class: "window" }, text, input) };
  });
  const sizes = () => [contents.rows.length, contents.columns.length];

  /** @type {(row: number, column: number, onName?: boolean) => void} moves the window if need be */
  function focus(row, column, onName) {
    const wanted = [row, column].map((index, axis) => Math.max(0, Math.min(index, sizes()[axis] - 1)));
    wanted.forEach((index, axis) => {
      first[axis] = index < first[axis] ? index : Math.max(first[axis], index + 1 - WINDOW[axis]);
    });
    render();
    const at = wanted.map((index, axis) => index - first[axis]);
    (onName ? nameBoxes[at[renames ?? 0]] : cells[at[0]][at[1]]).focus();
  }

  /** @type {(i: number, j: number) => Box} */
  function cellAt(i, j) {
    const place = () => /** @type {const} */ ([first[0] + i, first[1] + j]);
    if (j === choices) return choiceBox((text) => edit(...place(), text));
    const box = textBox((text) => edit(...place(), text));
    const input = box.node;
    input.addEventListener("keydown", (event) => {
      const { selectionStart: start, selectionEnd: end, value } = input;
      const down = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key] ?? 0;
      const right = { ArrowLeft: start === 0 ? -1 : 0, ArrowRight: end === value.length ? 1 : 0 }[event.key] ?? 0;
      if (!(down || (right && !event.shiftKey)) || event.isComposing) return;
      event.preventDefault();
      focus(place()[0] + down, place()[1] + right);
    });
    input.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!paste || !/[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""))) return;
      event.preventDefault();
      paste(...place(), text);
    });
    return box;
  }

  /** @type {(counts: number[]) => void} */
  function build(counts) {
    const [rows, columns] = counts.map((count) => range(0, count - 1));
    nameBoxes = [];
    heads = [rows, columns].map((indices, axis) =>
      indices.map((index) => {
        if (axis !== renames) return h("span");
        nameBoxes.push(textBox((text) => rename?.(first[axis] + index, text)));
        const cross = button("×", () => remove?.(first[axis] + index), { class: "quiet", hidden: sizes()[axis] === 1 });
        return h("span", { class: "name" }, nameBoxes[index].node, cross);
      }),
    );
    cells = rows.map((i) => columns.map((j) => cellAt(i, j)));
    sums = contents.sums ? rows.map(() => h("td")) : [];
    const top = [corner, ...heads[1], ...(contents.sums ? ["sum"] : [])].map((head) => h("th", { scope: "col" }, head));
    const body = rows.map((i) =>
      h("tr", {}, h("th", { scope: "row" }, heads[0][i]), ...cells[i].map((box) => h("td", {}, box.node)), sums[i]),
    );
    table.replaceChildren(caption, h("thead", {}, h("tr", {}, ...top)), h("tbody", {}, ...body));
  }

  function render() {
    const counts = sizes().map((size, axis) => Math.min(size, WINDOW[axis]));
    if (shape !== String(counts)) build(counts);
    shape = String(counts);
    say(caption, contents.caption);
    [contents.rows, contents.columns].forEach((names, axis) => {
      const last = names.length - counts[axis];
      first[axis] = Math.min(first[axis], last);
      const { input, text, node } = sliders[axis];
      node.hidden = last === 0;
      Object.assign(input, { max: last, value: first[axis] });
      text.textContent = `${axis ? "Columns" : "Rows"} ${first[axis] + 1} to ${first[axis] + counts[axis]} of ${names.length}`;
      heads[axis].forEach((head, index) => {
        const at = first[axis] + index;
        head.children[1]?.setAttribute("aria-label", `Remove ${nouns[axis]} ${names[at]}`);
        if (axis === renames) nameBoxes[index].show({ text: names[at], label: `Name of ${nouns[axis]} ${at + 1}` });
        else head.textContent = head.title = names[at].trim() || `${nouns[axis]} ${at + 1}`;
      });
    });
    cells.forEach((row, i) => {
      for (const [j, box] of row.entries()) box.show(contents.cell(first[0] + i, first[1] + j));
    });
    contents.sums?.(first[0], counts[0]).forEach(({ text, level }, i) => {
      Object.assign(sums[i], { textContent: text, className: `sum ${level}` });
    });
  }

  return {
    node: h("div", { class: `grid ${name}` }, h("div", { class: "cells" }, table), ...sliders.map(({ node }) => node)),
    focus,
    /** @param {Contents} next */
    show(next) {
      contents = next;
      render();
    },
  };
}
