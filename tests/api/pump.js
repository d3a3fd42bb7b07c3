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
