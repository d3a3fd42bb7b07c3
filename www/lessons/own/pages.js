/** The two pages that can be saved: a handout for students, and a report for whoever must act on the advice. */

import { findBestPolicy } from "../../advice/best.js";
import { compareRules } from "../../advice/comparison.js";
import { atProgress } from "../../advice/search.js";
import { listRanges } from "../../advice/sensitivity.js";
import { describeStep } from "../../advice/summary.js";
import { formatAmount, formatPlain } from "../../advice/units.js";
import {
  describeGap,
  describePolicy,
  describeValue,
  formatBound,
  joinPresent,
  toleranceOf,
} from "../../advice/words.js";
import { formatNumber } from "../../format.js";
import { buildChain } from "../../lab/chain.js";
import { heightOf } from "../../lab/network.js";
import { formatResult, markQuestion, override } from "../../lab/predict.js";
import { asWork } from "../../work/sweep.js";
import { compare } from "./compare.js";
import { labOf } from "./lab.js";
import { problemOf } from "./problem.js";
import { quizOf } from "./questions.js";
import { tornadoView } from "./sensitivity.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Panel, Section, Solver, Work } from "../../types.js" */
/** @import { Settings } from "./lab.js" */

/** What fits on a report's one page. */
const MOST = { diagrams: 3, lines: 7, parameters: 14, bars: 5 };

/** @type {(settings: Settings, solver: Solver, most: number) => Section} a diagram for each of the first actions */
function drawDiagrams(settings, solver, most) {
  const chain = buildChain(labOf(settings, solver));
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

/** @type {(resolved: Resolved) => string} */
function describeAssumptions(resolved) {
  const { problem, terms, units, states } = resolved;
  const visible = Array.from(problem.visible ?? [], (x) => `“${states[x]}”`).join(", ");
  return joinPresent([
    `The state is hidden until you ${units.look}, which costs ${formatAmount(problem.observationCost, units)} and is never wrong.`,
    visible && `These show themselves at no cost: ${visible}.`,
    terms.betweenLooks === "hold"
      ? "The action is held from one look to the next."
      : "The action may change at any step.",
    problem.switchingCost && `Changing it costs ${formatAmount(problem.switchingCost, units)}.`,
    terms.horizon === undefined &&
      !terms.interest &&
      `Each step counts ${formatNumber(problem.discount, 7)} times as much as the one before.`,
    terms.horizon === undefined ? describeStep(resolved) : `It ends after step ${terms.horizon}, with no discount.`,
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
    const resolved = problemOf(settings, solver);
    const quiz = quizOf(settings, solver);
    const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
    const answers = [];
    for (const [index, question] of quiz.questions.entries()) {
      const { before, after, right } = yield* atProgress(
        index / quiz.questions.length,
        markQuestion(quiz, question, solver),
      );
      const change =
        right === 1 ? `it stays at ${formatResult(after)}` : `from ${formatResult(before)} to ${formatResult(after)}`;
      const why = quiz.questions.slice(0, index).some(({ why }) => why === question.why) ? "" : question.why;
      answers.push(`${question.outcome.guesses[right]}: ${change}. The advice becomes “${after.advice}”. ${why}`);
    }
    const questions = quiz.questions.map(({ ask, changes: [[what, before, after]] = [], outcome }) => {
      return `${ask}\n${what}: ${before} → ${after}. ${outcome.guesses.join(" / ")}. Why?`;
    });
    const best = [
      ...describePolicy(advice, resolved.units, { most: 12, start: resolved.start }),
      describeValue(advice, resolved.units, resolved.start),
    ];
    const sections = [
      drawDiagrams(settings, solver, 2 * MOST.diagrams),
      { heading: "The game", parts: [], live: "game" },
      {
        heading: "Questions",
        parts: [{ list: ["On seeing each state, what would you do, and when would you look again?", ...questions] }],
      },
      {
        heading: "Answers",
        apart: true,
        parts: [{ list: [best.join("\n"), ...answers], warning: describeGap(advice, resolved.units) }],
      },
    ];
    return { page: { title: "When is it worth a look?", lead: describeAssumptions(resolved), sections } };
  },
};

/** @type {(resolved: Resolved, solver: Solver) => Work<string>} what the advice saves against each rule that pays for its looks */
function* describeSavings(resolved, solver) {
  const { units } = resolved;
  const [advice, ...others] = (yield* compareRules(resolved, solver)).rules;
  const slack = toleranceOf({ value: [[advice.value]] });
  const gains = others.flatMap(({ id, name, value }) => {
    const gain = advice.value - value;
    const by =
      Math.abs(gain) <= slack
        ? "is as good as"
        : `does ${formatAmount(Math.abs(gain) * units.level, units, 3)} ${units.each} ${gain > 0 ? "better" : "worse"} than`;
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
    const settings = override(given, { comparisons: "always" });
    const resolved = problemOf(settings, solver);
    const { units, start, terms, today } = resolved;
    const advice = yield* atProgress(0, findBestPolicy(resolved, solver));
    const ranges = listRanges(resolved.written.parameters);
    const rows = ranges.slice(0, MOST.parameters).map(({ label, value }) => [label, formatPlain(value, 6)]);
    const more = ranges.length > rows.length ? `There are ${ranges.length - rows.length} more parameters.` : undefined;
    const proof = `No rule that keeps to these assumptions does better by more than ${formatBound(advice.errorBound, units)}.`;
    const lines = describePolicy(advice, units, { most: MOST.lines, start }).join("\n");
    const endless = terms.horizon === undefined;
    const rivals = endless && (yield* atProgress(0.3, asWork(compare.compute(settings, solver))));
    const saved = endless ? yield* atProgress(0.5, describeSavings(resolved, solver)) : "";
    const tornado = endless && ranges.length > 0 && (yield* atProgress(0.7, tornadoView(resolved, solver, MOST.bars)));
    const table = rows.length ? { columns: ["Parameter", "value"], rows } : undefined;
    const caveat = "This bounds the solver's error only. The advice is as good as the model's numbers.";
    /** @type {(Section | false)[]} */
    const all = [
      {
        heading: "The advice",
        half: true,
        parts: [
          { text: lines },
          { text: `${describeValue(advice, units, start)} ${saved}` },
          { text: today && `Today's rule: ${today.slice(0, 200)}` },
        ],
      },
      rivals && {
        heading: "Against other rules",
        half: true,
        parts: [{ table: rivals.table, warning: rivals.warning }],
      },
      drawDiagrams(settings, solver, MOST.diagrams),
      { heading: "Assumptions", half: true, parts: [{ text: describeAssumptions(resolved), table, warning: more }] },
      tornado && { heading: "Which number matters", half: true, parts: [{ ...tornado, panel: "tornado" }] },
      { heading: "The bound", parts: [{ text: `${describeGap(advice, units) ?? proof} ${caveat}` }] },
    ];
    const sections = all.filter((section) => section !== false);
    const lead = "Computed by obscost, after Reisinger and Tam (arXiv 2201.07908).";
    return { page: { title: `When to ${units.look}`, lead, sections } };
  },
};
