/** The flags of `obscost solve`. Each setting of a problem is one, with the name, limits and default that it has on the page. */

import { parseArgs } from "node:util";
import { numberField } from "../../www/fields.js";
import { messageOf, toKebabCase } from "../../www/format.js";
import { readSettings } from "../../www/problem/file.js";
import { PROBLEM_ROWS } from "../../www/problem/resolve.js";
import { DEFAULTS } from "../../www/problem/settings.js";

/** @import { Settings } from "../../www/problem/settings.js" */
/** @import { Parameter } from "../../www/types.js" */

/** @typedef {[name: string, field: Pick<Parameter, "label" | "expects" | "parse"> & { default?: unknown }]} Row */
/** @typedef {import("node:util").ParseArgsConfig["options"]} Options */

const FORMATS = /** @type {const} */ (["table", "json", "csv"]);
/** The flags that steer the search for plans, and are no part of the problem. */
const SEARCH = Object.entries({
  workLimit: {
    label: "The most work that the search for plans may do, in multiplications",
    ...numberField({ min: 0, max: 1e11 }),
  },
  tolerance: {
    label: "The error bound that proves plans best, as a share of the largest value",
    ...numberField({ min: 1e-12, max: 1 }),
  },
});
/** @type {Row[]} */
const ALL = [...PROBLEM_ROWS, ...SEARCH];
const STEP = "a positive number, a fraction such as 1/52, or auto";
/** The advice turns on these, so a default is never used for one in silence. */
const WEIGHTY = ["observationCost", "discount", "horizon"];

/** A command that is wrongly written, as against a model that is. */
export class Misuse extends Error {}

/** @type {(row: Row) => string[]} */
export const describeFlag = ([name, { label, expects, default: value = "" }]) => [
  `--${toKebabCase(name)}`,
  `${label}: ${expects}.${value === "" ? "" : ` Default ${value}.`}`,
];

/** @type {(flags: string[][]) => string} */
export const formatFlags = (flags) => flags.map(([flag, text]) => `  ${flag.padEnd(20)}${text}\n`).join("");

export function describeUsage() {
  const flags = [
    ["--format", `How to print the advice: one of ${FORMATS.join(", ")}. Default table.`],
    ["--fix", "The answer to a question about the files, as the question gives it. It may be repeated."],
    ["--step", `The time between decisions, for rates: ${STEP}. By default, the files' own, or 1.`],
    ...ALL.map(describeFlag),
  ];
  return `Usage: obscost solve FILES… [--FLAG VALUE]…

Reads a model from tables, workbooks, JSON or Cassandra's format, and prints the best advice for it.
The file - is standard input. A flag overrides what the files say. Notes go to standard error.

${formatFlags(flags)}`;
}

/**
 * @param {string[]} args
 * @param {Options} more
 */
function split(args, more) {
  const names = ["format", "fix", "step", ...ALL.map(([name]) => toKebabCase(name))];
  /** @type {Options} */
  const options = Object.fromEntries(names.map((name) => [name, { type: "string", multiple: name === "fix" }]));
  try {
    const help = /** @type {const} */ ({ type: "boolean", short: "h" });
    const { values, positionals } = parseArgs({ args, options: { ...options, ...more, help }, allowPositionals: true });
    const texts = /** @type {Record<string, string | undefined> & { fix?: string[] }} */ (values);
    return { texts, files: positionals, help: Boolean(values.help) };
  } catch (error) {
    throw new Misuse(messageOf(error).replace(/ To specify a positional.*/s, ""));
  }
}

/** @type {(text?: string) => number | "auto" | undefined} */
function parseStep(text) {
  if (text === undefined || text === "auto") return text;
  const [top, bottom = 1, extra] = text.split("/").map(Number);
  const step = top / bottom;
  if (extra === undefined && step > 0 && step < Infinity) return step;
  throw new Misuse(`--step must be ${STEP}, not “${text}”.`);
}

/** @type {(texts: Record<string, string | undefined>, rows: Row[]) => Record<string, unknown>} the values of those that are given */
export function parseFlags(texts, rows) {
  /** @type {Record<string, unknown>} */
  const flags = {};
  for (const [name, { parse, expects }] of rows) {
    const text = texts[toKebabCase(name)];
    if (text === undefined) continue;
    flags[name] = parse(text);
    if (flags[name] === undefined) throw new Misuse(`--${toKebabCase(name)} must be ${expects}, not “${text}”.`);
  }
  return flags;
}

/**
 * @param {string[]} args
 * @param {Options} [more] the flags of another command, which are left in `texts`
 */
export function readFlags(args, more = {}) {
  const { texts, files, help } = split(args, more);
  if (!files.length && !help) throw new Misuse("Name the files that hold the model.");
  const format = FORMATS.find((name) => name === (texts.format ?? "table"));
  if (!format) throw new Misuse(`--format must be one of ${FORMATS.join(", ")}, not “${texts.format}”.`);
  const { workLimit, tolerance, ...settings } = parseFlags(texts, ALL);
  const search = /** @type {{ workLimit?: number, tolerance?: number }} */ ({ workLimit, tolerance });
  return { files, help, format, fixes: texts.fix ?? [], step: parseStep(texts.step), flags: settings, search, texts };
}

/**
 * The defaults, under what the files say, under the flags.
 * @param {{ saved: object, flags: Record<string, unknown> }} sources
 * @param {string[]} notes receives what was assumed
 * @returns {{ settings: Settings, ignored: string[] }} with the names of the flags that the others leave with no effect
 */
export function mergeSettings({ saved, flags }, notes) {
  // As in a file, a horizon makes the objective finite, and a discount stands in for any interest.
  const given = {
    ...readSettings({ ...saved }, notes),
    ...(flags.interest ? { objective: "discounted" } : {}),
    ...readSettings({ horizon: flags.horizon, discount: flags.discount }, notes),
    ...flags,
  };
  const settings = /** @type {Settings} */ ({ ...DEFAULTS, ...given });
  const ignored = [];
  for (const [name, { when, default: value }] of PROBLEM_ROWS) {
    // With plans, the longest wait still shapes the held advice that they are compared with.
    const used = when?.(name === "maxWait" ? { ...settings, betweenLooks: "hold" } : settings) ?? true;
    // A horizon holds the action, and a state that shows itself calls for plans, so a flag may ask for what is so anyway.
    const anyway = name === "betweenLooks" && flags[name] === (settings.objective === "finite" ? "hold" : "plan");
    if (!used && !anyway && name in flags) ignored.push(name);
    if (used && WEIGHTY.includes(name) && !(name in given))
      notes.push(`--${toKebabCase(name)} is not given, so it is ${value}.`);
  }
  return { settings, ignored };
}
