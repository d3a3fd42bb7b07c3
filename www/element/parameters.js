/** The kinds of parameter. One declaration gives a control, an attribute, a key in the link and their validation. */

import { choiceField, numberField } from "../fields.js";
import { choiceControl, numberControl, playerControl } from "./controls.js";

/** @import { Parameter } from "../types.js" */
/** @typedef {Pick<Parameter, "label" | "symbol" | "place" | "when" | "belongs" | "help">} Common */

/**
 * Where a slider can rest: evenly from `from` to `to`, or at a list of stops.
 * @typedef {{ from: number, to: number, step: number } | number[]} Slider
 */

/**
 * A number from `min` to `max`. Its box takes all of that range, and its slider the telling part.
 * @param {Common & { default: number, min: number, max: number, integer?: boolean, slider?: Slider }} options
 * @returns {Parameter<number>}
 */
export function number({ min, max, integer = false, slider, ...common }) {
  return {
    ...common,
    ...numberField({ min, max, integer }),
    control: (name, host, parameter) => numberControl(parameter, { min, max, integer, slider }, name, host),
  };
}

/**
 * One of some named options.
 * @template {string} T
 * @param {Common & { default: NoInfer<T>, options: Record<T, string> }} options `options` maps each value to its label
 * @returns {Parameter<T>}
 */
export function choice({ options, ...common }) {
  return {
    ...common,
    ...choiceField(options),
    control: (name, host, parameter) => choiceControl(parameter, options, name, host),
  };
}

/**
 * A position to play, step and scrub through. A view's `ranges` says where it ends.
 * @param {Common & { default: number, pace?: number }} options `pace` is the milliseconds between positions while playing
 * @returns {Parameter<number>}
 */
export function player({ pace = 900, ...common }) {
  const position = number({ belongs: "view", ...common, min: 0, max: 100_000, integer: true });
  return { ...position, control: (name, host, parameter) => playerControl(parameter, pace, name, host) };
}

/**
 * Text with no control, for a view's buttons to set.
 * @param {Common & { default: string, pattern: RegExp, expects: string }} options
 * @returns {Parameter<string>}
 */
export function token({ pattern, ...common }) {
  return { ...common, parse: (text) => (pattern.test(text) ? text : undefined), format: String };
}

/**
 * Stops at 1, 2 and 5 times each power of ten from `from` to `to`.
 * @param {number} from
 * @param {number} to
 */
export function decades(from, to) {
  const exponents = Array.from({ length: 31 }, (_, index) => index - 15);
  const stops = exponents.flatMap((exponent) => [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`)));
  return stops.filter((stop) => stop >= from && stop <= to);
}
