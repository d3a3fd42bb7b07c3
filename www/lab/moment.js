/** A game as far as it has been played: what can be seen, what can be done, and how to say so. */

import { formatDuration } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { joinPresent } from "../advice/words.js";
import { capitalise, formatPercent, isolate, quote } from "../format.js";
import { largest } from "../numbers.js";
import { chanceOfFinding, describeFinding, describeMiss, listTests, offersLook } from "./findings.js";

/** @import { Round } from "../api-types.js" */
/** @import { Button } from "../element/buttons.js" */
/** @import { Settings } from "../types.js" */
/** @import { Lab, Moment, Scenery } from "./lab.js" */
/** @import { Pace } from "./pace.js" */

/** @type {Record<string, string>} in the order of their buttons */
const ARROWS = { ArrowLeft: "←", ArrowUp: "↑", ArrowDown: "↓", ArrowRight: "→" };

/** @type {(lab: Lab, round: Round, moment: Moment) => string} */
function describeMoment({ states, units }, { player }, { time, belief, state }) {
  if (state !== undefined) {
    const sight = !time ? "It starts in" : player.looks.at(-1) === time ? "You see" : "For no fee, it shows itself:";
    return `${sight} ${quote(states[state])}.`;
  }
  const likeliest = belief.indexOf(largest(belief));
  const unseen = formatDuration(time - (player.sights.at(-1) ?? 0), units);
  return `Unseen for ${unseen}, it is likeliest to be ${quote(states[likeliest])} (${formatPercent(belief[likeliest])}).`;
}

/**
 * @template Data
 * @param {Lab} lab
 * @param {Round} round
 * @param {{ scenery: Scenery<Data>, data: Data, pace: Pace, after: (move: string) => Settings }} table `after` gives the settings after a move
 * @returns {{ moment: Moment<Data>, words: string, buttons: Button[] }}
 */
export function describeTurn(lab, round, { scenery, data, pace, after }) {
  const { setup, actions, units } = lab;
  const { turn, beliefs, player } = round;
  const time = player.actions.length;
  const state = player.sights.at(-1) === time ? player.path[time] : undefined;
  /** @param {number} action */
  const symbol = (action) => (action < 10 ? String(action) : `a(${action})`);
  const chosen = state === undefined ? undefined : scenery.choose?.(state);
  const holds = Boolean(setup.maxWait || setup.horizon);
  const free = !scenery.choose && (turn === "choose" || (turn === "decide" && !holds));
  const tests = listTests(lab);
  const moves = {
    take: free ? actions.map((_, action) => after(symbol(action))) : [],
    wait: chosen !== undefined ? after(symbol(chosen)) : turn === "decide" ? after("w") : undefined,
    look: offersLook(lab) && (turn === "decide" || turn === "look") ? after("l") : undefined,
  };
  const found = player.looks.map((look) => player.path[look]);
  const action = player.actions.at(-1);
  const prior = state === undefined && tests.includes(action ?? -1) ? round.prior : undefined;
  const moment = { time, belief: beliefs[time], prior, state, action, looks: found.length, found, moves, data };

  const keys = scenery.keys?.(data) ?? [];
  const steers = keys.some(Boolean);
  /** @param {Button} button */
  const rank = ({ key = "" }) => [...Object.keys(ARROWS), ""].indexOf(key);
  // Every button keeps its place from turn to turn, so that a finger can stay where it is.
  /** @type {Button[]} */
  const buttons = (scenery.choose ? [] : actions)
    .map((name, one) => {
      const key = keys[one];
      return {
        label: `${key ? `${ARROWS[key]} ` : ""}${isolate(capitalise(name))}${tests.includes(one) ? " (test)" : ""}`,
        set: moves.take[one],
        action: one,
        key,
      };
    })
    .sort((a, b) => rank(a) - rank(b));
  // While an action is held, its key goes on with it.
  if (scenery.choose || holds) buttons.push({ label: "Wait", set: moves.wait, primary: true, key: keys[action ?? 0] });
  if (pace.stride > 1 && !steers) {
    const steady = pace.steady.find((one) => one === action) ?? pace.steady[0] ?? 0;
    const label = `${isolate(capitalise(holds ? "wait" : actions[steady]))} for ${formatDuration(pace.stride, units)}`;
    const stride = after(holds ? `w(${pace.stride})` : `a(${steady},${pace.stride})`);
    buttons.push({ id: "stride", label, set: (holds ? turn === "decide" : free) ? stride : undefined, primary: true });
  }
  if (offersLook(lab))
    buttons.push({
      label: `${isolate(capitalise(units.look))} (fee ${formatAmount(setup.observationCost, units)})`,
      set: moves.look,
      coin: true,
      key: steers ? "L" : undefined,
    });
  const hint = `Steer with the buttons, or click the picture and use the arrow keys${offersLook(lab) ? ", with L to look" : ""}.`;
  const finding =
    state !== undefined && action !== undefined && player.looks.at(-1) !== time && chanceOfFinding(lab, action, state)
      ? describeFinding(lab, action, state)
      : describeMiss(lab, moment);
  const words = finding ?? scenery.words?.(moment) ?? describeMoment(lab, round, moment);
  return { moment, words: joinPresent([words, steers && !time && hint]), buttons };
}
