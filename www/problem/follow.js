/** Keeps the settings that name a model's states, actions or parameters true when those are renamed or removed. */

import { renameInFormula } from "./formulas.js";
import { formatNames, parseNames, parseValues } from "./names.js";
import { formatTests, parseTests } from "./tests.js";

/** @typedef {Record<"states" | "actions" | "parameters", readonly string[]>} Names */

/**
 * A change to a model's names. A name that is in neither `renamed` nor `after` has been removed.
 * @typedef {{ before: Names, after: Names, renamed?: Partial<Record<keyof Names, Map<string, string>>> }} Renaming
 */

/** @type {(renaming: Renaming, kind: keyof Names, name: string) => string | undefined} */
export function findNewName({ before, after, renamed }, kind, name) {
  // A name that the model never had is the user's slip, and stays so that it can be pointed out.
  if (!before[kind].includes(name)) return name;
  return renamed?.[kind]?.get(name) ?? (after[kind].includes(name) ? name : undefined);
}

/** @type {(position: number | "", renaming: Renaming) => number | ""} of a state, counted from 1 */
export function followPosition(position, renaming) {
  const name = position && findNewName(renaming, "states", renaming.before.states[position - 1]);
  return (name && renaming.after.states.indexOf(name) + 1) || "";
}

/** @type {(name: string, renaming: Renaming) => string} of a parameter */
export const followName = (name, renaming) => findNewName(renaming, "parameters", name) ?? "";

/** @type {(list: string, renaming: Renaming) => string} of states */
export const followInList = (list, renaming) =>
  formatNames(parseNames(list).flatMap((name) => findNewName(renaming, "states", name) ?? []));

/** @type {(list: string, renaming: Renaming) => string} of parameters with their values */
export const followInValues = (list, renaming) =>
  [...(parseValues(list) ?? [])]
    .map(([name, value]) => [followName(name, renaming), value])
    .filter(([name]) => name)
    .map((pair) => pair.join(":"))
    .join(",");

/** @type {(text: string, renaming: Renaming) => string} of tests, with their actions, states and formulas */
export function followInTests(text, renaming) {
  /** @type {<T>(kind: keyof Names, record: Record<string, T>, follow: (value: T) => T) => Record<string, T>} */
  const followKeys = (kind, record, follow) =>
    Object.fromEntries(
      Object.entries(record).flatMap(([name, value]) => {
        const next = findNewName(renaming, kind, name);
        return next === undefined ? [] : [[next, follow(value)]];
      }),
    );
  const parameters = [...(renaming.renamed?.parameters ?? [])];
  /** @type {(entry: number | string) => number | string} */
  const followFormula = (entry) =>
    parameters.reduce((formula, [from, to]) => renameInFormula(formula, from, to), entry);
  return formatTests(
    followKeys("actions", parseTests(text) ?? {}, ({ detects, confirmingCost }) => ({
      detects: followKeys("states", detects, followFormula),
      confirmingCost: confirmingCost && followFormula(confirmingCost),
    })),
  );
}

/**
 * Renames the states and actions in a rule that is written in words. A name that was removed stays, as only the user
 * knows what should take its place.
 * @type {(rule: string, renaming: Renaming) => string}
 */
export function followInRule(rule, renaming) {
  const { states, actions } = renaming.before;
  // The longest goes first, so that "very worn" is not taken for "worn".
  const names = [...states, ...actions].filter(Boolean).sort((a, b) => b.length - a.length);
  if (!rule || !renaming.renamed || !names.length) return rule;
  const alternatives = names.map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join("|");
  const anyName = new RegExp(`(?<![\\p{L}\\p{N}_])(?:${alternatives})(?![\\p{L}\\p{N}_])(?=(.*:)?)`, "giu");
  return rule.replace(anyName, (word, beforeColon) => {
    // Where a state and an action share a name, it is the state before the line's colon, and the action after it.
    /** @type {(keyof Names)[]} */
    const kinds = beforeColon ? ["states", "actions"] : ["actions", "states"];
    for (const kind of kinds) {
      const name = renaming.before[kind].find((name) => name.toLowerCase() === word.toLowerCase());
      if (name) return renaming.renamed?.[kind]?.get(name) ?? word;
    }
    return word;
  });
}
