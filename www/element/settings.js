/** Keeps an element's document and its attributes in step. A value that is not valid gives way to the default, with a note. */

import { assign } from "../dom.js";
import { toKebabCase } from "../format.js";
import { findDefaults, isOfProblem, listChanges, reviseDocument, selectSettings } from "../problem/document.js";
import { History } from "../problem/history.js";

/** @import { Change, Lesson, Settings } from "../types.js" */

/**
 * @param {string} attribute
 * @param {string} text
 * @param {string} expects
 * @param {string} outcome
 */
export const describeRefusal = (attribute, text, expects, outcome) =>
  `${attribute} cannot be “${text.length > 40 ? `${text.slice(0, 40)}…` : text}”: it must be ${expects}. ${outcome}`;

/**
 * The site's own elements, each with the attributes that its story gave it. Any others came from the address, and so
 * are the reader's. Everywhere else, an element's attributes are its author's.
 * @type {WeakMap<Element, Map<string, string>>}
 */
export const storyAttributes = new WeakMap();

export class AttributeSettings {
  /** @type {Map<string, string>} by parameter */
  notes = new Map();
  history = new History({});
  /** @type {((how: Change & { byReader?: boolean }) => void) | undefined} tells the element's group */
  onChange;
  /** @type {Map<string, string | null>} each attribute as last read or written */
  #seen = new Map();
  /** @type {Settings} as the page around the element last set them */
  #authored = {};
  #element;
  #table;

  /**
   * @param {Element} element
   * @param {Lesson} lesson
   */
  constructor(element, lesson) {
    this.#element = element;
    this.#table = lesson.parameters;
    this.read();
    this.history = new History(this.values);
  }

  get values() {
    return this.history.present;
  }

  /**
   * Takes up the attributes that someone else has changed.
   * @param {Pick<Change, "amend">} [how]
   */
  read({ amend } = {}) {
    const before = findDefaults(this.#table, this.values);
    let defaults = before;
    /** @type {Settings} */
    const changes = {};
    for (const [name, parameter] of Object.entries(this.#table)) {
      const text = this.#element.getAttribute(toKebabCase(name));
      const usual = defaults[name];
      if (text === this.#seen.get(name) && (text !== null || usual === before[name])) continue;
      this.#seen.set(name, text);
      const value = text === null ? usual : parameter.parse(text);
      changes[name] = value ?? usual;
      if (parameter.implies) defaults = findDefaults(this.#table, changes);
      this.notes.delete(name);
      if (text === null || value !== undefined) continue;
      const fallback = typeof usual === "object" || usual === "" ? "" : `, ${usual},`;
      this.notes.set(
        name,
        describeRefusal(toKebabCase(name), text, parameter.expects, `The default${fallback} is used.`),
      );
    }
    this.#authored = { ...this.#authored, ...changes };
    this.history[amend ? "amend" : "record"](reviseDocument(this.#table, this.values, changes));
    if (Object.keys(changes).length) this.onChange?.({ amend });
  }

  /**
   * @param {Settings} changes
   * @param {Change} [how]
   */
  write(changes, how = {}) {
    this.#revise(changes, how);
    this.onChange?.({ ...how, byReader: true });
  }

  /**
   * Takes the problem from another element of the group. A run of changes from there is one step here.
   * @param {AttributeSettings} other
   * @param {Change} how
   * @returns {boolean} whether anything changed
   */
  follow(other, how) {
    const before = this.values;
    const problem = selectSettings(this.#table, other.values, isOfProblem);
    const changes = Object.fromEntries(listChanges(before, problem).map((name) => [name, problem[name]]));
    this.#revise(changes, { ...how, gesture: !how.afresh && other });
    this.#authored = { ...this.#authored, ...selectSettings(this.#table, other.#authored, isOfProblem) };
    return this.values !== before;
  }

  /** @param {-1 | 1} direction back for Undo, or on for Redo */
  move(direction) {
    const before = this.values;
    this.history.move(direction);
    this.#writeAttributes(before);
    this.onChange?.({ byReader: true });
  }

  /** @param {Settings} values another element's, which become this one's starting point */
  adopt(values) {
    this.write(values, { amend: true });
    this.#authored = this.values;
  }

  /** The defaults, but for the user's own work. */
  defaults() {
    return selectSettings(this.#table, findDefaults(this.#table, this.values), (row) => !row.keep);
  }

  /** What Reset goes back to. */
  findStart() {
    const attributes = storyAttributes.get(this.#element);
    if (!attributes) return this.#authored;
    const start = this.defaults();
    for (const name of Object.keys(start)) {
      const text = attributes.get(toKebabCase(name));
      if (text !== undefined) start[name] = this.#table[name].parse(text);
    }
    return start;
  }

  /** @type {(changes: Settings, how: Change & { gesture?: unknown }) => void} */
  #revise(changes, { afresh, amend, gesture }) {
    const before = this.values;
    const document = reviseDocument(this.#table, before, changes, afresh);
    if (amend) this.history.amend(document);
    else this.history.record(document, gesture);
    // An attribute that was refused is written again, though its value stays.
    const refused = Object.keys(changes).filter((name) => this.notes.has(name));
    this.#writeAttributes(before, refused);
  }

  /**
   * An attribute is left out while its setting has the default.
   * @param {Settings} before
   * @param {string[]} [others] settings to write though they have not changed
   */
  #writeAttributes(before, others = []) {
    const { values } = this;
    const defaults = findDefaults(this.#table, values);
    const changed = [...listChanges(before, values), ...listChanges(findDefaults(this.#table, before), defaults)];
    for (const name of new Set([...changed, ...others])) {
      const text = values[name] === defaults[name] ? null : this.#table[name].format(values[name]);
      this.#seen.set(name, text);
      this.notes.delete(name);
      assign(this.#element, toKebabCase(name), text ?? undefined);
    }
  }
}
