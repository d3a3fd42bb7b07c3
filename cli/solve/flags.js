/** The flags of `obscost solve`. Each setting of the `own` lesson is one, with its attribute's name, limits and default. */

import { parseArgs } from "node:util";
import { kebab, messageOf } from "../../www/format.js";
import { parameters } from "../../www/lessons/own/parameters.js";
import { openedSettings } from "../../www/lessons/own/saved.js";

/** @import { Parameter } from "../../www/types.js" */
/** @import { Settings } from "../../www/lessons/own/saved.js" */

const FORMATS = /** @type {const} */ (["table", "json", "csv"]);
const ALL = /** @type {[string, Parameter<unknown>][]} */ (Object.entries(parameters));
const SETTINGS = ALL.filter(([name]) => name !== "model" && name !== "comparisons");
/** The advice turns on these, so a default is never used for one in silence. */
const WEIGHTY = ["observationCost", "discount", "horizon"];

/** A command that is wrongly written, as against a model that is. */
export class Misuse extends Error {}

export function usage() {
  const flags = [
    ["--format", `How to print the advice: one of ${FORMATS.join(", ")}. Default table.`],
    ["--fix", "The answer to a question about the files, as the question gives it. It may be repeated."],
    ...SETTINGS.map(([name, { label, expects, default: value }]) => [
      `--${kebab(name)}`,
      `${label}: ${expects}.${value === "" ? "" : ` Default ${value}.`}`,
    ]),
  ];
  return `Usage: obscost solve FILES… [--FLAG VALUE]…

Reads a model from tables, workbooks, JSON or Cassandra's format, and prints the best advice for it.
The file - is standard input. A flag overrides what the files say. Notes go to standard error.

${flags.map(([flag, text]) => `  ${flag.padEnd(20)}${text}\n`).join("")}`;
}

/** @param {string[]} args */
function split(args) {
  const names = ["format", "fix", ...SETTINGS.map(([name]) => kebab(name))];
  /** @type {import("node:util").ParseArgsConfig["options"]} */
  const options = Object.fromEntries(names.map((name) => [name, { type: "string", multiple: name === "fix" }]));
  try {
    const help = /** @type {const} */ ({ type: "boolean", short: "h" });
    const { values, positionals } = parseArgs({ args, options: { ...options, help }, allowPositionals: true });
    const texts = /** @type {Record<string, string | undefined> & { fix?: string[] }} */ (values);
    return { texts, files: positionals, help: Boolean(values.help) };
  } catch (error) {
    throw new Misuse(messageOf(error).replace(/ To specify a positional.*/s, ""));
  }
}

/** @param {string[]} args */
export function readFlags(args) {
  const { texts, files, help } = split(args);
  if (!files.length && !help) throw new Misuse("Name the files that hold the model.");
  const format = FORMATS.find((name) => name === (texts.format ?? "table"));
  if (!format) throw new Misuse(`--format must be one of ${FORMATS.join(", ")}, not “${texts.format}”.`);
  /** @type {Record<string, unknown>} */
  const flags = {};
  for (const [name, { parse, expects }] of SETTINGS) {
    const text = texts[kebab(name)];
    if (text === undefined) continue;
    flags[name] = parse(text);
    if (flags[name] === undefined) throw new Misuse(`--${kebab(name)} must be ${expects}, not “${text}”.`);
  }
  return { files, help, format, fixes: texts.fix ?? [], flags };
}

/**
 * The defaults, under what the files say, under the flags.
 * @param {Settings["model"]} model
 * @param {{ saved: object, flags: Record<string, unknown> }} sources
 * @param {string[]} notes receives what was assumed, or ignored
 * @returns {Settings}
 */
export function settingsOf(model, { saved, flags }, notes) {
  // As in a file, a horizon makes the objective finite, and a discount stands in for any interest.
  const given = {
    ...openedSettings(parameters, { ...saved }, notes),
    ...(flags.interest ? { objective: "discounted" } : {}),
    ...openedSettings(parameters, { horizon: flags.horizon, discount: flags.discount }, notes),
    ...flags,
  };
  const defaults = Object.fromEntries(ALL.map(([name, parameter]) => [name, parameter.default]));
  const settings = /** @type {Settings} */ ({ ...defaults, ...given, model });
  if (settings.start > model.states.length) {
    throw new Misuse(`--start counts the states from 1, and there are ${model.states.length}.`);
  }
  for (const [name, { when, default: value }] of SETTINGS) {
    // With plans, the longest wait still shapes the held advice that they are compared with.
    const used = ["today", "maxWait"].includes(name) ? settings.objective === "discounted" : (when?.(settings) ?? true);
    if (!used && name in flags) notes.push(`--${kebab(name)} has no effect with these settings.`);
    if (used && WEIGHTY.includes(name) && !(name in given))
      notes.push(`--${kebab(name)} is not given, so it is ${value}.`);
  }
  return settings;
}
