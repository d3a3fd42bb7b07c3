/** Builds DOM from data. Text always goes in as text, never as markup. */

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} [attributes]
 *   a function listens for the event that its key names
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : String(value));
  }
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

/**
 * @param {string} label
 * @param {(event: Event) => unknown} click
 * @param {Parameters<typeof h>[1]} [attributes]
 */
export const button = (label, click, attributes = {}) => h("button", { type: "button", click, ...attributes }, label);

/**
 * A button that is on or off.
 * @param {string} label
 * @param {"aria-pressed" | "aria-expanded"} state
 * @param {(on: boolean) => void} act
 */
export function toggle(label, state, act) {
  const flip = () => {
    const on = node.getAttribute(state) !== "true";
    node.setAttribute(state, String(on));
    act(on);
  };
  const node = button(label, flip, { [state]: "false" });
  return node;
}

/**
 * Sets a node's text, and hides it while there is none. Unchanged text is left alone, so that
 * a screen reader does not repeat it.
 * @param {HTMLElement} node
 * @param {string} [text]
 */
export function say(node, text = "") {
  if (node.textContent !== text) node.textContent = text;
  node.hidden = !text;
}

/** @type {(element: Element, name: string, text: string | undefined) => void} sets or removes an attribute, if it differs */
export function assign(element, name, text) {
  if (text === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== text) element.setAttribute(name, text);
}

/**
 * Offers a file to save.
 * @param {string} name
 * @param {Blob} blob
 */
export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
