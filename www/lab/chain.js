/** A model's moves and rewards under each action, worded for a diagram. Rates are given as mean times. */

import { formatDuration, formatPeriod } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { formatNumber } from "../format.js";
import { largest } from "../numbers.js";

/** @import { Lab } from "./lab.js" */

/**
 * @typedef {object} Move
 * @property {number} from
 * @property {number} to
 * @property {number} weight from 0 to 1
 * @property {string} words
 * @property {boolean} [instant]
 */

/**
 * @typedef {object} Chain
 * @property {readonly string[]} states
 * @property {boolean} rates
 * @property {string} per the time in which a reward is earned, as in "per year"
 * @property {number[]} visible
 * @property {{ name: string, moves: Move[], rewards: number[], amounts: string[] }[]} actions with no moves if there are too many states
 */

/** With more states than this, there is a strip in place of a diagram. */
export const MOST_BOXES = 12;

/** @type {(chance: number) => string} */
const formatChance = (chance) =>
  chance > 0.9995 && chance < 1 ? "≈100%" : `${formatNumber(100 * chance, chance < 0.1 ? 2 : 3)}%`;

/** @type {(rows?: readonly ArrayLike<number>[]) => Omit<Move, "words">[]} none, if there are too many states to draw */
const listEntries = (rows = []) =>
  (rows.length > MOST_BOXES ? [] : rows)
    .flatMap((row, from) => Array.from(row, (weight, to) => ({ from, to, weight })))
    .filter(({ weight }) => weight > 0);

/** @type {(lab: Lab) => Chain} */
export function buildChain({ setup, numbers: model, states, actions, units }) {
  if (!model) throw new Error("A diagram needs the model in numbers.");
  /** @param {number} steps */
  const per = (steps) => formatPeriod(steps, units).replace("every", "per");
  const visible = Array.from(setup.visible ?? []);
  if (model.kind === "matrices") {
    const byAction = actions.map((name, a) => {
      const rewards = model.rewards.map((row) => row[a]);
      const moves = listEntries(model.transitions[a]).map((move) => ({ ...move, words: formatChance(move.weight) }));
      return { name, moves, rewards, amounts: rewards.map((reward) => formatAmount(reward, units, 3)) };
    });
    return { states, rates: false, per: per(1), visible, actions: byAction };
  }
  const flows = model.generators.map(listEntries);
  const fastest = largest(flows.flat().map(({ weight }) => weight));
  const byAction = actions.map((name, a) => {
    const jumps = listEntries(model.jumps?.[a]).filter(({ from, to }) => from !== to);
    // An instant action often leaves the usual wear as it is, and that is drawn under the usual action.
    const usual =
      jumps.length > 0 && flows.some((other, b) => b < a && JSON.stringify(other) === JSON.stringify(flows[a]));
    const moves = [
      ...jumps.map((move) => ({
        ...move,
        instant: true,
        words: move.weight < 1 ? `${formatChance(move.weight)} at once` : "at once",
      })),
      ...(usual ? [] : flows[a]).map((move) => ({
        ...move,
        weight: Math.sqrt(move.weight / fastest),
        words: formatDuration(Number((1 / move.weight).toPrecision(3)) / model.step, units),
      })),
    ];
    const rewards = model.rewardRates.map((row, x) => model.lumpRewards?.[x][a] || row[a]);
    const amounts = rewards.map(
      (reward, x) => formatAmount(reward, units, 3) + (model.lumpRewards?.[x][a] ? " once" : ""),
    );
    return { name, moves, rewards, amounts };
  });
  return { states, rates: true, per: per(1 / model.step), visible, actions: byAction };
}
