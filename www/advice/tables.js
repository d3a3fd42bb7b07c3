/** A policy as tables: to read, and to export with every digit. */

import { formatNumber, stripMarks } from "../format.js";
import { describeBound } from "./advice.js";
import { describeCase, formatDuration, waitOf } from "./plans.js";
import { formatAmount } from "./units.js";
import { chooseSign, joinPresent, listCases, warnOfCap } from "./words.js";

/** @import { FiniteSolution } from "../api-types.js" */
/** @import { Optimum } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Table } from "../types.js" */

/** The table cuts a plan short after this many items. The CSV file has them all. */
const ITEMS = 24;

/**
 * For a table or a figure that may stand alone: says so if the policy is not proved, or if the forced look decides any wait.
 * @type {(policy: Optimum, resolved: Resolved) => string | undefined}
 */
export function describeCaveat(policy, resolved) {
  if (!policy.converged) return describeBound(policy, resolved);
  const waits = listCases(policy, Boolean(resolved.problem.switchingCost)).map(({ plan }) => plan.actions.length);
  return warnOfCap(waits, Number(resolved.conditions.maxWait));
}

/** @type {(resolved: Resolved) => string} what a step is, and how it is discounted */
export function describeDiscount({ problem, numbers, settings, conditions, units }) {
  const length = numbers.kind === "rates" ? numbers.step : 1;
  const each = conditions.horizon
    ? ""
    : `, so the discount is ${formatNumber(problem.discount ** (1 / length))} for each unit`;
  return joinPresent([
    length !== 1 && !settings.timeUnit && `A step is ${formatNumber(length)} units of time${each}.`,
    units.own.length !== 1 && `A step is ${formatDuration(1, units)}.`,
    settings.interest &&
      `At ${settings.interest}% a year, the discount is ${formatNumber(problem.discount, 7)} a step.`,
  ]);
}

/** @type {(policy: Optimum, resolved: Resolved) => { text: string, table: Table, csv: Table }} a row for each case */
export function tabulate(policy, resolved) {
  const { problem, units } = resolved;
  const { holdsAction, maxWait, horizon } = resolved.conditions;
  const byHeld = Boolean(problem.switchingCost);
  const { sign, noun } = chooseSign(policy.value.flat());
  const rows = listCases(policy, byHeld).map(({ x, state, held, plan, value }) => {
    const wait = waitOf(plan);
    const next = {
      value: wait ? formatDuration(wait, units) : "never",
      marked: wait !== undefined && wait === maxWait,
    };
    // Holding an action that acts at once means doing it again at every step.
    const again = units.instant.includes(plan.actions[0]) && wait !== 1 ? " at every step" : "";
    const what = holdsAction
      ? [policy.actions[plan.actions[0]] + again, next]
      : [describeCase(plan, x, policy.actions, { ...units, most: ITEMS })];
    const worth = units.money ? formatAmount(sign * value, units, 5) : sign * value;
    const seen = units.visible.includes(x) ? { value: state, aside: "shows itself" } : state;
    return [
      seen,
      ...(held === undefined ? [] : [held]),
      ...what,
      worth,
      formatAmount(sign * value * units.level, units),
    ];
  });
  const columns = [
    ...[units.canLook ? "On seeing" : "From", ...(byHeld ? ["while doing"] : []), "do"],
    ...(holdsAction ? [`${units.look} again after`] : []),
    ...[noun, units.per],
  ];
  const text = joinPresent([horizon && "This is the advice at time 0.", describeDiscount(resolved)]);
  return { text, table: { columns, rows }, csv: tabulateForExport(policy, resolved) };
}

/**
 * What to do on seeing each state at each time before the horizon.
 * @type {(schedule: FiniteSolution, resolved: Resolved) => { time: number, state: string, held: string | null, action: string, wait: number | null, value: number }[]}
 */
export const listSchedule = ({ states, actions, action, wait, valueAt }, { problem }) =>
  states.flatMap((state, x) =>
    (problem.switchingCost ? actions : [null]).flatMap((held, h) =>
      action.map((choices, time) => {
        const a = choices[h][x];
        return { time, state, held, action: actions[a], wait: wait[time][a][x] || null, value: valueAt[time][h][x] };
      }),
    ),
  );

/** @type {(schedule: FiniteSolution, resolved: Resolved) => { table: Table, csv: Table }} the table joins like times in one row */
export function tabulateSchedule(schedule, resolved) {
  const { problem, units } = resolved;
  const entries = listSchedule(schedule, resolved);
  const firsts = entries.flatMap(({ time, action, wait }, index) =>
    time && action === entries[index - 1].action && wait === entries[index - 1].wait ? [] : index,
  );
  const rows = firsts.map((first, row) => {
    const { time, state, held, action, wait } = entries[first];
    const last = entries[(firsts[row + 1] ?? entries.length) - 1].time;
    const times = last > time ? `${time} to ${last}` : String(time);
    return [state, ...(held === null ? [] : [held]), times, action, wait ? formatDuration(wait, units) : "never"];
  });
  const columns = [
    "On seeing",
    ...(problem.switchingCost ? ["while doing"] : []),
    "at step",
    "do",
    `${units.look} again after`,
  ];
  const csv = {
    columns: ["state", "action held", "time (steps)", "action", "steps to the next look", "value"],
    rows: entries.map(({ time, state, held, action, wait, value }) => [
      state,
      held ?? "",
      time,
      action,
      wait ?? "",
      value,
    ]),
  };
  return { table: { columns, rows }, csv: withSettings(csv, resolved) };
}

/**
 * A table with a further column for each setting, so that it stays one rectangle and rows from several files can be
 * stacked.
 * @type {(table: Table, resolved: Resolved) => Table}
 */
export function withSettings({ columns, rows }, { problem, settings, conditions, units: { own, money, perYear } }) {
  const extra = {
    "between looks": conditions.holdsAction ? "hold" : "plan",
    "cost of a look": problem.observationCost < Infinity ? problem.observationCost : "none",
    "switching cost": settings.switchingCost ?? 0,
    "discount per step": conditions.horizon ? "" : problem.discount,
    "interest (% per year)": settings.interest ?? "",
    "longest wait (steps)": conditions.maxWait ?? "",
    "horizon (steps)": conditions.horizon ?? "",
    "unit of time": own.step,
    "units per step": own.length,
    "steps per year": perYear ?? "",
    money,
    "states that show themselves": settings.visible ?? "",
    "parameters set": settings.set ?? "",
    tests: settings.reveals ?? "",
  };
  const values = Object.values(extra);
  return { columns: [...columns, ...Object.keys(extra)], rows: rows.map((row) => [...row, ...values]) };
}

/** @type {(policy: Optimum, resolved: Resolved) => Table} for a spreadsheet: every number as a number, with the settings */
export function tabulateForExport(policy, resolved) {
  const { problem, units } = resolved;
  const rows = listCases(policy, Boolean(problem.switchingCost)).map(({ x, state, held = "", plan, value }) => {
    const { actions, repeatFrom } = plan;
    const words = stripMarks(describeCase(plan, x, policy.actions, { ...units, most: Infinity }));
    return [
      ...[state, held, words, policy.actions[actions[0]]],
      ...(repeatFrom === undefined ? [actions.length, ""] : ["", actions.length - repeatFrom]),
      ...[value, value * units.level, policy.errorBound],
    ];
  });
  const columns = [
    ...["state", "action held", "advice", "first action", "steps to the next look", "steps in the cycle"],
    ...["value", `value ${units.per}`, "error bound"],
  ];
  return withSettings({ columns, rows }, resolved);
}
