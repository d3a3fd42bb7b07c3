/** Exploration: learners who all guess that θ is one half, and who differ only in how sure they are. */

import { formatCount, formatNumber } from "../../format.js";
import { nextSeed } from "../../lab/settings.js";
import { largest } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { EDGE, LINE, VALUE } from "../../scene/colours.js";
import { caption, filledPath, label, path, scale, through } from "../../scene/shapes.js";
import { mapWithProgress } from "../parts/views.js";
import { bayesProblem, betaName, computeExpectations } from "./problem.js";
import { THETAS } from "./run.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {{ name: string, density: number[], looks: number[], profit: number }} Learner */

/** Each learner's prior counts this many pushes as working, and as many as failing. */
const COUNTS = { "An open mind": 1, "Fairly sure": 25, "All but certain": 1000 };

/** @type {(scene: { learners: Learner[], horizon: number }, size: Size) => Drawing} */
function draw({ learners, horizon }, { width, height }) {
  const tall = (height - 22) / learners.length;
  const theta = scale([0, 1], [2, Math.min(110, width / 5)]);
  const x = scale([0, horizon], [theta(1) + 22, width - 12]);
  const rows = learners.map(({ name, density, looks, profit }, row) => {
    const floor = (row + 1) * tall - 8;
    // Each curve has a scale of its own, as the last is a spike.
    const y = scale([0, Math.max(3, largest(density))], [floor, floor - tall + 20]);
    const curve = density.map((value, i) => [theta(THETAS[i]), y(value)]);
    return [
      filledPath(through([[theta(0), floor], ...curve, [theta(1), floor]]), { fill: VALUE, "fill-opacity": 0.25 }),
      path(through(curve), VALUE, 2),
      label(x(0), floor - 38, name, { anchor: "start", bold: true }),
      label(width - 2, floor - 38, `${width > 480 ? "average " : ""}profit ${profit.toFixed(1)}`, {
        anchor: "end",
        fill: VALUE,
      }),
      path(`M${x(0)} ${floor - 12}H${x(horizon)}`, LINE, 6),
      looks.map((time) => coin(x(time), floor - 12, Math.min(10, 0.9 * (x(1) - x(0))))),
      !looks.length && caption(x(horizon / 2), floor - 12, "never looks", { halo: true }),
      path(`M${theta(0)} ${floor}H${theta(1)}`, EDGE, 1),
    ];
  });
  return [
    rows,
    caption(theta(0.5), height - 12, "prior"),
    caption(x(0), height - 12, "start", { anchor: "start" }),
    caption(x(horizon / 2), height - 12, "looks in one run"),
    caption(width - 2, height - 12, `step ${horizon}`, { anchor: "end" }),
  ];
}

/** @type {Panel<Settings>} */
export const explorePanel = {
  id: "explore",
  title: "Three learners with the same guess",
  note: "All three guess that θ is one half, and each follows the best rule for its own prior.",
  extra: true,
  height: 16,
  *compute(settings, solver) {
    const { seed, horizon, trueTheta } = settings;
    const learners = yield* mapWithProgress(Object.entries(COUNTS), ([name, count]) => {
      const problem = bayesProblem(settings, { prior: [count, count] });
      const run = solver.memo(["run", problem, seed], () => solver.wasm.bayesRun(problem, seed, () => {}));
      const { expectedLooks, expectedProfit: profit } = computeExpectations(solver, problem);
      const { density } = solver.wasm.betaCurve(count, count, THETAS);
      return { name, prior: betaName(problem.prior), density, looks: run.times.slice(1), expectedLooks, profit };
    });
    const [open, , certain] = learners.map(({ looks: [first] }) =>
      first ? `first looks after ${formatCount(first, "step")}` : "never looks",
    );
    return {
      text: `The open mind ${open}, and the learner who is all but certain ${certain}. In truth θ is ${formatNumber(trueTheta)}.`,
      scene: { learners, horizon },
      buttons: [{ label: "New luck", set: { seed: nextSeed(seed) } }],
      csv: {
        columns: ["prior", "average number of looks", "average profit"],
        rows: learners.map(({ prior, expectedLooks, profit }) => [prior, expectedLooks, profit]),
      },
    };
  },
  draw,
};
