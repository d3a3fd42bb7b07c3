/** The panel that makes a problem set, and its settings. */

import { h } from "../../dom.js";
import { number } from "../../element/parameters.js";
import { makeProblemSet } from "../../exercises/index.js";
import { FIELDS, listTopics, RANGES, TOPICS } from "../../exercises/settings.js";
import { formatCount, messageOf } from "../../format.js";
import { problemOf } from "./problem.js";

/** @import { Control, Host, Panel, SettingsOf } from "../../types.js" */
/** @typedef {import("./problem.js").Settings & SettingsOf<typeof exerciseParameters>} Settings */

/** @type {(name: string, host: Host) => Control<string>} */
function createTopicBoxes(name, host) {
  const boxes = Object.keys(TOPICS).map((value) => h("input", { type: "checkbox", value }));
  const change = () => host.set({ [name]: boxes.flatMap(({ checked, value }) => (checked ? value : [])).join() });
  const labels = Object.values(TOPICS).map((label, index) => h("label", {}, boxes[index], ` ${label}`));
  return {
    node: h("div", { class: "topics", role: "group", "aria-label": "Questions", change }, ...labels),
    show(questions) {
      for (const box of boxes) box.checked = listTopics(questions).some((topic) => topic === box.value);
    },
  };
}

const common = /** @type {const} */ ({ place: "exercises", belongs: "view" });

export const exerciseParameters = {
  variants: number({ ...RANGES.variants, ...common }),
  variantSeed: number({ ...RANGES.seed, ...common, label: "Seed of the variants" }),
  questions: { ...FIELDS.questions, ...common, control: createTopicBoxes },
};

/** @type {Panel<Settings>} */
export const exercises = {
  id: "exercises",
  title: "Homework",
  note: "A printed sheet for each student, with different numbers, a separate key with working, and a quiz for Moodle.",
  onRequest: "Make a problem set",
  plain: true,
  saves: true,
  wide: true,
  *compute(settings, solver) {
    const { variants, variantSeed: seed, questions } = settings;
    const resolved = problemOf(settings, solver);
    try {
      const { files, notes } = yield* makeProblemSet(resolved, { variants, seed, questions }, solver);
      const text = `Saved ${formatCount(variants, "variant")}. Hand out sheets.html only, as the other files hold the answers.`;
      return { text: [text, ...notes].join(" "), archive: files };
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      return { warning: `Nothing was saved. ${messageOf(error)}` };
    }
  },
};
