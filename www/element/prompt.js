/**
 * A “Try this” prompt. It says what it changed and what the result was before, and offers the way back.
 *
 * A prompt's answer is written for one comparison, so “before” is the prompt's own starting point, and not whatever an
 * earlier prompt or a slider has left on the screen.
 */

import { button, h, say } from "../dom.js";
import { engine } from "../work/engine.js";

/** @import { Lesson, Prompt, Settings } from "../types.js" */
/** @import { AttributeSettings } from "./settings.js" */

/** The worker tells requests apart by their owner. Elements have positive numbers, and tasks small negative ones. */
let lastOwner = -1e9;

/**
 * The sentence that a panel would show with these settings.
 * @type {(lesson: string, panel: string, settings: Settings) => Promise<string | undefined>}
 */
async function computeSentence(lesson, panel, settings) {
  const client = await engine();
  return new Promise((resolve) => {
    const request = { owner: --lastOwner, serial: 1, lesson, settings, panels: [panel] };
    client.run(request, ({ done, view }) => done && resolve(view?.text));
  });
}

/**
 * @param {Prompt} prompt
 * @param {object} context
 * @param {string} context.name of the lesson
 * @param {Lesson} context.lesson
 * @param {AttributeSettings} context.settings
 * @param {(changes: Settings) => void} context.apply
 */
export function createPrompt({ panel, ask, from, set, answer }, { name, lesson, settings, apply }) {
  /** @type {Settings} the values that it replaced */
  let replaced = {};
  const changed = h("p");
  const before = h("p");

  /** @type {(start: Settings, end: Settings) => string[]} a sentence for each control that differs */
  const describeChanges = (start, end) =>
    Object.keys(end).flatMap((setting) => {
      const { label, control, format, worded = format } = lesson.parameters[setting];
      return control && start[setting] !== end[setting]
        ? `${label}: ${worded(start[setting])} → ${worded(end[setting])}.`
        : [];
    });

  const attempt = button("Try this", async () => {
    const now = settings.values;
    const baseline = typeof set === "function" ? {} : { ...settings.defaults(), ...from };
    const changes = typeof set === "function" ? set(now) : set;
    const start = { ...now, ...baseline };
    const wanted = { ...baseline, ...changes };
    const moved = Object.keys(wanted).filter((setting) => wanted[setting] !== now[setting]);
    // A second press must not lose the way back.
    if (!moved.length && !record.hidden) return;

    replaced = Object.fromEntries(moved.map((setting) => [setting, now[setting]]));
    const others = describeChanges(
      now,
      Object.fromEntries(Object.entries(baseline).filter(([key]) => !(key in changes))),
    );
    const restored = others.length ? ["To make the comparison fair, other settings changed too.", ...others] : [];
    say(changed, [...describeChanges(start, changes), ...restored].join(" "));
    say(before, "");
    back.hidden = !moved.length;
    record.hidden = false;
    apply(wanted);
    const sentence = await computeSentence(name, panel, start);
    say(before, sentence && `Before: ${sentence}`);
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
