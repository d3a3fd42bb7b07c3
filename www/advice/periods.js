/** Reads how long and how often in a typed rule, as in "3 weeks", "twice a year" and "quarterly". */

import { formatNumber, pluralise } from "../format.js";
import { CALENDAR, countPerYear } from "../problem/time.js";
import { formatDuration, NUMBERS } from "./plans.js";

/** @import { Vocabulary } from "./lines.js" */
/** @import { Scanner } from "./scanner.js" */

/** A length of time is rounded to whole steps, unless that changes it by more than this share. */
export const ROUNDED = 0.1;
/** The most steps in one plan. */
export const LONGEST = 10_000;

/** Each word for how often, as a count and a unit. */
const ADVERBS = new Map(
  Object.entries({
    ...{ hourly: "1 hour", daily: "1 day", weekly: "1 week", fortnightly: "2 weeks", monthly: "1 month" },
    ...{ quarterly: "3 months", "half-yearly": "6 months", yearly: "1 year", annually: "1 year" },
  }),
);
const COUNT = `(?:\\d+|${NUMBERS.join("|")})`;
/** The words with which a period begins: "every", "once a", "4 times a", or an adverb. */
export const OFTEN = new RegExp(
  `^(?:(?:once |twice |${COUNT} times )?(?:every|each)\\b|(?:once|twice|${COUNT} times) (?:an?|per) |(?:${[...ADVERBS.keys()].join("|")})\\b)`,
  "i",
);

export const TIMES = new RegExp(`^(?:twice|(?!0)${COUNT} times)\\b`, "i");

/** @type {(phrase: string) => number} that it begins with, as in "six", "6 times" or "twice", or else NaN */
export function parseCount(phrase) {
  const [word] = phrase.toLowerCase().split(" ");
  return word === "twice" ? 2 : NUMBERS.indexOf(word) + 1 || Number(word);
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
 * @type {(scanner: Scanner, words: Vocabulary, times?: number) => number | undefined} it is shared among so many `times`
 */
export function readSteps(scanner, words, times = 1) {
  const digits = scanner.take(new RegExp(`^(?:-?\\d*\\.?\\d+|(?:${COUNT}|other|half an?|an?)(?= ))`, "i"));
  const nouns = [(words.own ?? words).step, "step", ...CALENDAR.keys()];
  const unit = scanner.name(nouns.flatMap((noun) => [noun, pluralise(noun)]));
  if (digits === undefined && unit === undefined) return;
  const spoken = /^other/i.test(String(digits)) ? 2 : /^half/i.test(String(digits)) ? 0.5 : 1;
  const count = (parseCount(digits ?? "1") || (/\d/.test(String(digits)) ? 0 : spoken)) / times;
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

/** @type {(scanner: Scanner, words: Vocabulary) => number | undefined} "every six months", "twice a year" or "quarterly", if that comes next */
export function readPeriod(scanner, words) {
  const often = scanner.take(OFTEN)?.toLowerCase();
  if (!often) return;
  scanner.rest = `${ADVERBS.get(often) ?? ""} ${scanner.rest}`.trim();
  const steps = readSteps(scanner, words, parseCount(often) || 1);
  return steps ?? scanner.fail(`say how often, as in “every ${formatDuration(4, words)}”.`);
}
