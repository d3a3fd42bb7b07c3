/** What lessons declare, and what passes between the element and the worker. */

import type * as bindings from "../build/obscost.js";
import type { Figure, Problem, Solution } from "./api-types.js";
import type { Button } from "./element/buttons.js";
import type { Renaming } from "./problem/follow.js";
import type { Drawing, Size } from "./scene/shapes.js";

// Figures are declared where they are drawn, in `crate/web/src/plot/figure.rs`.
export type { Axis, Cells, Colour, Figure, Frame, Series, Style } from "./api-types.js";

export type Numbers = number[] | Float64Array;

/** A cell may carry a second, smaller line, and be marked for attention. */
export type Cell = string | number | { value: string | number; aside?: string; marked?: boolean };

export interface Table {
  /** The first column heads the rows. */
  columns: string[];
  rows: Cell[][];
  /** What the second lines are. In a CSV file they get columns of their own. */
  aside?: string;
}

// Lessons.

/** The settings of any lesson. Each lesson knows the types of its own. */
export type Settings = Record<string, unknown>;

/** The settings that some parameters give: `SettingsOf<typeof parameters>`. */
export type SettingsOf<P> = { [Name in keyof P]: P[Name] extends { default: infer T } ? T : never };

/** All that a panel shows. It is made in the worker, so it holds only data. */
export interface View {
  /** The main result in one short sentence, set large above the figure. */
  headline?: string;
  /** The result in words. It is also the figure's text description. */
  text?: string;
  /** An aside on the computation, such as the size of a rounding error. It follows the text, but is never projected. */
  remark?: string;
  warning?: string;
  /** What the picture shows that its title does not say, such as the diagram's action. Exports carry it. */
  subject?: string;
  figure?: Figure;
  /** What the panel's `draw` makes a picture of. It stands above any figure. */
  scene?: unknown;
  /** The scene's height in em, if not the panel's. */
  height?: number;
  table?: Table;
  /** What its CSV file holds, if not the table shown or the figure's points. A scene gives its numbers here. */
  csv?: Table;
  buttons?: Button[];
  /** The last position of each player, by parameter name. */
  ranges?: Record<string, number>;
  /** A panel that `saves` saves each of these as a file, under its name. */
  pages?: Record<string, Page>;
  /** It saves these texts, by file name, in one zip file. */
  archive?: Record<string, string>;
}

/** A page of HTML, to print or hand out. */
export interface Page {
  title: string;
  lead: string;
  sections: Section[];
}

export interface Section {
  heading: string;
  /** Their words, tables and scenes are shown. A scene is drawn by the panel that is named. */
  parts: (View & { panel?: string; list?: string[] })[];
  /** The id of a figure that follows them, working. */
  live?: string;
  /** Set if it shares its line with another. */
  half?: boolean;
}

/** Long work yields its progress from 0 to 1, with a partial view if it has one. It can be stopped at each yield. */
export type Work<T> = Generator<number | { progress: number; view: View } | Promise<unknown>, T, void>;

/** Work that any worker can do, from plain data to plain data. */
export type Task<Input, Output> = (input: Input, solver: Solver) => Output | Work<Output>;

/** What a panel computes with. */
export interface Solver {
  wasm: typeof bindings;
  /** `solve`, remembering the last few solutions. A large problem should bring a short `key`. */
  solve(problem: Problem, key?: unknown): Solution;
  /** Remembers a small result under any JSON key. */
  memo<T>(key: unknown, make: () => T): T;
  /** Remembers a large result: only the last few are kept. */
  keep<T>(key: unknown, make: () => T): T;
  /** Reports progress from inside one long call. */
  progress(fraction: number): void;
  /**
   * Does one of the lesson's `tasks` for each input, shared among a few workers, and shows `partial` as results arrive.
   * Inputs are handed out in order, so the slowest should come first. The workers start afresh, and share no memo.
   */
  sweep<Input, Output>(
    task: Task<Input, Output>,
    inputs: Input[],
    partial?: (results: (Output | undefined)[]) => View,
  ): Work<Output[]>;
}

export interface Panel<S = Settings> {
  /** Its name in the `figures` attribute. The panel `summary` has no title, and leads the lesson. */
  id: string;
  title?: string;
  /** A sentence or two on the idea. */
  note?: string;
  wide?: boolean;
  /** Set if it and the summary stand above the controls whose place is `top`. */
  lead?: boolean;
  /** The height of its figure in em, if not the usual 19. */
  height?: number;
  /** The least height in em that its scene can fit itself into when it is wide. In a lower box the scene is shrunk, labels and all. */
  minHeight?: number;
  /** Set if its controls stand above its scene, as they should when the scene is tall or changes its height. */
  controlsFirst?: boolean;
  /** Set if it is shown only when `figures` names it, as for a step of a story. */
  extra?: boolean;
  /** Set if the panel has no figure, so that no room is kept for one. */
  plain?: boolean;
  /** The label of the button that starts it, if it is too slow to start by itself. */
  onRequest?: string;
  /** Set if its button saves its view's `pages` or `archive`, and it has no picture. */
  saves?: boolean;
  /** Shows it only for some settings, unless `figures` names it. */
  when?(settings: Settings): boolean;
  /** Runs in the worker, and again whenever a setting that it read changes. */
  compute(settings: S, solver: Solver): View | Work<View>;
  /** Runs on the page, for each view with a `scene` and each change of size. The box is at least 320 wide. */
  draw?(scene: unknown, size: Size): Drawing;
  /** The height that a scene needs at this width, both in the scene's units. */
  measure?(scene: unknown, width: number): number;
}

/** How a change of settings is made. */
export interface Change {
  /** Set if it brings a new model, and so clears the view and the reader's progress. */
  afresh?: boolean;
  /** Set if it completes the present document, and is no step to undo. */
  amend?: boolean;
  /** Set if it discards any text that the reader has left unfinished. */
  discard?: boolean;
  /** Set if it is slow to hand to the worker, so that the panels wait for a pause in the typing. */
  slow?: boolean;
  /** Changes in a row that have the same gesture, such as a stroke of a brush, are one step to undo. */
  gesture?: unknown;
}

/** What a control can do to its element. */
export interface Host<S = Settings> {
  set(changes: Partial<S>, how?: Change): void;
  /** Call with `true` before each move of a slider, and with `false` when it is let go. */
  drag(on: boolean): void;
  settings(): S;
  /** Whether every panel is up to date. */
  idle(): boolean;
}

export interface Control<T = unknown> {
  node: HTMLElement;
  /** Shows a value. `force` discards any text that the user has left unfinished. */
  show(value: T, force: boolean): void;
  /** Takes the last position of a player. */
  range?(last: number): void;
  /** Ends any timer. */
  stop?(): void;
}

export interface Parameter<T = unknown> {
  label: string;
  symbol?: string;
  default: T;
  /**
   * What it is part of. The problem, which is the default, is what the reader asks about, such as the cost of a look.
   * The view chooses what a figure shows, such as the action of a diagram. Progress is the reader's moves and guesses.
   * A new model starts with a fresh view and no progress.
   */
  belongs?: "problem" | "view" | "progress";
  /** Set if it is part of the problem but never changes the solution, so that the cache key can leave it out. */
  wording?: boolean;
  /** For a setting that names states, actions or parameters: its value once they have been renamed or removed. */
  follow?(value: T, renaming: Renaming): T;
  /** A sentence or two that the reader can ask for beside its control. */
  help?: string;
  /** What a valid value is, to finish the sentence "It must be …". */
  expects: string;
  /** The value that an attribute's text stands for, or `undefined` if it is not valid. */
  parse(text: string): T | undefined;
  /** The attribute's text. */
  format(value: T): string;
  /** The value as the reader knows it, if that is not the attribute's text. */
  worded?(value: T): string;
  /** The attribute's text in full, where `format` may give a short key because a link has no room. */
  whole?(value: T): string | undefined;
  /** For a lesson's first parameter: the defaults of the others, where this value brings its own. */
  implies?(value: T): Settings | undefined;
  /** Builds its control. Without one, it is set only by buttons and links. */
  control?(name: string, host: Host, parameter: Parameter<T>, parts?: string[]): Control<T>;
  /** Set if `controls` may name parts of its control, as in `set:life`. */
  parts?: boolean;
  /** Set if the side bar folds its control away. Unless it has `keep`, that is only while it has its default. */
  rare?: boolean;
  /** Where the control goes: a panel's id, or `top` for above the panels. By default, the side bar. */
  place?: string;
  /** Set if a lone figure has this control only when `controls` names it. */
  minor?: boolean;
  /** Set if it comes straight after its panel's picture, wherever the panel's other controls are. */
  last?: boolean;
  /** Shows the control only for some settings. */
  when?(settings: Settings): boolean;
  /** Set if it holds the user's own work, which the prompts, and Reset on the site, then leave alone. */
  keep?: boolean;
}

export interface Prompt<S = Settings> {
  /** The panel that it stands under. */
  panel: string;
  ask: string;
  /** Where its comparison starts, as changes from the defaults. The panel's result there is shown as “Before”. */
  from?: Partial<S>;
  /** Changes from that start, or a function that gives changes to the current settings. */
  set: Partial<S> | { change(settings: S): Partial<S> }["change"];
  answer: string;
}

/** A numbered part of a board. It lists panels by id, and `top` for the controls with that place. */
export interface Stage {
  title: string;
  panels: string[];
  /** These stand in a column beside them, and stay in view. On a narrow screen the first of them comes first. */
  beside?: string[];
  /** These are folded away. */
  more?: { label: string; panels: string[] };
  /** While `when` holds, the first of these panels, which is folded away, changes places with the second, which is beside. */
  swap?: { panels: [string, string]; when(settings: Settings): boolean };
}

/** Its functions are declared as methods, so that a lesson with settings of its own type is still a `Lesson`. */
export interface Lesson<S = Settings> {
  title: string;
  /** On a narrow screen the first in the side bar stays in view, until another is used. */
  parameters: { [Name in keyof S]: Parameter<S[Name]> };
  panels: Panel<S>[];
  prompts: Prompt<S>[];
  /** The order of the board, if `figures` does not choose its panels. */
  path?: Stage[];
  /** Slow work for a control, through `work/task.js`, or for a panel's `sweep`. No panel may share a name with one. */
  tasks?: Record<string, Task<never, unknown>>;
}

/** Every lesson, by its name in links and in the `lesson` attribute. */
export type Lessons = Record<string, Lesson>;

// Messages.

export interface Request {
  /** Which element asks. */
  owner: number;
  /** Rises with each request, so that a reply can be matched to it. */
  serial: number;
  lesson: string;
  settings: Settings;
  /** Or the name of one task, with its `input`. */
  panels: string[];
  input?: unknown;
}

export interface Reply {
  owner: number;
  serial: number;
  panel: string;
  /** The settings read so far. */
  used: string[];
  done: boolean;
  progress?: number;
  view?: View;
  /** Of a task. */
  result?: unknown;
  error?: string;
  /** Set if the wasm module trapped, and cannot be trusted again. */
  fatal?: boolean;
}

export type Order = { run: Request } | { drop: { owner: number; panels: string[] } };
