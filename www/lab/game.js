/** The figures `game`, which is played in the fog and then replayed, and `belief`, which is played with no score. */

import { formatDuration } from "../advice/plans.js";
import { formatAmount } from "../advice/units.js";
import { joinPresent, toleranceOf } from "../advice/words.js";
import { formatCount, isolate } from "../format.js";
import { fitMapHeight } from "../scene/floor.js";
import { at, EM } from "../scene/shapes.js";
import { findFloor } from "./chain.js";
import { drawTimeline, measureTimeline } from "./lanes.js";
import { MAP } from "./map/play.js";
import { describeTurn } from "./moment.js";
import { LOWEST, NETWORK } from "./network.js";
import { choosePace, findBestRule } from "./pace.js";
import { reviewGame } from "./replay.js";
import { nextSeed } from "./settings.js";

/** @import { Floor } from "../scene/floor.js" */
/** @import { Panel } from "../types.js" */
/** @import { Moment, Scenery, Source } from "./lab.js" */
/** @import { Timeline } from "./lanes.js" */

/** From this width, a game in a low box has its timeline beside the scenery, which takes this share. */
const BESIDE = { width: 700, share: 0.56 };

/** @type {(own: Scenery | undefined, floor: Floor | undefined) => Scenery} a lesson's own, or else the map or the diagram */
const chooseScenery = (own, floor) => own ?? (floor ? MAP : NETWORK);

/** @type {(own: Scenery | undefined, floor: Floor | undefined, moment: Moment, width: number) => number} */
const measureScenery = (own, floor, { data }, width) =>
  floor ? fitMapHeight(floor, width) : EM * chooseScenery(own, floor).height(data);

/**
 * @template {{ seed: number, moves: string }} S
 * @param {Source<S>} source
 * @param {Scenery} [own]
 * @param {string} [opening] moves that are made for the player
 * @returns {Panel<S>}
 */
export const gamePanel = (source, own, opening = "") => ({
  id: "game",
  title: "Play it",
  note: "A fog hides the state. At the end the fog lifts, and the best rule plays the same luck.",
  wide: true,
  height: 25,
  minHeight: LOWEST,
  *compute(settings, solver) {
    const { seed, moves } = settings;
    const lab = source(settings, solver);
    const { setup, states, actions, units } = lab;
    const floor = own ? undefined : findFloor(lab);
    const scenery = chooseScenery(own, floor);
    const pace = yield* choosePace(lab);
    const { end } = pace;
    const round = solver.wasm.play(setup, seed, end, opening + moves);
    // With a horizon, the start and the deadline are both paid, so there is one more payment than there are steps.
    const span = `${setup.horizon ? `${end + 1} payments in ` : ""}${formatDuration(end, units)}`;
    const axes = { end, span, states, floor, actions: scenery.choose ? [] : actions };
    const again = { label: "Start again", set: moves ? { moves: "" } : undefined, quiet: true };

    if (round.turn === "over") {
      const best = yield* findBestRule(lab);
      const advice = best && lab.advice && (yield* lab.advice());
      const replay = solver.wasm.replay({ ...setup, rule: best }, seed, end, opening + moves);
      const slack = toleranceOf(advice || { value: [[replay.value]] });
      const { lanes, ...view } = reviewGame(scenery.choose ? { ...lab, states: [] } : lab, round.player, replay, slack);
      const unproved =
        advice && !advice.converged && "Losses are measured against the best rule found, which is not proved best.";
      const played = Math.max(...lanes.map(({ run }) => run.actions.length));
      return {
        ...view,
        warning: unproved || view.warning,
        scene: { whole: { ...axes, lanes, ...(played < end && { end: played, span: formatDuration(played, units) }) } },
        // These stand at the far end of the row, so that one press too many on a move meets neither.
        buttons: [{ label: "New round", set: { moves: "", seed: nextSeed(seed) }, quiet: true, primary: true }, again],
      };
    }
    const after = (/** @type {string} */ move) => ({ moves: moves + move });
    const data = scenery.prepare(lab, solver);
    const { moment, words, buttons } = describeTurn(lab, round, { scenery, data, pace, after });
    const { player, beliefs, believed, turn } = round;
    const held = turn === "choose" && !scenery.choose && (setup.maxWait || setup.horizon);
    const order = held && "Choose an action: it holds until your next look.";
    // The true path stays in the worker until the end.
    const run = { ...player, path: player.path.map((state, time) => (player.sights.includes(time) ? state : 0)) };
    const aside = `expected score ${formatAmount(believed, units, 3)}`;
    const left = end - moment.time;
    const title = `${setup.horizon ? formatCount(left + 1, "payment") : formatDuration(left, units)} to go`;
    return {
      text: joinPresent([
        words,
        turn === "look" && `The longest wait is up, so you must ${isolate(units.look)}.`,
        order,
      ]),
      scene: { moment, whole: { ...axes, lanes: [{ title, aside, run, beliefs }] } },
      csv: { columns: ["step", ...states], rows: beliefs.map((belief, time) => [time, ...belief]) },
      buttons: [...buttons, again],
    };
  },
  measure: (/** @type {{ moment?: Moment, whole: Timeline }} */ { moment, whole }, width) =>
    (moment ? measureScenery(own, whole.floor, moment, width) : 0) + measureTimeline(whole, width, own?.rows),
  draw(/** @type {{ moment?: Moment, whole: Timeline }} */ { moment, whole }, { width, height }) {
    if (!moment) return at(0, 0, { key: "replay" }, drawTimeline(whole, { width, height }, own?.rows));
    const wanted = measureScenery(own, whole.floor, moment, width);
    const lane = measureTimeline(whole, width, own?.rows);
    const beside = width >= BESIDE.width && !whole.floor && height - lane < 0.85 * wanted;
    const above = whole.floor ? height - lane : (height * wanted) / (wanted + lane);
    const stage = beside ? { width: BESIDE.share * width, height } : { width, height: above };
    const rest = beside
      ? { width: width - stage.width - 20, height: Math.min(height, 1.3 * lane) }
      : { width, height: height - above };
    return [
      at(0, 0, { key: "scenery" }, chooseScenery(own, whole.floor).draw(moment, stage)),
      at(width - rest.width, height - rest.height, { key: "timeline" }, drawTimeline(whole, rest, own?.rows)),
    ];
  },
});

/**
 * @template {{ seed: number, beliefMoves: string }} S
 * @param {Source<S>} source
 * @param {Scenery} [own]
 * @returns {Panel<S>}
 */
export const beliefPanel = (source, own) => ({
  id: "belief",
  title: "What you know between looks",
  note: "Take an action, and a step passes unseen. The fog is deepest where the state is likeliest to be.",
  height: 17.6,
  minHeight: LOWEST,
  *compute(settings, solver) {
    const { seed, beliefMoves } = settings;
    const given = source(settings, solver);
    // Nothing is scored here, so the action is free to change, and time does not run out.
    const lab = { ...given, setup: { ...given.setup, maxWait: undefined, horizon: undefined } };
    const round = solver.wasm.play(lab.setup, seed, 20_000, beliefMoves);
    const floor = own ? undefined : findFloor(lab);
    const scenery = chooseScenery(own, floor);
    const data = scenery.prepare(lab, solver);
    const pace = yield* choosePace(given);
    const after = (/** @type {string} */ move) => ({ beliefMoves: beliefMoves + move });
    const { moment, words, buttons } = describeTurn(lab, round, { scenery, data, pace, after });
    return {
      text: joinPresent([words, round.turn === "over" && "Nothing more can happen."]),
      scene: { moment, floor },
      csv: { columns: ["state", "chance"], rows: lab.states.map((state, x) => [state, moment.belief[x]]) },
      buttons: [...buttons, { label: "Start again", set: beliefMoves ? { beliefMoves: "" } : undefined, quiet: true }],
    };
  },
  measure: (/** @type {{ moment: Moment, floor?: Floor }} */ { moment, floor }, width) =>
    measureScenery(own, floor, moment, width),
  draw: (/** @type {{ moment: Moment, floor?: Floor }} */ { moment, floor }, size) =>
    chooseScenery(own, floor).draw(moment, size),
});
