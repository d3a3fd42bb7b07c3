import assert from "node:assert/strict";
import test from "node:test";
import { api, reference } from "../api/support.js";
import { numbers } from "./steps.js";
import { enter, panel, picture, press, ready, result, useBrowser } from "./support.js";

const browser = useBrowser();
const defaults = { prior: [5, 2], horizon: 50, observationCost: 0.25, reward: "peak", trueTheta: 0.3 };
const figure = (value) => String(Number(value.toPrecision(3)));

async function open(t, settings = "") {
  const page = await browser.open(t, `#lesson=learning${settings}`);
  await ready(page);
  return page;
}

async function tryPrompt(page, id) {
  await press(panel(page, id), "Try this");
  await ready(page);
}

test("a confident wrong prior looks half as often, and earns about a third as much", async (t) => {
  const page = await open(t);
  const [mild, sure] = [defaults, { ...defaults, prior: [50, 20] }].map(api.solveBayesWalk);
  const says = ({ expectedProfit, expectedLooks }) =>
    `averages ${figure(expectedProfit)}, with ${figure(expectedLooks)} looks`;
  assert.ok((await result(page)).includes(says(mild)));
  const drawn = ["run", "posterior", "regret", "learning-regret"];
  const before = await Promise.all(drawn.map((id) => picture(page, id)));

  await tryPrompt(page, "posterior");
  assert.ok((await result(page)).includes(says(sure)));
  for (const [i, id] of drawn.entries()) assert.notEqual(await picture(page, id), before[i], id);
  assert.ok(Math.abs(sure.expectedLooks / mild.expectedLooks - 0.5) < 0.05);
  assert.ok(Math.abs(sure.expectedProfit / mild.expectedProfit - 0.36) < 0.03);
  const [, alpha, beta] = numbers(await result(page, "posterior"));
  assert.ok(alpha > beta);
});

test("the regret is the gap to the finite-horizon solution with θ known", async (t) => {
  const page = await open(t, "&figures=regret,learning-regret&prior-alpha=3&prior-beta=3&observation-cost=0.1");
  const { expectedProfit } = api.solveBayesWalk({ ...defaults, prior: [3, 3], observationCost: 0.1 });
  const model = { kind: "walk", theta: 0.3, halfWidth: 50 };
  for (const [id, observationCost] of Object.entries({ regret: 0, "learning-regret": 0.1 })) {
    const known = api.solveFinite({ model, horizon: 50, observationCost }).value[0][50];
    assert.equal(String(numbers(await result(page, id)).at(-1)), figure(known - expectedProfit));
  }
});

test("a run can be stepped and replayed, and its seed decides it", async (t) => {
  const page = await open(t, "&figures=run,posterior&horizon=12&time=0");
  assert.match(await result(page, "posterior"), /^At time 0 the belief is Beta\(5, 2\)\. .* from 0\.41 to 0\.98/);
  await press(panel(page, "run"), "Step");
  await ready(page);
  assert.match(await result(page, "run"), /^By time 1 the learner has paid for 1 look,/);
  assert.match(await result(page, "posterior"), /Beta\((6, 2|5, 3)\)/);

  const playToEnd = async () => {
    await press(panel(page, "run"), "Play");
    await panel(page, "run")
      .getByText(/^By time \d /)
      .waitFor();
    await panel(page, "run")
      .getByText(/^By time 12 /)
      .waitFor();
    await panel(page, "run").getByRole("button", { name: "Play" }).waitFor();
    return picture(page, "run");
  };
  const first = await playToEnd();
  assert.equal(await playToEnd(), first);
  await enter(page, "seed", 2);
  assert.notEqual(await picture(page, "run"), first);
});

test("a U-shaped prior has a region in two parts", async (t) => {
  const page = await open(t, "&figures=posterior&prior-alpha=0.5&prior-beta=0.5&time=0");
  assert.match(await result(page, "posterior"), /from 0\.00 to 0\.46 and from 0\.54 to 1\.00, a width of 0\.92/);
});

test("Table 5.3 is exact", async (t) => {
  const page = await open(t, "&figures=table");
  const rows = await panel(page, "table").locator("tbody tr").allInnerTexts();
  assert.equal(rows.length, 12);
  for (const [i, { expected }] of reference("bayes-walk").slice(0, 12).entries()) {
    const shown = numbers(rows[i]).slice(3);
    const exact = [
      expected.expectedLooks.toFixed(2),
      expected.expectedProfit.toFixed(2),
      expected.expectedIntervalWidth.toFixed(4),
    ];
    assert.deepEqual([shown[0], shown[4], shown[8]], exact.map(Number));
  }
  assert.match(rows[0], /paper.*22\.48/s);
});

test("two candidates: the value lies below being told, and a little doubt makes a dear look pay", async (t) => {
  const page = await open(t, "&figures=candidate-value,candidate-wait");
  const models = [0.6, 0.95].map((p) => ({ kind: "toy", p }));
  const solve = (observationCost) =>
    api.solveUncertain({ models, prior: [0.5, 0.5], discount: 0.95, maxWait: 100, observationCost });
  const [even, told] = numbers(await result(page, "candidate-value"));
  assert.equal(even, Number(solve(0.25).value[0].toPrecision(4)));
  assert.ok(even < told);

  await tryPrompt(page, "candidate-wait");
  const waits = solve(2.5).grid.wait[0].map((states) => states[0]);
  assert.ok(waits[0] === 100 && waits[3] < 100 && waits[20] - waits[100] <= 3);
  assert.match(await result(page, "candidate-wait"), new RegExp(`after ${waits[50]} steps`));
  assert.match(await panel(page, "candidate-wait").locator(".warning").textContent(), /forced look at N = 100/);
});

test("horizon 150 shows progress, and finishes", async (t) => {
  const page = await open(t, "&figures=summary,run,confidence");
  await page.locator('obscost-demo:visible input[name="horizon"]').fill("150");
  await panel(page, "confidence").locator("progress[value]").waitFor();
  await ready(page);
  assert.ok((await result(page)).includes(figure(api.solveBayesWalk({ ...defaults, horizon: 150 }).expectedProfit)));
  assert.match(await result(page, "run"), /^By time 150 /);
});

test("the corners of the controls give words and numbers", async (t) => {
  for (const corner of [
    "&horizon=1&true-theta=0&observation-cost=0&prior-alpha=0.01&prior-beta=0.01&first-p=0&second-p=1&discount=0.000001",
    "&horizon=9&true-theta=1&observation-cost=1e9&prior-alpha=1000&prior-beta=0.01&first-p=1&second-p=1&discount=0.999999",
    "&horizon=9&reward=target&prior-alpha=1&prior-beta=1&seed=4294967295&runs=10&measure=width",
  ]) {
    const texts = await (await ready(await open(t, corner))).locator(".result").allTextContents();
    assert.equal(texts.length, 10);
    for (const text of texts) assert.doesNotMatch(text, /^$|NaN|undefined|∞| [.,]| {2}/);
  }
});
