/** Hides a cell's working until the reader has given its value, and marks the answer. */

import { formatNumber } from "../../format.js";
import { tagAnswer } from "./settings.js";
import { strong } from "./working.js";

/** @import { View } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Block, Precision } from "./working.js" */

/**
 * @typedef {object} Question
 * @property {string} ask
 * @property {Block[]} givens what the reader needs besides the table
 * @property {number} value
 * @property {[number, string][]} mistakes the results of the usual slips, each with a hint
 */

/** An answer may be off by this many units of the table's last digit, so that one digit fewer is enough. */
const LEEWAY = 6;

/**
 * @param {Question} question
 * @param {Block[]} working
 * @param {Settings} settings
 * @param {Precision} precision
 * @returns {{ blocks: Block[], text: string, buttons: View["buttons"] }}
 */
export function markAnswer({ ask, givens, value, mistakes }, working, settings, { decimals }) {
  const tag = tagAnswer(settings);
  const typed = settings.answer.startsWith(tag) ? settings.answer.slice(tag.length) : "";
  const answer = typed ? Number(typed) : Number.NaN;
  /** @param {number} result */
  const matches = (result) => Math.abs(answer - result) <= LEEWAY * 10 ** -decimals;
  const open = matches(value) || typed === "shown";
  const buttons = [{ label: "Show the working", set: open ? undefined : { answer: `${tag}shown` } }];
  const again = "Choose another cell, or take a step, for a new question.";
  if (open) return { blocks: working, text: `${typed === "shown" ? "" : "✓ Right. "}${again}`, buttons };
  const hint = mistakes.find(([result]) => matches(result))?.[1] ?? "Work out each offer, and take the largest.";
  const text = Number.isNaN(answer)
    ? `${ask} Type a number, and press Check.`
    : `✗ It is not ${formatNumber(answer, 9)}. ${hint}`;
  return { blocks: [...givens, { lines: [[strong(ask)]] }], text, buttons };
}
