/** The parameters that several lessons share, so that each has one name and one range everywhere. */

import { choice, number } from "../../element/parameters.js";
import { integer } from "../../lab/settings.js";
import { LEAST_DISCOUNT, MOST_DISCOUNT } from "../../problem/time.js";

/** @import { Problem, WalkModel } from "../../api-types.js" */
/** @import { Slider } from "../../element/parameters.js" */
/** @import { Parameter, SettingsOf } from "../../types.js" */

/** @type {(from: number, to: number, step?: number) => Slider} */
export const track = (from, to, step = 1) => ({ from, to, step });

const DISCOUNTS = [
  0.1, 0.3, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 0.995, 0.998, 0.999,
];
const WAITS = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50, 75, 100, 150, 200, 300, 500, 750, 1000];

/** @type {(label: string, symbol: string) => (value: number, slider: Slider) => Parameter<number>} */
const price = (label, symbol) => (value, slider) => number({ label, symbol, default: value, min: 0, max: 1e9, slider });

export const observationCost = price("Cost of a look", "c");
export const switchingCost = price("Switching cost", "g");

/** @type {(label: string, symbol: string, value: number) => Parameter<number>} */
export const probability = (label, symbol, value) =>
  number({ label, symbol, default: value, min: 0, max: 1, slider: track(0, 1, 0.01) });

/** @param {number} value */
export const discount = (value) =>
  number({
    label: "Discount",
    symbol: "γ",
    default: value,
    min: LEAST_DISCOUNT,
    max: MOST_DISCOUNT,
    slider: DISCOUNTS,
  });

/** @param {number} value */
export const maxWait = (value) =>
  integer({ label: "Longest wait", symbol: "N", default: value, min: 1, max: 10_000, slider: WAITS });

/** @param {number} value */
export const halfWidth = (value) =>
  integer({ label: "Half-width", symbol: "L", default: value, min: 0, max: 500, slider: track(1, 100) });

/** @type {(label: string, value: number, reach: number, place: string) => Parameter<number>} on the walk */
export const position = (label, value, reach, place) =>
  integer({ label, symbol: "x", default: value, min: -500, max: 500, slider: track(-reach, reach), place });

export const fog = choice({
  label: "Fog",
  default: "on",
  options: { on: "on", off: "off" },
  place: "scene",
  belongs: "view",
});

/** The walk's actions, +1 and −1, as the figures lay them out. */
export const PUSHES = ["right", "left"];
export const PUSH_KEYS = ["ArrowRight", "ArrowLeft"];

/** The paper's random walk. */
export const walkParameters = {
  observationCost: observationCost(0.25, track(0, 6, 0.025)),
  switchingCost: switchingCost(0, track(0, 2, 0.025)),
  theta: probability("Chance a push works", "θ", 0.75),
  discount: discount(0.99),
  halfWidth: halfWidth(50),
  maxWait: maxWait(500),
};

/** @typedef {SettingsOf<typeof walkParameters>} WalkSettings */

/** @type {(settings: { theta: number, halfWidth: number }) => WalkModel} */
export const walkModel = (settings) => ({ kind: "walk", theta: settings.theta, halfWidth: settings.halfWidth });

/** @type {(position: number, halfWidth: number) => number} the nearest on the walk */
export const clampPosition = (position, halfWidth) => Math.max(-halfWidth, Math.min(position, halfWidth));

/**
 * The walk's problem. A setting that `fixed` overrides is not read, so a panel does not depend on it.
 * @type {(settings: WalkSettings, fixed?: Partial<Problem>) => Problem}
 */
export const walkProblem = (settings, fixed = {}) => ({
  model: fixed.model ?? walkModel(settings),
  discount: settings.discount,
  observationCost: fixed.observationCost ?? settings.observationCost,
  switchingCost: fixed.switchingCost ?? settings.switchingCost,
  maxWait: fixed.maxWait ?? settings.maxWait,
  ...fixed,
});
