/** The controls for numbers, choices and players. */

import { button, h, say, toggle } from "../dom.js";
import { toKebabCase } from "../format.js";

/** @import { Slider } from "./parameters.js" */
/** @import { Control, Host, Parameter } from "../types.js" */

/** @param {Pick<Parameter, "label" | "symbol">} parameter */
const caption = ({ label, symbol }) => (symbol ? [label, "\u00a0", h("var", {}, symbol)] : [label]);

/** @type {(control: HTMLElement, label: string, text: string) => void} puts a button beside its label that shows this text */
export function addHelp(control, label, text) {
  const help = h("p", { class: "note help", hidden: true }, text);
  const ask = toggle("?", "aria-expanded", (on) => help.toggleAttribute("hidden", !on));
  ask.setAttribute("aria-label", `Help with ${label}`);
  const heading = h("span", { class: "with-help" }, control.firstChild ?? "", ask);
  control.prepend(heading);
  control.append(help);
}

/**
 * @param {Slider} slider
 * @param {string} label
 * @param {string} name
 * @param {Host} host
 */
function createSlider(slider, label, name, host) {
  const stops = Array.isArray(slider) ? slider : undefined;
  const { from, to, step } = Array.isArray(slider) ? { from: 0, to: slider.length - 1, step: 1 } : slider;
  const node = h("input", { type: "range", min: from, max: to, step, "aria-label": `${label} slider` });
  node.addEventListener("input", () => {
    host.drag(true);
    host.set({ [name]: stops?.[node.valueAsNumber] ?? node.valueAsNumber });
  });
  node.addEventListener("change", () => host.drag(false));
  /** @param {number} value */
  const show = (value) => {
    const gaps = stops?.map((stop) => Math.abs(stop - Math.min(value, stops[stops.length - 1])));
    node.value = String(gaps ? gaps.indexOf(Math.min(...gaps)) : value);
    node.setAttribute("aria-valuetext", String(value));
  };
  return { node, show };
}

/**
 * A number box, with a slider if the parameter has one. Text that is not valid stays in the box, with the reason.
 * @param {Parameter<number>} parameter
 * @param {{ min: number, max: number, integer: boolean, slider?: Slider }} range
 * @param {string} name
 * @param {Host} host
 * @returns {Control<number>}
 */
export function numberControl(parameter, { min, max, integer, slider }, name, host) {
  const id = toKebabCase(name);
  const step = slider && "step" in slider && min % slider.step === 0 ? slider.step : integer ? 1 : "any";
  const box = h("input", { type: "number", id, name: id, min, max, step, "aria-describedby": `${id}-fault` });
  const fault = h("p", { class: "fault", id: `${id}-fault`, role: "alert", hidden: true });
  const track = slider && createSlider(slider, parameter.label, name, host);
  // The box has room for every stop of the slider, so that a drag moves nothing, and grows for longer text.
  const stops = Array.isArray(slider) ? slider : [slider?.to ?? 0, slider?.step ?? 0];
  const digits = Math.max(4, ...stops.map((stop) => String(stop).length));
  const widen = () => box.style.setProperty("--digits", String(Math.max(digits, box.value.length)));
  let current = Number.NaN;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let pause;
  /** Whether a comma has been typed. In some languages the box drops it, and reads 0,5 as 5. */
  let comma = false;

  const judge = () => {
    clearTimeout(pause);
    const valid = parameter.parse(box.value || box.placeholder) !== undefined;
    box.setAttribute("aria-invalid", String(!valid));
    const doubt = comma ? `This was read as ${current}. Write decimals with a point.` : "";
    say(fault, valid ? doubt : `Enter ${parameter.expects}. Until then, ${parameter.format(current)} is used.`);
  };
  const take = () => {
    widen();
    const value = parameter.parse(box.value);
    if (value !== undefined) host.set({ [name]: value });
    // A half-typed number is not yet a mistake.
    clearTimeout(pause);
    pause = setTimeout(judge, value === undefined ? 600 : 0);
  };
  box.addEventListener("beforeinput", ({ data }) => {
    comma = data?.includes(",") || (comma && /^\d+$/.test(data ?? ""));
  });
  box.addEventListener("input", take);
  box.addEventListener("change", () => {
    take();
    judge();
  });

  return {
    node: h("div", { class: "control" }, h("label", { for: id }, ...caption(parameter)), box, track?.node, fault),
    show(value, force) {
      if (value === current && !force) return;
      current = value;
      // A box for numbers cannot hold the word that stands for infinity.
      box.placeholder = value === Infinity ? parameter.format(value) : "";
      if (parameter.parse(box.value) !== value) {
        box.value = value === Infinity ? "" : String(value);
        comma = false;
      }
      widen();
      track?.show(value);
      judge();
    },
  };
}

/**
 * A row of radio buttons if the options are short, or else a menu.
 * @param {Pick<Parameter, "label" | "symbol">} parameter
 * @param {Record<string, string>} options
 * @param {string} name
 * @param {Host} host
 * @returns {Control<string>}
 */
export function choiceControl(parameter, options, name, host) {
  const id = toKebabCase(name);
  const entries = Object.entries(options);
  if (Object.values(options).join("").length > 12) {
    const menu = h("select", { id, name: id }, ...entries.map(([value, label]) => h("option", { value }, label)));
    menu.addEventListener("change", () => host.set({ [name]: menu.value }));
    return {
      node: h("div", { class: "control" }, h("label", { for: id }, ...caption(parameter)), menu),
      show(value) {
        menu.value = value;
      },
    };
  }
  const radios = entries.map(([value]) =>
    h("input", { type: "radio", name: id, value, change: () => host.set({ [name]: value }) }),
  );
  const segments = radios.map((radio, index) => h("label", {}, radio, h("span", {}, entries[index][1])));
  return {
    node: h(
      "div",
      { class: "control", role: "radiogroup", "aria-labelledby": id },
      h("span", { id }, ...caption(parameter)),
      h("div", { class: "segments" }, ...segments),
    ),
    show(value) {
      for (const radio of radios) radio.checked = radio.value === value;
    },
  };
}

/**
 * Play, pause, step and scrub.
 * @param {Parameter<number>} parameter
 * @param {number} pace milliseconds between positions
 * @param {string} name
 * @param {Host} host
 * @returns {Control<number>}
 */
export function playerControl(parameter, pace, name, host) {
  let last = 0;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  let timer;
  const position = () => Math.min(Number(host.settings()[name]), last);
  /** @param {number} to */
  const go = (to) => host.set({ [name]: Math.max(0, Math.min(to, last)) });
  const stop = () => {
    clearInterval(timer);
    timer = undefined;
    play.textContent = "Play";
  };
  /** @param {number} to */
  const jump = (to) => {
    stop();
    go(to);
  };
  const start = () => {
    go(position() === last ? 0 : position() + 1);
    play.textContent = "Pause";
    timer = setInterval(() => (position() === last ? stop() : host.idle() && go(position() + 1)), pace);
  };
  const play = button("Play", () => (timer ? stop() : start()), { class: "primary play" });
  const scrub = h("input", { type: "range", name: toKebabCase(name), min: 0, max: 0, "aria-label": parameter.label });
  scrub.addEventListener("input", () => jump(scrub.valueAsNumber));
  const count = h("span", { class: "count" });
  const show = () => {
    scrub.max = String(last);
    scrub.value = String(position());
    count.textContent = `${parameter.label} ${position()} of ${last}`;
  };
  const steps = [button("Back", () => jump(position() - 1)), button("Step", () => jump(position() + 1))];
  // Nothing plays on unseen.
  const sight = new IntersectionObserver((all) => all.at(-1)?.isIntersecting || stop(), { rootMargin: "400px" });
  sight.observe(play);
  return {
    node: h("div", { class: "player" }, play, ...steps, scrub, count),
    show,
    range(end) {
      last = end;
      show();
    },
    stop,
  };
}
