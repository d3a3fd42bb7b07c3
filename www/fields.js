/** Reads the text of an attribute or a flag as a value, and says what is expected of it. It needs no DOM. */

import { formatNumber } from "./format.js";

/** @import { Parameter } from "./types.js" */

/**
 * @template T
 * @typedef {Pick<Parameter<T>, "expects" | "parse" | "format" | "worded">} Field
 */

/** @type {(range: { min: number, max: number, integer?: boolean }) => Field<number>} */
export const numberField = ({ min, max, integer = false }) => ({
  expects: `a ${integer ? "whole " : ""}number from ${formatNumber(min, 9)} to ${integer ? max : formatNumber(max, 9)}`,
  parse(text) {
    const value = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) + 0 : Number.NaN;
    return value >= min && value <= max && (!integer || Number.isInteger(value)) ? value : undefined;
  },
  format: String,
});

/**
 * @template {string} T
 * @param {Record<T, string>} options each value's label
 * @returns {Field<T>}
 */
export const choiceField = (options) => ({
  expects: `one of ${Object.keys(options).join(", ")}`,
  parse: (text) => (Object.hasOwn(options, text) ? /** @type {T} */ (text) : undefined),
  format: String,
  worded: (value) => options[value],
});

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
export const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
