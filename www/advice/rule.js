/** Reads the rule that a user follows today, written as the advice is, into a plan for each state. It needs no DOM. */

import { shown } from "../format.js";
import { some } from "./names.js";
import { lasting, plural } from "./plans.js";
import { CALENDAR, calendarOf } from "./units.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Words } from "./plans.js" */

/** @typedef {{ states: readonly string[], actions: readonly string[], rewards?: readonly ArrayLike<number | string>[] }} Names */

/**
 * One line, before its gaps are filled.
 * @typedef {object} Line
 * @property {number} number
 * @property {number[]} states none, if it is for all the rest
 * @property {number[]} actions
 * @property {"look" | "repeat"} [ending]
 * @property {number} [repeatFrom]
 * @property {number} [interval] from "inspect every 4 weeks"
 */

/** The most steps in one plan. */
const LONGEST = 10_000;

/** @type {(text: string) => string} */
const fold = (text) => text.toLowerCase().replace(/\s+/g, " ").trim();

/**
 * The actions, from the one that fills a rule's gaps: whichever earns most in the first state, as running does beside
 * replacing. The order in which files happen to list them says nothing.
 * @type {(names: Names) => number[]}
 */
export function usualFirst({ actions, rewards = [] }) {
  const earned = actions.map((_, action) => Number(rewards[0]?.[action]) || 0);
  return actions.map((_, action) => action).sort((a, b) => earned[b] - earned[a]);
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
    let [best, score, rest] = [-1, 0, ""];
    for (const text of new Set([this.rest, this.rest.replace(/^["“]/, "")])) {
      names.forEach((name, index) => {
        const [wanted, given] = [fold(name), text.slice(0, fold(name).length)];
        const after = text.slice(given.length);
        const merit = given.length + (given === name ? 0.5 : 0);
        if (merit <= score || fold(given) !== wanted || /^[\p{L}\p{N}]{2}/u.test(given.slice(-1) + after)) return;
        [best, score, rest] = [index, merit, text === this.rest ? after : after.replace(/^["”]/, "")];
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
    throw new Error(`Line ${this.number}: ${message}`);
  }
}

/**
 * The states before a colon. There are none if the line is for all the rest.
 * @type {(scanner: Scanner, states: readonly string[]) => number[]}
 */
function readStates(scanner, states) {
  const whole = scanner.rest;
  const found = [];
  do {
    let state = scanner.name(states);
    if (state === undefined && scanner.take(/^(on seeing|if|when) /i)) state = scanner.name(states);
    if (state === undefined) break;
    found.push(state);
    if (scanner.take(/^:/)) return found;
  } while (scanner.take(/^(, ?(or |and )?|or |and )/i));
  const stuck = scanner.next;
  scanner.rest = whole;
  if (scanner.take(/^(otherwise|else|always|whatever you see) ?[:,]?/i) || /^never |^[^:]*$/i.test(whole)) return [];
  return scanner.fail(`${stuck} is not a state. The states are ${some(states)}.`);
}

/**
 * A length of time, in steps, if one comes next.
 * @type {(scanner: Scanner, words: Required<Words>) => number | undefined}
 */
function readSteps(scanner, words) {
  const digits = scanner.take(/^-?\d*\.?\d+/);
  const nouns = [words.step, "step", ...CALENDAR.keys()];
  const unit = scanner.name(nouns.flatMap((noun) => [noun, plural(noun)]));
  if (digits === undefined && unit === undefined) return;
  const [count, noun] = [Number(digits ?? 1), nouns[(unit ?? 0) >> 1]];
  const converted = Number(calendarOf(words.step)) / Number(calendarOf(noun));
  const steps = count * (noun === words.step ? 1 / words.length : noun === "step" ? 1 : converted / words.length);
  if (Number.isNaN(steps))
    scanner.fail(`time is counted in ${plural(words.step)}, so “${plural(noun)}” cannot be used.`);
  if (!(steps > 0 && steps <= LONGEST)) {
    scanner.fail(`a length must be from ${lasting(1, words)} to ${lasting(LONGEST, words)}.`);
  }
  if (Math.abs(steps / Math.round(steps) - 1) > 1e-6) {
    const size = words.step === "step" ? "" : ` A step is ${lasting(1, words)}.`;
    scanner.fail(
      `${noun === words.step ? shown(count, 9) : lasting(count, { step: noun })} is not a whole number of steps.${size}`,
    );
  }
  return Math.round(steps);
}

/** @type {(scanner: Scanner, names: Names, words: Required<Words>) => Line} */
function readLine(scanner, names, words) {
  const [{ states, actions }, usuals] = [names, usualFirst(names)];
  /** @type {Line} */
  const line = { number: scanner.number, states: readStates(scanner, states), actions: [] };
  const looks = [words.look, "look", "inspect", "check"];
  const action = () => scanner.name(actions) ?? (scanner.take(/^action /i) ? scanner.name(actions) : undefined);
  const every = () => readSteps(scanner, words) ?? scanner.fail(`say how often, as in “every ${lasting(4, words)}”.`);
  const never = scanner.take(/^never /i);
  if (never && (scanner.name(looks) === undefined || !scanner.take(/^[:,]/))) {
    scanner.fail(`after “never ${words.look}:”, say what you do.`);
  }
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
      else if (scanner.name(looks) !== undefined) line.ending = "look";
      else scanner.fail(`${scanner.next} is not an action. Use ${some(actions)}, “${words.look}” or “repeat”.`);
      if (line.ending === "look" && scanner.take(/^every /i)) line.interval = every();
    } else if (scanner.take(/^for ?ever\b/i)) {
      Object.assign(line, { ending: "repeat", repeatFrom: line.actions.push(chosen) - 1 });
    } else if (/^(now and )?every /i.test(scanner.rest)) {
      const [now, period] = [scanner.take(/^now and /i), scanner.take(/^every /i) ? every() : 0];
      const named = scanner.take(/^,? ?with /i) ? action() : undefined;
      scanner.take(/^in between/i);
      const usual =
        named ??
        [...line.actions]
          .reverse()
          .concat(usuals)
          .find((other) => other !== chosen) ??
        chosen;
      const between = Array(period - 1).fill(usual);
      const cycle = now || line.actions.length ? [chosen, ...between] : [...between, chosen];
      Object.assign(line, { ending: "repeat", repeatFrom: line.actions.length, actions: line.actions.concat(cycle) });
    } else {
      scanner.take(/^for /i);
      line.actions = line.actions.concat(Array(readSteps(scanner, words) ?? 1).fill(chosen));
    }
    if (line.actions.length > LONGEST) scanner.fail(`a plan can last at most ${lasting(LONGEST, words)}.`);
  }
  scanner.take(/^[,;.]/);
  if (scanner.rest) scanner.fail(`the plan has ended before ${scanner.next}. Give each plan a line of its own.`);
  if (never && line.ending === "look") scanner.fail(`it says both “never” and “${words.look}”.`);
  if (never) line.ending = "repeat";
  if (line.actions.length <= (line.repeatFrom ?? 0) && !line.interval) {
    scanner.fail(`name an action first, as in “${actions[usuals[0]]} ${lasting(4, words)}, then ${words.look}”.`);
  }
  return line;
}

/**
 * @param {string} text a line for each plan, with the states that it is for before a colon
 * @param {Names} names
 * @param {Required<Words>} words
 * @returns {Plan[]} for each state
 * @throws an error that gives the line, and says what to write
 */
export function readRule(text, names, words) {
  const lines = text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => (line.trim() ? readLine(new Scanner(line, index + 1), names, words) : []));
  /** @type {(line: Line, message: string) => never} */
  const fail = ({ number }, message) => new Scanner("", number).fail(message);
  const [general, second] = lines.filter((line) => !line.states.length);
  if (second)
    fail(second, `line ${general.number} is already for all the other states. Name this one's, before a colon.`);

  /** @type {(line: Line) => Plan} one with no ending keeps to the general line's interval and its last action */
  function planOf(line) {
    const { actions, ending, repeatFrom = 0 } = line;
    if (ending === "repeat") return { actions, repeatFrom };
    const interval = line.interval ?? (ending ? actions.length : general?.ending === "look" && lengthOf(general));
    if (!interval) return fail(line, `end with “${words.look}”, or with “repeat” if you never do.`);
    if (actions.length > interval) {
      fail(
        line,
        `its actions take ${lasting(actions.length, words)}, but you ${words.look} after ${lasting(interval, words)}.`,
      );
    }
    return {
      actions: actions.concat(Array(interval - actions.length).fill(general?.actions.at(-1) ?? usualFirst(names)[0])),
    };
  }
  /** @param {Line} line */
  const lengthOf = (line) => line.interval ?? line.actions.length;

  /** @type {Map<number, Plan>} */
  const given = new Map();
  for (const line of lines) {
    const plan = planOf(line);
    for (const state of new Set(line.states)) {
      if (given.has(state)) fail(line, `“${names.states[state]}” already has a plan.`);
      given.set(state, plan);
    }
  }
  const rest = general && planOf(general);
  const missing = names.states.filter((_, state) => !given.has(state));
  if (missing.length && !rest) {
    throw new Error(`Nothing is said for ${some(missing)}. Add a line that begins “otherwise:”.`);
  }
  return names.states.map((_, state) => given.get(state) ?? rest);
}
