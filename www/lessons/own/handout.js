/** The handout for students, which states the whole model and lets them play it, and its answers in a second file. */

import { advise, describeConditions, printAdvice } from "../../advice/advice.js";
import { atProgress } from "../../advice/search.js";
import { tabulate } from "../../advice/tables.js";
import { formatAmount } from "../../advice/units.js";
import { joinPresent } from "../../advice/words.js";
import { formatNumber, isolate, quote } from "../../format.js";
import { buildChain, leaves, listEntries, wouldTangle } from "../../lab/chain.js";
import { describeMoves } from "../../lab/diagram.js";
import { heightOf } from "../../lab/network.js";
import { formatResult, markQuestion } from "../../lab/predict.js";
import { asWork } from "../../work/sweep.js";
import { labOf } from "./lab.js";
import { describeAssumptions } from "./pages.js";
import { map } from "./policy.js";
import { problemOf } from "./problem.js";
import { quizOf } from "./questions.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Panel, Section, Solver, Table } from "../../types.js" */
/** @import { Settings } from "./lab.js" */

/** More moves than this, under all actions, would take over ten pages. */
const MOST_MOVES = 2000;

/** @type {(resolved: Resolved, action: number, per: string) => Table} every number of one action, a state to a row */
function tabulateAction({ numbers: model, problem: { reveals }, states, units }, a, per) {
  /** @type {(entries: ReturnType<typeof listEntries>, x: number) => string} */
  const listMoves = (entries, x) =>
    entries
      .flatMap(({ from, to, value }) => (from === x ? `${isolate(states[to])}: ${formatNumber(value, 6)}` : []))
      .join("; ") || "—";
  /** @type {(heading: string, entries: ReturnType<typeof listEntries>) => [string, string[]][]} */
  const moves = (heading, entries) => (entries.length ? [[heading, states.map((_, x) => listMoves(entries, x))]] : []);
  /** @type {(heading: string, rewards: readonly ArrayLike<number>[]) => [string, string[]]} */
  const amounts = (heading, rewards) => [heading, rewards.map((row) => formatAmount(row[a], units, 6))];
  const columns =
    model.kind === "matrices"
      ? [
          amounts(`earns ${per}`, model.rewards),
          ...moves("chance of each next state", listEntries(model.transitions[a])),
        ]
      : [
          ...(model.lumpRewards?.some((row) => row[a]) ? [amounts("earns at once", model.lumpRewards)] : []),
          ...moves("chance of a move at once", listEntries(model.jumps?.[a]).filter(leaves)),
          amounts(`earns ${per}`, model.rewardRates),
          ...moves(`rate of each move, ${per}`, listEntries(model.generators[a])),
        ];
  if (reveals && units.tests.includes(a))
    columns.push([
      "chance that it is found, if a step ends there",
      reveals[a].map((chance, x) => formatNumber(units.visible.includes(x) ? 1 : chance, 6)),
    ]);
  return {
    columns: ["state", ...columns.map(([heading]) => heading)],
    rows: states.map((state, x) => [isolate(state), ...columns.map(([, cells]) => cells[x])]),
  };
}

/** @type {(settings: Settings, solver: Solver) => Section[]} a table for each action, after any pictures that can be read in print */
function describeModel(settings, solver) {
  const resolved = problemOf(settings, solver);
  const { states, actions, start } = resolved;
  const chain = buildChain(labOf(settings, solver));
  if (chain.omitted || chain.actions.flatMap(({ moves }) => moves).length > MOST_MOVES) {
    const text = `This model has ${states.length} states and over ${MOST_MOVES} moves, which is too many to print. Ask your teacher for its tables.`;
    return [{ heading: "The model", parts: [{ text }] }];
  }
  const drawn = chain.floor ? actions.slice(0, 1) : wouldTangle(chain) ? [] : actions;
  const pictures = drawn.map((name, action) => ({
    text: `Under ${quote(name)}`,
    panel: "diagram",
    scene: { chain, action, place: start },
    height: heightOf(chain),
  }));
  const tables = actions.map((name, a) => ({
    text: `Under ${quote(name)}`,
    table: tabulateAction(resolved, a, chain.per),
  }));
  return [
    ...(drawn.length ? [{ heading: "The model", parts: [...pictures, { text: describeMoves(chain) }] }] : []),
    { heading: "All its numbers", parts: [{ text: "A cost is a negative earning." }, ...tables] },
  ];
}

/** @type {Panel<Settings>} */
export const handout = {
  id: "handout",
  title: "For your students",
  note: "One page that works offline: the model, the game and questions. The answers are saved in a second file.",
  onRequest: "Make a handout",
  plain: true,
  saves: true,
  *compute(settings, solver) {
    const resolved = problemOf(settings, solver);
    const quiz = quizOf(settings, solver);
    const advice = yield* atProgress(0, advise(resolved, solver));
    const { text, warning } = printAdvice(advice);
    const { scene } = resolved.numbers.places ? yield* atProgress(0, asWork(map.compute(settings, solver))) : {};
    const answers = [];
    for (const [index, question] of quiz.questions.entries()) {
      const { before, after, right } = yield* atProgress(
        index / quiz.questions.length,
        markQuestion(quiz, question, solver),
      );
      const same = after.value === Infinity ? "there is still no look" : `it stays at ${formatResult(after)}`;
      const change = right === 1 ? same : `from ${formatResult(before)} to ${formatResult(after)}`;
      const verb = after.advice === before.advice ? "is still" : right === 1 ? "does change, to" : "becomes";
      const why = quiz.questions.slice(0, index).some(({ why }) => why === question.why) ? "" : question.why;
      answers.push(`${question.outcome.guesses[right]}: ${change}. The advice ${verb} “${after.advice}”. ${why}`);
    }
    const questions = quiz.questions.map(({ ask, changes: [[what, before, after]] = [], outcome }) => {
      return `${ask}\n${what}: ${before} → ${after}. ${outcome.guesses.join(" / ")}. Why?`;
    });
    const first = `On seeing each state, what would you do${resolved.units.canLook ? ", and when would you look again" : ""}?`;
    const asked = [first, ...questions];
    const title = "When is it worth a look?";
    const lead = joinPresent([describeAssumptions(resolved), ...describeConditions(resolved)]);
    const sections = [
      ...describeModel(settings, solver),
      { heading: "The game", parts: [], live: "game" },
      { heading: "Questions", parts: [{ list: asked }] },
    ];
    const list = [text, ...answers].map((answer, index) => `${asked[index].split("\n")[0]}\n${answer}`);
    const key = [
      { heading: "Answers", parts: [{ list, warning }] },
      { heading: "Every state", parts: [{ panel: "map", scene }, { table: tabulate(advice.policy, resolved).table }] },
    ];
    return {
      pages: {
        handout: { title, lead, sections },
        "handout-answers": { title, lead, sections: key },
      },
    };
  },
};
