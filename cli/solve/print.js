/** Advice as text that is safe in a terminal: a table, CSV or JSON. */

import { describeCase, waitOf } from "../../www/advice/plans.js";
import { listCases } from "../../www/advice/words.js";
import { writeCsv } from "../../www/element/data.js";
import { formatNumber } from "../../www/format.js";

/** @import { Resolved } from "../../www/problem/resolve.js" */
/** @import { Advice } from "../../www/advice/words.js" */
/** @import { Table } from "../../www/types.js" */

/** What a terminal would obey, or take for the end of a line, but for the line feed itself. */
const ACTIVE = /(?!\n)[\p{Cc}\p{Bidi_C}\p{Zl}\p{Zp}]/gu;

/** @type {(text: string) => string} with none of those, and none of the page's word joiners */
export const neutraliseControls = (text) => text.replaceAll("\u2060", "").replace(ACTIVE, "\ufffd");

/** @type {(name: string) => string} */
export const toOneLine = (name) => name.replace(/\r\n|[\n\r\t\p{Zl}\p{Zp}]/gu, " ");

/**
 * A fix's id as one word that bash, PowerShell and cmd.exe all pass on as it is. No quoting suits them all, so what
 * any of them would expand is written as `~` and a code, which `unquoteFix` undoes.
 * @param {string} id
 */
export function quoteForShell(id) {
  const word = id.replace(
    /["$`\\%!^“”„\p{Cc}\p{Bidi_C}\p{Zl}\p{Zp}]|~(?=[\dA-F]{4})/gu,
    (mark) => `~${codeOf(mark).toUpperCase()}`,
  );
  return /^[\w:/-]+$/.test(word) ? word : `"${word}"`;
}

/** @type {(word: string) => string} */
export const unquoteFix = (word) =>
  word.replace(/~([\dA-F]{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** @type {(mark: string) => string} */
const codeOf = (mark) => mark.charCodeAt(0).toString(16).padStart(4, "0");

/** @param {Table} table */
export function formatCsv({ columns, rows }) {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" ? neutraliseControls(cell.replace(/\r\n?/g, "\n")) : cell)),
  );
  // Programs, unlike spreadsheets, would take the byte-order mark for part of the first column's name.
  return writeCsv({ columns, rows: safe }).slice(1);
}

/** @param {Table} table */
export function formatTable({ columns, rows }) {
  const lines = [columns, ...rows].map((row) =>
    row.map((cell) => {
      const value = typeof cell === "object" ? cell.value : cell;
      return neutraliseControls(typeof value === "number" ? formatNumber(value, 7) : toOneLine(value));
    }),
  );
  const widths = columns.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  const rule = widths.map((width) => "-".repeat(width));
  const padded = [lines[0], rule, ...lines.slice(1)].map((line) =>
    line.map((text, column) => text.padEnd(widths[column])),
  );
  return padded.map((line) => line.join("  ").trimEnd()).join("\n");
}

/** @type {(advice: Advice, resolved: Resolved) => string} */
export function formatJson(advice, { problem, numbers, terms, units }) {
  const { states, actions, converged, errorBound } = advice;
  const rules = listCases(advice, problem.switchingCost > 0).map(({ x, state, held, plan, value }) => ({
    state,
    held: held ?? null,
    advice: describeCase(plan, x, actions, { ...units, most: Infinity }),
    actions: plan.actions.map((action) => actions[action]),
    wait: waitOf(plan) ?? null,
    repeatFrom: plan.repeatFrom ?? null,
    value,
  }));
  const used = {
    ...terms,
    discount: terms.horizon === undefined ? problem.discount : "",
    maxWait: terms.betweenLooks === "hold" ? terms.maxWait : "",
    visible: problem.visible && units.visible.map((x) => states[x]),
    step: numbers.kind === "rates" ? numbers.step : "",
  };
  const settings = Object.fromEntries(Object.entries(used).filter(([, value]) => value !== ""));
  const json = JSON.stringify({ settings, states, actions, converged, errorBound, rules }, undefined, 2);
  return `${json.replace(ACTIVE, (mark) => `\\u${codeOf(mark)}`)}\n`;
}
