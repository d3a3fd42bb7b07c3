/** Turns the lines of a typed rule into a plan for each case, and fills in what they leave unsaid. */

import { listFirstNames } from "../problem/names.js";
import { trimPlan } from "../problem/structure.js";
import { failAt, readLine } from "./lines.js";
import { formatDuration } from "./plans.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Line, Names, Vocabulary } from "./lines.js" */
/** @import { Structure } from "../problem/structure.js" */

/** The sentence that follows the advice, and may be pasted with it. */
const WORTH = /^\s*From “.*”,? this (is worth|costs) /;

/** @type {(text: string, names: Names, words: Vocabulary) => Line[]} */
const readLines = (text, names, words) =>
  text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => (line.trim() && !WORTH.test(line) ? readLine(line, index + 1, names, words) : []));

/** @type {(text: string, names: Names, words: Vocabulary) => number | undefined} if the rule says only how often to look */
export function readBareInterval(text, names, words) {
  const [line, second] = readLines(text, names, words);
  return line && !second && !line.states.length && !line.actions.length ? line.interval : undefined;
}

/**
 * A line's plan. One with no ending keeps to the general line: to its interval and its last action, or to its calendar.
 * @type {(line: Line, general: Line | undefined, usual: number, words: Vocabulary) => Plan}
 */
function buildPlan({ number, actions, ending, repeatFrom = 0, interval }, general, usual, words) {
  if (ending === "repeat") return { actions, repeatFrom };
  if (ending !== "look" && general?.ending === "repeat") {
    const { actions: all, repeatFrom: from = 0, beat = from } = general;
    const cycle = [...all.slice(beat), ...all.slice(from, beat)];
    if (ending) return { actions: [...actions, ...cycle], repeatFrom: actions.length };
    // A replacement out of turn starts the count again.
    if (general.beat !== undefined && actions.at(-1) === cycle[0]) {
      return { actions: [...actions.slice(0, -1), ...cycle], repeatFrom: actions.length - 1 };
    }
    return { actions: [...actions, ...all], repeatFrom: actions.length + from };
  }
  if (ending === "calendar")
    return failAt(number, `this needs a calendar to go on with, in a line such as “never ${words.look}: …”.`);
  const regular = general?.ending === "look" && (general.interval ?? general.actions.length);
  const length = interval ?? (ending ? actions.length : regular);
  if (!length) return failAt(number, `end with “${words.look}”, or with “repeat” if you never do.`);
  if (actions.length > length) {
    failAt(
      number,
      `its actions take ${formatDuration(actions.length, words)}, but you ${words.look} after ${formatDuration(length, words)}.`,
    );
  }
  return { actions: actions.concat(Array(length - actions.length).fill(general?.actions.at(-1) ?? usual)) };
}

/**
 * @param {string} text a line for each plan, with the states that it is for before a colon
 * @param {Names & { remedies?: number[] }} names a state that shows itself, and has no line, begins with its remedy
 * @param {Vocabulary & Partial<Structure>} words
 * @returns {Plan[][]} `[held][state]`
 * @throws an error that gives the line, and says what to write
 */
export function readRule(text, names, words) {
  const { states, actions, ranking, remedies } = names;
  const lines = readLines(text, names, words);
  const [general, second] = lines.filter((line) => !line.states.length);
  if (second) {
    failAt(
      second.number,
      `line ${general.number} is already for all the other states. Name this one's, before a colon.`,
    );
  }

  /** @type {(Plan | undefined)[][]} */
  const given = actions.map(() => states.map(() => undefined));
  for (const line of lines) {
    const plan = buildPlan(line, general, ranking[0], words);
    for (const held of line.heldActions.length ? new Set(line.heldActions) : actions.keys()) {
      for (const x of new Set(line.states)) {
        if (given[held][x]) failAt(line.number, `“${states[x]}” already has a plan.`);
        given[held][x] = plan;
      }
    }
  }

  const rest = general && buildPlan(general, general, ranking[0], words);
  const unsaid = states.map((_, x) => {
    if (words.ended?.includes(x)) return { actions: [ranking[0]], repeatFrom: 0 };
    // Its plan starts afresh at each step that it shows, so a plan that began by waiting would wait for ever.
    const remedy = words.visible?.includes(x) ? remedies?.[x] : undefined;
    if (remedy === undefined || !rest || remedy === rest.actions[0]) return rest;
    return buildPlan(
      { number: general.number, states: [x], heldActions: [], actions: [remedy] },
      general,
      ranking[0],
      words,
    );
  });
  const missing = states.filter((_, x) => !unsaid[x] && given.some((row) => !row[x]));
  if (missing.length)
    throw new Error(`Nothing is said for ${listFirstNames(missing)}. Add a line that begins “otherwise:”.`);
  return given.map((row) => row.map((plan, x) => trimPlan(plan ?? unsaid[x], x, words)));
}
