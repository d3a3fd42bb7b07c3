/** Keeps an element's settings and its attributes in step. A value that is not valid gives way to the default, with a note. */

import { assign } from "../dom.js";
import { toKebabCase } from "../format.js";

/** @import { Lesson, Settings } from "../types.js" */

/**
 * @param {string} attribute
 * @param {string} text
 * @param {string} expects
 * @param {string} outcome
 */
export const describeRefusal = (attribute, text, expects, outcome) =>
  `${attribute} cannot be “${text.length > 40 ? `${text.slice(0, 40)}…` : text}”: it must be ${expects}. ${outcome}`;

/** @type {Settings} */
const NOTHING = {};

export class AttributeSettings {
  /** @type {Settings} replaced on each change, never altered */
  values = {};
  /** @type {Map<string, string>} by parameter */
  notes = new Map();
  /** @type {Map<string, string | null>} each attribute as last read or written */
  #seen = new Map();
  #element;
  #parameters;

  /**
   * @param {Element} element
   * @param {Lesson} lesson
   */
  constructor(element, lesson) {
    this.#element = element;
    this.#parameters = lesson.parameters;
    this.read();
  }

  /** Takes up the attributes that someone else has changed. */
  read() {
    const implied = this.#implied();
    for (const [name, parameter] of Object.entries(this.#parameters)) {
      const text = this.#element.getAttribute(toKebabCase(name));
      const usual = this.#implied()[name] ?? parameter.default;
      const outdated = text === null && usual !== (implied[name] ?? parameter.default);
      if (text === this.#seen.get(name) && !outdated) continue;
      this.#seen.set(name, text);
      const value = text === null ? usual : parameter.parse(text);
      this.values = { ...this.values, [name]: value ?? usual };
      this.notes.delete(name);
      if (text === null || value !== undefined) continue;
      const fallback = typeof usual === "object" || usual === "" ? "" : `, ${usual},`;
      this.notes.set(
        name,
        describeRefusal(toKebabCase(name), text, parameter.expects, `The default${fallback} is used.`),
      );
    }
  }

  /** @param {Settings} changes */
  write(changes) {
    const before = this.#implied();
    this.values = { ...this.values, ...changes };
    const implied = this.#implied();
    // A value that is no longer implied must now be said.
    for (const name of Object.keys({ ...changes, ...(before === implied ? {} : { ...before, ...implied }) })) {
      const parameter = this.#parameters[name];
      const value = this.values[name];
      const text = value === (implied[name] ?? parameter.default) ? null : parameter.format(value);
      this.#seen.set(name, text);
      this.notes.delete(name);
      assign(this.#element, toKebabCase(name), text ?? undefined);
    }
  }

  /** The defaults that the first setting's value brings with it. */
  #implied() {
    const [[name, first] = []] = Object.entries(this.#parameters);
    return first?.implies?.(this.values[String(name)]) ?? NOTHING;
  }

  /**
   * @param {Settings} [chosen] values that stand in for defaults
   * @returns {Settings} the defaults, but for the user's own work
   */
  defaults(chosen = {}) {
    const resettable = Object.entries(this.#parameters).filter(([, parameter]) => !parameter.keep);
    const given = { ...this.#implied(), ...chosen };
    return Object.fromEntries(resettable.map(([name, parameter]) => [name, given[name] ?? parameter.default]));
  }
}
