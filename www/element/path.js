/** Lays a lesson's panels out as a path: a few numbered stages, each with what few readers need folded away. */

import { h } from "../dom.js";

/** @import { Settings, Stage } from "../types.js" */

/** @type {(label: string, panels: HTMLElement[]) => HTMLElement} */
export const foldAway = (label, panels) =>
  h("details", { class: "more" }, h("summary", {}, label), h("div", { class: "panels" }, ...panels));

/**
 * @param {Stage[]} path
 * @param {Map<string, HTMLElement>} nodes by their panels' ids. Any that no stage names come last.
 * @returns {HTMLElement[]}
 */
export function layOutStages(path, nodes) {
  const rest = new Map(nodes);
  /** @param {string[]} ids */
  function take(ids) {
    const members = ids.flatMap((id) => rest.get(id) ?? []);
    for (const id of ids) rest.delete(id);
    return members;
  }
  /** @param {string[]} ids */
  function group(ids) {
    const members = take(ids);
    return members.length ? [h("div", { class: "panels" }, ...members)] : [];
  }
  const stages = path.flatMap(({ title, panels, beside, more }) => [
    h("h3", { class: "stage" }, title),
    ...(beside
      ? [h("div", { class: "columns" }, ...take(panels), h("div", { class: "beside" }, ...take(beside)))]
      : group(panels)),
    ...(more ? [foldAway(more.label, take(more.panels))] : []),
  ]);
  return [...stages, ...group([...rest.keys()])];
}

/** @type {(path: Stage[], root: HTMLElement, settings: Settings) => void} brings forward the panels that suit the settings */
export function swapPanels(path, root, settings) {
  for (const { panels, when } of path.flatMap(({ swap }) => swap ?? [])) {
    const [first, second] = panels.map((id) => root.querySelector(`:is(.beside, .more) [data-panel="${id}"]`));
    if (!first || !second || Boolean(first.closest(".beside")) === when(settings)) continue;
    const mark = new Text();
    first.replaceWith(mark);
    second.replaceWith(first);
    mark.replaceWith(second);
  }
}
