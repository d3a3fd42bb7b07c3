/** Controls for what the user words: a short text, a rule over several lines, and a choice among the model's names. */

import { h, say } from "../../dom.js";
import { update } from "../../editor/boxes.js";
import { toKebabCase } from "../../format.js";

/** @import { Control, Host, Parameter } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

/** @param {string} name */
const named = (name) => ({
  id: toKebabCase(name),
  name: toKebabCase(name),
  autocomplete: "off",
  autocapitalize: "off",
});

/** @type {(host: Host) => Settings} */
export const settingsOf = (host) => /** @type {Settings} */ (host.settings());

/**
 * Keeps a box and its setting in step. Text that is not valid stays in the box, with the reason.
 * @template T
 * @param {(settings: Settings) => string} hint what the box shows while it is empty
 * @param {number} [rows] if it has several
 * @returns {(name: string, host: Host, parameter: Parameter<T>) => Control<T>}
 */
export const textControl = (hint, rows) => (name, host, parameter) => {
  const { label, expects, parse, format } = parameter;
  const box = rows
    ? h("textarea", { rows, spellcheck: "false", ...named(name) })
    : h("input", { type: "text", ...named(name) });
  const fault = h("p", { class: "fault", id: `${box.id}-fault`, role: "alert", hidden: true });
  box.setAttribute("aria-describedby", fault.id);
  /** @type {T | undefined} */
  let current;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let pause;
  const judge = () => {
    const valid = parse(box.value) !== undefined;
    box.setAttribute("aria-invalid", String(!valid));
    say(fault, valid ? "" : `Enter ${expects}. Until then, nothing changes.`);
  };
  box.addEventListener("input", () => {
    const value = parse(box.value);
    if (value !== undefined) host.set({ [name]: value });
    // Half-typed text is not yet a mistake.
    clearTimeout(pause);
    pause = setTimeout(judge, value === undefined ? 600 : 0);
  });
  return {
    node: h("div", { class: "control worded" }, h("label", { for: box.id }, label), box, fault),
    show(value, force) {
      update(box, { placeholder: hint(settingsOf(host)) });
      if (value === current && !force) return;
      current = value;
      if (parse(box.value) !== value) box.value = format(value);
      judge();
    },
  };
};

/**
 * A menu of what the model has, such as its states.
 * @template T
 * @param {(settings: Settings) => [value: string | number, label: string][]} optionsOf
 * @param {(settings: Settings) => number} [findFallback] the option that stands for a value that is none of them
 * @returns {(name: string, host: Host, parameter: Parameter<T>) => Control<T>}
 */
export const menuControl =
  (optionsOf, findFallback = () => 0) =>
  (name, host, parameter) => {
    const menu = h("select", named(name));
    menu.addEventListener("change", () => host.set({ [name]: parameter.parse(menu.value) }));
    let listed = "";
    return {
      node: h("div", { class: "control worded" }, h("label", { for: menu.id }, parameter.label), menu),
      show(value) {
        const options = optionsOf(settingsOf(host));
        if (String(options) !== listed)
          menu.replaceChildren(...options.map(([value, text]) => h("option", { value }, text)));
        listed = String(options);
        const index = [...menu.options].findIndex((option) => option.value === String(value));
        update(menu, { selectedIndex: index < 0 ? findFallback(settingsOf(host)) : index });
      },
    };
  };
