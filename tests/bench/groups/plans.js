/** Problems in which the action may change between looks. */

import assert from "node:assert/strict";
import { reference } from "../../api/support.js";
import { atMost, inUnits, measureMemory, race, summarise, withMemory } from "../measure.js";

/** In units. Every other reference case may take 30. */
const AIMS = { machine: 0.1, forest: 0.1, asset: 0.1, pump: 0.1, "walk 101": 2 };

export default async function* ({ api, peer, dist, detailed }) {
  async function timePlans(problem, most) {
    assert.ok(api.solvePlans(problem).converged);
    return inUnits(await race(peer.unit, () => api.solvePlans(problem), 3), most);
  }

  const measurePlans = async (problem, units, megabytes) =>
    withMemory(await timePlans(problem, units), measureMemory(dist, "solvePlans", problem), megabytes);

  const cases = [];
  for (const { name, problem } of reference("plans")) {
    const asked = name === "lake 8x8, k = 0.005" ? { ...problem, tolerance: 1e-5 } : problem;
    cases.push([`“${name}”`, await measurePlans(asked, AIMS[name] ?? 30, 200)]);
  }
  yield* summarise(`Plans with their proof, the slowest of ${cases.length} reference problems`, cases, detailed);

  const tests = [];
  for (const { name, problem } of reference("reveals")) tests.push([`“${name}”`, await measurePlans(problem, 2, 100)]);
  yield* summarise(`Plans with tests that can miss, the slowest of ${tests.length} problems`, tests, detailed);

  const maps = Object.fromEntries(reference("grids").map(({ name, problem }) => [name, problem]));
  yield ["A robot in a maze of 10 × 10, with the proof", await measurePlans(maps.maze, 4, 200)];
  if (!detailed) return;

  const hall = maps["hall, unseen goal"];
  const firstPlans = await race(peer.unit, () => api.solvePlans({ ...hall, workLimit: 3e8 }), 3);
  yield ["An open hall of 10 × 10, which cannot be proved, with a work limit of 3e8", inUnits(firstPlans)];
  yield ["Its memory with the default work limit", atMost([measureMemory(dist, "solvePlans", hall)], "MB", 200)];
  yield ["Sixty stages of wear with a visible failure", await measurePlans(reference("wear-60"), 4, 200)];

  const upkeep = [];
  for (const { name, problem } of reference("upkeep")) upkeep.push([`“${name}”`, await timePlans(problem, 2)]);
  yield* summarise(`The slowest of ${upkeep.length} things that wear out`, upkeep, detailed);
  const pump = reference("upkeep").find(({ name }) => name === "pump, daily, dear looks").problem;
  const hourly = { ...pump, model: { ...pump.model, step: pump.model.step / 24 }, discount: pump.discount ** (1 / 24) };
  yield ["The pump at hourly steps", await timePlans(hourly)];
  yield ["The pump at daily steps, with a look every 365", await timePlans({ ...pump, interval: 365 })];
}
