/** A problem's settings as a saved file has them. */

import { formatNames, parseNames } from "./names.js";
import { SETTINGS, termsOf } from "./settings.js";
import { discountOf } from "./units.js";

/** @import { Settings } from "./settings.js" */

/** A saved problem is whole, so what it leaves out is not carried over from the last one. */
const UNSAID = Object.entries(SETTINGS).flatMap(([name, one]) => (one.default === "" ? [[name, ""]] : []));

/**
 * What a file holds besides the model. Its discount is the one in use, for programs that know nothing of interest.
 * @param {Settings} settings
 * @param {number} step the model's, or NaN if it is not yet a number
 */
export function savedSettings(settings, step) {
  const { betweenLooks, today } = settings;
  const saved = { ...termsOf(settings), betweenLooks, today };
  try {
    if (saved.interest) saved.discount = discountOf(saved, { step });
  } catch {
    // A rate that cannot be used yet is saved all the same, beside the last discount.
  }
  const visible = settings.visible && parseNames(settings.visible);
  return Object.fromEntries(Object.entries({ ...saved, visible }).filter(([, value]) => value !== ""));
}

/**
 * The settings that a file gives, with a note of each that cannot be taken. Its step belongs to the model.
 * @param {Record<string, unknown>} file
 * @param {string[]} notes
 */
export function openedSettings({ unread, step, ...given }, notes) {
  /** @type {Record<string, unknown>} */
  const settings = given.betweenLooks === undefined ? {} : Object.fromEntries(UNSAID);
  if (given.horizon !== undefined || given.discount === 1) settings.objective = "finite";
  else if (given.discount !== undefined) Object.assign(settings, { objective: "discounted", interest: "" });
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || (name === "discount" && value === 1)) continue;
    const { parse, expects } = SETTINGS[/** @type {keyof Settings} */ (name)];
    const text = name === "visible" && Array.isArray(value) ? formatNames(value) : String(value);
    const parsed = parse(text);
    if (parsed !== undefined) settings[name] = parsed;
    else notes.push(`The file's ${name}, ${text.slice(0, 40)}, was not taken: on this page it must be ${expects}.`);
  }
  const ignored = Array.isArray(unread) ? unread : [];
  const unused = ignored.filter((name) => name !== "rewardTiming");
  if (unused.length) notes.push(`This page has no place for the file's ${unused.join(", ")}, and solves without.`);
  if (unused.length < ignored.length) {
    notes.push(
      "The file's rewardTiming is not read: rates are counted in continuous time, and other rewards at the start of their step.",
    );
  }
  return settings;
}
