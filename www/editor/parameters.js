/** The form of parameters: a label and a value for each, and on request its name and its range. */

import { checkModel } from "../../build/obscost.js";
import { button, h, say } from "../dom.js";
import { followNames } from "../problem/document.js";
import { isBlank } from "../problem/formulas.js";
import { parseValues, withValue } from "../problem/names.js";
import { SETTINGS } from "../problem/settings.js";
import { buttonRow, manageRows, note, textBox, update } from "./boxes.js";
import { inventName, listNames, renameParameter, replaceAt, revise } from "./draft.js";
import { evaluateEntry } from "./numbers.js";
import { createSection } from "./section.js";

/** @import { Editor } from "./section.js" */

const PARTS = /** @type {const} */ (["label", "value", "low", "high"]);

/** @type {(name: string) => string | undefined} */
const nameFault = (name) =>
  checkModel({ kind: "matrices", transitions: [[[1]]], rewards: [[0]], parameters: { [name]: 0 } }).fault?.message;

/** @param {Editor} editor */
export function parametersSection(editor) {
  const all = () => editor.draft().parameters ?? [];
  /** The setting whose values, a slider's for instance, override the model's. */
  const overrides = () => String(editor.settings().set ?? "");
  /** @type {{ index: number, message: string } | undefined} a name that is in its box, and was not taken */
  let refused;
  const refusal = h("p", { class: "fault", role: "alert", hidden: true });

  /** @type {(index: number, part: (typeof PARTS)[number], text: string) => void} */
  function edit(index, part, text) {
    const { value, fault } = evaluateEntry(text);
    const named = { ...all()[index], [part]: part === "label" || fault || isBlank(text) ? text : value };
    const draft = revise(editor.draft(), { parameters: replaceAt(all(), index, named) });
    editor.change(draft, part === "value" ? { set: withValue(overrides(), named.name) } : undefined);
  }

  /** @type {(draft: import("./draft.js").Draft, parameters?: Map<string, string>) => void} the settings follow the names */
  function follow(draft, parameters) {
    const renaming = { before: listNames(editor.draft()), after: listNames(draft), renamed: { parameters } };
    editor.change(draft, followNames(SETTINGS, editor.settings(), renaming));
  }

  /** @type {(index: number, name: string) => void} */
  function rename(index, name) {
    const old = all()[index].name;
    const taken = all().some((other, i) => i !== index && other.name === name);
    const message = taken ? `Two parameters cannot be called “${name}”.` : nameFault(name);
    refused = message ? { index, message: `${message} It is still “${old}”.` } : undefined;
    if (refused || name === old) return section.show();
    follow(renameParameter(editor.draft(), old, name), new Map([[old, name]]));
  }

  /** @param {number} index */
  function remove(index) {
    refused = undefined;
    follow(revise(editor.draft(), { parameters: all().filter((_, i) => i !== index) }));
    adder.focus();
  }

  /** @param {string} [name] one that a formula already uses */
  function add(name) {
    const names = all().map((named) => named.name);
    const named = { name: name ?? inventName(names, "p"), value: 1, low: "", high: "", label: "" };
    section.node.open = true;
    expand(true);
    editor.change(revise(editor.draft(), { parameters: [...all(), named] }));
    rows(all().length).at(-1)?.[name ? "value" : "name"].focus();
  }

  const list = h("div", { class: "form" });
  const rows = manageRows(list, (index) => {
    const [label, value, low, high] = PARTS.map((part) => textBox((text) => edit(index, part, text)));
    // Formulas follow a name, so it is taken only once it is whole.
    const name = textBox((text) => rename(index, text.trim()), "change");
    const caption = h("span", { class: "caption", "aria-hidden": "true", click: () => value.focus() });
    const cross = button("×", () => remove(index), { class: "quiet" });
    const boxes = { name, value, low, high, label };
    for (const [part, box] of Object.entries(boxes)) box.node.classList.add(part);
    const node = h("div", { class: "parameter" }, caption, ...Object.values(boxes).map((box) => box.node), cross);
    return { node, caption, cross, ...boxes };
  });
  const heads = ["name", "value", "low", "high", "label"].map((part) => h("span", { class: part }, part));
  list.append(h("div", { class: "parameter heads", "aria-hidden": "true" }, ...heads));

  /** @param {boolean} on */
  function expand(on) {
    list.classList.toggle("whole", on);
    expander.setAttribute("aria-pressed", String(on));
  }
  const expander = button("Names and ranges", () => expand(!list.classList.contains("whole")));
  const adder = button("Add parameter", () => add());
  const hint = note("Name a number, and use it in any cell, as in 1/life. Each gets a slider.");
  expand(false);

  function render() {
    const values = parseValues(overrides());
    const fault = editor.fault();
    list.hidden = expander.hidden = !all().length;
    hint.hidden = !list.hidden;
    say(refusal, refused?.message);
    rows(all().length).forEach((row, index) => {
      const named = all()[index];
      const { name } = named;
      const caption = named.label.trim() || name;
      const found = fault?.parameter === index ? fault.message : undefined;
      update(row.caption, { textContent: caption, title: name });
      row.cross.setAttribute("aria-label", `Remove parameter ${name}`);
      const clash = refused?.index === index ? refused.message : undefined;
      row.name.show({ text: name, label: `Name of parameter ${index + 1}`, fault: clash });
      row.label.show({ text: named.label, label: `Label of ${name}`, hint: "what it stands for" });
      row.value.show({ text: String(values?.get(name) ?? named.value), label: `Value of ${caption}`, fault: found });
      row.low.show({ text: String(named.low), label: `Low of ${name}`, fault: evaluateEntry(named.low).fault });
      row.high.show({ text: String(named.high), label: `High of ${name}`, fault: evaluateEntry(named.high).fault });
    });
  }

  const section = createSection({
    name: "parameters",
    nodes: [list, refusal, hint, buttonRow(adder, expander)],
    heading: () => ["Parameters", String(all().length || "none")],
    render,
    find({ parameter }) {
      if (parameter === undefined) return;
      return () => {
        expand(true);
        rows(all().length)[parameter]?.value.focus();
      };
    },
  });
  return { ...section, add };
}
