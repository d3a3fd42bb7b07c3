/** Brings the user's last model back, with its settings, on their next visit. */

import { assign } from "../dom.js";
import { toKebabCase } from "../format.js";

/**
 * Gives `sandbox` the attributes that it was last left with, and keeps them from now on. A link that names the lesson
 * is applied afterwards, and so overrides them all.
 * @param {HTMLElement} sandbox
 * @param {import("../types.js").Lesson} lesson
 */
export function keepLastModel(sandbox, lesson) {
  const key = `obscost ${location.pathname.replace(/index\.html$/, "")} last model`;
  const names = Object.keys(lesson.parameters).map(toKebabCase);

  /** @returns {Record<string, unknown> | undefined} */
  function stored() {
    try {
      return JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  const last = stored();
  for (const name of last ? names : []) {
    const text = last?.[name];
    assign(sandbox, name, typeof text === "string" ? text : undefined);
  }

  const modelChanges = new MutationObserver(() => {});
  modelChanges.observe(sandbox, { attributeFilter: ["model"] });
  sandbox.addEventListener("obscost-change", () => {
    // Trying a slider on the default model, after a bare link, is no reason to forget one's own.
    const chosen = modelChanges.takeRecords().length > 0 || sandbox.hasAttribute("model");
    if (document.documentElement.classList.contains("embed") || (!chosen && stored()?.model)) return;
    const attributes = Object.fromEntries(names.map((name) => [name, sandbox.getAttribute(name)]));
    try {
      localStorage.setItem(key, JSON.stringify(attributes));
    } catch {
      // Where storage is forbidden or full, the address still has it all.
    }
  });
}
