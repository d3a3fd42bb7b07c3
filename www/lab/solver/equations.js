/**
 * The Bellman equation of a small problem, one cell at a time, as a student would work it out by hand.
 * `docs/mathematics.md` defines the symbols. The methods themselves run in the wasm, and nothing here needs the DOM.
 */

import { largest, range, sum } from "../../numbers.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Numbers, Solver } from "../../types.js" */

/**
 * All the numbers that the equations hold, apart from the unknown values.
 * @typedef {object} Equations
 * @property {readonly string[]} states
 * @property {readonly string[]} actions
 * @property {number} discount
 * @property {number} cost of a look
 * @property {number} switchingCost
 * @property {number} rows the longest wait `N`, or the horizon
 * @property {number[]} terminal
 * @property {number[][]} rewards by action and state
 * @property {number[][][][]} beliefs by action, state seen, and steps since, from 0: the rows of the powers of `P`
 */

/** @typedef {{ n: number, state: number, action: number }} Address of a cell. Row 0 holds `w`, and its action is the one held before the look. */
/** @typedef {{ offers: number[], action: number, value: number }} Choice what each action is worth just after a look, and the best */
/** @typedef {{ values: Numbers, w: number[][], choices: Choice[][] }} Iterate a table laid out as `solve` has it. `w` and `choices` are by action held and state */

/** Offers that differ by less than this share of their size are equal. */
const TIE = 1e-12;

/** @type {(offer: number, rival: number) => boolean} */
export const beats = (offer, rival) => offer - rival > TIE * Math.abs(rival);

/** @type {(belief: number[], amounts: Numbers) => number} */
export function average(belief, amounts) {
  let total = 0;
  for (let y = 0; y < belief.length; y++) total += belief[y] * amounts[y];
  return total;
}

/**
 * @param {Problem} problem with one cost for every switch, if it has any
 * @param {Pick<Equations, "states" | "actions">} names
 * @param {Solver["wasm"]} wasm
 * @returns {Equations}
 */
export function buildEquations(problem, { states, actions }, wasm) {
  const { model, discount, observationCost: cost, maxWait: rows, terminal = [] } = problem;
  const switchingCost = Number(problem.switchingCost ?? 0) * (problem.rewardTiming === "end" ? discount : 1);
  const beliefs = actions.map((_, action) => {
    const matrix = wasm.transitionMatrix(model, action);
    const columns = states.map((_, y) => states.map((_, x) => matrix[x * states.length + y]));
    return states.map((_, state) => {
      const powers = [states.map((_, y) => Number(y === state))];
      for (let n = 0; n < rows; n++) powers.push(columns.map((column) => average(powers[n], column)));
      return powers;
    });
  });
  const rewards = wasm.stepRewards(problem);
  return { states, actions, discount, cost, switchingCost, rows, terminal: Array.from(terminal), rewards, beliefs };
}

/** @type {(equations: Equations, values: Numbers, address: Address) => number} */
export const readCell = ({ states, actions }, values, { n, state, action }) =>
  values[((n - 1) * actions.length + action) * states.length + state];

/**
 * Works out `w` from a table: just after a look, each action offers its reward and the first cell of its column.
 * @type {(equations: Equations, values: Numbers) => Iterate}
 */
export function chooseActions(equations, values) {
  const { states, actions, rewards, discount, switchingCost } = equations;
  const choices = actions.map((_, held) =>
    states.map((_, state) => {
      const offers = actions.map((_, action) => {
        const onward = readCell(equations, values, { n: 1, state, action });
        return rewards[action][state] + discount * onward - (action === held ? 0 : switchingCost);
      });
      const value = largest(offers);
      return { offers, action: offers.findIndex((offer) => !beats(value, offer)), value };
    }),
  );
  return { values, choices, w: choices.map((row) => row.map(({ value }) => value)) };
}

/**
 * A cell's two offers, from the table as it stands. An offer that is not allowed is −∞: waiting in the last row, and
 * looking in a terminal state. `value` is the larger, which is what a sweep of value iteration writes.
 * @param {Equations} equations
 * @param {Iterate} iterate
 * @param {Address} address
 */
export function compareOffers(equations, { values, w }, { n, state, action }) {
  const { beliefs, rewards, discount, cost, rows, terminal } = equations;
  const belief = beliefs[action][state][n];
  const earnings = average(belief, rewards[action]);
  const below = n < rows ? readCell(equations, values, { n: n + 1, state, action }) : -Infinity;
  const ended = terminal.includes(state);
  const wait = ended ? earnings / (1 - discount) : earnings + discount * below;
  const look = ended ? -Infinity : average(belief, w[action]) - cost;
  const looks = !ended && (n === rows || beats(look, wait));
  return { belief, earnings, below, wait, look, looks, ended, value: Math.max(wait, look) };
}

/**
 * The linear equation that a step of policy iteration or of Newton's method gives one `w`. The step guesses the action
 * and the better offer in each cell of that action's column. A cell's equation is then
 * `v = share × wait + (1 − share) × look`, and putting each into the one above leaves `w = constant + weights · w`.
 * @param {Equations} equations
 * @param {Iterate} iterate the table from which the guess is made
 * @param {Omit<Address, "n">} unknown
 * @param {number} [penalty] none for policy iteration
 */
export function reduceColumn(equations, iterate, { state, action: held }, penalty = Infinity) {
  const { states, rewards, discount, cost, switchingCost, rows, terminal } = equations;
  const { action } = iterate.choices[held][state];
  const reward = rewards[action][state] - (action === held ? 0 : switchingCost);
  const cells = [];
  const weights = states.map(() => 0);
  let constant = terminal.includes(state) ? reward / (1 - discount) : reward;
  for (let n = 1, weight = discount; weight > 0 && !terminal.includes(state); n++) {
    const { belief, earnings, looks } = compareOffers(equations, iterate, { n, state, action });
    const share = n === rows ? 0 : looks ? 1 / (1 + penalty) : 1;
    cells.push({ n, belief, earnings, looks, share });
    constant += weight * (share * earnings - (1 - share) * cost);
    for (const [y, chance] of belief.entries()) weights[y] += weight * (1 - share) * chance;
    weight *= share * discount;
  }
  return { action, reward, cells, constant, weights };
}

/**
 * With a deadline, the offers on seeing a state at time `n`: each action, with each wait, and with no further look (a
 * wait of 0). The best is the first of the highest, so a tie goes to the first action and to the longer wait.
 * @param {Equations} equations
 * @param {number[][][]} valueAt the rows of later times, by time, action held and state
 * @param {Address} address
 */
export function listOffers({ actions, beliefs, rewards, cost, switchingCost, rows }, valueAt, address) {
  const { n: time, state, action: held } = address;
  const offers = actions.flatMap((_, action) => {
    const steps = beliefs[action][state].slice(0, rows - time + 1).map((belief) => average(belief, rewards[action]));
    const switching = action === held ? 0 : switchingCost;
    return [0, ...range(1, rows - time - 1).reverse()].map((wait) => {
      const earnings = wait ? steps.slice(0, wait) : steps;
      const belief = beliefs[action][state][wait];
      const onward = wait ? average(belief, valueAt[time + wait][action]) - cost : 0;
      return { action, wait, earnings, belief, switching, value: sum(earnings) + onward - switching };
    });
  });
  return { offers, best: offers.reduce((best, offer) => (beats(offer.value, best.value) ? offer : best)) };
}
