/** What one tab of the browser keeps across a reload. */

/**
 * Reads a short text that this tab keeps for this page, after writing it if one is given.
 * @param {string} name
 * @param {string} [text]
 */
export function tabText(name, text) {
  try {
    const key = `obscost ${location.pathname} ${name}`;
    if (text !== undefined) sessionStorage.setItem(key, text);
    return sessionStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/** @returns {string} how the page was reached: "navigate", "reload" or "back_forward" */
export const readArrival = () => Object(performance.getEntriesByType("navigation")[0]).type ?? "navigate";
