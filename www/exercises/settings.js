/** The options of a problem set, which are both settings on the page and flags of `obscost exercises`. */

import { numberField } from "../fields.js";

/** The kinds of question, in the order of a sheet. */
export const TOPICS = {
  belief: "The belief after some steps",
  rule: "The value of looking every m steps",
  sweep: "One cell of value iteration",
  wait: "The best wait",
  free: "What free looks are worth",
};

/** @typedef {keyof typeof TOPICS} Topic */
/** @typedef {{ variants: number, seed: number, questions: string }} Options */

const NAMES = /** @type {Topic[]} */ (Object.keys(TOPICS));

/** @type {(questions: string) => Topic[]} */
export const listTopics = (questions) => NAMES.filter((name) => questions.split(/[\s,]+/).includes(name));

export const RANGES = {
  variants: { label: "Variants", default: 30, min: 1, max: 500, integer: true },
  seed: { label: "Seed", default: 1, min: 0, max: 2 ** 32 - 1, integer: true },
};

export const FIELDS = {
  variants: { ...RANGES.variants, ...numberField(RANGES.variants) },
  seed: { ...RANGES.seed, ...numberField(RANGES.seed) },
  questions: {
    label: "Questions",
    default: NAMES.join(),
    expects: `some of ${NAMES.join(", ")}, with commas between`,
    /** @param {string} text */
    parse: (text) =>
      text.split(/[\s,]+/).every((name) => !name || Object.hasOwn(TOPICS, name)) ? listTopics(text).join() : undefined,
    format: String,
  },
};
