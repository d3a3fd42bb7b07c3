/** The figure `predict`: the reader guesses which way a result moves, and the solver marks the guess. */

import { token } from "../element/parameters.js";
import { formatNumber } from "../format.js";
import { asWork } from "../work/sweep.js";

/** @import { Cell, Lesson, Panel, Parameter, Solver, Work } from "../types.js" */

/**
 * A result. `Infinity` stands for never.
 * @typedef {{ value: number, words?: string, advice?: string }} Result `words` is the value with its unit
 */

/**
 * A result to predict.
 * @template S
 * @typedef {object} Outcome
 * @property {string} label with its unit, such as "Steps between looks"
 * @property {string[]} guesses the words for lower, the same and higher
 * @property {(settings: S, solver: Solver) => number | Work<number | Result>} measure
 */

/**
 * @template S
 * @typedef {object} Question
 * @property {string} ask
 * @property {Partial<S>} [from] the case before, as changes from the quiz's settings
 * @property {Partial<S>} to what then changes
 * @property {Cell[][]} [changes] what changes, before and after, if the settings' own labels will not do
 * @property {Outcome<S>} outcome
 * @property {string} why the mechanism, with no numbers
 */

/**
 * @template S
 * @typedef {{ settings: S, key: unknown, questions: Question<S>[] }} Quiz `key` stands for the settings in a memo
 */

/**
 * @template S
 * @typedef {Lesson<S> & { questions: Question<S>[] }} Story
 */

export const LENGTH = ["Shorter", "The same", "Longer"];
export const AMOUNT = ["Lower", "The same", "Higher"];
export const COUNT = ["Fewer", "The same", "More"];

/** @type {<S extends object>(settings: S, changes?: Partial<S>) => S} not a copy, as that would read every setting */
export const override = (settings, changes) => Object.assign(Object.create(settings), changes);

/** @type {(result: Result) => string} */
export const formatResult = ({ value, words }) => (value === Infinity ? "never" : (words ?? formatNumber(value, 5)));

/**
 * The result before and after, and the index of the right guess. Results that read the same are the same.
 * @template {object} S
 * @param {Quiz<S>} quiz
 * @param {Question<S>} question
 * @param {Solver} solver
 * @returns {Work<{ before: Result, after: Result, right: number }>}
 */
export function* markQuestion({ settings, key }, { from, to, outcome }, solver) {
  const results = [];
  for (const changes of [from, { ...from, ...to }]) {
    /** @type {{ result?: number | Result }} */
    const known = solver.memo(["outcome", outcome.label, key, changes], () => ({}));
    known.result ??= yield* asWork(outcome.measure(override(settings, changes), solver));
    results.push(typeof known.result === "number" ? { value: known.result } : known.result);
  }
  const [before, after] = results;
  return {
    before,
    after,
    right: formatResult(before) === formatResult(after) ? 1 : after.value < before.value ? 0 : 2,
  };
}

/** @type {(most: number) => Parameter<string>} a digit for each guess, and an `n` for each move to the next question */
export const guessesUpTo = (most) =>
  token({
    label: "Guesses",
    default: "",
    pattern: new RegExp(`^([012]n){0,${most - 1}}[012]?$`),
    expects: `up to ${most} of the guesses 0, 1 and 2, with n between them`,
    place: "predict",
    belongs: "progress",
  });

/**
 * @template {object} S
 * @param {(settings: S, solver: Solver) => Quiz<S>} quizOf
 * @returns {Panel<S & { guesses?: string }>}
 */
export const predictPanel = (quizOf) => ({
  id: "predict",
  title: "Guess first, then see",
  plain: true,
  *compute(settings, solver) {
    const quiz = quizOf(settings, solver);
    const { questions } = quiz;
    const guesses = (settings.guesses ?? "").split("n").slice(0, questions.length);
    const sofar = guesses.join("n");
    const index = guesses.length - 1;
    const { ask, changes = [], outcome, why } = questions[index];
    const columns = [`Question ${index + 1} of ${questions.length}`, "before", "after"];
    if (!guesses[index]) {
      return {
        headline: ask,
        table: { columns, rows: [...changes, [outcome.label, "?", "?"]] },
        buttons: outcome.guesses.map((label, guess) => ({
          id: `guess ${guess}`,
          label,
          set: { guesses: sofar + guess },
        })),
      };
    }

    const marks = [];
    for (const question of questions.slice(0, guesses.length)) marks.push(yield* markQuestion(quiz, question, solver));
    const { before, after, right } = marks[index];
    const [guessed, answer] = [Number(guesses[index]), right].map((guess) => outcome.guesses[guess].toLowerCase());
    const verdict =
      guessed === answer ? `✓ Right: ${answer}.` : `✗ You said ${guessed}, but the solver finds: ${answer}.`;
    const score = marks.filter((mark, i) => mark.right === Number(guesses[i])).length;
    const last = index === questions.length - 1;
    const advice = before.advice && after.advice ? [["The advice", before.advice, after.advice]] : [];
    return {
      headline: ask,
      text: `${verdict} ${why}${last ? ` You got ${score} of ${questions.length}.` : ""}`,
      table: {
        columns,
        rows: [
          ...changes,
          [outcome.label, formatResult(before), { value: formatResult(after), marked: true }],
          ...advice,
        ],
      },
      buttons: [
        // The answers keep their places, so that a double click on one does not go on to the next question.
        ...outcome.guesses.map((label, guess) => {
          const chosen = guess === Number(guesses[index]);
          const mark = guess === right ? "✓ " : chosen ? "✗ " : "";
          return { id: `guess ${guess}`, label: mark + label, pressed: mark ? chosen : undefined };
        }),
        last
          ? { label: "Start again", set: { guesses: "" }, quiet: true }
          : { label: "Next question", set: { guesses: `${sofar}n` }, primary: true, quiet: true },
      ],
    };
  },
});

/**
 * Gives a story's lesson the figure. Its questions start from the defaults, whatever the other settings are.
 * @template {Record<string, unknown>} S
 * @param {Story<S>} story
 * @returns {Lesson}
 */
export function withPredictions({ questions: asked, ...lesson }) {
  const { parameters, panels } = lesson;
  const settings = /** @type {S} */ (
    Object.fromEntries(Object.entries(parameters).map(([name, one]) => [name, one.default]))
  );
  /** @type {(question: Question<S>) => Cell[][]} */
  const changesOf = ({ from, to }) =>
    Object.keys({ ...from, ...to }).map((name) => {
      const { label, symbol, format, worded = format } = parameters[name];
      const before = from?.[name] ?? settings[name];
      const values = /** @type {S[string][]} */ ([before, to[name] ?? before]);
      return [symbol ? `${label} ${symbol}` : label, ...values.map(worded)];
    });
  const questions = asked.map((question) => ({ changes: changesOf(question), ...question }));
  return {
    ...lesson,
    parameters: { ...parameters, guesses: guessesUpTo(questions.length) },
    panels: [...panels, { ...predictPanel(() => ({ settings, key: settings, questions })), extra: true }],
  };
}
