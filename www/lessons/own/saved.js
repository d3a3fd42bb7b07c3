/** The settings of a user's own problem: as the page holds them, and as a saved file does. */

import { discountOf } from "../../advice/units.js";
import { numberOf } from "../../editor/numbers.js";

/** @import { Parameter } from "../../types.js" */
/** @import { Grid } from "../../editor/grid.js" */
/** @import { Terms } from "../../advice/units.js" */

/**
 * @typedef {Required<Terms> & { model: Grid, objective: "discounted" | "finite", start: number, today: string,
 *   comparisons: string }} Settings
 */

/** A saved problem is whole, so what it leaves out is not carried over from the last one. */
const UNSAID = { interest: "", timeUnit: "", unitsPerYear: "", money: "", lookName: "", today: "" };

/**
 * What the advice depends on, besides the model. A finite horizon holds the action.
 * @param {Settings} settings
 * @returns {Terms}
 */
export function termsOf(settings) {
  const { observationCost, switchingCost, timeUnit, unitsPerYear, money, lookName } = settings;
  const common = { observationCost, switchingCost, timeUnit, unitsPerYear, money, lookName };
  if (settings.objective === "finite") return { betweenLooks: "hold", horizon: settings.horizon, ...common };
  const { betweenLooks, discount, interest, maxWait } = settings;
  return { betweenLooks, discount, interest, maxWait, ...common };
}

/**
 * What a file holds besides the model. Its discount is the one in use, for programs that know nothing of interest.
 * @param {Settings} settings
 * @returns {Record<string, number | string>}
 */
export function savedSettings(settings) {
  const saved = { ...termsOf(settings), betweenLooks: settings.betweenLooks, today: settings.today };
  try {
    if (saved.interest) saved.discount = discountOf(saved, { step: numberOf(settings.model.step ?? 1) });
  } catch {
    // A rate that cannot be used yet is saved all the same, beside the last discount.
  }
  return Object.fromEntries(Object.entries(saved).filter(([, value]) => value !== ""));
}

/**
 * The settings that a file gives, with a note of each that the page cannot take.
 * @param {Record<string, Pick<Parameter<unknown>, "parse" | "expects">>} parameters
 * @param {Record<string, unknown>} file
 * @param {string[]} notes
 */
export function openedSettings(parameters, { unread, ...given }, notes) {
  /** @type {Record<string, unknown>} */
  const settings = given.betweenLooks === undefined ? {} : { ...UNSAID };
  if (given.horizon !== undefined || given.discount === 1) settings.objective = "finite";
  else if (given.discount !== undefined) Object.assign(settings, { objective: "discounted", interest: "" });
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || (name === "discount" && value === 1)) continue;
    const { parse, expects } = parameters[name];
    const parsed = parse(String(value));
    if (parsed !== undefined) settings[name] = parsed;
    else
      notes.push(
        `The file's ${name}, ${String(value).slice(0, 40)}, was not taken: on this page it must be ${expects}.`,
      );
  }
  if (Array.isArray(unread) && unread.length) {
    notes.push(`This page has no place for the file's ${unread.join(", ")}, and solves without.`);
  }
  return settings;
}
