/** Picks the time between decisions for a model of rates that gives none. */

import { largest, range, smallest } from "../numbers.js";
import { CALENDAR, countPerYear, discountOf, MOST_DISCOUNT, readUnit } from "./time.js";

/** @import { RatesModel } from "../api-types.js" */
/** @import { Terms } from "./time.js" */

/** A step is fine enough once halving it changes no value by more than this share. */
export const HARDLY = 0.005;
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
 * @type {(terms: Terms, step: number) => Terms}
 */
export function convertToSteps(terms, step) {
  if (terms.horizon !== undefined) return { ...terms, horizon: Math.max(1, Math.round(terms.horizon / step) - 1) };
  const maxWait = Math.min(MOST_WAIT, Math.ceil(Number(terms.maxWait) / step));
  return { ...terms, discount: Number(terms.discount) ** step, maxWait };
}

/** @type {(terms: Terms, step: number) => boolean} */
function isSolvable(terms, step) {
  if (terms.horizon !== undefined) return terms.horizon / step <= MOST_HORIZON;
  try {
    return discountOf(convertToSteps(terms, step), { step }) <= MOST_DISCOUNT;
  } catch {
    return false;
  }
}

/**
 * The steps worth trying, longest first. The first is short beside the model's slowest change and beside its discount.
 * @type {(model: RatesModel, terms: Terms) => number[]}
 */
function listSteps(model, terms) {
  const perYear = terms.unitsPerYear ? undefined : countPerYear(terms.timeUnit);
  const years = ROUND.flatMap((step) => readUnit(step) ?? []).map(
    ({ count, noun }) => count / Number(CALENDAR.get(noun)),
  );
  const round = perYear ? years.map((length) => Number((length * perYear).toPrecision(15))) : [];
  const last = Math.min(2, ...round);
  const decimal = range(0, 9).flatMap((power) => [1, 0.5, 0.2].map((digit) => Number(`${digit}e-${power}`)));
  const steps = [...round, ...decimal.filter((step) => step < last)].filter((step) => isSolvable(terms, step / 2));
  const exits = model.generators.flatMap((rows) => rows.map((row, x) => -row[x])).filter((rate) => rate > 0);
  const longest = Math.min(
    exits.length ? 0.25 / smallest(exits) : Infinity,
    // A wait of one unit must be possible if the waits are capped in units.
    terms.betweenLooks === "hold" ? 1 : Infinity,
    terms.interest || terms.horizon !== undefined ? Infinity : -0.25 / Math.log(Number(terms.discount)),
  );
  const short = steps.filter((step) => step <= longest);
  return short.length ? short.slice(0, MOST_TRIED) : [steps.at(-1) ?? 1];
}

/**
 * @param {RatesModel} model whose step is ignored
 * @param {Terms} terms
 * @param {(step: number) => number[]} valuesAt
 * @returns {{ step: number, change: number }} `change` is the largest share of a value that halving the step moved
 */
export function chooseStep(model, terms, valuesAt) {
  let found = { step: 1, change: Infinity };
  for (const step of listSteps(model, terms)) {
    const coarse = valuesAt(step);
    const fine = valuesAt(step / 2);
    // A value near 0 is judged on the scale of the others.
    const floor = 0.1 * largest(fine.map(Math.abs)) || 1;
    const change = largest(fine.map((value, x) => Math.abs(value - coarse[x]) / Math.max(floor, Math.abs(value))));
    found = { step, change };
    if (change <= HARDLY) break;
  }
  return found;
}
