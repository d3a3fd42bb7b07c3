/** The saved problem: a model and its settings as JSON. `crate/obscost/src/read/json.rs` reads every version of it. */

import { formatNames, parseNames } from "./names.js";
import { DEFAULTS, ROWS } from "./settings.js";
import { discountOf } from "./time.js";

/** @import { Settings } from "./settings.js" */

const VERSION = 4;

/** These are fields of the file itself, while they apply, so that other programs can hand them to a solver. */
const FIELDS = [
  ...["observationCost", "switchingCost", "betweenLooks", "discount", "maxWait", "horizon", "interest"],
  ...["timeUnit", "unitsPerYear", "money", "lookName", "visible", "set", "today"],
];
/** Those of them that a finite horizon has no use for. */
const DISCOUNTED_FIELDS = ["discount", "maxWait", "interest"];

/**
 * What a file holds besides the model. Any setting that its fields do not give goes under `settings`, as the text
 * that a link would have.
 * @param {Settings} settings
 * @param {number} step the model's, or NaN if it is not yet a number
 */
export function writeSettings(settings, step) {
  /** @type {Record<string, unknown>} */
  const values = settings;
  const unused = settings.objective === "finite" ? DISCOUNTED_FIELDS : ["horizon"];
  const names = FIELDS.filter((name) => values[name] !== "" && !unused.includes(name));
  const file = Object.fromEntries(names.map((name) => [name, values[name]]));
  // The field holds only a price, so "none" goes with the other settings.
  if (file.observationCost === Infinity) delete file.observationCost;
  if (file.visible) file.visible = parseNames(settings.visible);
  try {
    // The discount is the one in use, for programs that know nothing of interest.
    if (file.interest) file.discount = discountOf(settings, { step });
  } catch {
    // A rate that cannot be used yet is saved all the same, beside the last discount.
  }
  /** @type {Record<string, unknown>} */
  const read = { ...DEFAULTS, ...readSettings(file, []) };
  const others = ROWS.filter(([name]) => read[name] !== values[name]);
  if (others.length) file.settings = Object.fromEntries(others.map(([name, row]) => [name, row.format(values[name])]));
  return file;
}

/** @type {(file: { betweenLooks?: unknown }) => boolean} whether it is a saved problem, which replaces every setting */
export const isWhole = (file) => file.betweenLooks !== undefined;

/**
 * The settings that a file gives, with a note of each that cannot be taken. Its step belongs to the model.
 * @param {Record<string, unknown>} file
 * @param {string[]} notes
 */
export function readSettings({ unread, step, settings: others, ...fields }, notes) {
  /** @type {Record<string, unknown>} */
  const settings = {};
  if (fields.horizon !== undefined || fields.discount === 1) settings.objective = "finite";
  else if (fields.discount !== undefined) Object.assign(settings, { objective: "discounted", interest: "" });
  const ignored = Array.isArray(unread) ? [...unread] : [];
  for (const [name, value] of Object.entries({ ...fields, ...Object(others) })) {
    if (value === undefined || (name === "discount" && value === 1)) continue;
    const row = ROWS.find(([known]) => known === name)?.[1];
    const text = name === "visible" && Array.isArray(value) ? formatNames(value) : String(value);
    const parsed = row?.parse(text);
    if (!row) ignored.push(name);
    else if (parsed !== undefined) settings[name] = parsed;
    else notes.push(`The file's ${name}, ${text.slice(0, 40)}, was not taken: on this page it must be ${row.expects}.`);
  }
  const unused = ignored.filter((name) => name !== "rewardTiming");
  if (unused.length) notes.push(`This page has no place for the file's ${unused.join(", ")}, and solves without.`);
  if (unused.length < ignored.length) {
    notes.push(
      "The file's rewardTiming is not read: rates are counted in continuous time, and other rewards at the start of their step.",
    );
  }
  return settings;
}

/**
 * JSON with each row on a line of its own. An infinity becomes a number too large to hold, and so reads back as one.
 * @param {unknown} value
 * @param {string} indent
 * @returns {string}
 */
function formatJson(value, indent) {
  if (value === Infinity || value === -Infinity) return value > 0 ? "1e999" : "-1e999";
  if (typeof value !== "object" || !value) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    const fields = Object.entries(value).map(
      ([key, field]) => `${inner}${JSON.stringify(key)}: ${formatJson(field, inner)}`,
    );
    return `{\n${fields.join(",\n")}\n${indent}}`;
  }
  const items = Array.from(/** @type {unknown[]} */ (value), (item) => formatJson(item, inner));
  return items[0]?.startsWith("[") ? `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]` : `[${items.join(",")}]`;
}

/** @type {(model: object, fields: ReturnType<typeof writeSettings>) => string} */
export const formatProblem = (model, fields) =>
  `${formatJson({ format: "obscost-problem", version: VERSION, ...fields, model }, "")}\n`;
