/** The work that the benchmark times. Each case takes the loaded API. */

import { readFileSync } from "node:fs";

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
const table = JSON.parse(readFileSync(new URL("../reference/table-4-1.json", import.meta.url)));

export const cases = {
  exact: (api) => api.solve(walk()),
  dear: (api) => api.solve(walk({ observationCost: 6 })),
  penalty: (api) => api.solve(walk({ method: "penalty" })),
  table(api) {
    for (const { observationCost } of table.rows) {
      for (const penalty of [...table.penalties, 64000]) api.solve({ ...table.problem, observationCost, penalty });
    }
  },
  hiv(api) {
    // Another rate model first, so that the exponentials are computed afresh.
    const model = { kind: "rates", generators: [[[0]]], rewardRates: [[0]], step: 1 };
    api.solve({ model, discount: 0.5, observationCost: 0, maxWait: 1 });
    api.solve(hiv);
  },
  hivAgain: (api) => api.solve({ ...hiv, observationCost: 210 }),
  long: (api) => api.solve(walk({ maxWait: 5000 })),
  wide: (api) => api.solve(walk({}, 500)),
  bayes: (api) =>
    api.solveBayesWalk({ prior: [3, 3], horizon: 50, observationCost: 0.25, reward: "target", trueTheta: 0.3 }),
};

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of `work`, over a second and at least seven runs, after warming up for a third of that. */
export function timed(work) {
  const sample = (duration, least) => {
    const times = [];
    for (const end = performance.now() + duration; performance.now() < end || times.length < least; ) {
      const began = performance.now();
      work();
      times.push(performance.now() - began);
    }
    return times;
  };
  sample(300, 2);
  return median(sample(1000, 7));
}
