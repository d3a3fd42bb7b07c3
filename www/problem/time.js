/** The user's own names for time, money and the look, and the sums that turn steps into years. It needs no DOM. */

import { measureYears } from "../../build/obscost.js";
import { isolate, pluralise } from "../format.js";

/**
 * The settings that say how time and money are counted. One that is empty or absent is not given.
 * @typedef {object} Timing
 * @property {number} [discount]
 * @property {number} [horizon] only for a finite problem
 * @property {number | ""} [interest] in per cent a year, in place of the discount
 * @property {string} [timeUnit] such as "week" or "4 hours": a step of a matrix, or what rates are per
 * @property {number | ""} [unitsPerYear] if not the calendar's
 * @property {string} [money]
 * @property {string} [lookName] a verb
 */

/** @typedef {{ kind?: string, step?: number | string, states?: readonly string[] }} Timed a model, which has a `step` if it is of rates */
/** @typedef {ReturnType<typeof unitsOf>} Units */

const DAYS = 365.25;
/** How many of each a year has. */
export const CALENDAR = new Map(
  Object.entries({
    ...{ second: DAYS * 86_400, minute: DAYS * 1440, hour: DAYS * 24, day: DAYS, week: DAYS / 7 },
    ...{ fortnight: DAYS / 14, month: 12, quarter: 4, year: 1, decade: 0.1 },
  }),
);

/** The page's range for γ. */
export const LEAST_DISCOUNT = 1e-6;
export const MOST_DISCOUNT = 0.999999;

/** What a wait may be counted in, longest first, when a step is no whole number of the user's unit. */
const SPOKEN = ["year", "month", "week", "day", "hour", "minute", "second"];
/** A step that is this near a whole number of one, as 1/52 of a year is to a week, is taken to be it. */
const NEAR = 0.01;

/** The yearly interest that a new problem starts from, in per cent. */
export const USUAL_INTEREST = 5;

/**
 * "4 hours" as 4 and "hour".
 * @param {string} [text]
 * @returns {{ count: number, noun: string } | undefined}
 */
export function readUnit(text = "") {
  const [, digits = "1", word] = /^(?:(?:an?|one|per) |(\d+(?:\.\d+)?) *)?([^\d\s.,+-].*)$/i.exec(text || "step") ?? [];
  if (!word || !(Number(digits) > 0)) return;
  const stems = [word.slice(0, -2), `${word.slice(0, -3)}y`, word.slice(0, -1)];
  const noun = /(ss|us|is)$/.test(word) ? word : (stems.find((stem) => pluralise(stem) === word) ?? word);
  return { count: Number(digits), noun };
}

/**
 * How many of a unit a year has. The readers' parser knows every way to write one, such as "wk" or "half a year". The
 * plain names are looked up here, as the controls need them before the wasm has started.
 * @type {(timeUnit?: string) => number | undefined}
 */
export function countPerYear(timeUnit = "") {
  const { count = 1, noun = "" } = readUnit(timeUnit) ?? {};
  const perYear = CALENDAR.get(noun.toLowerCase());
  if (perYear) return perYear / count;
  try {
    return 1 / measureYears(timeUnit) || undefined;
  } catch {
    return undefined;
  }
}

/** @type {(settings: Timing, model: Timed) => number | undefined} */
function stepsPerYear({ timeUnit, unitsPerYear }, model) {
  const units = unitsPerYear || countPerYear(timeUnit);
  return units && units / Number(model.step ?? 1);
}

/**
 * γ for one step: from the interest rate if there is one, compounded yearly.
 * @param {Timing} settings
 * @param {Timed} model
 */
export function discountOf(settings, model) {
  if (!settings.interest) return Number(settings.discount);
  const steps = stepsPerYear(settings, model);
  if (!steps) {
    throw new Error(
      "An interest rate needs the length of a year. Give a unit of time such as week, or say how many a year has.",
    );
  }
  const discount = (1 + settings.interest / 100) ** (-1 / steps);
  if (discount >= LEAST_DISCOUNT && discount <= MOST_DISCOUNT) return discount;
  const cure = discount > MOST_DISCOUNT ? "1. Use a longer step or a higher" : "0. Use a shorter step or a lower";
  throw new Error(`At ${settings.interest}% a year, the discount for one step is too near ${cure} rate.`);
}

/**
 * The yearly rate, in per cent, that the discount amounts to, if a year is known.
 * @type {(settings: Timing, model: Timed) => number | undefined}
 */
export function interestOf(settings, model) {
  const steps = stepsPerYear(settings, model);
  return steps && 100 * (Number(settings.discount) ** -steps - 1);
}

/** @type {(years: number) => { step: string, length: number }} the unit that people would count such steps in */
function chooseClock(years) {
  const clocks = SPOKEN.map((step) => ({ step, length: years * Number(CALENDAR.get(step)) }));
  const whole = clocks.find(({ length }) => length < 30.5 && Math.abs(length / Math.round(length) - 1) < NEAR);
  if (whole) return { ...whole, length: Math.round(whole.length) };
  return clocks.find(({ length }) => length >= 1) ?? clocks[clocks.length - 1];
}

/**
 * @param {Timing} settings
 * @param {Timed} model
 */
export function wordsOf(settings, model) {
  const { timeUnit, unitsPerYear, lookName } = settings;
  const { count = 1, noun = "step" } = readUnit(timeUnit) ?? {};
  // Rates with no name for their unit are counted in steps.
  const own = { step: noun, length: timeUnit ? count * Number(model.step ?? 1) : 1 };
  const perYear = stepsPerYear(settings, model);
  // A working day is not 24 hours.
  const clock = perYear && !unitsPerYear && !Number.isInteger(own.length) ? chooseClock(1 / perYear) : own;
  return { ...clock, own, perYear, look: isolate(lookName || "look") };
}

/**
 * The words, and what makes a value a steady income. `level` times a value is the sum, over a year, of the equal
 * payments at each step that are worth that value, or for rates of the even flow that is. With no year, it is the sum
 * over one unit of time.
 * @param {Timing} settings
 * @param {Timed} model
 */
export function unitsOf(settings, model) {
  const words = wordsOf(settings, model);
  const steps = words.perYear;
  const forgone = (/** @type {number} */ discount) => (model.kind === "rates" ? -Math.log(discount) : 1 - discount);
  const share = settings.horizon === undefined ? forgone(discountOf(settings, model)) : 1 / (settings.horizon + 1);
  return {
    ...words,
    forever: settings.horizon === undefined ? "for ever" : "to the end",
    /** Whether it ends within a year, so that an amount a year would mislead. */
    brief: settings.horizon !== undefined && settings.horizon + 1 < Number(steps),
    money: settings.money ?? "",
    level: share * (steps ?? 1 / words.length),
    per: steps ? "per year" : `per ${words.step}`,
    /** The same in a sentence. */
    each: steps ? "a year" : `per ${words.step}`,
  };
}
