/** The opening screen's dish, with a running account of its earnings and fees, and a profit to aim for. */

import { formatCount } from "../../format.js";
import { beliefPanel } from "../../lab/game.js";
import { INK, LOOK, VALUE } from "../../scene/colours.js";
import { label, rect } from "../../scene/shapes.js";
import { asWork } from "../../work/sweep.js";
import { DISH } from "./dish.js";
import { gameOf } from "./settings.js";

/** @import { Moment } from "../../lab/lab.js" */
/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {Moment & { earned: number, fees: number }} Scene */

const STEPS = 20;

/** @type {Panel<Settings>} */
export const belief = {
  ...beliefPanel(gameOf, DISH),
  title: "Is the dish still pointing at its satellite?",
  extra: true,
};

/** @type {(scene: Scene, width: number) => Drawing} */
function drawAccount({ earned, fees }, width) {
  const longest = Math.max(0, Math.min(150, width - 400));
  /** @type {(y: number, name: string, amount: number, fill: string) => Drawing} */
  const drawLine = (y, name, amount, fill) => [
    label(2, y, name, { anchor: "start", fill }),
    label(164, y, amount.toFixed(1).replace("-", "−"), { anchor: "end", bold: true, fill }),
    rect(172, y - 5, (longest * amount) / Math.max(10, earned, fees), 10, { rx: 3, fill, class: "glide" }),
  ];
  return [
    drawLine(10, "expected earnings", earned, VALUE),
    drawLine(29, "fees paid", fees, LOOK),
    drawLine(48, "expected profit", earned - fees, INK),
  ];
}

/** @type {Panel<Settings>} */
export const openingPanel = {
  id: "account",
  title: belief.title,
  height: 17,
  extra: true,
  *compute(settings, solver) {
    const view = yield* asWork(belief.compute(settings, solver));
    const { moment } = /** @type {{ moment: Moment }} */ (view.scene);
    const { p, observationCost, seed, beliefMoves } = settings;
    const setup = { ...gameOf(settings, solver).setup, horizon: undefined };
    const { believed: profit } = solver.wasm.play(setup, seed, moment.time + 1, beliefMoves);
    const fees = moment.looks * observationCost;
    // A horizon of T has T + 1 payments.
    const problem = { model: { kind: /** @type {const} */ ("toy"), p }, horizon: STEPS - 1, observationCost };
    const best = solver.memo(["best profit", problem], () => solver.wasm.solveFinite(problem).value[0][0]);
    const left = STEPS - moment.time;
    const verdict = profit > best - 1e-9 ? "Nobody could do better." : `The best timing makes ${best.toFixed(2)}.`;
    return {
      ...view,
      text:
        left > 0
          ? `${formatCount(left, "step")} to go. Can you end with a profit of ${best.toFixed(1)}?`
          : `You made ${profit.toFixed(2).replace("-", "−")}. ${verdict}`,
      scene: { ...moment, moves: left > 0 ? moment.moves : { take: [] }, earned: profit + fees, fees },
      // Once the steps are up, only “Start again” is left.
      buttons: view.buttons?.map((button) => (left > 0 || button.quiet ? button : { ...button, set: undefined })),
    };
  },
  draw: (/** @type {Scene} */ scene, size) => [DISH.draw(scene, size), drawAccount(scene, size.width)],
};
