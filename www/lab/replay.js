/** The end of a game: the fog lifts, best play has the same luck, and each stretch is marked by what it loses on average. */

import { describeCase, describeParts, describePlan, formatDuration } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { formatCount, formatNumber } from "../format.js";
import { largest, sum } from "../numbers.js";

/** @import { Replay, Run } from "../api-types.js" */
/** @import { Table } from "../types.js" */
/** @import { Lab } from "./lab.js" */
/** @import { Lane } from "./lanes.js" */

/** @type {(score: number, units: Lab["units"]) => string} a loss of money is not given a minus sign */
export const describeScore = (score, units) =>
  units.money && score < 0 ? `paid ${formatAmount(-score, units)}` : `scored ${formatAmount(score, units)}`;

/**
 * @param {Lab} lab with no states, what was seen goes unsaid
 * @param {Run} player
 * @param {Replay} replay
 * @param {number} slack losses up to this are not told from none
 * @returns {{ text: string, warning?: string, lanes: Lane[], csv: Table }}
 */
export function reviewGame({ setup, states, actions, units }, player, { best, marks: exact }, slack) {
  /** @type {Replay["marks"]} steps spent in one state that shows itself count as one stretch */
  const marks = [];
  for (const mark of exact) {
    const loss = Math.abs(mark.loss) > slack ? mark.loss : 0;
    const last = marks.at(-1);
    const stays =
      last &&
      !player.looks.includes(mark.from) &&
      player.path.slice(last.from, mark.to).every((x) => x === player.path[mark.from]);
    if (stays) Object.assign(last, { to: mark.to, loss: last.loss + loss * setup.discount ** (mark.from - last.from) });
    else marks.push({ ...mark, loss });
  }
  const total = sum(marks.map(({ from, loss }) => loss * setup.discount ** from));
  const worst = marks.reduce((a, b) => (b.loss > a.loss ? b : a));
  /** @param {number} value */
  const worded = (value) => formatAmount(value, units, 3);
  /** @param {Replay["marks"][number]} mark */
  const played = ({ from, to }) => {
    const plan = { actions: player.actions.slice(from, to) };
    const words = { ...units, most: 4 };
    return player.looks.includes(to)
      ? describePlan(plan, actions, words)
      : describeParts(plan, actions, { ...words, usual: undefined }).once;
  };
  /** @param {Replay["marks"][number]} mark */
  const advised = ({ advice, from }) => describeCase(advice, player.path[from], actions, { ...units, most: 4 });

  const lead = player.score - best.score;
  const cause = setup.horizon ? "luck" : "luck, or to bills left for later";
  const outcome =
    lead > slack
      ? `Your lead is due to ${cause}: on average`
      : lead < -slack
        ? "Luck aside, on average"
        : "The tie is luck: on average";
  const when = worst.from ? `after ${formatDuration(worst.from, units)}` : "at the start";
  const seen = states.length ? `, on seeing “${states[player.path[worst.from]]}”` : "";
  const verdict =
    worst.loss > 0
      ? `${outcome} your choices lose ${worded(total)}. The dearest came ${when}${seen}: you chose “${played(worst)}” where “${advised(worst)}” was best, which loses ${worded(worst.loss)}.`
      : `None of your choices loses anything${Math.abs(lead) > slack ? ", so the gap is luck" : ""}.`;
  const doubt = largest(marks.map((mark) => mark.doubt));
  /** @param {Run} run */
  const tally = ({ score, looks }) => `${describeScore(score, units)}, with ${formatCount(looks.length, "look")}`;
  return {
    text: `You ${tally(player)}. On the same luck the best rule ${tally(best)}. ${verdict}`,
    warning:
      doubt > slack ? `A stretch that was cut short may lose up to ${worded(doubt)} less than is shown.` : undefined,
    lanes: [
      {
        title: "You, with average losses below",
        aside: describeScore(player.score, units),
        run: player,
        marks: marks.map(({ from, to, loss }) => ({
          from,
          to,
          lost: loss > 0,
          words: loss ? formatNumber(loss, 2) : "0",
        })),
      },
      { title: "The best rule, on the same luck", aside: describeScore(best.score, units), run: best },
    ],
    csv: {
      columns: ["from step", "to step", "seen", "you chose", "best", "expected loss"],
      rows: marks.map((mark) => [
        mark.from,
        mark.to,
        states[player.path[mark.from]] ?? player.path[mark.from],
        played(mark),
        advised(mark),
        mark.loss,
      ]),
    },
  };
}
