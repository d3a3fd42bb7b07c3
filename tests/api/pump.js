import { reference } from "./support.js";

/** The pump of the reference cases, with names. */
export const PUMP = {
  ...reference("plans").find(({ name }) => name === "pump").problem.model,
  states: ["good", "vibrating", "leaking", "failed"],
  actions: ["run", "replace"],
};

/** The pump of the reference cases of upkeep, written in parameters. */
export const writtenPump = (step) => ({
  kind: "rates",
  states: ["good", "worn", "failed"],
  actions: ["run", "service"],
  step,
  parameters: {
    life: { value: 2, low: 0.5, high: 5, label: "Mean years until worn" },
    warning: 0.5,
    loss: 50_000,
    service: 1500,
    repair: 6000,
  },
  generators: [0, 1].map(() => [
    ["rest", "1/life", 0],
    [0, "rest", "1/warning"],
    [0, 0, 0],
  ]),
  rewardRates: [
    [0, 0],
    [0, 0],
    ["-loss", "-loss"],
  ],
  jumps: [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    [
      [1, 0, 0],
      [1, 0, 0],
      [1, 0, 0],
    ],
  ],
  lumpRewards: [
    [0, "-service"],
    [0, "-service"],
    [0, "-repair"],
  ],
});

/** A pump that also costs 2,000 a year while it is worn, with the settings that go with it. */
export const wastefulPump = (step) => ({
  ...writtenPump(step),
  rewardRates: [0, -2000, "-loss"].map((rate) => [rate, rate]),
});

export const YEARLY_PUMP = {
  ...{ timeUnit: "year", interest: 6, observationCost: 200, betweenLooks: "plan" },
  ...{ money: "£", lookName: "inspect", visible: "failed" },
};

/** A random chain of wear in rates a year, with a service that acts at once, and random settings for it. */
export function drawWear(random) {
  const between = (low, high) => Number((low * (high / low) ** random()).toPrecision(2));
  const states = ["good", "worn", "poor", "failed"].slice(Math.floor(3 * random()));
  const last = states.length - 1;
  const lives = states.slice(1).map((_, x) => between(x ? 0.05 : 0.5, 8));
  const rates = states.map((_, x) =>
    states.map((_, y) => (y === x ? "rest" : y === x + 1 ? (x ? 1 / lives[x] : "1/life") : 0)),
  );
  const model = {
    kind: "rates",
    states,
    actions: ["run", "service"],
    step: "auto",
    parameters: { life: lives[0], loss: { value: between(2000, 60_000), high: 80_000 }, service: between(300, 5000) },
    generators: [rates, rates],
    rewardRates: states.map((_, x) => Array(2).fill(x === last ? "-loss" : -500 * x)),
    jumps: [
      states.map((_, x) => states.map((_, y) => Number(x === y))),
      states.map(() => states.map((_, y) => Number(!y))),
    ],
    lumpRewards: states.map((_, x) => [0, x === last ? "-3 * service" : "-service"]),
  };
  const sight = [{ betweenLooks: "plan" }, { visible: "failed" }, { betweenLooks: "hold", maxWait: 3 }];
  const settings = { timeUnit: "year", interest: between(3, 20), observationCost: between(20, 1000) };
  return { model, settings: { ...settings, ...sight[Math.floor(3 * random())] } };
}
