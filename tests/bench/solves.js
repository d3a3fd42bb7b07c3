/** The groups of rows that time the built wasm in Node. */

import assert from "node:assert/strict";
import { ask } from "../../tools/shell.js";
import { api, assertClose, seeded, times } from "../api/support.js";
import { cases, planCases, upkeepProblems } from "./cases.js";
import { alternate, atMost, inUnits, median, timed, timesAsFast } from "./timing.js";

/** Times a case against the unit, or against `theirs`, after a warm-up. */
function race(peer, work, { rounds = 9, theirs = async () => (await peer.solve()).ms } = {}) {
  timed(() => work(api), 300);
  return alternate(theirs, () => timed(() => work(api)), rounds);
}

function megabytes(name) {
  const found = Number(ask(process.execPath, ["tests/bench/memory.js", name]));
  assert.ok(found > 0, name);
  return found;
}

export async function* walk(peer) {
  const { value } = await peer.solve();
  for (const name of ["bare", "exact"]) assertClose(cases[name](api).value[0][50], value, 1e-9);
  yield ["the paper's walk, with `tables: false`", timesAsFast(await race(peer, cases.bare), 100)];
  yield ["the same with the tables", timesAsFast(await race(peer, cases.exact), 40)];
  yield ["the same at cost 6", timesAsFast(await race(peer, cases.dear), 10)];
  yield ["the same by the penalty method, at cost 0.25", timesAsFast(await race(peer, cases.penalty), 15)];
  yield ["all of Table 4.1, 56 solves on one thread", inUnits(await race(peer, cases.table), 5)];
}

export async function* hiv(peer) {
  yield ["HIV, published setting", inUnits(await race(peer, cases.hiv), 2)];
  yield ["the same by the penalty method", inUnits(await race(peer, cases.hivPenalty), 8)];
  yield ["HIV, after changing only the price of a test", inUnits(await race(peer, cases.hivAgain, { rounds: 5 }))];
  yield ["HIV, memory", atMost([megabytes("hiv")], "MB", 100)];
}

export async function* scale(peer) {
  const { ratios } = await race(peer, cases.long, { theirs: () => timed(() => cases.exact(api)) });
  yield ["walk with 10 times `maxWait`, time", atMost(ratios, "times", 12)];
  yield ["walk with 10 times `maxWait`, memory", atMost([megabytes("long") / megabytes("exact")], "times", 12)];
  yield ["walk with 1,001 states", inUnits(await race(peer, cases.wide, { rounds: 5 }), 8)];
  yield ["walk with 1,001 states, memory", atMost([megabytes("wide")], "MB", 100)];
  yield ["Bayesian walk, horizon 50, with expectations", inUnits(await race(peer, cases.bayes, { rounds: 5 }), 1)];

  const random = seeded(1);
  const row = () => {
    const weights = times(200, () => random() ** 8);
    const sum = weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight / sum);
  };
  const transitions = times(4, () => times(200, row));
  const model = { kind: "matrices", transitions, rewards: times(200, () => times(4, random)) };
  const dense = { model, discount: 0.95, observationCost: 0.1, maxWait: 100 };
  assertClose(api.solve(dense).value[0][0], (await peer.solve(dense)).value, 1e-9);
  const theirs = async () => (await peer.solve(dense)).ms;
  const found = await race(peer, () => api.solve(dense), { rounds: 5, theirs });
  yield ["dense model, 200 states, 4 actions, against QuantEcon on it", timesAsFast(found)];
}

export async function* plans(peer) {
  const found = new Map();
  for (const [name, work] of Object.entries(planCases)) {
    assert.ok(work(api).converged, name);
    found.set(name, { ...(await race(peer, work, { rounds: 3 })), memory: megabytes(name) });
  }
  const worst = (names, measure) => names.toSorted((a, b) => measure(found.get(b)) - measure(found.get(a)))[0];
  const slowest = (names) => worst(names, ({ ratios }) => median(ratios));
  const all = [...found.keys()];
  const cheap = slowest(["machine", "forest", "asset", "pump"]);
  const any = slowest(all);
  const largest = worst(all, ({ memory }) => memory);
  yield [`plans: slowest of the starters and the pump, at cheap looks (${cheap})`, inUnits(found.get(cheap), 0.1)];
  yield ["plans: the paper's walk", inUnits(found.get("walk 101"), 2)];
  yield [`plans: slowest of ${all.length} reference cases (${any})`, inUnits(found.get(any), 30)];
  yield [`plans: most memory (${largest})`, atMost([found.get(largest).memory], "MB", 200)];
  yield* upkeep(peer);
}

async function* upkeep(peer) {
  function time(problem) {
    assert.ok(api.solvePlans(problem).converged);
    return race(peer, () => api.solvePlans(problem), { rounds: 3 });
  }
  const found = [];
  for (const [name, problem] of Object.entries(upkeepProblems)) found.push({ name, times: await time(problem) });
  const [slowest] = found.toSorted((a, b) => median(b.times.ratios) - median(a.times.ratios));
  yield [`plans: slowest of ${found.length} things that wear out (${slowest.name})`, inUnits(slowest.times, 2)];
  const pump = upkeepProblems["pump, daily, dear looks"];
  const hourly = { ...pump, model: { ...pump.model, step: pump.model.step / 24 }, discount: pump.discount ** (1 / 24) };
  yield ["plans: the pump's calendar at daily steps", inUnits(await time(pump))];
  yield ["plans: the same at hourly steps", inUnits(await time(hourly))];
  yield ["plans: the daily pump with an `interval` of 365", inUnits(await time({ ...pump, interval: 365 }))];
}
