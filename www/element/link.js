/** An element's attributes as a link's fragment, and back. */

import { toKebabCase } from "../format.js";

/** @import { Lesson, Settings } from "../types.js" */

/** The attributes that choose what an element shows and how it looks, whatever its lesson. */
const DISPLAY = ["figures", "controls", "prompts", "heading", "caption", "theme", "projector"];

/** @type {(text: string | null | undefined) => boolean} whether a switch such as `projector` is set */
export const isOn = (text) => (text ?? "false") !== "false";

/**
 * Every attribute that a lesson reads, besides `lesson` and `group`.
 * @param {Lesson} lesson
 */
export const listAttributes = (lesson) => [...Object.keys(lesson.parameters).map(toKebabCase), ...DISPLAY];

/**
 * @param {[string, string][]} pairs
 * @returns {string} such as `#lesson=walk&observation-cost=0.5&projector`
 */
export function toFragment(pairs) {
  /** @param {[string, string]} pair */
  const encode = ([name, text]) => (text ? `${name}=${encodeURIComponent(text).replaceAll("%2C", ",")}` : name);
  return `#${pairs.map(encode).join("&")}`;
}

/**
 * @param {string} fragment
 * @returns {Map<string, string>}
 */
export const fromFragment = (fragment) => new Map(new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B")));

/** @type {(lesson: Lesson, values: Settings) => Record<string, string>} in full, the attributes that a link has no room for */
export const formatLongAttributes = (lesson, values) =>
  Object.fromEntries(
    Object.entries(lesson.parameters).flatMap(([name, { whole, format }]) => {
      const text = whole?.(values[name]);
      return text && text !== format(values[name]) ? [[toKebabCase(name), text]] : [];
    }),
  );

/**
 * The attributes of an element that a link needs.
 * @param {Element} element
 * @param {Lesson} lesson
 * @returns {[string, string][]}
 */
export const readAttributes = (element, lesson) =>
  ["lesson", ...listAttributes(lesson)].flatMap((name) => {
    const text = element.getAttribute(name);
    return text === null ? [] : [[name, text]];
  });
