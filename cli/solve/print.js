/** Advice as text for a terminal, and as JSON. */

import { planInWords } from "../../www/advice/plans.js";
import { discountOf, unitsOf } from "../../www/advice/units.js";
import { rulesOf } from "../../www/advice/words.js";
import { shown } from "../../www/format.js";
import { termsOf } from "../../www/lessons/own/saved.js";

/** @import { Advice } from "../../www/advice/words.js" */
/** @import { Settings } from "../../www/lessons/own/saved.js" */
/** @import { Timed } from "../../www/advice/units.js" */
/** @import { Table } from "../../www/types.js" */

/**
 * Text from a user's files, with nothing left in it that a terminal would obey, and none of the page's word joiners.
 * @param {string} text
 */
export const inert = (text) => text.replaceAll("\u2060", "").replace(/(?!\n)[\p{Cc}\p{Bidi_C}]/gu, "\ufffd");

/** @param {Table} table */
export function aligned({ columns, rows }) {
  const lines = [columns, ...rows].map((row) =>
    row.map((cell) => {
      const value = typeof cell === "object" ? cell.value : cell;
      return inert(typeof value === "number" ? shown(value, 7) : value.replaceAll("\n", " "));
    }),
  );
  const widths = columns.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return lines
    .map((line) =>
      line
        .map((text, column) => text.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/**
 * @param {Advice} advice
 * @param {Settings} settings
 * @param {Timed} model
 */
export function jsonOf(advice, settings, model) {
  const { states, actions, converged, errorBound } = advice;
  const terms = termsOf(settings);
  const words = { ...unitsOf(terms, model), most: Infinity };
  const rules = rulesOf(advice, settings.switchingCost > 0).map(({ state, held, plan, value }) => ({
    state,
    held: held ?? null,
    advice: planInWords(plan, actions, words),
    actions: plan.actions.map((action) => actions[action]),
    wait: plan.repeatFrom === undefined ? plan.actions.length : null,
    repeatFrom: plan.repeatFrom ?? null,
    value,
  }));
  const used = {
    ...terms,
    discount: terms.horizon === undefined ? discountOf(terms, model) : "",
    maxWait: terms.betweenLooks === "hold" ? terms.maxWait : "",
  };
  const stated = Object.fromEntries(Object.entries(used).filter(([, value]) => value !== ""));
  return `${JSON.stringify({ settings: stated, states, actions, converged, errorBound, rules }, undefined, 2)}\n`;
}
