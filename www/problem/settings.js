/**
 * The table of what a user's own problem is besides its model. The link, the saved file, the browser's storage, Undo,
 * Reset, the command's flags and the cache key are all derived from its rows.
 */

import { choiceField, numberField } from "../fields.js";
import { followInList, followInRule, followInTests, followInValues, followName, followPosition } from "./follow.js";
import { chooseMethod, METHODS, needsPlans } from "./methods/index.js";
import { parseNames, parseValues } from "./names.js";
import { parseTests } from "./tests.js";
import { LEAST_DISCOUNT, MOST_DISCOUNT, readUnit } from "./time.js";

/** @import { Parameter, SettingsOf } from "../types.js" */

/** @typedef {SettingsOf<typeof SETTINGS>} Settings */
/** @typedef {Pick<Parameter, "label" | "symbol" | "when" | "help">} Common */

const LONGEST_NAME = 24;
const LONGEST_TEXT = 20_000;

/** @type {(settings: Record<string, unknown>) => boolean} */
const isDiscounted = (settings) => chooseMethod(settings) !== METHODS.finite;

/** @param {Common & { default: number, min: number, max: number, integer?: boolean }} setting */
const number = (setting) => ({ ...setting, ...numberField(setting) });

/**
 * @template {string} T
 * @param {Common & { default: NoInfer<T>, options: Record<T, string> }} setting
 */
const choice = (setting) => ({ ...setting, ...choiceField(setting.options) });

/** @type {<T>(label: string, expects: string, parse: Parameter<T | "">["parse"]) => Parameter<T | "">} it may be left empty */
const optional = (label, expects, parse) => ({ label, default: "", expects, parse, format: String });

/** @type {(label: string, range: Parameters<typeof numberField>[0]) => Parameter<number | "">} */
function optionalNumber(label, range) {
  const { expects, parse } = numberField(range);
  return optional(label, `${expects}, or nothing`, (text) => (text.trim() ? parse(text.replace(/%\s*$/, "")) : ""));
}

/** @type {(label: string, expects?: string, valid?: (text: string) => unknown) => Parameter<string>} a word */
const name = (label, expects = "a name", valid = () => true) =>
  optional(label, `${expects} of at most ${LONGEST_NAME} characters`, (text) => {
    const word = text.replace(/\s+/g, " ").trim();
    return word.length <= LONGEST_NAME && !/[\p{Cc}\p{Cs}\p{Bidi_C}]/u.test(word) && valid(word) ? word : undefined;
  });

/** @type {(label: string, expects: string, valid?: (text: string) => unknown) => Parameter<string>} */
const text = (label, expects, valid = () => true) =>
  optional(label, expects, (text) =>
    text.length > LONGEST_TEXT || /\p{Cs}/u.test(text) || !valid(text) ? undefined : text.trim(),
  );

const PRICE = numberField({ min: 0, max: 1e9 });

/** What the reader of a `.pomdp` file may have had to assume, and how the advice then says so. */
export const CAVEATS = new Map([
  [
    "readings-replaced",
    "The file's uncertain readings were replaced by a perfect look, so this advice answers a different problem.",
  ],
  [
    "spread-start",
    "The file starts in a state that is not known, but these values assume that the first state is known.",
  ],
]);

export const SETTINGS = {
  /** @type {Parameter<number>} If no perfect look is on offer, its cost is infinite. */
  observationCost: {
    label: "Cost of a look",
    help: "What you pay each time that you find out the state, in the same money as the rewards.",
    symbol: "c",
    default: 5,
    expects: `${PRICE.expects}, or none`,
    parse: (text) => (text.trim().toLowerCase() === "none" ? Infinity : PRICE.parse(text)),
    format: (price) => (price === Infinity ? "none" : String(price)),
  },
  switchingCost: number({
    label: "Switching cost",
    help: "What you pay each time that the action changes.",
    symbol: "g",
    default: 0,
    min: 0,
    max: 1e9,
  }),
  betweenLooks: choice({
    label: "Between looks",
    help: "In the paper an action is held from one look to the next. If it may change, you can fit a new part and carry on without looking.",
    default: "hold",
    options: { plan: "The action may change", hold: "The action is held" },
    when: (settings) => isDiscounted(settings) && !needsPlans(settings),
  }),
  objective: choice({
    label: "Objective",
    default: "discounted",
    options: { discounted: "Discounted, without end", finite: "Finite horizon" },
  }),
  interest: {
    ...optionalNumber("Interest, % a year", { min: 0.001, max: 1e6 }),
    when: isDiscounted,
    help: "Another way to give the discount. At 5%, £105 next year counts as £100 now. It needs a unit of time.",
  },
  discount: number({
    label: "Discount a step",
    help: "A reward one step from now counts γ times as much as one now. While the time between decisions is chosen for you, γ is for one unit of time. Entering γ clears the interest.",
    symbol: "γ",
    default: 0.95,
    min: LEAST_DISCOUNT,
    max: MOST_DISCOUNT,
    when: (settings) => isDiscounted(settings) && !settings.interest,
  }),
  maxWait: number({
    label: "Longest wait",
    help: "A look is forced after this many steps. The advice says so if that costs you anything.",
    symbol: "N",
    default: 100,
    min: 1,
    max: 10_000,
    integer: true,
    when: (settings) => chooseMethod(settings) === METHODS.held,
  }),
  horizon: number({
    label: "Horizon",
    symbol: "T",
    default: 30,
    min: 1,
    max: 1000,
    integer: true,
    when: (settings) => !isDiscounted(settings),
  }),
  start: {
    ...optionalNumber("Starting from", { min: 1, max: 2048, integer: true }),
    wording: true,
    follow: followPosition,
  },
  timeUnit: {
    ...name("Unit of time", "a unit such as week or 4 hours,", readUnit),
    help: "With chances, this is how long one step lasts. With mean times or rates, it is the unit that they and the running rewards are in. Leave it empty to count plain steps.",
  },
  unitsPerYear: optionalNumber("Units in a year", { min: 0.001, max: 1e9 }),
  money: { ...name("Money"), wording: true },
  lookName: { ...name("Word for “look”"), wording: true },
  visible: { ...text("States that show themselves", "their names, with commas between"), follow: followInList },
  reveals: {
    ...text("Tests that can miss", 'JSON such as {"listen":{"detects":{"worn":0.7},"confirmingCost":200}}', parseTests),
    follow: followInTests,
  },
  caveats: {
    ...text("What was assumed of the file", `any of ${[...CAVEATS.keys()].join(", ")}`, (list) =>
      parseNames(list).every((name) => CAVEATS.has(name)),
    ),
    // They are about one model, and so go when it does.
    follow: String,
    wording: true,
  },
  set: { ...text("Parameters", "names and numbers, as in life:3,warning:0.25", parseValues), follow: followInValues },
  today: { ...text("Your rule", `at most ${LONGEST_TEXT} characters`), wording: true, follow: followInRule },
  vary: {
    ...text("Parameter", "a parameter's name", (word) => /^[^\s,:]{0,200}$/.test(word)),
    belongs: /** @type {const} */ ("view"),
    follow: followName,
  },
};

/** The same table as a list of names and rows. */
export const ROWS = /** @type {[string, Parameter][]} */ (Object.entries(SETTINGS));

export const DEFAULTS = /** @type {Settings} */ (Object.fromEntries(ROWS.map(([name, row]) => [name, row.default])));
