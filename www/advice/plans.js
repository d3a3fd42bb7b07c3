/** Plans between looks, in words and as timelines. */

import { formatCount, isolate, pluralise } from "../format.js";
import { roundUp } from "../numbers.js";

/** @import { Plan } from "../api-types.js" */
/** @import { Figure, Series } from "../types.js" */
/** @import { Structure } from "../problem/structure.js" */

/**
 * @typedef {object} Words
 * @property {string} [step] the unit of time, in the singular
 * @property {number} [length] of a step, in that unit
 * @property {string} [look] a verb
 * @property {{ step: string, length: number }} [own] the user's unit, where a shorter one suits the step better
 * @property {number} [perYear] steps in a year
 */

/** @typedef {Words & Partial<Structure> & { most?: number, forever?: string }} Wording a list is cut short after `most` items */
/** @typedef {{ action: number, from: number, length: number }} Run */

export const NOTHING = "nothing more to do";
export const UNTIL = "until another state shows itself";
export const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");

/** @type {Map<string, [string, number]>} the unit in which many of each are counted, unless the user chose it */
const LARGER = new Map([
  ["second", ["minute", 60]],
  ["minute", ["hour", 60]],
  ["hour", ["day", 24]],
]);
/** The most runs in a pattern that is said once, with a count. */
const PATTERN = 4;
/** A timeline shows no more runs than this in a row, which is about what a screen can tell apart. */
const DRAWN = 300;

/** @type {(plan: Plan) => number | undefined} the steps to its look, unless it never looks */
export const waitOf = ({ actions, repeatFrom }) => (repeatFrom === undefined ? actions.length : undefined);

/** @type {(plan: Plan) => number} the steps to its look, or of its cycle */
export const periodOf = ({ actions, repeatFrom = 0 }) => actions.length - repeatFrom;

/** @type {(time: number, slack: number) => string} with two decimals if they are exact, and else the fewest that are near */
function formatTime(time, slack) {
  const exact = Number(time.toFixed(2));
  if (Math.abs(exact - time) <= 1e-9 * time) return String(exact);
  let decimals = 0;
  while (decimals < 20 && Math.abs(Number(time.toFixed(decimals)) - time) > slack) decimals++;
  return time.toFixed(decimals);
}

/** @type {(steps: number, words?: Words) => string} "3 weeks", near enough to be read back as that many steps */
export function formatDuration(steps, { step = "step", length = 1, own = { step, length } } = {}) {
  const [larger, factor] = (step !== own.step && LARGER.get(step)) || [step, Infinity];
  if (steps * length >= 4 * factor) return formatDuration(steps, { step: larger, length: length / factor, own });
  const whole = Math.round(steps * own.length);
  const [time, noun] =
    whole && Math.abs(steps * own.length - whole) <= 1e-9 * whole
      ? [String(whole), own.step]
      : [formatTime(steps * length, length * Math.min(0.3, 0.02 * steps)), step];
  return `${time} ${isolate(time === "1" ? noun : pluralise(noun))}`;
}

/** @type {(steps: number, words?: Words) => string} "every 3 weeks", "every week" */
export const formatPeriod = (steps, words) => `every ${formatDuration(steps, words).replace(/^1 /, "")}`;

/**
 * The runs of one action in a list.
 * @param {readonly number[]} actions
 */
function splitIntoRuns(actions) {
  /** @type {Run[]} */
  const runs = [];
  actions.forEach((action, from) => {
    if (action === actions[from - 1]) runs[runs.length - 1].length++;
    else runs.push({ action, from, length: 1 });
  });
  return runs;
}

/**
 * Phrases as a list, with a pattern that comes three times or more said once.
 * @param {string[]} phrases
 * @param {number} most after this many items, the rest are only counted
 */
function listPhrases(phrases, most) {
  const items = [];
  let at = 0;
  while (at < phrases.length && (items.length < most || at === phrases.length - 1)) {
    let size = 1;
    let times = 1;
    for (let period = 1; period <= PATTERN && times === 1; period++) {
      let end = at + period;
      while (end < phrases.length && phrases[end] === phrases[end - period]) end++;
      if (end - at < 3 * period) continue;
      size = period;
      times = Math.floor((end - at) / period);
    }
    items.push(times > 1 ? `(${phrases.slice(at, at + size).join(", ")}) ${times} times` : phrases[at]);
    at += size * times;
  }
  if (at < phrases.length) items.push(`… (${formatCount(phrases.length - at, "more change")})`);
  return items.join(", ");
}

/** @type {(label: string) => string} a bare number would read as a length of time */
export const nameAction = (label) => (/^\d+$/.test(label) ? `action ${label}` : isolate(label));

/**
 * A phrase for each run of one action. An action that acts at once takes no time in the reader's mind, so the wait
 * that follows it is counted from the moment when it is done.
 * @param {readonly number[]} actions
 * @param {readonly string[]} labels
 * @param {Wording} words
 * @param {{ lasting: Set<number>, before?: "look" | "idling" }} context the actions that always get a length, and what
 *   follows these steps
 * @returns {{ phrases: string[], wait?: string }} `wait` says when to look, if the last phrase does not
 */
function phraseRuns(actions, labels, words, { lasting, before }) {
  const runs = splitIntoRuns(actions);
  const phrases = [];
  for (let index = 0; index < runs.length; index++) {
    const { action, length } = runs[index];
    const name = nameAction(labels[action]);
    const instant = words.instant?.includes(action);
    const idle = instant && runs[index + 1] && runs[index + 1].action === words.usual ? runs[++index].length : 0;
    const next = index === runs.length - 1 ? before : undefined;
    const wait = formatDuration(idle + 1, words);
    // "Order 6 2 weeks" and "no order 2 weeks" do not read as "run 2 weeks" does.
    const wordy = /\s|\d$/.test(name);
    if (instant && length > 1) {
      // A comma keeps two numbers apart, as in "order 5, 20 times".
      const comma = length > NUMBERS.length && /\d\W*$/.test(name) ? "," : "";
      const repeated = `${name}${comma} ${length === 2 ? "twice" : `${NUMBERS[length - 1] ?? length} times`}, ${formatDuration(1, words)} apart`;
      if (next === "look") return { phrases: [...phrases, repeated], wait: `${wait} after the last` };
      phrases.push(next && !idle ? repeated : `${repeated}, and let ${wait} pass`);
    } else if (next === "look" && (instant || (length === 1 && wordy && action !== (words.usual ?? action)))) {
      return { phrases: [...phrases, name], wait: `after ${wait}` };
    } else if (instant) phrases.push(next && !idle ? name : `${name} and let ${wait} pass`);
    else if (words.directions) phrases.push(`${formatDuration(length, words)} ${name}`);
    else if (!lasting.has(action) && next !== "look") phrases.push(name);
    else phrases.push(`${name}${wordy ? " for" : ""} ${formatDuration(length, words)}`);
  }
  return { phrases };
}

/**
 * A plan in two parts: what is done once, and what is then repeated, if it never looks.
 * @param {Plan} plan
 * @param {readonly string[]} labels of the actions
 * @param {Wording} [wording]
 * @returns {{ once: string, wait?: string, always?: string, now?: string }} `wait` says when to look, as in "after 3
 *   weeks", if `once` does not. `now` is `always` for when nothing comes before it.
 */
export function describeParts({ actions, repeatFrom }, labels, { most = 10, forever = "for ever", ...words } = {}) {
  const verb = words.directions ? "go " : "";
  const lasting = new Set(splitIntoRuns(actions).flatMap(({ action, length }) => (length > 1 ? action : [])));
  if (words.usual !== undefined) lasting.add(words.usual);
  /** @type {(part: readonly number[], before?: "look" | "idling") => { once: string, wait?: string }} */
  function describe(part, before) {
    const { phrases, ...wait } = phraseRuns(part, labels, words, { lasting, before });
    return { once: part.length ? verb + listPhrases(phrases, most) : "", ...wait };
  }
  if (repeatFrom === undefined) return describe(actions, "look");

  const once = actions.slice(0, repeatFrom);
  const cycle = actions.slice(repeatFrom);
  const kinds = [...new Set(cycle)];
  if (kinds.length === 1) {
    const isDeed = words.instant?.includes(cycle[0]) || (words.tests?.includes(cycle[0]) && cycle[0] !== words.usual);
    const rhythm = isDeed ? formatPeriod(1, words) : forever;
    const always = `${verb}${nameAction(labels[cycle[0]])} ${rhythm}`;
    return { ...describe(once, cycle[0] === words.usual ? "idling" : undefined), always };
  }
  const rare = kinds.length === 2 && cycle.length > 2 && kinds.find((a) => cycle.indexOf(a) === cycle.lastIndexOf(a));
  const filler = kinds[0] + kinds[1] - Number(rare);
  if (typeof rare !== "number" || words.directions || words.instant?.includes(filler)) {
    // The cycle is said from the start of a run, so that none is cut in two.
    const cut = cycle[0] === cycle.at(-1) ? cycle.findIndex((action) => action !== cycle[0]) : 0;
    const lead = cycle.slice(0, cut);
    if (cut) lasting.add(cycle[0]);
    return { ...describe([...once, ...lead]), always: `${describe([...cycle.slice(cut), ...lead]).once}, and repeat` };
  }
  const between =
    labels.length > 2 || filler !== (words.usual ?? 0) ? `, with ${nameAction(labels[filler])} in between` : "";
  const rhythm = formatPeriod(cycle.length, words) + between;
  lasting.add(filler);
  return {
    ...describe([...once, ...cycle.slice(0, cycle.indexOf(rare))]),
    always: `${nameAction(labels[rare])} ${rhythm}`,
    now: `${nameAction(labels[rare])} now and ${rhythm}`,
  };
}

/** @type {(plan: Plan) => Plan} the same steps, with the cycle begun as early as it can be */
function shortenPlan({ actions, repeatFrom }) {
  let cut = 0;
  while (repeatFrom && cut < repeatFrom && actions[repeatFrom - 1 - cut] === actions[actions.length - 1 - cut]) cut++;
  return { actions: actions.slice(0, actions.length - cut), repeatFrom: repeatFrom && repeatFrom - cut };
}

/**
 * "replace, run 3 weeks, then inspect", or "never inspect: run 10 weeks, then replace every 11 weeks".
 * @param {Plan} plan
 * @param {readonly string[]} names of the actions
 * @param {Wording} [words]
 */
export function describePlan(plan, names, words = {}) {
  const { once, wait, always, now = always } = describeParts(shortenPlan(plan), names, words);
  if (!always) return `${once}, then ${words.look ?? "look"}${wait ? ` ${wait}` : ""}`;
  return sayNever(words) + (once ? `${once}${now === always ? "; from then on," : ", then"} ${always}` : now);
}

/** @type {(words: Wording) => string} it goes without saying where no look is on offer */
const sayNever = ({ look = "look", canLook = true }) => (canLook ? `never ${look}: ` : "");

/**
 * The same for the plan of one state, where some may show themselves.
 * @param {Plan} plan
 * @param {number} state
 * @param {readonly string[]} names of the actions
 * @param {Wording} words
 */
export function describeCase(plan, state, names, words) {
  const { visible, ended, certain } = words;
  if (certain?.[state]?.includes(plan.actions[0])) {
    return ended?.includes(state) && plan.actions[0] === certain[state][0]
      ? NOTHING
      : `${words.directions ? "go " : ""}${nameAction(names[plan.actions[0]])} ${UNTIL}`;
  }
  const text = describePlan(plan, names, words);
  return visible?.includes(state) && plan.repeatFrom !== undefined ? text.slice(sayNever(words).length) : text;
}

/**
 * A bar for each plan, coloured by action, with a coin for its look. One that never looks runs off the edge.
 * @param {{ name: string, plan: Plan }[]} rows
 * @param {readonly string[]} names of the actions
 * @param {Words} [words]
 * @param {string} [label] of the rows
 * @param {boolean} [upward] set if the first row is to be at the bottom
 * @returns {Figure}
 */
export function drawTimelines(
  rows,
  names,
  { step = "step", length = 1, look = "look" } = {},
  label = "",
  upward = false,
) {
  /** @param {Plan} plan */
  const extent = ({ actions, repeatFrom = actions.length }) => 2 * actions.length - repeatFrom;
  // The axis grows in jumps, so that a drag moves the bars.
  const end = Math.ceil(roundUp(rows.reduce((most, { plan }) => Math.max(most, extent(plan)), 4) + 1));
  const size = Math.min(1.5, 14 / rows.length);
  /** @type {(Series & { x: number[], y: number[] })[]} */
  const bars = names.map((name, action) => ({ name, mark: "segments", colour: { action }, size, x: [], y: [] }));
  rows.forEach(({ plan: { actions, repeatFrom } }, row) => {
    const steps = [...actions];
    while (repeatFrom !== undefined && steps.length < end)
      steps.push(steps[steps.length - actions.length + repeatFrom]);
    for (const run of splitIntoRuns(steps).slice(0, DRAWN)) {
      bars[run.action].x.push(run.from * length, (run.from + run.length) * length);
      bars[run.action].y.push(row, row);
    }
  });
  const looking = rows.flatMap(({ plan }, row) => (plan.repeatFrom === undefined ? row : []));
  const times = looking.map((row) => rows[row].plan.actions.length * length);
  bars.push({ name: look, mark: "coins", colour: "look", size: Math.max(0.5, 1.5 * size), x: times, y: looking });
  return {
    x: { label: `${pluralise(step)} from now`, integer: Number.isInteger(length), min: 0, max: end * length },
    y: { label, names: rows.map(({ name }) => name), reverse: !upward, min: -0.5, max: rows.length - 0.5 },
    series: bars.filter(({ x }) => x.length),
  };
}
