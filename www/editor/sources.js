/** Where a model can come from besides a file: a starter, an empty model, the user's recent models, or a template. */

import { button, download, h } from "../dom.js";
import { formatCount } from "../format.js";
import { listFirstNames } from "../problem/names.js";
import { restoreDocument } from "./autosave.js";
import { buttonRow, note } from "./boxes.js";
import { EMPTY_MODELS, STARTERS } from "./starters.js";
import { forget, listRecent } from "./store.js";

/** @import { Session } from "./editor.js" */
/** @import { StoredModel } from "./store.js" */

/** @type {(label: string, node: HTMLElement, opened?: () => void) => HTMLElement} a button that shows and hides `node` */
export function createDisclosure(label, node, opened) {
  const control = button(label, () => node.toggleAttribute("hidden") || opened?.());
  const describe = () => control.setAttribute("aria-expanded", String(!node.hidden));
  node.hidden = true;
  describe();
  new MutationObserver(describe).observe(node, { attributeFilter: ["hidden"] });
  return control;
}

/** @type {(stored: StoredModel) => [name: string, details: string]} */
function describeStored({ grid, time }) {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  if (!Array.isArray(grid?.states) || !Array.isArray(grid.actions)) return ["A damaged model", when];
  const size = formatCount(grid.states.length, "state");
  return [listFirstNames(grid.states), `${size}, with the actions ${listFirstNames(grid.actions)}. ${when}`];
}

/** @type {(session: Session, fail: (error: unknown) => void) => { node: HTMLElement, control: HTMLElement }} */
function createRecent(session, fail) {
  const node = h("ul", { class: "recent", "aria-label": "Recent models" });
  const control = createDisclosure("Recent", node, fill);

  /** @param {StoredModel} stored */
  function createRow(stored) {
    const [name, details] = describeStored(stored);
    function reopen() {
      try {
        const { model, ...settings } = restoreDocument(stored);
        session.open(model, settings);
        node.hidden = true;
        control.focus();
      } catch (error) {
        fail(error);
      }
    }
    async function remove() {
      // The list is about to move under the pointer, so the row itself asks once more.
      if (cross.textContent === "Remove") return cross.replaceChildren("Yes, for good");
      await forget(stored);
      control.focus();
      fill();
    }
    const cross = button("Remove", (event) => Object(event).detail > 1 || remove(), { class: "quiet" });
    const opener = button("", reopen);
    opener.append(h("b", {}, name), h("small", {}, details));
    return h("li", {}, opener, cross);
  }

  async function fill() {
    const rows = (await listRecent()).map(createRow);
    const none = h("li", {}, note("The models that you open or change will be listed here, in this browser only."));
    node.replaceChildren(...(rows.length ? rows : [none]));
  }
  return { node, control };
}

/** @type {(session: Session, fail: (error: unknown) => void, others: HTMLElement[]) => HTMLElement[]} `others` join the second row */
export function createSources(session, fail, others) {
  const starters = STARTERS.map(({ title, draft, settings }) => button(title, () => session.open(draft, settings)));
  const kinds = EMPTY_MODELS.map(({ title, about, draft, settings }) => {
    function choose() {
      session.open(draft, settings);
      choice.hidden = true;
      empty.focus();
    }
    return h("div", {}, button(title, choose), note(about));
  });
  const choice = h("div", { class: "kinds" }, h("p", {}, "How will you say how the state moves?"), ...kinds);
  const empty = createDisclosure("Empty", choice);
  const recent = createRecent(session, fail);
  const rows = [buttonRow(h("span", {}, "Start from"), ...starters, empty), buttonRow(recent.control, ...others)];
  rows[0].classList.add("starters");
  for (const row of rows) row.classList.add("sources");
  return [rows[0], choice, rows[1], recent.node];
}

export function createTemplates() {
  /** @type {(extension: string, starter: (typeof STARTERS)[number]) => HTMLElement} */
  function createLink(extension, starter) {
    const name = `${starter.draft.id}.${extension}`;
    async function offer() {
      // It is in the same script, and is started only now because its ZIP writer spends 10 ms on tables.
      const { writeCsvTemplate, writeWorkbookTemplate } = await import("./export.js");
      download(name, (extension === "csv" ? writeCsvTemplate : writeWorkbookTemplate)(starter));
    }
    return button(name, offer, { class: "quiet" });
  }
  const tabular = STARTERS.filter(({ draft }) => !draft.grid);
  return h(
    "details",
    { class: "note hint" },
    h("summary", {}, "From a spreadsheet"),
    "Paste into the tables, or drop a workbook or other files here. Templates: ",
    ...["xlsx", "csv"].flatMap((extension) => tabular.map((starter) => createLink(extension, starter))),
  );
}
