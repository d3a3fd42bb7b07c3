/** Uses every type that the release added. `calls.test.js` has it checked. */

import type * as o from "../../../dist/index.js";
import { load } from "../../../dist/index.js";

const api = await load();
const hiv: o.Hiv = { step: 1 };
const labels: o.Labels = { states: ["a"], actions: ["b"] };
const model: o.Model = { kind: "matrices", transitions: [[[1]]], rewards: [[1]], ...labels };
const rewardTiming: o.RewardTiming = "end";
const method: o.Method = "exact";
const terms = { model, discount: 0.9, observationCost: 1 };
const brief = api.solve({ ...terms, maxWait: 9, method, tables: false });
// @ts-expect-error: the tables were left out
brief.values;

const problem: o.PlanProblem = { ...terms, switchingCost: 1, rewardTiming, tolerance: 1, workLimit: 1, interval: 1 };
const best: o.PlanSolution = api.solvePlans(problem);
const plan: o.Plan = { actions: [0], repeatFrom: 0 };
const given: o.GivenPlans = { ...terms, plan: [[plan, { actions: [0] }], ...best.plan] };
const worth: o.PlanValue = api.evaluatePlans(given);

const options: o.ReadOptions = { fixes: ["counts"] as const };
const reading = api.readModel([], options);
const note: o.Note = reading.details[0];
const table: o.TableReading = reading.tables[0];
const error = new Error() as o.InputError;
const fixes: o.Fix[] = [...note.fixes, ...error.fixes, { id: "counts", label: "Counts" }];
api.solvePlans({ ...terms, model: reading.model });
if (reading.model.kind === "matrices") reading.model.transitions[0][0][0].toFixed(reading.model.rewards[0][0]);
if (reading.model.kind === "rates") reading.model.generators[0][0][0].toFixed(reading.model.step);

export const kinds: o.Kind[] = [
  ...[note.kind, error.kind],
  ...(["invalid", "limit", "format", "number", "name", "transposed", "row-sum", "missing-row"] as const),
  ...(["unavailable", "counts", "zero-diagonal", "separator", "meaning", "repeated", "only-rewards"] as const),
  ...(["no-rewards", "one-action", "log", "step", "skipped", "assumed", "repaired"] as const),
];
export const roles: o.Role[] = [table.role, "transitions", "rates", "rewards", "costs", "model"];
export const others: [o.Model, o.WalkReward, o.Horizon, o.BeliefSpace, o.Branch] = [
  { kind: "hiv", ...hiv },
  "peak",
  { discount: 0.9, maxWait: 9 },
  "tree",
  { probability: 1, node: 0 },
];
export const texts: (string | undefined)[] = [
  ...[best, worth].flatMap(({ states, actions }) => [...states, ...actions]),
  ...[note.message, note.file, error.file, table.file, table.message, ...table.actions, fixes[0].id, fixes[0].label],
];
export const numbers: (number | undefined)[] = [
  ...[brief.value[0][0], best.value[0][0], worth.value[0][0], best.errorBound, best.plan[0][0].repeatFrom],
  ...[note.line, error.line, table.line, ...best.plan[0][0].actions],
];
export const converged: boolean = best.converged;
