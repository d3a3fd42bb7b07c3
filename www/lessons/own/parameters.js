/** The settings of a user's own problem. */

import { h } from "../../dom.js";
import { formatDraft, formatInFull, parseDraftAttribute } from "../../editor/attribute.js";
import { editorControl } from "../../editor/editor.js";
import { measureStep } from "../../editor/numbers.js";
import { findImpliedSettings, STARTERS } from "../../editor/starters.js";
import { choice, decades, number, token } from "../../element/parameters.js";
import { formatNumber } from "../../format.js";
import { ROWS, SETTINGS } from "../../problem/settings.js";
import { findStart } from "../../problem/start.js";
import { countPerYear, discountOf, interestOf } from "../../problem/time.js";
import { discount, maxWait, observationCost, switchingCost, track } from "../parts/common.js";
import { menuControl, settingsOf, textControl } from "./controls.js";
import { hasParameters, listParameters, slidersControl } from "./sliders.js";
import { unitControl } from "./unit.js";

/** @import { Parameter } from "../../types.js" */
/** @import { Draft } from "../../editor/draft.js" */
/** @import { Settings } from "./problem.js" */

const PRICES = [0, ...decades(0.01, 100_000)];

/** @type {<T>(setting: Parameter<T>, hint: (settings: Settings) => string) => Parameter<T>} the user's own word or number */
const typed = (setting, hint) => ({ ...setting, control: textControl(hint), keep: true });

/** @type {<T>(parameter: Parameter<T>) => Parameter<T>} */
const rare = (parameter) => ({ ...parameter, rare: true });

/** @type {(value?: number) => string} what the other settings imply for a box that is left empty */
const implied = (value) => (value && value <= 1e6 ? formatNumber(value) : "");

/** @type {(settings: Settings) => number} to seven digits, if it comes from the interest */
function findDiscount(settings) {
  try {
    const inUse = discountOf(settings, { step: measureStep(settings.model) });
    return settings.interest ? Number(inUse.toPrecision(7)) : inUse;
  } catch {
    // The advice says why the interest cannot be used.
    return settings.discount;
  }
}

/** @type {NonNullable<Parameter<number>["control"]>} It shows the γ that the interest gives. Entering another clears the interest. */
function discountControl(name, host, parameter) {
  /** @type {import("../../types.js").Host["set"]} */
  const set = (changes) => host.set({ ...changes, interest: "" });
  const control = discount(parameter.default).control?.(name, { ...host, set }, parameter);
  return {
    node: control?.node ?? h("div"),
    show: (_, discard) => control?.show(findDiscount(settingsOf(host)), discard),
  };
}

/** @type {(settings: Settings) => string} an example that suits any length of step */
export const suggestRule = ({ lookName, observationCost, model }) =>
  `${observationCost < Infinity ? lookName || "look" : model.actions.at(-1)} every 4 steps`;

/** @type {Parameter<Draft>} */
const model = {
  label: "Model",
  default: STARTERS[0].draft,
  expects: `${STARTERS.map(({ draft }) => draft.id).join(", ")}, or a grid or a model of matrices or rates as JSON`,
  parse: parseDraftAttribute,
  format: formatDraft,
  implies: findImpliedSettings,
  whole: (draft) => formatInFull(draft, Infinity),
  control: editorControl,
  place: "top",
  keep: true,
};

/** @satisfies {Partial<import("../../types.js").Lesson<Settings>["parameters"]>} in the order of the side bar */
const DESIGNED = {
  model,
  observationCost: { ...observationCost(0, PRICES), ...SETTINGS.observationCost },
  set: {
    ...SETTINGS.set,
    control: slidersControl,
    parts: true,
    when: (settings) => hasParameters(settings) || Boolean(settings.set),
  },
  timeUnit: { ...SETTINGS.timeUnit, control: unitControl, keep: true },
  interest: typed(SETTINGS.interest, (settings) =>
    implied(interestOf(settings, { step: measureStep(settings.model) })),
  ),
  discount: { ...SETTINGS.discount, control: discountControl, when: SETTINGS.interest.when },
  objective: rare(choice(SETTINGS.objective)),
  horizon: number({ ...SETTINGS.horizon, slider: track(1, 150) }),
  betweenLooks: rare({ ...choice(SETTINGS.betweenLooks), keep: true }),
  maxWait: rare({ ...maxWait(SETTINGS.maxWait.default), ...SETTINGS.maxWait }),
  switchingCost: rare({ ...switchingCost(0, PRICES), ...SETTINGS.switchingCost }),
  start: rare({
    ...SETTINGS.start,
    control: menuControl(
      ({ model }) => model.states.map((state, x) => [x + 1, state]),
      ({ model, start }) => Math.min(findStart(start, model.grid?.map), model.states.length - 1),
    ),
  }),
  money: rare({ ...typed(SETTINGS.money, () => "£, $, kWh…"), minor: true }),
  lookName: rare({ ...typed(SETTINGS.lookName, () => "look"), minor: true }),
  unitsPerYear: rare({
    ...typed(SETTINGS.unitsPerYear, ({ timeUnit }) => implied(countPerYear(timeUnit))),
    minor: true,
  }),
  visible: { ...SETTINGS.visible, keep: true },
  reveals: { ...SETTINGS.reveals, keep: true },
  caveats: { ...SETTINGS.caveats, keep: true },
  vary: {
    ...SETTINGS.vary,
    control: menuControl((settings) => listParameters(settings).map(({ name, label }) => [name, label])),
    place: "sweep",
    when: hasParameters,
  },
  today: {
    ...SETTINGS.today,
    control: textControl(suggestRule, 3),
    place: "today",
    minor: true,
    keep: true,
  },
  comparisons: token({ label: "Comparisons", default: "auto", pattern: /^(auto|always)$/, expects: "auto or always" }),
};

/** Any other row of the table gets a box for its text, among the rare settings. */
const PLAIN = ROWS.filter(([name]) => !(name in DESIGNED)).map(([name, row]) => [name, rare(typed(row, () => ""))]);

/** @type {import("../../types.js").Lesson<Settings>["parameters"]} */
export const parameters = { ...DESIGNED, ...Object.fromEntries(PLAIN) };
