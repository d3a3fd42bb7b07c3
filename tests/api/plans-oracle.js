/** Random problems in which plans matter, and plain solvers for them that share nothing with the Rust. */

import assert from "node:assert/strict";
import { randomModel, randomSwitching } from "./oracle.js";
import { distance, flat, norm, times } from "./support.js";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The chain is often slow to mix, and looks range from nearly free to too dear ever to take. */
export function randomPlanProblem(random) {
  const model = randomModel(random);
  model.transitions = model.transitions.map((matrix) => {
    const staying = random() < 0.6 ? random() : 0;
    return matrix.map((row, x) => row.map((p, y) => (1 - staying) * p + (x === y ? staying : 0)));
  });
  const problem = { model, discount: 0.5 + 0.42 * random(), observationCost: 10 ** (3 * random() - 2.5) };
  if (random() < 0.5) problem.switchingCost = randomSwitching(random, model.transitions.length);
  return problem;
}

/** The same, and as often as not some states show themselves. */
export function randomVisibleProblem(random) {
  const problem = randomPlanProblem(random);
  const share = random() < 0.5 ? 0 : random();
  return { ...problem, visible: [...problem.model.rewards.keys()].filter(() => random() < share) };
}

/** A thing that wears out in stages, at fine steps, with some ways to mend it and looks at any price. */
export function randomUpkeep(random, repairs) {
  const between = (low, high) => low * (high / low) ** random();
  const size = 3 + Math.floor(3 * random());
  const failed = size - 1;
  const table = (entries) => times(size, (x) => times(size, (y) => entries(x, y)));
  const rates = times(size, (x) => (x < failed ? between(0.5, 2) : 0));
  const wear = table((x, y) => rates[x] * (Number(y === x + 1) - Number(y === x)));
  const success = between(0.6, 0.95);
  const kinds = {
    replace: { price: 1000, jump: table((_, y) => Number(y === 0)) },
    used: { price: between(400, 800), jump: table((_, y) => [0.4, 0.6][y] ?? 0) },
    patch: { price: between(150, 500), jump: table((x, y) => Number(y === (x % failed ? x - 1 : x))) },
    attempt: { price: between(400, 800), jump: table((x, y) => success * (y === 0) + (1 - success) * (y === x)) },
  };
  const actions = [{ price: 0, jump: table((x, y) => Number(x === y)) }, ...repairs.map((name) => kinds[name])];
  const downtime = between(2000, 20000);
  const surcharge = between(1, 5);
  const step = 1 / Math.round(between(4, 60));
  return {
    model: {
      kind: "rates",
      step,
      generators: actions.map(() => wear),
      jumps: actions.map(({ jump }) => jump),
      rewardRates: times(size, (x) => actions.map(() => (x === failed ? -downtime : 0))),
      lumpRewards: times(size, (x) => actions.map(({ price }) => -price * (x === failed ? surcharge : 1))),
    },
    discount: between(1.03, 1.15) ** -step,
    rewardTiming: "continuous",
    observationCost: random() < 0.2 ? 1e100 : between(5, 1000),
    switchingCost: random() < 0.3 ? between(5, 100) : 0,
    visible: random() < 0.5 ? [failed] : [],
  };
}

/** A leg is what some actions have earned, the discounted belief after them, and the states seen on the way. */
function onward({ model, discount, switchingCost, visible = [] }, { earned, u, weight, held, seen }, action) {
  const reward = u.reduce((sum, mass, x) => sum + mass * model.rewards[x][action], 0);
  const moved = u.map((_, y) => discount * u.reduce((sum, mass, x) => sum + mass * model.transitions[action][x][y], 0));
  const unseen = moved.map((mass, y) => (visible.includes(y) ? 0 : mass));
  const more = seen[action].map((mass, y) => mass + moved[y] - unseen[y]);
  return {
    earned: earned + reward - weight * (switchingCost?.[held][action] ?? 0),
    u: unseen,
    weight: unseen.reduce((sum, mass) => sum + mass),
    held: action,
    seen: visible.length ? seen.with(action, more) : seen,
  };
}

/** Iterates `w = max (earned + (u + seen)·w − weight·price)` over the legs that `legsOf(start, held, x)` gives each look. */
function fixedPoint({ model, discount, visible }, legsOf) {
  const zeros = model.transitions.map(() => model.rewards.map(() => 0));
  const start = (held, x) => ({ earned: 0, u: zeros[0].with(x, 1), weight: 1, held, seen: zeros });
  const legs = model.transitions.map((_, held) => model.rewards.map((_, x) => legsOf(start(held, x), held, x)));
  let w = zeros;
  for (;;) {
    const news = (seen) => (visible?.length ? seen.reduce((sum, row, held) => sum + dot(row, w[held]), 0) : 0);
    const offer = ({ earned, u, weight, held, seen, price }) => earned + news(seen) + dot(u, w[held]) - weight * price;
    const next = legs.map((row) => row.map((choices) => Math.max(...choices.map(offer))));
    if (distance(next, w) <= 1e-13 * (1 - discount) * norm(next)) return next;
    w = next;
  }
}

export const valueOfPlans = (problem, plan) =>
  fixedPoint(problem, (start, held, x) => {
    const { actions, repeatFrom } = plan[held][x];
    let leg = start;
    for (let n = 0; n < actions.length && leg.weight > 1e-18; n = n + 1 === actions.length ? repeatFrom : n + 1) {
      leg = onward(problem, leg, actions[n]);
    }
    return [{ ...leg, price: problem.observationCost }];
  });

/** The best value among all sequences of up to `longest` actions. A look after `n` of them costs `price(n)`. */
export const bruteForce = (problem, longest, price) =>
  fixedPoint(problem, (start) => {
    let level = [start];
    return times(longest, (n) => {
      level = level.flatMap((leg) => problem.model.transitions.map((_, action) => onward(problem, leg, action)));
      return level.map((leg) => ({ ...leg, price: price(n + 1) })).filter((leg) => leg.price < Infinity);
    }).flat();
  });

export function assertAtMost(low, high, room, what) {
  const tops = flat(high);
  flat(low).forEach((value, i) => {
    assert.ok(value <= tops[i] + room, `${what}: ${value} is above ${tops[i]} + ${room}`);
  });
}

/** Asserts that the optimum from `start` can lie within both our bounds and SARSOP's, which are given to seven digits. */
export function assertOverlapsSarsop({ value, errorBound }, { start, sarsop }) {
  const lastDigit = (bound) => 10 ** (Math.floor(Math.log10(Math.abs(bound))) - 6);
  assertAtMost(value[0][start], sarsop.upper, lastDigit(sarsop.upper), "our value");
  assertAtMost(sarsop.lower, value[0][start] + errorBound, lastDigit(sarsop.lower), "SARSOP's value");
}
