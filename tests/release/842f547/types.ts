/** Uses every type that the release added. `calls.test.js` has it checked. */

import type * as o from "../../../dist/index.js";
import { load } from "../../../dist/index.js";

const api = await load();
const life: o.Parameter = { value: 2, low: 1, high: 3, label: "Life" };
const parameters: o.ModelParameters = { life, price: 5 };
const row: o.WrittenRow = ["rest", 0];
const instant: o.InstantActions = { jumps: [[[1]]], lumpRewards: [[1]] };
const rates = { kind: "rates", generators: [[[0]]], rewardRates: [[0]], step: 1 } as const;
const plain: o.RatesModel = { ...rates, ...instant, parameters };
const matrices: o.MatricesModel = { kind: "matrices", transitions: [[[1]]], rewards: [[1]], parameters };
const model: o.WrittenModel = { ...rates, generators: [[row]], jumps: [[row]], lumpRewards: [row], parameters };
const written: o.WrittenModel = { kind: "matrices", transitions: [[row]], rewards: [row], states: ["a"] };

const problem: o.WithFormulas<o.PlanProblem> = { model, discount: 0.9, observationCost: 1, visible: [1] };
const { plan } = api.solvePlans(problem);
api.evaluatePlans({ ...problem, model: plain, plan });
api.solve({ model: written, discount: 0.9, observationCost: 1, maxWait: 9 });
api.solveFinite({ model, horizon: 9, observationCost: 1, rewardTiming: "continuous" });
api.solveUncertain({ models: [written, matrices], prior: [0.5, 0.5], observationCost: 1, horizon: 9 });

const { visible, tables } = api.readModel([]);
const column: o.ColumnReading = tables[0].columns[0];
export const texts: (string | undefined)[] = [visible?.[0], tables[0].subject, column.heading, column.subject];
export const scale: string | undefined = column.scale;
export const roles: o.Role[] = ["parameters", "visible"];
export const layouts: (o.TableLayout | undefined)[] = [
  tables[0].layout,
  ...(["long", "matrix", "by-state", "by-transition", "by-action", "actions-across", "states-across"] as const),
];
export const columnRoles: (o.ColumnRole | undefined)[] = [
  column.role,
  ...(["action", "from", "to", "probability", "rate", "mean-time", "jump", "reward", "cost"] as const),
  ...(["one-off-reward", "one-off-cost", "ends", "visible", "ignored"] as const),
];
