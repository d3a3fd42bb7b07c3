/** Resolves problems as the page and the command do. */

import { load } from "../../www/api.js";
import { resolveProblem } from "../../www/problem/resolve.js";
import { DEFAULTS } from "../../www/problem/settings.js";
import { createSolver } from "../../www/work/solver.js";
import { reference } from "./support.js";

await load();

export const solver = createSolver(() => {});

let made = 0;

export const resolve = (model, settings) => resolveProblem(model, ++made, { ...DEFAULTS, ...settings }, solver);

export { runToEnd } from "../../www/problem/methods/index.js";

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
  return resolve(model, { ...words, discount, observationCost, visible: shown, ...settings });
}
