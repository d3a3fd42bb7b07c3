/** The figure `solver`: the table of values as a method fills it, beside the working of a cell or of a step. */

import { formatCount } from "../../format.js";
import { largest } from "../../numbers.js";
import { at, shape } from "../../scene/shapes.js";
import { findFloor } from "../chain.js";
import { showBackward } from "./backward.js";
import { LINE_HEIGHT, layOutBlocks } from "./blocks.js";
import { buildEquations } from "./equations.js";
import { drawErrors, ERRORS_HEIGHT } from "./errors.js";
import { MOST_STEPS, showIterate } from "./iterate.js";
import { MOST_ROWS } from "./settings.js";
import { layOutSheet, measureSheet } from "./sheet.js";

/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Panel, Solver, View } from "../../types.js" */
/** @import { Lab, Source } from "../lab.js" */
/** @import { Errors } from "./errors.js" */
/** @import { Run } from "./iterate.js" */
/** @import { Method, Settings } from "./settings.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Block } from "./working.js" */

/** @typedef {{ blocks: Block[], room: number, errors?: Errors }} Pane `room` is the lines kept for it, so that a step does not move what follows */
/** @typedef {Pane & { sheet: Sheet }} Scene */

const MOST_STATES = 64;
const MOST_ACTIONS = 8;
/** An error below this share of the values is rounding. */
const ROUNDING = 1e-11;
/** In a narrower box, the working stands below the picture. */
const WIDE = 600;
const GUTTER = 22;

/**
 * Sets a picture beside its working, or above it on a phone.
 * @template {Pane} S
 * @param {(scene: S, width: number) => { draw: () => Drawing, height: number }} layOutPicture
 * @param {(scene: S) => number} measurePicture the width that it would like
 * @returns {Required<Pick<Panel, "draw" | "measure" | "controlsFirst">>}
 */
export function pairWithWorking(layOutPicture, measurePicture) {
  /** @type {(scene: S, width: number) => { draw: () => Drawing, used: number, height: number }} */
  function layOut(scene, width) {
    const wide = width >= WIDE;
    const own = wide ? Math.max(0.4 * width, Math.min(measurePicture(scene), 0.5 * width)) : width;
    const picture = layOutPicture(scene, own);
    const [left, top] = wide ? [own + GUTTER, 0] : [0, picture.height + 12];
    const { blocks, errors, room } = scene;
    const pane = errors
      ? { drawing: drawErrors(errors, { width: width - left, height: ERRORS_HEIGHT }), height: ERRORS_HEIGHT }
      : layOutBlocks(blocks, width - left);
    const used = Math.max(picture.height, top + pane.height);
    return {
      draw: () => [picture.draw(), at(left, top, { key: "working" }, pane.drawing)],
      used,
      height: wide ? Math.max(used, (room + 2) * LINE_HEIGHT) : used,
    };
  }
  return {
    controlsFirst: true,
    // A slide may be lower than the scene wants, and lines of text cannot close up, so it all shrinks.
    draw(scene, { width, height }) {
      const whole = layOut(/** @type {S} */ (scene), width);
      const first = Math.min(1, height / whole.used);
      // With more width the table may gain its numbers, and so grow higher.
      const { draw, used } = first === 1 ? whole : layOut(/** @type {S} */ (scene), width / first);
      return shape("g", { transform: `scale(${Math.min(first, height / used)})` }, draw());
    },
    measure: (scene, width) => layOut(/** @type {S} */ (scene), width).height,
  };
}

export const pairSheetWithWorking = pairWithWorking(
  (/** @type {Scene} */ { sheet }, width) => layOutSheet(sheet, width),
  ({ sheet }) => measureSheet(sheet),
);

/**
 * The paper's problem that is nearest to the lab's, and a sentence on whatever it leaves out.
 * @param {Lab} lab
 * @param {number} mostRows
 * @param {Solver} solver
 */
export function simplifyProblem({ setup, states, actions }, mostRows, { wasm, memo }) {
  const { model, discount, observationCost, rewardTiming, horizon, maxWait } = setup;
  const wanted = horizon ?? maxWait ?? Infinity;
  const rows = Math.min(wanted, mostRows);
  const switchingCost = Number(setup.switchingCost ?? 0);
  const problem = { model, discount, observationCost, switchingCost, rewardTiming, maxWait: rows };
  const visible = Array.from(setup.visible ?? []);
  function findTerminal() {
    const { beliefs, rewards } = buildEquations({ ...problem, maxWait: 1 }, { states, actions }, wasm);
    return visible.filter((x) =>
      actions.every((_, a) => beliefs[a][x][1][x] > 1 - 1e-12 && rewards[a][x] === rewards[0][x]),
    );
  }
  const terminal = visible.length && !horizon ? memo(["terminal", problem, visible], findTerminal) : [];
  const differences = [
    wanted === Infinity && "holds the action between looks",
    rows < wanted && (horizon ? `ends at time ${rows}` : `forces a look after ${formatCount(rows, "step")}`),
    terminal.length < visible.length && "needs a look to see the states that show themselves",
    "reveals" in setup && setup.reveals && "learns nothing from tests",
  ].filter((difference) => typeof difference === "string");
  const listed = differences.length > 0 && new Intl.ListFormat("en").format(differences);
  const warning = listed
    ? `Unlike your problem, this table ${listed}. So its values may differ from the advice.`
    : undefined;
  return { problem: { ...problem, terminal }, warning };
}

/** @type {(lab: Lab, settings: Settings, solver: Solver) => View} */
export function showSolver(lab, settings, solver) {
  const { wasm, keep } = solver;
  const { states, actions, setup } = lab;
  if (states.length > MOST_STATES || actions.length > MOST_ACTIONS) {
    const size = `${formatCount(states.length, "state")} and ${formatCount(actions.length, "action")}`;
    return {
      text: `With ${size}, this model's table is too large to show. Up to ${MOST_STATES} states and ${MOST_ACTIONS} actions would fit.`,
    };
  }
  if (!Number.isFinite(setup.observationCost))
    return { text: "This table is built on looks, and your problem has none. Give a look a price to see it." };
  const { problem, warning } = simplifyProblem(lab, settings.rows ?? MOST_ROWS, solver);
  const common = { start: setup.start, floor: findFloor(lab) };
  if (setup.horizon) {
    const { discount, maxWait: horizon, terminal, ...rest } = problem;
    const { equations, solution } = keep(["backward", problem, states, actions], () => ({
      equations: buildEquations(problem, lab, wasm),
      solution: wasm.solveFinite({ ...rest, horizon }),
    }));
    return { ...showBackward(equations, { ...common, solution }, settings), warning };
  }
  const { equations, exact, runs } = keep(["iterates of", problem, states, actions], () => ({
    equations: buildEquations(problem, lab, wasm),
    exact: wasm.solve(problem).values,
    runs: /** @type {Partial<Record<Method, Run & { penalty?: number }>>} */ ({}),
  }));
  /** @type {(method: Method) => Run} */
  function solveBy(method) {
    const penalty = method === "penalty" ? settings.penalty : undefined;
    const known = runs[method];
    if (known && known.penalty === penalty) return known;
    const { values: tables } = wasm.iterates({ ...problem, method, penalty, steps: MOST_STEPS });
    const rounding = ROUNDING * largest(exact.map(Math.abs));
    const errors = tables.map((table) => wasm.distance(table, exact)).map((error) => (error > rounding ? error : 0));
    runs[method] = { method, penalty, tables, errors };
    return runs[method];
  }
  return { ...showIterate(equations, { ...common, exact, solveBy }, settings), warning };
}

/**
 * @template {Settings} S
 * @param {Source<S>} source
 * @returns {Panel<S>}
 */
export const solverPanel = (source) => ({
  id: "solver",
  title: "The solver at work",
  note: "Each cell is a value. Choose one to see its equation with the numbers put in, and press Step to see the next table.",
  wide: true,
  compute: (settings, solver) => showSolver(source(settings, solver), settings, solver),
  ...pairSheetWithWorking,
});
