/** Calls that the package's declarations must refuse. `boundary.test.js` has them checked. */

import { load } from "../../dist/index.js";

const api = await load();
/** Every function that `load` gives is declared. */
export const declared: Record<
  | "solve"
  | "iterates"
  | "solveFinite"
  | "solvePlans"
  | "evaluatePlans"
  | "readModel"
  | "solveBayesWalk"
  | "solveUncertain",
  unknown
> = api;
const model = { kind: "toy", p: 0.9 } as const;
const terms = { discount: 0.9, observationCost: 1, maxWait: 9 };

// @ts-expect-error: no such field
api.solve({ model, ...terms, cost: 1 });
// @ts-expect-error: no such method
api.solve({ model, ...terms, method: "newton" });
// @ts-expect-error: the tuned method has no steps to list
api.iterates({ model, ...terms, method: "exact" });
// @ts-expect-error: a walk has a half-width
api.solve({ model: { kind: "walk", theta: 0.5 }, ...terms });
// @ts-expect-error: labels are not indices
api.solve({ model, ...terms, terminal: ["dead"] });
// @ts-expect-error: a horizon or a discount, not both
api.solveUncertain({ models: [model], prior: [1], ...terms, horizon: 3 });
// @ts-expect-error: it may be a tree
api.solveUncertain({ models: [model], prior: [1], ...terms }).grid.intervals;

// @ts-expect-error: what only the page uses stays out of the package
export type Private = import("../../dist/index.js").Figure;
