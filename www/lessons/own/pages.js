/** The two pages that can be saved: a handout for students, and a report for whoever must act on the advice. */

import { bestAdvice } from "../../advice/best.js";
import { comparisonOf } from "../../advice/comparison.js";
import { at } from "../../advice/search.js";
import { rangesOf } from "../../advice/sensitivity.js";
import { stepInWords } from "../../advice/summary.js";
import { amount, plain } from "../../advice/units.js";
import { adviceLines, atMost, boundInWords, joined, slackOf, worthInWords } from "../../advice/words.js";
import { shown } from "../../format.js";
import { chainOf } from "../../lab/chain.js";
import { heightOf } from "../../lab/network.js";
import { marked, overridden, spoken } from "../../lab/predict.js";
import { finished } from "../../work/sweep.js";
import { compare } from "./compare.js";
import { labOf } from "./lab.js";
import { problemOf } from "./problem.js";
import { quizOf } from "./questions.js";
import { tornadoView } from "./sensitivity.js";

/** @import { Posed } from "../../advice/problem.js" */
/** @import { Panel, Section, Solver, Work } from "../../types.js" */
/** @import { Settings } from "./lab.js" */

/** What fits on a report's one page. */
const MOST = { diagrams: 3, lines: 7, parameters: 14, bars: 5 };

/** @type {(settings: Settings, solver: Solver, most: number) => Section} a diagram for each of the first actions */
function diagrams(settings, solver, most) {
  const chain = chainOf(labOf(settings, solver));
  const rest = chain.actions.length - most;
  const key = chain.rates
    ? "An arrow gives the mean time to a move."
    : "An arrow gives the chance of a move in one step.";
  const parts = chain.actions.slice(0, most).map(({ name }, action) => {
    return { text: `Under “${name}”`, panel: "diagram", scene: { chain, action }, height: heightOf(chain) };
  });
  const earnings = `A state's amount is what it earns ${chain.per}, and a cost is negative.`;
  return {
    heading: "The model",
    parts: [...parts, { text: `${key} ${earnings}${rest > 0 ? ` Of the actions, ${rest} more are not drawn.` : ""}` }],
  };
}

/** @type {(posed: Posed) => string} */
function rulesInWords(posed) {
  const { problem, terms, units, states } = posed;
  const visible = Array.from(problem.visible ?? [], (x) => `“${states[x]}”`).join(", ");
  return joined([
    `The state is hidden until you ${units.look}, which costs ${amount(problem.observationCost, units)} and is never wrong.`,
    visible && `These show themselves at no cost: ${visible}.`,
    terms.betweenLooks === "hold"
      ? "The action is held from one look to the next."
      : "The action may change at any step.",
    problem.switchingCost && `Changing it costs ${amount(problem.switchingCost, units)}.`,
    terms.horizon === undefined &&
      !terms.interest &&
      `Each step counts ${shown(problem.discount, 7)} times as much as the one before.`,
    terms.horizon === undefined ? stepInWords(posed) : `It ends after step ${terms.horizon}, with no discount.`,
  ]);
}

/** @type {Panel<Settings>} */
export const handout = {
  id: "handout",
  title: "For your students",
  note: "One page that works offline: the diagram, the game and questions, with the answers apart.",
  onRequest: "Make a handout",
  plain: true,
  saves: true,
  *compute(settings, solver) {
    const posed = problemOf(settings, solver);
    const quiz = quizOf(settings, solver);
    const advice = yield* at(0, bestAdvice(posed, solver));
    const answers = [];
    for (const [index, question] of quiz.questions.entries()) {
      const { before, after, right } = yield* at(index / quiz.questions.length, marked(quiz, question, solver));
      const change = right === 1 ? `it stays at ${spoken(after)}` : `from ${spoken(before)} to ${spoken(after)}`;
      const why = quiz.questions.slice(0, index).some(({ why }) => why === question.why) ? "" : question.why;
      answers.push(`${question.outcome.guesses[right]}: ${change}. The advice becomes “${after.advice}”. ${why}`);
    }
    const questions = quiz.questions.map(({ ask, changes: [[what, before, after]] = [], outcome }) => {
      return `${ask}\n${what}: ${before} → ${after}. ${outcome.guesses.join(" / ")}. Why?`;
    });
    const best = [
      ...adviceLines(advice, posed.units, { most: 12, start: posed.start }),
      worthInWords(advice, posed.units, posed.start),
    ];
    const sections = [
      diagrams(settings, solver, 2 * MOST.diagrams),
      { heading: "The game", parts: [], live: "game" },
      {
        heading: "Questions",
        parts: [{ list: ["On seeing each state, what would you do, and when would you look again?", ...questions] }],
      },
      {
        heading: "Answers",
        apart: true,
        parts: [{ list: [best.join("\n"), ...answers], warning: boundInWords(advice, posed.units) }],
      },
    ];
    return { page: { title: "When is it worth a look?", lead: rulesInWords(posed), sections } };
  },
};

/** @type {(posed: Posed, solver: Solver) => Work<string>} what the advice saves against each rule that pays for its looks */
function* savings(posed, solver) {
  const { units } = posed;
  const [advice, ...others] = (yield* comparisonOf(posed, solver)).rules;
  const slack = slackOf({ value: [[advice.value]] });
  const gains = others.flatMap(({ id, name, value }) => {
    const gain = advice.value - value;
    const by =
      Math.abs(gain) <= slack
        ? "is as good as"
        : `does ${amount(Math.abs(gain) * units.level, units, 3)} ${units.each} ${gain > 0 ? "better" : "worse"} than`;
    return id === "free" ? [] : `${by} “${name.toLowerCase()}”`;
  });
  const missing = others.some(({ id }) => id === "today") ? "" : " No rule of today's was given.";
  return `The advice ${new Intl.ListFormat("en-GB").format(gains)}.${missing}`;
}

/** @type {Panel<Settings>} */
export const report = {
  id: "report",
  title: "For whoever decides",
  note: "One page to print: the model, the advice, what it saves, and how far to trust it.",
  onRequest: "Make a report",
  plain: true,
  saves: true,
  *compute(given, solver) {
    // Whoever asks for a report is ready to wait.
    const settings = overridden(given, { comparisons: "always" });
    const posed = problemOf(settings, solver);
    const { units, start, terms, today } = posed;
    const advice = yield* at(0, bestAdvice(posed, solver));
    const ranges = rangesOf(posed.written.parameters);
    const rows = ranges.slice(0, MOST.parameters).map(({ label, value }) => [label, plain(value, 6)]);
    const more = ranges.length > rows.length ? `There are ${ranges.length - rows.length} more parameters.` : undefined;
    const proof = `No rule that keeps to these assumptions does better by more than ${atMost(advice.errorBound, units)}.`;
    const lines = adviceLines(advice, units, { most: MOST.lines, start }).join("\n");
    const endless = terms.horizon === undefined;
    const rivals = endless && (yield* at(0.3, finished(compare.compute(settings, solver))));
    const saved = endless ? yield* at(0.5, savings(posed, solver)) : "";
    const tornado = endless && ranges.length > 0 && (yield* at(0.7, tornadoView(posed, solver, MOST.bars)));
    const table = rows.length ? { columns: ["Parameter", "value"], rows } : undefined;
    const caveat = "This bounds the solver's error only. The advice is as good as the model's numbers.";
    /** @type {(Section | false)[]} */
    const all = [
      {
        heading: "The advice",
        half: true,
        parts: [
          { text: lines },
          { text: `${worthInWords(advice, units, start)} ${saved}` },
          { text: today && `Today's rule: ${today.slice(0, 200)}` },
        ],
      },
      rivals && {
        heading: "Against other rules",
        half: true,
        parts: [{ table: rivals.table, warning: rivals.warning }],
      },
      diagrams(settings, solver, MOST.diagrams),
      { heading: "Assumptions", half: true, parts: [{ text: rulesInWords(posed), table, warning: more }] },
      tornado && { heading: "Which number matters", half: true, parts: [{ ...tornado, panel: "tornado" }] },
      { heading: "The bound", parts: [{ text: `${boundInWords(advice, units) ?? proof} ${caveat}` }] },
    ];
    const sections = all.filter((section) => section !== false);
    const lead = "Computed by obscost, after Reisinger and Tam (arXiv 2201.07908).";
    return { page: { title: `When to ${units.look}`, lead, sections } };
  },
};
