/** The end of a game: the fog lifts, best play has the same luck, and each stretch is marked by what it loses on average. */

import { describeCase, describeParts, describePlan, formatDuration } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { joinPresent } from "../advice/words.js";
import { formatCount, quote } from "../format.js";
import { largest, sum } from "../numbers.js";
import { findFloor } from "./chain.js";
import { listTests, offersLook } from "./findings.js";

/** @import { Replay, Run } from "../api-types.js" */
/** @import { Table } from "../types.js" */
/** @import { Lab } from "./lab.js" */
/** @import { Lane } from "./lanes.js" */

/** @typedef {Replay["marks"][number]} Mark */

const ENDINGS = { goal: ", and reached the goal", hole: ", and fell in a hole", start: "" };

/** @type {(score: number, units: Lab["units"]) => string} a loss of money is not given a minus sign */
export const describeScore = (score, units) =>
  units.money && score < 0 ? `paid ${formatAmount(-score, units)}` : `scored ${formatAmount(score, units)}`;

/**
 * The losses on the footing of the scores: discounted to the start, so that they add up to the total. Steps spent in one
 * state that shows itself count as one stretch.
 * @param {Mark[]} stretches
 * @param {Run} player
 * @param {Lab["setup"]} setup
 * @param {number} slack losses up to this are not told from none
 */
function discountLosses(stretches, player, { discount, visible = [] }, slack) {
  /** @type {Mark[]} */
  const marks = [];
  for (const mark of stretches) {
    const weight = discount ** mark.from;
    const loss = Math.abs(mark.loss) > slack ? weight * mark.loss : 0;
    const gap = weight * mark.gap;
    const last = marks.at(-1);
    const stays =
      last &&
      Array.from(visible).includes(player.path[mark.from]) &&
      !player.looks.includes(mark.from) &&
      player.path.slice(last.from, mark.to).every((x) => x === player.path[mark.from]);
    if (stays) Object.assign(last, { to: mark.to, loss: last.loss + loss, gap: last.gap + gap });
    else marks.push({ ...mark, loss, gap });
  }
  return marks;
}

/**
 * @param {Lab} lab with no states, what was seen goes unsaid
 * @param {Run} player
 * @param {Replay} replay
 * @param {number} slack losses up to this are not told from none
 * @returns {{ headline: string, text: string, warning?: string, lanes: Lane[], csv: Table }}
 */
export function reviewGame(lab, player, { best, marks: stretches }, slack) {
  const { setup, states, actions, units } = lab;
  const marks = discountLosses(stretches, player, setup, slack);
  const losing = marks.filter(({ loss }) => loss > 0);
  const worst = marks.reduce((a, b) => (b.loss > a.loss ? b : a));
  /** @param {number} value */
  const format = (value) => formatAmount(value, units, 3);
  const words = { ...units, most: 4 };
  /** @param {Mark} mark */
  const describeChoice = ({ from, to }) => {
    const plan = { actions: player.actions.slice(from, to) };
    return player.looks.includes(to) ? describePlan(plan, actions, words) : describeParts(plan, actions, words).once;
  };
  /** @param {Mark} mark */
  const describeBest = ({ advice, from }) => describeCase(advice, player.path[from], actions, words);
  const cells = findFloor(lab)?.cells;
  const tests = listTests(lab);
  /** @param {Run} run */
  function describeRun({ score, looks, path, actions: taken }) {
    const counts = [
      offersLook(lab) && formatCount(looks.length, "look"),
      tests.length > 0 && formatCount(taken.filter((action) => tests.includes(action)).length, "test"),
    ].filter(Boolean);
    const ending = ENDINGS[cells?.[path[path.length - 1]].kind ?? "start"];
    return `${describeScore(score, units)}${counts.length ? `, with ${counts.join(" and ")}` : ""}${ending}`;
  }

  const lead = player.score - best.score;
  const total = format(sum(marks.map(({ loss }) => loss)));
  const headline = !losing.length
    ? "You played perfectly: none of your choices loses anything."
    : lead < -slack
      ? `The best rule wins. On average, your choices lose ${total}.`
      : `You ${lead > slack ? "won" : "drew"} this round, but on average your choices lose ${total}.`;
  const when = worst.from ? `after ${formatDuration(worst.from, units)}` : "at the start";
  const seen = states.length ? `, on seeing ${quote(states[player.path[worst.from]])}` : "";
  const finished = setup.horizon || cells;
  const text = joinPresent([
    `You ${describeRun(player)}. On the same luck the best rule ${describeRun(best)}.`,
    losing.length
      ? lead > slack && `Your lead is due to luck${finished ? "" : ", or to bills left for later"}.`
      : Math.abs(lead) > slack && "The gap is luck.",
    losing.length > 0 &&
      `Your ${losing.length > 1 ? "costliest choice" : "one mistake"} came ${when}${seen}: you chose “${describeChoice(worst)}” where “${describeBest(worst)}” was best${losing.length > 1 ? `. Your choice loses ${format(worst.loss)}` : ""}.`,
    losing.length > 1 &&
      (setup.horizon
        ? "The same choice can lose more or less at another time, because what is best depends on the time left to the deadline."
        : "Like the scores, losses are discounted to the start, so a later one counts for less."),
  ]);
  const gap = largest(marks.map((mark) => mark.gap));
  return {
    headline,
    text,
    warning: gap > slack ? `A stretch that was cut short may lose up to ${format(gap)} less than is shown.` : undefined,
    lanes: [
      {
        title: "You",
        aside: describeScore(player.score, units),
        run: player,
        marks: marks.map(({ from, to, loss }) => ({ from, to, loss, words: format(loss) })),
      },
      { title: "The best rule", aside: describeScore(best.score, units), run: best },
    ],
    csv: {
      columns: ["from step", "to step", "seen", "you chose", "best", "expected loss, discounted to the start"],
      rows: marks.map((mark) => [
        mark.from,
        mark.to,
        states[player.path[mark.from]] ?? player.path[mark.from],
        describeChoice(mark),
        describeBest(mark),
        mark.loss,
      ]),
    },
  };
}
