/** Models with instant actions, parameters and formulas, against the same models written out in numbers. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { api, assertClose, assertRefused, property, reference, times } from "./support.js";

const terms = { discount: 0.9, observationCost: 0.5, maxWait: 12 };
const solved = (model, more) => api.solve({ model, ...terms, ...more }).value;

/** The value of a formula: the reward of a model that lasts one step. */
function valueFor(formula, parameters) {
  const model = { kind: "matrices", parameters, transitions: [[[1]]], rewards: [[formula]] };
  const lasting = (rewards) => api.solveFinite({ model: { ...model, rewards }, horizon: 1, observationCost: 1 });
  return lasting(model.rewards).value[0][0] / lasting([[1]]).value[0][0];
}

const stay = [
  [1, 0],
  [0, 1],
];
const pump = {
  kind: "rates",
  states: ["up", "down"],
  actions: ["run", "fix"],
  step: 0.5,
  parameters: { life: { value: 4, low: 1, high: 9, label: "Mean life" }, works: 0.75, price: 3 },
  generators: times(2, () => [
    ["rest", "1/life"],
    [0, 0],
  ]),
  rewardRates: [
    [2, 2],
    ["-price / 3", -1],
  ],
  jumps: [stay, [stay[0], ["works", "rest"]]],
  lumpRewards: times(2, () => [0, "-price"]),
};
const withValues = (values) => ({ ...pump, parameters: { ...pump.parameters, ...values } });

test("instant actions give what the reference's plain matrices give", () => {
  for (const { name, problem, matrices } of reference("upkeep")) {
    const { model, discount, observationCost, rewardTiming } = problem;
    const shared = { discount, observationCost, maxWait: 40 };
    const expected = api.solve({ model: matrices, ...shared }).value;
    assertClose(api.solve({ model, rewardTiming, ...shared }).value, expected, 1e-9, name);
  }
});

test("a lump is paid at once under every timing, and the flow follows the jump, in every solver", () => {
  const survival = Math.exp(-0.5 / 4);
  const decay = -Math.log(terms.discount) / 0.5;
  const annuity = (rate) => (1 - Math.exp(-rate * 0.5)) / rate;
  const flows = {
    start: [1, -0.5],
    end: [0.9, -0.45],
    continuous: [3 * annuity(decay + 1 / 4) - annuity(decay), -annuity(decay)],
  };
  const twin = ([up, down]) => ({
    kind: "matrices",
    transitions: [0, 0.75].map((works) => [
      [survival, 1 - survival],
      [works * survival, 1 - works * survival],
    ]),
    rewards: [
      [up, up - 3],
      [down, 0.75 * up + 0.25 * down - 3],
    ],
  });
  const { maxWait, ...endless } = terms;
  for (const [rewardTiming, flow] of Object.entries(flows)) {
    assertClose(solved(pump, { rewardTiming }), solved(twin(flow)), 1e-12, rewardTiming);
    const plans = api.solvePlans({ model: pump, rewardTiming, ...endless });
    assertClose(plans.value, api.solvePlans({ model: twin(flow), ...endless }).value, 1e-8, rewardTiming);
  }
  const short = { horizon: 4, observationCost: 0.1 };
  for (const solve of [
    (model) => api.solveFinite({ model, ...short }),
    (model) => api.solveUncertain({ models: [model, model], prior: [0.5, 0.5], ...short }),
  ]) {
    assertClose(solve(pump).value, solve(twin(flows.start)).value, 1e-12);
  }
});

test("formulas follow the rules of arithmetic", () => {
  const cases = {
    "-2^2": -4,
    "2^3^2": 512,
    "2^-1": 0.5,
    "1 - 2 - 3": -4,
    "8 / 4 / 2": 1,
    "2 + 3 * 4": 14,
    "−(2 + 3) × +4": -20,
    " .5e1 + 1.E-1 ": 5.1,
    "max(1, min(7, 9, 3), 2)": 3,
    "sqrt(16) + ln(exp(2))": 6,
    "length * p.död_2 - e": 5,
    constructor: 8,
  };
  for (const [formula, value] of Object.entries(cases)) {
    assertClose(valueFor(formula, { length: 3, "p.död_2": { value: 2 }, e: 1, constructor: 8 }), value, 1e-15, formula);
  }
});

property("a random formula has the value of its tree", 100, (random) => {
  const parameters = { a: 0.5 + random(), b: 0.5 + random() };
  const pick = (items) => items[Math.floor(random() * items.length)];
  const operators = { "+": [1, (x, y) => x + y], "-": [1, (x, y) => x - y], "*": [2, (x, y) => x * y] };
  operators["/"] = [2, (x, y) => x / y];
  /** Text with only the brackets that it needs, its value, and how tightly it binds. */
  function tree(depth) {
    if (!depth) return pick([...Object.entries(parameters), ["1.25", 1.25]]).concat(3);
    const [symbol, [binding, apply]] = pick(Object.entries(operators));
    const left = tree(depth - 1);
    const right = tree(Math.floor(random() * depth));
    const text = ([text, , own], least) => (own < least ? `(${text})` : text);
    const value = apply(left[1], right[1]);
    return Number.isFinite(value) ? [text(left, binding) + symbol + text(right, binding + 1), value, binding] : left;
  }
  const [text, value] = tree(5);
  assertClose(valueFor(text, parameters), value, 1e-15, text);
});

test("rest makes a row sum to 1, and rounding cannot make it negative", () => {
  const model = (row) => ({ kind: "matrices", transitions: [times(4, () => row)], rewards: times(4, (x) => [x]) });
  assertClose(solved(model([0.25, " rest ", "1/8", 0])), solved(model([0.25, 0.625, 0.125, 0])), 0);
  assertClose(solved(model([0.56, 0.34, 0.1, "rest"])), solved(model([0.56, 0.34, 0.1, 0])), 0);
  assertRefused(() => solved(model(["rest", "rest", 0, 0])), "model.transitions", /to “1” is “rest”.*only once/);
  assertRefused(() => solved(model([0.6, 0.6, "rest", 0])), "model.transitions", /comes to -0.2, but a chance/);
  assertRefused(() => solved(model([0.5, "1/4", 0, 0])), "model.transitions", /sums to 0.75, not 1/);
});

test("an error names the field, the cell and the parameter", () => {
  const { price, ...others } = pump.parameters;
  for (const [model, field, message] of [
    [withValues({ life: 0 }), "generators", /“run”, the rate from “up” to “down” is “1\/life”.*zero \(life = 0\)/],
    [withValues({ life: -2 }), "generators", /to “down” is “1\/life”, which comes to -0.5 \(life = -2\)/],
    [withValues({ works: 1.5 }), "jumps", /“fix”, the chance of a jump from “down” to “up”.*1.5 \(works = 1.5\)/],
    [{ ...pump, parameters: others }, "rewardRates", /“run” in state “down”.*uses “price”, but no parameter/],
    [withValues({ price: 2e100 }), "lumpRewards", /one-off reward for “fix” in state “up”.*price = 2e100/],
    [{ ...pump, jumps: [stay] }, "jumps", /a matrix for each of the 2 actions/],
    [{ ...pump, jumps: [stay, [stay[0], [0.5, 0]]] }, "jumps", /“fix”, the row of jumps from “down” sums to 0.5/],
    [{ ...pump, jumps: [stay, [stay[0], [2, -1]]] }, "jumps", /holds -1, which is not a probability/],
    [{ ...pump, lumpRewards: [[0, 0]] }, "lumpRewards", /a row for each of the 2 states/],
    [{ ...pump, lumpRewards: times(2, () => [0, Number.NaN]) }, "lumpRewards", /NaN/],
    [{ ...pump, lumpRewards: times(2, () => [0, null]) }, "lumpRewards", /\[0\]\[1\] must be a number or a formula/],
    [{ kind: "matrices", transitions: [[[1]]], rewards: [[0]], jumps: [[[1]]] }, "jumps", /not a field/],
    [withValues({ life: Number.NaN }), "parameters.life", /finite/],
    [withValues({ life: "2" }), "parameters.life", /must be a number/],
    [withValues({ life: { low: 1 } }), "parameters.life.value", /missing/],
    [withValues({ life: { value: 1, low: 3, high: 2 } }), "parameters.life", /above its high/],
    [withValues({ "mean life": 1 }), "parameters", /no spaces/],
    [withValues({ rest: 1 }), "parameters", /has a meaning/],
    [{ ...pump, parameters: [1] }, "parameters", /must be an object/],
  ]) {
    assertRefused(() => solved(model), `model.${field}`, message);
  }
});

test("a formula that is not arithmetic, or has no value, says why", () => {
  for (const [formula, message] of [
    ["", /ends where it needs a number/],
    ["2 a", /needs an operator such as \* at “a”/],
    ["(1 + 2", /closing bracket/],
    ["1.2.3", /needs a number/],
    ["1,500", /needs an operator/],
    ["rest", /stands alone/],
    ["log(2)", /the functions are exp, ln/],
    ["exp(1, 2)", /takes one/],
    ["min(1)", /two or more/],
    ["process.exit(1)", /the functions are/],
    ["toString", /no parameter has that name/],
    ["min(1, ln(a - 1))", /logarithm of 0 \(a = 1\)/],
    ["sqrt(-a)", /square root of -1/],
    ["(-a)^0.5", /root of -1/],
    ["0^-a", /divides by zero/],
    ["1/exp(1000)", /too large/],
  ]) {
    assertRefused(() => valueFor(formula, { a: 1 }), "model.rewards", message);
  }
});

test("length, nesting and the number of parameters have limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
  const many = (count) => Object.fromEntries(times(count, (index) => [`p${index}`, index]));
  assert.equal(valueFor(nested(32)), 1);
  assert.equal(valueFor(`10${"+1".repeat(499)}`), 509);
  assert.equal(valueFor("p255", many(256)), 255);
  for (const formula of [nested(33), `${"-".repeat(900)}1`, `1${"^1".repeat(400)}`]) {
    assertRefused(() => valueFor(formula), "model.rewards", /nested deeper than the limit of 32/);
  }
  assertRefused(() => valueFor(`1${"+1".repeat(500)}`), "model.rewards", /limit of 1000 characters/);
  assertRefused(() => valueFor("1".repeat(2e6)), "model.rewards", /together longer than the limit/);
  assertRefused(() => valueFor("1", many(257)), "model.parameters", /limit is 256/);
});

test("readModel keeps formulas and parameters as written", () => {
  assert.deepEqual(api.readModel([{ name: "pump.json", bytes: JSON.stringify(pump) }]).model, pump);
  const wrong = [{ name: "pump.json", bytes: JSON.stringify(withValues({ life: 0 })) }];
  assertRefused(() => api.readModel(wrong), "pump.json", /divides by zero/);
});

test("a version 3 problem gives its model as written, with a step of 1 for one that is left to be chosen", () => {
  const saved = reference("problem-version-3");
  const read = (changes) => api.readModel([{ name: "p.json", bytes: JSON.stringify({ ...saved, ...changes }) }]);
  const { model, discount, details } = read();
  assert.deepEqual([model, discount], [{ ...saved.model, step: 1 }, saved.discount]);
  assert.deepEqual(
    details.map((note) => note.kind),
    ["step", "skipped"],
  );
  assertRefused(() => read({ version: 2 }), "p.json", /“visible” is not a field/);
  assertRefused(() => read({ version: 5 }), "p.json", /the latest that this obscost reads is 4/);
  assertRefused(() => read({ visible: "failed" }), "p.json", /visible must be a list/);
});

test("JSON with a field twice, or with a great many, is refused", () => {
  const read = (bytes) => () => api.readModel([{ name: "m.json", bytes }]);
  const withParameters = (text) => `{"transitions":[[[1]]],"rewards":[[0]],"parameters":{${text}}}`;
  const many = times(1000, (index) => `"k${index}":1`).join();
  assertRefused(read(withParameters('"a":1,"a":2')), "m.json", /Two parameters are called “a”/);
  assertRefused(read(withParameters('"a":{"value":1,"value":2}')), "m.json", /“value” comes twice/);
  assertRefused(read(withParameters(many)), "m.json", /too many parameters/);
  assertRefused(read(`{"kind":"toy","p":1,${many}}`), "m.json", /“k0” is not a field/);
  assertRefused(read(`{"kind":"toy",${'"p":1,'.repeat(1000)}"q":1}`), "m.json", /“p” comes twice/);
});
