/** The reader pushes and looks, and the belief about θ sharpens. The settings hold the whole round: its seed and its moves. */

import { formatCount, formatNumber } from "../../format.js";
import { nextSeed } from "../../lab/settings.js";
import { sum } from "../../numbers.js";
import { PUSH_KEYS, walkModel } from "../parts/common.js";
import { drawField } from "./field.js";
import { computeExpectations } from "./problem.js";
import { describeCredibleRegion, THETAS } from "./run.js";
import { PUSHES } from "./settings.js";

/** @import { Panel, Solver, View } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The letter of each action in the moves, and the step that it asks for. */
const LETTERS = "rl";
const STEPS = [1, -1];
/** The θs of the walkers that come next. */
const WALKERS = [0.8, 0.15, 0.5, 0.65, 0.3, 0.9, 0.4];

/**
 * The run of pushes before each look, with how many worked and what they earned, and last the run that is still unseen.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function replayMoves({ moves, seed, trueTheta }, { wasm }) {
  const runs = moves.split("o").map((run) => ({ action: LETTERS.indexOf(run[0] ?? "r"), pushes: run.length }));
  const model = walkModel({ theta: trueTheta, halfWidth: PUSHES });
  const held = runs.flatMap(({ action, pushes }) => (pushes ? `${action}w(${pushes - 1})` : [])).join("l");
  const { path } = wasm.play({ model, discount: 1, observationCost: 0, start: PUSHES }, seed, PUSHES, held).player;
  let time = 0;
  return runs.map(({ action, pushes }) => {
    const from = path[time] - PUSHES;
    time += pushes;
    const to = path[time] - PUSHES;
    const earned = sum(path.slice(time - pushes + 1, time + 1).map((state) => 1 / (Math.abs(state - PUSHES) + 1)));
    return { action, pushes, from, to, earned, worked: (pushes + STEPS[action] * (to - from)) / 2 };
  });
}

/** @type {(settings: Settings, solver: Solver, earned: number, looks: number) => string} the end of a round */
function describeProfit(settings, solver, earned, looks) {
  const { priorAlpha, priorBeta, observationCost, pushes: horizon, trueTheta } = settings;
  const prior = [priorAlpha, priorBeta];
  const best = computeExpectations(solver, { prior, observationCost, horizon, reward: "peak", trueTheta });
  const fees = looks * observationCost;
  return (
    `You earned ${formatNumber(earned, 3)} and paid ${formatNumber(fees, 3)} for ${formatCount(looks, "look")}, a profit of ${formatNumber(earned - fees, 3)}. ` +
    `With this walker the best learner averages ${formatNumber(best.expectedProfit, 3)}.`
  );
}

/** @type {Panel<Settings>} */
export const scenePanel = {
  id: "scene",
  title: "Push, look and learn",
  note: "A push is held from one look to the next. In the fog, the bars are the chance of each position.",
  extra: true,
  height: 21,
  compute(settings, solver) {
    const { moves, seed, trueTheta, priorAlpha, priorBeta, observationCost } = settings;
    const seen = replayMoves(settings, solver);
    const [open] = seen.splice(-1);
    const latest = seen.at(-1);
    const worked = sum(seen.map((run) => run.worked));
    const failed = sum(seen.map((run) => run.pushes)) - worked;
    const alpha = priorAlpha + worked;
    const beta = priorBeta + failed;
    const { density, ends } = solver.wasm.betaCurve(alpha, beta, THETAS);
    const before =
      latest && solver.wasm.betaCurve(alpha - latest.worked, beta - latest.pushes + latest.worked, THETAS).density;
    const cloud = Array.from(solver.wasm.unseenSuccesses(alpha, beta, open.pushes), (chance, k) => [
      open.from + STEPS[open.action] * (2 * k - open.pushes),
      chance,
    ]);
    const left = Math.max(0, settings.pushes - worked - failed - open.pushes);
    const lifted = settings.fog === "off" || !left;

    const news = open.pushes
      ? `${open.pushes === 1 ? "One push has" : `${open.pushes} pushes have`} gone unseen, and taught you nothing yet.`
      : latest
        ? `The walker went from ${formatNumber(latest.from)} to ${formatNumber(latest.to)}, so ${latest.worked} of ${latest.pushes} worked.`
        : "The walker is at home.";
    const truth = lifted ? ` In truth it is ${formatNumber(trueTheta)}.` : "";
    // The walker also earns 1 for starting at home, as the best learner's does.
    const earned = 1 + sum([...seen, open].map((run) => run.earned));
    const opening = left ? news : describeProfit(settings, solver, earned, seen.length);
    /** @type {(action: number, label: string) => NonNullable<View["buttons"]>[number]} */
    const pusher = (action, label) => ({
      label,
      action,
      key: PUSH_KEYS[action],
      set: left && (!open.pushes || action === open.action) ? { moves: moves + LETTERS[action] } : undefined,
    });
    const another = { moves: "", fog: "on", seed: nextSeed(seed), trueTheta: WALKERS[seed % WALKERS.length] };
    return {
      text: `${opening} You are 95% sure that θ lies ${describeCredibleRegion(ends)}.${truth}`,
      scene: {
        seenAt: open.from,
        cloud,
        push: open.pushes ? open.action : undefined,
        counts: { worked, failed, unseen: open.pushes, looks: seen.length },
        account: { left, fees: seen.length * observationCost },
        belief: { density, ends, before, guess: alpha / (alpha + beta) },
        truth: lifted ? { theta: trueTheta, position: open.to } : undefined,
      },
      csv: { columns: ["θ", "density"], rows: density.map((value, i) => [THETAS[i], value]) },
      buttons: [
        pusher(1, "Push left"),
        pusher(0, "Push right"),
        {
          label: `Look (fee ${formatNumber(observationCost)})`,
          coin: true,
          set: open.pushes && left ? { moves: `${moves}o` } : undefined,
        },
        { label: "Lift the fog", quiet: true, pressed: lifted, set: { fog: settings.fog === "off" ? "on" : "off" } },
        { label: "New walker", quiet: true, set: another },
      ],
    };
  },
  draw: drawField,
};
