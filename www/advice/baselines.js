/** What simpler rules are worth, with the advice's own freedom between looks, and the prices at which it stays best. */

import { largest, range, smallest } from "../numbers.js";
import { atPrice } from "../problem/resolve.js";
import { findOptimum, isLimit, reportProgress, shareWork, solveQuickly, unlessTooLarge } from "./search.js";
import { listKnownStates, toleranceOf } from "./words.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Optimum, Policy } from "../problem/methods/index.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver, Work } from "../types.js" */

/**
 * A rule, from the starting state.
 * @typedef {object} Baseline
 * @property {number} value
 * @property {number} gap how much more it could be worth, if its search was cut short
 * @property {Plan} [plan]
 */

/** The dearest look that the page takes. */
export const DEAREST = 1e9;
/** With plans, the intervals tried go to twice the advice's longest plan, within these bounds. */
const FEWEST_INTERVALS = 60;
const MOST_INTERVALS = 1500;
/** Where not all are tried, each of the first is this many times the last. */
const STRIDE = 1.4;
/** With the action held, this many intervals are valued between two chances to stop. */
const BATCH = 16;
/** Prices whose optima bound the intervals, as multiples of what free looks gain in a step. */
const LADDER = [0, 1, 2, 4, 8, 32, 128, 512];
const MOST_CROSSINGS = 30;

/** @type {(longest: number) => number[]} from 1 to `longest`, ever further apart */
function spreadIntervals(longest) {
  const steps = [1];
  for (let next = 2; next < longest; next = Math.ceil(next * STRIDE)) steps.push(next);
  return [...steps, longest];
}

/**
 * @param {Resolved} resolved
 * @param {Solver} solver
 */
export function* createBaselines(resolved, solver) {
  const { wasm, memo } = solver;
  const { problem, method, start: state } = resolved;
  // With the action held, the solver values intervals directly. With plans, each takes a search.
  const { maxWait } = resolved.conditions;
  const key = [resolved.keyAtAnyPrice, state];
  const cost = problem.observationCost;
  const found = maxWait ? undefined : yield* reportProgress(findOptimum(resolved, solver));
  const lengths = found?.plan[0].map(({ actions }) => actions.length) ?? [];
  const longest = maxWait ?? Math.min(MOST_INTERVALS, Math.max(FEWEST_INTERVALS, 2 * largest(lengths)));
  /** @type {(observationCost: number) => Work<Optimum>} */
  const solveAtPrice = (observationCost) => solveQuickly(atPrice(resolved, observationCost), solver);

  /** @type {(advice: Optimum) => Baseline} */
  const toBaseline = ({ value, plan, converged, errorBound }) => ({
    value: value[0][state],
    gap: converged ? 0 : errorBound,
    plan: plan[0][state],
  });

  /** @type {(price: number) => Work<Baseline>} */
  const valueOptimum = (price) =>
    shareWork(memo, ["optimum", key, price], function* () {
      return toBaseline(yield* solveAtPrice(price));
    });

  /** @type {(steps: number) => number} the discounted number of looks at this interval, if nothing shows itself */
  const countLooks = (steps) => 1 / Math.expm1(-steps * Math.log(problem.discount));

  /** A state that shows itself puts off the next look. Only then do an interval's best actions depend on the price. */
  const interrupted = Boolean(problem.visible || problem.reveals);
  const solvedAt = interrupted ? cost || 1 : 0;
  /** @type {(interval: number) => Work<Optimum>} */
  const solveAtInterval = (interval) => solveQuickly(atPrice(resolved, solvedAt), solver, interval);

  /** @type {(steps: number, price: number) => Work<Baseline>} a rule's value is a line in the price */
  function* valueInterval(steps, price) {
    if (!maxWait) {
      const { free, slope, gap } = yield* shareWork(memo, ["interval", key, solvedAt, steps], function* () {
        const rule = yield* solveAtInterval(steps);
        const { value, gap } = toBaseline(rule);
        const free = solvedAt ? evaluateAtPrice(rule.plan, 0)[state] : value;
        return { free, slope: solvedAt ? (free - value) / solvedAt : countLooks(steps), gap };
      });
      return { value: free - price * slope, gap };
    }
    const first = steps - ((steps - 1) % BATCH);
    const { free } = yield* shareWork(memo, ["intervals", key, first], function* () {
      yield 0;
      return wasm.fixedIntervals({ ...problem, maxWait }, state, first, Math.min(first + BATCH - 1, maxWait));
    });
    return { value: free[steps - first] - price * countLooks(steps), gap: 0 };
  }

  /** @type {() => Work<Baseline>} */
  function* valueNeverLooking() {
    if (maxWait)
      return { value: memo(["never", key], () => wasm.neverLooking({ ...problem, maxWait }, state)), gap: 0 };
    const blind = listKnownStates(resolved.states, state, resolved.units).every((x) =>
      found?.plan.every((row) => row[x].repeatFrom !== undefined),
    );
    return found?.converged && blind ? toBaseline(found) : yield* valueOptimum(Infinity);
  }

  /**
   * No fixed interval beats the optimum at any price `c`, so at `price` it is worth at most that optimum plus
   * `c − price` for each of its looks.
   * @type {(price: number) => Work<(steps: number) => number>}
   */
  function* boundIntervals(price) {
    if (interrupted) return () => Infinity;
    const blind = (yield* valueNeverLooking()).value;
    const gain = ((yield* valueOptimum(0)).value - blind) * (1 - problem.discount);
    /** @type {(Baseline & { c: number })[]} */
    const optima = [];
    for (const c of LADDER.map((rung) => Number((rung * Math.max(0, gain)).toPrecision(2)))) {
      const other = yield* valueOptimum(c);
      optima.push({ ...other, c });
      if (other.value <= blind) break;
    }
    return (steps) => smallest(optima.map(({ value, gap, c }) => value + gap + (c - price) * countLooks(steps)));
  }

  /**
   * The best fixed interval. Only those that could be the best are solved, the most hopeful first. Where there are too
   * many to try, the gaps beside the best so far are halved until none is left, or none above `grain`
   * times that interval.
   * @type {(price: number, grain?: number) => Work<Baseline & { steps: number }>}
   */
  function* findBestInterval(price, grain = 0) {
    const boundAt = yield* boundIntervals(price);
    let leader = { value: -Infinity, steps: 1 };
    let most = -Infinity;
    /** @type {number[]} */
    let tried = [];
    let queue =
      maxWait || (longest === FEWEST_INTERVALS && !interrupted) ? range(1, longest) : spreadIntervals(longest);
    while (queue.length) {
      const bounds = queue.map((steps) => ({ steps, bound: boundAt(steps) }));
      for (const { steps, bound } of bounds.sort((a, b) => b.bound - a.bound || 0)) {
        if (bound <= leader.value) break;
        try {
          const { value, gap } = yield* valueInterval(steps, price);
          if (value > leader.value) leader = { value, steps };
          most = Math.max(most, Math.min(bound, value + gap));
        } catch (error) {
          if (!isLimit(error) || steps === 1) throw error;
          most = Math.max(most, bound);
        }
      }
      tried = [...tried, ...queue].sort((a, b) => a - b);
      const place = tried.indexOf(leader.steps);
      const beside = tried
        .slice(Math.max(0, place - 1), place + 2)
        .filter((steps) => Math.abs(steps - leader.steps) > grain * leader.steps);
      queue = beside.map((steps) => (steps + leader.steps) >> 1).filter((steps) => !tried.includes(steps));
    }
    return { ...leader, gap: Math.max(0, most - leader.value) };
  }

  /** @type {() => Work<Policy[]>} the best calendar and the best fixed interval in full, at the present price */
  const listPolicies = () =>
    shareWork(solver.keep, ["policies", key, cost], function* () {
      const { steps } = yield* findBestInterval(cost);
      const rules = [yield* solveAtPrice(Infinity), yield* solveAtInterval(steps)];
      return rules.flatMap(({ plan }) => unlessTooLarge(() => method.evaluatePolicy(resolved, solver, plan)) ?? []);
    });

  /** @type {(plan: Plan[][], observationCost: number) => number[]} */
  const evaluateAtPrice = (plan, observationCost) =>
    method.evaluatePolicy(atPrice(resolved, observationCost), solver, plan).value.flat();

  /**
   * The price nearest to `far` at which the advice is still best in every state. A plan's value is a line in the price,
   * so each better plan that is found moves the end in to where the two lines cross.
   * @type {(advice: Optimum, far: number) => Work<{ price: number, proved: boolean }>}
   */
  function* findLastPrice(advice, far) {
    const here = advice.value.flat();
    let price = far;
    for (let crossing = 0; crossing < MOST_CROSSINGS && price !== cost; crossing++) {
      const other = yield* solveAtPrice(price);
      const mine = evaluateAtPrice(advice.plan, price);
      const tolerance = toleranceOf(other);
      const leads = other.value.flat().map((value, root) => value - mine[root]);
      if (largest(leads) <= tolerance) return { price, proved: other.converged };
      const lags = evaluateAtPrice(other.plan, cost).map((value, root) => Math.max(0, here[root] - value));
      const shares = leads.map((lead, root) => (lead > tolerance ? lags[root] / (lags[root] + lead) : 1));
      price = cost + smallest(shares) * (price - cost);
    }
    return { price, proved: price === cost };
  }

  /**
   * The prices between which the advice stays best, unless it is not proved best or is too long to value.
   * @type {(advice: Optimum) => Work<{ least: number, most: number, proved: boolean } | undefined>}
   */
  const findStablePrices = (advice) =>
    shareWork(memo, ["steady", key, cost, advice.value[0][state]], function* () {
      if (!advice.converged) return;
      try {
        const low = yield* findLastPrice(advice, 0);
        const high = yield* findLastPrice(advice, DEAREST);
        return { least: low.price, most: high.price, proved: low.proved && high.proved };
      } catch (error) {
        if (!isLimit(error)) throw error;
      }
    });

  return {
    longest,
    valueOptimum,
    valueInterval,
    findBestInterval,
    valueNeverLooking,
    listPolicies,
    evaluateAtPrice,
    findStablePrices,
  };
}
