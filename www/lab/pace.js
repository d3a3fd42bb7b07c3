/** How long a game lasts, and how a player gets through a long one. */

import { periodOf } from "../advice/plans.js";
import { range, roundUp } from "../numbers.js";
import { findFloor } from "./chain.js";
import { listTests } from "./findings.js";

/** @import { Plan, Rule } from "../api-types.js" */
/** @import { Work } from "../types.js" */
/** @import { Lab } from "./lab.js" */

/**
 * @typedef {object} Pace
 * @property {number} end the steps of a game
 * @property {number} stride the steps that one press may take
 * @property {number[]} steady the actions that the advice keeps up, unlike a replacement or a test
 */

const FEWEST_STEPS = 20;
const MOST_STEPS = 2000;
/** About this many strides play a game. */
const PRESSES = 24;

/**
 * The best rule, as the wasm takes it. With a horizon, the wasm finds it.
 * @param {Lab} lab
 * @returns {Work<Rule | undefined>}
 */
export function* findBestRule({ setup, advice }) {
  if (setup.horizon || !advice) return;
  const { plan, value } = yield* advice();
  return { plan, value };
}

/** @type {(plan: Plan, steps: number) => number[]} its first actions. Past its end it goes round its cycle, or keeps its last action. */
export const unrollPlan = ({ actions, repeatFrom = actions.length - 1 }, steps) =>
  range(0, steps - 1).map(
    (n) => actions[n] ?? actions[repeatFrom + ((n - repeatFrom) % (actions.length - repeatFrom))],
  );

/** @type {(lab: Lab, action: number) => number} the mean steps for which the first state lasts, or 0 if for ever */
function meanLifetime({ numbers, setup: { start } }, action) {
  if (!numbers) return 0;
  const leaving =
    numbers.kind === "rates"
      ? -numbers.generators[action][start][start] * numbers.step
      : 1 - numbers.transitions[action][start][start];
  return leaving > 0 ? 1 / leaving : 0;
}

/** @type {(lab: Lab) => Work<Pace>} long enough for a few looks, and for the state to change */
export function* choosePace(lab) {
  const plans = (yield* findBestRule(lab))?.plan[0];
  const mine = plans?.[lab.setup.start];
  /** @param {Plan} plan */
  const kept = ({ actions, repeatFrom }) =>
    actions.filter((action, n) => action === actions[n + 1 < actions.length ? n + 1 : (repeatFrom ?? -1)]);
  const tests = listTests(lab);
  const lasting = plans && mine ? [...new Set([mine, ...plans].flatMap(kept))] : [...lab.actions.keys()];
  const steady = lasting.filter((action) => !tests.includes(action));
  const floor = findFloor(lab);
  // On a map there must be time to cross it, the long way round.
  const lasts = floor ? 3 * (floor.columns + floor.rows) : 1.5 * meanLifetime(lab, steady[0] ?? 0);
  const wanted = mine ? Math.max((floor ? 1 : 4) * periodOf(mine), floor ? 0 : mine.actions.length, lasts) : 1;
  const end =
    lab.steps ?? lab.setup.horizon ?? Math.max(FEWEST_STEPS, Math.min(Math.ceil(roundUp(wanted)), MOST_STEPS));
  return { end, stride: end > 2 * PRESSES ? Math.ceil(roundUp(end / PRESSES)) : 1, steady };
}
