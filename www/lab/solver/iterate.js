/** The figure `solver` for a discounted problem: one iterate of a method, and how the next follows from it. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { chooseActions, compareOffers, readCell } from "./equations.js";
import { markAnswer } from "./quiz.js";
import { formatCell, METHODS, parseCell } from "./settings.js";
import { MOST_NUMBERED_ROWS } from "./sheet.js";
import {
  choosePrecision,
  countDigits,
  explainCell,
  explainStep,
  formatValue,
  introduceCell,
  soft,
  strong,
  toPlainText,
  writeBelief,
} from "./working.js";

/** @import { Numbers, View } from "../../types.js" */
/** @import { Address, Equations, Iterate } from "./equations.js" */
/** @import { Scene } from "./panel.js" */
/** @import { Question } from "./quiz.js" */
/** @import { Method, Settings } from "./settings.js" */
/** @import { Cell, Sheet } from "./sheet.js" */
/** @import { Precision } from "./working.js" */

/** @typedef {{ method: Method, tables: Numbers[], errors: number[] }} Run every iterate of a method, and its distance from the solution */

/** @typedef {Iterate & { findSource: (address: Address) => Cell["tone"] }} Stage a table, and the offer that each of its values came from */

export const MOST_STEPS = 100;
/** With more pairs of a state and an action than this, each state shows one column. */
const MOST_COLUMNS = 6;
/** With more unknowns than this, only the chosen state's equations are written out. */
const MOST_UNKNOWNS = 4;

/**
 * A value comes from the offer that won in the table before it. Zeros come from no offer, and the other methods' first
 * table from waiting wherever that is allowed.
 * @type {(equations: Equations, run: Run, step: number) => Stage}
 */
function buildStage(equations, { method, tables }, step) {
  const source = step ? chooseActions(equations, tables[step - 1]) : undefined;
  /** @type {Stage["findSource"]} */
  function findSource(address) {
    if (source) return compareOffers(equations, source, address).looks ? "look" : "wait";
    if (method === "value") return "empty";
    return address.n < equations.rows || equations.terminal.includes(address.state) ? "wait" : "look";
  }
  return { ...chooseActions(equations, tables[step]), findSource };
}

/**
 * @param {Equations} equations
 * @param {{ now: Stage, before: Stage }} stages
 * @param {{ chosen: Address, action?: number, floor: Sheet["floor"], ringed: boolean }} choice
 *   `action` is the one column that each state shows, if not its best. With `ringed`, the working's sources are marked.
 * @param {Precision} precision
 * @returns {Omit<Sheet, "digits">}
 */
function buildSheet(equations, { now, before }, { chosen, action: shown, floor, ringed }, precision) {
  const { states, actions, rows, switchingCost, beliefs } = equations;
  const whole = !floor && states.length * actions.length <= MOST_COLUMNS;
  const [least, most] = [smallest(now.values), largest(now.values)];
  /** @param {number} value a table of colours needs no text, and writing it would be most of a step's time */
  const format = (value) => (floor || rows < MOST_NUMBERED_ROWS ? formatValue(value, precision) : "");
  /** @type {(stage: Stage, address: Address) => { value: number, tone: Cell["tone"] }} */
  function read(stage, address) {
    if (address.n) return { value: readCell(equations, stage.values, address), tone: stage.findSource(address) };
    const { value, action } = stage.choices[address.action][address.state];
    return { value, tone: action };
  }
  /** @type {(address: Address) => Cell["ring"]} */
  function findRing({ n, state, action }) {
    const held = action === chosen.action || (!n && !switchingCost);
    if (n === chosen.n && state === chosen.state && held) return "chosen";
    if (!ringed) return;
    if (n === chosen.n + 1 && state === chosen.state && (held || !chosen.n)) return "value";
    if (!n && chosen.n && held && beliefs[chosen.action][chosen.state][chosen.n][state] > 1e-3) return "look";
  }
  const cells = (floor ? [chosen.n] : range(0, rows)).flatMap((n) =>
    states.flatMap((_, state) => {
      const split = whole && (n > 0 || switchingCost > 0);
      return (split ? [...actions.keys()] : [shown ?? (n ? now.choices[0][state].action : 0)]).map((action, i) => {
        const address = { n, state, action };
        const { tone, value } = read(now, address);
        const old = read(before, address);
        const text = format(value);
        return {
          id: formatCell(n, state, split ? action : shown),
          row: n,
          column: whole ? state * actions.length + i : state,
          span: whole && !split ? actions.length : 1,
          text,
          tone,
          shade: Math.max(0, Math.min(1, (value - least) / (most - least || 1))),
          note: typeof tone === "number" ? { text: actions[tone], action: tone } : undefined,
          change: text === format(old.value) ? 0 : Math.sign(value - old.value),
          flipped: tone !== old.tone && old.tone !== "empty",
          ring: findRing(address),
        };
      });
    }),
  );
  const held = shown === undefined ? "its best action" : `“${actions[shown]}”`;
  const onMap = chosen.n
    ? `${formatCount(chosen.n, "step")} after a look, with ${held}`
    : "w: the value just after a look";
  return {
    title: floor ? onMap : whole ? "state last seen, and action held" : `state last seen, with ${held}`,
    states,
    actions: whole ? actions : [],
    rows: range(0, rows).map((n) => ({ name: n ? `n = ${n}` : "w", noted: !n })),
    cells,
    legend:
      floor && !chosen.n
        ? []
        : [
            { name: "from waiting", mark: "wait" },
            { name: "from looking", mark: "look" },
          ],
    floor,
  };
}

/** @type {(equations: Equations, iterate: Iterate, address: Address, precision: Precision) => Question} of a cell of `v` */
function poseQuestion(equations, iterate, address, precision) {
  const { states, rewards, discount, cost } = equations;
  const { belief, earnings, below, wait, look, value } = compareOffers(equations, iterate, address);
  const earned = states.flatMap((state, y) =>
    belief[y] ? `${formatNumber(rewards[address.action][y], 6)} in ${state}` : [],
  );
  const constants = `γ = ${formatNumber(discount, 6)}, and a look costs ${formatNumber(cost, 6)}.`;
  return {
    ask: "What will the next sweep write in this cell?",
    givens: [
      introduceCell(equations, address),
      writeBelief(states, belief, { ...precision, mostTerms: Infinity }),
      { lines: [[strong("earnings"), `: ${earned.join(", ")}`], [constants]] },
    ],
    value,
    mistakes: [
      [Math.min(wait, look), `That is the offer for ${wait < look ? "waiting" : "looking"}, and the other is larger.`],
      [look + cost, "Did you pay for the look?"],
      [earnings + below, "The cell below lies a step ahead, so multiply it by γ."],
      [discount * below, "Waiting also earns something in this step."],
      [discount * (look + cost) - cost, "A look takes no time, so w is not multiplied by γ."],
      [readCell(equations, iterate.values, address), "That is the cell's old number, which neither offer uses."],
    ],
  };
}

/** @type {(method: Method, steps: number) => string} a step of value iteration has a name of its own */
const countSteps = (method, steps) =>
  `${formatCount(steps, method === "value" ? "sweep" : "step")} of ${METHODS[method]}`;

/** @type {(run: Run, step: number) => string} */
function describeStep({ method, tables, errors }, step) {
  const gap = `up to ${formatNumber(errors[step], 3)} from the solution`;
  const start = method === "value" ? "zeros" : "the values of never changing the action, and looking only when forced";
  if (!step) return `The table starts with ${start}, which ${errors[0] ? `are ${gap}` : "is the solution already"}.`;
  const after = `After ${countSteps(method, step)}`;
  if (!errors[step]) return `${after} the table is exact, and another step changes nothing.`;
  if (method !== "penalty" || step < tables.length - 1 || step === MOST_STEPS) return `${after} the values are ${gap}.`;
  return `${after} the values have stopped, ${gap}. That gap is due to the penalty, and shrinks like 1/ρ.`;
}

/**
 * @param {Equations} equations
 * @param {{ exact: Numbers, solveBy: (method: Method) => Run, start: number, floor: Sheet["floor"] }} problem
 * @param {Settings} settings
 * @returns {View & { scene: Scene }}
 */
export function showIterate(equations, { exact, solveBy, start, floor }, settings) {
  const { states, actions, rows, switchingCost } = equations;
  const { detail, method = "value" } = settings;
  const penalty = method === "penalty" ? settings.penalty : undefined;
  const solved = detail === "solution";
  // The solution is the table that follows from itself.
  const run = solved ? { method, tables: [exact, exact], errors: [0, 0] } : solveBy(method);
  const last = run.tables.length - 1;
  const step = solved ? last : Math.min(settings.iteration, last);
  const marksChanges = !solved && detail !== "quiz";
  const [before, now] = [marksChanges ? Math.max(0, step - 1) : step, step].map((k) => buildStage(equations, run, k));
  // Early sweeps are far smaller than the solution, and would show few digits at its precision.
  const onShow = [smallest(now.values), largest(now.values), ...now.w.flat()];
  const precision = choosePrecision(onShow);

  const [row = floor ? 0 : 1, seen = start, given] = parseCell(settings.cell);
  const state = Math.min(seen, states.length - 1);
  const action = given === undefined ? given : Math.min(given, actions.length - 1);
  const n = Math.max(detail === "quiz" ? 1 : 0, Math.min(row, rows));
  const chosen = { n, state, action: action ?? (n ? now.choices[0][state].action : 0) };
  const ringed = detail !== "system" && detail !== "errors";
  // A map's cells are narrow, so they show one digit fewer than the working does.
  const dropped = floor && precision.decimals > 0 ? 1 : 0;
  const inCells = { ...precision, decimals: precision.decimals - dropped };
  const sheet = buildSheet(equations, { now, before }, { chosen, action, floor, ringed }, inCells);
  if (marksChanges) sheet.legend.push({ name: "value moved", mark: "change" }, { name: "new winner", mark: "flipped" });
  const ends = [smallest(exact), largest(exact)];
  const digits = Math.max(countDigits(onShow, precision), countDigits(ends, choosePrecision(ends))) - dropped;

  /** @type {Scene} */
  const scene = { sheet: { ...sheet, digits }, blocks: explainCell(equations, now, chosen, precision), room: 11 };
  const buttons = [];
  if (floor) {
    /** @type {(label: string, to: number) => { label: string, set?: { cell: string } }} */
    const move = (label, to) => ({
      label,
      set: to >= 0 && to <= rows ? { cell: formatCell(to, state, action) } : undefined,
    });
    buttons.push(move("Shorter wait", n - 1), move("Longer wait", n + 1));
  }
  if (!sheet.actions.length && actions.length > 1) {
    for (const a of [undefined, ...actions.keys()]) {
      const label = a === undefined ? "best action" : actions[a];
      const set = floor && !n ? undefined : { cell: formatCell(n, state, a) };
      buttons.push({ label, set, action: a, pressed: a === action });
    }
  }
  const pairs = states.flatMap((_, state) => actions.map((_, action) => ({ state, action })));
  let text = solved ? "In this table, every cell equals the larger of its two offers." : describeStep(run, step);
  /** @type {View["csv"]} */
  let csv = {
    columns: ["n", ...pairs.map(({ state, action }) => `${states[state]}, ${actions[action]}`)],
    rows: range(1, rows).map((n) => [n, ...pairs.map((pair) => readCell(equations, now.values, { n, ...pair }))]),
  };

  if (detail === "errors") {
    const methods = /** @type {Method[]} */ (["value", "policy", ...(settings.penalty ? ["penalty"] : [])]);
    const runs = methods.map((method) => ({ method, errors: solveBy(method).errors }));
    scene.errors = { runs, method, step };
    const steps = range(0, largest(runs.map(({ errors }) => errors.length - 1)));
    csv = {
      columns: ["step", ...methods.map((method) => METHODS[method])],
      rows: steps.map((k) => [k, ...runs.map(({ errors }) => errors[k] ?? "")]),
    };
    if (method !== "policy")
      text += ` It takes ${countSteps("policy", runs[1].errors.length - 1)} to reach the solution.`;
  } else if (detail === "system" && method === "value") {
    scene.blocks.unshift({
      lines: [[soft("Value iteration solves no linear system. It works out each cell like this.")]],
    });
  } else if (detail === "system") {
    const all = pairs.filter(({ action }) => switchingCost || !action);
    const unknowns = all.length > MOST_UNKNOWNS ? [{ state, action: 0 }] : all;
    const next = run.tables[Math.min(step + 1, last)];
    scene.blocks = explainStep(equations, { iterate: now, next, penalty }, unknowns, precision);
    scene.room = 0;
    if (unknowns !== all)
      text += ` The system has ${all.length} unknowns, so only the chosen state's equation is written out.`;
  } else if (detail === "quiz") {
    const marked = markAnswer(poseQuestion(equations, now, chosen, precision), scene.blocks, settings, precision);
    scene.blocks = marked.blocks;
    scene.room = 0;
    text = marked.text;
    buttons.push(...(marked.buttons ?? []));
  } else {
    const [name, ...rest] = toPlainText(scene.blocks);
    text += ` The chosen cell is ${name}. ${rest[rest.length - 1]}`;
    const old = n && formatValue(readCell(equations, now.values, chosen), precision);
    const sequel =
      method === "value"
        ? `The next sweep writes that in place of ${old}.`
        : "That is the next step's guess for the cell.";
    if (n && !solved) scene.blocks[scene.blocks.length - 1].lines.push([soft(sequel)]);
  }
  const subject = solved ? "the solution" : `after ${countSteps(method, step)}`;
  return { text, subject, scene, csv, buttons, ranges: { iteration: solved ? 0 : last } };
}
