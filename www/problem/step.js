/** Picks the time between decisions for a model of rates that gives none. */

import { largest, range, smallest } from "../numbers.js";
import { CALENDAR, countPerYear, discountOf, MOST_DISCOUNT, readUnit } from "./time.js";

/** @import { RatesModel } from "../api-types.js" */
/** @import { Policy } from "./methods/index.js" */
/** @import { InForce } from "./resolve.js" */

/**
 * A step that has been picked, and its test: a step `ratio` times shorter changed no value by more than the share
 * `change`. A model that is too large to test has only the step.
 * @typedef {{ step: number, ratio?: number, change?: number, passed?: boolean }} ChosenStep
 */

/** The error that a step may leave in any value. The promise is 0.5%, and the rest allows for this being an estimate. */
const MOST_ERROR = 0.0048;
/** A wait of fewer steps than this is too coarse to show how the error shrinks, and so only half of it is allowed. */
const SHORT_WAIT = 8;
/** A step is tested against one that is this many times shorter, or more. */
const LEAST_RATIO = 8;
const MOST_TRIED = 6;
const MOST_WAIT = 10_000;
const MOST_HORIZON = 4000;

/** Steps that people plan by. */
const ROUND = [
  "month",
  "week",
  "day",
  "6 hours",
  "hour",
  "15 minutes",
  "5 minutes",
  "minute",
  "15 seconds",
  "5 seconds",
  "second",
];

/**
 * Until the step is known, the discount, the longest wait and the horizon go by units of time. These go by steps.
 * @type {(settings: InForce, step: number) => InForce}
 */
export function convertToSteps(settings, step) {
  const { horizon, maxWait, discount } = settings;
  return {
    ...settings,
    ...(horizon && { horizon: Math.max(1, Math.round(horizon / step) - 1) }),
    // A twelfth of a year, as a computer holds it, goes into 100 years a little over 1,200 times.
    ...(maxWait && { maxWait: Math.min(MOST_WAIT, Math.ceil((maxWait / step) * (1 - 1e-12))) }),
    ...(discount && { discount: discount ** step }),
  };
}

/** @type {(settings: InForce, step: number) => boolean} */
function isSolvable(settings, step) {
  if (settings.horizon !== undefined) return settings.horizon / step <= MOST_HORIZON;
  try {
    return discountOf(convertToSteps(settings, step), { step }) <= MOST_DISCOUNT;
  } catch {
    return false;
  }
}

/** @type {(model: RatesModel) => number[]} the rates at which states are left */
const listExitRates = ({ generators }) =>
  generators.flatMap((rows) => rows.map((row, x) => -row[x])).filter((rate) => rate > 0);

/**
 * The steps worth trying, longest first. The first is short beside the model's slowest change and beside its discount.
 * @type {(model: RatesModel, settings: InForce) => number[]}
 */
function listSteps(model, settings) {
  const perYear = settings.unitsPerYear ? undefined : countPerYear(settings.timeUnit);
  const years = ROUND.flatMap((step) => readUnit(step) ?? []).map(
    ({ count, noun }) => count / Number(CALENDAR.get(noun)),
  );
  const round = perYear ? years.map((length) => Number((length * perYear).toPrecision(15))) : [];
  const last = Math.min(2, ...round);
  const decimal = range(0, 9).flatMap((power) => [1, 0.5, 0.2].map((digit) => Number(`${digit}e-${power}`)));
  const steps = [...round, ...decimal.filter((step) => step < last)].filter((step) => isSolvable(settings, step / 2));
  const exits = listExitRates(model);
  const longest = Math.min(
    exits.length ? 0.25 / smallest(exits) : Infinity,
    // A wait of one unit must be possible if the waits are capped in units.
    settings.maxWait || settings.horizon ? 1 : Infinity,
    settings.discount ? -0.25 / Math.log(settings.discount) : Infinity,
  );
  const short = steps.filter((step) => step <= longest);
  return short.length ? short.slice(0, MOST_TRIED) : [steps.at(-1) ?? 1];
}

/**
 * How many times shorter the step is that tests this one. One halving proves nothing: where the best wait is only a
 * step or two, or a state passes between two looks, both steps can miss the same thing. So the shorter step is also
 * short beside the model's fastest change, as far as it can be solved.
 * @type {(step: number, model: RatesModel, settings: InForce) => number}
 */
function chooseRatio(step, model, settings) {
  const wanted = Math.max(LEAST_RATIO, 4 * step * largest(listExitRates(model)));
  let ratio = 2;
  while (ratio < wanted && isSolvable(settings, step / (2 * ratio))) ratio *= 2;
  return ratio;
}

/**
 * @param {RatesModel} model whose step is ignored
 * @param {InForce} settings
 * @param {(step: number) => Policy} solveAt
 * @returns {ChosenStep} the longest step that passes its test, or else the shortest that was tried
 */
export function chooseStep(model, settings, solveAt) {
  /** @type {ChosenStep} */
  let chosen = { step: 1 };
  for (const step of listSteps(model, settings)) {
    const ratio = chooseRatio(step, model, settings);
    const {
      plan,
      value: [coarse],
    } = solveAt(step);
    const [fine] = solveAt(step / ratio).value;
    const hurried = plan[0].some(({ actions, repeatFrom }) => repeatFrom === undefined && actions.length < SHORT_WAIT);
    // A value near 0 is judged on the scale of the others.
    const floor = 0.1 * largest(fine.map(Math.abs)) || 1;
    const change = largest(fine.map((value, x) => Math.abs(value - coarse[x]) / Math.max(floor, Math.abs(value))));
    // The shorter step has an error too, which is taken to be in proportion to its length.
    chosen = { step, ratio, change, passed: (change * ratio) / (ratio - 1) <= MOST_ERROR / (hurried ? 2 : 1) };
    if (chosen.passed) break;
  }
  return chosen;
}
