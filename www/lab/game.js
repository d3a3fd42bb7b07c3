/** The figures `game`, which is played in the fog and then replayed, and `belief`, which is played with no score. */

import { formatDuration } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { joinPresent, toleranceOf } from "../advice/words.js";
import { at } from "../scene/shapes.js";
import { drawTimeline } from "./lanes.js";
import { describeTurn } from "./moment.js";
import { NETWORK } from "./network.js";
import { choosePace, findBestRule } from "./pace.js";
import { reviewGame } from "./replay.js";
import { nextSeed } from "./settings.js";

/** @import { Panel } from "../types.js" */
/** @import { Moment, Scenery, Source } from "./lab.js" */
/** @import { Timeline } from "./lanes.js" */

/** @type {(rows: number) => number} the height of the timeline under the scenery, in em */
const laneHeight = (rows) => 5.4 + 1.05 * Math.max(2, Math.min(rows, 6));

/**
 * @template {{ seed: number, moves: string }} S
 * @param {Source<S>} source
 * @param {Scenery} [scenery]
 * @param {string} [opening] moves that are made for the player
 * @returns {Panel<S>}
 */
export const gamePanel = (source, scenery = NETWORK, opening = "") => ({
  id: "game",
  title: "Play it",
  note: "The state is hidden until you pay to see it. At the end the fog lifts, and the best rule plays the same luck. The link shares the round.",
  wide: true,
  height: 25,
  *compute(settings, solver) {
    const { seed, moves } = settings;
    const lab = source(settings, solver);
    const { setup, states, actions, units } = lab;
    const pace = yield* choosePace(lab);
    const { end } = pace;
    const round = solver.wasm.play(setup, seed, end, opening + moves);
    const data = scenery.prepare(lab, solver);
    const lane = laneHeight((scenery.rows?.names ?? states).length);
    const height = scenery.height(data) + lane;
    const axes = { end, span: formatDuration(end, units), states, actions: scenery.choose ? [] : actions };
    const again = { label: "Start again", set: moves ? { moves: "" } : undefined };

    if (round.turn === "over") {
      const best = yield* findBestRule(lab);
      const advice = best && lab.advice && (yield* lab.advice());
      const replay = solver.wasm.replay({ ...setup, rule: best }, seed, end, opening + moves);
      const slack = toleranceOf(advice || { value: [[replay.value]] });
      const { lanes, ...view } = reviewGame(scenery.choose ? { ...lab, states: [] } : lab, round.player, replay, slack);
      const unproved =
        advice && !advice.converged && "Losses are measured against the best rule found, which is not proved best.";
      return {
        ...view,
        warning: unproved || view.warning,
        scene: { whole: { ...axes, lanes } },
        height: Math.max(height, 2 * lane + 1),
        buttons: [{ label: "New round", set: { moves: "", seed: nextSeed(seed) }, primary: true }, again],
      };
    }
    const after = (/** @type {string} */ move) => ({ moves: moves + move });
    const { moment, words, buttons } = describeTurn(lab, round, { scenery, data, pace, after });
    const { player, beliefs, believed, turn } = round;
    const held = turn === "choose" && !scenery.choose && (setup.maxWait || setup.horizon);
    const order = held && "Choose an action: it holds until your next look.";
    // The true path stays in the worker until the end.
    const run = { ...player, path: player.path.map((state, time) => (player.sights.includes(time) ? state : 0)) };
    const aside = `expected score ${formatAmount(believed, units, 3)}`;
    const title = `${formatDuration(end - moment.time, units)} to go`;
    return {
      text: joinPresent([words, turn === "look" && `The longest wait is up, so you must ${units.look}.`, order]),
      scene: { moment, share: lane / height, whole: { ...axes, lanes: [{ title, aside, run, beliefs }] } },
      height,
      csv: { columns: ["step", ...states], rows: beliefs.map((belief, time) => [time, ...belief]) },
      buttons: [...buttons, again],
    };
  },
  draw(/** @type {{ moment?: Moment, share?: number, whole: Timeline }} */ scene, { width, height }) {
    const { moment, share = 1, whole } = scene;
    const above = height * (1 - share);
    return [
      moment && at(0, 0, { key: "scenery" }, scenery.draw(moment, { width, height: above })),
      at(0, above, { key: `timeline ${share}` }, drawTimeline(whole, { width, height: height - above }, scenery.rows)),
    ];
  },
});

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
    const pace = yield* choosePace(given);
    const after = (/** @type {string} */ move) => ({ beliefMoves: beliefMoves + move });
    const { moment, words, buttons } = describeTurn(lab, round, { scenery, data, pace, after });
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
