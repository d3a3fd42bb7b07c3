/**
 * Draws one variant of a user's problem. Its numbers are rounded first and solved afterwards, so what a sheet prints is
 * the whole of its problem.
 */

import { findRanges } from "../advice/sensitivity.js";
import { formatCount } from "../format.js";
import { buildEquations } from "../lab/solver/equations.js";
import { largest, range, sum } from "../numbers.js";
import { parseValues, withValue } from "../problem/names.js";
import { changeSettings } from "../problem/resolve.js";

/** @import { Problem } from "../api-types.js" */
/** @import { Equations } from "../lab/solver/equations.js" */
/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver } from "../types.js" */

/**
 * @typedef {object} Variant
 * @property {Problem} problem
 * @property {Equations} equations
 * @property {number[]} best the optimal value just after seeing each state
 * @property {number[]} choices the action that attains it
 */

/** @typedef {<T>(options: readonly T[]) => T} Pick takes one at random */

/** What fits on a sheet with its questions. */
const MOST = { states: 6, actions: 4 };
/** A look is forced after this many steps, so that every wait can be tried by hand. */
const MAX_WAIT = 5;
/** Nearer to 1, the values dwarf the price of a look, and a student's rounding swamps the answers. */
const MOST_DISCOUNT = { typed: 0.999, fromInterest: 0.95 };

/** @type {(seed: number) => Pick} Each draw hashes the next value of a counter. */
export function createPick(seed) {
  let counter = seed;
  return (options) => {
    counter = (counter + 0x9e3779b9) | 0;
    const mixed = [0x21f0aaad, 0x735a2d97].reduce((bits, odd) => Math.imul(bits ^ (bits >>> 15), odd), counter);
    return options[Math.floor(((mixed >>> 0) / 2 ** 32) * options.length)];
  };
}

/** @type {(value: number, digits: number) => number} */
const roundToDigits = (value, digits) => Number(value.toPrecision(digits));

/** @type {(low: number, high: number) => number[]} ten or more multiples of 1, 2 or 5 times a power of ten */
function listRoundNumbers(low, high) {
  if (!(high > low)) return [low];
  const most = (high - low) / 10;
  const decade = 10 ** Math.floor(Math.log10(most));
  const gap = decade * ([5, 2].find((digit) => digit * decade <= most) ?? 1);
  return range(Math.ceil(low / gap - 1e-9), Math.floor(high / gap + 1e-9)).map((i) => roundToDigits(i * gap, 12));
}

/** @type {(row: number[]) => number[]} to three decimals, or four for a small chance. The largest takes what is left of 1. */
function roundChances(row) {
  const likeliest = row.indexOf(largest(row));
  const others = row.map((chance, y) => (y === likeliest ? 0 : Number(chance.toFixed(chance < 0.01 ? 4 : 3))));
  return others.map((chance, y) => (y === likeliest ? Number((1 - sum(others)).toFixed(4)) : chance));
}

/** @type {(resolved: Resolved) => number} */
function chooseDiscount({ problem, settings, source }) {
  if (settings.interest) return Math.min(roundToDigits(problem.discount, 2), MOST_DISCOUNT.fromInterest);
  return Math.min(
    roundToDigits(settings.horizon ? source.settings.discount : problem.discount, 4),
    MOST_DISCOUNT.typed,
  );
}

/** @type {(resolved: Resolved) => void} @throws if it cannot be put on a sheet */
export function checkSuitable({ states, actions, problem }) {
  if (states.length > MOST.states || actions.length > MOST.actions) {
    const size = `${formatCount(states.length, "state")} and ${formatCount(actions.length, "action")}`;
    throw new Error(
      `With ${size}, this model is too large for a sheet. Up to ${MOST.states} states and ${MOST.actions} actions would fit.`,
    );
  }
  if (!(problem.observationCost > 0 && problem.observationCost < Infinity))
    throw new Error("The questions are about paying to look, so give a look a price above 0.");
}

/** @type {(resolved: Resolved) => string[]} how the sheets differ from the user's problem, for the lecturer */
export function describeDifferences(resolved) {
  const { problem, conditions, units, settings, source } = resolved;
  const discount = chooseDiscount(resolved);
  const differences = [
    !conditions.holdsAction && "hold the action between looks",
    conditions.maxWait !== MAX_WAIT && `force a look after ${MAX_WAIT} steps`,
    conditions.horizon && "have no deadline",
    discount !== problem.discount && `discount each step by ${discount}`,
    settings.switchingCost && "have no switching cost",
    units.visible.length && "need a look to see the states that show themselves",
    units.tests.length && "learn nothing from tests",
  ].filter((difference) => typeof difference === "string");
  const fixed = [...(parseValues(source.settings.set)?.keys() ?? [])];
  const list = new Intl.ListFormat("en-GB");
  return [
    differences.length > 0 && `Unlike your problem, the sheets ${list.format(differences)}.`,
    "Their tables are for one step, and are rounded.",
    fixed.length > 0 && `You have set ${list.format(fixed)}, which no variant changes.`,
    !findRanges(resolved).length && "The model has no parameters, so its tables are the same in every variant.",
  ].filter((note) => typeof note === "string");
}

/**
 * @type {(resolved: Resolved, pick: Pick, solver: Solver) => Variant}
 * @throws if the values drawn make the model impossible
 */
export function drawVariant(resolved, pick, solver) {
  const { wasm } = solver;
  const { states, actions, source } = resolved;
  const fixed = parseValues(source.settings.set);
  const set = findRanges(resolved)
    .filter(({ name }) => !fixed?.has(name))
    .reduce((set, { name, low, high }) => withValue(set, name, pick(listRoundNumbers(low, high))), source.settings.set);
  const { model, rewardTiming, observationCost: usual } = changeSettings(resolved, { set }, solver).problem;
  const common = {
    discount: chooseDiscount(resolved),
    observationCost: pick(listRoundNumbers(usual / 2, usual * 2)),
    maxWait: MAX_WAIT,
  };

  const { beliefs, rewards } = buildEquations({ ...common, model, rewardTiming, maxWait: 1 }, resolved, wasm);
  const rounded = {
    kind: /** @type {const} */ ("matrices"),
    transitions: beliefs.map((byState) => byState.map((powers) => roundChances(powers[1]))),
    rewards: states.map((_, x) => actions.map((_, a) => roundToDigits(rewards[a][x], 4))),
  };
  const problem = { ...common, model: rounded };
  const { value, action } = wasm.solve({ ...problem, tables: false });
  return { problem, equations: buildEquations(problem, resolved, wasm), best: value[0], choices: action[0] };
}
