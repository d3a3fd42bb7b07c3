/** The box for the unit of time. A first unit brings a rate of interest, and a change of unit asks what was meant. */

import { button, h, say } from "../../dom.js";
import { buttonRow } from "../../editor/boxes.js";
import { revise } from "../../editor/draft.js";
import { parseCell } from "../../editor/numbers.js";
import { pluralise } from "../../format.js";
import { invert, isBlank, isRest } from "../../problem/formulas.js";
import { SETTINGS } from "../../problem/settings.js";
import { countPerYear, readUnit, USUAL_INTEREST } from "../../problem/time.js";
import { settingsOf, textControl } from "./controls.js";

/** @import { Entry, Row } from "../../editor/draft.js" */
/** @import { Control, Host, Parameter } from "../../types.js" */
/** @import { Settings } from "./problem.js" */

/** With more units than this in a year, the usual interest leaves a step's discount too near 1. */
const MOST_IN_A_YEAR = 40_000;

/** @type {(value: number) => number} */
const tidy = (value) => Number(value.toPrecision(15));

/** @type {(entry: Entry, factor: number) => Entry} a formula stays one, and the inverse of a mean time stays that */
function scaleEntry(entry, factor) {
  if (isBlank(entry) || isRest(entry) || entry === "auto") return entry;
  const cell = parseCell(entry);
  if (typeof cell === "number") return tidy(cell * factor);
  /** @type {(formula: string, by: number) => string} */
  const times = (formula, by) => {
    const operand = /^-?[\p{L}\p{N}_]+$/u.test(formula) ? formula : `(${formula})`;
    return by < 1 ? `${operand} / ${tidy(1 / by)}` : `${operand} * ${tidy(by)}`;
  };
  return cell.startsWith("1/") ? invert(times(invert(cell), 1 / factor)) : times(cell, factor);
}

/**
 * The changes that keep a problem as it was, when its unit of time becomes another that the calendar knows. Rates are
 * rewritten. A step of probabilities cannot be, so it becomes so many of the new unit.
 * @type {(settings: Settings, from: string) => Partial<Settings>}
 */
function convertUnit(settings, from) {
  const { model, timeUnit, unitsPerYear } = settings;
  const factor = Number(countPerYear(from)) / Number(countPerYear(timeUnit));
  if (model.step === undefined) {
    const { count = 1, noun = "" } = readUnit(timeUnit) ?? {};
    const many = Number((count / factor).toPrecision(12));
    return { timeUnit: Number.isInteger(many) ? `${many} ${many === 1 ? noun : pluralise(noun)}` : from };
  }
  /** @type {(row: Row) => Row} */
  const rates = (row) => Array.from(row, (entry) => scaleEntry(entry, factor));
  const matrices = model.matrices.map((matrix) => matrix.map(rates));
  const draft = revise(model, {
    matrices,
    rewards: model.rewards.map(rates),
    step: scaleEntry(model.step, 1 / factor),
  });
  /** @type {(name: "maxWait" | "horizon") => number} */
  const span = (name) => Math.max(1, Math.min(SETTINGS[name].max, Math.round(settings[name] / factor)));
  // Beside a step that is yet to be picked, these go by units of time.
  const discount = Math.max(SETTINGS.discount.min, Math.min(SETTINGS.discount.max, settings.discount ** factor));
  const byUnit = model.step === "auto" && { discount, maxWait: span("maxWait"), horizon: span("horizon") };
  return { model: draft, unitsPerYear: unitsPerYear && tidy(unitsPerYear / factor), ...byUnit };
}

/** @type {(name: string, host: Host, parameter: Parameter<string>) => Control<string>} */
export function unitControl(name, host, parameter) {
  /** The unit that the model's numbers were written in. */
  let written = "";
  /** @type {Pick<Settings, "timeUnit" | "model"> | undefined} as the last key left them */
  let typed;

  /** @type {Host["set"]} */
  function set(changes) {
    const { model, timeUnit: before, interest, discount } = settingsOf(host);
    const timeUnit = String(changes[name]);
    if (!typed) written = before;
    typed = { timeUnit, model };
    const fresh = !written && !interest && discount === SETTINGS.discount.default;
    host.set(
      fresh && Number(countPerYear(timeUnit)) <= MOST_IN_A_YEAR ? { timeUnit, interest: USUAL_INTEREST } : { timeUnit },
    );
  }
  const { node, show } = textControl(() => "step")(name, { ...host, set }, parameter);
  node.addEventListener("focusout", () => {
    // A first unit, once left, is what the numbers are in.
    if (!countPerYear(written)) typed = undefined;
  });

  /** @param {Partial<Settings>} changes */
  function answer(changes) {
    typed = undefined;
    node.querySelector("input")?.focus();
    // The answer joins the step that changed the unit, so Undo brings back the old unit with the old numbers.
    host.set(changes, { amend: true });
  }
  const text = h("p", { role: "status" });
  const convert = button("", () => answer(convertUnit(settingsOf(host), written)));
  const keep = button("Yes", () => answer({}));
  const question = h("div", { class: "question", hidden: true }, text, buttonRow(convert, keep));
  node.append(question);

  return {
    node,
    show(value, force) {
      show(value, force);
      const { model } = settingsOf(host);
      if (value !== typed?.timeUnit || model !== typed.model) typed = undefined;
      const from = typed && countPerYear(written);
      const to = countPerYear(value);
      question.hidden = !from || !to || from === to;
      const rates = model.step !== undefined;
      const asked = rates
        ? `The rates were per ${written}. Are the same numbers now per ${value}?`
        : `A step lasted “${written}”. Do the same chances now hold for “${value}”?`;
      say(text, question.hidden ? "" : asked);
      say(convert, rates ? "No, convert them" : "No, keep its length");
    },
  };
}
