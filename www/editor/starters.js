/** Three small models to start from. Their numbers are made up. */

import { gridOf } from "./grid.js";

/** @import { MatricesModel, RatesModel } from "../api-types.js" */
/** @import { Grid } from "./grid.js" */

/**
 * @param {string} id
 * @param {string} title
 * @param {string} about
 * @param {[timeUnit: string, lookName: string]} words the settings that choosing it makes
 * @param {MatricesModel | RatesModel} model
 */
const starter = (id, title, about, [timeUnit, lookName], model) => ({
  ...{ title, about, names: { timeUnit, lookName, unitsPerYear: "" } },
  /** @type {Grid} */
  grid: { ...gridOf(model), id },
});

export const STARTERS = [
  starter(
    "machine",
    "Machine",
    "A machine wears unseen and earns less. A step is a week, and a look is an inspection.",
    ["week", "inspect"],
    {
      kind: "matrices",
      states: ["good", "worn", "failing", "broken"],
      actions: ["run", "repair"],
      transitions: [
        [
          [0.92, 0.08, 0, 0],
          [0, 0.8, 0.2, 0],
          [0, 0, 0.7, 0.3],
          [0, 0, 0, 1],
        ],
        [
          [1, 0, 0, 0],
          [0.8, 0.2, 0, 0],
          [0.5, 0.3, 0.2, 0],
          [0.2, 0.1, 0.1, 0.6],
        ],
      ],
      rewards: [
        [20, 0],
        [14, -2],
        [4, -6],
        [-15, -20],
      ],
    },
  ),
  starter(
    "forest",
    "Forest",
    "A stand gains in worth as it ages, until beetles come. A step is a year, and a look is a survey.",
    ["year", "survey"],
    {
      kind: "matrices",
      states: ["young", "mature", "old", "infested"],
      actions: ["grow", "fell"],
      transitions: [
        [
          [0.88, 0.12, 0, 0],
          [0, 0.83, 0.15, 0.02],
          [0, 0, 0.92, 0.08],
          [0.05, 0, 0, 0.95],
        ],
        [
          [1, 0, 0, 0],
          [1, 0, 0, 0],
          [1, 0, 0, 0],
          [1, 0, 0, 0],
        ],
      ],
      rewards: [
        [0, -5],
        [3, 40],
        [10, 130],
        [-6, 10],
      ],
    },
  ),
  starter(
    "sensor",
    "Sensor",
    "Goods spoil as a cold store warms, and cooling costs power. Rates are per hour, and a look polls a sensor.",
    ["hour", "poll"],
    {
      kind: "rates",
      states: ["cold", "mild", "warm"],
      actions: ["idle", "cool"],
      step: 1,
      generators: [
        [
          [-0.1, 0.1, 0],
          [0.02, -0.17, 0.15],
          [0, 0.02, -0.02],
        ],
        [
          [-0.01, 0.01, 0],
          [0.5, -0.51, 0.01],
          [0, 0.3, -0.3],
        ],
      ],
      rewardRates: [
        [0, -6],
        [-4, -10],
        [-25, -31],
      ],
    },
  ),
];
