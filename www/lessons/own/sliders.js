/** A slider for each of the model's parameters. Together they are the control of the setting `set`. */

import { listRanges } from "../../advice/sensitivity.js";
import { button, h, say } from "../../dom.js";
import { toNumber } from "../../editor/numbers.js";
import { number } from "../../element/parameters.js";
import { range, roundUp } from "../../numbers.js";
import { isBlank } from "../../problem/formulas.js";
import { parseValues, withValue } from "../../problem/names.js";

/** @import { ParameterRange } from "../../advice/sensitivity.js" */
/** @import { Entry, Draft } from "../../editor/draft.js" */
/** @import { Control, Host, Parameter } from "../../types.js" */

/** About how many places a slider has to rest at. */
const STOPS = 80;
/** A range that spans this factor or more is spread by ratios. */
const WIDE = 30;
const LARGEST = 1e100;

/** @type {(entry: Entry) => number | undefined} a plain number needs no wasm, which may not have started yet */
const read = (entry) => (isBlank(entry) ? undefined : Number.isFinite(Number(entry)) ? Number(entry) : toNumber(entry));

/** @type {(settings: { model?: unknown }) => ParameterRange[]} those that are whole, as the editor may hold any text */
export function listParameters(settings) {
  const { parameters = [] } = /** @type {Draft} */ (settings.model);
  const given = parameters.map(({ name, value, low, high, label }) => [
    name,
    { value: read(value) ?? Number.NaN, low: read(low), high: read(high), label },
  ]);
  return listRanges(Object.fromEntries(given)).filter(
    ({ name, value, low, high }) => /^[^\s,:=]+$/.test(name) && [value, low, high].every(Number.isFinite),
  );
}

/** @type {(settings: { model?: unknown }) => boolean} */
export const hasParameters = (settings) => listParameters(settings).length > 0;

/** @type {(ranged: ParameterRange) => number[]} round numbers from the low to the high, and the model's own value */
function listStops({ value, low, high }) {
  const gap = roundUp((high - low) / STOPS);
  const inner = range(0, STOPS).map((i) =>
    low > 0 && high / low >= WIDE
      ? Number((low * (high / low) ** (i / STOPS)).toPrecision(2))
      : Number((gap * (Math.ceil(low / gap) + i)).toPrecision(12)),
  );
  return [...new Set([low, value, high, ...inner.filter((stop) => stop > low && stop < high)])].sort((a, b) => a - b);
}

/**
 * @param {string} name
 * @param {Host} host
 * @param {Parameter<string>} _
 * @param {string[]} [only] the parameters that `controls` names, if not all
 * @returns {Control<string>}
 */
export function slidersControl(name, host, _, only) {
  function clear() {
    node.querySelector("input")?.focus({ preventScroll: true });
    host.set({ [name]: "" });
  }
  const restore = button("Back to the model's values", clear, { class: "quiet restore" });
  const fault = h("p", { class: "fault", role: "alert", hidden: true });
  const node = h("div", { class: "sliders", role: "group", "aria-label": "Parameters" });
  /** @type {{ ranged: ParameterRange, control?: Control<number> }[]} */
  let sliders = [];
  /** The ranges as last shown. */
  let shown = "";

  /** @param {ParameterRange} ranged */
  function createSlider(ranged) {
    const { label, value } = ranged;
    const id = `${name}:${ranged.name}`;
    const parameter = number({ label, default: value, min: -LARGEST, max: LARGEST, slider: listStops(ranged) });
    /** @type {Host["set"]} */
    function set({ [id]: moved }) {
      const text = String(host.settings()[name]);
      host.set({ [name]: withValue(text, ranged.name, moved === value ? undefined : Number(moved)) });
    }
    const control = parameter.control?.(id, { ...host, set }, { ...parameter, expects: "a number" });
    return { ranged, control };
  }

  return {
    node,
    show(text, force) {
      const ranges = listParameters(host.settings());
      if (JSON.stringify(ranges) !== shown) {
        shown = JSON.stringify(ranges);
        sliders = ranges.filter((ranged) => only?.includes(ranged.name) ?? true).map(createSlider);
        node.replaceChildren(...sliders.map(({ control }) => control?.node ?? ""), fault, restore);
        const unknown = only?.find((wanted) => !ranges.some((ranged) => ranged.name === wanted));
        say(fault, unknown && `There is no slider for “${unknown}”, which is not a parameter of this model.`);
      }
      const values = parseValues(text);
      for (const { ranged, control } of sliders) control?.show(values?.get(ranged.name) ?? ranged.value, force);
      // The values that an author has fixed are not the reader's to clear.
      restore.hidden = Boolean(only);
      restore.disabled = !text;
    },
  };
}
