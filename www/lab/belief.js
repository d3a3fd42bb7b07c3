/** The figure `belief`: chance spreads with each step, and a look gathers it in one state. */

import { situation } from "./moment.js";
import { NETWORK } from "./network.js";
import { paceOf } from "./pace.js";

/** @import { Panel } from "../types.js" */
/** @import { Moment, Scenery, Source } from "./lab.js" */

/**
 * @template {{ seed: number, beliefMoves: string }} S
 * @param {Source<S>} source
 * @param {Scenery} [scenery]
 * @returns {Panel<S>}
 */
export const beliefPanel = (source, scenery = NETWORK) => ({
  id: "belief",
  title: "What you know between looks",
  note: "Take an action, and a step passes unseen. The fog is deepest where the state is likeliest to be.",
  height: 17.6,
  *compute(settings, solver) {
    const { seed, beliefMoves } = settings;
    const given = source(settings, solver);
    // Nothing is scored here, so the action is free to change, and time does not run out.
    const lab = { ...given, setup: { ...given.setup, maxWait: undefined, horizon: undefined } };
    const round = solver.wasm.play(lab.setup, seed, 20_000, beliefMoves);
    const data = scenery.prepare(lab, solver);
    const pace = yield* paceOf(given);
    const after = (/** @type {string} */ move) => ({ beliefMoves: beliefMoves + move });
    const { moment, words, buttons } = situation(lab, round, { scenery, data, pace, after });
    return {
      text: words,
      scene: moment,
      height: scenery.height(data),
      csv: { columns: ["state", "chance"], rows: lab.states.map((state, x) => [state, moment.belief[x]]) },
      buttons: [...buttons, { label: "Start again", set: beliefMoves ? { beliefMoves: "" } : undefined }],
    };
  },
  draw: (/** @type {Moment} */ moment, size) => scenery.draw(moment, size),
});
