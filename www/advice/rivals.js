/** What simpler rules are worth, with the advice's own freedom between looks, and the prices at which it stays best. */

import { largest, range, smallest } from "../numbers.js";
import { isLimit, searched, shared, watched } from "./search.js";
import { heldAdvice, slackOf } from "./words.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Solver, Work } from "../types.js" */
/** @import { Advice } from "./words.js" */
/** @import { Posed } from "./problem.js" */

/**
 * A rule, from the starting state.
 * @typedef {object} Rival
 * @property {number} value
 * @property {number} doubt how much more it could be worth, if its search was cut short
 * @property {Plan} [plan]
 */

/** The dearest look that the page takes. */
export const DEAREST = 1e9;
/** A price too dear ever to pay. */
const NEVER = 1e100;
/** With plans, the intervals tried go to twice the advice's longest wait, within these bounds. */
const [FEWEST_INTERVALS, MOST_INTERVALS] = [60, 400];
/** With the action held, this many intervals are valued between two chances to stop. */
const BATCH = 16;
/** Prices whose optima bound the intervals, as multiples of what free looks gain in a step. */
const LADDER = [0, 1, 2, 4, 8, 32];
const MOST_CROSSINGS = 30;

/**
 * @param {Posed} posed
 * @param {Solver} solver
 * @param {Advice} advice
 */
export function rivalsOf(posed, solver, advice) {
  const { wasm, memo } = solver;
  const { problem, terms, start: state } = posed;
  const maxWait = terms.betweenLooks === "hold" ? terms.maxWait : undefined;
  const key = [posed.key, state, maxWait];
  const cost = problem.observationCost;
  // There are dozens of searches, so each gets a part of the usual work, unless the model is large.
  const share = Math.min(4e9, Math.max(2e8, 4000 * posed.actions.length * posed.states.length ** 2));
  const waits = advice.plan[0].map(({ actions, repeatFrom }) => (repeatFrom === undefined ? actions.length : 0));
  const longest = maxWait ?? Math.min(MOST_INTERVALS, Math.max(FEWEST_INTERVALS, 2 * largest(waits)));

  /** @type {(observationCost: number, interval?: number) => Work<Advice>} */
  function* best(observationCost, interval) {
    yield 0;
    if (maxWait) return heldAdvice(wasm.solve({ ...problem, observationCost, maxWait, tables: false }));
    const workLimit = interval ? share / 4 : share;
    return yield* watched(searched(solver, { ...problem, observationCost, interval, workLimit }));
  }

  /** @type {(price: number, interval?: number) => Work<Rival>} */
  const optimum = (price, interval) =>
    shared(memo, ["optimum", key, price, interval], function* () {
      const { value, plan, converged, errorBound } = yield* best(price, interval);
      return { value: value[0][state], doubt: converged ? 0 : errorBound, plan: plan[0][state] };
    });

  /** @type {(steps: number) => number} the discounted number of looks at this interval */
  const looks = (steps) => 1 / Math.expm1(-steps * Math.log(problem.discount));

  /** @type {(steps: number, price: number) => Work<Rival>} its best actions do not depend on the price */
  function* interval(steps, price) {
    if (!maxWait) {
      const { value, doubt } = yield* optimum(0, steps);
      return { value: value - price * looks(steps), doubt };
    }
    const first = steps - ((steps - 1) % BATCH);
    const { free } = yield* shared(memo, ["intervals", key, first], function* () {
      yield 0;
      return wasm.fixedIntervals({ ...problem, maxWait }, state, first, Math.min(first + BATCH - 1, maxWait));
    });
    return { value: free[steps - first] - price * looks(steps), doubt: 0 };
  }

  /** @type {() => Work<Rival>} */
  function* never() {
    if (maxWait)
      return { value: memo(["never", key], () => wasm.neverLooking({ ...problem, maxWait }, state)), doubt: 0 };
    const [plan, value] = [advice.plan[0][state], advice.value[0][state]];
    return plan.repeatFrom !== undefined && advice.converged ? { value, plan, doubt: 0 } : yield* optimum(NEVER);
  }

  /**
   * The best fixed interval. None beats the optimum at any price `c`, so at `price` it is worth at most that optimum
   * plus `c − price` for each of its looks. Only those that could be the best are solved, the most hopeful first.
   * @type {(price: number) => Work<Rival & { steps: number }>}
   */
  function* fixed(price) {
    const gain = ((yield* optimum(0)).value - (yield* never()).value) * (1 - problem.discount);
    /** @type {(Rival & { c: number })[]} */
    const optima = [];
    for (const c of LADDER.map((rung) => Number((rung * Math.max(0, gain)).toPrecision(2)))) {
      optima.push({ ...(yield* optimum(c)), c });
    }
    const hopes = range(1, longest).map((steps) => ({
      steps,
      hope: smallest(optima.map(({ value, doubt, c }) => value + doubt + (c - price) * looks(steps))),
    }));
    let [found, most] = [{ value: -Infinity, steps: 1 }, -Infinity];
    for (const { steps, hope } of hopes.sort((a, b) => b.hope - a.hope)) {
      if (hope <= found.value) break;
      try {
        const { value, doubt } = yield* interval(steps, price);
        if (value > found.value) found = { value, steps };
        most = Math.max(most, Math.min(hope, value + doubt));
      } catch (error) {
        if (!isLimit(error) || steps === 1) throw error;
        most = Math.max(most, hope);
      }
    }
    return { ...found, doubt: Math.max(0, most - found.value) };
  }

  /** @type {(plan: Plan[][], observationCost: number) => number[]} */
  const valued = (plan, observationCost) => wasm.evaluatePlans({ ...problem, observationCost, plan }).value.flat();

  /**
   * The price nearest to `far` at which the advice is still best in every state. A plan's value is a line in the price,
   * so each better plan that is found moves the end in to where the two lines cross.
   * @type {(far: number) => Work<{ price: number, proved: boolean }>}
   */
  function* end(far) {
    const here = advice.value.flat();
    let price = far;
    for (let crossing = 0; crossing < MOST_CROSSINGS && price !== cost; crossing++) {
      const rival = yield* best(price);
      const [mine, slack] = [valued(advice.plan, price), slackOf(rival)];
      const leads = rival.value.flat().map((value, root) => value - mine[root]);
      if (largest(leads) <= slack) return { price, proved: rival.converged };
      const lags = valued(rival.plan, cost).map((value, root) => Math.max(0, here[root] - value));
      const shares = leads.map((lead, root) => (lead > slack ? lags[root] / (lags[root] + lead) : 1));
      price = cost + smallest(shares) * (price - cost);
    }
    return { price, proved: price === cost };
  }

  /**
   * The prices between which the advice stays best, unless it is not proved best or is too long to value.
   * @type {() => Work<{ least: number, most: number, proved: boolean } | undefined>}
   */
  const steady = () =>
    shared(memo, ["steady", key, cost], function* () {
      if (!advice.converged) return;
      try {
        const [low, high] = [yield* end(0), yield* end(DEAREST)];
        return { least: low.price, most: high.price, proved: low.proved && high.proved };
      } catch (error) {
        if (!isLimit(error)) throw error;
      }
    });

  return { state, cost, longest, optimum, interval, fixed, never, steady };
}
