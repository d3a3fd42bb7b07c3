/**
 * What the reader has done to the figures of a story, as keys of the address. `game.moves=0wl` is the setting `moves` of
 * the story's figure `game`, and `game-2.moves` that of a second such figure.
 */

import { assign } from "../dom.js";
import { readAttributes } from "../element/link.js";
import { storyAttributes } from "../element/settings.js";
import { toKebabCase } from "../format.js";

/** @import { Lessons } from "../types.js" */

/**
 * @param {HTMLElement} section as the story was written
 * @param {Lessons} lessons
 */
export function watchSteps(section, lessons) {
  const elements = [...section.querySelectorAll("obscost-demo:not(.sandbox)")];
  const figures = elements.map((element) => (element.getAttribute("figures") ?? "").replace(/^summary,|,.*/g, ""));
  const steps = elements.flatMap((element, index) => {
    const lesson = lessons[element.getAttribute("lesson") ?? "toy"];
    const written = new Map(readAttributes(element, lesson));
    storyAttributes.set(element, written);
    const count = figures.slice(0, index + 1).filter((figure) => figure === figures[index]).length;
    const prefix = count > 1 ? `${figures[index]}-${count}` : figures[index];
    return Object.entries(lesson.parameters).map(([name, parameter]) => {
      const attribute = toKebabCase(name);
      return { key: `${prefix}.${attribute}`, element, attribute, parameter, original: written.get(attribute) };
    });
  });

  return {
    /** @type {() => [string, string][]} the settings that differ from the story's */
    describe: () =>
      steps.flatMap(({ key, element, attribute, parameter, original }) => {
        const text = element.getAttribute(attribute) ?? undefined;
        return text === original ? [] : [[key, text ?? parameter.format(parameter.default)]];
      }),
    /** @type {(key: string) => Element | undefined} */
    find: (key) => steps.find((step) => step.key === key)?.element,
    /** @param {Map<string, string>} link */
    apply(link) {
      for (const { key, element, attribute, original } of steps) assign(element, attribute, link.get(key) ?? original);
    },
  };
}
