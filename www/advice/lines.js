/** Reads one line of a typed rule, which is written as the advice is. */

import { formatNumber, pluralise } from "../format.js";
import { listFirstNames } from "../problem/names.js";
import { CALENDAR, countPerYear } from "../problem/time.js";
import { formatDuration, NOTHING, UNTIL } from "./plans.js";

/** @import { Words } from "./plans.js" */

/** @typedef {Words & { step: string, length: number, look: string }} Vocabulary */
/** @typedef {{ states: readonly string[], actions: readonly string[], ranking: number[] }} Names `ranking` is from `usualFirst` */

/**
 * One line, before its gaps are filled.
 * @typedef {object} Line
 * @property {number} number
 * @property {number[]} states none, if it is for all the rest
 * @property {number[]} heldActions from "while doing run"; none, if it is for any
 * @property {number[]} actions
 * @property {"look" | "repeat" | "calendar"} [ending] "calendar" goes on with the general line's
 * @property {number} [repeatFrom]
 * @property {number} [interval] from "inspect every 4 weeks"
 * @property {number} [beat] from "replace every 12 weeks": the place of that action
 */

/** Words for a look that are known besides the user's own. */
const LOOKS = ["look", "inspect", "check", "screen", "test", "survey"];
/** A length of time is rounded to whole steps, unless that changes it by more than this share. */
const ROUNDED = 0.1;
/** The most steps in one plan. */
const LONGEST = 10_000;

/** @type {(text: string) => string} */
const normaliseName = (text) => text.toLowerCase().replace(/\s+/g, " ").trim();

/** @type {(number: number, message: string) => never} */
export function failAt(number, message) {
  throw new Error(`Line ${number}: ${message}`);
}

/** Takes words from the front of a line. */
class Scanner {
  /**
   * @param {string} text
   * @param {number} number the line's
   */
  constructor(text, number) {
    this.rest = text.replace(/\s+/g, " ").trim();
    this.number = number;
  }

  /** @param {RegExp} pattern */
  take(pattern) {
    const found = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(found?.length ?? 0).trimStart();
    return found;
  }

  /**
   * Takes the longest of these names, in quotes or not, and in any letter case. Names may hold any marks.
   * @param {readonly string[]} names
   * @returns {number | undefined} its index
   */
  name(names) {
    let best = -1;
    let score = 0;
    let rest = "";
    for (const text of new Set([this.rest, this.rest.replace(/^["“]/, "")])) {
      names.forEach((name, index) => {
        const wanted = normaliseName(name);
        const given = text.slice(0, wanted.length);
        const after = text.slice(given.length);
        const merit = given.length + (given === name ? 0.5 : 0);
        if (merit <= score || normaliseName(given) !== wanted || /^[\p{L}\p{N}]{2}/u.test(given.slice(-1) + after))
          return;
        best = index;
        score = merit;
        rest = text === this.rest ? after : after.replace(/^["”]/, "");
      });
    }
    if (best < 0) return;
    this.rest = rest.trimStart();
    return best;
  }

  /** The next phrase, in quotes. */
  get next() {
    return `“${(/^.[^,;:]{0,29}/.exec(this.rest)?.[0] ?? "").trim()}”`;
  }

  /** @type {(message: string) => never} */
  fail(message) {
    const cut = /^(…|\d+ others|Other cases have)/.test(this.rest);
    return failAt(
      this.number,
      cut ? "the advice was cut short here. Write the rest out, or start from the advice." : message,
    );
  }
}

/** @type {(scanner: Scanner, names: readonly string[]) => number[]} "a, b or c", as far as it is made of these names */
function readList(scanner, names) {
  const found = [];
  do {
    let index = scanner.name(names);
    if (index === undefined && scanner.take(/^(on seeing|if|when) /i)) index = scanner.name(names);
    if (index === undefined) break;
    found.push(index);
  } while (scanner.take(/^(, ?(or |and )?|or |and )/i));
  return found;
}

/**
 * The cases that a line is for, which come before a colon. There are none if it is for all the rest.
 * @type {(scanner: Scanner, names: Names) => Pick<Line, "states" | "heldActions" | "ending">}
 */
function readCases(scanner, names) {
  const whole = scanner.rest;
  const from = scanner.take(/^from /i) && scanner.name(names.states);
  if (typeof from === "number" && scanner.take(/^, ?(first |begin at once)/i)) {
    return { states: [from], heldActions: [], ending: "calendar" };
  }
  scanner.rest = whole;
  const states = readList(scanner, names.states);
  scanner.take(/^shows?( itself| themselves)?\b/i);
  const heldActions = scanner.take(/^while doing /i) ? readList(scanner, names.actions) : [];
  if (states.length && scanner.take(/^:/)) return { states, heldActions };
  const stuck = scanner.rest;
  scanner.rest = whole;
  if (scanner.take(/^(otherwise|else|always|whatever you see) ?[:,]?/i) || /^never |^[^:]*$/i.test(whole)) {
    return { states: [], heldActions: [] };
  }
  scanner.rest = stuck;
  return scanner.fail(`${scanner.next} is not a state. The states are ${listFirstNames(names.states)}.`);
}

/** @type {(noun: string, words: Vocabulary) => number} how many steps it lasts, or NaN if that is not known */
function countSteps(noun, words) {
  const { step, length, own = words, perYear } = words;
  if (noun === own.step) return 1 / own.length;
  if (noun === step) return 1 / length;
  if (noun === "step") return 1;
  const yearly = Number(countPerYear(noun));
  const unitsYearly = Number(countPerYear(own.step));
  // Half a year of shifts or working days is half of the user's own count.
  return perYear && yearly <= 12 && !(unitsYearly <= 12) ? perYear / yearly : unitsYearly / yearly / own.length;
}

/**
 * A length of time, in steps, if one comes next.
 * @type {(scanner: Scanner, words: Vocabulary) => number | undefined}
 */
function readSteps(scanner, words) {
  const digits = scanner.take(/^-?\d*\.?\d+/);
  const nouns = [(words.own ?? words).step, "step", ...CALENDAR.keys()];
  const unit = scanner.name(nouns.flatMap((noun) => [noun, pluralise(noun)]));
  if (digits === undefined && unit === undefined) return;
  const count = Number(digits ?? 1);
  const noun = nouns[(unit ?? 0) >> 1];
  const steps = count * countSteps(noun, words);
  if (Number.isNaN(steps))
    scanner.fail(`time is counted in ${pluralise(words.step)}, so “${pluralise(noun)}” cannot be used.`);
  if (!(steps >= 0.5 && steps < LONGEST + 0.5)) {
    scanner.fail(`a length must be from ${formatDuration(1, words)} to ${formatDuration(LONGEST, words)}.`);
  }
  if (Math.abs(Math.round(steps) / steps - 1) > ROUNDED) {
    const size = words.step === "step" ? "" : ` A step is ${formatDuration(1, words)}.`;
    scanner.fail(
      `${unit === undefined ? formatNumber(count, 9) : formatDuration(count, { step: noun })} is not a whole number of steps.${size}`,
    );
  }
  return Math.round(steps);
}

/**
 * @param {string} text
 * @param {number} number the line's, for errors
 * @param {Names} names
 * @param {Vocabulary} words
 * @returns {Line}
 */
export function readLine(text, number, names, words) {
  const scanner = new Scanner(text, number);
  const { actions, ranking } = names;
  const { ending: calendar, ...cases } = readCases(scanner, names);
  /** @type {Line} */
  const line = { number, ...cases, actions: [] };
  const looks = [words.look, ...LOOKS];
  const action = () => scanner.name(actions) ?? (scanner.take(/^action /i) ? scanner.name(actions) : undefined);
  const every = () =>
    readSteps(scanner, words) ?? scanner.fail(`say how often, as in “every ${formatDuration(4, words)}”.`);
  const never = scanner.take(/^never /i);
  if (never && (scanner.name(looks) === undefined || !scanner.take(/^[:,]/))) {
    scanner.fail(`after “never ${words.look}:”, say what you do.`);
  }
  if (scanner.name([NOTHING]) === 0) Object.assign(line, { ending: "repeat", actions: [ranking[0]] });
  /** Where a pattern in brackets began. */
  let opened = 0;
  while (!line.ending) {
    if (scanner.take(/^[;,] ?from then on,?/i)) line.repeatFrom = line.actions.length;
    scanner.take(/^[,;]? ?(and )?(then )?/i);
    if (/^\.?$/.test(scanner.rest)) break;
    const chosen = action();
    if (chosen === undefined && scanner.take(/^\(/)) opened = line.actions.length;
    else if (chosen === undefined && scanner.take(/^\)/)) {
      const times = Number.parseInt(
        scanner.take(/^[1-9]\d* times\b/i) ?? scanner.fail("after a bracket, say how many times."),
        10,
      );
      const pattern = line.actions.slice(opened);
      for (let time = 1; time < times && pattern.length && line.actions.length <= LONGEST; time++)
        line.actions.push(...pattern);
    } else if (chosen === undefined) {
      if (scanner.take(/^repeat\b/i)) line.ending = "repeat";
      else if (scanner.name(looks) !== undefined || /^every /i.test(scanner.rest)) line.ending = "look";
      else
        scanner.fail(`${scanner.next} is not an action. Use ${listFirstNames(actions)}, “${words.look}” or “repeat”.`);
      if (line.ending === "look" && scanner.take(/^every /i)) line.interval = every();
      else if (line.ending === "look" && scanner.take(/^(after|in) /i)) {
        // The wait runs from the start of the last action.
        const wait = readSteps(scanner, words) ?? scanner.fail(`say when, as in “after ${formatDuration(4, words)}”.`);
        line.actions = line.actions.concat(Array(wait - Math.min(1, line.actions.length)).fill(ranking[0]));
      }
    } else if (scanner.take(/^(for ?ever|to the end)\b/i) || scanner.name([UNTIL]) === 0) {
      Object.assign(line, { ending: "repeat", repeatFrom: line.actions.push(chosen) - 1 });
    } else if (/^(now and )?every /i.test(scanner.rest)) {
      const now = scanner.take(/^now and /i);
      const period = scanner.take(/^every /i) ? every() : 0;
      const named = scanner.take(/^,? ?with /i) ? action() : undefined;
      scanner.take(/^in between/i);
      const usual =
        named ??
        [...line.actions]
          .reverse()
          .concat(ranking)
          .find((other) => other !== chosen) ??
        chosen;
      const between = Array(period - 1).fill(usual);
      const cycle = now || line.actions.length ? [chosen, ...between] : [...between, chosen];
      const repeatFrom = line.actions.length;
      const beat = repeatFrom + cycle.indexOf(chosen);
      Object.assign(line, { ending: "repeat", repeatFrom, beat, actions: line.actions.concat(cycle) });
    } else {
      scanner.take(/^for /i);
      const times = Number.parseInt(scanner.take(/^[1-9]\d{0,4} times\b/i) ?? "0", 10);
      line.actions = line.actions.concat(Array(times || (readSteps(scanner, words) ?? 1)).fill(chosen));
    }
    if (line.actions.length > LONGEST) scanner.fail(`a plan can last at most ${formatDuration(LONGEST, words)}.`);
  }
  scanner.take(/^[,;.]/);
  if (scanner.rest) scanner.fail(`the plan has ended before ${scanner.next}. Give each plan a line of its own.`);
  if (never && line.ending === "look") scanner.fail(`it says both “never” and “${words.look}”.`);
  if (never) line.ending = "repeat";
  if (calendar && !line.ending) return { ...line, ending: calendar };
  if (line.actions.length <= (line.repeatFrom ?? 0) && !line.interval) {
    scanner.fail(
      `name an action first, as in “${actions[ranking[0]]} ${formatDuration(4, words)}, then ${words.look}”.`,
    );
  }
  return line;
}
