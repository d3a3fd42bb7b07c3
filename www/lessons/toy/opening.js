/** The opening screen's dish, with a running account of what it has earned and what the looks have cost. */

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

const belief = beliefPanel(gameOf, DISH);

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
  id: "belief",
  title: "Is the dish still pointing at its satellite?",
  height: 15.5,
  extra: true,
  *compute(settings, solver) {
    const view = yield* asWork(belief.compute(settings, solver));
    const { moment } = /** @type {{ moment: Moment }} */ (view.scene);
    const setup = { ...gameOf(settings, solver).setup, horizon: undefined };
    const { believed } = solver.wasm.play(setup, settings.seed, moment.time + 1, settings.beliefMoves);
    const fees = moment.looks * settings.observationCost;
    return { ...view, scene: { ...moment, earned: believed + fees, fees } };
  },
  draw: (/** @type {Scene} */ scene, size) => [DISH.draw(scene, size), drawAccount(scene, size.width)],
};
