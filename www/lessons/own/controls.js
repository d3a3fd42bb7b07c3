/** Controls for what the user words: a short text, a rule over several lines, and a choice among the model's names. */

import { h, say } from "../../dom.js";
import { kebab } from "../../format.js";

/** @import { Control, Host, Parameter } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

/**
 * Keeps a box and its setting in step. Text that is not valid stays in the box, with the reason.
 * @template T
 * @param {HTMLInputElement | HTMLTextAreaElement} box
 * @param {Parameter<T>} parameter
 * @param {(value: T) => void} set
 * @param {() => string} hint what the box shows while it is empty
 * @returns {Control<T>}
 */
function typed(box, { label, expects, parse, format }, set, hint) {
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
    if (value !== undefined) set(value);
    // Half-typed text is not yet a mistake.
    clearTimeout(pause);
    pause = setTimeout(judge, value === undefined ? 600 : 0);
  });
  return {
    node: h("div", { class: "control worded" }, h("label", { for: box.id }, label), box, fault),
    show(value, force) {
      box.placeholder = hint();
      if (value === current && !force) return;
      current = value;
      if (parse(box.value) !== value) box.value = format(value);
      judge();
    },
  };
}

/** @param {string} name */
const named = (name) => ({ id: kebab(name), name: kebab(name), autocomplete: "off", autocapitalize: "off" });

/**
 * @template T
 * @param {(settings: Settings) => string} hint
 * @returns {(name: string, host: Host, parameter: Parameter<T>) => Control<T>}
 */
export const textControl = (hint) => (name, host, parameter) =>
  typed(
    h("input", { type: "text", ...named(name) }),
    parameter,
    (value) => host.set({ [name]: value }),
    () => hint(/** @type {Settings} */ (host.settings())),
  );

/**
 * A box of several lines.
 * @param {(settings: Settings) => string} hint
 * @returns {(name: string, host: Host, parameter: Parameter<string>) => Control<string>}
 */
export const linesControl = (hint) => (name, host, parameter) =>
  typed(
    h("textarea", { rows: 3, spellcheck: "false", ...named(name) }),
    parameter,
    (value) => host.set({ [name]: value }),
    () => hint(/** @type {Settings} */ (host.settings())),
  );

/**
 * A menu of what the model has, such as its states.
 * @template {string | number} T
 * @param {(settings: Settings) => [value: T, label: string][]} optionsOf
 * @param {(value: T, options: T[]) => T} inForce the option that a value stands for, if it is none of them
 * @returns {(name: string, host: Host, parameter: Parameter<T>) => Control<T>}
 */
export const menuControl =
  (optionsOf, inForce) =>
  (name, host, { label, parse }) => {
    const menu = h("select", named(name));
    menu.addEventListener("change", () => host.set({ [name]: parse(menu.value) }));
    /** @type {Settings["model"] | undefined} */
    let listed;
    /** @type {[T, string][]} */
    let options = [];
    return {
      node: h("div", { class: "control worded" }, h("label", { for: menu.id }, label), menu),
      show(value) {
        const settings = /** @type {Settings} */ (host.settings());
        if (settings.model !== listed) {
          listed = settings.model;
          options = optionsOf(settings);
          menu.replaceChildren(...options.map(([value, text]) => h("option", { value }, text)));
        }
        menu.value = String(
          inForce(
            value,
            options.map(([value]) => value),
          ),
        );
      },
    };
  };
