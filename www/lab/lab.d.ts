/** What a lesson hands to the lab. */

import type { MatricesModel, PlanSolution, RatesModel, Rule, Setup } from "../api-types.js";
import type { Structure } from "../problem/structure.js";
import type { Units } from "../problem/time.js";
import type { Drawing, Size } from "../scene/shapes.js";
import type { Settings, Solver, Work } from "../types.js";

/** A problem to teach with. */
export interface Lab {
  setup: Setup;
  /** The model in plain numbers, which only the diagram and the map need. */
  numbers?: MatricesModel | RatesModel;
  /** The rows of a `grid` model, which mark its walls, goals and holes. Any other model is drawn on a map if it has `places`. */
  map?: readonly string[];
  states: readonly string[];
  actions: readonly string[];
  units: Units & Partial<Structure>;
  /** The best rule. With a horizon, that at time 0, which only `offers` and `runs` need. */
  advice?(): Work<PlanSolution>;
  /** The reader's own, if they have written one. */
  rule?(): Rule | undefined;
  /** The steps of a game or of a run on show. By default the horizon, or enough for a few looks. */
  steps?: number;
}

export type Source<S> = (settings: S, solver: Solver) => Lab;

/** One moment of a game. */
export interface Moment<Data = unknown> {
  time: number;
  belief: number[];
  /** Given only while it is in sight. */
  state?: number;
  /** That of the last step, if there was one. */
  action?: number;
  /** How many have been paid for. */
  looks: number;
  /** The state that each of them showed. */
  found: number[];
  /** If a test has just found nothing: the belief before that was known. */
  prior?: number[];
  /** The settings that make each move, if it is allowed now. */
  moves: { look?: Settings; wait?: Settings; take: Settings[] };
  data: Data;
}

/** How a problem's states and actions are drawn and worded. Without one, the lab draws the map or the diagram. */
export interface Scenery<Data = unknown> {
  /** Runs in the worker, and gives `draw` what it needs besides the moment. */
  prepare(lab: Lab, solver: Solver): Data;
  /** In em. */
  height(data: Data): number;
  draw(moment: Moment<Data>, size: Size): Drawing;
  /** The arrow key of each action that has a direction, such as `ArrowLeft`. Their buttons stand in the keys' order. */
  keys?(data: Data): (string | undefined)[];
  /** The moment in a sentence. */
  words?(moment: Moment<Data>): string;
  /** The rows of a timeline, from the top, if they are not the states. `restored` is the row to which every look returns it. */
  rows?: { names: string[]; of(state: number, action: number, states: number): number; restored?: number };
  /** Set if the player only decides when to look: the action that then follows from each state. The game names neither. */
  choose?(state: number): number;
}
