/** The settings of the lab's figures, for a lesson to spread among its own. */

import { number, token } from "../element/parameters.js";

const LAST_SEED = 2 ** 32 - 1;

/** @type {(label: string) => import("../types.js").Parameter<string>} `crate/web/src/lab/game.rs` has their meanings */
const movesNamed = (label) =>
  token({
    label,
    default: "",
    pattern: /^([\dwl]|[aw]\(\d{1,5}(,\d{1,5})?\)){0,4000}$/,
    expects: "moves such as 0, 1, w, w(30) and l",
  });

/** For `game`. `belief` and `runs` read the seed too. */
export const gameParameters = {
  seed: number({ label: "Round number", default: 1, min: 0, max: LAST_SEED, integer: true, place: "game" }),
  moves: movesNamed("Moves"),
};

/** @type {(label: string, value: number, max: number) => import("../types.js").Parameter<number>} set in its figure, so it has no control */
const count = (label, value, max) => ({
  ...number({ label, default: value, min: 0, max, integer: true }),
  control: undefined,
});

/** For `diagram`: the action on show, from 1. */
export const diagramParameters = { action: count("Action shown", 1, 64) };
export const beliefParameters = { beliefMoves: movesNamed("Moves of the belief") };
/** For `runs`. With `every` at 0, the lab picks a wait that differs from the advice's. */
export const runsParameters = { every: count("Steps between looks", 0, 10_000), runs: count("Runs", 1, 1000) };

/** @type {(seed: number) => number} */
export const nextSeed = (seed) => (seed + 1) % LAST_SEED;
