/** Tests that can miss: which actions they are, and what to say of their findings. */

import { formatAmount } from "../advice/units.js";
import { formatPercent, quote } from "../format.js";
import { largest } from "../numbers.js";

/** @import { Lab, Moment } from "./lab.js" */

/** The most states that a sentence lists. */
const MOST_NAMED = 6;

/** @type {(lab: Lab, action: number, state: number) => number} the chance of finding a state that does not show itself anyway */
export const chanceOfFinding = ({ setup: { reveals, visible = [] } }, action, state) =>
  Array.from(visible).includes(state) ? 0 : Number(reveals?.[action][state] ?? 0);

/** @type {(lab: Lab) => number[]} the actions that are likelier than the usual one to find some state */
export const listTests = (lab) =>
  lab.setup.reveals
    ? [...lab.actions.keys()].filter((action) =>
        lab.states.some((_, x) => chanceOfFinding(lab, action, x) > chanceOfFinding(lab, lab.units.usual ?? 0, x)),
      )
    : [];

/** @type {(lab: Lab) => boolean} */
export const offersLook = ({ setup }) => Number.isFinite(setup.observationCost);

/** @type {(lab: Lab, action: number) => string} */
function describeFee({ setup, units }, action) {
  const fee = Number(setup.revealCost?.[action] ?? 0);
  return fee ? ` Confirming that costs ${formatAmount(fee, units)}.` : "";
}

/** @type {(lab: Lab, action: number) => string} what an action may find, or nothing if it finds none */
export function describeTest(lab, action) {
  const finds = lab.states.flatMap((state, x) => {
    const chance = chanceOfFinding(lab, action, x);
    return chance ? `${quote(state)} with a chance of ${formatPercent(chance)}` : [];
  });
  const named = finds.length > MOST_NAMED ? [...finds.slice(0, MOST_NAMED - 1), "others too"] : finds;
  return finds.length
    ? `This action finds ${new Intl.ListFormat("en-GB").format(named)}.${describeFee(lab, action)}`
    : "";
}

/** @type {(lab: Lab, action: number, state: number) => string} */
export const describeFinding = (lab, action, state) =>
  `${listTests(lab).includes(action) ? `The test ${quote(lab.actions[action])} finds` : "You notice"} ${quote(lab.states[state])}.${describeFee(lab, action)}`;

/** @type {(lab: Lab, moment: Moment) => string | undefined} if a test has just found nothing, the chance that this lowers most */
export function describeMiss({ states, actions }, { prior, belief, action = 0 }) {
  if (!prior) return;
  const falls = prior.map((chance, x) => chance - belief[x]);
  const state = falls.indexOf(largest(falls));
  const [before, after] = [prior[state], belief[state]].map(formatPercent);
  const news = `The test ${quote(actions[action])} finds nothing`;
  return before === after
    ? `${news}, which tells you little.`
    : `${news}, so by Bayes' rule the chance of ${quote(states[state])} falls from ${before} to ${after}.`;
}
