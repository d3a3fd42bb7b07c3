import assert from "node:assert/strict";
import { test } from "node:test";
import { api, assertClose, assertRefused, distance, norm, times } from "./support.js";

const toy = { model: { kind: "toy", p: 0.9 }, discount: 0.9, observationCost: 0.1, maxWait: 20 };
const pair = (transitions, rewards = [[1], [0]]) => ({ kind: "matrices", transitions: [transitions], rewards });
const rates = (generator, step = 1) => ({ kind: "rates", generators: [generator], rewardRates: [[1], [0]], step });
const solve = (changes) => () => api.solve({ ...toy, ...changes });

/** The toy's v[1], summed step by step over every interval up to N. */
function toyValue({ model: { p }, discount, observationCost, maxWait }) {
  const plans = times(maxWait, (k) => {
    const earned = times(k, (n) => discount ** n * p ** (n + 1)).reduce((a, b) => a + b, 0);
    return (earned + discount ** k * (1 - observationCost)) / -Math.expm1((k + 1) * Math.log1p(discount - 1));
  });
  return Math.max(...plans);
}

const corners = [1e-6, 0.5, 0.999999].flatMap((discount) =>
  [0, 0.3, 1e9].flatMap((observationCost) => [1, 2, 60].map((maxWait) => ({ discount, observationCost, maxWait }))),
);

test("at every corner the toy is right, and its error bound is honest and tight", () => {
  for (const corner of corners) {
    for (const p of [0, 0.5, 1]) {
      const problem = { model: { kind: "toy", p }, ...corner };
      const { values, converged, errorBound } = api.solve(problem);
      const where = JSON.stringify(problem);
      assert.ok(converged && Math.abs(values[0] - toyValue(problem)) <= errorBound, where);
      assert.ok(errorBound <= 1e-8 * Math.max(1, norm(values)), where);
    }
  }
});

test("at every corner both methods converge, and agree within their bounds", () => {
  const one = { kind: "matrices", transitions: [[[1]], [[1]]], rewards: [[-2, 1e-9]] };
  const walks = [0, 0.5, 0.75, 1].flatMap((theta) => [0, 4].map((halfWidth) => ({ kind: "walk", theta, halfWidth })));
  const stiff = rates([
    [-1e12, 1e12],
    [1e-9, -1e-9],
  ]);
  for (const model of [
    one,
    ...walks,
    stiff,
    pair(
      [
        [0, 1],
        [1, 0],
      ],
      [[0], [0]],
    ),
  ]) {
    for (const corner of corners) {
      for (const switchingCost of [0, 0.2, 1e9]) {
        const problem = { model, ...corner, switchingCost };
        const exact = api.solve(problem);
        assert.ok(
          exact.converged && exact.errorBound <= 1e-8 * Math.max(1, norm(exact.values)),
          JSON.stringify(problem),
        );
        for (const penalty of [1e-3, 1e3, 1e12]) {
          const { values, errorBound, converged } = api.solve({ ...problem, method: "penalty", penalty });
          const where = JSON.stringify({ ...problem, penalty });
          assert.ok(converged && distance(values, exact.values) <= errorBound + exact.errorBound, where);
        }
      }
    }
  }
});

test("a discount of 0.999999 keeps its digits", () => {
  const model = pair(
    [
      [0.5, 0.5],
      [0.5, 0.5],
    ],
    [[1], [3]],
  );
  const [value] = api.solve({ model, discount: 0.999999, observationCost: 0, maxWait: 3 }).value;
  assertClose(
    value,
    [-1, 1].map((offset) => 2 / (1 - 0.999999) + offset),
    1e-14,
  );
});

test("continuous rewards match their integral for slow and fast rates", () => {
  for (const rate of [0, 1e-9, 3, 1e4, 1e14]) {
    for (const discount of [1e-6, 0.9]) {
      const model = rates(
        [
          [-rate, rate],
          [0, 0],
        ],
        2,
      );
      const { value } = api.solve({ model, discount, observationCost: 0, maxWait: 1, rewardTiming: "continuous" });
      assertClose(value[0][0] * (rate - Math.log(discount) / 2), 1, 1e-12);
    }
  }
});

test("nobody looks in a terminal state, with either method", () => {
  const model = pair(
    [
      [0.5, 0.5],
      [0, 1],
    ],
    [[1], [-2]],
  );
  for (const method of ["exact", "penalty"]) {
    const { values, looks, wait } = api.solve({ ...toy, model, terminal: [1], method });
    assert.deepEqual([wait[0][1], looks.filter((_, i) => i % 2).includes(1)], [0, false]);
    assertClose(
      values.filter((_, i) => i % 2),
      times(toy.maxWait, () => -20),
      1e-14,
    );
  }
});

test("rows within 1e-5 are repaired, and typed arrays are lists", () => {
  const near = pair([new Float64Array([0.5, 0.50001]), new Float32Array([0, 1])]);
  assertClose(
    api.solve({ ...toy, model: near }).value,
    api.solve({
      ...toy,
      model: pair([
        [0.5 / 1.00001, 0.50001 / 1.00001],
        [0, 1],
      ]),
    }).value,
    1e-14,
  );
  assert.deepEqual(
    api.solve({
      ...toy,
      model: rates([
        [-3.00002, 3],
        [0, 0],
      ]),
    }).value,
    api.solve({
      ...toy,
      model: rates([
        [-3, 3],
        [0, 0],
      ]),
    }).value,
  );
});

test("every wrong type and wild number is refused by name, and the module stays usable", () => {
  const wrong = [
    Number.NaN,
    Infinity,
    -Infinity,
    -1,
    "1",
    true,
    {},
    () => 1,
    1n,
    Symbol("x"),
    [[[true]]],
    new DataView(new ArrayBuffer(8)),
  ];
  const fields = [
    "discount",
    "observationCost",
    "maxWait",
    "switchingCost",
    "method",
    "penalty",
    "rewardTiming",
    "terminal",
    "schedules",
  ];
  const models = {
    p: toy.model,
    kind: toy.model,
    theta: { kind: "walk", halfWidth: 1 },
    halfWidth: { kind: "walk", theta: 1 },
    transitions: pair([]),
    rewards: pair([
      [1, 0],
      [0, 1],
    ]),
    states: pair([
      [1, 0],
      [0, 1],
    ]),
    step: rates([
      [0, 0],
      [0, 0],
    ]),
    generators: rates([]),
    efficacies: { kind: "hiv" },
    yearlyIncome: { kind: "hiv" },
  };
  const expected = api.solve(toy);
  for (const value of wrong) {
    for (const field of fields) assertRefused(solve({ [field]: value }), field);
    for (const [field, model] of Object.entries(models))
      assertRefused(solve({ model: { ...model, [field]: value } }), `model.${field}`);
    assertRefused(() => api.solveFinite({ model: toy.model, horizon: value, observationCost: 0 }), "horizon");
  }
  for (const value of [undefined, null, 3, "toy", []]) {
    assertRefused(() => api.solve(value), "problem");
    assertRefused(solve({ model: value }), "model");
  }
  assert.deepEqual(api.solve(toy), expected);
});

const sized = (actions, states) => ({
  kind: "matrices",
  transitions: times(actions, () => new Array(states)),
  rewards: [],
});
const wide = { kind: "walk", theta: 0.5, halfWidth: 1000 };
for (const [changes, field, message] of [
  [{ cost: 1 }, "cost", /not a field.*observationCost/],
  [{ model: { kind: "toy", p: 0.5, theta: 1 } }, "model.theta", /not a field/],
  [{ maxWait: undefined }, "maxWait", /missing/],
  [{ maxWait: 0 }, "maxWait", /at least 1/],
  [{ maxWait: 2.5 }, "maxWait", /whole/],
  [{ maxWait: 1e7 }, "maxWait", /limit is 25000000/],
  [{ maxWait: 2 ** 32 + 5 }, "maxWait", /limits/],
  [{ discount: 1 }, "discount", /finite horizon/],
  [{ penalty: 0 }, "penalty", /above 0/],
  [
    {
      switchingCost: [
        [1, 0],
        [0, 0],
      ],
    },
    "switchingCost",
    /Keeping an action is free/,
  ],
  [{ switchingCost: [[0, 1], [1]] }, "switchingCost", /2 × 2/],
  [{ model: wide, switchingCost: 1, schedules: [[0], [1], [0, 1]] }, "switchingCost", /limit/],
  [{ rewardTiming: "continuous" }, "rewardTiming", /rates/],
  [{ terminal: [0] }, "terminal", /not absorbing/],
  [{ terminal: [2] }, "terminal", /no state 2/],
  [{ model: { kind: "toy", p: 1 }, terminal: [0] }, "terminal", /depends on the action/],
  [{ schedules: [] }, "schedules", /from 1 to 64/],
  [{ schedules: [[]] }, "schedules", /empty/],
  [{ schedules: [[0, 2]] }, "schedules", /action 2/],
  [{ schedules: times(65, () => [0]) }, "schedules", /at most 64/],
  [{ schedules: [new Array(2 ** 31), new Array(2 ** 31)] }, "schedules", /limit/],
  [{ model: { ...wide, halfWidth: 1024 } }, "model.halfWidth", /2048/],
  [{ model: sized(1, 2 ** 31) }, "model.transitions", /limit is 2048/],
  [{ model: sized(65, 1) }, "model.transitions", /limit is 64/],
  [{ model: sized(7, 2000) }, "model.transitions", /limit is 25000000/],
  [{ model: pair([[1, 0], [1]]) }, "model.transitions", /row “1” has 1 entries/],
  [
    {
      model: pair([
        [1, 0],
        [1, 0, 0],
      ]),
    },
    "model.transitions",
    /\[0\]\[1\]/,
  ],
  [
    {
      model: pair([
        [1, 0],
        [null, 1],
      ]),
    },
    "model.transitions",
    /\[0\]\[1\]\[0\] must be a number/,
  ],
  [{ model: pair([[1, 0], new Array(2).fill(1, 1)]) }, "model.transitions", /NaN/],
  [
    {
      model: pair([
        [1.5, -0.5],
        [0, 1],
      ]),
    },
    "model.transitions",
    /-0.5/,
  ],
  [
    {
      model: pair([
        [0.5, 0.5001],
        [0, 1],
      ]),
    },
    "model.transitions",
    /sums to 1.0001/,
  ],
  [
    {
      model: pair(
        [
          [1, 0],
          [0, 1],
        ],
        [[1], [1, 2]],
      ),
    },
    "model.rewards",
    /2 rewards/,
  ],
  [
    {
      model: pair(
        [
          [1, 0],
          [0, 1],
        ],
        [[1], [1e308]],
      ),
    },
    "model.rewards",
    /at most 1e100/,
  ],
  [
    {
      model: rates([
        [-1, 2],
        [0, 0],
      ]),
    },
    "model.generators",
    /sums to 1, not 0/,
  ],
  [
    {
      model: rates([
        [Number.NaN, 2],
        [0, 0],
      ]),
    },
    "model.generators",
    /NaN/,
  ],
  [
    {
      model: rates([
        [-1e20, 1e20],
        [0, 0],
      ]),
    },
    "model.step",
    /shorter step/,
  ],
]) {
  test(`${field} is refused: ${message.source}`, () => assertRefused(solve(changes), field, message));
}

test("a horizon past the limits is refused", () => {
  for (const [model, horizon] of [
    [toy.model, 0],
    [toy.model, 1e5],
    [toy.model, 4e9],
    [wide, 1000],
  ]) {
    assertRefused(() => api.solveFinite({ model, horizon, observationCost: 0 }), "horizon");
  }
});
