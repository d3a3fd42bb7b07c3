/** The game: the state is hidden, and the player chooses when to pay and look. */

import { number, token } from "../../element/parameters.js";
import { counted, shown } from "../../format.js";
import { range } from "../../numbers.js";
import { shaded } from "./views.js";

/** @import { FiniteProblem } from "../../api-types.js" */
/** @import { Axis, Series, Solver, View } from "../../types.js" */
/** @typedef {NonNullable<View["buttons"]>[number]} Button */

const LAST_SEED = 2 ** 32 - 1;

export const gameParameters = {
  seed: number({ label: "Round number", default: 1, min: 0, max: LAST_SEED, integer: true, place: "game" }),
  moves: token({
    label: "Moves",
    default: "",
    pattern: /^[01wl]{0,200}$/,
    expects: "up to 200 of the moves 0, 1, w and l",
  }),
};

/** @type {(seed: number) => number} */
export const nextSeed = (seed) => (seed + 1) % LAST_SEED;

/** @type {(seed: number) => Button} */
export const nextRound = (seed) => ({ label: "New round", set: { moves: "", seed: nextSeed(seed) }, primary: true });

/**
 * @param {{ seed: number, moves: string }} settings
 * @param {Solver} solver
 * @param {object} board
 * @param {FiniteProblem} board.problem
 * @param {number} board.start the first state, which is drawn at 0
 * @param {Axis} board.axis the states'
 * @param {boolean} [board.upward] whether time runs up the page, with the states across it and the first action on the right
 * @param {string[]} board.actions each as an order, such as "Push left"
 * @param {(belief: number[], held: number) => string} board.odds a sentence on how the held action is doing
 * @returns {View}
 */
export function game({ seed, moves }, { wasm }, { problem, start, axis, upward, actions, odds }) {
  const { turn, held, beliefs, believed, player, optimal, expected } = wasm.play(problem, start, seed, moves);
  const { horizon, observationCost } = problem;
  const time = beliefs.length - 1;
  const [times, states] = [range(0, horizon), range(0, beliefs[0].length - 1)];
  /** @type {(run: { path: number[] }, at: number[]) => { x: number[], y: number[] }} */
  function along({ path }, at) {
    const places = at.map((t) => path[t] - start);
    return upward ? { x: places, y: at } : { x: at, y: places };
  }
  const values = upward
    ? times.flatMap((t) => states.map((x) => beliefs[t]?.[x] ?? 0))
    : states.flatMap((x) => times.map((t) => beliefs[t]?.[x] ?? 0));
  const belief = shaded({ label: "your belief", values }, { most: 1, colour: "muted", names: { 18: "your belief" } });

  /** @type {Series[]} */
  const series = [{ name: "your looks", mark: "dots", colour: "look", ...along(player, [0, ...player.looks]) }];
  if (turn === "over") {
    series.unshift(
      { name: "your true path", colour: "reference", ...along(player, times) },
      { name: "best play", dash: "dashed", ...along(optimal, times) },
      { name: "its looks", mark: "rings", ...along(optimal, optimal.looks) },
    );
  }
  const places = series.flatMap(({ x, y = [] }) => [...(upward ? x : y)]);
  const space = {
    ...axis,
    min: Math.min(axis.min ?? 0, ...places.map((place) => place - 0.5)),
    max: Math.max(axis.max ?? 0, ...places.map((place) => place + 0.5)),
  };
  const clock = { label: "time", integer: true };
  const figure = upward
    ? { x: space, y: clock, series, cells: { x0: -start, y0: 0, columns: states.length, ...belief } }
    : { x: clock, y: space, series, cells: { x0: 0, y0: -start, columns: times.length, ...belief } };

  const again = { label: "Start again", set: { moves: "" } };
  /** @type {(label: string, move: string) => Button} */
  const offer = (label, move) => ({ label, set: { moves: moves + move }, primary: true });
  if (turn === "over") {
    return {
      figure,
      text:
        `You scored ${shown(player.score)} with ${counted(player.looks.length, "look")}. On the same random numbers the ` +
        `optimal policy scored ${shown(optimal.score)} with ${counted(optimal.looks.length, "look")}; over all rounds it averages ${shown(expected)}.`,
      buttons: [nextRound(seed), again],
    };
  }
  const restart = moves ? [again] : [];
  const tally = `You have paid for ${counted(player.looks.length, "look")}, and your expected score so far is ${shown(believed, 3)}.`;
  if (turn === "choose") {
    const choices = actions.map((label, action) => offer(label, String(action)));
    return {
      figure,
      text: `Time ${time} of ${horizon}: you see state ${shown(player.path[time] - start)}. Choose an action. It holds until your next look.${time ? ` ${tally}` : ""}`,
      buttons: [...(upward ? choices.reverse() : choices), ...restart],
    };
  }
  const last = player.looks.at(-1) ?? 0;
  return {
    figure,
    text:
      `Time ${time} of ${horizon}. At time ${last} you saw state ${shown(player.path[last] - start)}, and chose ` +
      `“${actions[held]}”. ${odds(beliefs[time], held)} ${tally}`,
    buttons: [offer("Wait", "w"), offer(`Look, for ${shown(observationCost)}`, "l"), ...restart],
  };
}
