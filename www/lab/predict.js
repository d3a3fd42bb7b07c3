/** The questions that end a story. The reader guesses which way a result moves, and the solver marks the guess. */

import { token } from "../element/parameters.js";
import { shown } from "../format.js";

/** @import { Cell, Lesson, Solver, View } from "../types.js" */

/**
 * A result to predict.
 * @template S
 * @typedef {object} Outcome
 * @property {string} label with its unit, such as "Steps between looks"
 * @property {[string, string, string]} guesses the words for lower, the same and higher
 * @property {(settings: S, solver: Solver) => number} measure `Infinity` stands for never
 */

/**
 * @template S
 * @typedef {object} Question
 * @property {string} ask
 * @property {Partial<S>} [from] the case before, as changes from the lesson's defaults
 * @property {Partial<S>} to what then changes
 * @property {Outcome<S>} outcome
 * @property {string} why the mechanism, with no numbers
 */

/** @type {[string, string, string]} */
export const LENGTH = ["Shorter", "The same", "Longer"];
/** @type {[string, string, string]} */
export const AMOUNT = ["Lower", "The same", "Higher"];

/** @type {(value: number) => string} */
const spoken = (value) => (value === Number.POSITIVE_INFINITY ? "never" : shown(value, 5));

/**
 * The result before and after, and the index of the right guess. Results that read the same are the same.
 * @template S
 * @param {Question<S>} question
 * @param {S} defaults
 * @param {Solver} solver
 */
function marked({ from, to, outcome }, defaults, solver) {
  const [before, after] = [from, { ...from, ...to }].map((changes) =>
    solver.memo(["outcome", outcome.label, defaults, changes], () =>
      outcome.measure({ ...defaults, ...changes }, solver),
    ),
  );
  return { before, after, right: spoken(before) === spoken(after) ? 1 : after < before ? 0 : 2 };
}

/**
 * Gives a lesson the panel `predict`. Its setting `guesses` has a digit for each guess, and an `n` for each move to
 * the next question. The questions start from the defaults, whatever the other settings are.
 * @template {Record<string, unknown>} S
 * @param {Lesson<S>} lesson
 * @param {Question<S>[]} questions
 * @returns {Lesson}
 */
export function withPredictions(lesson, questions) {
  const { parameters, panels } = lesson;
  const defaults = /** @type {S} */ (
    Object.fromEntries(Object.entries(parameters).map(([name, one]) => [name, one.default]))
  );

  /** @type {(settings: { guesses?: string }, solver: Solver) => View} */
  function compute({ guesses: sofar = "" }, solver) {
    const guesses = sofar.split("n");
    const index = guesses.length - 1;
    const { ask, from, to, outcome, why } = questions[index];
    /** @type {Cell[][]} */
    const rows = Object.keys({ ...from, ...to }).map((name) => {
      const { label, symbol, format, worded = format } = parameters[name];
      const before = from?.[name] ?? defaults[name];
      return [
        symbol ? `${label} ${symbol}` : label,
        ...[before, to[name] ?? before].map((value) => worded(/** @type {S[string]} */ (value))),
      ];
    });
    const columns = [`Question ${index + 1} of ${questions.length}`, "before", "after"];
    if (!guesses[index]) {
      return {
        text: ask,
        table: { columns, rows: [...rows, [outcome.label, "?", "?"]] },
        buttons: outcome.guesses.map((label, guess) => ({ label, set: { guesses: sofar + guess } })),
      };
    }

    const marks = guesses.map((_, i) => marked(questions[i], defaults, solver));
    const { before, after, right } = marks[index];
    const [guessed, answer] = [Number(guesses[index]), right].map((guess) => outcome.guesses[guess].toLowerCase());
    const verdict =
      guessed === answer ? `✓ Right: ${answer}.` : `✗ You said ${guessed}, but the solver finds: ${answer}.`;
    const score = marks.filter((mark, i) => mark.right === Number(guesses[i])).length;
    const last = index === questions.length - 1;
    return {
      text: `${verdict} ${why}${last ? ` You got ${score} of ${questions.length}.` : ""}`,
      table: { columns, rows: [...rows, [outcome.label, spoken(before), { value: spoken(after), marked: true }]] },
      buttons: [
        last
          ? { label: "Start again", set: { guesses: "" } }
          : { label: "Next question", set: { guesses: `${sofar}n` }, primary: true },
      ],
    };
  }

  const guesses = token({
    label: "Guesses",
    default: "",
    pattern: new RegExp(`^([012]n){0,${questions.length - 1}}[012]?$`),
    expects: `up to ${questions.length} of the guesses 0, 1 and 2, with n between them`,
    place: "predict",
  });
  return {
    ...lesson,
    parameters: { ...parameters, guesses },
    panels: [...panels, { id: "predict", title: "Guess first, then see", extra: true, plain: true, compute }],
  };
}
