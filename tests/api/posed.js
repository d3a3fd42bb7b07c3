/** Poses problems as the page and the command do. */

import { load } from "../../www/api.js";
import { resolveProblem } from "../../www/problem/resolve.js";
import { SETTINGS } from "../../www/problem/settings.js";
import { createSolver } from "../../www/work/solver.js";
import { reference } from "./support.js";

await load();

export const solver = createSolver(() => {});

const DEFAULTS = Object.fromEntries(Object.entries(SETTINGS).map(([name, setting]) => [name, setting.default]));
let made = 0;

export const posed = (model, settings) => resolveProblem(model, ++made, { ...DEFAULTS, ...settings }, solver);

/** The result of long work. */
export function done(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** A reference case, in years and pounds. */
export function upkeep(name, settings) {
  const {
    model,
    discount,
    observationCost,
    visible = [],
  } = reference("upkeep").find((one) => one.name === name).problem;
  const shown = visible.map((x) => model.states[x]).join();
  const words = { timeUnit: "year", money: "£", lookName: "inspect", betweenLooks: "plan" };
  return posed(model, { ...words, discount, observationCost, visible: shown, ...settings });
}
