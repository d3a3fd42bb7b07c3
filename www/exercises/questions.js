/**
 * The questions of a problem set, with their answers and working. Each gives all that it needs besides the model, as a
 * quiz may draw each from a different variant.
 */

import { formatCount, formatEvery, formatNumber, isolate, quote } from "../format.js";
import { average, chooseActions, compareOffers } from "../lab/solver/equations.js";
import { explainCell, formatValue, strong, subscript, writeAverage, writeBelief } from "../lab/solver/working.js";
import { largest, range, sum } from "../numbers.js";

/** @import { Equations } from "../lab/solver/equations.js" */
/** @import { Block, Line, Precision } from "../lab/solver/working.js" */
/** @import { Solver } from "../types.js" */
/** @import { Topic } from "./settings.js" */
/** @import { Pick, Variant } from "./variant.js" */

/** @typedef {{ label: string, value: number, tolerance: number }} Answer */
/** @typedef {{ ask: string, answers: Answer[], working: Block[] }} Question */
/** @typedef {(variant: Variant, pick: Pick, wasm: Solver["wasm"]) => Question | undefined} Poser nothing, for a near tie */

const CHANCE_TOLERANCE = 0.0005;
/** Two offers are a near tie if they are within this many tolerances of each other. */
const NEAR_TIE = 2;

/**
 * Values get the digits that show the price of a look. An answer is right within a twentieth of that price, or within
 * what a student loses by keeping six digits, which a linear system magnifies by up to 1/(1 − γ).
 * @param {Variant} variant
 * @param {number[]} values
 * @param {boolean} [solved] whether they solve a linear system
 */
function chooseAccuracy({ equations: { cost, discount } }, values, solved) {
  const rounding = (2e-5 * largest(values.map(Math.abs))) / (solved ? 1 - discount : 1);
  const tolerance = Number(Math.max(cost / 20, rounding).toPrecision(1));
  /** @type {Precision} */
  const precision = { decimals: Math.max(0, 1 - Math.floor(Math.log10(tolerance))), mostTerms: Infinity };
  /** @param {number} value */
  const round = (value) => Number(value.toFixed(precision.decimals));
  return {
    tolerance,
    precision,
    round,
    /** @type {(label: string, value: number) => Answer} */
    answer: (label, value) => ({ label, value: round(value), tolerance }),
    /** @param {number} value */
    write: (value) => formatValue(value, precision),
  };
}

/** @type {(variant: Variant, pick: Pick) => { state: number, action: number }} one whose belief spreads, if there is any */
function pickColumn({ equations: { states, actions, beliefs, rows } }, pick) {
  const all = states.flatMap((_, state) => actions.map((_, action) => ({ state, action })));
  const uncertain = all.filter(({ state, action }) => largest(beliefs[action][state][rows]) < 1);
  return pick(uncertain.length ? uncertain : all);
}

/** @type {(equations: Equations, write: (state: number) => string) => string} "run in “good”, repair in “worn”" */
const listByState = ({ states }, write) => states.map((state, x) => `${write(x)} in ${quote(state)}`).join(", ");

/** @type {(equations: Equations, column: { state: number, action: number }, steps: number) => Block[]} */
const explainBeliefs = ({ states, beliefs }, { state, action }, steps) =>
  range(1, steps).map((n) =>
    writeBelief(states, beliefs[action][state][n], { decimals: 4, mostTerms: Infinity }, `b${subscript(n)}`),
  );

/**
 * From one look to the next, `w(state) = constant + weights · w`.
 * @type {(equations: Equations, column: { state: number, action: number }, wait: number) => { constant: number, weights: number[], earned: number[] }}
 */
function reduceWait({ beliefs, rewards, discount, cost }, { state, action }, wait) {
  const powers = beliefs[action][state];
  const earned = range(0, wait - 1).map((n) => average(powers[n], rewards[action]));
  const constant = sum(earned.map((amount, n) => discount ** n * amount)) - discount ** wait * cost;
  return { constant, weights: powers[wait].map((chance) => discount ** wait * chance), earned };
}

/**
 * The value of looking after `wait` steps every time, with the linear system that gives it.
 * @type {(variant: Variant, choices: number[], wait: number, wasm: Solver["wasm"]) => { values: number[], explain: (write: (value: number) => string) => Block[] }}
 */
function evaluateRule({ problem: { model, discount }, equations }, choices, wait, wasm) {
  const plan = equations.actions.map(() => choices.map((action) => ({ actions: Array(wait).fill(action) })));
  const [values] = wasm.evaluatePlans({ model, discount, observationCost: equations.cost, plan }).value;
  const unknowns = equations.states.map((state) => `u(${isolate(state)})`);
  const system = choices.map((action, state) => {
    const { constant, weights } = reduceWait(equations, { state, action }, wait);
    const terms = weights.flatMap((weight, y) => (weight ? ` + ${formatNumber(weight, 6)} ${unknowns[y]}` : []));
    return [`${unknowns[state]} = ${formatNumber(constant, 6)}`, ...terms];
  });
  /** @param {(value: number) => string} write */
  const explain = (write) => [
    { lines: system },
    { lines: [[strong("Solve"), `: ${unknowns.map((name, x) => `${name} = ${write(values[x])}`).join(", ")}`]] },
  ];
  return { values, explain };
}

/** @type {Poser} */
function askBelief(variant, pick) {
  const { states, actions, beliefs } = variant.equations;
  const column = pickColumn(variant, pick);
  const steps = pick([2, 3]);
  return {
    ask: `You see ${quote(states[column.state])} and choose ${quote(actions[column.action])}. After ${steps} steps with no look, what is the chance of each state, to four decimals?`,
    answers: beliefs[column.action][column.state][steps].map((chance, y) => ({
      label: isolate(states[y]),
      value: Number(chance.toFixed(4)),
      tolerance: CHANCE_TOLERANCE,
    })),
    working: [
      { lines: [["The belief bₙ after n steps is the one before it, as a row, times the action's table."]] },
      ...explainBeliefs(variant.equations, column, steps),
    ],
  };
}

/** @type {Poser} */
function askRule(variant, pick, wasm) {
  const { equations, choices } = variant;
  const { state } = pickColumn(variant, pick);
  const wait = pick([2, 3]);
  const { values, explain } = evaluateRule(variant, choices, wait, wasm);
  const { answer, write } = chooseAccuracy(variant, values, true);
  const rule = listByState(equations, (x) => quote(equations.actions[choices[x]]));
  const method = `Let u be the rule's value just after a look. For each state seen, with the beliefs bₙ and the rewards r of its action, u = ${["b₀·r", "γ b₁·r", "γ² b₂·r"].slice(0, wait).join(" + ")} + γ${"²³"[wait - 2]} (b${subscript(wait)}·u − c).`;
  return {
    ask: `Suppose that you look ${formatEvery(wait)}, and choose ${rule}. What is this rule worth just after seeing ${quote(equations.states[state])}?`,
    answers: [answer("value", values[state])],
    working: [{ lines: [[method]] }, ...explain(write)],
  };
}

/** @type {Poser} The cell reads only `w` and the cell below it, so only those are given. */
function askSweep(variant, pick, wasm) {
  const { problem, equations } = variant;
  const { states, actions, rows } = equations;
  const address = { ...pickColumn(variant, pick), n: pick([1, 2]) };
  const table = wasm.iterates({ ...problem, method: "value", steps: pick(range(rows, 3 * rows)) }).values.at(-1) ?? [];
  const { tolerance, precision, round, answer, write } = chooseAccuracy(variant, Array.from(table));
  const values = Array.from(table, round);
  const exact = chooseActions(equations, values);
  const iterate = { ...exact, w: exact.w.map((row) => row.map(round)) };
  const [w] = iterate.w;
  const { below, wait, look, value } = compareOffers(equations, iterate, address);
  if (Math.abs(wait - look) < NEAR_TIE * tolerance) return;
  /** @param {number} n */
  const name = (n) => `v${subscript(n)}(${isolate(states[address.state])}, ${isolate(actions[address.action])})`;
  return {
    ask:
      `Partway through value iteration, w is ${listByState(equations, (x) => write(w[x]))}, and ${name(address.n + 1)} is ${write(below)}. ` +
      `In the next sweep, what do waiting and looking offer the cell ${name(address.n)}, and what is its new value?`,
    answers: [answer("waiting", wait), answer("looking", look), answer("new value", value)],
    working: explainCell(equations, iterate, address, precision),
  };
}

/** @type {Poser} It prefers a state whose best wait is neither the shortest nor the longest. */
function askWait(variant, pick) {
  const { equations, best, choices } = variant;
  const { states, actions, discount, cost, rows, beliefs } = equations;
  const { tolerance, precision, round, answer, write } = chooseAccuracy(variant, best);
  const w = best.map(round);
  const clear = choices.flatMap((action, state) => {
    const reduced = range(1, rows).map((wait) => reduceWait(equations, { state, action }, wait));
    const offers = reduced.map(({ constant, weights }) => constant + average(weights, w));
    const [first, second] = [...offers].sort((a, b) => b - a);
    const found = { state, action, offers, wait: offers.indexOf(first) + 1, earned: reduced[rows - 1].earned };
    return first - second < NEAR_TIE * tolerance ? [] : found;
  });
  if (!clear.length) return;
  const inner = clear.filter(({ wait }) => wait > 1 && wait < rows);
  const { state, action, offers, wait, earned } = pick(inner.length ? inner : clear);
  const tried = wait === 2 ? 3 : 2;
  /** @type {Line[]} */
  const lines = offers.map((offer, i) => [
    strong(`m = ${i + 1}`),
    `: ${formatNumber(sum(earned.slice(0, i + 1).map((amount, n) => discount ** n * amount)), 6)} + ${formatNumber(discount ** (i + 1), 6)} × (`,
    ...writeAverage(beliefs[action][state][i + 1], w, precision, "look"),
    ` − ${formatNumber(cost, 6)}) = `,
    i + 1 === wait ? strong(write(offer)) : write(offer),
  ]);
  return {
    ask:
      `With the best rule, w is ${listByState(equations, (x) => write(w[x]))}. You see ${quote(states[state])} and choose ${quote(actions[action])}. ` +
      `What is it worth to look after ${formatCount(tried, "step")}, and to follow the best rule from then on? After how many steps is it best to look?`,
    answers: [answer("value", offers[tried - 1]), { label: "best wait", value: wait, tolerance: 0 }],
    working: [
      { lines: [["A wait of m steps offers the discounted rewards of those steps + γᵐ (bₘ·w − c)."]] },
      {
        lines: [
          [strong("Average rewards"), `, from step 0: ${earned.map((amount) => formatNumber(amount, 6)).join(", ")}`],
        ],
      },
      { lines },
    ],
  };
}

/** @type {Poser} With free looks the problem is an ordinary MDP. */
function askFree(variant, pick, wasm) {
  const { problem, equations, best } = variant;
  const [choices] = wasm.solve({ ...problem, observationCost: 0, maxWait: 1, tables: false }).action;
  const { values, explain } = evaluateRule({ ...variant, equations: { ...equations, cost: 0 } }, choices, 1, wasm);
  const { round, answer, write } = chooseAccuracy(variant, values, true);
  const { state } = pickColumn(variant, pick);
  const paid = round(best[state]);
  const gain = `${write(values[state])} − ${paid < 0 ? `(${write(paid)})` : write(paid)} = `;
  return {
    ask:
      `Just after seeing ${quote(equations.states[state])}, the best rule is worth ${write(paid)}. If looks were free, it would be best to look every step, ` +
      `and to choose ${listByState(equations, (x) => quote(equations.actions[choices[x]]))}. What would the value be then, and what is the gain?`,
    answers: [answer("value", values[state]), answer("gain", values[state] - paid)],
    working: [
      {
        lines: [
          ["With the state always known, the value u satisfies u = r + γ P u, with the row of each state's action."],
        ],
      },
      ...explain(write),
      { lines: [[strong("Gain"), `: ${gain}`, strong(write(values[state] - paid))]] },
    ],
  };
}

/** @type {Record<Topic, Poser>} */
export const POSERS = { belief: askBelief, rule: askRule, sweep: askSweep, wait: askWait, free: askFree };
