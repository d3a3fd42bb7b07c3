/** The wood's numbers, drawn: how it ages, and what each action earns. */

import { formatNumber, formatPercent } from "../../format.js";
import { arrow, arrowhead } from "../../scene/art.js";
import { actionColour, LINE } from "../../scene/colours.js";
import { label, path, scale } from "../../scene/shapes.js";
import { FELL, GROW, tree, WOOD } from "./trees.js";

/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */

const GROUND = 104;

/** @type {Panel} */
export const keyPanel = {
  id: "forest",
  title: "The wood's numbers",
  extra: true,
  height: 12.6,
  compute: () => ({
    text: "Each arrow gives the chance of that change during a year of growing. The table gives what each action earns in a year. Felling always leaves a young wood.",
    scene: WOOD,
    csv: {
      columns: [
        "state",
        ...WOOD.actions.map((name) => `${name} earns`),
        ...WOOD.states.map((name) => `grows to ${name}`),
      ],
      rows: WOOD.states.map((name, x) => [name, ...WOOD.rewards[x], ...WOOD.transitions[GROW][x]]),
    },
  }),
  draw(/** @type {typeof WOOD} */ { states, actions, transitions, rewards }, { width }) {
    const x = scale([0, states.length - 1], [40 + width / 12, width - 8 - width / 12]);
    const colour = actionColour(GROW);
    const note = { fill: colour, halo: true };
    /** @type {(chance: number, from: number, to: number) => Drawing} */
    function move(chance, from, to) {
      const middle = (x(from) + x(to)) / 2;
      if (to === from + 1)
        return [arrow(x(from) + 22, 88, x(to) - 22, 88, colour, 2), label(middle, 75, formatPercent(chance), note)];
      // A longer move is an arch, which clears the trees and the shorter arches.
      const roof = 68 - 29 * (Math.abs(to - from) - 1);
      const way = Math.sign(to - from);
      const leaves = x(from) - 5 * way;
      const lands = x(to) - 5 * way;
      const arch = `M${leaves} 54V${roof + 10}q0 -10 ${10 * way} -10H${lands - 10 * way}q${10 * way} 0 ${10 * way} 10V52`;
      return [
        path(arch, colour, 1.2),
        arrowhead(lands, 58, Math.PI / 2, 8, colour),
        label(middle, roof, formatPercent(chance), note),
      ];
    }
    return [
      transitions[GROW].map((row, from) =>
        row.map((chance, to) => chance > 0 && to !== from && move(chance, from, to)),
      ),
      states.map((name, state) => [
        tree(x(state), GROUND, state, { transform: "scale(1.15)" }),
        label(x(state), GROUND + 13, name, { bold: true }),
      ]),
      [GROW, FELL].map((action) => {
        const y = GROUND + 41 + 25 * action;
        const fill = actionColour(action);
        return [
          path(`M0 ${y - 13}H${width}`, LINE, 1),
          label(0, y, actions[action], { anchor: "start", bold: true, fill }),
          rewards.map((row, state) => label(x(state), y, formatNumber(row[action]), { fill })),
        ];
      }),
    ];
  },
};
