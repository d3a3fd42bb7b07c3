/** What simpler rules are worth, with the advice's own freedom between looks, and the prices at which it stays best. */

import { largest, range, smallest } from "../numbers.js";
import {
  evaluatePolicy,
  isLimit,
  reportProgress,
  searchPlans,
  shareWork,
  solveQuickly,
  unlessTooLarge,
} from "./search.js";
import { toleranceOf } from "./words.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Solver, Work } from "../types.js" */
/** @import { Advice, Policy } from "./words.js" */
/** @import { Resolved } from "../problem/resolve.js" */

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
  const { problem, terms, start: state } = resolved;
  const maxWait = terms.betweenLooks === "hold" ? terms.maxWait : undefined;
  const key = [resolved.key, state, maxWait];
  const cost = problem.observationCost;
  const found = maxWait ? undefined : yield* reportProgress(searchPlans(resolved, solver));
  const lengths = found?.plan[0].map(({ actions }) => actions.length) ?? [];
  const longest = maxWait ?? Math.min(MOST_INTERVALS, Math.max(FEWEST_INTERVALS, 2 * largest(lengths)));
  /** @type {(observationCost: number) => Work<Advice>} */
  const best = (observationCost) => solveQuickly(resolved, solver, { observationCost });

  /** @type {(advice: Advice) => Rival} */
  const rivalOf = ({ value, plan, converged, errorBound }) => ({
    value: value[0][state],
    doubt: converged ? 0 : errorBound,
    plan: plan[0][state],
  });

  /** @type {(price: number) => Work<Rival>} */
  const optimum = (price) =>
    shareWork(memo, ["optimum", key, price], function* () {
      return rivalOf(yield* best(price));
    });

  /** @type {(steps: number) => number} the discounted number of looks at this interval, if nothing shows itself */
  const looks = (steps) => 1 / Math.expm1(-steps * Math.log(problem.discount));

  /** A state that shows itself puts off the next look. Only then do an interval's best actions depend on the price. */
  const solvedAt = problem.visible ? cost || 1 : 0;
  /** @type {(interval: number) => Work<Advice>} */
  const regular = (interval) => solveQuickly(resolved, solver, { observationCost: solvedAt, interval });

  /** @type {(steps: number, price: number) => Work<Rival>} a rule's value is a line in the price */
  function* interval(steps, price) {
    if (!maxWait) {
      const { free, slope, doubt } = yield* shareWork(memo, ["interval", key, solvedAt, steps], function* () {
        const rule = yield* regular(steps);
        const { value, doubt } = rivalOf(rule);
        const free = solvedAt ? valuesAt(rule.plan, 0)[state] : value;
        return { free, slope: solvedAt ? (free - value) / solvedAt : looks(steps), doubt };
      });
      return { value: free - price * slope, doubt };
    }
    const first = steps - ((steps - 1) % BATCH);
    const { free } = yield* shareWork(memo, ["intervals", key, first], function* () {
      yield 0;
      return wasm.fixedIntervals({ ...problem, maxWait }, state, first, Math.min(first + BATCH - 1, maxWait));
    });
    return { value: free[steps - first] - price * looks(steps), doubt: 0 };
  }

  /** @type {() => Work<Rival>} */
  function* never() {
    if (maxWait)
      return { value: memo(["never", key], () => wasm.neverLooking({ ...problem, maxWait }, state)), doubt: 0 };
    const blind = [state, ...resolved.units.visible].every((x) =>
      found?.plan.every((row) => row[x].repeatFrom !== undefined),
    );
    return found?.converged && blind ? rivalOf(found) : yield* optimum(NEVER);
  }

  /**
   * No fixed interval beats the optimum at any price `c`, so at `price` it is worth at most that optimum plus
   * `c − price` for each of its looks.
   * @type {(price: number) => Work<(steps: number) => number>}
   */
  function* ceiling(price) {
    if (problem.visible) return () => Infinity;
    const blind = (yield* never()).value;
    const gain = ((yield* optimum(0)).value - blind) * (1 - problem.discount);
    /** @type {(Rival & { c: number })[]} */
    const optima = [];
    for (const c of LADDER.map((rung) => Number((rung * Math.max(0, gain)).toPrecision(2)))) {
      const rival = yield* optimum(c);
      optima.push({ ...rival, c });
      if (rival.value <= blind) break;
    }
    return (steps) => smallest(optima.map(({ value, doubt, c }) => value + doubt + (c - price) * looks(steps)));
  }

  /**
   * The best fixed interval. Only those that could be the best are solved, the most hopeful first. Where there are too
   * many to try, the gaps beside the best so far are halved until none is left, or none above `grain`
   * times that interval.
   * @type {(price: number, grain?: number) => Work<Rival & { steps: number }>}
   */
  function* fixed(price, grain = 0) {
    const hopeOf = yield* ceiling(price);
    let leader = { value: -Infinity, steps: 1 };
    let most = -Infinity;
    /** @type {number[]} */
    let tried = [];
    let queue =
      maxWait || (longest === FEWEST_INTERVALS && !problem.visible) ? range(1, longest) : spreadIntervals(longest);
    while (queue.length) {
      const hopes = queue.map((steps) => ({ steps, hope: hopeOf(steps) }));
      for (const { steps, hope } of hopes.sort((a, b) => b.hope - a.hope || 0)) {
        if (hope <= leader.value) break;
        try {
          const { value, doubt } = yield* interval(steps, price);
          if (value > leader.value) leader = { value, steps };
          most = Math.max(most, Math.min(hope, value + doubt));
        } catch (error) {
          if (!isLimit(error) || steps === 1) throw error;
          most = Math.max(most, hope);
        }
      }
      tried = [...tried, ...queue].sort((a, b) => a - b);
      const place = tried.indexOf(leader.steps);
      const beside = tried
        .slice(Math.max(0, place - 1), place + 2)
        .filter((steps) => Math.abs(steps - leader.steps) > grain * leader.steps);
      queue = beside.map((steps) => (steps + leader.steps) >> 1).filter((steps) => !tried.includes(steps));
    }
    return { ...leader, doubt: Math.max(0, most - leader.value) };
  }

  /** @type {() => Work<Policy[]>} the best calendar and the best fixed interval in full, at the present price */
  const policies = () =>
    shareWork(solver.keep, ["policies", key, cost], function* () {
      const { steps } = yield* fixed(cost);
      const rules = [yield* best(NEVER), yield* regular(steps)];
      return rules.flatMap(({ plan }) => unlessTooLarge(() => evaluatePolicy(solver, problem, plan)) ?? []);
    });

  /** @type {(plan: Plan[][], observationCost: number) => number[]} */
  const valuesAt = (plan, observationCost) =>
    evaluatePolicy(solver, { ...problem, observationCost }, plan).value.flat();

  /**
   * The price nearest to `far` at which the advice is still best in every state. A plan's value is a line in the price,
   * so each better plan that is found moves the end in to where the two lines cross.
   * @type {(advice: Advice, far: number) => Work<{ price: number, proved: boolean }>}
   */
  function* end(advice, far) {
    const here = advice.value.flat();
    let price = far;
    for (let crossing = 0; crossing < MOST_CROSSINGS && price !== cost; crossing++) {
      const rival = yield* best(price);
      const mine = valuesAt(advice.plan, price);
      const slack = toleranceOf(rival);
      const leads = rival.value.flat().map((value, root) => value - mine[root]);
      if (largest(leads) <= slack) return { price, proved: rival.converged };
      const lags = valuesAt(rival.plan, cost).map((value, root) => Math.max(0, here[root] - value));
      const shares = leads.map((lead, root) => (lead > slack ? lags[root] / (lags[root] + lead) : 1));
      price = cost + smallest(shares) * (price - cost);
    }
    return { price, proved: price === cost };
  }

  /**
   * The prices between which the advice stays best, unless it is not proved best or is too long to value.
   * @type {(advice: Advice) => Work<{ least: number, most: number, proved: boolean } | undefined>}
   */
  const steady = (advice) =>
    shareWork(memo, ["steady", key, cost, advice.value[0][state]], function* () {
      if (!advice.converged) return;
      try {
        const low = yield* end(advice, 0);
        const high = yield* end(advice, DEAREST);
        return { least: low.price, most: high.price, proved: low.proved && high.proved };
      } catch (error) {
        if (!isLimit(error)) throw error;
      }
    });

  return { longest, optimum, interval, fixed, never, policies, valuesAt, steady };
}
