/** The working of a cell or of a step: its equations with the numbers put in, as plain data that needs no DOM. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, sum } from "../../numbers.js";
import { beats, compareOffers, readCell, reduceColumn } from "./equations.js";

/** @import { Numbers } from "../../types.js" */
/** @import { Address, Equations, Iterate, listOffers } from "./equations.js" */

/** @typedef {string | { text: string, style: "strong" | "soft" | "value" | "look" }} Run `value` is a cell of `v`, and `look` one of `w` */
/** @typedef {Run[]} Line */
/** @typedef {"wait" | "look" | "empty" | number} Tone an offer, or an action's index */
/** @typedef {{ lines: Line[], tone?: Tone, wins?: boolean, belief?: number[] }} Block a paragraph of the working */
/** @typedef {{ decimals: number, mostTerms: number }} Precision a longer sum has its smallest terms lumped together */

/** @type {(text: string) => Run} */
export const strong = (text) => ({ text, style: "strong" });
/** @type {(text: string) => Run} */
export const soft = (text) => ({ text, style: "soft" });

/** @type {(blocks: Block[]) => string[]} the working as lines of plain text */
export const toPlainText = (blocks) =>
  blocks.flatMap(({ lines }) =>
    lines.map((line) => line.map((run) => (typeof run === "string" ? run : run.text)).join("")),
  );

/** @type {(values: Numbers, mostTerms?: number) => Precision} four digits for the largest of these values */
export function choosePrecision(values, mostTerms = 4) {
  const size = largest(values.map(Math.abs)) || 1;
  return { decimals: Math.max(0, Math.min(20, 3 - Math.floor(Math.log10(size)))), mostTerms };
}

/** @type {(value: number, precision: Precision) => string} */
export const formatValue = (value, { decimals }) => formatNumber(Number(value.toFixed(decimals)), 12);

/** @type {(values: number[], precision: Precision) => number} the characters of the longest */
export const countDigits = (values, { decimals }) => largest(values.map((value) => value.toFixed(decimals).length));

/** @type {(n: number) => string} */
export const subscript = (n) => String(n).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

/** @type {(text: string) => string} a negative number needs brackets after a sign */
const bracket = (text) => (text.startsWith("−") ? `(${text})` : text);

/** @type {(value: number, style: "value" | "look", precision: Precision) => Run} a number that is read from the table */
export const quote = (value, style, precision) => ({ text: bracket(formatValue(value, precision)), style });

/** @type {(amount: number) => string} */
const subtract = (amount) => (amount ? ` − ${formatNumber(amount, 6)}` : "");

/** @type {(weights: number[], precision: Precision) => number[][]} the states that a sum names, and those that it lumps */
function splitTerms(weights, { mostTerms }) {
  const possible = [...weights.keys()].filter((y) => weights[y] > 0).sort((y, z) => weights[z] - weights[y]);
  const named = possible.length > mostTerms ? mostTerms - 1 : mostTerms;
  return [possible.slice(0, named).sort((y, z) => y - z), possible.slice(named)];
}

/**
 * A weighted sum, such as `0.64 × 10 + 0.36 × 2`.
 * @param {number[]} weights
 * @param {(state: number) => Line} writeFactor what follows a weight
 * @param {(lumped: number[]) => string} writeRest
 * @param {Precision} precision
 * @returns {Line}
 */
function writeSum(weights, writeFactor, writeRest, precision) {
  const [named, lumped] = splitTerms(weights, precision);
  const terms = named.flatMap((y, i) => [`${i ? " + " : ""}${formatNumber(weights[y])}`, ...writeFactor(y)]);
  return lumped.length ? [...terms, ` + ${writeRest(lumped)}`, soft(` (${lumped.length} more states)`)] : terms;
}

/** @type {(belief: number[], amounts: Numbers, precision: Precision, style?: "value" | "look") => Line} */
export function writeAverage(belief, amounts, precision, style) {
  /** @param {number} y */
  const write = (y) => [" × ", style ? quote(amounts[y], style, precision) : bracket(formatNumber(amounts[y], 6))];
  /** @param {number[]} lumped */
  const writeRest = (lumped) => bracket(formatValue(sum(lumped.map((y) => belief[y] * amounts[y])), precision));
  return writeSum(belief, write, writeRest, precision);
}

/** @type {(states: readonly string[], belief: number[], precision: Precision, name?: string) => Block} */
export function writeBelief(states, belief, precision, name = "belief") {
  const [named, lumped] = splitTerms(belief, precision);
  const chances = named.map((y) => `${formatNumber(belief[y])} on ${states[y]}`);
  if (lumped.length) chances.push(`${formatNumber(sum(lumped.map((y) => belief[y])))} elsewhere`);
  return { lines: [[strong(name), `: ${chances.join(", ")}`]], belief };
}

/** @type {(equations: Equations, address: Omit<Address, "n">) => string} the action held matters only with a switching cost */
const nameW = ({ states, actions, switchingCost }, { state, action }) =>
  `w(${states[state]}${switchingCost ? `, ${actions[action]}` : ""})`;

/** @type {(equations: Equations, address: Address) => Block} the cell's symbol, and what it stands for */
export function introduceCell(equations, address) {
  const { n, state, action } = address;
  const [seen, held] = [equations.states[state], equations.actions[action]];
  const name = n ? `v${subscript(n)}(${seen}, ${held})` : nameW(equations, address);
  const meaning = n
    ? `You saw “${seen}” ${formatCount(n, "step")} ago, and chose “${held}”.`
    : `You have just seen “${seen}”, and may choose any action.`;
  return { lines: [[strong(name)], [soft(meaning)]] };
}

/** @type {(equations: Equations, iterate: Iterate, address: Address, precision: Precision) => Block[]} of a cell of `w` */
function explainChoice(equations, { values, choices }, address, precision) {
  const { actions, rewards, discount, switchingCost } = equations;
  const { state, action: held } = address;
  const { offers, action: best, value } = choices[held][state];
  const blocks = actions.map((name, action) => {
    const onward = quote(readCell(equations, values, { n: 1, state, action }), "value", precision);
    const start = `: ${formatNumber(rewards[action][state], 6)} + ${formatNumber(discount, 6)} × `;
    const end = `${subtract(action === held ? 0 : switchingCost)} = `;
    const line = [strong(name), start, onward, end, strong(formatValue(offers[action], precision))];
    return { lines: [line], tone: action, wins: action === best };
  });
  const rule = `An action offers its earnings now + γ × the first cell of its column${switchingCost ? " − the cost of switching to it" : ""}.`;
  const verdict = [`The best is “${actions[best]}”, so w = `, strong(formatValue(value, precision)), "."];
  return [{ lines: [[soft(rule)]] }, ...blocks, { lines: [verdict] }];
}

/**
 * One cell's equation with the numbers of this table put in: the belief, both offers, and the winner.
 * @type {(equations: Equations, iterate: Iterate, address: Address, precision: Precision) => Block[]}
 */
export function explainCell(equations, iterate, address, precision) {
  const { states, rewards, discount, cost, rows } = equations;
  const heading = introduceCell(equations, address);
  if (!address.n) return [heading, ...explainChoice(equations, iterate, address, precision)];
  const { belief, earnings, below, wait, look, looks, ended, value } = compareOffers(equations, iterate, address);
  const gamma = formatNumber(discount, 6);
  const result = strong(formatValue(value, precision));
  if (ended) {
    const forEver = [`${formatNumber(earnings, 6)} / (1 − ${gamma}) = `, result];
    return [
      heading,
      { lines: [["This state never changes, and needs no look. It earns the same for ever:"], forEver] },
    ];
  }
  /** @type {(offer: number) => Line} */
  const total = (offer) => [" = ", strong(formatValue(offer, precision))];
  const earned = writeAverage(belief, rewards[address.action], precision);
  const waiting =
    address.n < rows
      ? [
          [strong("wait"), soft(" = average earnings + γ × the cell below")],
          ["= ", ...earned, ` + ${gamma} × `, quote(below, "value", precision), ...total(wait)],
        ]
      : [[strong("wait"), soft(" is not allowed,")], [soft("as the last row forces a look")]];
  const looking = [
    [strong("look"), soft(" = average w − the cost of a look")],
    ["= ", ...writeAverage(belief, iterate.w[address.action], precision, "look"), subtract(cost), ...total(look)],
  ];
  const alike = address.n < rows && formatValue(wait, precision) === formatValue(look, precision);
  const close = looks || beats(wait, look) ? `, by only ${formatNumber(Math.abs(wait - look), 2)}` : ", on a tie";
  const margin = alike ? close : "";
  return [
    heading,
    writeBelief(states, belief, precision),
    { lines: waiting, tone: "wait", wins: !looks },
    { lines: looking, tone: "look", wins: looks },
    { lines: [[`${looks ? "Looking" : "Waiting"} wins, with `, result, margin, "."]] },
  ];
}

/**
 * One cell's linear equation, once its guess is made.
 * @param {{ n: number, earnings: number, share: number }} cell
 * @param {Line} look its offer for looking
 * @param {number} discount
 * @param {Precision} precision
 * @param {string} [column] such as "(good, run)", where the table has several
 * @returns {Line}
 */
export function writeLinear({ n, earnings, share }, look, discount, precision, column = "") {
  /** @type {(n: number) => Run} */
  const v = (n) => ({ text: `v${subscript(n)}${column}`, style: "value" });
  const wait = [`${formatValue(earnings, precision)} + ${formatNumber(discount, 6)} `, v(n + 1)];
  if (share === 1 || share === 0) return [v(n), " = ", ...(share ? wait : look)];
  const [light, heavy] = [formatNumber(share), formatNumber(1 - share, 3 - Math.floor(Math.log10(share)))];
  return [v(n), ` = ${light} × (`, ...wait, `) + ${heavy} × (`, ...look, ")"];
}

/** A column's equations are cut short after this many. */
const MOST_EQUATIONS = 5;

/**
 * A step of policy iteration or of Newton's method: its guess, the linear system for that guess, and the solution.
 * @param {Equations} equations
 * @param {{ iterate: Iterate, next: Numbers, penalty?: number }} step from one table to the next
 * @param {Omit<Address, "n">[]} unknowns the cells of `w` whose equations are written out
 * @param {Precision} precision
 * @returns {Block[]}
 */
export function explainStep(equations, { iterate, next, penalty }, unknowns, precision) {
  const { states, actions, discount, cost } = equations;
  const columns = unknowns.map((unknown) => {
    const { action, reward, cells, constant, weights } = reduceColumn(equations, iterate, unknown, penalty);
    /** @type {(state: number, action: number) => Run} */
    const w = (state, action) => ({ text: nameW(equations, { state, action }), style: "look" });
    /** @param {number[]} weights */
    const combine = (weights) =>
      writeSum(
        weights,
        (y) => [" ", w(y, action)],
        () => "…",
        precision,
      );
    const own = w(unknown.state, unknown.action);
    const first = cells.find(({ looks }) => looks)?.n;
    const guess = first ? `: ${actions[action]}, first look at n\u00a0=\u00a0${first}` : ": nothing more happens";
    const column = `(${states[unknown.state]},\u00a0${actions[action]})`;
    /** @type {Line[]} */
    const chain = [
      [own, ` = ${formatNumber(reward, 6)} + ${formatNumber(discount, 6)} `, { text: `v₁${column}`, style: "value" }],
      ...cells.map((cell) => writeLinear(cell, [...combine(cell.belief), subtract(cost)], discount, precision, column)),
    ];
    if (chain.length > MOST_EQUATIONS) chain.splice(MOST_EQUATIONS - 2, chain.length - MOST_EQUATIONS + 1, ["⋮"]);
    const solved = reward + discount * readCell(equations, next, { n: 1, state: unknown.state, action });
    return {
      block: {
        lines: [[strong(`Next guess for “${states[unknown.state]}”`), guess], ...(first ? chain : [])],
        tone: action,
      },
      reduced: [own, ` = ${formatValue(constant, precision)}`, ...(first ? [" + ", ...combine(weights)] : [])],
      solution: [own, " = ", strong(formatValue(solved, precision))],
    };
  });
  return [
    ...columns.map(({ block }) => block),
    {
      lines: [[strong("Substitute"), soft(" each line into the one above")], ...columns.map(({ reduced }) => reduced)],
    },
    { lines: [[strong("Solve"), ...columns.flatMap(({ solution }, i) => [i ? ", " : ": ", ...solution])]] },
  ];
}

/** Before a deadline, about this many offers are listed, and a sum names the earnings of this many steps. */
const MOST_OFFERS = 6;
const MOST_EARNINGS = 4;

/** @type {(equations: Equations, address: Address) => Block} */
export const introduceTime = ({ states, rows }, { n, state }) => ({
  lines: [
    [strong(`w${subscript(n)}(${states[state]})`)],
    [soft(`You see “${states[state]}” at time ${n}, and earn until time ${rows}.`)],
  ],
});

/**
 * With a deadline, what each action and wait offers, and the sum behind the best of them.
 * @param {Equations} equations
 * @param {number[][][]} valueAt
 * @param {Address} address
 * @param {ReturnType<typeof listOffers>} found
 * @param {Precision} precision
 * @returns {Block[]}
 */
export function explainOffers(equations, valueAt, address, { offers, best }, precision) {
  const { states, actions, cost } = equations;
  /** @type {(earnings: number[]) => string} */
  const writeEarnings = (earnings) =>
    (earnings.length > MOST_EARNINGS ? [sum(earnings)] : earnings)
      .map((amount, i) => {
        const text = formatValue(amount, precision);
        return i ? bracket(text) : text;
      })
      .join(" + ");
  const lists = actions.map((name, action) => {
    const own = offers.filter((offer) => offer.action === action);
    const highest = [...own].sort((a, b) => b.value - a.value).slice(0, Math.max(1, MOST_OFFERS / actions.length));
    const listed = own.filter((offer) => offer === best || highest.includes(offer)).reverse();
    const lines = listed.map((offer) => [
      strong(name),
      soft(offer.wait ? `, look after ${offer.wait}: ` : ", never look: "),
      offer === best ? strong(formatValue(offer.value, precision)) : formatValue(offer.value, precision),
    ]);
    const hidden = own.length - listed.length;
    return {
      lines: hidden && actions.length < 3 ? [...lines, [soft(`and ${formatCount(hidden, "lower offer")}`)]] : lines,
      tone: action,
    };
  });
  const { action, wait, earnings, belief, switching, value } = best;
  const later = address.n + wait;
  const onward = wait
    ? [" + ", ...writeAverage(belief, valueAt[later][action], precision, "look"), subtract(cost)]
    : [];
  const lines = [
    [strong("The best"), ` is “${actions[action]}”, ${wait ? `with a look at time ${later}` : "with no more looks"}`],
    [soft(wait ? `= earnings + average w${subscript(later)} − cost` : "= the average earnings of each step")],
    [`= ${writeEarnings(earnings)}`, ...onward, subtract(switching), " = ", strong(formatValue(value, precision))],
  ];
  return [
    introduceTime(equations, address),
    ...lists,
    { lines, tone: wait ? "look" : "wait", wins: true },
    ...(wait ? [writeBelief(states, belief, precision, `belief at time ${later}`)] : []),
  ];
}
