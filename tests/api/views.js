/** Finds and draws the panels' views, for the tests that cover every panel: of scenes, CSV and LaTeX. */

import { STARTERS } from "../../www/editor/starters.js";
import { lessons } from "../../www/lessons/index.js";
import { picture } from "../../www/scene/svg.js";
import { settingsOf, solver } from "./lesson-support.js";

/** Settings that keep a lesson's solves quick. */
const QUICK = {
  walk: { halfWidth: 8, maxWait: 40 },
  newton: { halfWidth: 8, maxWait: 40 },
  hiv: { maxWait: 30 },
  learning: { horizon: 12 },
};

export function computeView(panel, settings) {
  const work = panel.compute(settings, solver);
  if (!work.next) return work;
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** A view's scene as one shape, at the size of its export. */
export function drawScene(panel, { scene, height }) {
  const size = { width: 640, height: panel.measure?.(scene, 640) ?? 15 * (height ?? panel.height ?? 19) };
  return picture(size, panel.draw(scene, size));
}

/** As in the page, a table with buttons and no picture is a quiz or an offer, and has no Export menu. */
const hasNumbers = ({ figure, scene, table, csv, buttons }) =>
  figure || scene ? figure || table || csv : table && !buttons?.length;

/** Each panel of a lesson that exports numbers, with its view. Those that run on request take minutes. */
export function* listViews(lesson, changes = {}) {
  const settings = { ...settingsOf(lesson, QUICK[lesson]), ...changes };
  for (const panel of lessons[lesson].panels) {
    if (!panel.title || panel.saves || panel.onRequest || panel.when?.(settings) === false) continue;
    const view = computeView(panel, settings);
    if (hasNumbers(view)) yield [panel, view];
  }
}

/** The settings of `own` for each starter. */
export const STARTED = STARTERS.map(({ draft, settings }) => ({ ...settings, model: draft }));
