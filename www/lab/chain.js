/** A model's moves and rewards under each action, as a diagram needs them. Rates are worded as mean times. */

import { formatDuration, formatPeriod } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { formatNumber } from "../format.js";
import { largest, sum } from "../numbers.js";
import { parseMap, placeStates } from "../scene/floor.js";

/** @import { Floor } from "../scene/floor.js" */
/** @import { Lab } from "./lab.js" */

/** @typedef {{ from: number, to: number, value: number }} Entry of a matrix: a chance or a rate */
/** @typedef {Entry & { weight: number, words: string, instant?: boolean }} Move its `weight`, from 0 to 1, is how heavily it is drawn */

/**
 * @typedef {object} Chain
 * @property {readonly string[]} states
 * @property {boolean} rates
 * @property {string} per the time in which a reward is earned, as in "per year"
 * @property {number[]} visible
 * @property {{ name: string, moves: Move[], amounts: string[] }[]} actions
 * @property {boolean} omitted set if there are too many moves to list, so that no action has any
 * @property {Floor} [floor]
 */

/** With more states than this, or more arrows under one action, arrows would tangle. */
export const MOST_BOXES = 12;
const MOST_ARROWS = 20;
/** The most moves, under all actions, that are listed at all, and the most under one action that are put into words. */
export const MOST_MOVES = 100_000;
const MOST_WORDED = 2000;

/** @type {(chance: number) => string} */
const formatChance = (chance) =>
  chance > 0.9995 && chance < 1 ? "≈100%" : `${formatNumber(100 * chance, chance < 0.1 ? 2 : 3)}%`;

/** @type {(rows?: readonly ArrayLike<number>[]) => Entry[]} those above zero. It stops once there are too many. */
export function listEntries(rows = []) {
  const entries = [];
  for (let from = 0; from < rows.length && entries.length <= MOST_MOVES; from++) {
    for (let to = 0; to < rows.length; to++) if (rows[from][to] > 0) entries.push({ from, to, value: rows[from][to] });
  }
  return entries;
}

/** @type {(entry: Entry) => boolean} */
export const leaves = ({ from, to }) => from !== to;

/** @type {(lab: Lab) => Floor | undefined} if its states have places */
export const findFloor = ({ map, numbers, states }) =>
  map ? parseMap(map) : numbers?.places && placeStates(numbers.places, states);

/** @type {(chain: Chain) => number} the most arrows between states that one action needs */
export const countArrows = ({ actions }) => largest(actions.map(({ moves }) => moves.filter(leaves).length));

/** @type {(chain: Chain) => boolean} */
export const wouldTangle = (chain) => chain.states.length > MOST_BOXES || countArrows(chain) > MOST_ARROWS;

/** @type {(lab: Lab) => Chain} */
export function buildChain(lab) {
  const { setup, numbers: model, states, actions, units } = lab;
  if (!model) throw new Error("A diagram needs the model in numbers.");
  const rates = model.kind === "rates";
  const found = (rates ? model.generators : model.transitions).map(listEntries);
  const omitted = sum(found.map(({ length }) => length)) > MOST_MOVES;
  const entries = omitted ? found.map(() => []) : found;
  const common = {
    states,
    rates,
    omitted,
    per: formatPeriod(rates ? 1 / model.step : 1, units).replace("every", "per"),
    visible: Array.from(setup.visible ?? []),
    floor: findFloor(lab),
  };
  /** @type {(list: Entry[], weigh: (value: number) => number, word: (value: number) => string) => Move[]} */
  const listMoves = (list, weigh, word) =>
    list.map((entry) => ({
      ...entry,
      weight: weigh(entry.value),
      words: list.length > MOST_WORDED ? "" : word(entry.value),
    }));

  if (!rates) {
    const byAction = actions.map((name, a) => ({
      name,
      moves: listMoves(entries[a], Number, formatChance),
      amounts: model.rewards.map((row) => formatAmount(row[a], units, 3)),
    }));
    return { ...common, actions: byAction };
  }
  const fastest = largest(entries.flat().map(({ value }) => value));
  const byAction = actions.map((name, a) => {
    const jumps = listMoves(listEntries(model.jumps?.[a]).filter(leaves), Number, (chance) =>
      chance < 1 ? `${formatChance(chance)} at once` : "at once",
    );
    // An instant action often leaves the usual wear as it is, and that is drawn under the usual action.
    const usual =
      jumps.length > 0 && entries.some((other, b) => b < a && JSON.stringify(other) === JSON.stringify(entries[a]));
    const flows = listMoves(
      usual ? [] : entries[a],
      (rate) => Math.sqrt(rate / fastest),
      (rate) => formatDuration(Number((1 / rate).toPrecision(3)) / model.step, units),
    );
    const amounts = model.rewardRates.map((row, x) => {
      const once = model.lumpRewards?.[x][a];
      return once ? `${formatAmount(once, units, 3)} once` : formatAmount(row[a], units, 3);
    });
    return { name, moves: [...jumps.map((move) => ({ ...move, instant: true })), ...flows], amounts };
  });
  return { ...common, actions: byAction };
}
