/** Problems in which the action may change between looks. */

import assert from "node:assert/strict";
import { reference } from "../../api/support.js";
import { inUnits, measureMemory, race, summarise, withMemory } from "../measure.js";

/** In units. Every other reference case may take 30. */
const AIMS = { machine: 0.1, forest: 0.1, asset: 0.1, pump: 0.1, "walk 101": 2 };

export default async function* ({ api, peer, dist, detailed }) {
  async function timePlans(problem, most) {
    assert.ok(api.solvePlans(problem).converged);
    return inUnits(await race(peer.unit, () => api.solvePlans(problem), 3), most);
  }

  const cases = [];
  for (const { name, problem } of reference("plans")) {
    const asked = name === "lake 8x8, k = 0.005" ? { ...problem, tolerance: 1e-5 } : problem;
    const megabytes = measureMemory(dist, "solvePlans", asked);
    cases.push([`“${name}”`, withMemory(await timePlans(asked, AIMS[name] ?? 30), megabytes, 200)]);
  }
  yield* summarise(`Plans with their proof, the slowest of ${cases.length} reference problems`, cases, detailed);
  if (!detailed) return;

  const upkeep = [];
  for (const { name, problem } of reference("upkeep")) upkeep.push([`“${name}”`, await timePlans(problem, 2)]);
  yield* summarise(`The slowest of ${upkeep.length} things that wear out`, upkeep, detailed);
  const pump = reference("upkeep").find(({ name }) => name === "pump, daily, dear looks").problem;
  const hourly = { ...pump, model: { ...pump.model, step: pump.model.step / 24 }, discount: pump.discount ** (1 / 24) };
  yield ["The pump at hourly steps", await timePlans(hourly)];
  yield ["The pump at daily steps, with a look every 365", await timePlans({ ...pump, interval: 365 })];
}
