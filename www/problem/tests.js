/**
 * Tests that can miss. The setting `reveals` gives them by name, as JSON, and the solvers take them as tables:
 * `{"listen": {"detects": {"worn": "sensitivity"}, "confirmingCost": 200}}`.
 */

import { isRecord } from "../fields.js";
import { messageOf, quote } from "../format.js";
import { listFirstNames } from "./names.js";

/** @import { ModelParameters } from "../api-types.js" */
/** @import { Solver } from "../types.js" */

/**
 * What an action finds. Each entry is a number, or a formula in the model's parameters.
 * @typedef {object} Test
 * @property {Record<string, number | string>} detects by state, the chance that a step which ends there shows it
 * @property {number | string} [confirmingCost] paid whenever it shows a state that would otherwise stay hidden
 */

/** @typedef {Record<string, Test>} Tests by action */

/** @type {(value: unknown) => boolean} */
const isEntry = (value) => typeof value === "string" || Number.isFinite(value);

/** @param {unknown} test */
function isTest(test) {
  if (!isRecord(test)) return false;
  const { detects, confirmingCost = 0, ...others } = test;
  return isRecord(detects) && [confirmingCost, ...Object.values(detects)].every(isEntry) && !Object.keys(others).length;
}

/** @type {(text: string) => Tests | undefined} nothing, if the text is not of that form */
export function parseTests(text) {
  try {
    const tests = JSON.parse(text.trim() || "{}");
    return isRecord(tests) && Object.values(tests).every(isTest) ? /** @type {Tests} */ (tests) : undefined;
  } catch {
    return undefined;
  }
}

/** @type {(tests: Tests) => string} */
export const formatTests = (tests) => (Object.keys(tests).length ? JSON.stringify(tests) : "");

/** @type {(names: readonly string[], name: string, kind: string) => number} */
function findIndex(names, name, kind) {
  if (names.includes(name)) return names.indexOf(name);
  throw new Error(`A test names the ${kind} ${quote(name)}, which the model lacks. It has ${listFirstNames(names)}.`);
}

/**
 * @param {string} text the setting
 * @param {{ states: readonly string[], actions: readonly string[], parameters?: ModelParameters }} model
 * @param {Pick<Solver, "wasm">} solver
 * @returns {{ reveals?: number[][], revealCost?: number[] }} neither, if there is no test
 * @throws an error that names the action and the state
 */
export function tabulateTests(text, { states, actions, parameters = {} }, { wasm }) {
  const tests = Object.entries(parseTests(text) ?? {});
  if (!tests.length) return {};
  /** @type {(entry: number | string, what: string, most: number) => number} a blank is 0 */
  function evaluate(entry, what, most) {
    let value;
    try {
      value = typeof entry === "number" ? entry : entry.trim() ? wasm.evaluateCell(entry, parameters) : 0;
    } catch (error) {
      throw new Error(`${what} cannot be worked out. ${messageOf(error)}`);
    }
    if (value >= 0 && value <= most) return value;
    const given = String(entry) === String(value) ? value : `${quote(String(entry))}, which is ${value}`;
    throw new Error(`${what} is ${given}, but must be ${most === 1 ? "from 0 to 1" : "0 or more"}.`);
  }
  const reveals = actions.map(() => states.map(() => 0));
  const revealCost = actions.map(() => 0);
  for (const [action, { detects, confirmingCost = 0 }] of tests) {
    const a = findIndex(actions, action, "action");
    revealCost[a] = evaluate(confirmingCost, `The cost of confirming what ${quote(action)} finds`, Infinity);
    for (const [state, chance] of Object.entries(detects)) {
      const what = `The chance that ${quote(action)} finds ${quote(state)}`;
      reveals[a][findIndex(states, state, "state")] = evaluate(chance, what, 1);
    }
  }
  return { reveals, revealCost };
}
