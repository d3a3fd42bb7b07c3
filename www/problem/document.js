/**
 * A document is every setting of a lesson as one value, which is replaced on each change and never altered. In the
 * lesson on a user's own problem, the model is one of those settings.
 */

/** @import { Lesson, Parameter, Settings } from "../types.js" */
/** @import { Renaming } from "./follow.js" */

/** @typedef {Lesson["parameters"]} Table */

/** @type {(row: Pick<Parameter, "belongs">) => boolean} */
export const isOfProblem = ({ belongs = "problem" }) => belongs === "problem";

/** @type {(table: Table, document: Settings, wanted: (row: Parameter) => unknown) => Settings} */
export const selectSettings = (table, document, wanted) =>
  Object.fromEntries(Object.entries(table).flatMap(([name, row]) => (wanted(row) ? [[name, document[name]]] : [])));

/** @type {(table: Table, document: Settings) => Settings} A model, which is the first setting, may bring its own. */
export function findDefaults(table, document) {
  const rows = Object.entries(table);
  const [[first, model] = []] = rows;
  const implied = first && document[first] !== undefined ? model?.implies?.(document[first]) : undefined;
  return Object.fromEntries(rows.map(([name, row]) => [name, implied?.[name] ?? row.default]));
}

/** @type {(before: Settings, after: Settings) => string[]} the names in `after` whose values differ from those before */
export const listChanges = (before, after) => Object.keys(after).filter((name) => after[name] !== before[name]);

/**
 * @param {Table} table
 * @param {Settings} document
 * @param {Settings} changes
 * @param {boolean} [afresh] whether to clear the view and the reader's progress, as for a new model
 * @returns {Settings} the same document, if nothing changes
 */
export function reviseDocument(table, document, changes, afresh) {
  const cleared = afresh && selectSettings(table, findDefaults(table, document), (row) => !isOfProblem(row));
  const revised = { ...document, ...cleared, ...changes };
  return listChanges(document, revised).length ? revised : document;
}

/** @type {(table: Table, document: Settings, renaming: Renaming) => Settings} the settings that name parts of the model */
export const followNames = (table, document, renaming) =>
  Object.fromEntries(
    Object.entries(table).flatMap(([name, row]) => (row.follow ? [[name, row.follow(document[name], renaming)]] : [])),
  );
