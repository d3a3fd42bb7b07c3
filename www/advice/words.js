/** Advice in words, and as a table to export, whether the action is held or planned. It needs no DOM. */

import { capitalise, formatCount } from "../format.js";
import { largest } from "../numbers.js";
import { discountOf } from "../problem/time.js";
import { describeCase, describeParts, describePlan, formatDuration, NOTHING } from "./plans.js";
import { describeRate, formatAmount, formatTotalAndRate } from "./units.js";

/** @import { Plan, PlanSolution } from "../api-types.js" */
/** @import { Table } from "../types.js" */
/** @import { Structure } from "../problem/structure.js" */
/** @import { Terms, Timed, Units } from "../problem/time.js" */

/** @typedef {PlanSolution} Advice */
/** @typedef {Pick<Advice, "plan" | "value">} Policy plans, and their exact value */
/** @typedef {{ x: number, state: string, held?: string, plan: Plan, value: number }} Rule */

/** Where room is short, a sentence names this many states, and counts the rest. */
const NAMED = 6;
/** Where room is short, a plan is cut after this many items. */
const ITEMS = 6;
/** Values this close, as a share of the largest, are not told apart: the search itself stops at half of it. */
const NEGLIGIBLE = 2e-6;

/** @type {(parts: unknown[], separator?: string) => string} those that are there */
export const joinPresent = (parts, separator = " ") => parts.filter(Boolean).join(separator);

/** @type {(values: number[]) => { sign: number, noun: string }} values that are all losses are shown as costs */
export const chooseSign = (values) =>
  values.some((value) => value < 0) && values.every((value) => value <= 0)
    ? { sign: -1, noun: "cost" }
    : { sign: 1, noun: "value" };

/** @type {(advice: Pick<Advice, "value">) => number} the least difference from its values that counts */
export const toleranceOf = ({ value }) => NEGLIGIBLE * largest(value.flat().map(Math.abs));

/**
 * What to do in each state. With a switching cost that depends on the action held, and there is a rule for each.
 * @param {Pick<Advice, "states" | "actions" | "plan" | "value">} advice
 * @param {boolean} holding
 * @returns {Rule[]}
 */
export const listCases = ({ states, actions, plan, value }, holding) =>
  states.flatMap((state, x) =>
    (holding ? actions : [undefined]).map((held, h) => ({ x, state, held, plan: plan[h][x], value: value[h][x] })),
  );

/** @type {(names: string[], most: number) => string} */
function listAlternatives(names, most) {
  const cases = names.map((name) => `“${name}”`);
  const named = cases.length > most ? [...cases.slice(0, most - 1), `${cases.length - most + 1} others`] : cases;
  return [named.slice(0, -1).join(", "), named.at(-1)].filter(Boolean).join(" or ");
}

/**
 * The calendar that the plans of all these states end in, if there is one, and how some of them come to it.
 * @param {Pick<Advice, "states" | "actions" | "plan">} advice
 * @param {Units & { most: number }} words
 * @param {number[]} hidden
 * @param {number[]} told
 */
function describeCalendar({ states, actions, plan }, words, hidden, told) {
  const rhythm = hidden.length && describeParts(plan[0][hidden[0]], actions, words).always;
  /** @param {number} x */
  const keeps = (x) =>
    describeParts(plan[0][x], actions, words).always === rhythm &&
    new Set(plan.map((row) => describePlan(row[x], actions, words))).size === 1;
  if (!rhythm || !hidden.every(keeps)) return [];
  const first = told.flatMap((x) => {
    const { once, now } = describeParts(plan[0][x], actions, words);
    return once || now ? `From “${states[x]}”, ${once ? `first ${once}` : "begin at once"}.` : [];
  });
  return [`Never ${words.look}: ${rhythm}.`, ...first];
}

/**
 * A sentence for each plan, with the states that share it. `readRule` reads them back.
 * @param {Pick<Advice, "states" | "actions" | "plan">} advice
 * @param {Units & Partial<Structure>} units
 * @param {{ most?: number, start?: number }} [options] the most lines, and the state that stands for a calendar's start
 * @returns {string[]}
 */
export function describePolicy(advice, units, { most = Infinity, start = 0 } = {}) {
  const { states, actions, plan } = advice;
  const whole = most === Infinity;
  const words = { ...units, most: whole ? most : ITEMS };
  const named = whole ? most : NAMED;
  const visible = units.visible ?? [];
  const hidden = states.map((_, x) => x).filter((x) => !visible.includes(x));
  const told = hidden.filter((x) => whole || x === start);
  const calendar = describeCalendar(advice, words, hidden, told);

  /** @type {Map<string, number[]>} the states that share the rest of a sentence */
  const groups = new Map();
  for (const x of calendar.length ? visible : [...hidden, ...visible]) {
    const texts = plan.map((row) => describeCase(row[x], x, actions, words));
    const distinct = new Set(texts);
    if (distinct.size === 1 && distinct.has(NOTHING) && (groups.size || calendar.length)) continue;
    for (const text of distinct) {
      const heldActions = actions.filter((_, held) => texts[held] === text);
      const doing = distinct.size > 1 ? ` while doing ${listAlternatives(heldActions, named)}` : "";
      const rest = `${visible.includes(x) ? " shows itself" : ""}${doing}: ${text}.`;
      if (!groups.has(rest)) groups.set(rest, []);
      groups.get(rest)?.push(x);
    }
  }
  // If not all fit, the start's line stays, with those for the most states.
  const rank = (/** @type {number[]} */ seen) => (seen.includes(start) ? states.length + 1 : seen.length);
  const cut = groups.size > most;
  const kept = new Set([...groups.values()].sort((a, b) => rank(b) - rank(a)).slice(0, cut ? most - 1 : most));
  const lines = [...groups].flatMap(([rest, seen]) => {
    if (!kept.has(seen)) return [];
    const names = seen.map((x) => states[x]);
    if (visible.includes(seen[0])) return `When ${listAlternatives(names, named)}${rest}`;
    const general = seen.length > 1 && seen.length === hidden.length && rest[0] === ":";
    return general ? `Whatever you see${rest}` : `On seeing ${listAlternatives(names, named)}${rest}`;
  });
  if (cut) lines.push(`Other cases have ${formatCount(groups.size - kept.size, "more plan")}.`);
  return [...calendar, ...lines];
}

/** @type {(bound: number, units: Units) => string} both amounts are rounded up, so that they are still bounds */
export function formatBound(bound, units) {
  const [whole, level] = [bound, bound * units.level].map((value) => {
    const digit = 10 ** (Math.floor(Math.log10(value)) - 1);
    return formatAmount(Math.ceil(value / digit) * digit || Math.max(0, value), units);
  });
  return `${whole} (${level} ${units.each})`;
}

/**
 * How far from the best the advice may be, if the search did not end in a proof.
 * @param {Advice} advice
 * @param {Units} units
 * @param {string} [lead]
 */
export function describeGap({ converged, errorBound }, units, lead = "The search was cut short.") {
  if (converged) return;
  return `${lead} This advice is worth what is shown. Better advice may exist, but it cannot gain more than ${formatBound(errorBound, units)}.`;
}

/** @type {(waits: number[], maxWait: number) => string | undefined} says so if the forced look decides any of them */
export function warnOfCap(waits, maxWait) {
  const count = waits.filter((wait) => wait === maxWait).length;
  if (!count) return;
  const which =
    waits.length === 1 ? "This wait is" : count === 1 ? "One of these waits is" : `${count} of these waits are`;
  return `${which} the forced look at N = ${maxWait}: a cap, so the best wait may be longer.`;
}

/**
 * What the other rule between looks would gain or lose.
 * @param {{ hold: Advice, plan: Advice }} both
 * @param {Pick<Terms, "betweenLooks" | "maxWait">} terms
 * @param {Units} units
 * @param {number} [start]
 */
export function describeOtherMethod({ hold, plan }, { betweenLooks, maxWait = 0 }, units, start = 0) {
  const gains = plan.value[0].map((value, x) => value - hold.value[0][x]);
  const greatest = largest(gains);
  const slack = toleranceOf(plan);
  const capped = hold.plan[0].some(({ actions }) => actions.length === maxWait);
  const cap = capped ? `, for at most ${formatDuration(maxWait, units)},` : "";
  const lead =
    betweenLooks === "plan"
      ? `holding one action from look to look${cap} would lose`
      : "changing the action between looks would gain";
  if (greatest <= slack && !plan.converged)
    return capitalise(`${lead} at most ${formatBound(plan.errorBound + greatest, units)}.`);
  if (greatest <= slack) return capitalise(`${lead} nothing.`);
  const floor = plan.converged ? "" : "at least ";
  if (gains[start] > slack) return capitalise(`${lead} ${floor}${formatTotalAndRate(gains[start], units)}.`);
  const state = plan.states[gains.indexOf(greatest)];
  return capitalise(`${lead} most from “${state}”: ${floor}${formatTotalAndRate(greatest, units)}.`);
}

/** @type {(advice: Advice, units: Units, start?: number) => string} */
export function describeValue({ states, actions, value }, units, start = 0) {
  const worth = value[0][start];
  const doing = value.some((row) => Math.abs(row[start] - worth) > toleranceOf({ value }))
    ? `, while doing “${actions[0]}”,`
    : "";
  const sum = formatAmount(Math.abs(worth), units);
  const lead = `From “${states[start]}”${doing} this`;
  if (units.brief) return `${lead} ${worth < 0 ? "costs" : "is worth"} ${sum} in all.`;
  if (worth < 0) return `${lead} ${describeRate(worth, units)}, or ${sum} in all.`;
  return `${lead} is worth ${sum}, the same as a steady ${formatAmount(worth * units.level, units)} ${units.each}.`;
}

/**
 * A table with a further column for each setting, so that it stays one rectangle and rows from several files can be
 * stacked.
 * @type {(table: Table, resolved: { terms: Terms, numbers: Timed, units: Units }) => Table}
 */
export function withSettings({ columns, rows }, { terms, numbers, units: { own, money, perYear } }) {
  const endless = terms.horizon === undefined;
  const settings = {
    "between looks": terms.betweenLooks,
    "cost of a look": terms.observationCost,
    "switching cost": terms.switchingCost ?? 0,
    "discount per step": endless ? discountOf(terms, numbers) : "",
    "interest (% per year)": (endless && terms.interest) || "",
    "longest wait (steps)": (endless && terms.betweenLooks === "hold" && terms.maxWait) || "",
    "horizon (steps)": terms.horizon ?? "",
    "unit of time": own.step,
    "units per step": own.length,
    "steps per year": perYear ?? "",
    money,
    "states that show themselves": terms.visible ?? "",
    "parameters set": terms.set ?? "",
  };
  const values = Object.values(settings);
  return { columns: [...columns, ...Object.keys(settings)], rows: rows.map((row) => [...row, ...values]) };
}

/**
 * The advice for a spreadsheet: every number as a number, with the settings that produced it.
 * @param {Advice} advice
 * @param {{ terms: Terms, numbers: Timed, units: Units & Partial<Structure> }} resolved
 * @returns {Table}
 */
export function tabulateForExport(advice, resolved) {
  const { terms, units } = resolved;
  const rows = listCases(advice, Boolean(terms.switchingCost)).map(({ x, state, held = "", plan, value }) => {
    const { actions, repeatFrom } = plan;
    return [
      ...[state, held, describeCase(plan, x, advice.actions, { ...units, most: Infinity }), advice.actions[actions[0]]],
      ...(repeatFrom === undefined ? [actions.length, ""] : ["", actions.length - repeatFrom]),
      ...[value, value * units.level, advice.errorBound],
    ];
  });
  const columns = [
    ...["state", "action held", "advice", "first action", "steps to the next look", "steps in the cycle"],
    ...["value", `value ${units.per}`, "error bound"],
  ];
  return withSettings({ columns, rows }, resolved);
}
