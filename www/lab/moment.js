/** A game as far as it has been played: what can be seen, what can be done, and how to say so. */

import { lasting } from "../advice/plans.js";
import { amount } from "../advice/units.js";
import { percent } from "../format.js";
import { largest, roundUp } from "../numbers.js";

/** @import { Plan, Round, Rule } from "../api-types.js" */
/** @import { Settings, View, Work } from "../types.js" */
/** @import { Lab, Moment, Scenery } from "./lab.js" */

const FEWEST_STEPS = 20;
const MOST_STEPS = 2000;
/** A long game offers to wait by strides, so that about this many presses play it. */
const PRESSES = 24;

/** @type {(text: string) => string} */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(plan: Plan) => number} the steps to its look, or of its cycle */
export const periodOf = ({ actions, repeatFrom = 0 }) => actions.length - repeatFrom;

/**
 * The best rule, as the wasm takes it.
 * @param {Lab} lab
 * @returns {Work<Rule | undefined>}
 */
export function* bestOf({ setup, advice }) {
  if (setup.horizon || !advice) return;
  const { plan, value } = yield* advice();
  return { plan, value };
}

/** @type {(lab: Lab) => Work<number>} */
export function* stepsOf(lab) {
  const given = lab.steps ?? lab.setup.horizon;
  if (given) return given;
  const best = yield* bestOf(lab);
  const period = best ? periodOf(best.plan[0][lab.setup.start]) : 1;
  return Math.max(FEWEST_STEPS, Math.min(Math.ceil(roundUp(4 * period)), MOST_STEPS));
}

/** @type {(steps: number) => number} */
export const strideOf = (steps) => (steps > 2 * PRESSES ? Math.ceil(roundUp(steps / PRESSES)) : 1);

/**
 * @template Data
 * @param {Lab} lab
 * @param {Round} round
 * @param {{ scenery: Scenery<Data>, data: Data, stride: number, after: (move: string) => Settings }} table `after` gives the settings after a move
 * @returns {{ moment: Moment<Data>, words: string, buttons: NonNullable<View["buttons"]> }}
 */
export function situation(
  { setup, states, actions, units },
  { turn, beliefs, player },
  { scenery, data, stride, after },
) {
  const time = player.actions.length;
  const belief = beliefs[time];
  const state = player.sights.at(-1) === time ? player.path[time] : undefined;
  /** @param {number} action */
  const symbol = (action) => (action < 10 ? String(action) : `a(${action})`);
  const chosen = state === undefined ? undefined : scenery.choose?.(state);
  const free = !scenery.choose && (turn === "choose" || (turn === "decide" && !setup.maxWait && !setup.horizon));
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
      ? `Unseen for ${lasting(time - (player.sights.at(-1) ?? 0), units)}, it is likeliest to be “${states[likeliest]}” (${percent(belief[likeliest])}).`
      : `${sight} “${states[state]}”.`;
  // Every button keeps its place from turn to turn, so that a finger can stay where it is.
  const buttons = [
    ...(scenery.choose
      ? []
      : actions.map((name, action) => ({ label: capital(name), set: moves.take[action], action }))),
    ...(scenery.choose || setup.maxWait || setup.horizon ? [{ label: "Wait", set: moves.wait, primary: true }] : []),
    ...(stride > 1
      ? [
          {
            label: `Go on for ${lasting(stride, units)}`,
            set: turn === "decide" ? after(`w(${stride})`) : undefined,
            primary: true,
          },
        ]
      : []),
    { label: `${capital(units.look)}, for ${amount(setup.observationCost, units)}`, set: moves.look, coin: true },
  ];
  return { moment, words: scenery.words?.(moment) ?? words, buttons };
}
