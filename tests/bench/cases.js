/** The solves that the benchmark times. Each case takes the loaded API. */

import { readFileSync } from "node:fs";

const reference = (name) => JSON.parse(readFileSync(new URL(`../reference/${name}.json`, import.meta.url)));

const walk = (changes, halfWidth = 50) => ({
  model: { kind: "walk", theta: 0.75, halfWidth },
  discount: 0.99,
  observationCost: 0.25,
  maxWait: 500,
  ...changes,
});
const hiv = {
  model: { kind: "hiv" },
  discount: Math.exp(-0.054 / 365),
  observationCost: 200,
  maxWait: 1000,
  rewardTiming: "continuous",
};
const table = reference("table-4-1");

/** Solves another rate model first, so that the exponentials are computed afresh. */
function afresh(api, problem) {
  const model = { kind: "rates", generators: [[[0]]], rewardRates: [[0]], step: 1 };
  api.solve({ model, discount: 0.5, observationCost: 0, maxWait: 1 });
  return api.solve(problem);
}

/** The reference cases of `solvePlans`, by name. The second 8 × 8 lake is asked for to 1e-5. */
export const planCases = Object.fromEntries(
  reference("plans").map(({ name, problem }) => {
    const asked = name === "lake 8x8, k = 0.005" ? { ...problem, tolerance: 1e-5 } : problem;
    return [name, (api) => api.solvePlans(asked)];
  }),
);

/** Things that wear out, at fine steps. */
export const upkeepProblems = Object.fromEntries(reference("upkeep").map(({ name, problem }) => [name, problem]));

export const cases = {
  bare: (api) => api.solve(walk({ tables: false })),
  exact: (api) => api.solve(walk()),
  dear: (api) => api.solve(walk({ observationCost: 6 })),
  penalty: (api) => api.solve(walk({ method: "penalty" })),
  table(api) {
    for (const { observationCost } of table.rows) {
      for (const penalty of [...table.penalties, 64000]) api.solve({ ...table.problem, observationCost, penalty });
    }
  },
  hiv: (api) => afresh(api, hiv),
  hivPenalty: (api) => afresh(api, { ...hiv, method: "penalty" }),
  hivAgain: (api) => api.solve({ ...hiv, observationCost: 210 }),
  long: (api) => api.solve(walk({ maxWait: 5000 })),
  wide: (api) => api.solve(walk({}, 500)),
  bayes: (api) =>
    api.solveBayesWalk({ prior: [3, 3], horizon: 50, observationCost: 0.25, reward: "target", trueTheta: 0.3 }),
  ...planCases,
};
