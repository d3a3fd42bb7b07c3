/** Reads one line of a typed rule, which is written as the advice is. */

import { listFirstNames } from "../problem/names.js";
import { LONGEST, OFTEN, parseCount, readPeriod, readSteps, TIMES } from "./periods.js";
import { formatDuration, NOTHING, UNTIL } from "./plans.js";
import { Scanner } from "./scanner.js";

/** @import { Wording } from "./plans.js" */

/** @typedef {Wording & { step: string, length: number, look: string }} Vocabulary */
/** @typedef {{ states: readonly string[], actions: readonly string[], ranking: number[] }} Names `ranking` is from `rankActions` */

/**
 * One line, before its gaps are filled.
 * @typedef {object} Line
 * @property {number} number
 * @property {number[]} states none, if it is for all the rest
 * @property {number[]} heldActions from "while doing run"; none, if it is for any
 * @property {number[]} actions
 * @property {"look" | "repeat" | "calendar" | "never"} [ending] "calendar" goes on with the general line's, and "never"
 *   says only that no look is made
 * @property {number} [repeatFrom]
 * @property {number} [interval] from "inspect every 4 weeks"
 * @property {number} [beat] from "replace every 12 weeks": the place of that action
 */

/** Words for a look that are known besides the user's own. */
const LOOKS = ["look", "inspect", "check", "screen", "test", "survey"];

/** @type {(scanner: Scanner, names: readonly string[]) => number[]} "a, b or c", as far as it is made of these names */
function readList(scanner, names) {
  const found = [];
  do {
    let index = scanner.name(names);
    if (index === undefined && scanner.take(/^(on seeing|if|when|from|at) /i)) index = scanner.name(names);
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
  // "Unless “failed” shows itself, never inspect: …" is the line for all the rest.
  scanner.take(/^unless .* shows itself, (?=never )/i);
  const whole = scanner.rest;
  const from = scanner.take(/^from /i) && scanner.name(names.states);
  if (typeof from === "number" && scanner.take(/^, ?(first |begin at once)/i)) {
    return { states: [from], heldActions: [], ending: "calendar" };
  }
  scanner.rest = whole;
  // What is done on finding a state does not depend on which test found it.
  const found = scanner.take(/^if /i) && readList(scanner, names.actions).length && scanner.take(/^finds /i);
  if (!found) scanner.rest = whole;
  const states = readList(scanner, names.states);
  scanner.take(/^(shows?( itself| themselves)?|is found)\b/i);
  const heldActions = scanner.take(/^while doing /i) ? readList(scanner, names.actions) : [];
  if (states.length && scanner.take(/^:/)) return { states, heldActions };
  const stuck = scanner.rest;
  scanner.rest = whole;
  if (
    scanner.take(/^(otherwise|else|always|whatever you see|whatever a look shows) ?[:,]?/i) ||
    /^never |^[^:]*$/i.test(whole)
  ) {
    return { states: [], heldActions: [] };
  }
  scanner.rest = stuck;
  return scanner.fail(`${scanner.next} is not a state. The states are ${listFirstNames(names.states)}.`);
}

/** Reads the plan in a line, phrase by phrase. */
class PlanReader {
  /**
   * @param {Scanner} scanner
   * @param {Line} line which is filled in
   * @param {Names} names
   * @param {Vocabulary} words
   */
  constructor(scanner, line, names, words) {
    this.scanner = scanner;
    this.line = line;
    this.names = names;
    this.words = words;
    /** Where a pattern in brackets began. */
    this.opened = 0;
  }

  readAction() {
    const { scanner, names } = this;
    return scanner.name(names.actions) ?? (scanner.take(/^action /i) ? scanner.name(names.actions) : undefined);
  }

  /** @type {(action: number, steps: number) => void} */
  add(action, steps) {
    this.line.actions = this.line.actions.concat(Array(steps).fill(action));
  }

  /** @type {(steps: number | undefined) => void} lets time pass, counted from the start of the last action */
  wait(steps) {
    const length = steps ?? this.scanner.fail(`say when, as in “after ${formatDuration(4, this.words)}”.`);
    this.add(this.names.ranking[0], length - Math.min(1, this.line.actions.length));
  }

  /** What follows the word for a look: how often it is made, or when. */
  readLook() {
    const { scanner, line, words } = this;
    line.ending = "look";
    line.interval = readPeriod(scanner, words);
    if (line.interval) return;
    const after = scanner.take(/^(after|in) /i);
    if (after || / after the last\b/i.test(scanner.rest)) this.wait(readSteps(scanner, words));
    scanner.take(/^after the last\b/i);
  }

  /** @type {(action: number, period: number, now: boolean) => void} "replace every 12 weeks", which ends the plan */
  readCalendar(action, period, now) {
    const { scanner, line, names, words } = this;
    const rest = scanner.rest;
    const named = scanner.take(/^,? ?with /i) ? this.readAction() : undefined;
    if (named === undefined || OFTEN.test(scanner.rest)) scanner.rest = rest;
    scanner.take(/^in between/i);
    const candidates = [...line.actions.toReversed(), ...names.ranking];
    const filler = scanner.rest === rest ? candidates.find((a) => a !== action && !words.oneOff?.includes(a)) : named;
    const between = Array(period - 1).fill(filler ?? action);
    const cycle = now || line.actions.length ? [action, ...between] : [...between, action];
    const repeatFrom = line.actions.length;
    const beat = repeatFrom + cycle.indexOf(action);
    Object.assign(line, { ending: "repeat", repeatFrom, beat, actions: line.actions.concat(cycle) });
  }

  /** @type {(action: number) => void} what follows an action's name: how long, how often or how many times */
  readLength(action) {
    const { scanner, line, words } = this;
    if (scanner.take(/^(for ?ever|to the end)\b/i) || scanner.name([UNTIL]) === 0) {
      Object.assign(line, { ending: "repeat", repeatFrom: line.actions.push(action) - 1 });
      return;
    }
    const now = Boolean(scanner.take(/^now and /i));
    const period = readPeriod(scanner, words);
    if (period) return this.readCalendar(action, period, now);
    scanner.take(/^(for |, ?(?=\d+ times))/i);
    const times = parseCount(scanner.take(TIMES) ?? "0");
    if (times) {
      const apart = /^,[^,;]* apart\b/i.test(scanner.rest) && scanner.take(/^,/) && readSteps(scanner, words);
      scanner.take(/^apart\b/i);
      for (let time = 0; time < times && line.actions.length <= LONGEST; time++) {
        if (time) this.wait(apart || 1);
        line.actions.push(action);
      }
    } else if (words.instant?.includes(action)) {
      // An action that acts at once is done once, however long a time it is given.
      line.actions.push(action);
      this.wait(readSteps(scanner, words) ?? 1);
    } else this.add(action, readSteps(scanner, words) ?? 1);
  }

  /** "(left, right) 5 times" */
  closePattern() {
    const { scanner, line } = this;
    const count = scanner.take(/^[1-9]\d* times\b/i) ?? scanner.fail("after a bracket, say how many times.");
    const pattern = line.actions.slice(this.opened);
    for (let time = 1; time < Number.parseInt(count, 10) && pattern.length && line.actions.length <= LONGEST; time++)
      line.actions.push(...pattern);
  }

  readPhrase() {
    const { scanner, line, names, words } = this;
    const action = this.readAction();
    if (action !== undefined) this.readLength(action);
    else if (scanner.take(/^\(/)) this.opened = line.actions.length;
    else if (scanner.take(/^\)/)) this.closePattern();
    else if (scanner.take(/^repeat\b/i)) line.ending = "repeat";
    else if (scanner.take(/^let /i)) {
      this.wait(readSteps(scanner, words));
      scanner.take(/^pass\b/i);
    } else if (scanner.name([words.look, ...LOOKS]) !== undefined || OFTEN.test(scanner.rest)) this.readLook();
    else if (!scanner.take(/^go\b/i)) {
      // "3 steps north"
      const rest = scanner.rest;
      const steps = words.directions ? readSteps(scanner, words) : undefined;
      const direction = this.readAction();
      if (steps && direction !== undefined) return this.add(direction, steps);
      scanner.rest = rest;
      scanner.fail(
        `${scanner.next} is not an action. Use ${listFirstNames(names.actions)}, “${words.look}” or “repeat”.`,
      );
    }
  }
}

/** @type {(scanner: Scanner, line: Line, names: Names, words: Vocabulary) => Line} */
function readPlan(scanner, line, names, words) {
  const { actions, ranking } = names;
  const reader = new PlanReader(scanner, line, names, words);
  const never = scanner.take(/^never\b/i);
  if (
    never &&
    (scanner.name([words.look, ...LOOKS]) === undefined || scanner.take(/^([:,;]|and\b|\.?$)/) === undefined)
  )
    scanner.fail(`write “never ${words.look}”, and after a colon what you do.`);
  if (never && !scanner.rest) return { ...line, ending: "never" };
  if (scanner.name([NOTHING]) === 0) Object.assign(line, { ending: "repeat", actions: [ranking[0]] });
  while (!line.ending) {
    if (scanner.take(/^[;,] ?from then on,?/i)) line.repeatFrom = line.actions.length;
    scanner.take(/^[,;]? ?(and )?(then )?/i);
    if (/^\.?$/.test(scanner.rest)) break;
    reader.readPhrase();
    if (line.actions.length > LONGEST) scanner.fail(`a plan can last at most ${formatDuration(LONGEST, words)}.`);
  }
  if (never && line.ending === "look") scanner.fail(`it says both “never” and “${words.look}”.`);
  if (line.actions.length <= (line.repeatFrom ?? 0) && !line.interval)
    scanner.fail(
      `name an action first, as in “${actions[ranking[0]]} ${formatDuration(4, words)}, then ${words.look}”.`,
    );
  return never ? { ...line, ending: "repeat" } : line;
}

/**
 * @param {string} text
 * @param {number} number the line's, for errors
 * @param {Names} names
 * @param {Vocabulary} words
 * @returns {Line[]} two, if it gives two periods, as in "inspect monthly and service yearly"
 */
export function readLine(text, number, names, words) {
  const scanner = new Scanner(text, number);
  const { ending, ...cases } = readCases(scanner, names);
  const atOnce = ending && !/[^.]/.test(scanner.rest);
  /** @type {Line} */
  const line = { number, ...cases, actions: [] };
  const lines = [atOnce ? line : readPlan(scanner, line, names, words)];
  const [{ interval, beat }] = lines;
  lines[0].ending ??= ending;
  scanner.take(/^[,;.]/);
  if (scanner.rest && !cases.states.length && (interval || beat !== undefined)) {
    scanner.take(/^(and|with) /i);
    lines.push(readPlan(scanner, { number, ...cases, actions: [] }, names, words));
    scanner.take(/^\./);
  }
  if (scanner.rest) scanner.fail(`the plan has ended before ${scanner.next}. Give each plan a line of its own.`);
  return lines;
}
