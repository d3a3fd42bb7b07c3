/** The figure `diagram`: the states, and the moves and rewards of one action. */

import { joinPresent } from "../advice/words.js";
import { formatNumber, isolate, quote } from "../format.js";
import { buildChain, leaves, listEntries, MOST_MOVES, wouldTangle } from "./chain.js";
import { chanceOfFinding, describeTest } from "./findings.js";
import { drawMovesOnMap } from "./map/diagram.js";
import { drawMatrix } from "./matrix.js";
import { drawNetwork, heightOf, LOWEST } from "./network.js";

/** @import { Panel, Table } from "../types.js" */
/** @import { Chain } from "./chain.js" */
/** @import { Lab, Source } from "./lab.js" */

/** @type {(chain: Chain) => string} how to read its picture */
export function describeMoves(chain) {
  const { rates, floor, omitted } = chain;
  if (omitted) return `This model has over ${formatNumber(MOST_MOVES)} moves, which is too many to draw or to list.`;
  if (floor) return `The numbers give the ${rates ? "mean time to" : "chance of"} each move from the robot's cell.`;
  if (wouldTangle(chain)) {
    const shade = rates ? "the sooner the move comes" : "the likelier the move";
    return `Arrows would tangle, so the moves are a table, from a row's state to a column's. The stronger the colour, ${shade}.`;
  }
  return rates
    ? "An arrow gives the mean time to that move."
    : "An arrow gives the chance of that move, and otherwise the state stays.";
}

/** @type {(chain: Chain, action: number, place: number) => string} */
function describeDiagram(chain, action, place) {
  const { states, actions, per, visible, floor } = chain;
  const { name, moves, amounts } = actions[action];
  return joinPresent([
    floor
      ? `Under ${quote(name)}, ${quote(states[place])} earns ${amounts[place]} ${per} on average.`
      : `Under ${quote(name)}, each state earns the amount shown ${per}.`,
    describeMoves(chain),
    moves.some(({ instant }) => instant) && "After a move that is made at once, time runs on as usual.",
    floor
      ? "Choose another cell to see its moves."
      : visible.length > 0 && !wouldTangle(chain) && "A heavy outline marks a state that shows itself.",
  ]);
}

/** @type {(lab: Lab, chain: Chain) => Table | undefined} a row for every move, in plain numbers */
function tabulateMoves({ numbers: model, states, actions }, { per, omitted }) {
  if (!model || omitted) return;
  if (model.kind === "matrices") {
    const rows = actions.flatMap((name, a) =>
      listEntries(model.transitions[a]).map(({ from, to, value }) => [
        name,
        states[from],
        model.rewards[from][a],
        states[to],
        value,
      ]),
    );
    return { columns: ["action", "from", `reward ${per}`, "to", "chance"], rows };
  }
  const rows = actions.flatMap((name, a) => {
    const jumps = listEntries(model.jumps?.[a]).filter(leaves);
    const flows = listEntries(model.generators[a]);
    return states.flatMap((state, x) => {
      const moves = [
        ...jumps.filter(({ from }) => from === x).map(({ to, value }) => [states[to], value, ""]),
        ...flows.filter(({ from }) => from === x).map(({ to, value }) => [states[to], "", value]),
      ];
      const rewards = [model.rewardRates[x][a], model.lumpRewards?.[x][a] ?? 0];
      return (moves.length ? moves : [["", "", ""]]).map((move) => [name, state, ...rewards, ...move]);
    });
  });
  return {
    columns: ["action", "from", `reward ${per}`, "one-off reward", "to", "chance at once", `rate ${per}`],
    rows,
  };
}

/** @type {(lab: Lab, moves?: Table) => Table | undefined} with what each action finds in each state, if any is a test */
function addFindings(lab, moves) {
  if (!moves || !lab.setup.reveals) return moves;
  const rows = moves.rows.map((row) => {
    const [action, state] = [lab.actions.indexOf(String(row[0])), lab.states.indexOf(String(row[1]))];
    return [...row, chanceOfFinding(lab, action, state), Number(lab.setup.revealCost?.[action] ?? 0)];
  });
  return { columns: [...moves.columns, "chance of finding the “from” state", "confirming cost"], rows };
}

/**
 * @template {{ action: number, place?: number }} S
 * @param {Source<S>} source
 * @returns {Panel<S>}
 */
export const diagramPanel = (source) => ({
  id: "diagram",
  title: "How the state moves",
  height: 16,
  minHeight: LOWEST,
  compute(settings, solver) {
    const lab = source(settings, solver);
    const chain = buildChain(lab);
    const { actions, states, floor } = chain;
    const action = Math.max(0, Math.min(settings.action, actions.length) - 1);
    const place = floor && settings.place && settings.place <= states.length ? settings.place - 1 : lab.setup.start;
    const buttons = actions.map(({ name }, a) => ({
      label: isolate(name),
      set: { action: a + 1 },
      action: a,
      pressed: a === action,
    }));
    return {
      text: joinPresent([describeDiagram(chain, action, place), describeTest(lab, action)]),
      subject: `Action: ${isolate(actions[action].name)}`,
      scene: { chain, action, place },
      height: heightOf(chain),
      csv: addFindings(lab, tabulateMoves(lab, chain)),
      buttons: actions.length > 1 ? buttons : [],
    };
  },
  draw(/** @type {{ chain: Chain, action: number, place?: number }} */ { chain, action, place }, size) {
    if (chain.floor) return drawMovesOnMap(chain, chain.floor, { action, place }, size);
    return wouldTangle(chain) ? drawMatrix(chain, action, size) : drawNetwork(chain, { action }, size);
  },
});
