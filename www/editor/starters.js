/** Small models to start from, each with the settings that suit it. */

import { range } from "../numbers.js";
import { DEFAULTS } from "../problem/settings.js";
import { formatTests } from "../problem/tests.js";
import { toDraft } from "./draft.js";

/** @import { GridModel, Parameter, WrittenModel } from "../api-types.js" */
/** @import { Settings } from "../types.js" */
/** @import { Entry, Draft } from "./draft.js" */

/** What a starter does not say is not carried over from the last problem. */
const STARTER_DEFAULTS = { ...DEFAULTS, betweenLooks: "plan" };

/** @type {(value: number, low: number, high: number, label: string) => Parameter} */
const defineParameter = (value, low, high, label) => ({ value, low, high, label });

/** @type {(size: number, landings?: number[]) => number[][]} the jumps that take each state to one of these, or nowhere */
const buildJumps = (size, landings) =>
  Array.from({ length: size }, (_, x) => Array.from({ length: size }, (_, y) => Number(y === (landings?.[x] ?? x))));

/** @type {<T>(count: number, item: T) => T[]} */
const repeat = (count, item) => Array(count).fill(item);

/**
 * @param {string} title
 * @param {string} about
 * @param {Settings} settings
 * @param {WrittenModel | GridModel} model
 * @param {Entry} [step] as it would be typed
 */
function starter(title, about, settings, model, step, credit = "The numbers are made up.") {
  /** @type {Draft} */
  const draft = { ...toDraft(model), step, id: title.toLowerCase().replaceAll(" ", "-") };
  return { title, about: `${about} ${credit}`, settings: { ...STARTER_DEFAULTS, ...settings }, draft };
}

const machine = starter(
  "Machine",
  "A machine wears unseen and earns less. A step is a week, and a look is an inspection.",
  { timeUnit: "week", lookName: "inspect", interest: 5, observationCost: 5 },
  {
    kind: "matrices",
    states: ["good", "worn", "failing", "broken"],
    actions: ["run", "repair"],
    parameters: {
      wear: defineParameter(0.08, 0.01, 0.3, "Chance a week that it wears"),
      decline: defineParameter(0.2, 0.05, 0.5, "Chance a week that, worn, it starts to fail"),
      output: defineParameter(20, 15, 40, "What a good machine earns a week"),
      outage: defineParameter(15, 0, 60, "What a broken one loses a week"),
    },
    transitions: [
      [
        ["rest", "wear", 0, 0],
        [0, "rest", "decline", 0],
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
      ["output", 0],
      [14, -2],
      [4, -6],
      ["-outage", "-outage - 5"],
    ],
  },
);

export const FOREST = starter(
  "Forest",
  "A stand gains in worth as it ages, until beetles come. A step is a year, and a look is a survey.",
  { timeUnit: "year", lookName: "survey", interest: 5, observationCost: 5 },
  {
    kind: "matrices",
    states: ["young", "mature", "old", "infested"],
    actions: ["grow", "fell"],
    parameters: {
      growth: defineParameter(0.12, 0.04, 0.3, "Chance a year that a young stand matures"),
      beetles: defineParameter(0.08, 0.01, 0.25, "Chance a year of beetles in an old stand"),
      timber: defineParameter(130, 60, 300, "What an old stand's timber fetches"),
      salvage: defineParameter(10, -20, 40, "What an infested stand's fetches"),
    },
    transitions: [
      [
        ["rest", "growth", 0, 0],
        [0, 0.83, 0.15, 0.02],
        [0, 0, "rest", "beetles"],
        [0.05, 0, 0, 0.95],
      ],
      buildJumps(4, [0, 0, 0, 0]),
    ],
    rewards: [
      [0, -5],
      [3, 40],
      [10, "timber"],
      [-6, "salvage"],
    ],
  },
);

const sensor = starter(
  "Sensor",
  "Over two days, goods spoil as a cold store warms, and cooling costs power. A look polls a sensor.",
  { timeUnit: "hour", lookName: "poll", interest: "", objective: "finite", horizon: 48, observationCost: 5 },
  {
    kind: "rates",
    states: ["cold", "mild", "warm"],
    actions: ["idle", "cool"],
    step: 1,
    parameters: {
      warming: defineParameter(10, 2, 30, "Mean hours until an idle store is mild"),
      cooling: defineParameter(2, 0.5, 8, "Mean hours to cool it from mild"),
      power: defineParameter(6, 1, 15, "Cost of cooling, an hour"),
      spoilage: defineParameter(25, 8, 80, "Goods lost when warm, an hour"),
    },
    generators: [
      [
        ["rest", "1/warming", 0],
        [0.02, -0.17, 0.15],
        [0, 0.02, -0.02],
      ],
      [
        [-0.01, 0.01, 0],
        ["1/cooling", "rest", 0.01],
        [0, 0.3, -0.3],
      ],
    ],
    rewardRates: [
      [0, "-power"],
      [-4, "-4 - power"],
      ["-spoilage", "-spoilage - power"],
    ],
  },
  1,
);

const pump = starter(
  "Pump",
  "A pump wears unseen, and then fails for all to see. A service makes it good as new.",
  { timeUnit: "year", lookName: "inspect", money: "£", interest: 8, observationCost: 100, visible: "failed" },
  {
    kind: "rates",
    states: ["good", "worn", "failed"],
    actions: ["run", "service"],
    step: 1,
    parameters: {
      life: defineParameter(2, 0.5, 5, "Mean years until worn"),
      warning: defineParameter(0.5, 0.1, 2, "Mean years from worn to failed"),
      service: defineParameter(1500, 500, 4000, "Price of a service"),
      breakdown: defineParameter(9000, 4000, 20_000, "Price of a repair after failure"),
      daily_loss: defineParameter(140, 50, 1000, "Loss a day while failed"),
    },
    generators: repeat(2, [
      ["rest", "1/life", 0],
      [0, "rest", "1/warning"],
      [0, 0, 0],
    ]),
    rewardRates: [0, 0, "-365 * daily_loss"].map((reward) => repeat(2, reward)),
    jumps: [buildJumps(3), buildJumps(3, [0, 0, 0])],
    lumpRewards: [
      [0, "-service"],
      [0, "-service"],
      [0, "-breakdown"],
    ],
  },
  "1/52",
);

const bridge = starter(
  "Bridge",
  "A bridge decays unseen until it must close. A patch mends cracks, if it comes in time.",
  { timeUnit: "year", lookName: "inspect", money: "£", interest: 3.5, observationCost: 8000, visible: "closed" },
  {
    kind: "rates",
    states: ["new", "fair", "cracked", "poor", "closed"],
    actions: ["use", "patch", "rebuild"],
    step: 1,
    parameters: {
      new_years: defineParameter(12, 5, 25, "Mean years as new"),
      fair_years: defineParameter(9, 3, 20, "Mean years fair"),
      cracked_years: defineParameter(6, 2, 12, "Mean years cracked"),
      poor_years: defineParameter(4, 1, 8, "Mean years poor"),
      patch: defineParameter(40_000, 10_000, 120_000, "Price of a patch"),
      rebuild: defineParameter(600_000, 300_000, 1_500_000, "Price of rebuilding"),
      closure: defineParameter(400_000, 100_000, 1_000_000, "Cost of a year closed"),
    },
    generators: repeat(3, [
      ["rest", "1/new_years", 0, 0, 0],
      [0, "rest", "1/fair_years", 0, 0],
      [0, 0, "rest", "1/cracked_years", 0],
      [0, 0, 0, "rest", "1/poor_years"],
      [0, 0, 0, 0, 0],
    ]),
    rewardRates: [0, -1000, -5000, -30_000, "-closure"].map((reward) => repeat(3, reward)),
    jumps: [buildJumps(5), buildJumps(5, [0, 1, 1, 3, 4]), buildJumps(5, [0, 0, 0, 0, 0])],
    lumpRewards: repeat(5, [0, "-patch", "-rebuild"]),
  },
  1,
);

const screening = starter(
  "Screening",
  "A disease can be cured while it is silent, but not once it shows itself.",
  { timeUnit: "year", lookName: "screen", money: "£", interest: 3.5, observationCost: 80, visible: "ill,dead" },
  {
    kind: "rates",
    states: ["well", "silent", "ill", "dead"],
    actions: ["wait", "treat"],
    step: 1,
    parameters: {
      onset: defineParameter(250, 50, 1000, "Mean years until the disease starts"),
      silence: defineParameter(3, 0.5, 8, "Mean years that it stays silent"),
      survival: defineParameter(4, 1, 10, "Mean years of life once ill"),
      lifespan: defineParameter(50, 15, 70, "Mean years of life otherwise"),
      treatment: defineParameter(9000, 2000, 40_000, "Price of treatment"),
      year_of_health: defineParameter(20_000, 10_000, 50_000, "Worth of a year in good health"),
    },
    generators: repeat(2, [
      ["rest", "1/onset", 0, "1/lifespan"],
      [0, "rest", "1/silence", "1/lifespan"],
      [0, 0, "rest", "1/survival"],
      [0, 0, 0, 0],
    ]),
    rewardRates: ["year_of_health", "year_of_health", "0.45 * year_of_health", 0].map((reward) => repeat(2, reward)),
    jumps: [buildJumps(4), buildJumps(4, [0, 0, 2, 3])],
    lumpRewards: [...repeat(3, [0, "-treatment"]), [0, 0]],
  },
  "1/12",
);

const robot = starter(
  "Robot",
  "A robot crosses a map in fog, and its wheels can slip. A look is a fix of its position.",
  { observationCost: 0.3, discount: 0.98, visible: "A3,C3,E3" },
  {
    kind: "grid",
    map: ["S......", "#####..", "G.H.H..", "......."],
    parameters: {
      slip: defineParameter(0.1, 0, 0.5, "Chance that a move slips sideways"),
      energy: defineParameter(0.1, 0, 0.5, "Cost of a step"),
      prize: defineParameter(10, 5, 30, "Prize at a goal"),
      damage: defineParameter(10, 0, 50, "Cost of falling into a hole"),
    },
    ...{ slip: "slip", stepReward: "-energy", goalReward: "prize", holeReward: "-damage" },
  },
);

const testedPump = starter(
  "Pump test",
  "Listening to a pump is cheap, but it can miss wear, and any alarm must be confirmed by an inspection.",
  {
    ...{ timeUnit: "month", lookName: "inspect", money: "£", interest: 8, observationCost: 200, visible: "failed" },
    reveals: formatTests({ listen: { detects: { good: "false_alarm", worn: "sensitivity" }, confirmingCost: 200 } }),
  },
  {
    kind: "matrices",
    states: ["good", "worn", "failed"],
    actions: ["run", "listen", "service"],
    parameters: {
      sensitivity: defineParameter(0.7, 0.2, 1, "Chance that listening finds wear"),
      false_alarm: defineParameter(0.05, 0, 0.3, "Chance of a false alarm"),
      listening: defineParameter(50, 5, 150, "Price of listening"),
      wear: defineParameter(0.04, 0.01, 0.1, "Chance a month that it wears"),
      failure: defineParameter(0.15, 0.05, 0.4, "Chance a month that, worn, it fails"),
    },
    transitions: [
      ...repeat(2, [
        ["rest", "wear", 0],
        [0, "rest", "failure"],
        [0, 0, 1],
      ]),
      repeat(3, ["rest", "wear", 0]),
    ],
    rewards: [
      [0, "0 - listening", -1500],
      [-20, "-20 - listening", -1500],
      [-1000, "-1000 - listening", -7000],
    ],
  },
);

const tiger = starter(
  "Tiger",
  "Sumatran tigers may or may not survive in a reserve. A survey can miss them, and nothing can prove that they are gone. Money is in thousands of dollars.",
  {
    ...{ timeUnit: "year", discount: 0.95, observationCost: Infinity },
    reveals: formatTests({
      stop: { detects: { extant: 0.01 } },
      manage: { detects: { extant: 0.01 } },
      survey: { detects: { extant: "detection" } },
    }),
  },
  {
    kind: "matrices",
    states: ["extant", "extinct"],
    actions: ["stop", "manage", "survey"],
    parameters: {
      detection: defineParameter(0.78193, 0.2, 1, "Chance that a survey finds living tigers"),
      risk: defineParameter(0.1, 0.06, 0.2, "Chance a year of extinction"),
      managed_risk: defineParameter(0.05816, 0.01, 0.1, "Chance a year of extinction, if managed"),
      worth: defineParameter(175.133, 50, 400, "Worth of a year with tigers"),
    },
    transitions: ["risk", "managed_risk", "risk"].map((risk) => [
      ["rest", risk],
      [0, 1],
    ]),
    rewards: [
      ["worth", "worth - 18.784", "worth - 10.84"],
      [0, -18.784, -10.84],
    ],
  },
  undefined,
  "The numbers are those of Chadès and others (PNAS, 2008).",
);

const LEVELS = range(0, 7);
const ORDERS = [0, 2, 5];

/** @type {(level: number, order: number) => number} what does not fit on the shelf is lost */
const fillShelf = (level, order) => Math.min(level + order, LEVELS.length - 1);

/** @type {(shelf: number, left: number) => Entry} The demand in a week is geometric, and what cannot be met is lost. */
function writeStockChance(shelf, left) {
  if (left === 0) return "rest";
  return left > shelf ? 0 : `demand^${shelf - left} / (1 + demand)^${shelf - left + 1}`;
}

/** @type {(shelf: number, order: number) => Entry} the mean sales, less the costs of holding and of ordering */
function writeStockReward(shelf, order) {
  const sales = `price * demand * (1 - (demand / (1 + demand))^${shelf})`;
  return shelf && `${sales} - ${shelf} * holding${order ? ` - ${order} * cost - delivery` : ""}`;
}

const stock = starter(
  "Stock",
  "A shelf holds up to 7 items, and sales are not tracked. An order arrives at once. A look is a count of the stock.",
  { timeUnit: "week", lookName: "count", money: "£", interest: 8, observationCost: 3 },
  {
    kind: "matrices",
    states: LEVELS.map(String),
    actions: ORDERS.map((order) => (order ? `order ${order}` : "no order")),
    parameters: {
      demand: defineParameter(1.5, 0.2, 4, "Mean demand a week"),
      price: defineParameter(40, 20, 80, "Selling price of an item"),
      cost: defineParameter(15, 5, 30, "Cost of an item"),
      delivery: defineParameter(5, 0, 50, "Cost of a delivery"),
      holding: defineParameter(1, 0, 5, "Cost of holding an item for a week"),
    },
    transitions: ORDERS.map((order) => LEVELS.map((x) => LEVELS.map((y) => writeStockChance(fillShelf(x, order), y)))),
    rewards: LEVELS.map((x) => ORDERS.map((order) => writeStockReward(fillShelf(x, order), order))),
  },
);

/** The first is the default. */
export const STARTERS = [machine, robot, stock, pump, testedPump, bridge, screening, tiger, FOREST, sensor];

/**
 * The settings that a link or an embed implies by naming a starter. The plain ones keep the lesson's defaults.
 * @type {(draft: Draft) => Settings | undefined}
 */
export const findImpliedSettings = (draft) =>
  STARTERS.find((starter) => starter.draft === draft && ![machine, FOREST, sensor].includes(starter))?.settings;

const BLANK = { states: ["state 1", "state 2"], actions: ["carry on", "act"] };
const BLANK_TABLE = repeat(2, ["", ""]);

/** The ways to write a model from nothing. */
export const EMPTY_MODELS = [
  {
    title: "Chances per step",
    about: "A transition matrix for each action, and a discount γ, as in a textbook.",
    settings: { ...DEFAULTS, observationCost: 1 },
    draft: toDraft({
      kind: "matrices",
      ...BLANK,
      transitions: repeat(2, [
        ["rest", ""],
        ["", "rest"],
      ]),
      rewards: BLANK_TABLE,
    }),
  },
  {
    title: "Mean times",
    about: "How long each change takes on average, in years or another unit, and a rate of interest.",
    settings: { ...STARTER_DEFAULTS, timeUnit: "year", interest: 5, observationCost: 1 },
    draft: {
      ...toDraft({ kind: "rates", ...BLANK, step: 1, generators: repeat(2, BLANK_TABLE), rewardRates: BLANK_TABLE }),
      step: "auto",
    },
  },
  {
    title: "A map",
    about: "A robot on a grid that you paint, with walls, holes and a goal.",
    settings: { ...STARTER_DEFAULTS, observationCost: 0.1, visible: "E5" },
    draft: toDraft({
      kind: "grid",
      map: ["S....", ".....", ".....", ".....", "....G"],
      ...{ slip: 0.2, stepReward: -0.1, goalReward: 10, holeReward: -5 },
    }),
  },
];
