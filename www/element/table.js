/** Shows a table, a page of rows at a time. */

import { button, h } from "../dom.js";
import { formatNumber } from "../format.js";
import { splitCell } from "./data.js";

/** @import { Cell, Table } from "../types.js" */

const PAGE = 100;

/**
 * @param {Cell} cell
 * @param {number} column
 */
function renderCell(cell, column) {
  const { value, aside, marked } = splitCell(cell);
  return h(
    column ? "td" : "th",
    { scope: !column && "row", class: marked && "marked" },
    typeof value === "number" ? formatNumber(value, 7) : value,
    aside ? h("small", {}, aside) : undefined,
  );
}

/** @param {Table} table */
export function renderTable({ columns, rows }) {
  const head = h("tr", {}, ...columns.map((column) => h("th", { scope: "col" }, column)));
  return h(
    "table",
    {},
    h("thead", {}, head),
    h("tbody", {}, ...rows.map((row) => h("tr", {}, ...row.map(renderCell)))),
  );
}

/** @param {string} label its name for a screen reader */
export function createTable(label) {
  const scroller = h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": label });
  const more = button("", () => render(count + 10 * PAGE), { class: "quiet" });
  const node = h("div", { class: "table", hidden: true }, scroller, more);
  /** @type {Table | undefined} */
  let table;
  let count = PAGE;

  /** @param {number} wanted */
  function render(wanted) {
    count = wanted;
    node.hidden = !table;
    if (!table) return scroller.replaceChildren();
    scroller.replaceChildren(renderTable({ ...table, rows: table.rows.slice(0, count) }));
    more.hidden = table.rows.length <= count;
    more.textContent = `Show more (${count} of ${table.rows.length} rows)`;
  }

  return {
    node,
    /** @param {Table | undefined} next */
    show(next) {
      if (!next && !table) return;
      table = next;
      render(PAGE);
    },
  };
}
