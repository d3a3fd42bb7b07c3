/** Large problems in which the action is held between looks. */

import { reference } from "../../api/support.js";
import { atMost, inUnits, measureMemory, race, time, withMemory } from "../measure.js";
import { WALK } from "./walk.js";

const HIV = {
  model: { kind: "hiv" },
  discount: Math.exp(-0.054 / 365),
  observationCost: 200,
  maxWait: 1000,
  rewardTiming: "continuous",
};

export default async function* ({ api, peer, dist, detailed }) {
  /** Solves another model of rates first, so that the matrix exponentials are computed afresh. */
  function solveAfresh(problem) {
    const model = { kind: "rates", generators: [[[0]]], rewardRates: [[0]], step: 1 };
    api.solve({ model, discount: 0.5, observationCost: 0, maxWait: 1 });
    api.solve(problem);
  }
  const timeWork = async (work, most) => inUnits(await race(peer.unit, work), most);
  const measureSolve = (problem) => measureMemory(dist, "solve", problem);

  const hiv = await timeWork(() => solveAfresh(HIV), 2);
  yield ["HIV, with 256 states and waits of up to 1,000 days", withMemory(hiv, measureSolve(HIV), 100)];
  const wide = { ...WALK, model: { ...WALK.model, halfWidth: 500 } };
  yield ["The walk with 1,001 states", withMemory(await timeWork(() => api.solve(wide), 8), measureSolve(wide), 100)];
  if (!detailed) return;

  yield ["HIV by the penalty method", await timeWork(() => solveAfresh({ ...HIV, method: "penalty" }), 8)];
  yield ["HIV after a change of price", await timeWork(() => api.solve({ ...HIV, observationCost: 210 }))];
  const { rows, penalties, problem } = reference("table-4-1");
  function solveTable() {
    for (const { observationCost } of rows) {
      for (const penalty of [...penalties, 64000]) api.solve({ ...problem, observationCost, penalty });
    }
  }
  yield ["The 56 solves of the paper's Table 4.1", await timeWork(solveTable, 5)];
  const long = { ...WALK, maxWait: 5000 };
  const { ratios } = await race(
    () => time(() => api.solve(WALK)),
    () => api.solve(long),
  );
  yield ["The time of the walk with 10 times the longest wait", atMost(ratios, "times", 12)];
  yield ["Its memory", atMost([measureSolve(long) / measureSolve(WALK)], "times", 12)];
  const bayes = { prior: [3, 3], horizon: 50, observationCost: 0.25, reward: "target", trueTheta: 0.3 };
  yield ["The Bayesian walk to horizon 50", await timeWork(() => api.solveBayesWalk(bayes), 1)];
}
