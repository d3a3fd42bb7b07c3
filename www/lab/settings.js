/** The settings of the lab's figures, for a lesson to spread among its own. */

import { number, token } from "../element/parameters.js";

/** @import { Parameter } from "../types.js" */

const LAST_SEED = 2 ** 32 - 1;

/** @type {(label: string) => Parameter<string>} `crate/web/src/lab/game.rs` has their meanings */
const movesNamed = (label) =>
  token({
    label,
    default: "",
    belongs: "progress",
    pattern: /^([\dwl]|[aw]\(\d{1,5}(,\d{1,5})?\)){0,4000}$/,
    expects: "moves such as 0, 1, w, w(30) and l",
  });

/** @type {typeof number} */
export const integer = (options) => number({ ...options, integer: true });

/** @type {(label: string, value: number, min: number, max: number) => Parameter<number>} set in its figure, so it has no control */
export const count = (label, value, min, max) => ({
  ...integer({ label, default: value, min, max }),
  belongs: "view",
  control: undefined,
});

/** @type {(place: string, value?: number, label?: string) => Parameter<number>} */
export const seed = (place, value = 1, label = "Seed") =>
  integer({ label, default: value, min: 0, max: LAST_SEED, place, belongs: "progress" });

/** For `game`. `belief` and `runs` read the seed too. */
export const gameParameters = { seed: seed("game", 1, "Round number"), moves: movesNamed("Moves") };
/** For `diagram`: the action on show, from 1. */
export const diagramParameters = { action: count("Action shown", 1, 0, 64) };
/** For the figures that are drawn on a map: the chosen state, from 1, or 0 for the start. */
export const mapParameters = { place: count("Cell chosen", 0, 0, 100_000) };
export const beliefParameters = { beliefMoves: movesNamed("Moves of the belief") };
/** For `runs`. With `every` at 0, the lab picks a wait that differs from the advice's. */
export const runsParameters = { every: count("Steps between looks", 0, 0, 10_000), runs: count("Runs", 1, 0, 1000) };

/** @type {(seed: number) => number} */
export const nextSeed = (seed) => (seed + 1) % (LAST_SEED + 1);
