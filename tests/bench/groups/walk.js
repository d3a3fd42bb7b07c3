/** The wasm beside QuantEcon, on the same problems. */

import { assertClose, seeded, times } from "../../api/support.js";
import { race, timesAsFast } from "../measure.js";

export const WALK = {
  model: { kind: "walk", theta: 0.75, halfWidth: 50 },
  discount: 0.99,
  observationCost: 0.25,
  maxWait: 500,
};

function makeDenseProblem() {
  const random = seeded(1);
  const makeRow = () => {
    const weights = times(200, () => random() ** 8);
    const sum = weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight / sum);
  };
  const transitions = times(4, () => times(200, makeRow));
  const model = { kind: "matrices", transitions, rewards: times(200, () => times(4, random)) };
  return { model, discount: 0.95, observationCost: 0.1, maxWait: 100 };
}

export default async function* ({ api, peer, detailed }) {
  const { value } = await peer.solve();
  for (const tables of [false, true]) assertClose(api.solve({ ...WALK, tables }).value[0][50], value, 1e-9);
  const timeWalk = async (changes, least) =>
    timesAsFast(await race(peer.unit, () => api.solve({ ...WALK, ...changes }), 9), least);
  yield ["The paper's walk, without the tables of values between looks", await timeWalk({ tables: false }, 100)];
  yield ["The same with the tables", await timeWalk({}, 40)];
  yield ["The same by the paper's penalty method", await timeWalk({ method: "penalty" }, 15)];

  const dense = makeDenseProblem();
  assertClose(api.solve(dense).value[0][0], (await peer.solve(dense)).value, 1e-9);
  const found = await race(
    async () => (await peer.solve(dense)).ms,
    () => api.solve(dense),
  );
  yield ["A dense model of 200 states and 4 actions", timesAsFast(found)];
  if (detailed) yield ["The walk when a look costs 6", await timeWalk({ observationCost: 6 }, 10)];
}
