/** The import step: the user's own tables with a menu over each column, and sentences that say who pays what. */

import { formatAmount } from "../advice/units.js";
import { button, h } from "../dom.js";
import { formatCount } from "../format.js";
import { buttonRow, note } from "./boxes.js";

/** @import { ColumnReading, ColumnRole, Preview, TableLayout } from "../api-types.js" */
/** @import { Import, Payment, Remark } from "./import.js" */

/** @typedef {(fix: { id: string }) => void} Answer */

/** @type {Record<ColumnRole, string>} */
const ROLES = {
  action: "action",
  from: "state",
  to: "next state",
  probability: "probability",
  rate: "rate",
  "mean-time": "mean time",
  jump: "chance at once",
  reward: "reward",
  cost: "cost",
  "one-off-reward": "one-off reward",
  "one-off-cost": "one-off cost",
  ends: "ends it",
  visible: "shows itself",
  unit: "unit",
  ignored: "ignored",
};
/** @type {ColumnRole[]} */
const MOVES = ["probability", "rate", "mean-time", "jump"];
/** @type {ColumnRole[]} */
const AMOUNTS = ["reward", "cost", "one-off-reward", "one-off-cost"];

/** @type {Partial<Record<TableLayout, string>>} those that a fix of the same name chooses */
const LAYOUTS = {
  "by-state": "a row for each state",
  "by-action": "a row for each action",
  "by-transition": "a row and a column for each state",
  "actions-across": "one row, by action",
  "states-across": "one row, by state",
};

const BASES = { step: "", time: " per unit of time", once: " each time" };

/** @type {(role: ColumnRole, scale: string | undefined, subject: string) => { id: string }} */
const roleFix = (role, scale, subject) => ({
  id: `role:${role}${scale && AMOUNTS.includes(role) ? `*${scale}` : ""}:${subject}`,
});

/**
 * @template {string} K
 * @param {string} label
 * @param {Partial<Record<K, string>>} words
 * @param {readonly K[]} keys
 * @param {K | undefined} current
 * @param {(key: K) => void} choose
 */
function menu(label, words, keys, current, choose) {
  const options = [...new Set(current ? [...keys, current] : keys)].map((key) =>
    h("option", { value: key }, words[key]),
  );
  const unset = !current && h("option", { value: "", disabled: true }, "choose…");
  const node = h("select", { "aria-label": label, class: current ? undefined : "open" }, unset, ...options);
  node.value = current ?? "";
  node.addEventListener("change", () => choose(/** @type {K} */ (node.value)));
  return node;
}

/** @type {(label: string, scale: string | undefined, choose: (scale: string) => void) => HTMLElement} */
function scaleBox(label, scale, choose) {
  const box = h("input", { type: "text", "aria-label": label, value: scale, placeholder: "1", spellcheck: "false" });
  box.addEventListener("change", () => choose(box.value.replaceAll(":", "").trim()));
  return h("label", {}, "×", box);
}

/** @type {(preview: Preview, column: ColumnReading, index: number, answer: Answer) => HTMLElement} */
function columnMenu({ layout, subject: table }, { heading, subject, role, scale }, index, answer) {
  const name = `${heading ? `“${heading}”` : `column ${index + 1}`} in ${table}`;
  const free = !layout || layout === "long";
  // The labels of a table that is not long are what its layout says.
  if (!free && (role === "from" || role === "action")) return h("td", {}, ROLES[role]);
  const moves = layout === "matrix" && !MOVES.includes(role ?? "ignored") ? [MOVES[0]] : [];
  const roles = /** @type {ColumnRole[]} */ (free ? Object.keys(ROLES) : [...moves, ...AMOUNTS, "ignored"]);
  const select = menu(`Role of ${name}`, ROLES, roles, role, (next) => answer(roleFix(next, scale, subject)));
  const scaled = role && AMOUNTS.includes(role) && (free || layout === "matrix");
  const box = scaled && scaleBox(`Scale of ${name}`, scale, (next) => answer(roleFix(role, next, subject)));
  return h("td", {}, select, box);
}

/** @type {(preview: Preview, answer: Answer) => HTMLElement | false} the menus for all the numbers of a table */
function tableMenus({ layout, subject, columns }, answer) {
  if (layout === "long") return false;
  const numbers = columns.find(({ role }) => role && (layout === "matrix" ? MOVES : AMOUNTS).includes(role));
  const role = numbers?.role ?? (columns.every((column) => column.role === "ignored") ? "ignored" : undefined);
  /** @type {ColumnRole[]} */
  const roles = [...MOVES, ...AMOUNTS, "ignored"];
  const select = menu(`Role of ${subject}`, ROLES, roles, role, (next) =>
    answer(roleFix(next, numbers?.scale, subject)),
  );
  const layouts = /** @type {TableLayout[]} */ (Object.keys(LAYOUTS));
  const amounts = role &&
    AMOUNTS.includes(role) && [
      scaleBox(`Scale of ${subject}`, numbers?.scale, (next) => answer(roleFix(role, next, subject))),
      menu(`Layout of ${subject}`, LAYOUTS, layouts, layout, (next) => answer({ id: `${next}:${subject}` })),
    ];
  return buttonRow(h("label", {}, "Each number is", select), ...(amounts || []));
}

/** @type {(preview: Preview, answer: Answer) => (HTMLElement | false)[]} */
function renderPreview(preview, answer) {
  const { columns, rows, size, place } = preview;
  /** @type {(column: number) => { class?: string }} */
  const marked = (column) => ({ class: columns[column].role === "ignored" ? "ignored" : undefined });
  const menus = columns.map((column, index) => columnMenu(preview, column, index, answer));
  const headings = columns.map(({ heading }) => (heading ? h("th", { scope: "col" }, heading) : h("td")));
  const head = [
    h("tr", { class: "menus" }, ...menus),
    columns.some(({ heading }) => heading) && h("tr", {}, ...headings),
  ];
  const body = rows.map((row) => h("tr", {}, ...row.map((cell, column) => h("td", marked(column), cell))));
  const table = h("table", {}, h("thead", {}, ...head), h("tbody", {}, ...body));
  const more = [formatCount(size[0] - rows.length, "more row"), formatCount(size[1] - columns.length, "more column")];
  const rest = more.filter((words) => !words.startsWith("0")).join(" and ");
  return [
    tableMenus(preview, answer),
    h("div", { class: "excerpt", role: "group", "aria-label": place, tabindex: 0 }, table),
    Boolean(rest) && note(`And ${rest}.`),
  ];
}

/** @type {(payment: Payment, money: string) => HTMLElement} “In worn, service costs 300.” */
const sentence = ({ state, action, amount: value, basis }, money) =>
  h(
    "li",
    {},
    ...["In ", h("i", {}, state), ", ", h("i", {}, action), " ", h("b", {}, value < 0 ? "costs" : "earns")],
    ` ${formatAmount(Math.abs(value), { money }, 6)}${BASES[basis]}.`,
  );

/**
 * @param {Answer} answer
 * @param {() => void} undo
 */
export function createReading(answer, undo) {
  const tables = h("div");
  const payments = h("ul", { "aria-label": "Who pays what" });
  const notes = h("ul", { class: "assumed", "aria-label": "What was assumed", tabindex: 0 });
  const back = button("Undo the import", undo);
  const head = buttonRow(h("b", {}, "How it was read"), back);
  const node = h("div", { class: "reading", role: "group", "aria-label": "How it was read", hidden: true });
  node.append(head, tables, payments, notes);
  /** @type {HTMLElement | undefined} the control last used, whose successor takes the focus */
  let used;
  tables.addEventListener("change", ({ target }) => {
    used = /** @type {HTMLElement} */ (target);
  });

  /** @type {(remark: Remark) => HTMLElement} */
  const item = ({ message, fixes }) =>
    h("li", {}, message, ...fixes.map((fix) => button(fix.label, () => answer(fix))));

  /** @type {(preview: Preview, found: Import, open: boolean) => HTMLElement} filled only once it is opened */
  function renderFolded(preview, found, open) {
    const told = found.tables.find((table) => table.subject === preview.subject);
    const left = preview.columns.every(({ role }) => role === "ignored");
    const summary = h("summary", {}, told?.message ?? `${preview.place}${left ? ": Left out." : ""}`);
    const fold = h("details", { open, "data-subject": preview.subject }, summary);
    const fill = () => {
      if (fold.open && fold.children.length === 1)
        fold.append(...renderPreview(preview, answer).filter((part) => part !== false));
    };
    fold.addEventListener("toggle", fill);
    fill();
    return fold;
  }

  return {
    node,
    /** @type {(found: Import | undefined, money: string) => void} */
    show(found, money) {
      const previews = found?.previews ?? [];
      node.hidden = !found?.tables.length && !previews.length;
      if (!found || node.hidden) return tables.replaceChildren();
      const focused = used?.getAttribute("aria-label");
      const kept = used?.closest("details")?.dataset.subject;
      used = undefined;
      // What a question is about is open. With none, the tables whose signs matter are.
      const { question } = found;
      /** @type {(preview: Preview) => boolean} */
      const matters = ({ place, columns }) =>
        question
          ? question.message.startsWith(place.replace(/, (line|row) \d+$/, ""))
          : columns.some(({ role }) => role && AMOUNTS.includes(role));
      const open = previews.filter(matters).slice(0, 2);
      const others = found.tables.filter((table) => !previews.some(({ subject }) => subject === table.subject));
      tables.replaceChildren(
        ...previews.map((preview) => renderFolded(preview, found, open.includes(preview) || preview.subject === kept)),
        ...others.map(({ message }) => h("p", {}, message)),
      );
      payments.replaceChildren(...(found.payments ?? []).map((payment) => sentence(payment, money)));
      notes.replaceChildren(...found.details.map(item));
      for (const list of [payments, notes]) list.hidden = !list.children.length;
      back.hidden = !found.draft;
      const controls = /** @type {HTMLElement[]} */ ([...tables.querySelectorAll("select, input")]);
      if (focused) controls.find((control) => control.getAttribute("aria-label") === focused)?.focus();
    },
  };
}
