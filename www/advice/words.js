/** A policy in words: a sentence for each plan, and what it is worth. It needs no DOM. */

import { quote } from "../format.js";
import { largest } from "../numbers.js";
import { describeCase, describeParts, describePlan, NOTHING } from "./plans.js";
import { describeRate, formatAmount } from "./units.js";

/** @import { Plan, PlanSolution } from "../api-types.js" */
/** @import { Structure } from "../problem/structure.js" */
/** @import { Units } from "../problem/time.js" */

/** @typedef {{ states: readonly string[], actions: readonly string[], plan: Plan[][] }} Named plans, with names for their parts */
/** @typedef {{ x: number, state: string, held?: string, plan: Plan, value: number }} Case */

/** Where room is short, a sentence names this many states, and counts the rest. */
const NAMED = 6;
/** Where room is short, a plan is cut after this many items. */
const ITEMS = 6;
/** Values this close, as a share of the largest, are not told apart: the search itself stops at half of it. */
const NEGLIGIBLE = 2e-6;

/** @type {(parts: unknown[], separator?: string) => string} those that are there */
export const joinPresent = (parts, separator = " ") => parts.filter(Boolean).join(separator);

/** @type {(values: number[]) => { sign: number, noun: string }} values that are all losses are shown as costs */
export const chooseSign = (values) =>
  values.some((value) => value < 0) && values.every((value) => value <= 0)
    ? { sign: -1, noun: "cost" }
    : { sign: 1, noun: "value" };

/** @type {(advice: Pick<PlanSolution, "value">) => number} the least difference from its values that counts */
export const toleranceOf = ({ value }) => NEGLIGIBLE * largest(value.flat().map(Math.abs));

/**
 * What to do in each state. With a switching cost that depends on the action held, and there is a rule for each.
 * @param {Pick<PlanSolution, "states" | "actions" | "plan" | "value">} advice
 * @param {boolean} holding
 * @returns {Case[]}
 */
export const listCases = ({ states, actions, plan, value }, holding) =>
  states.flatMap((state, x) =>
    (holding ? actions : [undefined]).map((held, h) => ({ x, state, held, plan: plan[h][x], value: value[h][x] })),
  );

/** @type {(names: string[], most: number) => string} */
function listAlternatives(names, most) {
  const cases = names.map(quote);
  const named = cases.length > most ? [...cases.slice(0, most - 1), `${cases.length - most + 1} others`] : cases;
  return [named.slice(0, -1).join(", "), named.at(-1)].filter(Boolean).join(" or ");
}

/**
 * The calendar that the plans of all the hidden states end in, if there is one, and how some of them come to it.
 * @param {Named} policy
 * @param {Units & Partial<Structure> & { most: number }} words
 * @param {number[]} hidden
 * @param {number[]} told those whose way into the calendar is to be said
 */
function describeCalendar({ states, actions, plan }, words, hidden, told) {
  const rhythm = hidden.length && describeParts(plan[0][hidden[0]], actions, words).always;
  /** @param {number} x */
  const keepsToIt = (x) =>
    describeParts(plan[0][x], actions, words).always === rhythm &&
    new Set(plan.map((row) => describePlan(row[x], actions, words))).size === 1;
  if (!rhythm || !told.length || words.finders?.flat().length || words.canLook === false || !hidden.every(keepsToIt))
    return [];
  // "Stop for ever" is no summary of plans that do something else first.
  const { actions: steps, repeatFrom } = plan[0][hidden[0]];
  if (new Set(steps.slice(repeatFrom)).size === 1 && hidden.some((x) => plan[0][x].repeatFrom)) return [];
  const first = told.flatMap((x) => {
    const { once, now } = describeParts(plan[0][x], actions, words);
    return once || now ? `From ${quote(states[x])}, ${once ? `first ${once}` : "begin at once"}.` : [];
  });
  const others = states.filter((_, x) => !hidden.includes(x));
  const never = others.length ? `Unless ${listAlternatives(others, NAMED)} shows itself, never` : "Never";
  return [`${never} ${words.look}: ${rhythm}.`, ...first];
}

/**
 * How a state comes to be known, with a line break in place of its name.
 * @type {(state: number, actions: readonly string[], words: Partial<Structure>, start: number) => string}
 */
function introduceState(x, actions, { visible, finders, canLook = true }, start) {
  if (visible?.includes(x)) return "When \n shows itself";
  if (canLook) return "On seeing \n";
  const tests = finders?.[x].map((a) => actions[a]) ?? [];
  if (!tests.length || x === start) return "From \n";
  return tests.length > 1 ? "When \n is found" : `If ${quote(tests[0]).replaceAll("\n", " ")} finds \n`;
}

/** @type {(states: readonly string[], start: number, sight: Partial<Structure>) => number[]} all that can be known with no look */
export const listKnownStates = (states, start, { visible, finders }) =>
  [...states.keys()].filter((x) => x === start || visible?.includes(x) || finders?.[x].length);

/** @type {(plan: Plan[][], sight: Partial<Structure>, first: number[]) => number[][] | undefined} the `finders` that are used, from these states on */
function keepTestsMade(plan, { tests, finders, ended }, first) {
  const followed = new Set(tests?.length ? first : []);
  const made = new Set();
  for (const x of followed) {
    if (ended?.includes(x)) continue;
    for (const action of plan.flatMap((row) => row[x].actions)) made.add(action);
    for (const [y, found] of finders?.entries() ?? []) if (found.some((test) => made.has(test))) followed.add(y);
  }
  return finders?.map((found) => found.filter((test) => made.has(test)));
}

/** How a line ends that stands for plans which did not fit. */
export const SEE_TABLE = "see the table of every state.";
/** The same, where the states lie on a map. */
export const OTHER_CELLS = "The other cells have plans of their own.";
/** How a line begins that adds nothing to the plans. */
export const FOUND_AGAIN = "Begin again whenever";

/**
 * A sentence for each plan, with the states that share it. `readRule` reads them back.
 * @param {Named} policy
 * @param {Units & Partial<Structure>} given
 * @param {{ most?: number, start?: number, rest?: string }} [options] the most lines, the state whose line must be
 *   among them, and any words of its own for the line that stands for the others
 * @returns {string[]}
 */
export function describePolicy(policy, given, { most = Infinity, start = 0, rest } = {}) {
  const { states, actions, plan } = policy;
  const whole = most === Infinity;
  // With no look, a summary has only the plans that can come to be followed.
  const first = whole || given.canLook !== false ? [...states.keys()] : [start, ...(given.visible ?? [])];
  const units = { ...given, finders: keepTestsMade(plan, given, first) };
  const named = whole ? most : NAMED;
  const visible = units.visible ?? [];
  const others = [...states.keys()].filter((x) => !visible.includes(x));
  const wording = { ...units, most: whole ? most : ITEMS };
  const calendar = describeCalendar(policy, wording, others, whole ? others : others.filter((x) => x === start));
  // Whoever never looks learns only of the states that show themselves or that a test finds, and needs no other plan.
  const known = listKnownStates(states, start, units);
  const neverLooks = known.every((x) => plan.every((row) => row[x].repeatFrom !== undefined));
  const blind = units.canLook === false || (neverLooks && !whole && !calendar.length);
  const words = { ...wording, canLook: !blind };
  const hidden = blind ? others.filter((x) => known.includes(x)) : others;
  const heading = blind && units.canLook !== false ? [`Never ${units.look}.`] : calendar;

  /** @type {Map<string, number[]>} the states that share a sentence, which has a line break in place of their names */
  const groups = new Map();
  for (const x of calendar.length ? visible : [...hidden, ...visible]) {
    const texts = plan.map((row) => describeCase(row[x], x, actions, words));
    const distinct = new Set(texts);
    if (distinct.size === 1 && distinct.has(NOTHING) && x !== start) continue;
    for (const text of distinct) {
      const heldActions = actions.filter((_, held) => texts[held] === text);
      const doing = distinct.size > 1 ? ` while doing ${listAlternatives(heldActions, named)}` : "";
      const sentence = `${introduceState(x, actions, words, start)}${doing}: ${text}.`;
      groups.set(sentence, [...(groups.get(sentence) ?? []), x]);
    }
  }
  // If not all fit, the start's line stays, with those for the most states.
  const rank = (/** @type {number[]} */ seen) => (seen.includes(start) ? states.length + 1 : seen.length);
  const ranked = [...groups.values()].sort((a, b) => rank(b) - rank(a));
  const omitted = groups.size > most ? ranked.slice(most - 1) : [];
  /** @type {(seen: number[]) => string} */
  const listStates = (seen) =>
    listAlternatives(
      seen.map((x) => states[x]),
      named,
    );
  const lines = [...groups].flatMap(([sentence, seen]) => {
    if (omitted.includes(seen)) return [];
    const general = seen.length === hidden.length && seen.length > (visible.length ? NAMED : 1);
    const whatever = visible.length ? "Whatever a look shows:" : "Whatever you see:";
    return (general ? sentence.replace(/^On seeing \n:/, whatever) : sentence).replace("\n", () => listStates(seen));
  });
  if (omitted.length)
    lines.push(rest ?? `For ${listStates([...new Set(omitted.flat())].sort((a, b) => a - b))}, ${SEE_TABLE}`);
  // The first state's plan also begins whenever a test finds that state.
  if (blind && units.finders?.[start].length) lines.push(`${FOUND_AGAIN} ${quote(states[start])} is found.`);
  return [...heading, ...lines];
}

/** @type {(bound: number, units: Units) => string} both amounts are rounded up, so that they are still bounds */
export function formatBound(bound, units) {
  const [whole, level] = [bound, bound * units.level].map((value) => {
    const digit = 10 ** (Math.floor(Math.log10(value)) - 1);
    return formatAmount(Math.ceil(value / digit) * digit || Math.max(0, value), units);
  });
  return `${whole} (${level} ${units.each})`;
}

/** @type {(waits: number[], maxWait: number) => string | undefined} says so if the forced look decides any of them */
export function warnOfCap(waits, maxWait) {
  const count = waits.filter((wait) => wait === maxWait).length;
  if (!count) return;
  const which =
    waits.length === 1 ? "This wait is" : count === 1 ? "One of these waits is" : `${count} of these waits are`;
  return `${which} the forced look at N = ${maxWait}: a cap, so the best wait may be longer.`;
}

/** @type {(advice: PlanSolution, units: Units, start?: number) => string} */
export function describeValue({ states, actions, value }, units, start = 0) {
  const worth = value[0][start];
  const doing = value.some((row) => Math.abs(row[start] - worth) > toleranceOf({ value }))
    ? `, while doing ${quote(actions[0])},`
    : "";
  const sum = formatAmount(Math.abs(worth), units);
  const lead = `From ${quote(states[start])}${doing} this`;
  if (units.brief) return `${lead} ${worth < 0 ? "costs" : "is worth"} ${sum} in all.`;
  if (worth < 0) return `${lead} ${describeRate(worth, units)}, or ${sum} in all.`;
  return `${lead} is worth ${sum}, the same as a steady ${formatAmount(worth * units.level, units)} ${units.each}.`;
}
