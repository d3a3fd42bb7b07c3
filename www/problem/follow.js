/** Keeps the settings that name a model's states, actions or parameters true when those are renamed or removed. */

import { formatNames, parseNames, parseValues } from "./names.js";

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

/** @type {(position: number, renaming: Renaming) => number} of a state, counted from 1 */
export function followPosition(position, renaming) {
  const name = findNewName(renaming, "states", renaming.before.states[position - 1]);
  return renaming.after.states.indexOf(String(name)) + 1 || 1;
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
