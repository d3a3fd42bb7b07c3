/**
 * The element as an anywidget, for hosts that strip scripts from a page. The model's `settings` are its attributes.
 * In `obscost-widget.js` this follows the script that defines the element.
 */

import { assign, h } from "./dom.js";

/**
 * @typedef {object} Model
 * @property {(key: "settings") => Record<string, unknown> | undefined} get
 * @property {(key: "settings", value: Record<string, string>) => void} set
 * @property {(event: string, listen: () => void) => void} on
 * @property {() => void} save_changes
 */

/** @type {(value: unknown) => string | undefined} a setting as an attribute's text, unless it is absent */
function textOf(value) {
  if (value === undefined || value === null || value === false) return undefined;
  if (value === true) return "";
  return typeof value === "object" && !Array.isArray(value) ? JSON.stringify(value) : String(value);
}

/** @param {{ model: Model, el: HTMLElement }} context */
function render({ model, el }) {
  const element = h("obscost-demo");
  const notice = h("p", { role: "status" });
  // Only these become attributes, so a setting cannot be `onclick`.
  const known = /** @type {string[]} */ (Object(element.constructor).observedAttributes);

  function follow() {
    const settings = model.get("settings") ?? {};
    for (const name of known) assign(element, name, textOf(settings[name]));
    const unknown = Object.keys(settings).find((name) => !known.includes(name));
    notice.textContent = `There is no setting “${unknown?.slice(0, 40)}”, so it is ignored. Names look like observation-cost.`;
    if (unknown === undefined) notice.remove();
    else el.prepend(notice);
  }

  element.addEventListener("obscost-change", () => {
    const attributes = [...element.attributes].filter(({ name }) => known.includes(name));
    try {
      model.set("settings", Object.fromEntries(attributes.map(({ name, value }) => [name, value])));
      model.save_changes();
    } catch {
      // MyST has nowhere to save them.
    }
  });
  // MyST's `off` throws too, so the listener stays, and is harmless once the element has gone.
  model.on("change:settings", follow);
  follow();
  el.append(element);
  return () => {
    notice.remove();
    element.remove();
  };
}

export default { render };
