/** Turns the lines of a typed rule into a plan for each case, and fills in what they leave unsaid. */

import { listFirstNames } from "../problem/names.js";
import { trimPlan } from "../problem/structure.js";
import { readLine } from "./lines.js";
import { ROUNDED } from "./periods.js";
import { formatDuration } from "./plans.js";
import { failAt } from "./scanner.js";
import { FOUND_AGAIN, OTHER_CELLS, SEE_TABLE } from "./words.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Line, Names, Vocabulary } from "./lines.js" */
/** @import { Overhaul } from "./overhaul.js" */

/** Lines that stand beside the advice, and may be pasted with it. */
const ASIDE = /^\s*(From “.*”,? this (is worth|costs) |At time 0:\s*$|$)/;

/** @type {(text: string, names: Names, words: Vocabulary) => Line[]} */
const readLines = (text, names, words) =>
  text.split(/\r\n?|\n/).flatMap((line, index) => {
    if (line.endsWith(SEE_TABLE) || line === OTHER_CELLS)
      failAt(index + 1, "the advice was cut short here. Write the rest out, or start from the advice.");
    return ASIDE.test(line) || line.startsWith(FOUND_AGAIN) ? [] : readLine(line, index + 1, names, words);
  });

/** @type {(line: Line | undefined, usual: number, words: Vocabulary) => number} what fills a wait, which is never a one-off */
function chooseFiller(line, usual, words) {
  const last = line?.actions.at(-1) ?? usual;
  return words.oneOff?.includes(last) ? usual : last;
}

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
  if (ending === "never") return { actions: [usual], repeatFrom: 0 };
  if (!ending && general?.ending === "never") return { actions: [...actions, usual], repeatFrom: actions.length };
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
  // A calendar that runs between looks goes on after these actions.
  if (!ending && general?.beat !== undefined)
    return { actions: [...actions, ...general.actions.slice(actions.length)] };
  return { actions: actions.concat(Array(length - actions.length).fill(chooseFiller(general, usual, words))) };
}

/**
 * Makes one line of those that name no state. There may be two, if one says how often to look and the other how often
 * to do something.
 * @type {(lines: Line[], words: Vocabulary) => { general?: Line, overhaul?: Overhaul }}
 */
function joinGeneralLines(lines, words) {
  if (lines.length < 2) return { general: lines[0] };
  const looks = lines.find(({ actions }) => !actions.length);
  const calendar = lines.find(({ beat, repeatFrom }) => beat !== undefined && !repeatFrom);
  if (lines.length > 2 || !looks || !calendar) {
    const { number } = lines[lines.length - 1];
    return failAt(
      number,
      `line ${lines[0].number} is already for all the other states. Name this one's, before a colon.`,
    );
  }
  const { interval } = looks;
  if (!interval) return { general: calendar };
  const period = calendar.actions.length;
  const action = calendar.actions[Number(calendar.beat)];
  const ratio = Math.max(period / interval, interval / period);
  const times = Math.round(ratio);
  if (Math.abs(times / ratio - 1) > ROUNDED / 2) {
    const [first, second] = [interval, period].map((steps) => formatDuration(steps, words));
    failAt(calendar.number, `of ${first} and ${second}, one must be a whole multiple of the other.`);
  }
  if (period > interval || times === 1)
    return { general: looks, overhaul: { action, looks: times, steps: times * interval } };
  const actions = Array.from({ length: times }, () => calendar.actions).flat();
  return { general: { ...looks, actions, interval: actions.length, beat: calendar.beat } };
}

/**
 * @param {string} text a line for each plan, with the states that it is for before a colon
 * @param {Names & { findRemedies?: () => number[] }} names a state that has no line may begin with its remedy
 * @param {Vocabulary} words
 * @returns {{ plan: Plan[][], overhaul?: Overhaul, remedied: string[] }} `plan[held][state]`, what is also done after so
 *   many looks, and the states whose plans were given a first action that the text does not ask for
 * @throws an error that gives the line, and says what to write
 */
export function readRule(text, names, words) {
  const { states, actions, ranking, findRemedies } = names;
  const lines = readLines(text, names, words);
  const { general, overhaul } = joinGeneralLines(
    lines.filter((line) => !line.states.length),
    words,
  );

  /** @type {(Plan | undefined)[][]} */
  const given = actions.map(() => states.map(() => undefined));
  for (const line of lines.filter((line) => line.states.length)) {
    const plan = buildPlan(line, general, ranking[0], words);
    for (const held of line.heldActions.length ? new Set(line.heldActions) : actions.keys()) {
      for (const x of new Set(line.states)) {
        if (given[held][x]) failAt(line.number, `“${states[x]}” already has a plan.`);
        given[held][x] = plan;
      }
    }
  }

  const rest = general && buildPlan(general, general, ranking[0], words);
  // Nobody looks without meaning to act on what is found.
  const onlyLooks =
    general?.interval && lines.every((line) => !line.states.length) && (overhaul || !general.actions.length);
  /** @type {string[]} */
  const remedied = [];
  const unsaid = states.map((_, x) => {
    const found = words.visible?.includes(x) || words.finders?.[x].length;
    const unseen = words.canLook === false && !found && !rest;
    if (words.ended?.includes(x) || unseen) return { actions: [ranking[0]], repeatFrom: 0 };
    // Its plan starts afresh at each step that it shows, so a plan that began by waiting would wait for ever.
    // A test that finds the first state only confirms what the general line was written for.
    const remedy = (x ? found : words.visible?.includes(x)) || onlyLooks ? findRemedies?.()[x] : undefined;
    if (remedy === undefined || !rest || remedy === rest.actions[0]) return rest;
    if (given.some((row) => !row[x])) remedied.push(states[x]);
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
  return {
    plan: given.map((row) => row.map((plan, x) => trimPlan(plan ?? /** @type {Plan} */ (unsaid[x]), x, words))),
    overhaul,
    remedied,
  };
}
