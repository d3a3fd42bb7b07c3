/** The figure `fog`: the solver's table, with the belief in each cell in place of its value. */

import { formatNumber } from "../../format.js";
import { average, buildEquations } from "../../lab/solver/equations.js";
import { pairSheetWithWorking } from "../../lab/solver/panel.js";
import { formatCell, parseCell } from "../../lab/solver/settings.js";
import { introduceCell, quote, soft, strong, writeAverage, writeBelief } from "../../lab/solver/working.js";
import { range } from "../../numbers.js";
import { buildMachine, MACHINE, MACHINE_NAMES } from "../parts/machine.js";

/** @import { Scene } from "../../lab/solver/panel.js" */
/** @import { Cell } from "../../lab/solver/sheet.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const PRECISION = { decimals: 4, mostTerms: 2 };
const { states, actions } = MACHINE_NAMES;

/** @type {Panel<Settings>} */
export const fogPanel = {
  id: "fog",
  title: "The chance that the machine is good",
  note: "Each column starts from what a look showed, and each row is one more step in the fog. Choose a cell.",
  extra: true,
  compute({ wear, mend, maxWait, cell }, { wasm }) {
    const equations = buildEquations(buildMachine({ ...MACHINE, wear, mend, maxWait }), MACHINE_NAMES, wasm);
    const { beliefs, rewards } = equations;
    const [row = 2, seen = 0, held = 0] = parseCell(cell);
    const chosen = { n: Math.max(1, Math.min(row, maxWait)), state: Math.min(seen, 1), action: Math.min(held, 1) };
    /** @type {(n: number, state: number, action: number) => Cell} */
    function buildCell(n, state, action) {
      const [good] = beliefs[action][state][n];
      const inColumn = state === chosen.state && action === chosen.action;
      const ring = inColumn && n === chosen.n ? "chosen" : inColumn && n === chosen.n - 1 ? "value" : undefined;
      const text = formatNumber(Number(good.toFixed(4)));
      return {
        id: formatCell(n, state, action),
        row: n,
        column: 2 * state + action,
        span: 1,
        text,
        tone: n ? "wait" : "empty",
        shade: good,
        ring,
      };
    }
    const rows = range(0, maxWait);
    const cells = rows.flatMap((n) => states.flatMap((_, x) => actions.map((_, a) => buildCell(n, x, a))));
    const [before, belief] = beliefs[chosen.action][chosen.state].slice(chosen.n - 1);
    const [stays, becomes] = beliefs[chosen.action].map((powers) => formatNumber(powers[1][0]));
    const [good, earnings] = [belief[0], average(belief, rewards[chosen.action])].map((value) => formatNumber(value));
    const step = [
      [strong("good now"), soft(" = was good, and stayed so")],
      [soft("+ was worn, and became good")],
      [
        "= ",
        quote(before[0], "value", PRECISION),
        ` × ${stays} + ${formatNumber(before[1])} × ${becomes} = `,
        strong(good),
      ],
    ];
    const earned = ["= ", ...writeAverage(belief, rewards[chosen.action], PRECISION), " = ", strong(earnings)];
    /** @type {Scene} */
    const scene = {
      sheet: {
        title: "state last seen, and action held",
        states,
        actions,
        rows: rows.map((n) => ({ name: `n = ${n}`, noted: false })),
        cells,
        legend: [],
        digits: 6,
      },
      blocks: [
        { lines: introduceCell(equations, chosen).lines.slice(1) },
        { lines: step, tone: chosen.action },
        writeBelief(states, belief, PRECISION),
        { lines: [[strong("average earnings"), soft(" in this step")], earned], tone: chosen.action },
      ],
      room: 7,
    };
    return {
      text: `In the chosen cell the machine is good with chance ${good}, and earns ${earnings} on average.`,
      scene,
      csv: {
        columns: ["n", ...states.flatMap((state) => actions.map((action) => `${state}, ${action}`))],
        rows: rows.map((n) => [n, ...states.flatMap((_, x) => actions.map((_, a) => beliefs[a][x][n][0]))]),
      },
    };
  },
  ...pairSheetWithWorking,
};
