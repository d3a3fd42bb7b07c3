/** The editor's boxes: one to type in, one to choose from, and a row of actions to turn between. */

import { button, h, say } from "../dom.js";

/** @import { Child } from "../dom.js" */

/**
 * @typedef {object} Shown
 * @property {string} text or the index of an option
 * @property {string} label
 * @property {string} [hint]
 * @property {string} [fault] why it is wrong
 * @property {readonly string[]} [options]
 */

/** @typedef {{ node: HTMLElement, show: (shown: Shown) => void, focus: () => void }} Box */

/** @type {(...nodes: Child[]) => HTMLElement} */
export const buttonRow = (...nodes) => h("div", { class: "buttons" }, ...nodes);

/** @type {(text?: string) => HTMLElement} */
export const note = (text) => h("p", { class: "note" }, text);

/** @type {<T extends HTMLElement>(node: T, values: Partial<T>) => void} leaves alone what is already so, as any write restyles the page */
export function update(node, values) {
  for (const name in values) if (node[name] !== values[name]) Object.assign(node, { [name]: values[name] });
}

/** @type {(node: HTMLElement, shown: Shown) => void} */
function describe(node, { label, fault, text, options }) {
  node.setAttribute("aria-label", label);
  node.setAttribute("aria-invalid", String(Boolean(fault)));
  // A long formula is cut short in its cell.
  update(node, { title: fault || (!options && text.length > 8 ? text : "") });
}

/**
 * What the user types stays as typed until the model says something else, though the model may word it otherwise.
 * @param {(text: string) => void} edit
 * @param {"input" | "change"} [when]
 */
export function textBox(edit, when = "input") {
  let editing = false;
  /** @type {string | undefined} */
  let last;
  const node = h("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  node.addEventListener(when, () => {
    editing = true;
    try {
      edit(node.value);
    } finally {
      editing = false;
    }
  });
  return {
    node,
    /** @param {Shown} shown */
    show(shown) {
      if (!editing && shown.text !== last) node.value = shown.text;
      last = shown.text;
      update(node, { placeholder: shown.hint ?? "" });
      describe(node, shown);
    },
    focus() {
      node.focus();
      node.select();
    },
  };
}

/** @type {(choose: (index: string) => void) => Box} */
export function choiceBox(choose) {
  /** @type {HTMLSelectElement} */
  const node = h("select", { change: () => choose(node.value) });
  return {
    node,
    show(shown) {
      const { options = [] } = shown;
      node.length = options.length;
      for (const [index, text] of options.entries()) update(node.options[index], { text, value: String(index) });
      update(node, { selectedIndex: Number(shown.text) });
      describe(node, shown);
    },
    focus: () => node.focus(),
  };
}

/** @type {(names: readonly string[], noun: string) => string[]} with a stand-in for a name that is still empty */
export const fillInNames = (names, noun) => names.map((name, index) => name.trim() || `${noun} ${index + 1}`);

/**
 * Holds the action that a section shows.
 * @param {string} label
 * @param {() => void} render
 */
export function actionTabs(label, render) {
  const node = h("div", { class: "buttons tabs", role: "group", "aria-label": label });
  const rows = manageRows(node, (action) => ({ node: button("", () => tabs.select(action)) }));
  const tabs = {
    node,
    action: 0,
    /** @param {number} action */
    select(action) {
      tabs.action = action;
      render();
    },
    /** @param {readonly string[]} actions */
    show(actions) {
      tabs.action = Math.min(tabs.action, actions.length - 1);
      const names = fillInNames(actions, "action");
      rows(names.length).forEach(({ node }, action) => {
        say(node, names[action]);
        node.setAttribute("aria-pressed", String(action === tabs.action));
      });
      return tabs.action;
    },
  };
  return tabs;
}

/**
 * Keeps one row in `list` for each of `count` items. A row outlives an edit, and so keeps the focus.
 * @template {{ node: HTMLElement }} T
 * @param {HTMLElement} list
 * @param {(index: number) => T} make
 * @returns {(count: number) => T[]}
 */
export function manageRows(list, make) {
  /** @type {T[]} */
  const rows = [];
  return (count) => {
    for (const row of rows.splice(count)) row.node.remove();
    while (rows.length < count) list.append(rows[rows.push(make(rows.length)) - 1].node);
    return rows;
  };
}
