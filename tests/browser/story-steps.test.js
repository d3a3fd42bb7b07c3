/** The stories of the two states and the walk: each step shows what its prose says. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { shown } from "../../www/format.js";
import { api } from "../api/support.js";
import { after, at, numbers, sentence } from "./steps.js";
import { exported, step, useBrowser } from "./support.js";

const { open } = useBrowser();

const toy = (p, observationCost) =>
  api.solve({ model: { kind: "toy", p }, discount: 0.95, observationCost, maxWait: 200 });
const walk = (theta, observationCost) =>
  api.solve({ model: { kind: "walk", theta, halfWidth: 50 }, discount: 0.99, observationCost, maxWait: 500 });

test("toy: the dish fades, slips early, and keeps a score that gives nothing away", async (t) => {
  const dish = await step(await open(t, ""), "dish");
  for (let time = 1; time < 4; time++) await after(dish, "Wait");
  assert.deepEqual(numbers(await sentence(dish)), [4, 66, 3.44]);
  assert.match(await after(dish, "Look (costs 1)"), /^✗ It had slipped.*time 5 .* 90%.* 3\.44\.$/);
  for (let time = 5; time < 20; time++) await after(dish, "Wait");
  const [score, , looks, off] = numbers(await sentence(dish));
  assert.ok(off > 0);
  assert.deepEqual([score, looks], [21 - off - 1, 1]);
  assert.match(await after(dish, "New round"), /^At time 1 /);
});

test("toy: the best interval is where the offers cross, and it grows with the cost and with p", async (t) => {
  const page = await open(t, "");
  const { wait, value } = toy(0.9, 1);
  const rhythm = await step(page, "rhythm");
  assert.doesNotMatch(await sentence(rhythm), /No other/);
  assert.ok((await at(rhythm, "every", wait[0][0])).includes(`value of ${shown(value[0][0])}. No other`));

  const offers = await step(page, "offers");
  const rows = (await exported(page, offers, "CSV")).toString().split("\r\n");
  const offer = (name, n) => numbers(rows.find((row) => row.startsWith(`${name},${n},`)))[1];
  assert.ok(Math.abs(offer("wait", 0) - value[0][0]) < 1e-12);
  for (let n = 0; n <= 10; n++) {
    assert.equal(offer("look", n) > offer("wait", n), n >= wait[0][0]);
    assert.ok(Math.abs(Math.max(offer("look", n), offer("wait", n)) - offer("value", n)) < 1e-12);
  }
  assert.equal(numbers(await at(offers, "observation-cost", 3))[1], toy(0.9, 3).wait[0][0]);
  assert.match(await at(offers, "observation-cost", 8), /Waiting beats looking at every step\.$/);

  const routine = await step(page, "routine");
  assert.equal(numbers(await at(routine, "p", 0.95))[0], toy(0.95, 1).wait[0][0]);
});

test("walk: a push can fail, the belief spreads, and a less reliable push waits longer", async (t) => {
  const page = await open(t, "#lesson=walk");
  const walker = await step(page, "walker");
  const reports = [];
  for (let push = 0, x = -5; push < 3; push++) {
    reports.push(await after(walker, "Push right →"));
    x += reports[push].includes("worked") ? 1 : -1;
    assert.equal(numbers(reports[push])[0], x);
  }
  assert.match(reports.join(), /worked: the walker stepped right.*failed: the walker stepped left/);

  const spread = await step(page, "spread");
  assert.equal(numbers(await at(spread, "pushes", 5)).at(-1), 0);
  assert.equal(numbers(await at(spread, "pushes", 6)).at(-1), Math.round(100 * 0.75 ** 6));

  const drift = await step(page, "drift");
  const waits = [];
  for (const theta of [0.9, 0.75, 0.6]) {
    waits.push(numbers(await at(drift, "theta", theta))[3]);
    assert.equal(waits.at(-1), walk(theta, 0.25).wait[0][45]);
  }
  assert.ok(waits[0] < waits[1] && waits[1] < waits[2]);
  assert.match(await at(drift, "theta", 0.5), /no look pays/);
});

test("walk: the policy steers once, and 100 runs average near its value", async (t) => {
  const page = await open(t, "#lesson=walk");
  const run = await step(page, "run");
  const looks = async (cost) => numbers(await at(run, "observation-cost", cost))[1];
  assert.ok((await looks(0.1)) > (await looks(3)));
  const runs = await step(page, "runs");
  const first = await sentence(runs);
  const [cost, count, least, most, mean, value] = numbers(first);
  assert.deepEqual([cost, count, value], [1, 100, Number(walk(0.75, 1).value[0][45].toPrecision(3))]);
  assert.ok(least < value && value < most && Math.abs(mean - value) < (most - least) / 10);
  assert.notEqual(await after(runs, "Run another 100"), first);
});
