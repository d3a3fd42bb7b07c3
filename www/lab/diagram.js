/** The figure `diagram`: the states, and the moves and rewards of one action. */

import { joinPresent } from "../advice/words.js";
import { buildChain, MOST_BOXES } from "./chain.js";
import { drawNetwork, heightOf, MOST_ARROWS } from "./network.js";

/** @import { Panel } from "../types.js" */
/** @import { Chain } from "./chain.js" */
/** @import { Source } from "./lab.js" */

/** @type {(chain: Chain, action: number) => string} */
function describeDiagram({ states, actions, rates, per, visible }, action) {
  const { name, moves } = actions[action];
  if (states.length > MOST_BOXES)
    return `${states.length} states are too many for arrows. Each bar is what a state earns under “${name}”.`;
  const hidden = moves.filter(({ from, to }) => from !== to).length - MOST_ARROWS;
  return joinPresent([
    `Under “${name}”, each state earns the amount shown ${per}.`,
    rates
      ? "An arrow gives the mean time to that move."
      : "An arrow gives the chance of that move, and otherwise the state stays.",
    moves.some(({ instant }) => instant) && "After a dotted move, time runs on as usual.",
    visible.length > 0 && "A heavy outline marks a state that shows itself.",
    hidden > 0 && `The ${hidden} least likely moves are left out.`,
  ]);
}

/**
 * @template {{ action: number }} S
 * @param {Source<S>} source
 * @returns {Panel<S>}
 */
export const diagramPanel = (source) => ({
  id: "diagram",
  title: "How the state moves",
  height: 16,
  compute(settings, solver) {
    const lab = source(settings, solver);
    const chain = buildChain(lab);
    const action = Math.max(0, Math.min(settings.action, chain.actions.length) - 1);
    const { states, actions } = chain;
    const buttons = actions.map(({ name }, a) => ({
      label: name,
      set: { action: a + 1 },
      action: a,
      pressed: a === action,
    }));
    const rows = actions.flatMap(({ name, moves, amounts }) =>
      states.flatMap((state, x) => {
        const own = moves.filter(({ from }) => from === x);
        return own.length
          ? own.map(({ to, words }) => [name, state, amounts[x], states[to], words])
          : [[name, state, amounts[x], "", ""]];
      }),
    );
    return {
      text: describeDiagram(chain, action),
      scene: { chain, action },
      height: heightOf(chain),
      csv: { columns: ["action", "from", "reward", "to", chain.rates ? "mean time" : "chance"], rows },
      buttons: actions.length > 1 ? buttons : [],
    };
  },
  draw: (/** @type {{ chain: Chain, action: number }} */ { chain, action }, size) =>
    drawNetwork(chain, { action }, size),
});
