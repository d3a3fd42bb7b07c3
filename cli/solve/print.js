/** Advice as text that is safe in a terminal: a table, CSV or JSON. */

import { describeCase, waitOf } from "../../www/advice/plans.js";
import { listSchedule } from "../../www/advice/tables.js";
import { listCases } from "../../www/advice/words.js";
import { writeCsv } from "../../www/element/data.js";
import { formatNumber, stripMarks } from "../../www/format.js";
import { parseTests } from "../../www/problem/tests.js";

/** @import { Resolved } from "../../www/problem/resolve.js" */
/** @import { Advice } from "../../www/advice/advice.js" */
/** @import { Compared } from "../../www/advice/comparison.js" */
/** @import { Table } from "../../www/types.js" */

/** What a terminal would obey, or take for the end of a line, but for the line feed itself. */
const ACTIVE = /(?!\n)[\p{Cc}\p{Bidi_C}\p{Zl}\p{Zp}]/gu;

/** @type {(text: string) => string} with none of those, and none of the marks that the page's sentences add */
export const neutraliseControls = (text) =>
  text.replace(/\u2068([^\p{Bidi_C}]*)\u2069|\u2060/gu, "$1").replace(ACTIVE, "\ufffd");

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

/** @type {(resolved: Resolved) => object} those that are in force, with the discount and the longest wait by steps */
function listSettings({ problem, numbers, states, settings, conditions, units }) {
  const { objective, start, today, ...others } = settings;
  const used = {
    ...others,
    betweenLooks: conditions.holdsAction ? "hold" : "plan",
    observationCost: units.canLook ? problem.observationCost : "none",
    discount: conditions.horizon ? "" : problem.discount,
    visible: problem.visible && units.visible.map((x) => states[x]),
    reveals: settings.reveals && parseTests(settings.reveals),
    step: numbers.kind === "rates" ? numbers.step : "",
  };
  return Object.fromEntries(Object.entries(used).filter(([, value]) => value !== ""));
}

/** @type {(advice: Advice, resolved: Resolved, more: { ignored: string[], comparisons: Compared[] }) => string} */
export function formatJson({ policy, remedies, ...words }, resolved, { ignored, comparisons }) {
  const { problem, numbers, units, start } = resolved;
  const { states, actions, converged, errorBound, schedule } = policy;
  const rules = listCases(policy, Boolean(problem.switchingCost)).map(({ x, state, held, plan, value }) => ({
    state,
    held: held ?? null,
    advice: stripMarks(describeCase(plan, x, actions, { ...units, most: Infinity })),
    actions: plan.actions.map((action) => actions[action]),
    wait: waitOf(plan) ?? null,
    repeatFrom: plan.repeatFrom ?? null,
    value,
  }));
  const whole = {
    settings: listSettings(resolved),
    ignored,
    states,
    actions,
    places: numbers.places,
    start: states[start],
    converged,
    errorBound,
    advice: JSON.parse(stripMarks(JSON.stringify(words))),
    rules,
    schedule: schedule && listSchedule(schedule, resolved),
    comparisons: comparisons.map(({ id, name, how, steps = null, value, gap }) => {
      return { id, name: stripMarks(name), how: stripMarks(how), steps, value, errorBound: gap };
    }),
  };
  const json = JSON.stringify(whole, undefined, 2);
  return `${json.replace(ACTIVE, (mark) => `\\u${codeOf(mark)}`)}\n`;
}
