/** A “Try this” prompt. It says what it changed and what the result was before, and offers the way back. */

import { button, h, say } from "../dom.js";

/** @import { Lesson, Prompt, Settings } from "../types.js" */
/** @import { AttributeSettings } from "./settings.js" */

/**
 * @param {Prompt} prompt
 * @param {object} context
 * @param {Lesson} context.lesson
 * @param {AttributeSettings} context.settings
 * @param {(changes: Settings) => void} context.apply
 * @param {() => string | undefined} context.result the sentence of the prompt's panel
 */
export function createPrompt({ ask, set, answer }, { lesson, settings, apply, result }) {
  /** @type {Settings} the values that it replaced */
  let replaced = {};
  const changed = h("p");
  const before = h("p");
  const attempt = button("Try this", () => {
    const now = settings.values;
    const wanted = typeof set === "function" ? set(now) : { ...settings.defaults(), ...set };
    const names = Object.keys(wanted).filter((name) => wanted[name] !== now[name]);
    if (names.length || record.hidden) {
      replaced = Object.fromEntries(names.map((name) => [name, now[name]]));
      const changes = names.flatMap((name) => {
        const { label, control, format, worded = format } = lesson.parameters[name];
        return control ? `${label}: ${worded(now[name])} → ${worded(wanted[name])}.` : [];
      });
      const sentence = names.length ? result() : undefined;
      say(changed, names.length ? changes.join(" ") : "These are the settings already.");
      say(before, sentence && `Before: ${sentence}`);
      back.hidden = !names.length;
      record.hidden = false;
    }
    apply(wanted);
  });
  const back = button("Go back", () => {
    apply(replaced);
    record.hidden = true;
    attempt.focus({ preventScroll: true });
  });
  const record = h("div", { class: "tried", hidden: true }, changed, before, back);
  return h(
    "div",
    { class: "prompt" },
    h("p", {}, attempt, " ", ask),
    h("div", { role: "status" }, record),
    h("details", {}, h("summary", {}, "Answer"), h("p", {}, answer)),
  );
}
