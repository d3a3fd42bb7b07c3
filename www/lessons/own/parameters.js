/** The settings of a user's own problem. */

import { everySo, lasting } from "../../advice/plans.js";
import { usualFirst } from "../../advice/rule.js";
import { calendarOf, interestOf, readUnit, wordsOf } from "../../advice/units.js";
import { formatGrid, inFull, parseGrid } from "../../editor/attribute.js";
import { editorControl } from "../../editor/editor.js";
import { STARTERS } from "../../editor/starters.js";
import { choice, decades, number, token } from "../../element/parameters.js";
import { shown } from "../../format.js";
import { discount, maxWait, observationCost, switchingCost } from "../parts/common.js";
import { linesControl, stateControl, textControl } from "./controls.js";
import { openedSettings, savedSettings } from "./saved.js";

/** @import { Parameter } from "../../types.js" */
/** @import { Grid } from "../../editor/grid.js" */
/** @import { Settings } from "./saved.js" */

const PRICES = [0, ...decades(0.01, 10_000)];
const [LONGEST_NAME, LONGEST_RULE] = [24, 20_000];
/** The most characters of a model that Embed writes into its file. */
const LONGEST_IN_FILE = 5e6;

/** @type {(settings: { objective?: unknown }) => boolean} */
const isDiscounted = ({ objective }) => objective === "discounted";

/**
 * A word of the user's own, or none.
 * @param {string} label
 * @param {string} hint
 * @param {{ expects?: string, valid?: (text: string) => unknown }} [limits]
 * @returns {Parameter<string>}
 */
const name = (label, hint, { expects = "a name", valid = () => true } = {}) => ({
  label,
  default: "",
  expects: `${expects} of at most ${LONGEST_NAME} characters`,
  parse(text) {
    const word = text.replace(/\s+/g, " ").trim();
    return word.length <= LONGEST_NAME && !/[\p{Cc}\p{Cs}\p{Bidi_C}]/u.test(word) && valid(word) ? word : undefined;
  },
  format: String,
  control: textControl(() => hint),
  keep: true,
});

/**
 * A number that may be left out.
 * @param {string} label
 * @param {[min: number, max: number]} range
 * @param {(settings: Settings) => number | undefined} implied what the other settings make it meanwhile
 * @returns {Parameter<number | "">}
 */
function optional(label, [min, max], implied) {
  const { expects, parse } = number({ label, default: min, min, max });
  /** @param {Settings} settings */
  const hint = (settings) => {
    const value = implied(settings);
    return value && value <= max ? shown(value) : "";
  };
  return {
    label,
    default: "",
    expects: `${expects}, or nothing`,
    parse: (text) => (text.trim() ? parse(text.replace(/%\s*$/, "")) : ""),
    format: String,
    control: textControl(hint),
    keep: true,
  };
}

/** @type {(settings: Settings) => { usual: string, cure: string, worst: string, words: ReturnType<typeof wordsOf> }} */
function vocabulary(settings) {
  const { states, actions } = settings.model;
  const [usual = "run", cure = usual] = usualFirst(settings.model).map((action) => actions[action]);
  return {
    usual,
    cure,
    worst: states.slice(states.length > 2 ? -2 : -1).join(", "),
    words: wordsOf(settings, settings.model),
  };
}

/** @type {Record<string, (settings: Settings) => string>} rules in the model's own names */
const EXAMPLES = {
  "Start from regular looks"(settings) {
    const { usual, cure, worst, words } = vocabulary(settings);
    return `${worst}: ${cure}, ${usual} ${lasting(3, words)}, then ${words.look}\notherwise: ${usual} ${lasting(4, words)}, then ${words.look}`;
  },
  "Start from a calendar"(settings) {
    const { cure, words } = vocabulary(settings);
    return `${cure} ${everySo(12, words)}`;
  },
};

/** @type {Parameter<Grid>} */
const model = {
  label: "Model",
  default: STARTERS[0].grid,
  expects: `${STARTERS.map(({ grid }) => grid.id).join(", ")}, or a model of matrices or rates as JSON`,
  parse: parseGrid,
  format: formatGrid,
  unlinkable: (grid) =>
    inFull(grid)
      ? undefined
      : "This model is too large to travel in a link, an iframe or an element. Save it, and send the file too: readers will be asked to open it.",
  whole: (grid) => inFull(grid, LONGEST_IN_FILE),
  control: (name, host) =>
    editorControl(name, host, {
      save: (settings) => savedSettings(/** @type {Settings} */ (settings)),
      open: (given, notes) => openedSettings(parameters, given, notes),
    }),
  place: "top",
  keep: true,
};

/** @type {import("../../types.js").Lesson<Settings>["parameters"]} */
export const parameters = {
  model,
  observationCost: observationCost(5, PRICES),
  switchingCost: switchingCost(0, PRICES),
  betweenLooks: {
    ...choice({
      label: "Between looks",
      default: "hold",
      options: { plan: "The action may change", hold: "The action is held" },
      when: isDiscounted,
    }),
    keep: true,
  },
  objective: choice({
    label: "Objective",
    default: "discounted",
    options: { discounted: "Discounted, without end", finite: "Finite horizon" },
  }),
  interest: {
    ...optional("Interest, % a year", [0.001, 1e6], (settings) => interestOf(settings, settings.model)),
    when: isDiscounted,
  },
  discount: {
    ...discount(0.95),
    label: "Discount a step",
    when: (settings) => isDiscounted(settings) && !settings.interest,
  },
  maxWait: { ...maxWait(100), when: (settings) => isDiscounted(settings) && settings.betweenLooks === "hold" },
  horizon: number({
    ...{ label: "Horizon", symbol: "T", default: 30, min: 1, max: 1000, integer: true },
    slider: { from: 1, to: 150, step: 1 },
    when: (settings) => !isDiscounted(settings),
  }),
  start: {
    ...number({ label: "Starting from", default: 1, min: 1, max: 2048, integer: true }),
    control: stateControl,
  },
  timeUnit: name("Unit of time", "step", { expects: "a unit such as week or 4 hours,", valid: readUnit }),
  unitsPerYear: { ...optional("Units in a year", [0.001, 1e9], ({ timeUnit }) => calendarOf(timeUnit)), minor: true },
  money: { ...name("Money", "£, $, kWh…"), minor: true },
  lookName: { ...name("Word for “look”", "look"), minor: true },
  today: {
    label: "Your rule",
    default: "",
    expects: `at most ${LONGEST_RULE} characters`,
    parse: (text) => (text.length > LONGEST_RULE || /\p{Cs}/u.test(text) ? undefined : text.trim()),
    format: String,
    control: linesControl(EXAMPLES),
    place: "today",
    keep: true,
  },
  comparisons: token({
    label: "Comparisons",
    default: "auto",
    pattern: /^(auto|always)$/,
    expects: "auto or always",
  }),
};
