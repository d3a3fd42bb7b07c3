/** Runs a lesson's panels in Node, as the worker does. */

import assert from "node:assert/strict";
import packed from "../../build/packed.js";
import { lessons } from "../../www/lessons/index.js";
import { flatten } from "../../www/scene/shapes.js";
import { start } from "../../www/wasm.js";
import { createSolver } from "../../www/work/solver.js";

await start(packed);

export const solver = createSolver(() => {});

/** A lesson's defaults, with these changes, each of which must be a valid setting. */
export function settingsOf(lesson, changes = {}) {
  const { parameters } = lessons[lesson];
  for (const [name, value] of Object.entries(changes)) {
    assert.equal(parameters[name].parse(parameters[name].format(value)), value, name);
  }
  const defaults = Object.entries(parameters).map(([name, one]) => [name, one.default]);
  return { ...Object.fromEntries(defaults), ...changes };
}

const panelOf = (lesson, id) => lessons[lesson].panels.find((panel) => panel.id === id);

/** What a panel shows once it has finished. */
export function view(lesson, id, changes) {
  const work = panelOf(lesson, id).compute(settingsOf(lesson, changes), solver);
  if (!work.next) return work;
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Asserts that a panel's words and its drawing, narrow and wide, hold nothing undefined. Returns its view. */
export function sound(lesson, id, changes) {
  const shown = view(lesson, id, changes);
  const drawings = [320, 700].map((width) => flatten(panelOf(lesson, id).draw(shown.scene, { width, height: 260 })));
  const all = JSON.stringify([shown.text, drawings], (_, value) => (typeof value === "number" ? String(value) : value));
  assert.doesNotMatch(all, /NaN|Infinity|undefined|∞/, JSON.stringify(changes));
  return shown;
}

/** The settings after pressing a view's button. */
export function pressed(lesson, id, changes, label) {
  const { set } = view(lesson, id, changes).buttons.find((button) => button.label.includes(label));
  assert.ok(set, `${label} is disabled`);
  return { ...changes, ...set };
}

export const series = ({ figure }, name) => figure.series.find((one) => one.name === name);

/** Asserts that the solver marks these guesses right, in order. Each question's reason is written for its answer. */
export function assertAnswers(lesson, answers) {
  let changes = {};
  for (const [index, answer] of answers.entries()) {
    if (index) changes = pressed(lesson, "predict", changes, "Next question");
    changes = pressed(lesson, "predict", changes, answer);
    assert.match(view(lesson, "predict", changes).text, /^✓/, `question ${index + 1}`);
  }
  assert.match(view(lesson, "predict", changes).text, new RegExp(`${answers.length} of ${answers.length}\\.$`));
}

/** Asserts that no value is less than the one before. */
export const assertRising = (values, what) =>
  assert.ok(
    values.every((value, i) => !i || value >= values[i - 1]),
    `${what}: ${values}`,
  );

export const numbers = (text) => (text.replaceAll("−", "-").match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
