/** The figure `free`: value iteration when the state is seen at every step for nothing, as in a first course. */

import { formatCount, formatNumber } from "../../format.js";
import { average, buildEquations } from "../../lab/solver/equations.js";
import { pairWithWorking } from "../../lab/solver/panel.js";
import { formatValue, soft, strong, writeAverage } from "../../lab/solver/working.js";
import { largest, range } from "../../numbers.js";
import { actionColour, EDGE, LOOK } from "../../scene/colours.js";
import { caption, label, path, rect, scale } from "../../scene/shapes.js";
import { buildMachine, MACHINE_NAMES } from "../parts/machine.js";

/** @import { Pane } from "../../lab/solver/panel.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {Pane & { values: number[], limits: number[], best: number[] }} Scene */

const SWEEPS = 60;
const PRECISION = { decimals: 2, mostTerms: 2 };
const { states, actions } = MACHINE_NAMES;

/** @type {(scene: Scene, width: number) => { draw: () => import("../../scene/shapes.js").Drawing, height: number }} */
function layOutBars({ values, limits, best }, width) {
  const height = width > 320 ? 190 : 250;
  const ground = height - 46;
  const y = scale([0, largest(limits)], [ground, 44]);
  const draw = () => [
    states.map((state, x) => {
      const middle = width / 2 + (x ? 56 : -56);
      const bar = { rx: 4, fill: "var(--coin)", "fill-opacity": 0.45, class: "glide" };
      const limit = { rx: 4, fill: "none", stroke: EDGE, "stroke-dasharray": "3 4" };
      return [
        rect(middle - 42, y(limits[x]), 84, ground - y(limits[x]), limit),
        rect(middle - 42, y(values[x]), 84, ground - y(values[x]), bar),
        label(middle, y(values[x]) - 14, formatValue(values[x], PRECISION), {
          size: 18,
          bold: true,
          fill: LOOK,
          halo: true,
        }),
        label(middle, ground + 14, `w(${state})`, { bold: true }),
        label(middle, ground + 33, actions[best[x]], { fill: actionColour(best[x]) }),
      ];
    }),
    path(`M${width / 2 - 112} ${ground}h224`, EDGE, 1.5),
    caption(width / 2, 10, "dashed: where the values are heading"),
  ];
  return { draw, height };
}

/** @type {Panel<Settings>} */
export const freePanel = {
  id: "free",
  title: "Value iteration, when looks are free",
  note: "Each bar is the value of a state. Beside them, each action's offer is worked out from the bars as they stand.",
  extra: true,
  compute({ wear, mend, discount, iteration }, { wasm }) {
    // A free look that is forced at every step is the state in plain sight.
    const problem = buildMachine({ wear, mend, discount, observationCost: 0, maxWait: 1 });
    const { beliefs, rewards } = buildEquations(problem, MACHINE_NAMES, wasm);
    /** @type {(w: number[], x: number) => number[]} */
    const listOffers = (w, x) => actions.map((_, a) => rewards[a][x] + discount * average(beliefs[a][x][1], w));
    const step = Math.min(iteration, SWEEPS);
    const history = [[0, 0]];
    for (let k = 0; k < step; k++) history.push(states.map((_, x) => largest(listOffers(history[k], x))));
    const values = history[step];
    const [limits] = wasm.solve(problem).value;
    const offers = states.map((_, x) => listOffers(values, x));
    const best = offers.map((own) => own.indexOf(largest(own)));
    const blocks = states.flatMap((state, x) => [
      { lines: [[strong(`The next w(${state})`), soft(" is the larger of")]] },
      ...actions.map((action, a) => {
        const onward = writeAverage(beliefs[a][x][1], values, PRECISION, "look");
        const start = `: ${rewards[a][x]} + ${formatNumber(discount, 6)} × (`;
        const line = [strong(action), start, ...onward, ") = ", strong(formatValue(offers[x][a], PRECISION))];
        return { lines: [line], tone: a, wins: a === best[x] };
      }),
    ]);
    const gap = formatNumber(largest(values.map((value, x) => Math.abs(limits[x] - value))), 3);
    const [good, worn] = values.map((value) => formatValue(value, PRECISION));
    return {
      text: `${step ? `After ${formatCount(step, "sweep")}` : "At the start"}, a good machine is valued at ${good} and a worn one at ${worn}. They are up to ${gap} short of their limits.`,
      scene: { values, limits, best, blocks, room: 8 },
      csv: { columns: ["sweep", ...states], rows: range(0, step).map((k) => [k, ...history[k]]) },
      ranges: { iteration: SWEEPS },
    };
  },
  ...pairWithWorking(layOutBars, () => 0),
};
