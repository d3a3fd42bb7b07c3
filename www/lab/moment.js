/** A game as far as it has been played: what can be seen, what can be done, and how to say so. */

import { formatDuration } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { capitalise, formatPercent } from "../format.js";
import { largest } from "../numbers.js";

/** @import { Round } from "../api-types.js" */
/** @import { Settings, View } from "../types.js" */
/** @import { Lab, Moment, Scenery } from "./lab.js" */
/** @import { Pace } from "./pace.js" */

/**
 * @template Data
 * @param {Lab} lab
 * @param {Round} round
 * @param {{ scenery: Scenery<Data>, data: Data, pace: Pace, after: (move: string) => Settings }} table `after` gives the settings after a move
 * @returns {{ moment: Moment<Data>, words: string, buttons: NonNullable<View["buttons"]> }}
 */
export function describeTurn(lab, { turn, beliefs, player }, { scenery, data, pace, after }) {
  const { setup, states, actions, units } = lab;
  const time = player.actions.length;
  const belief = beliefs[time];
  const state = player.sights.at(-1) === time ? player.path[time] : undefined;
  /** @param {number} action */
  const symbol = (action) => (action < 10 ? String(action) : `a(${action})`);
  const chosen = state === undefined ? undefined : scenery.choose?.(state);
  const holds = Boolean(setup.maxWait || setup.horizon);
  const free = !scenery.choose && (turn === "choose" || (turn === "decide" && !holds));
  const moves = {
    take: free ? actions.map((_, action) => after(symbol(action))) : [],
    wait: chosen !== undefined ? after(symbol(chosen)) : turn === "decide" ? after("w") : undefined,
    look: turn === "decide" || turn === "look" ? after("l") : undefined,
  };
  const moment = { time, belief, state, action: player.actions.at(-1), looks: player.looks.length, moves, data };

  const likeliest = belief.indexOf(largest(belief));
  const sight = !time ? "It starts in" : player.looks.at(-1) === time ? "You see" : "For no fee, it shows itself:";
  const words =
    state === undefined
      ? `Unseen for ${formatDuration(time - (player.sights.at(-1) ?? 0), units)}, it is likeliest to be “${states[likeliest]}” (${formatPercent(belief[likeliest])}).`
      : `${sight} “${states[state]}”.`;
  const steady = pace.steady.find((action) => action === moment.action) ?? pace.steady[0] ?? 0;
  const stride = holds ? `w(${pace.stride})` : `a(${steady},${pace.stride})`;
  // Every button keeps its place from turn to turn, so that a finger can stay where it is.
  /** @type {NonNullable<View["buttons"]>} */
  const buttons = scenery.choose
    ? []
    : actions.map((name, action) => ({ label: capitalise(name), set: moves.take[action], action }));
  if (scenery.choose || holds) buttons.push({ label: "Wait", set: moves.wait, primary: true });
  if (pace.stride > 1) {
    const label = `${capitalise(holds ? "wait" : actions[steady])} for ${formatDuration(pace.stride, units)}`;
    buttons.push({ label, set: !holds || turn === "decide" ? after(stride) : undefined, primary: true });
  }
  buttons.push({
    label: `${capitalise(units.look)} (fee ${formatAmount(setup.observationCost, units)})`,
    set: moves.look,
    coin: true,
  });
  return { moment, words: scenery.words?.(moment) ?? words, buttons };
}
